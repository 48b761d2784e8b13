"""The paper's fitnesses F1 to F5 and our own score, straight from terrain: far quicker than the judge."""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.engine.fitness import UNPLAYABLE, Scores
from mazesmith.generator.engine.terrain import (
    DISTANCE,
    MARKS,
    PAIRS,
    QUEUE,
    ROUTE,
    joined,
    off_route,
    spread,
    trace_route,
)
from mazesmith.generator.kinds.tile_grid.bit_rows import Words, path_and_members
from mazesmith.generator.spec import OWN
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import WALL, Grid

TERMS = ("path", "reconvergence", "isolated-reconvergence", "dead-ends", "dead-end-depth", OWN)
_PATH, _RECONVERGENCE, _ISOLATED, _DEAD_ENDS, _DEAD_END_DEPTH, _OWN = range(len(TERMS))

_PER_STEP_TO_FEASIBLE = 100.0
_PER_TILE = 0.5


class Style(NamedTuple):
    """What the `own` score pays and charges, in steps of path.

    A wrong turning is a region that branches off the route. Each earns 1 a tile, up to `turning` tiles.
    `floor` is the share of the arena that should be in reach. The rest are charges: for an edge between
    unlike tiles, an open 2×2 square, a wall one tile thick, and walls that touch only at a corner.
    """

    turning: float
    floor: float
    edge: float = 0.0
    square: float = 0.0
    thin: float = 0.0
    pinch: float = 0.0


class Course(NamedTuple):
    """`own` pays `pull` for each step of path up to `length`, and charges for more."""

    width: int
    start: int
    goal: int
    k: int
    graded: bool
    """Whether an infeasible maze scores more for coming near."""
    length: float
    pull: float
    style: Style
    weights: Scores
    checkpoints: Ints
    rows: Words
    """Empty, unless `bit_rows` is to do the scoring."""


