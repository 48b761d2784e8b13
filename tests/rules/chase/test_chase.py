"""The player, the score and the course of a chase."""

import random
import subprocess
import sys

import pytest

from mazesmith.errors import UsageError
from mazesmith.level.level import Level
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.chase.game import TURN_MEMORY
from mazesmith.rules.chase.tuning import tuning
from mazesmith.rules.game import Command, Happening, Setup
from mazesmith.rules.kinds import start
from tests.rules.mazes import ARCADE, corridor, happened, hold, playing, scribble, until
from tests.rules.watch import Watch

SIDE_ROAD = ["##########", "#######.##", "####### ##", "#P      .#", "##########"]
NO_GHOSTS = Level([row.replace("G", " ") for row in ARCADE.rows])


@pytest.mark.parametrize(("number", "per_cent"), [(1, 80), (2, 90), (4, 90), (5, 100), (20, 100), (21, 90)])
def test_sixty_ticks_cover_the_levels_share_of_full_speed(number, per_cent):
    game = playing(corridor("#P" + " " * 12 + ".#"), number=number)
    hold(game, 60, RIGHT)
    assert game.player.x - 1.5 == pytest.approx(9.47 * per_cent / 100)


@pytest.mark.parametrize(("tile", "pause", "points"), [(".", 1, 10), ("o", 3, 50)])
def test_eating_scores_and_stops_the_player(tile, pause, points):
    game = playing(corridor(f"#P{tile}      .#"))
    until(game, lambda: game.score, RIGHT)
    x = game.player.x
    assert (game.score, until(game, lambda: game.player.x > x, RIGHT)) == (points, pause + 1)


def test_the_powered_player_is_faster():
    game = playing(corridor("#Po" + " " * 14 + ".#"))
    hold(game, 10, RIGHT)
    x = game.player.x
    hold(game, 60, RIGHT)
    assert game.player.x - x == pytest.approx(9.47 * 0.9)


def test_the_player_reverses_between_tiles_and_stops_at_walls_and_doors():
    game = playing(corridor("#- P   .#"))
    hold(game, 3, RIGHT)
    hold(game, 1, LEFT)
    assert game.player.x == pytest.approx(3.5 + 2 * 9.47 * 0.8 / 60)
    hold(game, 60, LEFT)
    assert (game.player.x, game.player.moving) == (2.5, False)


def test_an_early_turn_cuts_the_corner_by_up_to_half_a_tile():
    def ticks_to_pellet(turn_from):
        game = playing(SIDE_ROAD)
        return until(game, lambda: game.player.x >= turn_from, RIGHT) + until(game, lambda: game.score, UP)

    assert ticks_to_pellet(7.5) - ticks_to_pellet(6) == 4


def test_a_turn_pressed_slightly_early_is_kept():
    game = playing(SIDE_ROAD)
    until(game, lambda: game.player.x > 5.5, RIGHT)
    hold(game, 1, UP)
    hold(game, 25)
    assert (game.player.direction, game.player.x) == (UP, 7.5)


def test_a_turn_pressed_long_ago_is_forgotten_unless_still_held():
    tapped, held = playing(SIDE_ROAD), playing(SIDE_ROAD)
    hold(tapped, 1, UP)
    assert until(tapped, lambda: tapped.score) > 2 * TURN_MEMORY
    until(held, lambda: held.score, UP)
    assert (tapped.route[-1], held.route[-1]) == ((3, 8), (1, 7))


def test_a_direction_tapped_during_ready_is_taken_at_the_start():
    game = start(Level(corridor("#.  P  .#")))
    hold(game, 1, RIGHT)
    until(game, lambda: game.score)
    assert game.route[-1] == (1, 7)


@pytest.mark.parametrize(
    ("rows", "direction", "far_edge"),
    [
        (corridor(" P#. "), LEFT, (1, 4)),
        (corridor(" .#P "), RIGHT, (1, 0)),
        (["# #", "#P#", "###", "#.#", "# #"], UP, (4, 1)),
        (["# #", "#.#", "###", "#P#", "# #"], DOWN, (0, 1)),
    ],
)
def test_a_tunnels_far_edge_leads_round(rows, direction, far_edge):
    game = playing(rows)
    until(game, lambda: game.cleared, direction)
    assert game.route[2] == far_edge


def test_a_cleared_level_carries_lives_and_score_to_the_next():
    game = start(Level(corridor("#P.#")), Setup(lives=2, score=100))
    events = hold(game, 400, RIGHT)
    assert [event.what.name for event in events] == ["READY", "GO", "PELLET", "CLEARED"]
    assert (game.over, game.outcome) == (True, "cleared")
    assert game.next_setup() == Setup(number=2, lives=2, score=110, seed=1)


def test_three_deaths_end_the_game_and_pellets_stay_eaten():
    game = start(Level(corridor("#.P.  G  .#")))
    events = hold(game, 2000, RIGHT)
    assert (game.outcome, game.deaths, game.lives, game.score) == ("lost", 3, 0, 10)
    assert (len(happened(events, Happening.READY)), events[-1].what) == (3, Happening.GAME_OVER)
    assert game.next_setup() == Setup(seed=1)


