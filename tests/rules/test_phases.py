"""The pauses in a game, and what it announces."""

import pytest

from mazesmith.errors import UsageError
from mazesmith.level.level import Level
from mazesmith.level.tiles import LEFT, RIGHT
from mazesmith.rules.game import Command, Happening, Phase, Setup
from mazesmith.rules.kinds import start
from tests.rules.mazes import corridor, happened, hold, playing, until


def pause(game, phase):
    """The ticks that a phase lasts, through which the clock and the player stand still."""
    until(game, lambda: game.phase is phase, Command(direction=RIGHT, forward=100))
    clock, x = game.time_ticks, game.player.x
    progress = []
    while game.phase is phase:
        assert (game.time_ticks, game.player.x) == (clock, x)
        progress.append(game.phase_progress)
        hold(game, 1, LEFT)
        assert not game.player.moving and len(progress) < 1000
    assert progress == pytest.approx([tick / len(progress) for tick in range(len(progress))])
    assert game.phase is Phase.READY or game.phase_progress == 1
    return len(progress)


@pytest.mark.parametrize(
    ("row", "phase", "seconds"),
    [
        ("#P .#", Phase.READY, 2),
        ("#.Po  G #", Phase.GULP, 0.5),
        ("#.P   G#", Phase.DYING, 2),
        ("#P .#", Phase.CLEARED, 2),
        ("#P E#", Phase.CLEARED, 2),
    ],
)
def test_play_stops_for_a_fixed_time(row, phase, seconds):
    assert pause(start(Level(corridor(row))), phase) == seconds * 60


def test_ready_comes_on_the_first_tick_and_go_on_the_last_before_play():
    game = start(Level(corridor("#P   .#")))
    assert [event.what for event in game.step()] == [Happening.READY]
    until(game, lambda: game.phase is Phase.PLAYING)
    assert game.events == [(Happening.GO, 1.5, 1.5, 0)]


def test_giving_up_is_announced_and_a_finished_game_records_no_more():
    game = playing(corridor("#P   .#"))
    assert happened(game.step(Command(give_up=True)), Happening.GAVE_UP)
    ticks = game.tick
    assert (hold(game, 5, RIGHT), game.tick, len(game.commands)) == ([], ticks, ticks)


def test_a_death_is_placed_and_the_route_starts_again():
    game = playing(corridor("#.P     G#"))
    until(game, lambda: game.deaths, RIGHT)
    [caught] = happened(game.events, Happening.CAUGHT)
    assert (game.death_places, game.outcome) == ([(1, int(caught.x))], None)
    until(game, lambda: game.phase is Phase.READY)
    assert (game.route[-2:], game.player.x, game.ghosts[0].x) == ([game.death_places[0], (1, 2)], 2.5, 8.5)


@pytest.mark.parametrize(("number", "calm", "warning"), [(1, 4, 2), (4, 1.5, 1.5), (9, 0.5, 0.5)])
def test_a_fright_warns_for_its_last_two_seconds_or_its_last_half(number, calm, warning):
    game = playing(["####", "#Po#", "#.##", "####"], number=number)
    until(game, lambda: game.score, RIGHT)
    assert until(game, lambda: happened(game.events, Happening.FRIGHT_ENDING)) == calm * 60
    assert until(game, lambda: not game.fright_ending) == warning * 60
    assert happened(game.events, Happening.FRIGHT_OVER)


def test_each_power_pellet_starts_the_ghosts_worth_again():
    game = playing(corridor("#.Po G" + " " * 3 + "o" + " " * 5 + "G" + " " * 30 + "#"))
    assert [event.value for event in happened(hold(game, 170, RIGHT), Happening.GHOST_EATEN)] == [200, 200]


@pytest.mark.parametrize(("score", "lives"), [(9989, 3), (9990, 4), (10_000, 3)])
def test_the_extra_life_comes_on_reaching_ten_thousand_exactly(score, lives):
    game = playing(corridor("#P.#"), score=score)
    until(game, lambda: game.cleared, RIGHT)
    assert game.lives == lives


@pytest.mark.parametrize(("field", "least"), [("number", 1), ("lives", 1), ("score", 0)])
def test_a_setup_has_a_least_level_number_lives_and_score(field, least):
    assert getattr(playing(corridor("#P .#"), **{field: least}).setup, field) == least
    with pytest.raises(UsageError, match="from 1 up"):
        Setup(**{field: least - 1})
