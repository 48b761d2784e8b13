"""Enlarging a frame smoothly to fill the window, several times as fast as pygame's `smoothscale`.

This is bilinear interpolation, done one axis at a time: rows of the source are widened, and each row of
the result is a blend of two widened rows. Along an axis, pixel n of the result lies in the source at

    (n + 0.5) * source_length / result_length - 0.5

That is rounded to a quarter of a pixel, so that every blend is a mean, or a mean of means, and needs no
multiplication.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy import uint32, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person.atlas import Texels
from mazesmith.ui.first_person.spans import mean

_THREADS = 2
# A plain number would make an unsigned index signed.
_ONE = uint64(1)
_TWO = uint64(2)
_THREE = uint64(3)


class Plan(NamedTuple):
    """The tables and scratch space for enlarging from one size to another."""

    columns: Texels
    """For each column of the result, an index into `quarters`."""
    rows: Texels
    """For each row of the result, its place in the source, in quarters of a row."""
    quarters: Texels
    """For each thread, a row of the source at each of the four offsets, end to end."""
    wide: Texels
    """For each thread, the last two rows that it widened."""


@lru_cache(maxsize=2)
def plan_for(source: tuple[int, int], result: tuple[int, int]) -> Plan:
    """Return the plan for enlarging between two sizes, each given as (width, height)."""
    columns, rows = map(_places_in_quarters, source, result)
    return Plan(
        columns=columns % 4 * source[0] + columns // 4,
        rows=rows,
        quarters=np.zeros((_THREADS, 4 * source[0]), uint32),
        wide=np.zeros((_THREADS, 2, result[0]), uint32),
    )


def _places_in_quarters(source_length: int, result_length: int) -> Texels:
    places = (np.arange(result_length) + 0.5) * source_length / result_length - 0.5
    return np.asarray(np.clip(np.round(4 * places), 0, 4 * (source_length - 1)), uint32)


@kernel(allocates=False)
def enlarge(source: Texels, plan: Plan, frame: Texels, part: int, parts: int) -> None:
    """Fill one of `parts` horizontal strips of `frame`. Two threads can each fill one at once."""
    widened = -1
    wide = plan.wide[part]
    for y in range(len(frame) * part // parts, len(frame) * (part + 1) // parts):
        top, quarter = divmod(int(np.int64(plan.rows[y])), 4)
        bottom = top + (quarter > 0)
        for row in range(max(widened + 1, top), bottom + 1):
            _widen(source[row], plan.columns, plan.quarters[part], wide[row & 1])
            widened = row
        _blend(wide[top & 1], wide[bottom & 1], quarter, frame[y])


@kernel(allocates=False)
def _widen(source: Texels, columns: Texels, quarters: Texels, row: Texels) -> None:
    """Enlarge one row of the source to the width of `row`."""
    width = len(source)
    last = uint64(len(source) - 1)
    # The commonest two cases need no table, and so compile to vector instructions.
    if len(row) == 2 * width:
        for x in range(last):
            here = source[x]
            following = source[x + _ONE]
            row[_TWO * x + _ONE] = _quarter(here, following)
            row[_TWO * x + _TWO] = _quarter(following, here)
        row[0], row[-1] = source[0], source[-1]
        return
    if len(row) == 3 * width:
        for x in range(last):
            here = source[x]
            following = source[x + _ONE]
            at = _THREE * x + _ONE
            row[at] = here
            row[at + _ONE] = _quarter(here, following)
            row[at + _TWO] = _quarter(following, here)
        row[0] = source[0]
        row[-2] = row[-1] = source[-1]
        return
    for quarter in range(4):
        _blend(source, source[1:], quarter, quarters[quarter * width : (quarter + 1) * width - 1])
    quarters[width - 1] = source[width - 1]
    for x in range(uint64(len(row))):
        row[x] = quarters[columns[x]]


@kernel(allocates=False)
def _blend(one: Texels, other: Texels, quarter: int, row: Texels) -> None:
    """Fill `row` with the blend that is so many quarters of the way from `one` to `other`."""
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
    """Return three quarters of `near` plus a quarter of `far`."""
    return mean(near, mean(near, far))
