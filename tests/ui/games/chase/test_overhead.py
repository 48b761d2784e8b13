from itertools import combinations

import numpy as np
import pygame
import pytest

from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.level.level import Level
from mazesmith.rules.bots import bot_for
from mazesmith.rules.game import Phase
from mazesmith.rules.kinds import start
from mazesmith.ui.draw.art import cast
from mazesmith.ui.screenshot import save_screenshot
from tests.ui.playing import DASH, DEADLY, EASY, OTHER, playing
from tests.ui.tour import shipped_level


def colour_at(driver, x, y):
    return driver.shot().get_at(driver.app.top.view.camera.to_screen(x, y))[:3]


def test_a_pellet_shows_until_it_is_eaten():
    with playing(Level(["#########", "#. ..  P#", "#########"])) as driver:
        view = driver.app.top.view
        assert colour_at(driver, 4.5, 1.5) == view.palette.pellet
        driver.until(lambda: view.game.player.x < 2.4)
        view.effects.sparks.clear()
        assert colour_at(driver, 4.5, 1.5) == view.palette.floor


def test_a_chase_with_colours_shows_them():
    with playing(
        Level(["#######", "#.   P#", "#######"], colours=["0000000", "0011110", "0000000"])
    ) as driver:
        assert colour_at(driver, 1.9, 1.1) != colour_at(driver, 2.9, 1.1) != driver.app.top.view.palette.floor


def test_eating_a_ghost_pops_up_its_points():
    with playing(Level(["############", "#.G      oP#", "############"])) as driver:
        view = driver.app.top.view
        driver.until(lambda: view.game.phase is Phase.GULP)
        assert view.effects.pop_ups[-1].text == "200"


@pytest.mark.parametrize("look", ["normal", "frightened"])
def test_the_cast_differs_in_outline_alone(look):
    pictures = [cast.heroine(48, -1, 0), *(cast.ghost(kind, 48, -1, 0, look) for kind in range(4))]
    outlines = [pygame.surfarray.array_alpha(picture) > 127 for picture in pictures]
    assert min((a ^ b).sum() / (a | b).sum() for a, b in combinations(outlines, 2)) > 0.18


@pytest.mark.parametrize(("reduced", "swells"), [(False, 4), (True, 1)])
def test_reduced_flashing_turns_the_victory_flashes_into_one_swell(reduced, swells):
    with playing(EASY, reduce_flashing=reduced, reduce_motion=True, window=(640, 360)) as driver:
        game, lit = driver.app.top.stage.game, []
        driver.until(lambda: game.cleared)
        for _ in range(23):
            lit.append(colour_at(driver, 4.5, 2.5)[2])
            driver.tick(5)
        bright = (np.array(lit) > 1.5 * min(lit)).astype(int)
        assert (np.diff(bright) == 1).sum() == swells


@pytest.mark.parametrize("window", [(640, 360), (700, 900), (1700, 500)])
@pytest.mark.parametrize("level", [DEADLY, OTHER, Level(["P.", ".G"])], ids=["lost", "cleared", "all-edge"])
def test_every_phase_draws_with_the_maze_inside_any_window(window, level):
    results = []
    with playing(level, results.append, window=window) as driver:
        while not results:
            assert driver.shot().get_rect().contains(driver.app.top.view.camera.area)
            driver.tick(37)


def test_a_still_needs_no_window(tmp_path):
    for level in (formats.load(shipped("levels") / "chase.json").levels[0], DASH):
        save_screenshot(start(level), tmp_path / "still.png")
        picture = pygame.image.load(tmp_path / "still.png")
        assert picture.get_size() == (1280, 720)
        assert len(np.unique(pygame.surfarray.array3d(picture)[..., 0])) > 200


def test_the_cached_background_stays_what_drawing_afresh_would_give():
    with playing(shipped_level("chase")) as driver:
        scene = driver.app.top
        scene.view.command = bot_for(scene.stage.game).command
        for _ in range(12):
            driver.tick(70)
            kept = pygame.surfarray.array3d(driver.shot())
            scene.view._background = None
            fresh = pygame.surfarray.array3d(driver.shot())
            # The ghosts' card may be up to a frame of its animation behind.
            assert (kept == fresh)[:, :530].all() and (kept == fresh)[:980].all()
