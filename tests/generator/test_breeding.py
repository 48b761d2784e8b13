import numpy as np
import pytest

from mazesmith.errors import UsageError
from mazesmith.generator.breeding import STOCKS, Breeding
from mazesmith.generator.breeding.interactive import spread_ratings
from mazesmith.generator.rng import stream
from mazesmith.level.validate import problems


def walls(level):
    return "".join(level.rows).count("#")


def bred(seed, liking):
    """The session, and each generation's levels with their ratings."""
    session, history = Breeding(STOCKS["ca"], seed), []
    while not session.finished:
        ranked = sorted(session.shown, key=liking)
        ratings = [1 + ranked.index(level) // 2 for level in session.shown]
        history.append((session.shown, ratings))
        session.rate(ratings)
    return session, history


def test_ten_generations_of_nine_end_in_the_best_of_the_first_fifth_and_tenth():
    session, history = bred(0, walls)
    assert [len(shown) for shown, _ in history] == [9] * 10
    assert all(problems(level) == [] and level.width == 22 for shown, _ in history for level in shown)
    assert sorted(each.generation for each in session.finalists) == [1, 5, 10]
    for finalist in session.finalists:
        shown, ratings = history[finalist.generation - 1]
        assert ratings[shown.index(finalist.level)] == max(ratings)
    with pytest.raises(UsageError, match="finished"):
        session.rate([3] * 9)


def test_the_same_ratings_give_the_same_session_and_the_order_of_play_varies():
    assert bred(1, walls)[1] == bred(1, walls)[1]
    assert len({tuple(each.generation for each in bred(seed, walls)[0].finalists) for seed in range(6)}) > 2


def test_ratings_steer_the_population():
    def last_walls(liking):
        return np.mean([walls(level) for seed in range(4) for level in bred(seed, liking)[0].shown])

    assert last_walls(walls) > last_walls(lambda level: -walls(level)) + 80


def test_the_unrated_take_the_rating_of_the_nearest_and_twins_keep_their_own():
    population = np.array([[0, 0, 0, 0], [1, 1, 1, 0], [1, 1, 1, 1], [0, 0, 0, 1], [0, 0, 0, 0]])
    assert spread_ratings(population, [0, 2, 4], [2, 5, 3]) == [2, 5, 5, 2, 3]


def test_418_bits_are_cut_once_in_each_part_seven_times_in_ten():
    genetics = STOCKS["ca"].prepare(stream(0), 0)
    assert genetics.first_population(16).shape == (16, 418)
    couples = np.tile(np.array([[0], [1]], np.int32), (500, 418))
    genetics.vary(couples)
    children = couples[::2]
    # The last bit of the rule lies between the cuts, and the first of the rule and last of the start outside.
    assert children[:, 17].mean() == pytest.approx(0.7, abs=0.06)
    assert children[:, [0, -1]].mean() < 0.05
    assert (children == couples[1::2]).mean() == pytest.approx(0.02, abs=0.002)


@pytest.mark.parametrize("ratings", [[3] * 8, [3] * 8 + [-1], [3] * 8 + [float("nan")]])
def test_bad_ratings_are_refused_and_change_nothing(ratings):
    session = Breeding(STOCKS["ca"], 0)
    with pytest.raises(UsageError, match="9 ratings"):
        session.rate(ratings)
    assert (session.generation, session.finalists) == (1, [])
