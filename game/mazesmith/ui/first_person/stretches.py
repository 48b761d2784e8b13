"""Work on a stretch of a row of pixels.

A stretch takes three loops: find the texels, fetch them, light them. Kept apart, the first and
the last compile to vector instructions. That also needs 32-bit arithmetic and unsigned indices, hence the
casts: numba widens every result to 64 bits, and tests every signed index for being negative.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy import float32, int32, uint16, uint32, uint64
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.ui.first_person.atlas import Texels

Bytes: TypeAlias = NDArray[np.uint8]

ZERO = float32(0)
HALF = float32(0.5)
ONE = float32(1)
INDEX, TILE, MIRROR, BEHIND, CELL, GAIN, ADDED = range(7)
"""The rows of `RowScratch`."""


class RowScratch(NamedTuple):
    """Rows of scratch space, and the same memory a byte, or two words, at a time."""

    words: Texels
    parts: Bytes
    doubles: NDArray[np.uint64]


def scratch(width: int) -> RowScratch:
    words = np.zeros((7, width + width % 2), np.uint32)
    return RowScratch(words, words.view(np.uint8), words.view(np.uint64))


@kernel(allocates=False)
def fetch(texels: Texels, indices: Texels, row: Texels, first: uint64, last: uint64) -> None:
    # A sparse pass first asks for the memory all at once, instead of waiting for it line by line.
    for x in range(first, last, uint64(8)):
        row[x] = texels[indices[x]]
    for x in range(first, last):
        row[x] = texels[indices[x]]


@kernel(allocates=False)
def tint(row: Bytes, gains: Bytes, added: Bytes, first: uint64, last: uint64) -> None:
    for byte in range(first << uint64(2), last << uint64(2)):
        row[byte] = min(uint16(uint16(uint16(row[byte] * gains[byte]) >> 7) + added[byte]), uint16(255))


@kernel(allocates=False)
def between(above: Texels, row: Texels, below: Texels, first: uint64, last: uint64) -> None:
    for x in range(first, last):
        row[x] = mean(above[x], below[x])


@kernel(allocates=False)
def mean(one: uint32, other: uint32) -> uint32:
    """Of each of the four bytes, rounded down."""
    return uint32((one & other) + (((one ^ other) & 0xFEFEFEFE) >> 1))


@kernel
def scaled(texel: uint32, weight: int32) -> uint32:
    """All four bytes, times weight / 256."""
    even = uint32(uint32(texel & 0xFF00FF) * uint32(weight))
    odd = uint32(uint32(texel >> 8 & 0xFF00FF) * uint32(weight))
    return uint32(even >> 8 & 0xFF00FF | odd & 0xFF00FF00)


@kernel
def unit(value: float32) -> float32:
    value = value if value > ZERO else ZERO
    return value if value < ONE else ONE
