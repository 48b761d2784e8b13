"""The arena: the grid that a genome is expressed on, and the tiles that a mask pins in it.

Throughout this folder, `width` and `height` count the border, and `across` and `down` are the sides without
it. A tile is an index into the flat terrain, border included, and a locus is an index into a genome.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid


class Arena(NamedTuple):
    """The size of the terrain, and the limits on what a genome may put there.

    Barriers fill at most `limit` tiles. `pins` lists the tiles that a mask pins as wall, and, negated, those
    that it pins as floor.
    """

    width: int
    height: int
    limit: int
    pins: Ints


@kernel(allocates=False)
def pin(pins: Ints, terrain: Grid) -> None:
    """Force the mask's walls and floor on the terrain."""
    for place in pins:
        if place > 0:
            terrain[place] = WALL
        elif terrain[-place] == WALL:
            terrain[-place] = FLOOR


@kernel(allocates=False)
def lay_tiles(genome: Ints, width: int, first: int, step: int, terrain: Grid) -> None:
    """Express a genome with a locus for each tile, whose values mean `first`, `first + step` and so on."""
    across = width - 2
    for y in range(len(genome) // across):
        loci = np.uint64(y * across)
        tiles = np.uint64((y + 1) * width + 1)
        for x in range(np.uint64(across)):
            terrain[tiles + x] = first + step * genome[loci + x]
