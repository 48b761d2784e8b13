import math
import random

import numpy as np
import pytest

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.rules.game import FULL_TURN, Command, Happening, Phase
from mazesmith.rules.kinds import start
from mazesmith.rules.run.game import HINT_COST, HINT_TICKS, RADIUS_TILES, Medal
from mazesmith.rules.run.runner import TILE
from tests.rules.mazes import happened, hold, playing, scribble, until
from tests.rules.watch import Watch

AHEAD = Command(forward=100)
HALL = [
    "#" * 14,
    *["#" + " " * 12 + "#"] * 5,
    "#P" + " " * 11 + "#",
    *["#" + " " * 12 + "#"] * 4,
    "#" * 13 + "E",
]
HALL[-2] = HALL[-2][:-1] + " "
BEND = ["#######", "#P    #", "##### #", "#E    #", "#######"]


def speed(game, command):
    hold(game, 10, command)
    x, y = game.player.x, game.player.y
    hold(game, 30, command)
    return 2 * (game.player.x - x), 2 * (game.player.y - y)


@pytest.mark.parametrize(
    ("command", "velocity"),
    [
        (AHEAD, (3.6, 0)),
        (Command(forward=50), (1.8, 0)),
        (Command(forward=10**6), (3.6, 0)),
        (Command(strafe=100), (0, 3.6)),
        (Command(forward=100, strafe=-100), (3.6 / math.sqrt(2), -3.6 / math.sqrt(2))),
        (Command(south=-100), (0, -3.6)),
    ],
)
def test_no_way_of_moving_beats_top_speed(command, velocity):
    assert speed(playing(HALL), command) == pytest.approx(velocity, abs=0.01)


def test_turning_is_clockwise_and_allowed_before_the_start():
    game = start(Level(HALL))
    game.step(Command(turn=FULL_TURN // 4, forward=100))
    assert (game.phase, game.player.angle, game.player.y) == (Phase.READY, math.pi / 2, 6.5)
    until(game, lambda: game.phase is Phase.PLAYING)
    assert speed(game, AHEAD) == pytest.approx((0, 3.6))


def test_the_heading_follows_overhead_movement():
    game = playing(HALL)
    hold(game, 20, Command(east=-100, south=-100))
    assert game.player.angle == pytest.approx(math.pi * 5 / 4)


def test_the_runner_slides_along_a_wall():
    game = playing(BEND)
    game.step(Command(turn=-FULL_TURN // 8))
    assert speed(game, AHEAD) == pytest.approx((3.6 / math.sqrt(2), 0), abs=0.01)
    assert game.player.y == 1 + RADIUS_TILES


def test_from_overhead_a_near_miss_finds_the_opening():
    game = playing(BEND)
    until(game, lambda: game.player.x > 4.7, Command(east=100))
    hold(game, 60, Command(south=100))
    assert game.route[-1] == (3, 5)


@pytest.mark.parametrize("tiles_a_tick", [0.06, 0.5, 1, 7, 100])
@pytest.mark.parametrize("colours", [None, ["033", "300", "000"]])
def test_no_way_through_a_corner_at_any_speed(tiles_a_tick, colours):
    rows = ["P  ", "   ", "  E"] if colours else ["P# ", "#  ", "  E"]
    runner = start(Level(rows, colours=colours)).player
    for _ in range(20):
        runner.move(round(tiles_a_tick * TILE), round(tiles_a_tick * TILE))
    assert (runner.x, runner.y) == (0.75, 0.75)


def test_a_colour_may_change_by_one_and_a_barrier_says_so_once():
    game = playing(["P    ", "   E "], colours=["01244", "55333"])
    events = hold(game, 120, Command(east=100))
    assert (game.route, len(happened(events, Happening.BLOCKED))) == ([(0, 0), (0, 1), (0, 2)], 1)
    assert not happened(hold(game, 60, Command(south=-100)), Happening.BLOCKED)


@pytest.mark.parametrize("mode", ["chase", "run"])
def test_links_agree_with_the_levels_neighbours(mode):
    for seed in range(60):
        level = scribble(seed, mode)
        links = Links(level)
        for place in level.find(" .oPEGC"):
            steps = [links.position(step) for step in links[links.tile(place)] if step != NOWHERE]
            assert steps == list(level.neighbours(place))


def test_any_playable_level_survives_any_controls():
    for seed in range(80):
        chance = random.Random(seed)
        game = playing(scribble(seed, "run"))
        watch = Watch(game)
        for _ in range(30):
            command = Command(-1, *(chance.choice([0, chance.randint(-999, 999)]) for _ in range(5)))
            for _ in range(chance.choice([1, 30])):
                game.step(command)
                watch.check()
        assert all(b in game.level.neighbours(a) for a, b in zip(game.route, game.route[1:], strict=False))


def finish(game):
    for command in (Command(east=100), Command(south=100), Command(east=-100)):
        hold(game, 80, command)
    return game


@pytest.mark.parametrize(
    ("dawdle", "medal"), [(0, Medal.GOLD), (7, Medal.SILVER), (20, Medal.BRONZE), (30, None)]
)
def test_medals_go_by_par(dawdle, medal):
    game = playing(BEND)
    assert (len(game.shortest), game.par_ticks, game.medal) == (11, 7 * 60, None)
    hold(game, dawdle * 60)
    assert (finish(game).cleared, game.medal, game.route) == (True, medal, game.shortest)
    assert game.trail[0] == (1.5, 1.5) and game.trail[-1] == (game.player.x, game.player.y)


def test_the_nearest_exit_in_reach_sets_par():
    assert playing(["E#P  E  E"]).shortest == [(0, 2), (0, 3), (0, 4), (0, 5)]


def test_a_checkpoint_takes_time_off_once():
    game = playing(["P C" + " " * 20 + "E"])
    events = hold(game, 60, AHEAD) + hold(game, 60, Command(forward=-100))
    until(game, lambda: game.cleared, AHEAD)
    assert [event.value for event in happened(events, Happening.CHECKPOINT)] == [180]
    assert (game.checkpoints, game.time_ticks) == (set(), game.play_ticks - 180)


def test_a_hint_shows_the_way_for_a_while_and_costs_once():
    game = playing(BEND)
    hold(game, 5, Command(hint=True))
    assert (game.hint_path, game.time_ticks) == (game.shortest[1:], 5 + HINT_COST)
    until(game, lambda: len(game.route) == 3, AHEAD)
    assert game.hint_path == game.shortest[3:]
    hold(game, HINT_TICKS)
    assert (game.hint_path, game.hints) == ([], 1)


def test_the_map_fills_in_with_what_is_in_sight():
    game = playing(BEND)
    assert (
        np.asarray(game.seen)[:3, :6].sum() >= 12
        and np.asarray(game.seen)[1].all()
        and not np.asarray(game.seen)[3:].any()
    )
    before, fresh = int(np.asarray(game.seen).sum()), []
    for command in [Command(east=100)] * 80 + [Command(south=100)] * 60:
        game.step(command)
        fresh += game.newly_seen
    assert game.seen[3, 1] and len(fresh) == np.asarray(game.seen).sum() - before


def test_nothing_is_seen_between_two_walls_that_meet_at_a_corner():
    assert not playing(["P#E", "#  "]).seen[1, 1]
