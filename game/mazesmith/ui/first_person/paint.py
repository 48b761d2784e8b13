"""Sky, floor and walls, painted two rows at a time, in stretches that hold the same things."""

import numpy as np
from numpy import float32, int32, uint8, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import SIDE, STRIDE, Texels
from mazesmith.ui.first_person.floor import SOFT_FLOOR_WITHIN, light_floor, paint_floor
from mazesmith.ui.first_person.rays import Columns, Viewpoint, World
from mazesmith.ui.first_person.stretches import (
    BEHIND,
    HALF,
    INDEX,
    RowScratch,
    between,
    fetch,
    scaled,
    tint,
    unit,
)

_BLOCK = 32
# What a stretch of two rows holds. In a soft one the upper row is the mean of those above and below it,
# which halves the work where textures are magnified anyway, and smooths their texels' edges.
_OPEN = 1
_WALLED = 2
_SOFT = 4
_SOFT_WALL_FROM = 1.75
"""In pixels a texel."""


@kernel
def paint(
    world: World, viewpoint: Viewpoint, found: Columns, work: RowScratch, frame: Texels, part: int, parts: int
) -> None:
    """One of so many upright strips, which threads can paint at once if each has its own `work`."""
    height, width = frame.shape
    blocks = (width + _BLOCK - 1) // _BLOCK
    # For each block of columns: the rows that hold some wall, and the rows that hold nothing else.
    some = np.empty((blocks, 2), float32)
    only = np.empty((blocks, 2), float32)
    for column in range(width):
        block = column // _BLOCK
        top = found.real[rays.TOP, column]
        bottom = found.real[rays.BOTTOM, column]
        if column % _BLOCK == 0:
            some[block, 0] = only[block, 0] = top
            some[block, 1] = only[block, 1] = bottom
        some[block, 0], some[block, 1] = min(some[block, 0], top), max(some[block, 1], bottom)
        only[block, 0], only[block, 1] = max(only[block, 0], top), min(only[block, 1], bottom)

    leftmost = blocks * part // parts
    rightmost = blocks * (part + 1) // parts
    sky = world.sky.reshape(-1)
    cells = world.cells.reshape(-1)
    pixels = frame.reshape(-1)
    for y in range(0, height, 2):
        inner = 0 < y < height - 1
        begun = leftmost
        kind = _OPEN
        below = y - 1 - viewpoint.horizon
        open_is_soft = inner and (below < -3 or below * SOFT_FLOOR_WITHIN > viewpoint.eye * viewpoint.focal)
        for block in range(leftmost, rightmost + 1):
            if block == rightmost:
                now = -1
            elif only[block, 0] <= y - 1 and y + 2 <= only[block, 1]:
                near = only[block, 1] - only[block, 0] >= _SOFT_WALL_FROM * SIDE
                now = _WALLED | _SOFT if near and inner else _WALLED
            elif y + 2 > some[block, 0] and y - 1 < some[block, 1]:
                now = _OPEN | _WALLED
            else:
                now = _OPEN | _SOFT if open_is_soft else _OPEN
            if now != kind and block > leftmost:
                first = uint64(begun * _BLOCK)
                last = uint64(min(block * _BLOCK, width))
                lit = False
                for row in range(y + 1 if kind & _SOFT else y, min(y + 2, height)):
                    if kind & _OPEN and row + 0.5 > viewpoint.horizon:
                        if not lit:
                            light_floor(world, viewpoint, found, work, cells, pixels, row, first, last)
                        paint_floor(world.texels, viewpoint, found, work, frame[row], row, first, last)
                        lit = True
                    elif kind & _OPEN:
                        _sky(
                            sky,
                            world.sky.shape,
                            viewpoint.horizon - row - 0.5,
                            found,
                            work,
                            frame[row],
                            first,
                            last,
                        )
                    if kind & _WALLED:
                        _wall(world.texels, found, work, frame[row], row, first, last, kind & _OPEN > 0)
                if kind & _SOFT:
                    between(frame[y - 1], frame[y], frame[y + 1], first, last)
                begun = block
            kind = now


@kernel(allocates=False)
def _sky(
    texels: Texels,
    shape: tuple[int, ...],
    above: float,
    found: Columns,
    work: RowScratch,
    row: Texels,
    first: uint64,
    last: uint64,
) -> None:
    rise = float32(above)
    lowest = int32(shape[0] - 1)
    around = int32(shape[1])
    words = work.words
    for x in range(first, last):
        v = lowest - min(int32(rise * found.real[rays.SKY_SLOPE, x]), lowest)
        words[INDEX, x] = v * around + found.whole[rays.SKY_TEXEL, x]
    fetch(texels, words[INDEX], row, first, last)


@kernel(allocates=False)
def _wall(
    texels: Texels,
    found: Columns,
    work: RowScratch,
    row: Texels,
    y: int,
    first: uint64,
    last: uint64,
    ragged: bool,
) -> None:
    """In a ragged stretch a pixel takes only its share of the wall, which smooths the skyline."""
    real = found.real
    words = work.words
    centre = float32(y + 0.5)
    for x in range(first, last):
        v = int32((centre - real[rays.TOP, x]) * real[rays.WALL_STEP, x])
        v = max(min(v, found.whole[rays.WALL_LAST, x]), int32(0))
        words[INDEX, x] = found.whole[rays.WALL_TEXEL, x] + v * STRIDE
    for x in range(first, last if ragged else first):
        words[BEHIND, x] = row[x]
    fetch(texels, words[INDEX], row, first, last)
    tint(row.view(uint8), found.tints[rays.GAIN], found.tints[rays.VEIL], first, last)
    for x in range(first, last if ragged else first):
        cover = unit(centre - real[rays.TOP, x] + HALF) * unit(real[rays.BOTTOM, x] - centre + HALF)
        share = int32(cover * float32(256))
        row[x] = scaled(row[x], share) + scaled(words[BEHIND, x], int32(256 - share))
