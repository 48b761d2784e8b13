"""The left half of a mirrored maze as a lattice of cells, with corridor lines between them.

Cells are numbered row by row with a rim of outer wall on the left, top and bottom, so cell (row, column)
counts from 1. The last column straddles the middle. Node (j, i) is where lines `ys[j]` and `xs[i]` cross:
the bottom right corner of cell (j, i).
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.request import Size
from mazesmith.generator.rng import Rng, below, stream
from mazesmith.generator.spec import House
from mazesmith.level.graph import Ints

PITCH = 3
ARCADE_SIZE = (28, 31)
ARCADE_COLUMNS, ARCADE_ROWS = 5, 9


class Lattice(NamedTuple):
    """`xs` ends with the first line of the right half. The house fills two rows of the last two columns."""

    xs: Ints
    ys: Ints
    house_row: int
    tunnel: int
    second_tunnel: int
    """The lines that tunnels run along; the two are equal when there is one tunnel."""


def lattice_for(size: Size, seed: int) -> Lattice:
    """The seed decides which cells take up the odd tiles, and where the house and tunnels are."""
    rng = stream("lattice", seed)
    width, height = size
    last_line = (width - 2 - width % 2) // 2 - 1
    across = [PITCH] * (last_line // PITCH)
    across[below(rng, len(across) - 1)] += last_line - 1 - sum(across)
    down = [PITCH] * (height // PITCH - 1)
    rows = len(down)
    house_row = (rows - 1) // 2 + (rows % 2 == 0 or below(rng, 4) == 0)
    for row in _some(rng, [row for row in range(rows) if not 0 <= row + 1 - house_row <= 1], height % PITCH):
        down[row] += 1
    xs = np.cumsum([1, *across, width - 1 - 2 * last_line], dtype=np.int32)
    if rows >= 8 and below(rng, 2):
        tunnels = [2 + below(rng, rows // 2 - 2), rows - 2 - below(rng, rows // 2 - 2)]
    else:
        tunnels = [2 + below(rng, rows - 3)] * 2
    return Lattice(xs, np.cumsum([1, *down], dtype=np.int32), house_row, *tunnels)


def house_of(lattice: Lattice) -> House:
    top, left = int(lattice.ys[lattice.house_row - 1]) + 1, int(lattice.xs[-3]) + 1
    width = int(lattice.xs[-2] + lattice.xs[-1]) + 1
    return top, left, 2 * PITCH - 1, width - 2 * left


def _some(rng: Rng, items: list[int], count: int) -> list[int]:
    return [items.pop(below(rng, len(items))) for _ in range(count)]
