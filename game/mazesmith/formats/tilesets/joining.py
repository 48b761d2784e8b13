"""The 47 ways that a wall tile can join its neighbours, as Tiled's Wang sets number them."""

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.tiles import Grid

AROUND = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))
"""(down, across) to each neighbour, clockwise from above. A join has a bit for each that is wall."""


def _trimmed(bits: int) -> int:
    """A corner counts only between two sides."""
    sides = bits & 0b01010101
    return sides | bits & sides << 1 & (sides >> 1 | sides << 7)


_TRIMMED = np.array([_trimmed(bits) for bits in range(256)], np.uint8)
JOINS: tuple[int, ...] = tuple(np.unique(_TRIMMED).tolist())


def joins_of(walls: NDArray[np.bool_]) -> Grid:
    """For every tile. Beyond the edge counts as open."""
    (height, width) = walls.shape
    padded = np.pad(walls, 1).astype(np.uint8)
    bits = sum(
        padded[1 + y : 1 + y + height, 1 + x : 1 + x + width] << bit for bit, (y, x) in enumerate(AROUND)
    )
    return np.asarray(_TRIMMED[bits])


def wang_id(join: int) -> list[int]:
    return [join >> bit & 1 for bit in range(len(AROUND))]
