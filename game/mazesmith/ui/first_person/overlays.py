"""Blending fences, and then sprites, over the painted walls and floor.

Each kind is painted from far to near (the painter's algorithm), with premultiplied alpha:

    pixel = texel + (1 - alpha) * pixel

A fence is a low, see-through face that a ray passed. A sprite is a billboard: a flat picture that always
faces the camera. With `away` as its offset from the viewpoint, and `ahead` and `right` as in `rays`,

    depth  = away . ahead
    scale  = focal / depth                        pixels for each tile
    centre = (width / 2 + (away . right) * scale,  horizon + (eye - lift) * scale)

The walls' depths, one for each column, serve as the depth buffer.
"""

import math

from numpy import int32, uint16, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Viewpoint, World, fog_at, texels_across
from mazesmith.ui.first_person.spans import RowScratch, scaled

FENCE_HEIGHT = 0.24
NEAREST = 0.2
"""A nearer sprite is not drawn, and one within twice this depth fades out."""

# How `paint_sprites` uses the rows of its scratch space.
_U = 0  # The column of the sprite's page.
_SEEN_TO = 1  # The row of the picture at which the sprite ends, or a wall hides it.
_TEXEL = 2  # The texel, and later the blended pixel.
_FRONT = 3  # The two terms of the blend.
_BEHIND = 4

X, Y, LIFT, WIDTH, HEIGHT, PICTURE, OPACITY, FOGGED = range(8)
"""The columns of a table of sprites. They are the fields of `renderer.Sprite`."""


@kernel(allocates=False)
def paint_fences(world: World, viewpoint: Viewpoint, columns: Columns, frame: Texels) -> None:
    """Blend in the fences that each column's ray passed."""
    for x in range(frame.shape[1]):
        for fence in range(columns.ints[rays.FENCES, x] - 1, -1, -1):
            depth = float(columns.fence_depth[x, fence])
            height = FENCE_HEIGHT * viewpoint.focal / depth
            top = viewpoint.horizon + viewpoint.eye * viewpoint.focal / depth - height
            rows = texels_across(height)
            clear = int32(256 * (1.0 - fog_at(depth, world.haze)))
            start = columns.fence_texel[x, fence] + 2 * (SIDE - rows) * STRIDE
            step = rows / height
            for y in range(max(0, int(top + 0.5)), min(frame.shape[0], int(top + height + 0.5))):
                v = min(int((y + 0.5 - top) * step), rows - 1)
                texel = scaled(world.texels[uint64(start + v * STRIDE)], clear)
                behind = scaled(frame[uint64(y), uint64(x)], int32(255 - (texel >> 24)))
                frame[uint64(y), uint64(x)] = texel + behind


@kernel(allocates=False)
def paint_sprites(
    world: World, viewpoint: Viewpoint, columns: Columns, sprites: Floats, scratch: RowScratch, frame: Texels
) -> None:
    """Blend in sprites, which must come farthest first. A nearer wall hides all but what rises above it."""
    texels = world.texels
    floats = columns.floats
    words = scratch.words
    octets = scratch.octets
    ahead_x, ahead_y = math.cos(viewpoint.angle), math.sin(viewpoint.angle)
    for index in range(len(sprites)):
        away_x, away_y = sprites[index, X] - viewpoint.x, sprites[index, Y] - viewpoint.y
        depth = away_x * ahead_x + away_y * ahead_y
        if depth < NEAREST:
            continue
        scale = viewpoint.focal / depth
        wide = sprites[index, WIDTH] * scale
        tall = abs(sprites[index, HEIGHT]) * scale
        left = frame.shape[1] / 2 + (away_y * ahead_x - away_x * ahead_y) * scale - wide / 2
        top = viewpoint.horizon + (viewpoint.eye - sprites[index, LIFT]) * scale - tall / 2
        across, down = texels_across(wide), texels_across(tall)

        # Find the columns in which some of it shows, and how far down.
        first = frame.shape[1]
        last = 0
        lowest = 0.0
        for x in range(max(0, int(left + 0.5)), min(frame.shape[1], int(left + wide + 0.5))):
            seen_to = top + tall if depth < floats[rays.DEPTH, x] else min(top + tall, floats[rays.TOP, x])
            words[_U, x] = 2 * (SIDE - across) + min(int((x + 0.5 - left) / wide * across), across - 1)
            words[_SEEN_TO, x] = max(0, int(seen_to + 0.5))
            if seen_to > top:
                first = min(first, x)
                last = x + 1
                lowest = max(lowest, seen_to)

        fog = fog_at(math.hypot(away_x, away_y), world.haze) * sprites[index, FOGGED]
        near_fade = min(1.0, depth / NEAREST - 1.0)
        opacity = int32(256 * sprites[index, OPACITY] * near_fade * (1.0 - fog * fog))
        for y in range(max(0, int(top + 0.5)), min(frame.shape[0], int(lowest + 0.5))):
            v = min(int((y + 0.5 - top) / tall * down), down - 1)
            v = v if sprites[index, HEIGHT] > 0 else down - 1 - v
            start = int(sprites[index, PICTURE]) * PAGE + (2 * (SIDE - down) + v) * STRIDE
            row = uint64(y)
            for column in range(uint64(first), uint64(last)):
                words[_TEXEL, column] = texels[uint64(start + words[_U, column])]
            for column in range(uint64(first), uint64(last)):
                texel = scaled(words[_TEXEL, column], opacity if y < words[_SEEN_TO, column] else int32(0))
                words[_FRONT, column] = texel
                words[_BEHIND, column] = scaled(frame[row, column], int32(256 - (texel >> 24)))
            for byte in range(uint64(4 * first), uint64(4 * last)):
                octets[_TEXEL, byte] = min(uint16(octets[_FRONT, byte] + octets[_BEHIND, byte]), uint16(255))
            for column in range(uint64(first), uint64(last)):
                frame[row, column] = words[_TEXEL, column]
