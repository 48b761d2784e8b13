"""Leaving the house, and coming back to life in it or without one."""

import pytest

from mazesmith.level.tiles import LEFT, RIGHT
from mazesmith.rules.chase.ghosts import GhostState
from mazesmith.rules.game import Happening
from tests.rules.mazes import corridor, happened, hold, playing, put, sheltered, until


@pytest.mark.parametrize(
    ("row", "place", "ticks"),
    [("# P .  G#", 7, 180), ("# P .#G #", 6, 180), ("# P . -G#", 7, 30)],
    ids=["in the open", "walled in", "behind a door"],
)
def test_an_eaten_ghost_rests_on_its_start_for_three_seconds_unless_it_has_a_house(row, place, ticks):
    game = sheltered(corridor(row))
    ghost = game.ghosts[0]
    until(game, lambda: ghost.state is GhostState.ROAMING)
    ghost.get_eaten()
    until(game, lambda: ghost.state is GhostState.REVIVING)
    [home] = happened(game.events, Happening.GHOST_HOME)
    assert (home.x, home.y) == (place + 0.5, 1.5)
    assert not happened(hold(game, ticks - 1), Happening.GHOST_HOME)
    assert (ghost.harmless, ghost.x) == (True, home.x)
    game.step()
    assert not ghost.harmless
    until(game, lambda: ghost.column != place, limit=30)


def test_a_resting_ghost_neither_kills_nor_is_eaten_nor_takes_fright():
    game = playing(corridor("#.  P Go#"))
    ghost = game.ghosts[0]
    ghost.get_eaten()
    hold(game, 60, RIGHT)
    assert (game.player.column, game.score, game.deaths, ghost.frightened) == (7, 50, 0, False)


def test_a_housed_chaser_leaves_at_once_and_the_next_keeps_its_distance():
    game = sheltered(["##########", "#GG#######", "#-########", "#    P  .#", "##########"])
    snap, wisp = game.ghosts
    game.step()
    assert (snap.state, wisp.state) == (GhostState.LEAVING, GhostState.WAITING)
    until(game, lambda: wisp.state is GhostState.LEAVING, limit=20)
    assert snap.row == 2


def test_a_pellet_puts_off_the_release_of_an_impatient_ghost():
    game = sheltered([row.ljust(104, "#") for row in ("", "#GGG", "#-", "# P" + "." * 100, "")])
    hold(game, 100)
    until(game, lambda: game.score, RIGHT)
    assert until(game, lambda: game.ghosts[2].state is not GhostState.WAITING, LEFT) == 4 * 60


def test_a_fifth_ghost_is_another_chaser():
    game = playing(corridor("#.P GGGGGG#"))
    assert [ghost.kind.nickname for ghost in game.ghosts] == ["Snap", "Wisp", "Hook", "Mope", "Snap", "Wisp"]


def test_ghosts_in_the_house_take_fright_but_do_not_turn_round_on_coming_out():
    game = sheltered(["##############", "#oP  .   -  G#", "##############"])
    ghost = game.ghosts[0]
    until(game, lambda: game.fright_ticks, LEFT)
    assert (ghost.state, ghost.frightened) == (GhostState.LEAVING, True)
    until(game, lambda: ghost.column == 6, limit=120)


@pytest.mark.parametrize("upright", [False, True])
@pytest.mark.parametrize(("side", "straight"), [("###", 5), ("## ", 2)])
def test_ghosts_slow_down_in_up_to_five_tiles_of_straight_corridor_behind_a_mouth(upright, side, straight):
    maze = ["#" * 20, "        .P G        ", side.ljust(20, "#"), "#" * 20]
    game = playing(["".join(line) for line in zip(*maze, strict=True)] if upright else maze)
    ghost = game.ghosts[0]
    speeds = []
    for along in range(20):
        put(game, ghost, *((along, 1) if upright else (1, along)), LEFT)
        speeds.append(ghost.speed)
    assert speeds == [40] * straight + [75] * (15 - straight) + [40] * 5
