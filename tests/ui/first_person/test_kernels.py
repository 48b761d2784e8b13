from functools import partial

import numpy as np
import pytest

from mazesmith.ui.first_person import dial, enlarging, overlays, paint, rays, spans
from mazesmith.ui.first_person.atlas import PAGE, SIDE, STRIDE, Atlas
from mazesmith.ui.first_person.renderer import Sprite, sprite_table
from mazesmith.ui.first_person.scenery import neighbour_values
from tests.ui.first_person import reference

SKY = (40, 60, 120)
FINE, RED, BLUE = 4, 5, 6
LIGHT = np.array(
    [(1, 0.9, 0.8), (0.6, 0.7, 0.8), (0.8, 0.8, 0.8), (0.7, 1, 0.7), (0.9, 0.8, 1), (1, 0, 0)], "f4"
)


def smooth(page, u, v):
    """Smooth, so that its smaller copies look alike, yet telling of page, place and handedness."""
    return np.stack(
        np.broadcast_arrays(128 + 60 * np.sin(u * 2 * np.pi), 128 + 60 * np.sin(v * 2 * np.pi), 70.0 * page),
        -1,
    )


@pytest.fixture(scope="module")
def atlas():
    atlas, (v, u) = Atlas(), (np.mgrid[:SIDE, :SIDE] + 0.5) / SIDE
    for page in (1, 2, 3):
        atlas.put(page, smooth(page, u, v).astype(np.uint8))
    atlas.put(FINE, np.dstack([np.indices((SIDE, SIDE)).sum(0) % 2 * 200] * 3).astype(np.uint8))
    atlas.put(RED, np.full((SIDE, SIDE, 3), (255, 0, 0), np.uint8))
    atlas.put(BLUE, np.full((SIDE, SIDE, 3), (0, 0, 255), np.uint8))
    return atlas


def world_of(atlas, walls, wall_pages=1, floor_pages=3, haze=0.0, gloss=0.0):
    faces = (neighbour_values(walls) & ~walls).transpose(1, 2, 0) * wall_pages
    cells = np.full(walls.shape, floor_pages, np.int32) << rays.FLOOR_SHIFT
    sky = np.full((8, 16), SKY[0] << 16 | SKY[1] << 8 | SKY[2], np.uint32)
    return rays.World(np.ascontiguousarray(faces, np.uint16), cells, atlas.texels, sky, LIGHT, haze, gloss)


def room(side=9):
    return np.pad(np.zeros((side - 2, side - 2), bool), 1, constant_values=True)


def render(world, viewpoint, size, sprites=()):
    columns, scratch, frame = (
        rays.new_columns(size[0]),
        spans.new_scratch(size[0]),
        np.zeros(size[::-1], np.uint32),
    )
    rays.cast(world, viewpoint, columns)
    paint.paint(world, viewpoint, columns, scratch, frame, 0, 1)
    overlays.paint_fences(world, viewpoint, columns, frame)
    overlays.paint_sprites(world, viewpoint, columns, sprite_table(list(sprites)), scratch, frame)
    return np.dstack([frame >> shift & 255 for shift in (16, 8, 0)]).astype(int), columns


def scene(atlas, seed, focal, height):
    random = np.random.default_rng(seed)
    walls = room() | (random.random((9, 9)) < 0.25)
    walls[4, 4] = False
    world = world_of(atlas, walls, random.integers(1, 3, (9, 9, 4)), random.integers(2, 4, (9, 9)), haze=0.1)
    x, y, eye = random.uniform((4.25, 4.25, 0.3), (4.75, 4.75, 0.7)).tolist()
    return world, rays.Viewpoint(x, y, random.uniform(-7, 7), eye, focal, height / 2)


@pytest.mark.parametrize("seed", range(12))
def test_rays_stop_where_a_search_of_every_wall_does(atlas, seed):
    world, viewpoint = scene(atlas, seed, 15.0, 20)
    _, columns = render(world, viewpoint, (41, 20))
    for column in range(41):
        depth, _, page, _ = reference.nearest_face(
            world.faces, *viewpoint[:2], *reference.ray(viewpoint, 41, column)
        )
        assert columns.floats[rays.DEPTH, column] == pytest.approx(depth, rel=1e-5)
        assert columns.ints[rays.WALL_TEXEL, column] // PAGE == page


@pytest.mark.parametrize(
    ("seed", "size", "focal"),
    [(1, (101, 75), 80.0), (2, (96, 90), 80.0), (3, (40, 301), 700.0), (4, (33, 300), 900.0)],
)
def test_the_picture_is_the_plain_renderers(atlas, seed, size, focal):
    world, viewpoint = scene(atlas, seed, focal, size[1])
    error = abs(
        render(world, viewpoint, size)[0] - reference.picture(world, viewpoint, size, smooth, SKY)
    ).max(2)
    # Edges are smoothed, and distant texels are means.
    assert np.median(error) < 4
    assert (error < 16).mean() > 0.95


