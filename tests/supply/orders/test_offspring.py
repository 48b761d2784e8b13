"""The odds of the roulette that picks a level's parents."""

from collections import Counter

import pytest

from mazesmith.ratings.history import PlayedLevel
from mazesmith.supply.orders.offspring import draw_parents

DRAWS = 3000


def favourites(*stars):
    """Return favourites with these stars, latest first. Each one's age takes the place of its level."""
    return [PlayedLevel(age, rating) for age, rating in enumerate(stars)]


@pytest.mark.parametrize(
    ("stars", "weights"),
    [
        ((5, 4), (2, 0.85)),
        ((4, 5), (1, 2 * 0.85)),
        ((4,) * 8, [0.85**age for age in range(8)]),
    ],
)
def test_five_stars_double_a_favourites_odds_and_each_later_favourite_lessens_them(stars, weights):
    drawn = Counter(draw_parents(favourites(*stars), 1, seed)[0].level for seed in range(DRAWS))
    shares = [drawn[age] / DRAWS for age in range(len(stars))]
    assert shares == pytest.approx([weight / sum(weights) for weight in weights], abs=0.025)


@pytest.mark.parametrize(("stars", "parents"), [((), 0), ((5,), 1), ((5, 4), 2), ((5, 4, 4), 2)])
def test_no_favourite_is_drawn_twice(stars, parents):
    for seed in range(20):
        drawn = draw_parents(favourites(*stars), 2, seed)
        assert len(drawn) == len(set(drawn)) == parents
