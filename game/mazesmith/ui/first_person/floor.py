"""The floor: its texture, shade at the foot of walls, pools of lamplight, and reflections."""

import math

from numpy import float32, int32, uint8, uint32, uint64

from mazesmith.jit import inlined, kernel
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import COARSEST, PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Ints, Viewpoint, World, fog_at
from mazesmith.ui.first_person.stretches import (
    ADDED,
    CELL,
    GAIN,
    HALF,
    INDEX,
    MIRROR,
    ONE,
    TILE,
    ZERO,
    RowScratch,
    fetch,
    scaled,
    tint,
    unit,
)

SOFT_FLOOR_WITHIN = 1.8
"""Nearer than this many tiles, only every other row is sampled."""


@kernel(allocates=False)
def light_floor(
    world: World,
    viewpoint: Viewpoint,
    found: Columns,
    work: RowScratch,
    cells: Ints,
    pixels: Texels,
    y: int,
    first: uint64,
    last: uint64,
) -> None:
    """Texture, light, fog and reflection change slowly, so a square of four pixels shares them."""
    real = found.pairs
    words = work.words
    span = int32(world.cells.shape[1])
    width = int32(found.real.shape[1])
    depth = _floor_depth(viewpoint, y)
    centre = float32(y + 0.5)
    from_x, from_y = float32(viewpoint.x), float32(viewpoint.y)
    first = first >> uint64(1)
    last = (last + uint64(1)) >> uint64(1)
    for x in range(first, last):
        # Not past the wall, behind which the world may end.
        reach = depth if depth < real[rays.DEPTH, x] else real[rays.DEPTH, x] - float32(0.001)
        at_x = uint32(int32((from_x + real[rays.RAY_X, x] * reach) * float32(SIDE)))
        at_y = uint32(int32((from_y + real[rays.RAY_Y, x] * reach) * float32(SIDE)))
        words[TILE, x] = (at_y >> COARSEST) * span + (at_x >> COARSEST)
        words[INDEX, x] = (at_y & 255) << 8 | at_x & 255
        mirrored = int32(real[rays.BOTTOM, x] + real[rays.BOTTOM, x] - centre)
        words[MIRROR, x] = max(min(mirrored, int32(y - 2)), int32(0)) * width + int32(real[rays.COLUMN, x])
    for x in range(first, last):
        words[TILE, x], words[MIRROR, x] = cells[words[TILE, x]], pixels[words[MIRROR, x]]

    fog = fog_at(float(depth), world.haze)
    clear = float32(255 * (1.0 - fog))
    veil = int32(256 * fog)
    day = _colour(world.light, rays.FLOOR_LIGHT)
    lamp = _colour(world.light, rays.LAMP_LIGHT)
    gloss = float32(world.gloss if y > 1 else 0.0) * clear
    for x in range(first, last):
        cell = int32(words[TILE, x])
        inside = words[INDEX, x]
        inside_x = float32(int32(inside & 255)) * float32(1 / SIDE)
        inside_y = float32(int32(inside >> 8)) * float32(1 / SIDE)
        shade = _shade(cell, inside_x, inside_y) * clear
        glow = shade * _glow(cell, inside_x, inside_y)
        words[INDEX, x] = scaled(day, int32(shade)) + scaled(lamp, int32(glow))
        bottom = real[rays.BOTTOM, x]
        shine = unit(ONE - (centre - bottom) / (bottom - real[rays.TOP, x]))
        mist = scaled(uint32(int32(real[rays.MIST, x])), veil)
        words[MIRROR, x] = scaled(words[MIRROR, x], int32(shine * shine * gloss)) + mist
    for source, target in ((TILE, CELL), (INDEX, GAIN), (MIRROR, ADDED)):
        for x in range(first, last):
            work.doubles[target, x] = uint64(words[source, x]) << uint64(32) | uint64(words[source, x])


