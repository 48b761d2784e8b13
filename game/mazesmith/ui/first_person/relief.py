"""Painting walls of any height, which can be seen from above, for the moment in which a maze changes.

This is height-field rendering, as in Voxel Space. Each tile holds a block. A column's ray is stepped over
the tiles as in `rays`, but goes on past every block, from near to far. It enters a tile at depth `near` and
leaves it at `far`, so the edges of the block's top are on the rows

    front = horizon + (eye - height) * focal / near
    back  = horizon + (eye - height) * focal / far

A farther block can show only above all the nearer ones. So `painted_from`, the highest row painted so far,
is all the depth buffer that is needed, and no pixel is painted twice.
"""

import math
from typing import NamedTuple

from numpy import int32, uint32, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Ints, Viewpoint, World, fog_at, texels_across
from mazesmith.ui.first_person.spans import scaled

_RIM = 0.11
"""The width of a top's rim, in tiles."""
_LEAST_STEP = 0.12
"""A top has a rim wherever the next block is lower by this much."""
_FLAT = 0.01
"""A block that is no higher is not painted."""
# Out of 256: the share of the top's colour in a side at full glow, and the light on a left or right side.
_MOST_WASH = 170
_SIDE_LIGHT = 205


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
    """Where one ray crosses one block. Fog leaves `clear` / 256 of a colour, and adds `fog_colour`."""

    column: int
    ray_x: float
    ray_y: float
    x: int
    y: int
    near: float
    clear: int32
    fog_colour: uint32


