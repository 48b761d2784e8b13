"""Painting the sky, the floor and the walls from what the rays found.

Rays go by columns, but memory goes by rows, so the picture is painted by rows, two at a time. Columns are
grouped in blocks. In each pair of rows a block shows only wall, only background (sky or floor), or both,
and neighbouring blocks of one kind are painted together as a span (see `spans`). So the background is not
painted where a wall hides a whole block, and no loop over pixels has to ask what it is painting.

The sky, and a wall or floor that is near enough to be magnified, is *interpolated*: only the lower row of
the pair is sampled, and the upper is the mean of the rows above and below it. That halves the work, and
smooths the edges of large texels.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32, int32, uint8, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import SIDE, STRIDE, Texels
from mazesmith.ui.first_person.floor import INTERPOLATED_WITHIN, light_floor, paint_floor
from mazesmith.ui.first_person.rays import Columns, Floats, Ints, Viewpoint, World
from mazesmith.ui.first_person.spans import (
    BEHIND,
    HALF,
    INDEX,
    RowScratch,
    fetch,
    interpolate,
    saturate,
    scaled,
    tint,
)

_BLOCK = 32
# The flags that make up a span's kind.
_BACKGROUND = 1
_WALL = 2
_INTERPOLATED = 4
_PAST_THE_END = -1
_INTERPOLATED_WALL_FROM = 1.75
"""In pixels a texel."""
_SHARP_SKY_ROWS = 3
"""So many rows above the horizon are not interpolated."""
_TOP, _BOTTOM = range(2)


class _Flat(NamedTuple):
    """The world's sky and cells, and the frame, each as one long row that a single index can reach."""

    sky: Texels
    cells: Ints
    pixels: Texels


@kernel
def paint(
    world: World,
    viewpoint: Viewpoint,
    columns: Columns,
    scratch: RowScratch,
    frame: Texels,
    part: int,
    parts: int,
) -> None:
    """Paint one of `parts` upright strips. Threads can paint them at once, each with its own `scratch`."""
    height, width = frame.shape
    blocks = (width + _BLOCK - 1) // _BLOCK
    some_wall, only_wall = _wall_rows(columns.floats, width, blocks)
    first_block = blocks * part // parts
    end_block = blocks * (part + 1) // parts
    flat = _Flat(world.sky.reshape(-1), world.cells.reshape(-1), frame.reshape(-1))
    for y in range(0, height, 2):
        has_neighbours = 0 < y < height - 1
        below_horizon = y - 1 - viewpoint.horizon
        near_floor = below_horizon * INTERPOLATED_WITHIN > viewpoint.eye * viewpoint.focal
        coarse_background = has_neighbours and (below_horizon < -_SHARP_SKY_ROWS or near_floor)
        span_start = first_block
        span_kind = _BACKGROUND
        for block in range(first_block, end_block + 1):
            if block == end_block:
                kind = _PAST_THE_END
            elif only_wall[block, _TOP] <= y - 1 and y + 2 <= only_wall[block, _BOTTOM]:
                near = only_wall[block, _BOTTOM] - only_wall[block, _TOP] >= _INTERPOLATED_WALL_FROM * SIDE
                kind = _WALL | _INTERPOLATED if near and has_neighbours else _WALL
            elif y + 2 > some_wall[block, _TOP] and y - 1 < some_wall[block, _BOTTOM]:
                kind = _BACKGROUND | _WALL
            else:
                kind = _BACKGROUND | _INTERPOLATED if coarse_background else _BACKGROUND
            if kind != span_kind and block > first_block:
                first = uint64(span_start * _BLOCK)
                last = uint64(min(block * _BLOCK, width))
                _paint_span(world, viewpoint, columns, scratch, frame, flat, span_kind, y, first, last)
                span_start = block
            span_kind = kind


