from functools import partial

import numpy as np
import pytest

from mazesmith.generator.engine import operators, search
from mazesmith.generator.engine.fitness import UNPLAYABLE
from mazesmith.generator.rng import stream

LOOPS = {
    "climb": search.climb,
    "truncation": search.truncation,
    "tournament": search.tournament,
    "roulette": lambda *given: search.roulette(*given, elite=2, eliminate=0.5),
}


@pytest.mark.parametrize("name", LOOPS)
def test_a_search_spends_its_budget_exactly_and_never_loses_its_best(name):
    rng, limits, scored = stream(5), np.full(24, 2, np.int32), []

    def vary(genomes):
        for genome in genomes:
            operators.mutate_uniform(rng, genome, limits, 0.05)

    def score(genomes):
        scored.append(len(genomes))
        return genomes.sum(axis=1).astype(float)

    how = search.Representation(rng, vary, score, lambda genomes: genomes.astype(np.uint8))
    steps = list(LOOPS[name](how, np.zeros((10, 24), np.int32), 2001))
    assert sum(scored) == steps[-1].evaluations == 2001
    assert [step.best for step in steps] == sorted(step.best for step in steps)
    assert steps[-1].best == steps[-1].draft.sum() == 24


def numbered(scores, seed=0, vary=lambda genomes: None):
    """A representation whose genomes are their own numbers, with these scores; and one of each."""
    how = search.Representation(
        stream(seed), vary, lambda genomes: np.array(scores, float)[genomes[:, 0]], lambda genomes: genomes
    )
    return how, np.arange(len(scores), dtype=np.int32)[:, None]


def parents_of_one_generation(loop, scores, children, rounds=1):
    chosen = []
    for seed in range(rounds):
        how, population = numbered(scores, seed, lambda genomes: chosen.extend(genomes[:, 0].tolist()))
        list(loop(how, population, len(scores) + children))
    return chosen


@pytest.mark.parametrize(
    ("scores", "eliminate", "shares"),
    [
        ([1, 4, 3, 2], 0, [0.1, 0.4, 0.3, 0.2]),
        ([1, 6, 2, 1.5], 0.5, [0, 0.75, 0.25, 0]),
        ([1, 4, 3, 2], 1, [0, 1, 0, 0]),
        ([-2, 1, -1, 2], 0, [0, 3 / 8, 1 / 8, 4 / 8]),
        ([UNPLAYABLE, 1, 3, 0], 0, [0, 0.25, 0.75, 0]),
        ([UNPLAYABLE] * 4, 0, [0.25] * 4),
        ([5, 5, 5, 5], 0.5, [0.5, 0.5, 0, 0]),
    ],
    ids=[
        "plain",
        "half eliminated",
        "all eliminated",
        "negative",
        "one unplayable",
        "all unplayable",
        "ties",
    ],
)
def test_roulette_breeds_from_the_survivors_in_proportion_to_their_scores(scores, eliminate, shares):
    chosen = parents_of_one_generation(partial(search.roulette, elite=0, eliminate=eliminate), scores, 4, 500)
    found = np.bincount(chosen, minlength=4) / len(chosen)
    assert found == pytest.approx(shares, abs=0.035)
    assert ((found == 0) == np.equal(shares, 0)).all()


def test_roulette_passes_the_elite_on_unchanged_and_replaces_the_rest():
    how, population = numbered([0, 7, 1, 9, 2, 8], vary=lambda genomes: genomes.fill(0))
    last = list(search.roulette(how, population, 10, elite=2, eliminate=0))[-1]
    assert sorted(population[:, 0]) == [0, 0, 0, 0, 3, 5]
    assert (last.best, last.mean) == (9, pytest.approx(17 / 6))


def test_roulette_stops_as_soon_as_a_score_is_enough():
    how, population = numbered([0, 1, 2, 3, 4, 5], vary=lambda genomes: np.add(genomes, 1, out=genomes))
    last = list(search.roulette(how, population[:1].repeat(4, axis=0), 4000, elite=0, eliminate=0, enough=3))[
        -1
    ]
    assert (last.best, last.evaluations) == (3, 16)


def test_a_tournament_mates_its_two_best_and_replaces_its_two_worst():
    scores = [3, 9, 1, 7, 5, 8, 2]
    assert parents_of_one_generation(search.tournament, scores, 2) == [1, 5]
    how, population = numbered(scores)
    list(search.tournament(how, population, 9))
    assert sorted(scores[number] for number in population[:, 0]) == [3, 5, 7, 8, 8, 9, 9]


def test_truncation_mates_everyone_at_random_and_keeps_the_better_half():
    scores = [3, 9, 1, 7]
    orders = np.reshape(parents_of_one_generation(search.truncation, scores, 4, rounds=20), (20, 4))
    assert (np.sort(orders) == range(4)).all()
    assert len(np.unique(orders, axis=0)) > 5
    how, population = numbered(scores)
    list(search.truncation(how, population, 8))
    assert population[:, 0].tolist() == [1, 1, 3, 3]


def test_a_climb_starts_from_the_best():
    assert parents_of_one_generation(search.climb, [3, 9, 1], 8) == [1] * 8


@pytest.mark.parametrize("name", ["climb", "truncation"])
def test_a_child_that_ties_takes_its_parents_place_so_that_a_search_can_drift(name):
    how, population = numbered([5, 5], vary=lambda genomes: genomes.fill(1))
    assert list(LOOPS[name](how, population[:1], 2))[-1].draft == [1]


def test_stages_in_turn_add_up_their_evaluations():
    how, population = numbered([1, 2])
    steps = search.in_turn(*(search.climb(how, population, budget) for budget in (10, 4, 3)))
    assert [step.evaluations for step in steps] == [2, 10, 12, 14, 16, 17]


def test_a_long_search_reports_a_few_hundred_times_at_even_intervals():
    how, population = numbered([1, 2])
    gaps = np.diff([step.evaluations for step in search.climb(how, population, 20_000)])
    assert 200 < len(gaps) < 300
    assert np.ptp(gaps[:-1]) <= 8


@pytest.mark.parametrize(("scaled", "shares"), [(False, [0.25] * 4), (True, [0, 0.02, 0.33, 0.65])])
def test_scaling_keeps_the_wheels_shares_apart_when_scores_are_close(scaled, shares):
    population = np.arange(4, dtype=np.int32).repeat(250)[:, None].copy()
    how = search.Representation(
        stream(1), lambda _: None, lambda genomes: 1000.0 + genomes[:, 0], lambda genomes: genomes
    )
    list(search.roulette(how, population, 2000, elite=0, eliminate=0, scaled=scaled))
    assert np.bincount(population[:, 0], minlength=4) / 1000 == pytest.approx(shares, abs=0.05)
