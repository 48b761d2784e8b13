from dataclasses import replace

from mazesmith.level.level import Level
from mazesmith.rules.game import FULL_TILT, IDLE, Command, Happening, Phase, Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Playback, Replay
from mazesmith.rules.run.game import HINT_COST
from mazesmith.rules.timed_run.game import OPENING_TICKS, TimedRun, allowance

HALL = Level(["############", "#P   C    E#", "############"])
EAST = Command(east=FULL_TILT)
SETUP = Setup(number=2, score=1000, time_left=300, medals=(600, 900, 1800), clock_waits=True)
SPENT = replace(SETUP, number=99)
"""So late in a game that the maze adds nothing."""


def begun(setup=SETUP):
    game = start(HALL, setup)
    while game.phase is Phase.READY:
        game.step()
    return game


def events_until(game, command, done):
    events = []
    while not done():
        events += game.step(command)
    return [event.what for event in events]


def test_only_a_run_with_time_left_is_timed():
    assert [isinstance(start(HALL, setup), TimedRun) for setup in (SETUP, Setup())] == [True, False]


def test_the_clock_holds_what_was_saved_and_the_mazes_share_and_waits_for_the_first_move():
    game = begun()
    for _ in range(100):
        game.step()
    assert game.time_left == 300 + allowance(600, 2) > 300


def test_a_gem_adds_time_and_points_and_what_is_left_carries_over():
    game = begun()
    events_until(game, EAST, lambda: not game.checkpoints)
    assert game.time_left > game.full_clock - game.play_ticks
    assert game.score == 1050
    events_until(game, EAST, lambda: game.over)
    following = game.next_setup()
    assert game.score == 1050 + 2 * 200 + 5 * game.seconds_left
    assert (following.number, following.score, following.time_left) == (3, game.score, game.time_left)


def test_the_last_seconds_are_counted_and_then_the_game_is_lost_as_its_replay_is():
    game = begun(SPENT)
    game.step(EAST)
    events = events_until(game, IDLE, lambda: game.over)
    assert events == [Happening.TIME_LOW] * 4 + [Happening.TIME_UP]
    assert (game.outcome, game.time_left, game.play_ticks, game.score) == ("lost", 0, 300, 1000)
    assert (game.next_setup().number, game.next_setup().time_left) == (1, OPENING_TICKS)
    assert Playback(Replay.from_bytes(Replay.of(game).to_bytes())).finish().faithful


def test_a_hint_comes_off_the_clock_unless_it_would_end_the_game():
    rich, poor = begun(replace(SPENT, time_left=2000)), begun(SPENT)
    for game in (rich, poor):
        game.step(Command(hint=True))
    assert (rich.time_left, poor.time_left, poor.hints) == (2000 - HINT_COST, 300, 0)


def test_each_maze_adds_a_smaller_share_until_there_is_none():
    shares = [allowance(6000, number) for number in range(1, 30)]
    assert shares == sorted(shares, reverse=True) and shares[0] > 6000 and shares[-1] == 0
