"""One ray for each column of the picture: what it meets, and how that is lit.

x counts columns of tiles and y rows; an angle of 0 faces right on the map, and angles grow clockwise.
Walls are one tile high.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.ui.first_person.atlas import COARSEST, PAGE, PAGES, SIDE, STRIDE, Texels

Floats: TypeAlias = NDArray[np.float32]
Ints: TypeAlias = NDArray[np.int32]
Faces: TypeAlias = NDArray[np.uint16]

SIGHT = 30.0
"""The distance at which fog hides everything."""
MAX_FENCES = 24
FENCE = PAGES
"""Added to a face's page when rays go on past it."""

# A cell: bits 0 to 7 say which neighbours cast shade, then come the floor's page and the nearest lamp's
# place, in half tiles from LAMP_ORIGIN tiles before the cell's corner.
SHADE_CORNERS = 4
FLOOR_SHIFT = 8
LAMP_X_SHIFT = 16
LAMP_Y_SHIFT = 20
LAMP_ORIGIN = 3.0
LAMP_REACH = 1.45
SHADE_REACH = 0.34

DEPTH, TOP, BOTTOM, RAY_X, RAY_Y, COLUMN, MIST, BLUR_X, BLUR_Y, SKY_SLOPE, WALL_STEP = range(11)
WALL_TEXEL, WALL_LAST, SKY_TEXEL, FENCES = range(4)
GAIN, VEIL = range(2)


class Viewpoint(NamedTuple):
    x: float
    y: float
    angle: float
    eye: float
    """Height above the floor, between 0 and 1."""
    focal: float
    """Pixels that one tile covers at a distance of one tile."""
    horizon: float


class World(NamedTuple):
    """The tiles round the viewpoint, further than SIGHT each way. `faces[y, x, direction]` is a page or 0."""

    faces: Faces
    cells: Ints
    texels: Texels
    sky: Texels
    """A cylinder: all the way round, and from the horizon (the last row) up to 45 degrees."""
    light: Floats
    """Red, green and blue gains: rows 0 to 3 for walls met going that way, 4 for floors, 5 for lamps."""
    haze: float
    gloss: float


FLOOR_LIGHT = 4
LAMP_LIGHT = 5


class Columns(NamedTuple):
    """What the rays found, indexed [one of the constants above, column]."""

    real: Floats
    pairs: Floats
    """`real` for the farther of each two columns, which is the one that shows more floor."""
    whole: Ints
    tints: NDArray[np.uint8]
    """Four bytes a column, as in a pixel: what multiplies the wall's colour (128 is one), and what adds."""
    fence_depth: Floats
    fence_texel: Ints


