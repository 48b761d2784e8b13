"""Operations on a span, which is the pixels of one row from `first` up to, but not including, `last`.

Texturing a span takes three loops: find the texels, fetch them, light them. Kept apart (loop fission), the
first and the last compile to vector instructions. That also needs 32-bit arithmetic and unsigned indices,
hence the casts: numba widens every result to 64 bits, and tests every signed index for being negative.

`mean` and `scaled` treat a pixel's four bytes at once in one word, with masks that stop a byte from
spilling into the next.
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

# The rows of `RowScratch`.
INDEX = 0  # The texels to fetch.
TILE = 1  # Two rows for the working of `floor.light_floor`, which uses INDEX as well.
MIRROR = 2
BEHIND = 3  # The background under a wall's edge.
CELL = 4  # The floor's cell and tint, which `floor.light_floor` leaves for `floor.paint_floor`.
GAIN = 5
ADDED = 6


class RowScratch(NamedTuple):
    """Rows of scratch space, as three views of one memory: a word, a byte or two words at a time."""

    words: Texels
    octets: Bytes
    doubles: NDArray[np.uint64]


def new_scratch(width: int) -> RowScratch:
    """Return scratch space for a picture of this width."""
    words = np.zeros((ADDED + 1, width + width % 2), np.uint32)
    return RowScratch(words, words.view(np.uint8), words.view(np.uint64))


@kernel(allocates=False)
def fetch(texels: Texels, indices: Texels, row: Texels, first: uint64, last: uint64) -> None:
    """Copy the texels at `indices` into a span."""
    # A sparse pass first asks for the memory all at once, instead of waiting for it line by line.
    for x in range(first, last, uint64(8)):
        row[x] = texels[indices[x]]
    for x in range(first, last):
        row[x] = texels[indices[x]]


@kernel(allocates=False)
def tint(row: Bytes, gains: Bytes, added: Bytes, first: uint64, last: uint64) -> None:
    """Light a span: each byte becomes min(255, byte * gain / 128 + added)."""
    for byte in range(first << uint64(2), last << uint64(2)):
        lit = uint16(uint16(row[byte] * gains[byte]) >> 7)
        row[byte] = min(uint16(lit + added[byte]), uint16(255))


@kernel(allocates=False)
def interpolate(above: Texels, row: Texels, below: Texels, first: uint64, last: uint64) -> None:
    """Fill a span with the mean of the rows above and below it."""
    for x in range(first, last):
        row[x] = mean(above[x], below[x])


@kernel(allocates=False)
def mean(one: uint32, other: uint32) -> uint32:
    """Return the mean of two pixels, with each byte rounded down."""
    return uint32((one & other) + (((one ^ other) & 0xFEFEFEFE) >> 1))


@kernel
def scaled(texel: uint32, weight: int32) -> uint32:
    """Return a texel with each of its bytes multiplied by weight / 256."""
    even = uint32(uint32(texel & 0xFF00FF) * uint32(weight))
    odd = uint32(uint32(texel >> 8 & 0xFF00FF) * uint32(weight))
    return uint32(even >> 8 & 0xFF00FF | odd & 0xFF00FF00)


@kernel
def saturate(value: float32) -> float32:
    """Clamp a value between 0 and 1."""
    value = value if value > ZERO else ZERO
    return value if value < ONE else ONE
