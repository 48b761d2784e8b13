"""Routes and wrong turnings read straight from terrain, which is far quicker than the judge.

Terrain is a flat draft with a wall all round it, and no start, exit or checkpoint marked on it.
"""

import numpy as np

from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

_ON_ROUTE = 1
_BESIDE_ROUTE = 2
_COUNTED = 3
DISTANCE, QUEUE, MARKS, ROUTE, PAIRS = range(5)


def new_notes(tiles: int) -> Ints:
    """Rows to work in. After `trace_route`, ROUTE holds the length of a shortest path, then its tiles."""
    return np.zeros((5, max(tiles + 1, 1024)), np.int32)


@inlined
def joined(terrain: Grid, here: int, there: int) -> bool:
    """Open tiles of one colour have the same code, and a wall's is at least two from any of them."""
    return bool(np.uint8(terrain[np.uint32(there)] - terrain[np.uint32(here)] + 1) <= 2)


@kernel(allocates=False)
def spread(terrain: Grid, width: int, start: int, stop: int, notes: Ints) -> int:
    """Breadth-first search, as far as `stop`. Unsigned indices spare numba its test for negative ones."""
    distance = notes[DISTANCE]
    queue = notes[QUEUE]
    for tile in range(len(terrain)):
        distance[tile] = -1
    distance[start] = 0
    queue[0] = start
    done = 0
    reached = 1
    while done < reached:
        here = queue[np.uint32(done)]
        if here == stop:
            break
        done += 1
        farther = distance[np.uint32(here)] + 1
        for step in (here - width, here - 1, here + width, here + 1):
            if joined(terrain, here, step) & (distance[np.uint32(step)] < 0):
                distance[np.uint32(step)] = farther
                queue[np.uint32(reached)] = step
                reached += 1
    return reached


@kernel(allocates=False)
def trace_route(terrain: Grid, width: int, goal: int, notes: Ints) -> None:
    distance = notes[DISTANCE]
    route = notes[ROUTE]
    route[0] = distance[goal] + 1
    here = goal
    for nearer in range(distance[goal] - 1, -2, -1):
        route[nearer + 2] = here
        for step in (here - width, here - 1, here + width, here + 1):
            if distance[np.uint32(step)] == nearer and joined(terrain, here, step):
                here = step
                break


@kernel(allocates=False)
def wrong_turnings(terrain: Grid, width: int, start: int, goal: int, notes: Ints, most: float) -> float:
    """The tiles in regions that branch off the route, up to `most` for each; 0 with no way through."""
    spread(terrain, width, start, goal, notes)
    if notes[DISTANCE, goal] < 0:
        return 0.0
    trace_route(terrain, width, goal, notes)
    return off_route(terrain, width, notes, most)


@kernel(allocates=False)
def off_route(terrain: Grid, width: int, notes: Ints, most: float) -> float:
    """Tiles beside the route earn nothing, so that a wide corridor does not pass for a turning."""
    marks = notes[MARKS]
    stack = notes[QUEUE]
    route = notes[ROUTE]
    for tile in range(len(terrain)):
        marks[tile] = 0
    for index in range(1, route[0] + 1):
        here = route[index]
        marks[np.uint32(here)] = _ON_ROUTE
        for step in (here - width, here - 1, here + width, here + 1):
            if not marks[np.uint32(step)] and joined(terrain, here, step):
                marks[np.uint32(step)] = _BESIDE_ROUTE
    earned = 0.0
    for index in range(1, route[0] + 1):
        fork = route[index]
        for mouth in (fork - width, fork - 1, fork + width, fork + 1):
            if marks[np.uint32(mouth)] != _BESIDE_ROUTE:
                continue
            marks[mouth] = _COUNTED
            stack[0] = mouth
            top = 1
            hidden = 0
            while top:
                top -= 1
                here = stack[np.uint32(top)]
                for step in (here - width, here - 1, here + width, here + 1):
                    if (marks[np.uint32(step)] & 1 == 0) & joined(terrain, here, step):
                        hidden += marks[np.uint32(step)] == 0
                        marks[np.uint32(step)] = _COUNTED
                        stack[np.uint32(top)] = step
                        top += 1
            earned += min(hidden, most)
    return earned
