"""The genome of an arcade maze. It reads from the top of the maze down, so a stretch of it is a band of maze.

Each cell of the lattice has a gene for the block that starts there. The genes that place the house, tunnels,
start and pellets come before those or after them, on the side of the maze that they act on.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.kinds.blocks.lattice import Lattice
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

UPPER_POWER, UPPER_TUNNEL, HOUSE, BARE_ABOVE, CELLS = range(5)
"""Loci from the start. Cell n has the locus CELLS + n."""
BARE_BESIDE, BARE_BELOW, START_LINE, LOWER_TUNNEL, LOWER_POWER = range(-5, 0)
"""Loci from the end."""

FIRST_BLOCK = 2
"""A lower gene lays no block. From here on, a block joins its cell to the next up, left, down or right."""
STUB_DEPTHS = (0, 0, 1, 1, 2)
"""By the gene of a cell of the rim, how many cells the outer wall grows inwards from it."""
SIDE_COLUMNS = 3
"""The outer wall grows from the top or bottom only beyond these columns."""


class Fixtures(NamedTuple):
    """What a genome places besides walls, in lines of the lattice.

    The two tunnels are equal when there is one. Corridors that touch the `bare` nodes have no pellets.
    """

    house_row: int
    tunnel: int
    second_tunnel: int
    bare_left: int
    bare_top: int
    bare_bottom: int


def limits_for(lattice: Lattice, most_blocks: int = 0) -> Ints:
    """How many values each locus has. With `most_blocks`, only so many cells, evenly spread, have a block."""
    rows, columns = len(lattice.ys) - 1, len(lattice.xs) - 1
    cells = np.ones((rows + 2, columns + 1), np.int32)
    blocks = np.arange(rows * columns + 1) * (most_blocks or rows * columns) // (rows * columns)
    cells[1:-1, 1:] = np.where(np.diff(blocks).reshape(rows, columns), FIRST_BLOCK + 4, 1)
    cells[2:rows, 0] = cells[[0, -1], SIDE_COLUMNS + 1 :] = len(STUB_DEPTHS)
    limits = np.pad(cells.ravel(), (CELLS, -BARE_BESIDE))
    limits[[UPPER_POWER, LOWER_POWER]] = columns * (rows // 2)
    limits[[UPPER_TUNNEL, LOWER_TUNNEL]] = 2 * (rows // 2 - 1)
    limits[[HOUSE, START_LINE]] = len(lattice.house_rows), rows + 1
    limits[[BARE_ABOVE, BARE_BELOW, BARE_BESIDE]] = (2, 2, 3) if rows >= 7 and columns >= 5 else 1
    return limits


@kernel(allocates=False)
def fixtures_of(genome: Ints, lattice: Lattice) -> Fixtures:
    """Half the values of a tunnel's gene leave that tunnel out, though one always stays."""
    rows = len(lattice.ys) - 1
    house_row = int(lattice.house_rows[genome[HOUSE]])
    choices = rows // 2 - 1
    upper = 2 + int(genome[UPPER_TUNNEL]) % choices
    lower = rows - 2 - int(genome[LOWER_TUNNEL]) % choices
    if genome[LOWER_TUNNEL] >= choices or lower - upper < 2:
        lower = upper
    elif genome[UPPER_TUNNEL] >= choices:
        upper = lower
    left = len(lattice.xs) - 3 - int(genome[BARE_BESIDE])
    top, bottom = house_row - 1 - int(genome[BARE_ABOVE]), house_row + 1 + int(genome[BARE_BELOW])
    return Fixtures(house_row, upper, lower, left, top, bottom)