@kernel(allocates=False)
def paint_floor(
    texels: Texels,
    viewpoint: Viewpoint,
    found: Columns,
    work: RowScratch,
    row: Texels,
    y: int,
    first: uint64,
    last: uint64,
) -> None:
    real = found.real
    words = work.words
    parts = work.parts
    depth = _floor_depth(viewpoint, y)
    # How many times to halve the texture: for the step to the next column, and for that to the next row.
    finest = int32(max(0.0, min(math.log2(SIDE * depth / viewpoint.focal) + 0.75, COARSEST)))
    rows_apart = 2 if depth < SOFT_FLOOR_WITHIN else 1
    blur = float32(math.log2(rows_apart * SIDE * depth / (y + 0.5 - viewpoint.horizon)) + 0.25)
    from_x = float32(viewpoint.x * SIDE)
    from_y = float32(viewpoint.y * SIDE)
    reach = depth * float32(SIDE)
    for x in range(first, last):
        at_x, at_y = int32(from_x + real[rays.RAY_X, x] * reach), int32(from_y + real[rays.RAY_Y, x] * reach)
        u = _shrunk(at_x, max(int32(blur + real[rays.BLUR_X, x]), finest))
        v = _shrunk(at_y, max(int32(blur + real[rays.BLUR_Y, x]), finest))
        words[INDEX, x] = (words[CELL, x] >> rays.FLOOR_SHIFT & 255) * PAGE + v * STRIDE + u
    fetch(texels, words[INDEX], row, first, last)
    tint(row.view(uint8), parts[GAIN], parts[ADDED], first, last)


@kernel
def _floor_depth(viewpoint: Viewpoint, y: int) -> float32:
    return float32(min(viewpoint.eye * viewpoint.focal / (y + 0.5 - viewpoint.horizon), rays.SIGHT))


@kernel(allocates=False)
def _colour(light: Floats, row: int) -> uint32:
    """A byte for each channel, in which 128 is a gain of one."""
    return uint32(
        int(light[row, 0] * 127.9) << 16 | int(light[row, 1] * 127.9) << 8 | int(light[row, 2] * 127.9)
    )


@kernel
def _shrunk(place: int32, halvings: int32) -> uint32:
    """Where a texel is in the copy of its texture that was halved so many times."""
    return uint32(2 * SIDE - 1 - ((2 * SIDE - 1 - (place & 255)) >> (min(halvings, int32(COARSEST)) & 15)))


@inlined
def _shade(cell: int32, x: float32, y: float32) -> float32:
    """Floor is darker near the foot of a wall."""
    steep = float32(1 / rays.SHADE_REACH)
    left, right = unit(ONE - x * steep), unit(ONE - (ONE - x) * steep)
    up, down = unit(ONE - y * steep), unit(ONE - (ONE - y) * steep)
    across = left * _bit(cell, LEFT) + right * _bit(cell, RIGHT)
    along = up * _bit(cell, UP) + down * _bit(cell, DOWN)
    corner = up * (left * _bit(cell, rays.SHADE_CORNERS) + right * _bit(cell, rays.SHADE_CORNERS + 1))
    corner += down * (left * _bit(cell, rays.SHADE_CORNERS + 2) + right * _bit(cell, rays.SHADE_CORNERS + 3))
    return (ONE - HALF * across * across) * (ONE - HALF * (along * along + corner * corner))


@kernel
def _bit(cell: int32, place: int) -> float32:
    return ONE if cell >> place & 1 else ZERO


@kernel
def _glow(cell: int32, x: float32, y: float32) -> float32:
    x += float32(rays.LAMP_ORIGIN) - float32(int32(cell >> rays.LAMP_X_SHIFT & 15)) * HALF
    y += float32(rays.LAMP_ORIGIN) - float32(int32(cell >> rays.LAMP_Y_SHIFT & 15)) * HALF
    near = unit(ONE - (x * x + y * y) * float32(1 / rays.LAMP_REACH**2))
    return near * near
