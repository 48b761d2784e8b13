"""Painting the floor: its texture, shade at the foot of walls, pools of lamplight, and reflections.

This is floor casting. Solving the projection in `rays` for a height of 0 shows that all the floor in row y
of the picture lies at one depth, so a pixel's place on the map takes one multiplication for each axis:

    depth = eye * focal / (y + 0.5 - horizon)
    place = viewpoint + depth * ray

A pixel's colour is `texel * gain + added`. `light_floor` works out the last two, and `paint_floor` the rest:

    gain  = (1 - fog) * shade * (floor light + glow * lamp light)
    added = fog * fog colour + (1 - fog) * gloss * shine^2 * reflected pixel

The reflection is made in screen space. It is the pixel that lies as far above the wall's foot as this one
lies below it, which has already been painted. `shine` falls from 1 to 0 over the wall's height.
"""

import math

from numpy import float32, int32, uint8, uint32, uint64

from mazesmith.jit import inlined, kernel
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import COARSEST, PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Ints, Viewpoint, World, fog_at
from mazesmith.ui.first_person.spans import (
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
    saturate,
    scaled,
    tint,
)

INTERPOLATED_WITHIN = 1.8
"""Nearer than this many tiles, only every other row is sampled."""

_WITHIN_TILE = SIDE - 1
"""The mask that takes a place on the map, in texels, to a place within its tile."""
# Added to the number of halvings before it is rounded down. More is smoother, and less is sharper.
_COLUMN_BIAS = 0.75
_ROW_BIAS = 0.25


@kernel(allocates=False)
def light_floor(
    world: World,
    viewpoint: Viewpoint,
    columns: Columns,
    scratch: RowScratch,
    cells: Ints,
    pixels: Texels,
    y: int,
    first: uint64,
    last: uint64,
) -> None:
    """Work out the floor's cell, gain and added colour along a span, into those rows of `scratch`.

    They change slowly, so a square of four pixels shares them: here x counts pairs of columns, and the
    caller uses the result for two rows. `cells` and `pixels` are the world's cells and the frame, flattened.
    """
    pairs = columns.pairs
    words = scratch.words
    world_width = int32(world.cells.shape[1])
    width = int32(columns.floats.shape[1])
    depth = _floor_depth(viewpoint, y)
    centre = float32(y + 0.5)
    from_x, from_y = float32(viewpoint.x), float32(viewpoint.y)
    first = first >> uint64(1)
    last = (last + uint64(1)) >> uint64(1)

    # Find each pair's tile, its place within that tile (as two bytes), and the pixel that it reflects.
    for x in range(first, last):
        # Not past the wall, behind which the world may end.
        reach = depth if depth < pairs[rays.DEPTH, x] else pairs[rays.DEPTH, x] - float32(0.001)
        at_x = uint32(int32((from_x + pairs[rays.RAY_X, x] * reach) * float32(SIDE)))
        at_y = uint32(int32((from_y + pairs[rays.RAY_Y, x] * reach) * float32(SIDE)))
        words[TILE, x] = (at_y >> COARSEST) * world_width + (at_x >> COARSEST)
        words[INDEX, x] = (at_y & _WITHIN_TILE) << 8 | at_x & _WITHIN_TILE
        mirrored = int32(pairs[rays.BOTTOM, x] + pairs[rays.BOTTOM, x] - centre)
        painted_row = max(min(mirrored, int32(y - 2)), int32(0))
        words[MIRROR, x] = painted_row * width + int32(pairs[rays.COLUMN, x])

    # Replace the two indices with the cell and the pixel that they point to.
    for x in range(first, last):
        words[TILE, x], words[MIRROR, x] = cells[words[TILE, x]], pixels[words[MIRROR, x]]

    # Replace the place with the gain, and the reflected pixel with the added colour.
    fog = fog_at(float(depth), world.haze)
    clear = float32(255 * (1.0 - fog))
    fog_weight = int32(256 * fog)
    daylight = _colour(world.light, rays.FLOOR_LIGHT)
    lamp = _colour(world.light, rays.LAMP_LIGHT)
    gloss = float32(world.gloss if y > 1 else 0.0) * clear
    for x in range(first, last):
        cell = int32(words[TILE, x])
        inside = words[INDEX, x]
        inside_x = float32(int32(inside & 255)) * float32(1 / SIDE)
        inside_y = float32(int32(inside >> 8)) * float32(1 / SIDE)
        shade = _shade(cell, inside_x, inside_y) * clear
        glow = shade * _glow(cell, inside_x, inside_y)
        words[INDEX, x] = scaled(daylight, int32(shade)) + scaled(lamp, int32(glow))
        bottom = pairs[rays.BOTTOM, x]
        shine = saturate(ONE - (centre - bottom) / (bottom - pairs[rays.TOP, x]))
        fog_colour = scaled(uint32(int32(pairs[rays.FOG_COLOUR, x])), fog_weight)
        words[MIRROR, x] = scaled(words[MIRROR, x], int32(shine * shine * gloss)) + fog_colour

    # Write each result twice, once for each column of its pair.
    for source, target in ((TILE, CELL), (INDEX, GAIN), (MIRROR, ADDED)):
        for x in range(first, last):
            scratch.doubles[target, x] = uint64(words[source, x]) << uint64(32) | uint64(words[source, x])


