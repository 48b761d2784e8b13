"""Casting one ray for each column of the picture, to find the wall that it meets and how that is lit.

This is grid raycasting, as in Wolfenstein 3D. x counts columns of tiles and y rows. An angle of 0 faces
right on the map, and angles grow clockwise. Walls are upright and one tile high, and the camera never
tilts, so a column of pixels sees one wall at one depth. The ray of a column is

    aside = (column + 0.5 - width / 2) / focal
    ray   = ahead + aside * right,   where ahead = (cos angle, sin angle), right = (-sin angle, cos angle)

The point `viewpoint + depth * ray` lies `depth` tiles in front of the camera's plane. Its true distance,
which fog uses, is `depth * ray_length`. Projection uses the depth, which keeps straight walls straight:

    row of a point at height z = horizon + (eye - z) * focal / depth

A ray is followed from tile to tile by the digital differential analyser (DDA) of Amanatides and Woo.
`next_x` and `next_y` are the depths at which it next crosses a grid line of constant x or y. Such
crossings come `delta_x = 1 / |ray_x|` and `delta_y = 1 / |ray_y|` apart, and each step takes the nearer.

Nothing is painted here. The results go into `Columns`, which `paint` then reads row by row.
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
MIN_DEPTH = 0.02
"""A nearer wall is drawn as if it were this far, so that its height stays finite."""
MAX_FENCES = 24
"""The most that one column shows."""
FENCE = PAGES
"""Added to a face's page to make it a fence, which rays go on past."""

# The bits of a cell, which describes a tile's floor:
#    0 to 3   whether a wall casts shade from each direction
#    4 to 7   whether one does from each corner: up left, up right, down left, down right
#    8 to 15  the floor's page
#   16 to 23  the x and y of a nearby lamp, in half tiles from LAMP_ORIGIN tiles before the cell's corner
SHADE_CORNERS = 4
FLOOR_SHIFT = 8
FLOOR_MASK = 255
LAMP_X_SHIFT = 16
LAMP_Y_SHIFT = 20
LAMP_MASK = 15
LAMP_ORIGIN = 3.0
LAMP_REACH = 1.45
SHADE_REACH = 0.34

# The rows of `World.light` that follow the four for walls.
FLOOR_LIGHT = 4
LAMP_LIGHT = 5

# The rows of `Columns.floats`. `Columns.pairs` has those up to FOG_COLOUR.
DEPTH = 0
TOP = 1  # The rows of the picture at which the wall begins and ends.
BOTTOM = 2
RAY_X = 3
RAY_Y = 4
COLUMN = 5  # The column's own number.
FOG_COLOUR = 6  # The sky's colour at the horizon, as 0xRRGGBB, which a float32 holds exactly.
BLUR_X = 7  # log2 |ray_x| and log2 |ray_y|, for choosing the floor's copy in the rip-map.
BLUR_Y = 8
SKY_STEP = 9  # Rows of the sky's texture, and of the wall's, for each row of the picture.
WALL_STEP = 10

# The rows of `Columns.ints`.
WALL_TEXEL = 0  # The index in the atlas of the wall's top texel.
WALL_LAST = 1  # The last row of the copy of the texture which that texel is in.
SKY_TEXEL = 2  # The column of the sky's texture.
FENCES = 3  # How many fences the ray passed.

# The rows of `Columns.tints`.
GAIN = 0  # What multiplies the wall's colour; 128 is one.
ADDED = 1  # What fog then adds.

_MOST_TEXELS_A_PIXEL = 1.2
_CORNER_SHADE = 0.4
_LAMP_ON_WALLS = 0.6


class Viewpoint(NamedTuple):
    """The camera, placed in the tiles of a `World` and measured in the pixels of the picture."""

    x: float
    y: float
    angle: float
    eye: float
    """Height above the floor, where a wall's top is at 1."""
    focal: float
    """Pixels that one tile covers at a distance of one tile."""
    horizon: float
    """The row of the picture that is level with the eye."""


