"""Bit-parallel breadth-first search, for when only the path and k count.

Each machine word holds a row of tiles, so a few shifts and ORs advance a whole row of the frontier by one
step. The low half of a word searches from the start while the high half searches from the goal. A maze with
no way through, as most children are, is known as soon as either half is stuck. A checkpoint is on a shortest
path when its distances from the two ends add up to the path's length.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import WALL, Grid

Words: TypeAlias = NDArray[np.uint64]

WIDEST = 32
TALLEST = 66
_OPEN, _FRONT, _FRESH, _WATCHED = range(4)
_NONE = np.uint64(0)
_ONE = np.uint64(1)
_HALF = np.uint64(WIDEST)
_BOTH = np.uint64(1 + 2**WIDEST)
"""The lowest bit of each half. Multiplying a row by it copies the row into both."""
# The loop over rows compiles to vector instructions, which take this many at a time.
_BLOCK = 16


def new_rows(width: int, height: int, watched: list[int]) -> Words:
    """Return the scratch space for a search, with the `watched` tiles, the goal and checkpoints, marked."""
    blocks = math.ceil((height - 2) / _BLOCK)
    rows = np.zeros((4, 2 + blocks * _BLOCK), np.uint64)
    for tile in watched:
        rows[_WATCHED, tile // width] |= _BOTH << np.uint64(tile % width)
    return rows


@kernel(allocates=False)
def path_and_members(
    terrain: Grid, width: int, start: int, goal: int, checkpoints: Ints, rows: Words, steps: Ints
) -> tuple[int, int]:
    """Return the path's length, or -1 if there is none, and how many checkpoints lie on a shortest path.

    `steps` is scratch space, for the sum of each checkpoint's distances from the two ends.
    """
    floor = rows[_OPEN]
    watched = rows[_WATCHED]
    front = rows[_FRONT]
    fresh = rows[_FRESH]
    _pack(terrain, width, floor)
    for y in range(len(front)):
        front[y] = fresh[y] = _NONE
    front[start // width] = _ONE << np.uint64(start % width)
    front[goal // width] |= _ONE << np.uint64(goal % width + WIDEST)
    for index in range(len(checkpoints)):
        steps[index] = 0
    distance = 0
    while True:
        distance += 1
        grown = hits = _NONE
        for row in range(_ONE, np.uint64(len(floor) - 1)):
            beside = front[row - _ONE] | front[row + _ONE] | front[row] << _ONE | front[row] >> _ONE
            # On a grid, all that lies beside a front and is not new is the front before, still in `fresh`.
            word = fresh[row] = beside & floor[row] & ~fresh[row]
            grown |= word
            hits |= word & watched[row]
        if not (grown >> _HALF and grown << _HALF):
            return -1, 0
        front, fresh = fresh, front
        if hits:
            if front[goal // width] >> np.uint64(goal % width) & _ONE:
                break
            for index, place in enumerate(checkpoints):
                reached = front[place // width] >> np.uint64(place % width)
                steps[index] += distance * np.int64((reached & _ONE) + (reached >> _HALF & _ONE))
    members = 0
    for index in range(len(checkpoints)):
        members += steps[index] == distance
    return distance, members


@kernel(allocates=False)
def _pack(terrain: Grid, width: int, words: Words) -> None:
    """Fill both halves of each row's word with a bit for each open tile."""
    for y in range(1, len(terrain) // width - 1):
        first = np.uint64(y * width)
        word = np.uint32(0)
        for x in range(np.uint64(width)):
            word = np.uint32(word | np.uint32(terrain[first + x] != WALL) << np.uint32(x))
        words[y] = np.uint64(word) * _BOTH
