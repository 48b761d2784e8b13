"""Keys and doors on the screen."""

from itertools import combinations

import numpy as np
import pygame
import pytest

from mazesmith.level.level import Level
from mazesmith.ui.draw.art import keys
from mazesmith.ui.maps.glimpse import glimpse
from tests.ui.first_person.playing import playing

HALL = ["############", "#P  y   Y E#", "############"]
# Machado, Oliveira and Fernandes 2009: full protanopia, deuteranopia and tritanopia, on linear light.
DICHROMATS = [
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
]


def in_blue(driver, area):
    """Count the pixels of a part of the window that are about the colour of the triangle key."""
    red, green, blue = pygame.surfarray.array3d(driver.shot().subsurface(area)).astype(int).T
    return ((blue > 130) & (blue > red + 70) & (green > red + 30) & (blue > green + 30)).sum()


@pytest.mark.parametrize("sight", [np.eye(3), *DICHROMATS])
def test_the_colours_stay_apart_for_the_colour_blind(sight):
    seen = [
        255 * np.clip(sight @ (np.array(each) / 255) ** 2.2, 0, 1) ** (1 / 2.2)
        for each in keys.COLOURS.values()
    ]
    assert all(np.linalg.norm(one - other) > 100 for one, other in combinations(seen, 2))


def test_the_shapes_differ_at_a_maps_size():
    shapes = [pygame.surfarray.array_alpha(keys.token(kind, 16)) > 127 for kind in "xyz"]
    assert all((one != other).sum() > 8 for one, other in combinations(shapes, 2))


def test_the_hud_shows_the_key_once_it_is_held_and_a_door_says_what_it_needs():
    corner = (570, 310, 70, 50)
    with playing(["##########", "#y P  Y E#", "##########"], first_person=False) as driver:
        hud, empty = driver.app.top._hud, in_blue(driver, corner)
        driver.hold("RIGHT")
        driver.tick(50)
        assert hud.message == "Locked. It needs the triangle key"
        driver.release("RIGHT")
        driver.hold("LEFT")
        driver.tick(130)
        assert hud.message == "You have the triangle key" and in_blue(driver, corner) > empty + 50


def test_in_first_person_a_door_parts_and_then_is_gone():
    middle, side = (316, 150, 8, 60), (345, 150, 8, 60)
    with playing(HALL) as driver:
        driver.hold("W")
        driver.until(lambda: driver.game.player.x > 5.7)
        assert in_blue(driver, middle) > 120
        driver.until(lambda: driver.game.locks.opened)
        driver.release("W")
        driver.tick(9)
        assert in_blue(driver, middle) < 50 and in_blue(driver, side) > 120
        driver.tick(25)
        assert in_blue(driver, side) < 50


def test_a_glimpse_shows_keys_and_doors_in_sight_and_nothing_behind_a_door():
    assert glimpse(Level(["########", "#xP Xy #", "########"])).rows[5] == "####xP X###"
