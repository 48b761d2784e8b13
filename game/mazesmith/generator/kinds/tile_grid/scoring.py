"""The paper's fitnesses F1 to F5 and our own score, straight from terrain: far quicker than the judge.

All come from one breadth-first search from the start. A tile's members are the checkpoints that lie on its
shortest paths, and a maze is feasible if the goal can be reached and has at least k members.

    F1  path                     the goal's distance
    F2  reconvergence            the least distance of a tile that has both of a pair of checkpoints as
                                 members, summed over the pairs
    F3  isolated-reconvergence   the same sum, over the pairs for which such a tile has no third member
    F4  dead-ends                the number of tiles with no neighbour farther from the start
    F5  dead-end-depth           the sum of those tiles' distances

Our own score peaks at a wanted `length` of path and a wanted amount of `floor` in reach:

    own = path_weight * (length - |path - length|) + 0.5 * (floor - |reached - floor|)
          + the tiles in wrong turnings - the style penalty
"""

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
from mazesmith.level.graph import NOWHERE, Ints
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


class Objective(NamedTuple):
    """What a terrain is scored for: its ends and checkpoints, and the `weights` of the `TERMS`.

    `own` pays `path_weight` for each step of path up to `length`, and charges as much for each beyond it.
    """

    width: int
    start: int
    goal: int
    k: int
    graded: bool
    """Whether an infeasible maze scores more for coming near."""
    length: float
    path_weight: float
    style: Style
    weights: Scores
    checkpoints: Ints
    rows: Words
    """Empty, unless `bit_rows` is to do the scoring."""


