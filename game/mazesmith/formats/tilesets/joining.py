"""The 47 ways that a wall tile can join its neighbours, as Tiled's Wang sets number them.

A *join* is a byte with a bit for each of a tile's eight neighbours that is wall. A corner changes the
picture only if the sides next to it are both wall, so the 256 bytes come down to 47: a "blob" tileset.
"""

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.tiles import Grid

AROUND = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))
"""(down, across) to each neighbour, clockwise from above. This is the order of a join's bits."""
SIDE_BITS = 0b01010101


def _trimmed(bits: int) -> int:
    """Clear each corner's bit unless both the sides next to it are set."""
    sides = bits & SIDE_BITS
    after_a_side = sides << 1
    before_a_side = sides >> 1 | sides << 7
    return sides | (bits & after_a_side & before_a_side)


_TRIMMED = np.array([_trimmed(bits) for bits in range(256)], np.uint8)
JOINS: tuple[int, ...] = tuple(np.unique(_TRIMMED).tolist())


def joins_of(walls: NDArray[np.bool_]) -> Grid:
    """Return the join of every tile. Beyond the edge counts as open."""
    height, width = walls.shape
    padded = np.pad(walls, 1).astype(np.uint8)
    bits = sum(
        padded[1 + y : 1 + y + height, 1 + x : 1 + x + width] << bit for bit, (y, x) in enumerate(AROUND)
    )
    return np.asarray(_TRIMMED[bits])


def wang_id(join: int) -> list[int]:
    """Return a join as Tiled writes it: 1 or 0 for each neighbour, clockwise from above."""
    return [join >> bit & 1 for bit in range(len(AROUND))]