class World(NamedTuple):
    """The tiles round the viewpoint, further than SIGHT each way, in the form that the kernels read."""

    faces: Faces
    """`faces[y, x, direction]` is the page of the wall met on leaving a tile that way, or 0 for none."""
    cells: Ints
    """Each tile's floor, in the bits that are listed above."""
    texels: Texels
    """The atlas."""
    sky: Texels
    """A cylinder: all the way round, and from the horizon (the last row) up to 45 degrees."""
    light: Floats
    """Red, green and blue gains: rows 0 to 3 for walls met going that way, 4 for floors, 5 for lamps."""
    haze: float
    """The density of fog, for each tile of distance."""
    gloss: float
    """How strongly the floor reflects the walls, from 0 to 1."""


class Columns(NamedTuple):
    """What the rays found. The first four arrays are indexed [one of the constants above, column]."""

    floats: Floats
    pairs: Floats
    """`floats` for the farther of each two columns, which is the one that shows more floor."""
    ints: Ints
    tints: NDArray[np.uint8]
    """Four bytes for each column, in the order of a pixel's."""
    fence_depth: Floats
    """Indexed [column, fence], nearest first, as is `fence_texel`."""
    fence_texel: Ints


def new_columns(width: int) -> Columns:
    """Return empty `Columns` for a picture of this width."""
    return Columns(
        floats=np.zeros((WALL_STEP + 1, width), np.float32),
        pairs=np.zeros((FOG_COLOUR + 1, (width + 1) // 2), np.float32),
        ints=np.zeros((FENCES + 1, width), np.int32),
        tints=np.zeros((ADDED + 1, 4 * width), np.uint8),
        fence_depth=np.zeros((width, MAX_FENCES), np.float32),
        fence_texel=np.zeros((width, MAX_FENCES), np.int32),
    )


@kernel
def fog_at(distance: float, haze: float) -> float:
    """Return the share of a colour that fog replaces. It is exponential fog, made to reach 1 at SIGHT."""
    return 1.0 - math.exp(-haze * distance) * max(0.0, 1.0 - (distance / SIGHT) ** 4)


@kernel
def texels_across(pixels: float) -> int:
    """Return the size of the largest copy of a texture that has about a texel a pixel, or fewer."""
    size = SIDE
    while size > 1 and size > _MOST_TEXELS_A_PIXEL * pixels:
        size >>= 1
    return size


@kernel(allocates=False)
def cast(world: World, viewpoint: Viewpoint, columns: Columns) -> None:
    """Cast the ray of every column, and fill `columns` with what they meet."""
    floats = columns.floats
    ints = columns.ints
    faces = world.faces
    sky = world.sky
    width = floats.shape[1]
    ahead_x, ahead_y = math.cos(viewpoint.angle), math.sin(viewpoint.angle)
    for column in range(width):
        aside = (column + 0.5 - width / 2) / viewpoint.focal
        ray_x, ray_y = ahead_x - ahead_y * aside, ahead_y + ahead_x * aside
        ray_length = math.sqrt(1.0 + aside * aside)

        # Step from tile to tile until a wall or the limit of sight, and note the fences on the way.
        x, y = int(viewpoint.x), int(viewpoint.y)
        delta_x, delta_y = 1.0 / max(abs(ray_x), 1e-9), 1.0 / max(abs(ray_y), 1e-9)
        next_x = (x + 1 - viewpoint.x if ray_x > 0 else viewpoint.x - x) * delta_x
        next_y = (y + 1 - viewpoint.y if ray_y > 0 else viewpoint.y - y) * delta_y
        fences = 0
        while True:
            sideways = next_x < next_y
            if sideways:
                depth = next_x
                direction = RIGHT if ray_x > 0 else LEFT
                delta = delta_x
            else:
                depth = next_y
                direction = DOWN if ray_y > 0 else UP
                delta = delta_y
            face = int(faces[y, x, direction])
            ends = 0 < face < FENCE or depth * ray_length > SIGHT
            if face or ends:
                depth = max(depth, MIN_DEPTH)
                inside_x, inside_y = viewpoint.x + ray_x * depth - x, viewpoint.y + ray_y * depth - y
                along = inside_y if sideways else inside_x
                # u runs from the viewer's left. A face that is seen at a slant covers fewer pixels.
                u = along if direction in (UP, RIGHT) else 1.0 - along
                across = texels_across(viewpoint.focal / (depth * delta))
                page = face % FENCE
                texel = page * PAGE + 2 * (SIDE - across) + max(0, min(int(u * across), across - 1))
                if ends:
                    break
                if fences < MAX_FENCES:
                    columns.fence_depth[column, fences] = depth
                    columns.fence_texel[column, fences] = texel
                    fences += 1
            if sideways:
                x += 1 if ray_x > 0 else -1
                next_x += delta_x
            else:
                y += 1 if ray_y > 0 else -1
                next_y += delta_y
        ints[FENCES, column] = fences

        # The wall.
        height = viewpoint.focal / depth
        rows = texels_across(height)
        floats[DEPTH, column] = depth
        floats[TOP, column] = viewpoint.horizon + (viewpoint.eye - 1.0) * height
        floats[BOTTOM, column] = viewpoint.horizon + viewpoint.eye * height
        floats[WALL_STEP, column] = rows / height
        ints[WALL_TEXEL, column] = texel + 2 * (SIDE - rows) * STRIDE
        ints[WALL_LAST, column] = rows - 1

        # The sky.
        turns = (viewpoint.angle + math.atan(aside)) / math.tau
        bearing = min(int((turns - math.floor(turns)) * sky.shape[1]), sky.shape[1] - 1)
        fog_colour = sky[sky.shape[0] - 1, bearing]
        ints[SKY_TEXEL, column] = bearing
        floats[SKY_STEP, column] = sky.shape[0] / (viewpoint.focal * ray_length)
        floats[FOG_COLOUR, column] = fog_colour & 0xFFFFFF

        # The floor.
        floats[RAY_X, column], floats[RAY_Y, column] = ray_x, ray_y
        floats[BLUR_X, column] = max(-math.log2(delta_x), -COARSEST)
        floats[BLUR_Y, column] = max(-math.log2(delta_y), -COARSEST)
        floats[COLUMN, column] = column
        if column % 2 == 0 or depth > floats[DEPTH, column - 1]:
            for index in range(FOG_COLOUR + 1):
                columns.pairs[index, column // 2] = floats[index, column]

        # The wall's light.
        cell = world.cells[y, x]
        shade = _corner_shade(cell, sideways, along)
        glow = _lamp_glow(cell, inside_x, inside_y)
        fog = fog_at(depth * ray_length, world.haze)
        for channel in range(3):
            gain = world.light[direction, channel] + glow * world.light[LAMP_LIGHT, channel]
            # A pixel's bytes are blue, green, red and alpha.
            byte = 4 * column + 2 - channel
            columns.tints[GAIN, byte] = int(128 * gain * shade * (1.0 - fog) + 0.5)
            columns.tints[ADDED, byte] = int(fog * (fog_colour >> (16 - 8 * channel) & 255) + 0.5)


@kernel
def _corner_shade(cell: int, sideways: bool, along: float) -> float:
    """Return the share of light that is left on a wall, which darkens towards an inner corner."""
    before, after = (UP, DOWN) if sideways else (LEFT, RIGHT)
    gap_before = along if cell >> before & 1 else 1.0
    gap_after = 1.0 - along if cell >> after & 1 else 1.0
    return 1.0 - _CORNER_SHADE * max(0.0, 1.0 - min(gap_before, gap_after) / SHADE_REACH) ** 2


@kernel
def _lamp_glow(cell: int, inside_x: float, inside_y: float) -> float:
    """Return the strength of the cell's lamp on a wall, at a place inside the cell."""
    lamp_x = (cell >> LAMP_X_SHIFT & LAMP_MASK) / 2 - LAMP_ORIGIN - inside_x
    lamp_y = (cell >> LAMP_Y_SHIFT & LAMP_MASK) / 2 - LAMP_ORIGIN - inside_y
    return _LAMP_ON_WALLS * max(0.0, 1.0 - (lamp_x**2 + lamp_y**2) / LAMP_REACH**2) ** 2