@kernel(allocates=False)
def score_terrain(terrain: Grid, objective: Objective, notes: Ints) -> float:
    """Return the weighted sum of the `TERMS`, or a score below FEASIBLE if the maze is infeasible."""
    weights = objective.weights
    width = objective.width
    goal = objective.goal
    per_step = _PER_STEP_TO_FEASIBLE if objective.graded else 0.0
    if terrain[objective.start] == WALL:
        return UNPLAYABLE - per_step * len(terrain)
    if objective.rows.size:
        path, members = path_and_members(
            terrain, width, objective.start, goal, objective.checkpoints, objective.rows, notes[MARKS]
        )
        return float(weights[_PATH] * path) if path >= 0 and members >= objective.k else UNPLAYABLE
    wants_reconvergence = weights[_RECONVERGENCE] != 0 or weights[_ISOLATED] != 0
    wants_dead_ends = weights[_DEAD_ENDS] != 0 or weights[_DEAD_END_DEPTH] != 0
    wants_every_tile = wants_reconvergence or wants_dead_ends or weights[_OWN] != 0
    reached = spread(terrain, width, objective.start, NOWHERE if wants_every_tile else goal, notes)
    path = int(notes[DISTANCE, goal])
    if path < 0:
        steps_short = _distance_short(width, goal, notes, reached) if objective.graded else 0
        return UNPLAYABLE - per_step * steps_short
    if objective.k:
        members = _count_members(terrain, width, goal, objective.checkpoints, notes)
        if members < objective.k:
            return UNPLAYABLE + per_step * (1 + members)
    fitness = weights[_PATH] * path
    if wants_reconvergence:
        total, isolated = _reconvergence(terrain, width, objective.checkpoints, notes, reached)
        fitness += weights[_RECONVERGENCE] * total + weights[_ISOLATED] * isolated
    if wants_dead_ends:
        count, depth = _dead_ends(terrain, width, notes, reached)
        fitness += weights[_DEAD_ENDS] * count + weights[_DEAD_END_DEPTH] * depth
    if weights[_OWN]:
        trace_route(terrain, width, goal, notes)
        floor = objective.style.floor * (width - 2) * (len(terrain) // width - 2)
        own = objective.path_weight * (objective.length - abs(path - objective.length))
        own += _PER_TILE * (floor - abs(reached - floor))
        own += off_route(terrain, width, notes, objective.style.turning)
        fitness += weights[_OWN] * (own - _style_penalty(terrain, width, objective.style))
    return float(fitness)


@kernel(allocates=False)
def _distance_short(width: int, goal: int, notes: Ints, reached: int) -> int:
    """Return the least Manhattan distance to the goal from a tile in reach."""
    least = notes.shape[1]
    for index in range(reached):
        tile = notes[QUEUE, index]
        least = min(least, abs(tile // width - goal // width) + abs(tile % width - goal % width))
    return int(least)


@kernel(allocates=False)
def _count_members(terrain: Grid, width: int, goal: int, checkpoints: Ints, notes: Ints) -> int:
    """Count the checkpoints on shortest paths, by walking back along all of those from the goal."""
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
def _reconvergence(
    terrain: Grid, width: int, checkpoints: Ints, notes: Ints, reached: int
) -> tuple[int, int]:
    """Return F2 and F3, by passing sets of members outwards in breadth-first order.

    A tile's set, held as bits, is the union of those of its neighbours one step nearer the start. A pair's
    entry in `pairs` is 0 until the two meet in a set, and then that distance, negated if they meet alone.
    """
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
        here_members = members[np.uint32(here)]
        depth = distance[np.uint32(here)]
        largest = 0
        for step in (here - width, here - 1, here + width, here + 1):
            if (distance[np.uint32(step)] == depth - 1) & joined(terrain, here, step):
                here_members |= members[np.uint32(step)]
                largest = max(largest, members[np.uint32(step)])
        members[np.uint32(here)] = here_members
        if here_members == largest:
            # The set is a neighbour's, so no pair meets here for the first time.
            continue
        for second in range(count):
            for first in range(second):
                both = 1 << first | 1 << second
                pair = first * count + second
                if here_members & both == both and pairs[pair] == 0:
                    pairs[pair] = depth
                    total += depth
                if here_members == both and pairs[pair] == depth:
                    pairs[pair] = -depth
                    isolated += depth
    return total, isolated


@kernel(allocates=False)
def _dead_ends(terrain: Grid, width: int, notes: Ints, reached: int) -> tuple[int, int]:
    """Return F4 and F5: the number of dead ends, and the sum of their distances from the start."""
    distance = notes[DISTANCE]
    count = depth = 0
    for index in range(reached):
        here = notes[QUEUE, index]
        far = distance[np.uint32(here)]
        is_dead_end = True
        for step in (here - width, here - 1, here + width, here + 1):
            is_dead_end &= not ((distance[np.uint32(step)] > far) & joined(terrain, here, step))
        count += is_dead_end
        depth += is_dead_end * far
    return count, depth


@kernel(allocates=False)
def _style_penalty(terrain: Grid, width: int, style: Style) -> float:
    """Return the sum of the style's charges for edges, open squares, thin walls and pinches.

    It is written without branches or wide integers, so that it compiles to vector instructions.
    """
    edges = squares = thins = pinches = np.int32(0)
    one = np.uint64(1)
    row = np.uint64(width)
    for tile in range(row, np.uint64(len(terrain) - width - 1)):
        here = terrain[tile]
        right = terrain[tile + one]
        under = terrain[tile + row]
        diagonal = terrain[tile + row + one]
        left = terrain[tile - one]
        above = terrain[tile - row]
        edges = np.int32(edges + (here != right) + (here != under))
        squares = np.int32(
            squares + ((here != WALL) & (here == right) & (here == under) & (here == diagonal))
        )
        between = ((left != WALL) & (right != WALL)) | ((above != WALL) & (under != WALL))
        thins = np.int32(thins + ((here == WALL) & between))
        pinches = np.int32(pinches + ((here == diagonal) & (right == under) & (here != right)))
    return float(style.edge * edges + style.square * squares + style.thin * thins + style.pinch * pinches)
