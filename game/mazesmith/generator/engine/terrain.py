"""Routes and wrong turnings read straight from terrain, which is far quicker than the judge.

Terrain is a flat draft with a wall all round it, and no start, exit or checkpoint marked on it. The route
is a shortest path, found by breadth-first search. A wrong turning is a region that branches off the route,
and is sized by a flood fill.

The kernels allocate nothing, and work in the rows of a scratch array called `notes`. They cast indices to
unsigned, which spares numba its test for negative ones.
"""

import numpy as np

from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

# The rows of `notes`.
DISTANCE, QUEUE, MARKS, ROUTE, PAIRS = range(5)

# The values in the row MARKS. The flood fill may enter a tile whose mark is even.
_UNSEEN = 0
_ON_ROUTE = 1
_BESIDE_ROUTE = 2
_COUNTED = 3


def new_notes(tiles: int) -> Ints:
    """Return the scratch array for terrain of this many tiles."""
    return np.zeros((5, max(tiles + 1, 1024)), np.int32)


@inlined
def joined(terrain: Grid, here: int, there: int) -> bool:
    """Return whether one can step from the open tile `here` to its neighbour `there`.

    That is so if their codes differ by at most one: open tiles of one colour have the same code, the next
    colour's is one more, and a wall's is at least two from any of them.
    """
    return bool(np.uint8(terrain[np.uint32(there)] - terrain[np.uint32(here)] + 1) <= 2)


@kernel(allocates=False)
def spread(terrain: Grid, width: int, start: int, stop: int, notes: Ints) -> int:
    """Search breadth-first from `start` as far as `stop`, and return the number of tiles reached.

    It fills the row DISTANCE, with -1 for a tile not reached, and lists the tiles reached in QUEUE.
    """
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
    """After `spread`, fill the row ROUTE with the number of tiles on a shortest path, then those tiles."""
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
    """Count the tiles in regions that branch off the route, up to `most` for each region.

    The count is 0 if there is no way from the start to the goal.
    """
    spread(terrain, width, start, goal, notes)
    if notes[DISTANCE, goal] < 0:
        return 0.0
    trace_route(terrain, width, goal, notes)
    return off_route(terrain, width, notes, most)


@kernel(allocates=False)
def off_route(terrain: Grid, width: int, notes: Ints, most: float) -> float:
    """Count the tiles in regions that branch off a traced route, up to `most` for each region.

    Tiles beside the route are not counted, so that a wide corridor does not pass for a turning.
    """
    marks = notes[MARKS]
    stack = notes[QUEUE]
    route = notes[ROUTE]
    for tile in range(len(terrain)):
        marks[tile] = _UNSEEN
    for index in range(1, route[0] + 1):
        here = route[index]
        marks[np.uint32(here)] = _ON_ROUTE
        for step in (here - width, here - 1, here + width, here + 1):
            if marks[np.uint32(step)] == _UNSEEN and joined(terrain, here, step):
                marks[np.uint32(step)] = _BESIDE_ROUTE
    total = 0.0
    for index in range(1, route[0] + 1):
        fork = route[index]
        for mouth in (fork - width, fork - 1, fork + width, fork + 1):
            if marks[np.uint32(mouth)] != _BESIDE_ROUTE:
                continue
            marks[mouth] = _COUNTED
            stack[0] = mouth
            top = 1
            region_size = 0
            while top:
                top -= 1
                here = stack[np.uint32(top)]
                for step in (here - width, here - 1, here + width, here + 1):
                    if (marks[np.uint32(step)] & 1 == 0) & joined(terrain, here, step):
                        region_size += marks[np.uint32(step)] == _UNSEEN
                        marks[np.uint32(step)] = _COUNTED
                        stack[np.uint32(top)] = step
                        top += 1
            total += min(region_size, most)
    return total
