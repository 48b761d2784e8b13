"""What is blended over the painted walls and floor: fences, then sprites from far to near."""

import math

from numpy import int32, uint16, uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person.atlas import PAGE, SIDE, STRIDE, Texels
from mazesmith.ui.first_person.rays import Columns, Floats, Viewpoint, World, fog_at, texels_across
from mazesmith.ui.first_person.stretches import RowScratch, scaled

FENCE_HEIGHT = 0.24
NEAREST = 0.2
_ACROSS, _SEEN_TO, _TEXEL, _FRONT, _BEHIND = range(5)

X, Y, LIFT, WIDTH, HEIGHT, PICTURE, OPACITY, FOGGED = range(8)
"""A sprite's row. LIFT is its centre's height; a negative HEIGHT turns it over; FOGGED is 0 or 1."""


@kernel(allocates=False)
def paint_fences(world: World, viewpoint: Viewpoint, found: Columns, frame: Texels) -> None:
    for x in range(frame.shape[1]):
        for fence in range(found.whole[rays.FENCES, x] - 1, -1, -1):
            depth = float(found.fence_depth[x, fence])
            height = FENCE_HEIGHT * viewpoint.focal / depth
            top = viewpoint.horizon + viewpoint.eye * viewpoint.focal / depth - height
            rows = texels_across(height)
            clear = int32(256 * (1.0 - fog_at(depth, world.haze)))
            start = found.fence_texel[x, fence] + 2 * (SIDE - rows) * STRIDE
            step = rows / height
            for y in range(max(0, int(top + 0.5)), min(frame.shape[0], int(top + height + 0.5))):
                v = min(int((y + 0.5 - top) * step), rows - 1)
                texel = scaled(world.texels[uint64(start + v * STRIDE)], clear)
                behind = scaled(frame[uint64(y), uint64(x)], int32(255 - (texel >> 24)))
                frame[uint64(y), uint64(x)] = texel + behind


@kernel(allocates=False)
def paint_sprites(
    world: World, viewpoint: Viewpoint, found: Columns, sprites: Floats, work: RowScratch, frame: Texels
) -> None:
    """`sprites` come farthest first. A nearer wall hides a sprite, except for what rises above it."""
    texels = world.texels
    real = found.real
    words = work.words
    parts = work.parts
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
        first = frame.shape[1]
        last = 0
        lowest = 0.0
        for x in range(max(0, int(left + 0.5)), min(frame.shape[1], int(left + wide + 0.5))):
            seen_to = top + tall if depth < real[rays.DEPTH, x] else min(top + tall, real[rays.TOP, x])
            words[_ACROSS, x] = 2 * (SIDE - across) + min(int((x + 0.5 - left) / wide * across), across - 1)
            words[_SEEN_TO, x] = max(0, int(seen_to + 0.5))
            if seen_to > top:
                first = min(first, x)
                last = x + 1
                lowest = max(lowest, seen_to)

        fog = fog_at(math.hypot(away_x, away_y), world.haze) * sprites[index, FOGGED]
        opacity = int32(256 * sprites[index, OPACITY] * min(1.0, depth / NEAREST - 1.0) * (1.0 - fog * fog))
        for y in range(max(0, int(top + 0.5)), min(frame.shape[0], int(lowest + 0.5))):
            v = min(int((y + 0.5 - top) / tall * down), down - 1)
            v = v if sprites[index, HEIGHT] > 0 else down - 1 - v
            start = int(sprites[index, PICTURE]) * PAGE + (2 * (SIDE - down) + v) * STRIDE
            row = uint64(y)
            for column in range(uint64(first), uint64(last)):
                words[_TEXEL, column] = texels[uint64(start + words[_ACROSS, column])]
            for column in range(uint64(first), uint64(last)):
                texel = scaled(words[_TEXEL, column], opacity if y < words[_SEEN_TO, column] else int32(0))
                words[_FRONT, column] = texel
                words[_BEHIND, column] = scaled(frame[row, column], int32(256 - (texel >> 24)))
            for byte in range(uint64(4 * first), uint64(4 * last)):
                parts[_TEXEL, byte] = min(uint16(parts[_FRONT, byte] + parts[_BEHIND, byte]), uint16(255))
            for column in range(uint64(first), uint64(last)):
                frame[row, column] = words[_TEXEL, column]
