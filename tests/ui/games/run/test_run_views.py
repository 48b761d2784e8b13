import math

import numpy as np
import pygame
import pytest

from mazesmith.level.level import Level
from mazesmith.rules.bots import bot_for
from mazesmith.rules.game import Command
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Replay
from mazesmith.ui.first_person import overlays
from mazesmith.ui.first_person.renderer import Eye, Renderer
from mazesmith.ui.games.run import ground
from mazesmith.ui.games.run.ground_painter import GroundPainter
from mazesmith.ui.games.run.results import RunResults
from mazesmith.ui.maps import chart, colour_tiles
from tests.ui.first_person.playing import playing
from tests.ui.tour import shipped_level

HALL = ["#########", "#P  C  E#", "#########"]
YARD = ["#########", "#       #", "#P     E#", "#       #", "#########"]
FOLDED = ["#######", "#P    #", "##### #", "#E C  #", "#######"]
COLOURED = Level(["######", "#P  E#", "#    #", "######"], colours=["000000", "011440", "012340", "000000"])


def pixels(driver):
    return pygame.surfarray.array3d(driver.shot())


def shown(driver, name):
    view = driver.app.top.view
    driver.shot()
    sprites = view.sprites(view._scenery, view.eye())
    return sprites[sprites[:, overlays.PICTURE] == view._scenery.art.sprites[name], :2].tolist()


@pytest.mark.parametrize(("speed", "sensitivity"), [(1, 1), (0.5, 1), (1.5, 2)])
def test_no_mouse_movement_is_lost_or_doubled_at_any_game_speed(speed, sensitivity):
    with playing(HALL, settings={"game_speed": speed, "sensitivity": sensitivity}) as driver:
        assert driver.app.top.captures_mouse
        for _ in range(21):
            driver.point((0, 0), rel=(10, 3))
            assert driver.app.top.view.eye().angle > 0
            driver.tick()
        driver.tick(3)
        assert driver.game.player.angle == pytest.approx(210 * 0.0025 * sensitivity, abs=1e-3)


@pytest.mark.parametrize(
    ("key", "east", "south", "turn"),
    [("W", 1, 0, 0), ("D", 0, 1, 0), ("A", 0, -1, 0), ("RIGHT", 0, 0, 1), ("Q", 0, 0, -1)],
)
def test_keys_walk_strafe_and_turn(key, east, south, turn):
    with playing(YARD) as driver:
        driver.hold(key)
        driver.tick(19)
        player = driver.game.player
        moved = (player.x - 1.5, player.y - 2.5, math.remainder(player.angle, math.tau))
        assert moved == pytest.approx((east, south, turn), abs=0.15)


def test_a_stick_turns_gently_when_tilted_gently():
    turned = []
    for tilt in (16000, 32767):
        with playing(YARD) as driver:
            driver.post(
                pygame.CONTROLLERAXISMOTION, instance_id=3, axis=pygame.CONTROLLER_AXIS_RIGHTX, value=tilt
            )
            driver.tick(30)
            turned.append(driver.game.player.angle)
    assert 0 < 4 * turned[0] < turned[1]


@pytest.mark.parametrize("still", [False, True])
def test_the_head_bobs_unless_motion_is_reduced(still):
    with playing(HALL, settings={"reduce_motion": still}) as driver:
        driver.hold("W")
        heights = {driver.tick() or driver.app.top.view.eye().height for _ in range(30)}
        assert (len(heights) == 1) == still


def test_hint_checkpoint_and_rival_appear_and_go():
    best = start(Level(HALL))
    while not best.over:
        best.step(Command(forward=100))
    with playing(HALL, rival=Replay.of(best), best_ticks=best.time_ticks) as driver:
        assert (shown(driver, "gem"), shown(driver, "portal"), shown(driver, "hint")) == (
            [[4.5, 1.5]],
            [[7.5, 1.5]],
            [],
        )
        driver.key("H")
        driver.hold("W")
        driver.tick()
        driver.release("W")
        driver.tick(28)
        assert [x for x, _ in shown(driver, "hint")] == [2.5, 3.5, 4.5, 5.5, 6.5, 7.5]
        assert 2.5 < shown(driver, "rival")[0][0] < 4
        driver.hold("W")
        driver.tick(75)
        assert shown(driver, "gem") == shown(driver, "rival") == []


