"""Par, medals, checkpoints and hints, to the tick."""

import pytest

from mazesmith.rules.game import Command, Happening
from mazesmith.rules.run.game import Medal
from tests.rules.mazes import happened, hold, playing, until

AHEAD = Command(forward=100)
HINT = Command(hint=True)


def straight(steps):
    return ["P" + " " * (steps - 1) + "E"]


@pytest.mark.parametrize(
    ("difficulty", "steps", "seconds"),
    [("easy", 360, 202), ("normal", 360, 152), ("hard", 360, 122), ("normal", 361, 153)],
)
def test_par_is_a_multiple_of_the_shortest_time_plus_two_seconds_rounded_up(difficulty, steps, seconds):
    assert playing(straight(steps), difficulty=difficulty).par_ticks == seconds * 60


@pytest.mark.parametrize(
    ("pars", "within", "beyond"),
    [(1, Medal.GOLD, Medal.SILVER), (2, Medal.SILVER, Medal.BRONZE), (4, Medal.BRONZE, None)],
)
def test_a_medal_is_won_up_to_its_last_tick(pars, within, beyond):
    scout = playing(straight(2))
    running = until(scout, lambda: scout.cleared, AHEAD)
    for late, medal in enumerate((within, beyond)):
        game = playing(straight(2))
        hold(game, pars * game.par_ticks - running + late)
        until(game, lambda game=game: game.cleared, AHEAD)
        assert game.medal == medal


def test_checkpoints_together_are_worth_half_of_par_at_most():
    game = playing(["P" + "C" * 10 + " E"])
    hold(game, 60)
    until(game, lambda: game.cleared, AHEAD)
    assert (game.par_ticks, game.play_ticks - game.time_ticks) == (7 * 60, 3.5 * 60)


def test_the_clock_never_goes_below_zero():
    game = playing(["PC E"])
    until(game, lambda: not game.checkpoints, AHEAD)
    [checkpoint] = happened(game.events, Happening.CHECKPOINT)
    assert (checkpoint.value, game.time_ticks) == (game.par_ticks / 2, 0)


def test_a_hint_shows_24_tiles_for_eight_seconds_and_each_adds_ten():
    game = playing(straight(40))
    assert game.step(HINT) == [(Happening.HINT, 0.5, 0.5, 10 * 60)]
    assert game.hint_path == [(0, column) for column in range(1, 25)]
    assert until(game, lambda: not game.hint_path) == 8 * 60
    game.step(HINT)
    assert game.time_ticks - game.play_ticks == 20 * 60


def test_reaching_the_exit_ends_a_hint():
    game = playing(straight(2))
    game.step(HINT)
    until(game, lambda: game.cleared, AHEAD)
    assert (game.hint_ticks, game.hint_path) == (0, [])


@pytest.mark.parametrize(("waits", "ticks"), [(True, 10), (False, 60)])
def test_a_clock_that_waits_starts_at_the_first_move_and_then_never_stops(waits, ticks):
    game = playing(["#P        E#"], clock_waits=waits)
    hold(game, 50, Command(turn=300))
    assert game.clock_started != waits
    hold(game, 4, Command(east=100))
    hold(game, 6)
    assert game.time_ticks == ticks