def columns(width: int) -> Columns:
    return Columns(
        np.zeros((11, width), np.float32),
        np.zeros((MIST + 1, (width + 1) // 2), np.float32),
        np.zeros((4, width), np.int32),
        np.zeros((2, 4 * width), np.uint8),
        np.zeros((width, MAX_FENCES), np.float32),
        np.zeros((width, MAX_FENCES), np.int32),
    )


@kernel
def fog_at(distance: float, haze: float) -> float:
    """The share of a colour that fog replaces."""
    return 1.0 - math.exp(-haze * distance) * max(0.0, 1.0 - (distance / SIGHT) ** 4)


@kernel
def texels_across(pixels: float) -> int:
    """The size of the largest copy of a texture whose texels are about a pixel or more."""
    size = SIDE
    while size > 1 and size > 1.2 * pixels:
        size >>= 1
    return size


@kernel(allocates=False)
def cast(world: World, viewpoint: Viewpoint, found: Columns) -> None:
    real = found.real
    whole = found.whole
    faces = world.faces
    light = world.light
    sky = world.sky
    width = real.shape[1]
    ahead_x, ahead_y = math.cos(viewpoint.angle), math.sin(viewpoint.angle)
    for column in range(width):
        aside = (column + 0.5 - width / 2) / viewpoint.focal
        ray_x, ray_y = ahead_x - ahead_y * aside, ahead_y + ahead_x * aside
        x, y = int(viewpoint.x), int(viewpoint.y)
        pace_x, pace_y = 1.0 / max(abs(ray_x), 1e-9), 1.0 / max(abs(ray_y), 1e-9)
        next_x = (x + 1 - viewpoint.x if ray_x > 0 else viewpoint.x - x) * pace_x
        next_y = (y + 1 - viewpoint.y if ray_y > 0 else viewpoint.y - y) * pace_y
        stretch = math.sqrt(1.0 + aside * aside)
        fences = 0
        while True:
            if next_x < next_y:
                depth = next_x
                way = RIGHT if ray_x > 0 else LEFT
                pace = pace_x
            else:
                depth = next_y
                way = DOWN if ray_y > 0 else UP
                pace = pace_y
            face = int(faces[y, x, way])
            ends = 0 < face < FENCE or depth * stretch > SIGHT
            if face or ends:
                depth = max(depth, 0.02)
                inside_x, inside_y = viewpoint.x + ray_x * depth - x, viewpoint.y + ray_y * depth - y
                along = inside_y if way & 1 else inside_x
                u = along if way in (UP, RIGHT) else 1.0 - along
                across = texels_across(viewpoint.focal / (depth * pace))
                texel = face % FENCE * PAGE + 2 * (SIDE - across) + max(0, min(int(u * across), across - 1))
                if ends:
                    break
                if fences < MAX_FENCES:
                    found.fence_depth[column, fences], found.fence_texel[column, fences] = depth, texel
                    fences += 1
            if way & 1:
                x, next_x = x + (1 if ray_x > 0 else -1), next_x + pace_x
            else:
                y, next_y = y + (1 if ray_y > 0 else -1), next_y + pace_y

        height = viewpoint.focal / depth
        real[DEPTH, column], real[RAY_X, column], real[RAY_Y, column] = depth, ray_x, ray_y
        real[BOTTOM, column] = viewpoint.horizon + viewpoint.eye * height
        real[TOP, column] = viewpoint.horizon + (viewpoint.eye - 1.0) * height
        rows = texels_across(height)
        real[WALL_STEP, column] = rows / height
        whole[WALL_TEXEL, column], whole[WALL_LAST, column] = texel + 2 * (SIDE - rows) * STRIDE, rows - 1
        real[BLUR_X, column] = max(-math.log2(pace_x), -COARSEST)
        real[BLUR_Y, column] = max(-math.log2(pace_y), -COARSEST)
        real[SKY_SLOPE, column] = sky.shape[0] / (viewpoint.focal * stretch)
        turns = (viewpoint.angle + math.atan(aside)) / math.tau
        bearing = min(int((turns - math.floor(turns)) * sky.shape[1]), sky.shape[1] - 1)
        mist = sky[sky.shape[0] - 1, bearing]
        whole[SKY_TEXEL, column], whole[FENCES, column] = bearing, fences
        real[COLUMN, column], real[MIST, column] = column, mist & 0xFFFFFF
        if column % 2 == 0 or depth > real[DEPTH, column - 1]:
            for index in range(MIST + 1):
                found.pairs[index, column // 2] = real[index, column]

        cell = world.cells[y, x]
        before, after = (UP, DOWN) if way & 1 else (LEFT, RIGHT)
        gap = min(along if cell >> before & 1 else 1.0, 1.0 - along if cell >> after & 1 else 1.0)
        shade = 1.0 - 0.4 * max(0.0, 1.0 - gap / SHADE_REACH) ** 2
        lamp_x = (cell >> LAMP_X_SHIFT & 15) / 2 - LAMP_ORIGIN - inside_x
        lamp_y = (cell >> LAMP_Y_SHIFT & 15) / 2 - LAMP_ORIGIN - inside_y
        glow = 0.6 * max(0.0, 1.0 - (lamp_x**2 + lamp_y**2) / LAMP_REACH**2) ** 2
        fog = fog_at(depth * stretch, world.haze)
        for channel in range(3):
            gain = light[way, channel] + glow * light[LAMP_LIGHT, channel]
            byte = 4 * column + 2 - channel
            found.tints[GAIN, byte] = int(128 * gain * shade * (1.0 - fog) + 0.5)
            found.tints[VEIL, byte] = int(fog * (mist >> (16 - 8 * channel) & 255) + 0.5)