@pytest.mark.parametrize("first_person", [False, True])
def test_neither_the_maps_nor_the_overhead_view_give_away_what_is_unseen(first_person, monkeypatch):
    # The maze behind the map is dressed by the level's id.
    monkeypatch.setattr(Renderer, "draw", lambda self, surface, *_: surface.fill("grey"))
    other = ["#######", "#P    #", "##### #", "#E    #", "#######"]
    pictures = []
    for rows in (FOLDED, other):
        with playing(rows, first_person=first_person) as driver:
            # Districts follow a level's id, so both get the same ones.
            driver.app.top.view.automap.chart.districts = chart.Chart(Level(FOLDED)).districts
            driver.tick(45)
            closed = pixels(driver)
            driver.key("M")
            assert (pixels(driver) != closed).any()
            pictures.append(pixels(driver)[160:480, 70:300] if first_person else closed[:, 70:300])
    assert (pictures[0] == pictures[1]).all()


def test_the_overhead_view_fills_in_as_the_runner_explores():
    with playing(FOLDED, first_person=False) as driver:
        view = driver.app.top.view

        def unseen():
            x, y = view.placement(driver.app.page().canvas).centre((3, 3))
            tile = int(view.placement(driver.app.page().canvas).tile)
            fog = ground.fog(tile).get_at((tile * 7 // 2,) * 2)
            return driver.shot().get_at((int(x), int(y)))[:3] == fog[:3]

        assert unseen()
        for key in ("RIGHT", "DOWN"):
            driver.hold(key)
            driver.tick(80)
            driver.release(key)
        assert not unseen()


def test_a_level_too_large_for_the_window_scrolls_with_the_runner():
    rows = ["#" * 2048, "#E" + " " * 1000 + "P" + " " * 1044 + "#", "#" * 2048]
    with playing(rows, first_person=False) as driver:
        driver.hold("LEFT")
        driver.tick(60)
        player, placement = driver.game.player, driver.app.top.view.placement(driver.app.page().canvas)
        assert player.x < 1000
        assert placement.pixel(player.x, player.y)[0] == pytest.approx(320, abs=3)


def test_pushing_at_a_barred_colour_teaches_the_rule():
    with playing(COLOURED, first_person=False) as driver:
        driver.hold("RIGHT")
        driver.tick(60)
        assert driver.app.top._hud.colour_rule() == "Barred. From orange, step only to red, orange or yellow."


def test_colours_have_as_many_pips_as_their_place_and_a_colour_blind_palette():
    with playing(COLOURED) as driver:
        for number in range(6):
            tile = colour_tiles.tile(number, 96, False)
            pip = tile.get_at((70, 26) if number else (48, 48))
            face = pygame.mask.from_threshold(tile.subsurface(12, 12, 72, 72), pip, (9, 9, 9))
            assert len(face.connected_components()) == number + 1
        usual = pixels(driver)[250:400, 270:290]
        driver.app.change_settings(colour_blind=True)
        assert abs(pixels(driver)[250:400, 270:290].astype(int) - usual).mean() > 8


@pytest.mark.parametrize(("best_ticks", "record"), [(None, False), (30, False), (6000, True)])
def test_results_come_before_the_caller_goes_on(best_ticks, record):
    results = []
    with playing(HALL, on_done=results.append, best_ticks=best_ticks) as driver:
        driver.key("H")
        driver.hold("W")
        driver.until(lambda: isinstance(driver.app.top, RunResults))
        scene, untraced = driver.app.top, pixels(driver)
        driver.tick(100)
        assert (pixels(driver) != untraced).any()
        figures = dict(scene.figures())
        assert (scene.is_record, results) == (record, [])
        assert (figures["Par"], figures["Gems"], figures["Hints"]) == (
            "0:01",
            "1 of 1, −2.5 s",
            "1, +10 s",
        )
        driver.key("RETURN")
        assert [result.outcome for result in results] == ["cleared"]


def test_a_hint_whose_lights_are_out_of_view_points_the_way():
    with playing(HALL) as driver:
        view = driver.app.top.view
        assert view.hint_side(Eye(1.5, 1.5, math.pi / 2)) == 0
        driver.key("H")
        facing = [view.hint_side(Eye(1.5, 1.5, math.radians(degrees))) for degrees in (0, 90, -90, 170, 365)]
        assert facing == [0, -1, 1, -1, 0]


def test_the_large_map_stays_open_through_a_change_of_view():
    with playing(FOLDED) as driver:
        driver.tick(45)
        driver.key("M", "V")
        opened = pixels(driver)
        driver.key("M")
        assert not driver.app.top.stage.map_open and (pixels(driver) != opened).any()


def test_the_ground_that_scrolled_into_view_is_what_drawing_afresh_would_give():
    with playing(shipped_level("run", -1), first_person=False) as driver:
        scene = driver.app.top
        scene.view.command = bot_for(driver.game).command
        for _ in range(10):
            for _ in range(4):
                driver.tick(15)
                kept = pygame.surfarray.array3d(driver.shot())
            scene.view._ground = GroundPainter(scene.view.automap.chart, np.asarray(driver.game.seen))
            assert (kept == pygame.surfarray.array3d(driver.shot())).all()
        assert len(set(driver.game.route)) > 20