def test_one_extra_life_comes_at_ten_thousand():
    game = playing(corridor("#P....#"), score=9980)
    assert len(happened(hold(game, 60, RIGHT), Happening.EXTRA_LIFE)) == 1
    later = playing(corridor("#P....#"), score=19_980)
    hold(later, 60, RIGHT)
    assert (game.lives, later.lives) == (4, 3)


def test_giving_up_ends_a_game_but_cannot_undo_a_win():
    game, won = playing(corridor("#P .#")), playing(corridor("#P .#"))
    until(won, lambda: won.cleared, RIGHT)
    for each in (game, won):
        each.step(Command(give_up=True))
    assert (game.outcome, game.over, won.outcome) == ("quit", True, "cleared")


def test_the_table_of_levels():
    figures = {number: tuning(Setup(number=number), 244) for number in range(1, 23)}
    seconds = [figures[number].fright // 60 for number in range(1, 21)]
    assert seconds == [6, 5, 4, 3, 2, 5, 2, 2, 1, 5, 2, 1, 1, 3, 1, 1, 0, 1, 0, 0]
    assert [figures[number].hurry for number in range(1, 20)] == (
        [20, 30] + [40] * 3 + [50] * 3 + [60] * 3 + [80] * 3 + [100] * 4 + [120]
    )
    assert [figures[number].release for number in (1, 2, 3)] == [(0, 30, 60), (0, 0, 50), (0, 0, 0)]
    assert (figures[4].patience, figures[5].patience) == (240, 180)


def test_pellet_counts_scale_to_the_level():
    figures = tuning(Setup(), 122)
    assert (figures.release, figures.hurry, figures.fruit_after) == ((0, 15, 30), 10, (32, 88))


def test_difficulty_changes_ghosts_and_lives():
    easy, normal, hard = (playing(ARCADE, difficulty=name) for name in ("easy", "normal", "hard"))
    assert [game.tuning.ghost for game in (easy, normal, hard)] == [65, 75, 95]
    assert [game.tuning.fright for game in (easy, normal, hard)] == [480, 360, 120]
    assert [game.lives for game in (easy, normal, hard)] == [5, 3, 3]
    with pytest.raises(UsageError, match="Did you mean 'hard'"):
        Setup(difficulty="harder")


def fruit_due(level, **setup):
    game = playing(level, **setup)
    for place in list(game.pellets)[: game.tuning.fruit_after[0] - 1]:
        del game.pellets[place]
    until(game, lambda: game.fruit, LEFT)
    return game


@pytest.mark.parametrize("seed", range(4))
def test_fruit_comes_by_a_tunnel_and_goes_round_the_house_and_out(seed):
    game = fruit_due(ARCADE, seed=seed)
    assert game.pellet_total - len(game.pellets) == round(64 * game.pellet_total / 244)
    game.ghosts.clear()
    visited = []
    while game.fruit:
        visited.append((game.fruit.row, game.fruit.column))
        game.step()
    assert {visited[0], visited[-1]} <= {(8, 0), (8, 27)}
    assert {(11, 13), (14, 9), (14, 18), (17, 13)} <= set(visited)


@pytest.mark.parametrize(("number", "points"), [(1, 100), (2, 200), (3, 500), (4, 700), (6, 2000), (7, 5000)])
def test_fruit_is_worth_more_on_later_levels_and_needs_no_tunnel(number, points):
    game = playing(corridor("#....P ...#"), number=number)
    eaten = happened(hold(game, 900, LEFT), Happening.FRUIT_EATEN)
    assert [event.value for event in eaten] == [points]


def test_fruit_is_random_from_level_eight():
    assert len({fruit_due(NO_GHOSTS, number=8, seed=seed).fruit.points for seed in range(8)}) > 2


def test_any_playable_level_survives_any_keys():
    for seed in range(150):
        chance = random.Random(seed)
        game = playing(scribble(seed, "chase"), seed=seed, number=chance.choice([1, 2, 5, 17]), lives=9)
        watch = Watch(game)
        for _ in range(150):
            command = Command(direction=chance.randrange(-1, 5))
            for _ in range(chance.choice([1, 2, 9])):
                game.step(command)
                watch.check()
        eaten = set(game.level.find(".o")) - set(game.pellets)
        assert eaten == set(game.level.find(".o")) & set(game.route)


def test_the_rules_know_no_clock_screen_or_compiler():
    """With no clock to read, a faster screen cannot make a faster game."""
    script = """if True:
        import sys, time
        from mazesmith.level.level import Level
        from mazesmith.rules import bots, replay
        time.time = time.monotonic = time.perf_counter = None
        assert bots.play(Level(["#P..#"])).cleared and bots.play(Level(["P E"])).cleared
        assert not {"pygame", "numba"} & set(sys.modules)
    """
    assert subprocess.run([sys.executable, "-c", script], timeout=120).returncode == 0