@kernel(allocates=False)
def paint_relief(
    world: World, viewpoint: Viewpoint, relief: Relief, columns: Columns, frame: Texels, part: int, parts: int
) -> None:
    """Paint the blocks over the floor, in one of `parts` upright strips.

    Each column's nearest block is recorded in `columns` as its wall, so that it hides the sprites behind it.
    """
    heights = relief.heights
    floats = columns.floats
    focal = viewpoint.focal
    for column in range(frame.shape[1] * part // parts, frame.shape[1] * (part + 1) // parts):
        ray_x, ray_y = float(floats[rays.RAY_X, column]), float(floats[rays.RAY_Y, column])
        x, y = int(viewpoint.x), int(viewpoint.y)
        ray_length = math.hypot(ray_x, ray_y)
        delta_x, delta_y = 1.0 / max(abs(ray_x), 1e-9), 1.0 / max(abs(ray_y), 1e-9)
        next_x = (x + 1 - viewpoint.x if ray_x > 0 else viewpoint.x - x) * delta_x
        next_y = (y + 1 - viewpoint.y if ray_y > 0 else viewpoint.y - y) * delta_y
        near = rays.MIN_DEPTH
        sideways = False
        painted_from = frame.shape[0]
        last_height = math.inf
        met_a_block = False
        while near * ray_length < rays.SIGHT and painted_from > 0:
            if not (0 < x < heights.shape[1] - 1 and 0 < y < heights.shape[0] - 1):
                break
            far = max(min(next_x, next_y), rays.MIN_DEPTH)
            height = float(heights[y, x])
            drop = (viewpoint.eye - height) * focal
            front = max(0, int(viewpoint.horizon + drop / near + 0.5))
            back = max(0, int(viewpoint.horizon + drop / far + 0.5))
            if height > _FLAT and min(front, back) < painted_from:
                clear = int32(256 * (1.0 - fog_at(near * ray_length, relief.haze)))
                fog_colour = scaled(uint32(floats[rays.FOG_COLOUR, column]), int32(256 - clear))
                here = _Slice(column, ray_x, ray_y, x, y, near, clear, fog_colour)
                if height > last_height:
                    _paint_side(world.texels, viewpoint, relief, here, sideways, painted_from, frame)
                painted_from = min(painted_from, front)
                _paint_top(viewpoint, relief, here, back, painted_from, frame)
                painted_from = min(painted_from, back)
                if not met_a_block:
                    met_a_block = True
                    floats[rays.DEPTH, column] = near
                    floats[rays.TOP, column] = painted_from
            near = far
            last_height = height
            sideways = next_x < next_y
            if sideways:
                x += 1 if ray_x > 0 else -1
                next_x += delta_x
            else:
                y += 1 if ray_y > 0 else -1
                next_y += delta_y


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
    """Paint a column of a block's near side, down to the row `below`."""
    x, y = at.x, at.y
    scale = viewpoint.focal / at.near
    tall = relief.heights[y, x] * scale
    top = viewpoint.horizon + viewpoint.eye * scale - tall
    along = viewpoint.y + at.ray_y * at.near - y if sideways else viewpoint.x + at.ray_x * at.near - x
    across = texels_across(scale * abs(at.ray_x if sideways else at.ray_y))
    down = texels_across(tall)
    start = relief.pages[y, x] * PAGE + 2 * (SIDE - across) + 2 * (SIDE - down) * STRIDE
    start += max(0, min(int(along * across), across - 1))
    glow = int32(_MOST_WASH * relief.glows[y, x])
    step = down / tall
    lit = int32((256 - glow) * at.clear * (_SIDE_LIGHT if sideways else 256) >> 16)
    wash = scaled(relief.tops[y, x], int32(glow * at.clear >> 8)) + at.fog_colour
    for row in range(max(0, int(top + 0.5)), min(below, int(top + tall + 0.5))):
        v = min(int((row + 0.5 - top) * step), down - 1)
        frame[uint64(row), uint64(at.column)] = scaled(texels[uint64(start + v * STRIDE)], lit) + wash


@kernel(allocates=False)
def _paint_top(
    viewpoint: Viewpoint, relief: Relief, at: _Slice, first: int, last: int, frame: Texels
) -> None:
    """Paint a column of a block's top, from row `first` to before `last`, with a rim above each step down."""
    heights = relief.heights
    x, y = at.x, at.y
    top = scaled(relief.tops[y, x], at.clear)
    rim = scaled(relief.rims[y, x], at.clear)
    # Bit 3 * row + column, of the nine blocks round this one, is set where there is a step down.
    steps = 0
    for bit in range(9):
        steps |= int(heights[y - 1 + bit // 3, x - 1 + bit % 3] < heights[y, x] - _LEAST_STEP) << bit
    if not steps:
        for row in range(first, last):
            frame[uint64(row), uint64(at.column)] = top + at.fog_colour
        return
    drop = (viewpoint.eye - heights[y, x]) * viewpoint.focal
    from_x, from_y = viewpoint.x - x - 0.5, viewpoint.y - y - 0.5
    for row in range(first, last):
        depth = drop / max(row + 0.5 - viewpoint.horizon, 1e-3)
        # The place on the top, from its middle, and the neighbours' column and row that it is nearer to.
        east, south = from_x + at.ray_x * depth, from_y + at.ray_y * depth
        side = 2 * (east > 0)
        end = 2 * (south > 0)
        gap_x, gap_y = 0.5 - abs(east), 0.5 - abs(south)
        to_side = gap_x if steps >> (3 + side) & 1 else 1.0
        to_end = gap_y if steps >> (3 * end + 1) & 1 else 1.0
        to_corner = max(gap_x, gap_y) if steps >> (3 * end + side) & 1 else 1.0
        gap = min(to_side, to_end, to_corner)
        # The rim is solid, with a soft edge, and a faint glow of its colour reaches the middle.
        solid = min(1.0, 2.5 - gap * (2.0 / _RIM))
        faint = min(0.3, 0.3 - 0.6 * gap)
        share = int32(256 * max(0.0, solid, faint))
        frame[uint64(row), uint64(at.column)] = (
            scaled(rim, share) + scaled(top, int32(256 - share)) + at.fog_colour
        )
