"""Connected regions of a grid, in plain Python, so that opening a file needs no numba."""

from array import array
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.intp]
"""Tiles, each as row * width + column."""


def regions(inside: NDArray[np.bool_]) -> Iterator[Places]:
    """Yield each connected region of true tiles, in the order that a flood from its first reaches them."""
    unseen = bytearray(np.pad(inside, 1).tobytes())
    width = inside.shape[1]
    tile = unseen.find(1)
    while tile >= 0:
        yield _flood(unseen, width, tile)
        tile = unseen.find(1, tile)


def reached(inside: NDArray[np.bool_], start: int) -> Places:
    """Return the true tiles that are connected to `start`, nearest first."""
    width = inside.shape[1]
    row, column = divmod(start, width)
    padded_start = (row + 1) * (width + 2) + column + 1
    return _flood(bytearray(np.pad(inside, 1).tobytes()), width, padded_start)


def rim(shape: tuple[int, ...]) -> NDArray[np.bool_]:
    """Return a grid of this shape that is true on its outermost tiles."""
    edge = np.ones(shape, np.bool_)
    edge[1:-1, 1:-1] = False
    return edge


def bounding_box(marked: NDArray[np.bool_]) -> tuple[slice, slice]:
    """Return the bounding box of the true tiles, or the whole grid if there are none."""
    rows = np.flatnonzero(marked.any(axis=1))
    columns = np.flatnonzero(marked.any(axis=0))
    if not len(rows):
        return slice(0, None), slice(0, None)
    return slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)


def _flood(unseen: bytearray, width: int, start: int) -> Places:
    """Return the region round `start`, and clear it in `unseen`.

    `unseen` and `start` count a border of one tile; `width` and the result do not.
    `routes.spread` would take five times as long.
    """
    unseen[start] = 0
    stride = width + 2
    region = array("i", [start])
    for tile in region:
        for step in (tile - stride, tile - 1, tile + 1, tile + stride):
            if unseen[step]:
                unseen[step] = 0
                region.append(step)
    rows, columns = np.divmod(np.array(region, np.intp), stride)
    return np.asarray((rows - 1) * width + columns - 1)
