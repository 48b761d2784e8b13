"""How the runner moves and what it sees, whichever way a level is turned."""

import math
from itertools import pairwise

import numpy as np
import pytest

from mazesmith.level.level import Level
from mazesmith.rules.game import FULL_TURN, Command, Happening
from mazesmith.rules.kinds import start
from mazesmith.rules.run.runner import TILE
from tests.rules.mazes import happened, hold, playing

AHEAD = Command(forward=100)
EAST = Command(east=100)
SOUTH = Command(south=100)
WEST = Command(east=-100)
NORTH = Command(south=-100)
FIELD = [" " * 25] * 12 + [" " * 12 + "P" + " " * 12] + [" " * 25] * 11 + [" " * 24 + "E"]
each_way = pytest.mark.parametrize("quarters", range(4))


def turned(rows, quarters):
    """Clockwise, so that east becomes south."""
    for _ in range(quarters):
        rows = ["".join(line) for line in zip(*reversed(rows), strict=True)]
    return rows


def compass(quarters):
    """What east, south, west and north become in a turned level."""
    return ([EAST, SOUTH, WEST, NORTH] * 2)[quarters : quarters + 4]


@each_way
def test_the_runner_starts_facing_the_longest_view_and_not_the_exit(quarters):
    game = playing(turned(["#E###", " P   ", "#####"], quarters))
    assert game.player.angle == pytest.approx(quarters * math.pi / 2)


@each_way
def test_forward_and_strafe_follow_the_heading(quarters):
    game = playing(FIELD)
    angle = quarters * math.pi / 2 + math.pi / 8
    game.step(Command(turn=round((angle - game.player.angle) / math.tau * FULL_TURN)))
    hold(game, 60, Command(forward=60, strafe=60))
    east, south = game.player.x - 12.5, game.player.y - 12.5
    assert math.atan2(south, east) % math.tau == pytest.approx(angle + math.pi / 4, abs=0.01)
    assert game.player.travelled == pytest.approx(math.hypot(east, south), abs=0.01)


@each_way
def test_from_overhead_the_runner_comes_to_face_a_single_key(quarters):
    game = playing(FIELD)
    game.step(Command(turn=FULL_TURN // 8))
    hold(game, 20, compass(quarters)[0])
    assert game.player.angle == pytest.approx(quarters * math.pi / 2)


@each_way
def test_the_runner_gathers_speed_and_stops_within_a_tenth_of_a_second(quarters):
    game = playing(FIELD)
    covered = [0]
    for command in [compass(quarters)[0]] * 6 + [Command()] * 6:
        game.step(command)
        covered.append(game.player.travelled)
    speeds = [60 * (after - before) for before, after in pairwise(covered)]
    assert 0 < speeds[0] < speeds[1] < speeds[5] == pytest.approx(3.6)
    assert (speeds[-1], game.player.moving) == (0, False)


@each_way
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize(("short", "found"), [(0.7, True), (0.8, False)])
def test_from_overhead_a_push_beside_an_opening_finds_it_only_from_close_by(quarters, mirrored, short, found):
    rows = ["P   ", "## #", "##E#"]
    game = playing(turned([row[::-1] for row in rows] if mirrored else rows, quarters))
    along = compass(quarters)[2 * mirrored]
    push = compass(quarters)[1]
    game.player.move(*(round((2 - short) * TILE) * tilt // 100 for tilt in (along.east, along.south)))
    hold(game, 90, push)
    assert game.cleared == found


@each_way
@pytest.mark.parametrize("rows", [["P    ", "####E"], ["P ", "E#"]], ids=["more wall", "a corner"])
def test_a_push_at_a_wall_with_no_opening_beside_it_goes_nowhere(quarters, rows):
    game = playing(turned(rows, quarters))
    east, south, _, _ = compass(quarters)
    game.player.move(*(round(1.4 * TILE) * tilt // 100 for tilt in (east.east, east.south)))
    hold(game, 20, south)
    place = game.player.x, game.player.y
    assert not hold(game, 20, south)
    assert (game.player.x, game.player.y, game.player.moving) == (*place, False)


@each_way
def test_a_barrier_met_head_on_is_announced_each_time_but_a_wall_never(quarters):
    game = playing(turned(["#P ", "#  ", "# E"], quarters), colours=turned(["004", "013", "012"], quarters))
    east, _, west, _ = compass(quarters)
    counts = [len(happened(hold(game, 30, way), Happening.BLOCKED)) for way in (east, west, east)]
    assert counts == [1, 0, 1]


@each_way
def test_sliding_along_a_barrier_is_not_running_into_it(quarters):
    game = playing(turned(["P    E", "      "], quarters), colours=turned(["000000", "555555"], quarters))
    east, south, _, _ = compass(quarters)
    glancing = Command(east=east.east + south.east // 2, south=east.south + south.south // 2)
    assert not happened(hold(game, 60, glancing), Happening.BLOCKED)
    assert len(game.route) == 4


@each_way
def test_the_runner_brushes_round_a_corner_a_quarter_of_a_tile_away(quarters):
    game = playing(turned(["P  ", " # ", "  E"], quarters))
    east, south, _, _ = compass(quarters)
    game.player.move(*(round(0.4 * TILE) * tilt // 100 for tilt in (south.east, south.south)))
    gaps = []
    for _ in range(60):
        game.step(east)
        gaps.append(math.hypot(*(max(abs(each - 1.5) - 0.5, 0) for each in (game.player.x, game.player.y))))
    assert (min(gaps), len(game.route)) == (pytest.approx(0.25, abs=0.001), 3)


def test_footsteps_and_the_trail_follow_the_ground_covered():
    game = playing(["P" + " " * 20 + "E"])
    assert (hold(game, 30), game.trail) == ([], [(0.5, 0.5)])
    steps = [event.x for event in happened(hold(game, 240, AHEAD), Happening.STEP)]
    assert len(steps) > 5 and all(1 < after - before < 1.5 for before, after in pairwise([0.5, *steps]))
    assert all(0.1 < after[0] - before[0] < 0.5 for before, after in pairwise(game.trail))
    assert game.trail[-1][0] == pytest.approx(game.player.x, abs=0.5)


def test_sight_reaches_ten_tiles_all_round():
    seen = np.asarray(playing(FIELD).seen)
    assert all(seen[y, x] == (round(math.hypot(y - 12, x - 12)) <= 10) for y in range(25) for x in range(25))


@each_way
@pytest.mark.parametrize("blind", "#-")
def test_walls_and_doors_are_seen_and_hide_what_is_behind_them(quarters, blind):
    seen = np.asarray(playing(turned(["     ", f"EP{blind}  ", "     "], quarters)).seen)
    picture = ["".join("x" if each else "?" for each in row) for row in seen]
    assert turned(picture, -quarters % 4)[1] == "xxx??"


@each_way
@pytest.mark.parametrize("rows", [["P#", " E"], ["P ", "#E"]])
def test_sight_passes_one_corner_of_a_wall(quarters, rows):
    assert np.all(playing(turned(rows, quarters)).seen)


def test_each_tile_is_newly_seen_on_exactly_one_tick():
    game = start(Level(["P" + " " * 13 + "E"]))
    fresh = []
    for _ in range(400):
        game.step(AHEAD)
        fresh += game.newly_seen
    assert sorted(fresh) == [(0, column) for column in range(15)]
