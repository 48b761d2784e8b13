"""The genome of an arcade maze: what each locus means, and how many values it has.

Each cell of the lattice has a gene for the block that starts there. The genes that place the house, tunnels,
start and pellets come before those or after them, on the side of the maze that they act on. So the genome
reads from the top of the maze down, and crossover exchanges horizontal bands of maze.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.kinds.blocks.lattice import Lattice, cell_counts
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

UPPER_POWER, UPPER_TUNNEL, HOUSE, BARE_ABOVE, CELLS = range(5)
"""Loci counted from the start of the genome. Cell n has the locus CELLS + n."""
BARE_BESIDE, BARE_BELOW, START_LINE, LOWER_TUNNEL, LOWER_POWER = range(-5, 0)
"""Loci counted from its end. The three BARE genes widen the area round the house that has no pellets."""

FIRST_BLOCK = 2
"""The least gene that lays a block. It and the next three join a cell to the one up, left, down or right."""
STUB_DEPTHS = (0, 0, 1, 1, 2)
"""How many cells the outer wall grows inwards from a cell of the rim, indexed by that cell's gene."""
SIDE_COLUMNS = 3
"""The outer wall grows from the top or bottom only beyond this many columns from the side."""
TUNNEL_MARGIN = 2
"""The fewest lines between a tunnel and the top or bottom."""


class Fixtures(NamedTuple):
    """What a genome places besides walls, in lines of the lattice.

    The two tunnels are equal when there is one. The `bare` fields bound a rectangle of nodes that reaches to
    the middle, and corridors that touch those nodes have no pellets.
    """

    house_row: int
    tunnel: int
    second_tunnel: int
    bare_left: int
    bare_top: int
    bare_bottom: int


def limits_for(lattice: Lattice, most_blocks: int = 0) -> Ints:
    """Return how many values each locus has.

    With `most_blocks`, only that many cells, evenly spread, can have a block.
    """
    rows, columns = cell_counts(lattice)
    area = rows * columns
    blocks_so_far = np.arange(area + 1) * (most_blocks or area) // area
    has_block = np.diff(blocks_so_far).reshape(rows, columns)
    cells = np.ones((rows + 2, columns + 1), np.int32)
    cells[1:-1, 1:] = np.where(has_block, FIRST_BLOCK + 4, 1)
    cells[2:rows, 0] = len(STUB_DEPTHS)
    cells[[0, -1], SIDE_COLUMNS + 1 :] = len(STUB_DEPTHS)

    limits = np.pad(cells.ravel(), (CELLS, -BARE_BESIDE))
    limits[[UPPER_POWER, LOWER_POWER]] = columns * (rows // 2)
    limits[[UPPER_TUNNEL, LOWER_TUNNEL]] = 2 * (rows // 2 - 1)
    limits[HOUSE] = len(lattice.house_rows)
    limits[START_LINE] = rows + 1
    has_room_to_widen = rows >= 7 and columns >= 5
    limits[[BARE_ABOVE, BARE_BELOW, BARE_BESIDE]] = (2, 2, 3) if has_room_to_widen else 1
    return limits


@kernel(allocates=False)
def fixtures_of(genome: Ints, lattice: Lattice) -> Fixtures:
    """Decode the genes that place the house, the tunnels and the bare floor.

    Half the values of a tunnel's gene leave that tunnel out, though one tunnel always stays.
    """
    rows = len(lattice.ys) - 1
    house_row = int(lattice.house_rows[genome[HOUSE]])
    choices = rows // 2 - 1
    upper = TUNNEL_MARGIN + int(genome[UPPER_TUNNEL]) % choices
    lower = rows - TUNNEL_MARGIN - int(genome[LOWER_TUNNEL]) % choices
    if genome[LOWER_TUNNEL] >= choices or lower - upper < 2:
        lower = upper
    elif genome[UPPER_TUNNEL] >= choices:
        upper = lower
    left = len(lattice.xs) - 3 - int(genome[BARE_BESIDE])
    top = house_row - 1 - int(genome[BARE_ABOVE])
    bottom = house_row + 1 + int(genome[BARE_BELOW])
    return Fixtures(house_row, upper, lower, left, top, bottom)
