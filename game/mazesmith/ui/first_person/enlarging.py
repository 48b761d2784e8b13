"""Stretching a frame smoothly over the window, several times as fast as pygame's `smoothscale`.

Places between two pixels are rounded to quarters, which need no more than means of means.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy import uint32, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person.atlas import Texels
from mazesmith.ui.first_person.stretches import mean

_ONE = uint64(1)
_TWO = uint64(2)


class Stretch(NamedTuple):
    """`columns` are indices into `quarters`, which holds a row of the source at each of the four offsets.

    `rows` count quarters of a source row. `wide` holds the last two that were widened. Each thread
    has its own `quarters` and `wide`.
    """

    columns: Texels
    rows: Texels
    quarters: Texels
    wide: Texels


@lru_cache(maxsize=2)
def stretch(source: tuple[int, int], result: tuple[int, int]) -> Stretch:
    """Sizes are (width, height)."""
    columns, rows = (
        np.clip(np.round(4 * ((np.arange(many) + 0.5) * few / many - 0.5)), 0, 4 * (few - 1)).astype(uint32)
        for few, many in zip(source, result, strict=True)
    )
    scratch = np.zeros((2, 4 * source[0]), uint32), np.zeros((2, 2, result[0]), uint32)
    return Stretch(columns % 4 * source[0] + columns // 4, rows, *scratch)


@kernel(allocates=False)
def enlarge(source: Texels, how: Stretch, frame: Texels, part: int, parts: int) -> None:
    """One of one or two level strips, which different threads can fill at once."""
    widened = -1
    wide = how.wide[part]
    for y in range(len(frame) * part // parts, len(frame) * (part + 1) // parts):
        top, quarter = divmod(int(np.int64(how.rows[y])), 4)
        bottom = top + (quarter > 0)
        for row in range(max(widened + 1, top), bottom + 1):
            _widen(source[row], how.columns, how.quarters[part], wide[row & 1])
            widened = row
        _blend(wide[top & 1], wide[bottom & 1], quarter, frame[y])


@kernel(allocates=False)
def _widen(source: Texels, columns: Texels, quarters: Texels, row: Texels) -> None:
    width = len(source)
    last = uint64(len(source) - 1)
    # The commonest two cases need no table, and so compile to vector instructions.
    if len(row) == 2 * width:
        for x in range(last):
            here = source[x]
            following = source[x + _ONE]
            row[_TWO * x + _ONE], row[_TWO * x + _TWO] = _quarter(here, following), _quarter(following, here)
        row[0], row[-1] = source[0], source[-1]
        return
    if len(row) == 3 * width:
        for x in range(last):
            here = source[x]
            following = source[x + _ONE]
            at = (_TWO + _ONE) * x + _ONE
            row[at], row[at + _ONE], row[at + _TWO] = (
                here,
                _quarter(here, following),
                _quarter(following, here),
            )
        row[0], row[-2], row[-1] = source[0], source[-1], source[-1]
        return
    for quarter in range(4):
        _blend(source, source[1:], quarter, quarters[quarter * width : (quarter + 1) * width - 1])
    quarters[width - 1] = source[width - 1]
    for x in range(uint64(len(row))):
        row[x] = quarters[columns[x]]


@kernel(allocates=False)
def _blend(one: Texels, other: Texels, quarter: int, row: Texels) -> None:
    if quarter == 0:
        for x in range(uint64(len(row))):
            row[x] = one[x]
    elif quarter == 2:
        for x in range(uint64(len(row))):
            row[x] = mean(one[x], other[x])
    else:
        near, far = (one, other) if quarter == 1 else (other, one)
        for x in range(uint64(len(row))):
            row[x] = _quarter(near[x], far[x])


@kernel(allocates=False)
def _quarter(near: uint32, far: uint32) -> uint32:
    return mean(near, mean(near, far))
