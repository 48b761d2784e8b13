"""When the bonus fruit comes, where it goes and when it leaves."""

import pytest

from mazesmith.level.tiles import RIGHT
from mazesmith.rules.game import Happening
from tests.rules.mazes import corridor, happened, hold, playing, sheltered, until


def with_fruit(rows, **setup):
    """With so few pellets, the first brings the fruit."""
    game = sheltered(rows, **setup)
    until(game, lambda: game.fruit, RIGHT)
    return game


def tiles_of_fruit(game):
    fruit = game.fruit
    visited = []
    while game.fruit is fruit:
        if visited[-1:] != [(fruit.row, fruit.column)]:
            visited.append((fruit.row, fruit.column))
        assert game.play_ticks < 5000, "the fruit never leaves"
        game.step()
    return visited


def test_fruit_comes_after_64_and_176_pellets_and_no_more():
    game = playing(corridor("#P" + "." * 244 + "#"))
    eaten = []
    while not game.cleared and game.tick < 5000:
        if happened(hold(game, 1, RIGHT), Happening.FRUIT_APPEARED):
            eaten.append(244 - len(game.pellets))
    assert eaten == [64, 176]


def test_no_fruit_comes_before_the_first_pellet():
    game = playing(corridor("#." + " " * 20 + "P#"))
    assert not happened(hold(game, 60), Happening.FRUIT_APPEARED)


@pytest.mark.parametrize("seed", range(3))
def test_with_no_tunnel_fruit_strolls_near_the_player_for_twelve_seconds(seed):
    game = with_fruit(corridor("#.P." + " " * 300 + "#"), seed=seed)
    fruit = game.fruit
    assert 3 < abs(fruit.x - game.player.x) < 64
    assert until(game, lambda: game.fruit is not fruit) / 60 == pytest.approx(12, abs=0.13)
    assert game.score == 10


def test_strolling_fruit_turns_round_only_in_a_dead_end():
    visited = [column for _, column in tiles_of_fruit(with_fruit(corridor("#.P.    #")))]
    turns = {
        here
        for before, here, after in zip(visited, visited[1:], visited[2:], strict=False)
        if before == after
    }
    assert turns == {1, 7}


@pytest.mark.parametrize(("height", "by_tunnel"), [(256, True), (257, False)])
def test_fruit_uses_a_tunnel_in_levels_of_up_to_4096_tiles(height, by_tunnel):
    rows = [*corridor("#.P.".ljust(15) + "#"), *["#" * 16] * (height - 3)]
    rows[2:5] = ["# " + "#" * 14, " " * 16, "#" * 16]
    entrances = {with_fruit(rows, seed=seed).fruit.column for seed in range(6)}
    assert (entrances == {0, 15}) == by_tunnel


def test_with_no_house_fruit_goes_round_the_middle_and_out():
    rows = ["#" * 11, "#.P.      #", *["#         #"] * 8, "#" * 11]
    rows[5] = " " * 11
    visited = tiles_of_fruit(with_fruit(rows))
    assert {visited[0], visited[-1]} <= {(5, 0), (5, 10)}
    assert {(3, 3), (3, 7), (7, 7), (7, 3)} <= set(visited)


def test_fruit_goes_right_round_a_house_and_keeps_close_to_it():
    rows = ["#" * 15, "#.P.          #", *["#             #"] * 10, "#" * 15]
    rows[5:8] = ["#    ##-##    #", "     # G #     ", "#    #####    #"]
    ring = {
        (row, column) for row in range(4, 9) for column in range(4, 11) if row in (4, 8) or column in (4, 10)
    }
    assert ring <= set(tiles_of_fruit(with_fruit(rows)))


@pytest.mark.parametrize(("number", "points"), [(5, 1000), (7, 5000)])
def test_fruit_is_the_same_for_every_seed_up_to_level_seven(number, points):
    games = [with_fruit(corridor("#.P. #"), number=number, seed=seed) for seed in range(6)]
    assert {game.fruit.points for game in games} == {points}


def test_clearing_the_level_takes_the_fruit_and_the_fright_away():
    game = with_fruit(corridor("#Po   .     #"))
    assert game.fright_ticks
    until(game, lambda: game.cleared, RIGHT)
    assert (game.fruit, game.fright_ticks) == (None, 0)
