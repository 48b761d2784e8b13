"""The bots, and a small version of the soak in tests/bench/soak.py."""

import pytest

from mazesmith import files, formats
from mazesmith.level.level import Level
from mazesmith.rules.bots import bot_for, play, played
from mazesmith.rules.chase.ghosts import GhostState
from tests.rules.mazes import ARCADE, playing, scribble
from tests.rules.watch import Watch, watched_bot_game


def test_the_chase_bot_clears_nine_in_ten_shipped_levels():
    levels = formats.load(files.shipped("levels") / "chase.json").levels[:10]
    assert sum(play(level, seed).cleared for seed, level in enumerate(levels)) >= 9


def test_a_bot_seed_decides_the_game():
    assert play(ARCADE, 1) == play(ARCADE, 1) != play(ARCADE, 2)


def test_a_level_that_cannot_be_won_is_lost_and_counts_as_harder():
    blocked, free = Level(["#.P   G ..#"]), Level(["#.P     ..#"])
    assert (play(blocked).cleared, play(blocked).deaths, play(free).cleared) == (False, 3, True)
    assert play(blocked).difficulty > play(free).difficulty


def test_bot_games_on_scribbled_levels_break_no_rule():
    chases = [watched_bot_game(scribble(seed, "chase"), seed) for seed in range(40)]
    runs = [watched_bot_game(scribble(seed, "run"), seed) for seed in range(40)]
    assert all(game.outcome != "quit" and (game.cleared or game.ghosts) for game in chases)
    assert all(game.cleared for game in runs)


def test_a_bot_game_on_an_arcade_level_breaks_no_rule():
    assert watched_bot_game(ARCADE, 3).score > 10 * len(ARCADE.find("."))


def test_the_watch_notices_a_stuck_ghost_and_a_player_in_a_wall():
    game = playing(ARCADE)
    watch = Watch(game)
    game.ghosts[:] = game.ghosts[:1]
    game.ghosts[0].move = lambda: None
    with pytest.raises(AssertionError, match="a ghost is stuck"):
        for _ in range(300):
            game.step()
            watch.check()
    assert game.ghosts[0].state is GhostState.ROAMING
    game.player.place(0, 0)
    with pytest.raises(AssertionError, match="inside a wall"):
        watch.check()


def forked(left, right):
    return Level(["#########", "#   P   #", "# ##### #", "# ##### #", f"#  {left}#{right}  #", "#########"])


def test_the_explorer_does_not_know_where_the_exit_is_until_it_sees_it():
    longer = []
    for seed in range(8):
        games = [playing(forked("E", " ")), playing(forked(" ", "E"))]
        bots = [bot_for(game, seed) for game in games]
        while not any(game.seen[game.shortest[-1]] for game in games):
            first, second = (bot.command() for bot in bots)
            assert first == second
            for game in games:
                game.step(first)
        game = played(forked("E", " "), seed)
        longer.append(len(game.route) > len(game.shortest))
    assert set(longer) == {True, False}


def test_the_explorer_goes_round_colours_to_an_exit_in_plain_view():
    game = played(Level(["P E", "   ", "   "], colours=["054", "054", "123"]))
    assert game.cleared and (2, 1) in game.route
