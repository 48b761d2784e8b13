import numpy as np
import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.level.level import Level
from mazesmith.ui.draw import theme
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.wall_painter import WallPainter
from mazesmith.ui.shell.app import Scene
from tests.ui.driver import Driver

PALETTE = theme.palette(1)
VIEWPORT = pygame.Rect(20, 10, 600, 400)


@pytest.fixture(autouse=True)
def window():
    with Driver(Scene):
        yield


def drawn(level, focus=(0, 0)):
    surface = pygame.Surface((640, 420))
    camera = Camera(level)
    walls = WallPainter(level, PALETTE)
    camera.aim(VIEWPORT, focus)
    walls.draw(surface, camera)
    return surface, camera, walls


@given(st.lists(st.text("# ", min_size=9, max_size=9), min_size=9, max_size=9))
def test_any_maze_shows_wall_on_wall_and_floor_on_floor_with_no_seams(rows):
    surface, camera, _ = drawn(Level(rows))
    for y, row in enumerate(rows):
        for x, tile in enumerate(row):
            assert (surface.get_at(camera.to_screen(x + 0.5, y + 0.5))[:3] == PALETTE.floor) == (tile == " ")
    pixels = pygame.surfarray.array3d(surface.subsurface(camera.area)).astype(int)
    for picture in (pixels, pixels.transpose(1, 0, 2)):
        before, after = picture[camera.tile - 1 : -1 : camera.tile], picture[camera.tile :: camera.tile]
        # A slanting line moves by a pixel across a seam; a broken one has no match nearby at all.
        jumps = [np.abs(before - np.roll(after, shift, axis=1)).max(axis=2) for shift in (-1, 0, 1)]
        assert np.min(jumps, axis=0).max() < 60


def test_walls_that_touch_at_a_corner_are_joined():
    surface, camera, _ = drawn(Level(["# ", " #"]))
    assert surface.get_at(camera.to_screen(1, 1))[:3] != PALETTE.floor


@pytest.mark.parametrize("focus", [(1, 1), (1000.3, 77.7), (2047, 2047)])
def test_the_largest_level_scrolls_and_keeps_only_what_is_in_view(focus):
    surface, camera, walls = drawn(Level(["# " * 1024] * 2048), focus)
    assert camera.area == VIEWPORT
    assert VIEWPORT.collidepoint(camera.to_screen(*focus))
    assert sum(patch.width * patch.height for patch in walls._patches.values()) < 4 * 600 * 400
    assert surface.get_at((VIEWPORT.left - 1, VIEWPORT.top))[:3] == (0, 0, 0)
