import numpy as np
import pytest

from mazesmith.ui.first_person import rays, relief
from mazesmith.ui.first_person.atlas import SIDE, Atlas

WIDTH, HEIGHT, SPAN = 48, 32, 70
SIDE_COLOUR = 0xFF0000


def marched(heights, viewpoint, column, row):
    """What the ray through a pixel meets first, found in small steps: nothing, a side, or a tile's top."""
    aside = (column + 0.5 - WIDTH / 2) / viewpoint.focal
    cos, sin, depth = np.cos(viewpoint.angle), np.sin(viewpoint.angle), np.arange(0.02, 14, 0.004)
    xs, ys = viewpoint.x + depth * (cos - sin * aside), viewpoint.y + depth * (sin + cos * aside)
    zs = viewpoint.eye - depth * (row + 0.5 - viewpoint.horizon) / viewpoint.focal
    under = heights[ys.astype(int), xs.astype(int)]
    hit = np.argmax(zs <= under)
    if zs[hit] > under[hit] or not under[hit]:
        return 0
    return int(ys[hit]) << 8 | int(xs[hit]) if zs[hit - 1] > under[hit] else SIDE_COLOUR


@pytest.mark.parametrize(("seed", "eye", "horizon"), [(0, 0.6, 16), (1, 2.0, 8), (2, 4.0, -6)])
def test_blocks_hide_one_another_as_a_marched_ray_finds(seed, eye, horizon):
    random, atlas = np.random.default_rng(seed), Atlas()
    page = atlas.put("red", np.full((SIDE, SIDE, 3), (255, 0, 0), np.uint8))
    heights = np.zeros((SPAN, SPAN), np.float32)
    heights[29:42, 29:42] = random.uniform(0.2, 1.6, (13, 13)) * (random.random((13, 13)) < 0.4)
    heights[34:37, 34:37] = 0
    names = (np.arange(SPAN)[:, None] << 8 | np.arange(SPAN)).astype(np.uint32)
    blocks = relief.Relief(heights, 0 * heights, np.full(heights.shape, page, np.int32), names, names, 0.0)
    faces, cells = np.zeros((SPAN, SPAN, 4), np.uint16), np.zeros((SPAN, SPAN), np.int32)
    world = rays.World(
        faces, cells, atlas.texels, np.zeros((8, 16), np.uint32), np.ones((6, 3), "f4"), 0.0, 0.0
    )
    viewpoint = rays.Viewpoint(35.4, 35.7, random.uniform(0, 6.3), eye, 30.0, float(horizon))
    columns, frame = rays.new_columns(WIDTH), np.zeros((HEIGHT, WIDTH), np.uint32)
    rays.cast(world, viewpoint, columns)
    for part in range(2):
        relief.paint_relief(world, viewpoint, blocks, columns, frame, part, 2)

    expected = np.array([[marched(heights, viewpoint, x, y) for x in range(WIDTH)] for y in range(HEIGHT)])
    red, green, blue = (frame.astype(int) >> shift & 255 for shift in (16, 8, 0))
    # Fog takes a little from each channel.
    tops = (red == 0) & (abs(green - (expected >> 8)) <= 2) & (abs(blue - (expected & 255)) <= 2)
    agrees = np.where(expected == SIDE_COLOUR, red > 150, tops)
    assert agrees.mean() > 0.985
    assert 0.1 < (expected > 0).mean() < 1 and (expected == SIDE_COLOUR).any()
