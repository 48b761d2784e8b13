import os
import tempfile

import numpy as np
import pygame
import pytest

from mazesmith.level.level import Level
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP
from mazesmith.ui.first_person import rays
from mazesmith.ui.first_person import warm_up as warming
from mazesmith.ui.first_person.renderer import Eye, Renderer, Sprite, sprite_table
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Textures
from mazesmith.ui.maps.districts import Districts
from tests.ui.first_person.playing import playing

HALL = ["#########", "#P     E#", "#########"]


@pytest.fixture
def art():
    """The window is needed for the pictures' pixel format."""
    with playing(HALL):
        yield warming.warm_up().textures


def random_level(seed, mode, coloured):
    random = np.random.default_rng(seed)
    rows = ["".join(row) for row in random.choice(list("#  "), (7, 11))]
    colours = ["".join(row) for row in random.choice(list("012345"), (7, 11))]
    return Level(rows, mode=mode, colours=colours if coloured else None)


@pytest.mark.parametrize("mode", ["run", "chase"])
@pytest.mark.parametrize("coloured", [False, True])
def test_a_face_stands_exactly_where_a_step_is_not_allowed(art, mode, coloured):
    level = random_level(5, mode, coloured)
    scenery = Scenery(level, art)
    faces = scenery.around(3.5, 3.5).faces
    for row, column in level.find(" "):
        allowed = set(level.neighbours((row, column)))
        for way in range(4):
            y, x = row + ROW_STEP[way], column + COLUMN_STEP[way]
            y, x = (y % 7, x % 11) if mode == "chase" else (y, x)
            face = faces[row - scenery.top, column - scenery.left, way]
            solid = not (0 <= y < 7 and 0 <= x < 11) or level.rows[y][x] == "#"
            assert (face == 0) == ((y, x) in allowed)
            assert (0 < face < rays.FENCE) == solid


def test_the_world_reaches_past_sight_and_keeps_its_look_as_it_moves(art):
    rows = ["".join(row) for row in np.random.default_rng(1).choice(list("#  "), (120, 120))]
    scenery, looks = Scenery(Level(rows, mode="run"), art), set()
    for place in np.arange(45, 75, 0.7):
        world = scenery.around(place, 120 - place)
        inside = np.array([place - scenery.left, 120 - place - scenery.top])
        assert min(*inside, *(len(world.cells) - inside)) > rays.SIGHT + 2
        part = np.s_[55 - scenery.top : 65 - scenery.top, 55 - scenery.left : 65 - scenery.left]
        looks.add(world.faces[part].tobytes() + world.cells[part].tobytes())
    assert len(looks) == 1


@pytest.mark.parametrize("size", [(23, 23), (60, 100), (2048, 40)])
def test_districts_that_touch_differ(size):
    districts = Districts(Level([" " * size[0]] * size[1]))
    centres = districts.centres(range(size[1]), range(size[0]))
    kinds = np.array([kind for *_, kind in centres]).reshape(round(size[1] / districts.height), -1)
    assert set(kinds.ravel()) == set(range(6))
    for first, second in (
        (kinds[1:], kinds[:-1]),
        (kinds[:, 1:], kinds[:, :-1]),
        (kinds[1:, 1:], kinds[:-1, :-1]),
    ):
        assert (first != second).all()


def drawn(art, sprites, surface=None, **options):
    surface = surface or pygame.Surface((160, 90))
    Renderer().draw(surface, Scenery(Level(HALL), art), Eye(1.5, 1.5, 0), sprite_table(sprites), **options)
    return pygame.surfarray.array3d(surface).astype(int)


def test_the_nearer_sprite_is_in_front_in_whatever_order_they_come(art):
    near, far = (
        Sprite(3, 1.5, 0.5, 1, 1, art.sprites["gem"]),
        Sprite(4, 1.5, 0.5, 1, 1, art.sprites["portal"]),
    )
    alone = drawn(art, [near])[80, 45]
    assert (drawn(art, [near, far]) == drawn(art, [far, near])).all()
    assert abs(drawn(art, [near, far])[80, 45] - alone).max() <= 2


@pytest.mark.parametrize("depth", [24, 32])
def test_any_pixel_format_gets_the_same_picture(art, depth):
    other = pygame.Surface((160, 90), 0, depth, (0xFF, 0xFF00, 0xFF0000, 0))
    assert (drawn(art, [], other) == drawn(art, [])).all()
    assert (drawn(art, [], other, scale=0.5) == drawn(art, [], scale=0.5)).all()


def test_render_scale_coarsens_and_field_of_view_widens(art):
    half = drawn(art, [], scale=0.5)
    full = drawn(art, [])
    assert abs(np.diff(half, axis=0)).mean() < 0.8 * abs(np.diff(full, axis=0)).mean()
    assert abs(half - full).mean() < 12
    gem = [Sprite(4, 1.5, 0.5, 0.5, 0.5, art.sprites["gem"])]
    covered = [
        (drawn(art, gem, field_of_view=fov) != drawn(art, [], field_of_view=fov)).any(2).sum()
        for fov in (53.13, 90)
    ]
    assert covered[0] / covered[1] == pytest.approx(4, rel=0.2)


def test_an_unwritable_cache_is_replaced_by_a_temporary_one(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("MAZESMITH_CACHE", str(tmp_path / "file" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    warming._secure_a_cache()
    (folder,) = tmp_path.glob("mazesmith-*")
    assert os.environ["MAZESMITH_CACHE"] == str(folder)


def test_the_game_is_held_behind_a_progress_bar_until_the_raycaster_is_ready(monkeypatch):
    with playing(HALL) as driver:
        maze, tick = pygame.image.tobytes(driver.shot(), "RGB"), driver.game.tick
        monkeypatch.setattr(warming.warm_up(), "textures", None)
        driver.tick(30)
        assert driver.game.tick == tick
        assert not driver.app.top.captures_mouse
        assert pygame.image.tobytes(driver.shot(), "RGB") != maze
        driver.key("V")
        driver.tick(120)
        assert driver.game.tick > tick


@pytest.mark.parametrize("rows", [["#####", "#P.-#", "#####"], ["#######", "#Px XE#", "#######"]])
def test_pages_painted_late_in_a_long_sitting_look_as_early_ones_do(art, rows):
    def frame(pages_taken):
        textures, surface = Textures(), pygame.Surface((96, 54))
        textures.atlas.pages |= dict.fromkeys(range(pages_taken), 0)
        Renderer().draw(surface, Scenery(Level(rows), textures), Eye(1.5, 1.5, 0.2), sprite_table([]))
        return pygame.surfarray.array3d(surface)

    assert (frame(0) == frame(150)).all()