def test_each_smaller_copy_is_the_mean_of_the_texture(atlas):
    page = atlas.texels[PAGE : 2 * PAGE].reshape(-1, STRIDE) >> 16 & 255
    for rows, columns in ((128, 256), (256, 16), (8, 32), (1, 1)):
        mean = page[:SIDE, :SIDE].reshape(rows, SIDE // rows, columns, -1).mean((1, 3))
        copy = page[2 * (SIDE - rows) :, 2 * (SIDE - columns) :][:rows, :columns]
        assert abs(copy - mean).max() < 2


def test_fine_texture_does_not_shimmer_at_a_distance(atlas):
    world = world_of(atlas, room(13), FINE, FINE)
    frames = [
        render(world, rays.Viewpoint(1.5 + step / 97, 6.5, step / 301, 0.5, 200.0, 50.0), (64, 100))[0]
        for step in range(6)
    ]
    change = np.ptp(frames, axis=0).max(2)
    assert change[45:55].max() <= 2
    assert change[65:].max() <= 2
    assert frames[0][50, 32].tolist() == pytest.approx([70, 100, 70], abs=2)


def test_nothing_beyond_sight_shows_through_the_fog(atlas):
    world = world_of(atlas, room(80), haze=0.01)
    pixels, _ = render(world, rays.Viewpoint(40.0, 40.0, 0.0, 0.5, 300.0, 20.0), (33, 40))
    assert abs(pixels[:25] - SKY).max() <= 2


def test_floor_is_shaded_by_walls_lit_by_lamps_and_reflects(atlas):
    viewpoint, size = rays.Viewpoint(5.5, 4.5, 0.0, 0.5, 200.0, 50.0), (32, 140)
    world = world_of(atlas, room(), RED, FINE)
    plain = render(world, viewpoint, size)[0][:, 16]
    foot = 50 + 40 + 1
    assert render(world._replace(gloss=0.5), viewpoint, size)[0][foot, 16, 0] > plain[foot, 0] + 60
    world.cells[4, 7] |= 1 << reference.RIGHT
    shaded = render(world, viewpoint, size)[0][:, 16]
    assert shaded[foot, 0] < 0.75 * plain[foot, 0]
    assert shaded[110, 0] == plain[110, 0]
    world.cells[4, 7] |= 7 << rays.LAMP_X_SHIFT | 7 << rays.LAMP_Y_SHIFT
    assert (render(world, viewpoint, size)[0][100, 16] - shaded[100]).tolist() == pytest.approx(
        [100, 0, 0], abs=6
    )


def test_a_wall_hides_a_sprite_except_what_rises_above_it(atlas):
    walls = room()
    walls[4, 4] = True
    world, viewpoint = world_of(atlas, walls), rays.Viewpoint(1.5, 4.5, 0.0, 0.5, 50.0, 50.0)
    pixels, _ = render(world, viewpoint, (100, 100), [Sprite(6.5, 4.5, 2, 4, 4, RED)])
    red = (pixels > (240, -1, -1)).all(2)
    expected = np.zeros((100, 100), bool)
    expected[15:55, 30:70] = True
    expected[40:, 40:60] = False
    assert (red == expected).all()


def test_rays_go_on_past_a_fence(atlas):
    world, viewpoint = world_of(atlas, room()), rays.Viewpoint(1.5, 4.5, 0.0, 0.5, 100.0, 50.0)
    without = render(world, viewpoint, (9, 100))[0]
    world.faces[4, 3, reference.RIGHT] = rays.FENCE + BLUE
    fenced = render(world, viewpoint, (9, 100))[0]
    assert np.flatnonzero((fenced != without).any((1, 2))).tolist() == list(range(60, 70))
    assert fenced[65, 4].tolist() == pytest.approx([0, 0, 255], abs=2)


@pytest.mark.parametrize("size", [(200, 90), (97, 41), (20, 20)])
def test_two_halves_painted_at_once_are_the_whole(atlas, size):
    world, viewpoint = scene(atlas, 3, 80.0, size[1])
    world, columns = world._replace(gloss=0.3), rays.new_columns(size[0])
    rays.cast(world, viewpoint, columns)
    whole, halves = np.zeros((2, *size[::-1]), np.uint32)
    paint.paint(world, viewpoint, columns, spans.new_scratch(size[0]), whole, 0, 1)
    for part in (1, 0):
        paint.paint(world, viewpoint, columns, spans.new_scratch(size[0]), halves, part, 2)
    assert whole.all() and (halves == whole).all()


@pytest.mark.parametrize("size", [(26, 18), (39, 27), (20, 31), (52, 36), (13, 9)])
def test_enlarging_is_bilinear_to_the_nearest_quarter_of_a_pixel(size):
    source = np.random.default_rng(0).integers(256, size=(9, 13, 4), dtype=np.uint8)
    frame, plan = np.zeros(size[::-1], np.uint32), enlarging.plan_for((13, 9), size)
    for part in (1, 0):
        enlarging.enlarge(source.view(np.uint32)[..., 0], plan, frame, part, 2)
    wanted = source.astype(float)
    for axis, (few, many) in enumerate(((9, size[1]), (13, size[0]))):
        places = np.round(4 * ((np.arange(many) + 0.5) * few / many - 0.5)) / 4
        wanted = np.apply_along_axis(partial(np.interp, places, np.arange(few)), axis, wanted)
    assert abs(frame[..., None].view(np.uint8) - wanted).max() <= 1.5


@pytest.mark.parametrize("turn", [0.0, np.pi / 2, 2.3])
def test_the_dial_shows_the_map_turned_and_leaves_its_rim(turn):
    kinds = np.random.default_rng(1).integers(3, size=(11, 11), dtype=np.uint32)
    pictures = np.arange(1, 49, dtype=np.uint32).reshape(3, 4, 4)
    face = np.zeros((36, 36), np.uint32)
    dial.paint_dial(kinds, pictures, 5.3, 5.7, turn, 16.0, face)
    y, x = np.indices(face.shape) - 17.5
    place = 5.3 + 5.7j + (x + 1j * y) * np.exp(1j * turn) / 4
    east, south = ((4 * each).astype(int).clip(0, 43) for each in (place.real, place.imag))
    wanted = pictures[kinds[south // 4, east // 4], south % 4, east % 4]
    assert (face == wanted)[np.hypot(x, y) < 14].mean() > 0.99
    assert not face[np.hypot(x, y) > 16].any()
