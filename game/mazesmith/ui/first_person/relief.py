"""Walls of any height, which can be seen from above: for the moment in which a maze changes."""

import math
from typing import NamedTuple

from numpy import int32, uint32, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Ints, Viewpoint, World, fog_at, texels_across
from mazesmith.ui.first_person.stretches import scaled

_RIM = 0.11
_LEAST_STEP = 0.12
"""A top has a rim wherever the next block is lower by this much."""
_MOST_WASH = 170
_SIDE_LIGHT = 205
_FLAT = 0.01
_NEAREST = 0.02


class Relief(NamedTuple):
    """A block on each tile of the world. Its top has the colour `tops`, edged with that of `rims`.

    Its sides have the texture `pages`, washed with the top's colour as far as it `glows`.
    """

    heights: Floats
    glows: Floats
    pages: Ints
    tops: Texels
    rims: Texels
    haze: float


class _Slice(NamedTuple):
    """Where one ray crosses one block. `clear` and `veil` are what fog leaves of a colour, and adds."""

    column: int
    ray_x: float
    ray_y: float
    x: int
    y: int
    near: float
    clear: int32
    veil: uint32


@kernel(allocates=False)
def paint_relief(
    world: World, viewpoint: Viewpoint, relief: Relief, found: Columns, frame: Texels, part: int, parts: int
) -> None:
    """Over the floor, from near to far. It leaves the nearest block in `found`, to hide sprites behind it."""
    heights = relief.heights
    real = found.real
    focal = viewpoint.focal
    for column in range(frame.shape[1] * part // parts, frame.shape[1] * (part + 1) // parts):
        ray_x, ray_y = float(real[rays.RAY_X, column]), float(real[rays.RAY_Y, column])
        x = int(viewpoint.x)
        y = int(viewpoint.y)
        stretch = math.hypot(ray_x, ray_y)
        pace_x, pace_y = 1.0 / max(abs(ray_x), 1e-9), 1.0 / max(abs(ray_y), 1e-9)
        next_x = (x + 1 - viewpoint.x if ray_x > 0 else viewpoint.x - x) * pace_x
        next_y = (y + 1 - viewpoint.y if ray_y > 0 else viewpoint.y - y) * pace_y
        near = _NEAREST
        sideways = False
        painted_from = frame.shape[0]
        before = math.inf
        met = False
        while near * stretch < rays.SIGHT and painted_from > 0:
            if not (0 < x < heights.shape[1] - 1 and 0 < y < heights.shape[0] - 1):
                break
            far = max(min(next_x, next_y), _NEAREST)
            height = float(heights[y, x])
            drop = (viewpoint.eye - height) * focal
            brow = max(0, int(viewpoint.horizon + drop / near + 0.5))
            back = max(0, int(viewpoint.horizon + drop / far + 0.5))
            if height > _FLAT and min(brow, back) < painted_from:
                clear = int32(256 * (1.0 - fog_at(near * stretch, relief.haze)))
                veil = scaled(uint32(real[rays.MIST, column]), int32(256 - clear))
                here = _Slice(column, ray_x, ray_y, x, y, near, clear, veil)
                if height > before:
                    _paint_side(world.texels, viewpoint, relief, here, sideways, painted_from, frame)
                painted_from = min(painted_from, brow)
                _paint_top(viewpoint, relief, here, back, painted_from, frame)
                painted_from = min(painted_from, back)
                if not met:
                    met = True
                    real[rays.DEPTH, column] = near
                    real[rays.TOP, column] = painted_from
            near = far
            before = height
            sideways = next_x < next_y
            if sideways:
                x, next_x = x + (1 if ray_x > 0 else -1), next_x + pace_x
            else:
                y, next_y = y + (1 if ray_y > 0 else -1), next_y + pace_y


@kernel(allocates=False)
def _paint_side(
    texels: Texels,
    viewpoint: Viewpoint,
    relief: Relief,
    at: _Slice,
    sideways: bool,
    below: int,
    frame: Texels,
) -> None:
    x = at.x
    y = at.y
    scale = viewpoint.focal / at.near
    tall = relief.heights[y, x] * scale
    top = viewpoint.horizon + viewpoint.eye * scale - tall
    along = viewpoint.y + at.ray_y * at.near - y if sideways else viewpoint.x + at.ray_x * at.near - x
    across, down = texels_across(scale * abs(at.ray_x if sideways else at.ray_y)), texels_across(tall)
    start = relief.pages[y, x] * PAGE + 2 * (SIDE - across) + 2 * (SIDE - down) * STRIDE
    start += max(0, min(int(along * across), across - 1))
    glow = int32(_MOST_WASH * relief.glows[y, x])
    step = down / tall
    lit = int32((256 - glow) * at.clear * (_SIDE_LIGHT if sideways else 256) >> 16)
    wash = scaled(relief.tops[y, x], int32(glow * at.clear >> 8)) + at.veil
    for row in range(max(0, int(top + 0.5)), min(below, int(top + tall + 0.5))):
        v = min(int((row + 0.5 - top) * step), down - 1)
        frame[uint64(row), uint64(at.column)] = scaled(texels[uint64(start + v * STRIDE)], lit) + wash


@kernel(allocates=False)
def _paint_top(
    viewpoint: Viewpoint, relief: Relief, at: _Slice, first: int, last: int, frame: Texels
) -> None:
    heights = relief.heights
    x = at.x
    y = at.y
    top = scaled(relief.tops[y, x], at.clear)
    rim = scaled(relief.rims[y, x], at.clear)
    # Bit 3 * row + column, of the nine blocks round this one, is set where there is a step down.
    steps = 0
    for bit in range(9):
        steps |= int(heights[y - 1 + bit // 3, x - 1 + bit % 3] < heights[y, x] - _LEAST_STEP) << bit
    if not steps:
        for row in range(first, last):
            frame[uint64(row), uint64(at.column)] = top + at.veil
        return
    drop = (viewpoint.eye - heights[y, x]) * viewpoint.focal
    from_x, from_y = viewpoint.x - x - 0.5, viewpoint.y - y - 0.5
    for row in range(first, last):
        depth = drop / max(row + 0.5 - viewpoint.horizon, 1e-3)
        east, south = from_x + at.ray_x * depth, from_y + at.ray_y * depth
        side = 2 * (east > 0)
        end = 6 * (south > 0)
        across = 0.5 - abs(east)
        along = 0.5 - abs(south)
        gap = min(across if steps >> 3 + side & 1 else 1.0, along if steps >> end + 1 & 1 else 1.0)
        gap = min(gap, max(across, along) if steps >> end + side & 1 else 1.0)
        share = int32(256 * max(0.0, min(1.0, 2.5 - gap * (2.0 / _RIM)), min(0.3, 0.3 - 0.6 * gap)))
        frame[uint64(row), uint64(at.column)] = scaled(rim, share) + scaled(top, int32(256 - share)) + at.veil
