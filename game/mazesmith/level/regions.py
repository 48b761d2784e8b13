"""Connected regions of a grid, in plain Python, so that opening a file needs no numba."""

from array import array
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.intp]
"""Tiles, each as row * width + column."""


def regions(inside: NDArray[np.bool_]) -> Iterator[Places]:
    """Each with its tiles in the order that a flood from its first reaches them."""
    unseen = bytearray(np.pad(inside, 1).tobytes())
    width = inside.shape[1]
    tile = unseen.find(1)
    while tile >= 0:
        yield _flood(unseen, width, tile)
        tile = unseen.find(1, tile)


def reached(inside: NDArray[np.bool_], start: int) -> Places:
    """Nearest first."""
    row, column = divmod(start, width := inside.shape[1])
    return _flood(bytearray(np.pad(inside, 1).tobytes()), width, (row + 1) * (width + 2) + column + 1)


def rim(shape: tuple[int, ...]) -> NDArray[np.bool_]:
    edge = np.ones(shape, np.bool_)
    edge[1:-1, 1:-1] = False
    return edge


def box_round(marked: NDArray[np.bool_]) -> tuple[slice, slice]:
    """The smallest that holds them all; everything, if there are none."""
    rows, columns = (np.flatnonzero(marked.any(axis=axis)) for axis in (1, 0))
    return (
        (slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1))
        if len(rows)
        else (slice(0, None),) * 2
    )


def _flood(unseen: bytearray, width: int, start: int) -> Places:
    """`unseen` has a border, and is cleared. `routes.spread` would take five times as long."""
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
