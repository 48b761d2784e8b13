import gzip
import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.tiles import LEFT, RIGHT
from mazesmith.level.validate import problems
from mazesmith.rules.bots import bot_for
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.chase.ghosts import GhostState
from mazesmith.rules.forge.game import CAUGHT_COST, CHAIN_STEP, CHAIN_TICKS, PACE_TICKS, TOP_PACE, Forge
from mazesmith.rules.forge.halves import Half, Side, joined
from mazesmith.rules.game import Command, Happening, Phase, Setup
from mazesmith.rules.replay import Playback, Replay
from tests.supply.forge.anvil import smith_for

ROWS = (
    "####################",
    "#                  #",
    "# ################ #",
    "#      ..P        .#",
    "####################",
)
OTHER_LEFT = Half(Side.LEFT, 3, ("##########", "###  .    ", "### ######", "###.o.   P", "##########"))
HAUNTED = ("####################", "#G                 #", *ROWS[2:])


def begun(rows=ROWS, smith=lambda *_: OTHER_LEFT):
    game = Forge(Level(rows), Setup(), next_half=smith)
    until(game, lambda: game.phase is Phase.PLAYING)
    return game


def until(game, reached, direction=-1):
    events = []
    for _ in range(40_000):
        if reached():
            return events
        events += game.step(Command(direction=direction))
    raise AssertionError("it never happened")


def values(events, what):
    return [event.value for event in events if event.what is what]


def clear_left_and_forge(game):
    until(game, lambda: game.fruit, LEFT)
    game.player.place(game.fruit.tile, RIGHT)
    return game.step()


def catch(game):
    game.ghosts[0].place(game.player.tile, LEFT)
    game.ghosts[0].state = GhostState.ROAMING
    game.step()
    assert game.phase is Phase.DYING


def test_clearing_a_half_puts_a_fruit_in_the_other_which_waits():
    game = begun()
    until(game, lambda: game.pellets_in(Side.LEFT) == 1, LEFT)
    assert game.fruit is None
    until(game, lambda: not game.pellets_in(Side.LEFT), LEFT)
    place = game.fruit.tile
    assert 13 <= game.fruit.column <= 16
    until(game, lambda: game.play_ticks > 2000)
    assert game.fruit.tile == place and not game.halves


def test_the_fruit_lays_the_new_half_and_holds_the_game_and_its_clock():
    game = begun()
    events = clear_left_and_forge(game)
    assert (values(events, Happening.FRUIT_EATEN), values(events, Happening.FORGED)) == ([400], [3])
    assert game.level.rows == tuple(new + old[10:] for new, old in zip(OTHER_LEFT.rows, ROWS, strict=True))
    assert game.pellets == {(1, 5): False, (3, 3): False, (3, 4): True, (3, 5): False, (3, 18): False}
    assert (game.heats, game.opening.rows) == ((3, 2), ROWS)
    left, place = game.time_left, game.player.x
    until(game, lambda: game.phase is Phase.PLAYING, LEFT)
    assert (game.time_left, game.player.x) == (left, place)
    game.player.place(game.layout.start, LEFT)
    events = until(game, lambda: game.play_ticks > 400, LEFT)
    assert game.player.column == 3
    assert (values(events, Happening.PELLET), values(events, Happening.POWER)) == ([30, 30], [150])


def test_with_both_halves_clear_the_game_goes_on_and_the_fruits_take_turns():
    game = begun()
    del game.pellets[3, 18]
    until(game, lambda: not game.pellets, LEFT)
    assert game.outcome is None and game.fruit.column < 10
    game.player.place(game.fruit.tile, RIGHT)
    until(game, lambda: game.halves and game.fruit)
    assert game.halves[0].side is Side.RIGHT and game.fruit.column > 10


def with_row(index, row):
    return replace(OTHER_LEFT, rows=(*OTHER_LEFT.rows[:index], row, *OTHER_LEFT.rows[index + 1 :]))


BAD_HALVES = {
    "cannot be reached": with_row(1, "#.#  .    "),
    "does not meet": with_row(1, "###  .   #"),
    "2 starts": with_row(1, "###P .    "),
    "wrong size": with_row(1, "###"),
    "or heat": replace(OTHER_LEFT, heat=9),
    "needs pellets": replace(
        OTHER_LEFT, rows=tuple(row.replace(".", " ").replace("o", " ") for row in OTHER_LEFT.rows)
    ),
}


@pytest.mark.parametrize("cause", [*BAD_HALVES, None])
def test_a_half_that_fails_its_checks_never_shows_and_the_old_one_is_filled_again(cause):
    if cause:
        with pytest.raises(MazesmithError, match=cause):
            joined(Level(ROWS), BAD_HALVES[cause])
    game = begun(smith=lambda *_: BAD_HALVES.get(cause))
    clear_left_and_forge(game)
    assert game.level.rows == ROWS and game.pellets_in(Side.LEFT) == 2


def test_a_ghost_where_a_wall_rises_is_melted_into_a_corridor():
    game = begun(
        HAUNTED, lambda *_: replace(OTHER_LEFT, rows=("##########", "#G   .    ", *OTHER_LEFT.rows[2:]))
    )
    until(game, lambda: game.fruit, LEFT)
    [ghost] = game.ghosts
    ghost.place(game.layout.links.tile((3, 1)), RIGHT)
    game.player.place(game.fruit.tile, RIGHT)
    assert values(game.step(), Happening.GHOST_MELTED) == [500]
    assert ghost.state is GhostState.EATEN and game.level.rows[ghost.row][ghost.column] != "#"