@kernel(allocates=False)
def score_terrain(terrain: Grid, course: Course, notes: Ints) -> float:
    """The weighted sum of `TERMS`, or a score below FEASIBLE."""
    weights = course.weights
    width = course.width
    goal = course.goal
    if terrain[course.start] == WALL:
        return UNPLAYABLE - (_PER_STEP_TO_FEASIBLE * len(terrain) if course.graded else 0.0)
    if course.rows.size:
        path, members = path_and_members(
            terrain, width, course.start, goal, course.checkpoints, course.rows, notes[MARKS]
        )
        return float(weights[_PATH] * path) if path >= 0 and members >= course.k else UNPLAYABLE
    meetings = weights[_RECONVERGENCE] != 0 or weights[_ISOLATED] != 0
    dead_ends = weights[_DEAD_ENDS] != 0 or weights[_DEAD_END_DEPTH] != 0
    whole = meetings or dead_ends or weights[_OWN] != 0
    reached = spread(terrain, width, course.start, -1 if whole else goal, notes)
    path = int(notes[DISTANCE, goal])
    if path < 0:
        return UNPLAYABLE - (
            _PER_STEP_TO_FEASIBLE * _gap(width, goal, notes, reached) if course.graded else 0
        )
    if course.k:
        members = _members(terrain, width, goal, course.checkpoints, notes)
        if members < course.k:
            return UNPLAYABLE + (_PER_STEP_TO_FEASIBLE * (1 + members) if course.graded else 0.0)
    fitness = weights[_PATH] * path
    if meetings:
        total, isolated = _meetings(terrain, width, course.checkpoints, notes, reached)
        fitness += weights[_RECONVERGENCE] * total + weights[_ISOLATED] * isolated
    if dead_ends:
        count, depth = _dead_ends(terrain, width, notes, reached)
        fitness += weights[_DEAD_ENDS] * count + weights[_DEAD_END_DEPTH] * depth
    if weights[_OWN]:
        trace_route(terrain, width, goal, notes)
        floor = course.style.floor * (width - 2) * (len(terrain) // width - 2)
        own = course.pull * (course.length - abs(path - course.length))
        own += _PER_TILE * (floor - abs(reached - floor))
        own += off_route(terrain, width, notes, course.style.turning)
        fitness += weights[_OWN] * (own - _blemishes(terrain, width, course.style))
    return float(fitness)


@kernel(allocates=False)
def _gap(width: int, goal: int, notes: Ints, reached: int) -> int:
    least = notes.shape[1]
    for index in range(reached):
        tile = notes[QUEUE, index]
        least = min(least, abs(tile // width - goal // width) + abs(tile % width - goal % width))
    return int(least)


@kernel(allocates=False)
def _members(terrain: Grid, width: int, goal: int, checkpoints: Ints, notes: Ints) -> int:
    """The checkpoints on shortest paths, found by walking back along all of those from the goal."""
    distance = notes[DISTANCE]
    marks = notes[MARKS]
    stack = notes[ROUTE]
    for tile in range(len(terrain)):
        marks[tile] = 0
    marks[goal] = 1
    stack[0] = goal
    top = 1
    while top:
        top -= 1
        here = stack[np.uint32(top)]
        nearer = distance[np.uint32(here)] - 1
        for step in (here - width, here - 1, here + width, here + 1):
            if (
                distance[np.uint32(step)] == nearer
                and not marks[np.uint32(step)]
                and joined(terrain, here, step)
            ):
                marks[np.uint32(step)] = 1
                stack[np.uint32(top)] = step
                top += 1
    members = 0
    for place in checkpoints:
        members += marks[place]
    return members


@kernel(allocates=False)
def _meetings(terrain: Grid, width: int, checkpoints: Ints, notes: Ints, reached: int) -> tuple[int, int]:
    """F2 and F3. A pair's entry is 0 until it meets, then that distance, negated if it is isolated."""
    distance = notes[DISTANCE]
    members = notes[MARKS]
    pairs = notes[PAIRS]
    count = len(checkpoints)
    for tile in range(len(terrain)):
        members[tile] = 0
    for pair in range(count * count):
        pairs[pair] = 0
    for index in range(count):
        members[checkpoints[index]] = 1 << index
    total = isolated = 0
    for index in range(reached):
        here = notes[QUEUE, index]
        own = members[np.uint32(here)]
        far = distance[np.uint32(here)]
        largest = 0
        for step in (here - width, here - 1, here + width, here + 1):
            if (distance[np.uint32(step)] == far - 1) & joined(terrain, here, step):
                own |= members[np.uint32(step)]
                largest = max(largest, members[np.uint32(step)])
        members[np.uint32(here)] = own
        for second in range(count if own != largest else 0):
            for first in range(second):
                both = 1 << first | 1 << second
                pair = first * count + second
                if own & both == both and pairs[pair] == 0:
                    pairs[pair] = far
                    total += far
                if own == both and pairs[pair] == far:
                    pairs[pair] = -far
                    isolated += far
    return total, isolated


@kernel(allocates=False)
def _dead_ends(terrain: Grid, width: int, notes: Ints, reached: int) -> tuple[int, int]:
    distance = notes[DISTANCE]
    count = depth = 0
    for index in range(reached):
        here = notes[QUEUE, index]
        far = distance[np.uint32(here)]
        ends = True
        for step in (here - width, here - 1, here + width, here + 1):
            ends &= not ((distance[np.uint32(step)] > far) & joined(terrain, here, step))
        count += ends
        depth += ends * far
    return count, depth


@kernel(allocates=False)
def _blemishes(terrain: Grid, width: int, style: Style) -> float:
    """Written without branches or wide integers, so that it compiles to vector instructions."""
    edges = squares = thins = pinches = np.int32(0)
    one = np.uint64(1)
    row = np.uint64(width)
    for tile in range(row, np.uint64(len(terrain) - width - 1)):
        here = terrain[tile]
        right = terrain[tile + one]
        under = terrain[tile + row]
        across = terrain[tile + row + one]
        left = terrain[tile - one]
        above = terrain[tile - row]
        edges = np.int32(edges + (here != right) + (here != under))
        squares = np.int32(squares + ((here != WALL) & (here == right) & (here == under) & (here == across)))
        between = ((left != WALL) & (right != WALL)) | ((above != WALL) & (under != WALL))
        thins = np.int32(thins + ((here == WALL) & between))
        pinches = np.int32(pinches + ((here == across) & (right == under) & (here != right)))
    return float(style.edge * edges + style.square * squares + style.thin * thins + style.pinch * pinches)