@kernel(allocates=False)
def paint_floor(
    texels: Texels,
    viewpoint: Viewpoint,
    columns: Columns,
    scratch: RowScratch,
    row: Texels,
    y: int,
    first: uint64,
    last: uint64,
) -> None:
    """Texture a span of floor, with the cells and tints that `light_floor` has left in `scratch`."""
    floats = columns.floats
    words = scratch.words
    depth = _floor_depth(viewpoint, y)
    # Each axis of the texture is halved log2(texels to the next pixel) times. The next column is
    # SIDE * depth / focal texels away. The next row is SIDE * depth / (y + 0.5 - horizon) texels further
    # along the ray, so on each axis that is multiplied by the ray's component, whose log2 is BLUR_X or _Y.
    finest = int32(max(0.0, min(math.log2(SIDE * depth / viewpoint.focal) + _COLUMN_BIAS, COARSEST)))
    rows_apart = 2 if depth < INTERPOLATED_WITHIN else 1
    blur = float32(math.log2(rows_apart * SIDE * depth / (y + 0.5 - viewpoint.horizon)) + _ROW_BIAS)
    from_x = float32(viewpoint.x * SIDE)
    from_y = float32(viewpoint.y * SIDE)
    reach = depth * float32(SIDE)
    for x in range(first, last):
        at_x = int32(from_x + floats[rays.RAY_X, x] * reach)
        at_y = int32(from_y + floats[rays.RAY_Y, x] * reach)
        u = _shrunk(at_x, max(int32(blur + floats[rays.BLUR_X, x]), finest))
        v = _shrunk(at_y, max(int32(blur + floats[rays.BLUR_Y, x]), finest))
        page = words[CELL, x] >> rays.FLOOR_SHIFT & rays.FLOOR_MASK
        words[INDEX, x] = page * PAGE + v * STRIDE + u
    fetch(texels, words[INDEX], row, first, last)
    tint(row.view(uint8), scratch.octets[GAIN], scratch.octets[ADDED], first, last)


@kernel
def _floor_depth(viewpoint: Viewpoint, y: int) -> float32:
    return float32(min(viewpoint.eye * viewpoint.focal / (y + 0.5 - viewpoint.horizon), rays.SIGHT))


@kernel(allocates=False)
def _colour(light: Floats, row: int) -> uint32:
    """Return a row of `World.light` with a byte for each channel, in which 128 is a gain of one."""
    return uint32(
        int(light[row, 0] * 127.9) << 16 | int(light[row, 1] * 127.9) << 8 | int(light[row, 2] * 127.9)
    )


@kernel
def _shrunk(place: int32, halvings: int32) -> uint32:
    """Return where on its page a texel is, along one axis, in the copy that was halved so many times."""
    # The copies shrink towards the page's far edge, so halving a texture halves the distance to that edge.
    to_edge = 2 * SIDE - 1 - (place & _WITHIN_TILE)
    return uint32(2 * SIDE - 1 - (to_edge >> (min(halvings, int32(COARSEST)) & 15)))


@inlined
def _shade(cell: int32, x: float32, y: float32) -> float32:
    """Return the share of light that is left at a place in a cell: ambient occlusion by the walls nearby."""
    steep = float32(1 / rays.SHADE_REACH)
    left, right = saturate(ONE - x * steep), saturate(ONE - (ONE - x) * steep)
    up, down = saturate(ONE - y * steep), saturate(ONE - (ONE - y) * steep)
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
    """Return the strength of the cell's lamp at a place in it: (1 - (distance / LAMP_REACH)^2)^2."""
    x += float32(rays.LAMP_ORIGIN) - float32(int32(cell >> rays.LAMP_X_SHIFT & rays.LAMP_MASK)) * HALF
    y += float32(rays.LAMP_ORIGIN) - float32(int32(cell >> rays.LAMP_Y_SHIFT & rays.LAMP_MASK)) * HALF
    near = saturate(ONE - (x * x + y * y) * float32(1 / rays.LAMP_REACH**2))
    return near * near