def test_the_chain_raises_a_pellets_worth_and_slips_a_step_at_a_time():
    game = begun(("#P" + "." * (2 * CHAIN_STEP + 5) + " " * 81 + ".#",))
    events = until(game, lambda: game.chain == 2 * CHAIN_STEP + 5, RIGHT)
    assert values(events, Happening.PELLET) == [20] * CHAIN_STEP + [40] * CHAIN_STEP + [60] * 5
    assert values(events, Happening.CHAIN_UP) == [2, 3]
    last_meal, multipliers = game.play_ticks, []
    for ticks in (CHAIN_TICKS - 1, CHAIN_TICKS, 2 * CHAIN_TICKS - 1, 2 * CHAIN_TICKS):
        until(game, lambda ticks=ticks: game.play_ticks == last_meal + ticks, LEFT)
        multipliers.append(game.chain_multiplier)
    assert (multipliers, game.longest_chain) == ([3, 2, 2, 1], 2 * CHAIN_STEP + 5)


def test_speed_rises_with_survival_and_a_catch_costs_half_of_it_the_chain_and_time_but_no_life():
    game = begun(HAUNTED)
    ghosts, game.ghosts = game.ghosts, []
    speeds = []
    for pace in range(TOP_PACE + 2):
        until(game, lambda pace=pace: game.play_ticks == pace * PACE_TICKS)
        speeds.append((game.tuning.player, game.tuning.ghost))
    assert speeds == [(80 + faster, 75 + faster) for faster in (*range(0, 31, 3), 30)]
    game.ghosts, game.chain, game.chain_ticks, left = ghosts, 70, 99, game.time_left
    catch(game)
    assert (game.pace, game.chain, game.time_left) == (5, 0, left - 1 - CAUGHT_COST)
    for _ in range(5):
        until(game, lambda: game.phase is Phase.PLAYING)
        catch(game)
    assert game.outcome is None


def test_the_next_half_is_hotter_for_a_clean_one_and_cooler_for_each_catch():
    game = begun(HAUNTED, lambda game, side: Half.of(game.level, side, game.heat_due))
    dues = [game.heat_due]
    for _ in range(2):
        clear_left_and_forge(game)
        until(game, lambda: game.phase is Phase.PLAYING)
        game.player.place(game.layout.start, LEFT)
        dues.append(game.heat_due)
    for _ in range(4):
        catch(game)
        until(game, lambda: game.phase is Phase.PLAYING)
        dues.append(game.heat_due)
    assert dues == [3, 4, 5, 3, 2, 1, 1]


def test_a_fruit_outlasts_a_catch():
    game = begun(HAUNTED)
    until(game, lambda: game.fruit, LEFT)
    place = game.fruit.tile
    catch(game)
    until(game, lambda: game.phase is Phase.READY)
    assert game.fruit.tile == place


def test_it_ends_after_five_minutes_with_the_last_ten_seconds_counted():
    game = begun()
    events = until(game, lambda: game.over)
    assert (game.outcome, game.play_ticks, len(game.score_by_second)) == ("cleared", 18_000, 301)
    assert values(events, Happening.TIME_LOW) == list(range(10, 0, -1))


def test_a_catch_in_the_last_seconds_ends_it(monkeypatch):
    monkeypatch.setattr("mazesmith.rules.forge.game.GAME_TICKS", CAUGHT_COST)
    game = begun(HAUNTED)
    catch(game)
    events = until(game, lambda: game.over)
    assert game.cleared and not values(events, Happening.READY)


def bot_game():
    game = begun()
    bot = bot_for(game)
    while len(game.halves) < 3:
        game.step(bot.command())
    return game


def test_a_replay_holds_the_halves_and_needs_no_smith():
    game = bot_game()
    data = Replay.of(game).to_bytes()
    document = json.loads(gzip.decompress(data))
    assert (document["version"], document["rules"], len(document["halves"])) == (2, 3, 3)
    playback = Playback(Replay.from_bytes(data)).finish()
    assert playback.faithful and playback.game.mazes == game.mazes


@pytest.mark.parametrize("cause", BAD_HALVES)
def test_a_replay_with_a_bad_half_is_damaged(cause):
    data = replace(Replay.of(begun()), extra_inputs={"halves": (BAD_HALVES[cause],)}).to_bytes()
    with pytest.raises(MazesmithError, match=f"(?s)damaged.*{cause}"):
        Replay.from_bytes(data)


@settings(max_examples=3, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.sampled_from(["easy", "normal", "hard"]))
def test_nobody_is_ever_in_a_wall_or_walled_in(seed, difficulty):
    game = smith_for(seed, difficulty=difficulty).game
    bot = bot_for(game, seed, AVERAGE)
    while len(game.halves) < 5 and not game.over:
        if values(game.step(bot.command()), Happening.FORGED):
            assert game.level != game.mazes[-2].level and not problems(game.level)
            assert game.layout.in_arena(game.player.tile)
        for mover in (game.player, *game.ghosts):
            assert game.level.rows[mover.row][mover.column] != "#"
    assert len(game.halves) == 5
