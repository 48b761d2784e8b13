from collections import Counter

import numpy as np
import pytest

from mazesmith.generator.engine import operators, search
from mazesmith.generator.rng import below, bits, stream, uniform

LOOPS = {
    "climb": search.climb,
    "truncation": search.truncation,
    "tournament": search.tournament,
    "roulette": lambda *given: search.roulette(*given, elite=2, eliminate=0.5),
}


def parents(length):
    return np.zeros(length, np.int32), np.ones(length, np.int32)


def test_the_stream_is_splitmix64():
    rng = np.array([1234567], np.uint64)
    assert [bits(rng) for _ in range(2)] == [6457827717110365317, 3203168211198807973]


def test_draws_cover_their_range_evenly():
    rng = stream(1)
    assert all(900 < count < 1100 for count in np.bincount([below(rng, 5) for _ in range(5000)], minlength=5))
    assert np.mean([uniform(rng) for _ in range(5000)]) == pytest.approx(0.5, abs=0.02)


def test_roulette_chooses_in_proportion():
    rng = stream(2)
    chosen = Counter(operators.spin_roulette(rng, np.cumsum([1.0, 0.0, 3.0])) for _ in range(4000))
    assert chosen[1] == 0
    assert chosen[2] / chosen[0] == pytest.approx(3, rel=0.15)


def test_a_tournament_has_different_members_sorted_best_first():
    scores, members = np.array([3.0, 9, 1, 7, 5, 8, 2]), np.zeros(7, np.int32)
    operators.hold_tournament(stream(3), scores, members)
    assert scores[members].tolist() == [9, 8, 7, 5, 3, 2, 1]


def test_three_point_crossover_swaps_the_second_and_fourth_quarters():
    first, second = parents(16)
    operators.cross_quarters(first, second, 2)
    assert first.tolist() == ([0] * 4 + [1] * 4) * 2
    assert (first + second == 1).all()


def test_half_uniform_crossover_swaps_half_of_what_differs():
    first, second = parents(20)
    second[:8] = 0
    operators.cross_half_uniform(stream(4), first, second)
    assert (first.sum(), second.sum(), first[:8].sum()) == (6, 6, 0)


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