@kernel
def _wall_rows(floats: Floats, width: int, blocks: int) -> tuple[Floats, Floats]:
    """Return each block's range of rows that show some wall, and its range that shows nothing else."""
    some = np.empty((blocks, 2), float32)
    only = np.empty((blocks, 2), float32)
    for column in range(width):
        block = column // _BLOCK
        top = floats[rays.TOP, column]
        bottom = floats[rays.BOTTOM, column]
        if column % _BLOCK == 0:
            some[block, _TOP] = only[block, _TOP] = top
            some[block, _BOTTOM] = only[block, _BOTTOM] = bottom
        some[block, _TOP] = min(some[block, _TOP], top)
        some[block, _BOTTOM] = max(some[block, _BOTTOM], bottom)
        only[block, _TOP] = max(only[block, _TOP], top)
        only[block, _BOTTOM] = min(only[block, _BOTTOM], bottom)
    return some, only


@kernel(allocates=False)
def _paint_span(
    world: World,
    viewpoint: Viewpoint,
    columns: Columns,
    scratch: RowScratch,
    frame: Texels,
    flat: _Flat,
    kind: int,
    y: int,
    first: uint64,
    last: uint64,
) -> None:
    """Paint a span of rows y and y + 1. The two share one lighting of the floor."""
    lit = False
    for row in range(y + 1 if kind & _INTERPOLATED else y, min(y + 2, len(frame))):
        if kind & _BACKGROUND and row + 0.5 > viewpoint.horizon:
            if not lit:
                light_floor(world, viewpoint, columns, scratch, flat.cells, flat.pixels, row, first, last)
            paint_floor(world.texels, viewpoint, columns, scratch, frame[row], row, first, last)
            lit = True
        elif kind & _BACKGROUND:
            above_horizon = viewpoint.horizon - row - 0.5
            _paint_sky(flat.sky, world.sky.shape, above_horizon, columns, scratch, frame[row], first, last)
        if kind & _WALL:
            _paint_wall(world.texels, columns, scratch, frame[row], row, first, last, kind & _BACKGROUND > 0)
    if kind & _INTERPOLATED:
        interpolate(frame[y - 1], frame[y], frame[y + 1], first, last)


@kernel(allocates=False)
def _paint_sky(
    texels: Texels,
    shape: tuple[int, ...],
    above_horizon: float,
    columns: Columns,
    scratch: RowScratch,
    row: Texels,
    first: uint64,
    last: uint64,
) -> None:
    rise = float32(above_horizon)
    last_row = int32(shape[0] - 1)
    sky_width = int32(shape[1])
    words = scratch.words
    for x in range(first, last):
        v = last_row - min(int32(rise * columns.floats[rays.SKY_STEP, x]), last_row)
        words[INDEX, x] = v * sky_width + columns.ints[rays.SKY_TEXEL, x]
    fetch(texels, words[INDEX], row, first, last)


@kernel(allocates=False)
def _paint_wall(
    texels: Texels,
    columns: Columns,
    scratch: RowScratch,
    row: Texels,
    y: int,
    first: uint64,
    last: uint64,
    over_background: bool,
) -> None:
    """Paint the wall in a span of a row.

    Over background, each pixel takes the share of wall that covers it, which anti-aliases the wall's edges.
    """
    floats = columns.floats
    words = scratch.words
    centre = float32(y + 0.5)
    blended_to = last if over_background else first
    for x in range(first, last):
        v = int32((centre - floats[rays.TOP, x]) * floats[rays.WALL_STEP, x])
        v = max(min(v, columns.ints[rays.WALL_LAST, x]), int32(0))
        words[INDEX, x] = columns.ints[rays.WALL_TEXEL, x] + v * STRIDE
    for x in range(first, blended_to):
        words[BEHIND, x] = row[x]
    fetch(texels, words[INDEX], row, first, last)
    tint(row.view(uint8), columns.tints[rays.GAIN], columns.tints[rays.ADDED], first, last)
    for x in range(first, blended_to):
        below_top = saturate(centre - floats[rays.TOP, x] + HALF)
        above_bottom = saturate(floats[rays.BOTTOM, x] - centre + HALF)
        share = int32(below_top * above_bottom * float32(256))
        row[x] = scaled(row[x], share) + scaled(words[BEHIND, x], int32(256 - share))
