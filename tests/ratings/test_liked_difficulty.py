import numpy as np
import pytest

from mazesmith.ratings.choices import Choice
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.liked_difficulty import USUAL, Attempt, liked_difficulty
from mazesmith.supply.learning.taste import suited_difficulty
from tests.ratings.helpers import level_of, play_of

MEASURES = {str(points): {"difficulty": points, "size": 23 * 23} for points in range(101)} | {
    "unknown": {"size": 9}
}


def liked(attempts=(), choices=(), mode="chase"):
    return liked_difficulty(mode, attempts, choices, MEASURES)


def test_a_new_player_starts_at_the_usual_difficulty_and_levels_without_one_teach_nothing():
    assert liked([Attempt("unknown", False, 1)]) == (pytest.approx(USUAL["chase"], abs=0.2), False, 0)


@pytest.mark.parametrize("skill", [35, 80])
def test_it_settles_where_the_player_wins_seven_games_in_ten(skill):
    random = np.random.default_rng(0)
    attempts = []
    for _ in range(80):
        served = round(liked(attempts).figure)
        attempts.append(Attempt(str(served), random.logistic(skill, 15) > served))
    assert np.mean([each.won for each in attempts[20:]]) == pytest.approx(0.7, abs=0.13)
    assert liked(attempts).sure and not liked(attempts[:3]).sure


def test_stars_move_it_when_outcomes_are_the_same():
    def after(easy, hard):
        return liked([Attempt("30", True, easy), Attempt("70", True, hard)] * 4).figure

    assert after(5, 2) + 8 < after(3, 3) < after(2, 5) - 4
    assert after(2, 2) == pytest.approx(after(5, 5))


def test_choosing_the_harder_maze_raises_it_and_the_easier_lowers_it():
    easier, harder = (
        liked(choices=[Choice(player="ada", chosen=chosen, passed_over=("44", other))] * 3).figure
        for chosen, other in (("30", "58"), ("58", "30"))
    )
    assert easier + 8 < USUAL["chase"] < harder - 8


def test_leaving_a_level_counts_as_a_loss_only_if_it_is_rated():
    level = level_of(1, "chase").with_origin({"difficulty": 40})
    for player, rating in (("hurried", None), ("fed up", 1)):
        Store().add(level, play_of(level, player, rating, outcome="quit"))
    hurried, fed_up = (suited_difficulty("chase", player, Store()) for player in ("hurried", "fed up"))
    assert hurried.attempts == 0 and fed_up.figure < hurried.figure - 3


@pytest.mark.parametrize("recorded", ["hard", [1], 1e300, None])
def test_a_foreign_origin_is_no_difficulty(recorded):
    level = level_of(1, "chase").with_origin({"difficulty": recorded})
    Store().add(level, play_of(level, outcome="lost"))
    assert suited_difficulty("chase", "ada", Store()).attempts == 0
