import math

import numpy as np
import pygame
import pytest

from mazesmith.level.level import Level
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.game import Phase
from mazesmith.ui.first_person import overlays
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.games.chase.first_person_steering import LEFTWARD, RIGHTWARD
from mazesmith.ui.games.chase.radar import Radar
from mazesmith.ui.games.chase.turnings import turnings_ahead
from tests.ui.first_person.playing import playing

# The player starts facing left, and has a turning on her left after two steps.
LADDER = [
    "###########",
    "#.........#",
    "#.###.###.#",
    "#......P..#",
    "#.###.###.#",
    "#.........#",
    "###########",
]
RING = ["#######", "#...P.#", "#.###.#", "#.....#", "#######"]


def turns_taken(driver, ticks):
    directions = [driver.game.player.direction]
    for _ in range(ticks):
        driver.tick()
        if driver.game.player.direction != directions[-1]:
            directions.append(driver.game.player.direction)
    return directions


@pytest.mark.parametrize(("key", "tile"), [("LEFT", (4, 5)), ("D", (2, 5)), ("Q", (4, 5)), ("DOWN", (3, 9))])
@pytest.mark.parametrize("speed", [0.5, 1.5])
def test_a_tap_takes_the_next_turning_on_that_hand(key, tile, speed):
    with playing(LADDER, settings={"game_speed": speed}) as driver:
        driver.key(key)
        driver.tick(round(50 / speed))
        assert tile in driver.game.route[:4]


def test_a_key_that_is_held_turns_once():
    with playing(LADDER) as driver:
        driver.hold("LEFT")
        assert turns_taken(driver, 150) == [LEFT, DOWN]


def test_bends_are_followed_and_steering_round_one_late_is_no_second_turn():
    with playing(RING) as driver:
        driver.until(lambda: driver.game.player.direction == DOWN)
        driver.key("LEFT")
        assert driver.app.top.view.steering.waiting_turn == 0
        assert turns_taken(driver, 150)[:3] == [DOWN, RIGHT, UP]


def test_looking_down_a_passage_takes_it_and_the_view_settles():
    with playing(LADDER) as driver:
        driver.point((0, 0), rel=(450, 0))
        assert turns_taken(driver, 80) == [LEFT, UP]
        assert math.remainder(driver.app.top.view.eye().angle + math.pi / 2, math.tau) == pytest.approx(
            0, abs=0.02
        )


@pytest.mark.parametrize(("still", "swings"), [(False, True), (True, False)])
def test_reduced_motion_cuts_to_the_new_direction(still, swings):
    with playing(RING, settings={"reduce_motion": still}) as driver:
        quarters = []
        for _ in range(90):
            driver.tick()
            quarters.append(driver.app.top.view.eye().angle / (math.pi / 2))
        assert any(0.1 < quarter % 1 < 0.9 for quarter in quarters) == swings


def test_a_tunnel_shows_the_far_side_and_eaten_pellets_go():
    with playing(["#######", " P.G.. ", "###.###", "#######"]) as driver:
        view = driver.app.top.view

        def standing(width):
            driver.shot()
            sprites = view.sprites(view._scenery, view.eye())
            chosen = (sprites[:, overlays.HEIGHT] > 0) & (abs(sprites[:, overlays.WIDTH] - width) < 0.1)
            return {int(np.floor(x)) for x, y in sprites[chosen, :2] if int(np.floor(y)) == 1}

        assert standing(0.2) >= {2, 4, 5, -2, -3}
        assert min(standing(0.82)) < 0
        driver.until(lambda: (1, 5) not in driver.game.pellets)
        assert not standing(0.2) & {5, -2}


@pytest.mark.parametrize("turned", [False, True], ids=["across", "down"])
@pytest.mark.parametrize("back", [False, True], ids=["ahead", "back"])
def test_every_frame_of_a_trip_through_a_tunnel_is_drawn(turned, back):
    rows = ["#####", " P   ", "##.##", "#####"]
    rows = ["".join(column) for column in zip(*rows, strict=True)] if turned else rows
    with playing(rows) as driver:
        if back:
            driver.key("DOWN")
        for _ in range(120):
            driver.tick()
            driver.shot()
        assert {place[not turned] for place in driver.game.route} == set(range(5))


def test_the_small_map_wraps_only_where_there_is_a_tunnel():
    grid = Level(["#######", " P.... ", *["#######"] * 5]).grid()
    assert Radar(grid, grid == ord(".")).offset(Eye(1, 1, 0), 6, 6) == (-2, 5)


def test_being_caught_shows_the_catcher_and_the_view_starts_afresh():
    with playing(["########", "#..P..G#", "#.######", "########"]) as driver:
        view = driver.app.top.view
        driver.key("DOWN")
        driver.until(lambda: driver.game.phase is Phase.DYING)
        driver.tick(60)
        red, _, blue, _ = driver.shot().get_at((320, 150))
        assert red > 180 > blue
        driver.until(lambda: driver.game.phase is Phase.READY)
        driver.tick(3)
        assert view.eye().angle == pytest.approx(driver.game.player.angle)


def test_turnings_are_signed_before_they_come_and_at_a_standstill():
    with playing(["#########", "#.#######", "#......P#", "#.#######", "#########"]) as driver:
        driver.app.change_settings(reduce_motion=True)
        player = driver.game.player
        assert turnings_ahead(player) == ([], False)
        driver.until(lambda: player.column == 4)
        assert turnings_ahead(player) == ([LEFTWARD, RIGHTWARD], False)
        driver.tick(90)
        assert turnings_ahead(player) == ([LEFTWARD, RIGHTWARD], True)
        frame, page = driver.shot(), driver.app.page()
        assert [frame.get_at(page.to_pixel((x, 430)))[:3] for x in (437, 843)] == [(255, 255, 255)] * 2


@pytest.mark.parametrize(("rows", "turn"), [(LADDER, [LEFTWARD, RIGHTWARD]), (RING, [LEFTWARD])])
def test_the_signs_name_the_hand_that_a_turning_is_on(rows, turn):
    with playing(rows) as driver:
        assert turnings_ahead(driver.game.player)[0] == turn


def test_a_ghost_is_heard_from_its_side_and_only_from_inside():
    with playing(["#########", "#.G.....#", "#######.#", "#......P#", "#########"]) as driver:
        heard = []
        driver.app.sound.haunt = lambda voices: heard.append(list(voices))
        driver.tick(4)
        ((left, right),) = (voice.volumes() for voice in heard[-1])
        assert right > 1.5 * left > 0
        driver.key("V")
        driver.tick(4)
        assert heard[-1] == []


def test_the_radar_tells_ghosts_apart_by_shape():
    with playing(["###########", "#G.G.G.G..#", "#########.#", "#........P#", "###########"]) as driver:
        outlines = {
            pygame.surfarray.array_alpha(picture).tobytes() for *_, picture in driver.app.top.view._blips(28)
        }
        assert len(outlines) == 4
