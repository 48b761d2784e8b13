from collections import Counter

import numpy as np
import pytest

from mazesmith.generator.engine import operators
from mazesmith.generator.rng import stream


def parents(length):
    return np.zeros(length, np.int32), np.ones(length, np.int32)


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


def test_a_wheel_with_no_shares_favours_nobody():
    rng = stream(2)
    chosen = np.bincount([operators.spin_roulette(rng, np.zeros(3)) for _ in range(3000)])
    assert chosen == pytest.approx([1000] * 3, rel=0.1)


@pytest.mark.parametrize("holder", range(3))
def test_a_wheel_with_one_share_always_stops_there(holder):
    rng, wheel = stream(2), np.cumsum(np.eye(3)[holder])
    assert {operators.spin_roulette(rng, wheel) for _ in range(50)} == {holder}


def test_a_wheel_of_small_shares_is_still_in_proportion():
    rng = stream(2)
    chosen = np.bincount([operators.spin_roulette(rng, np.cumsum([0.1, 0.2, 0.1])) for _ in range(4000)])
    assert chosen == pytest.approx([1000, 2000, 1000], rel=0.1)


def test_everyone_is_as_likely_to_enter_a_tournament():
    rng, members, entries = stream(3), np.zeros(3, np.int32), Counter()
    for _ in range(1000):
        operators.hold_tournament(rng, np.arange(6.0), members)
        entries.update(members.tolist())
    assert [entries[each] for each in range(6)] == pytest.approx([500] * 6, rel=0.12)


def test_three_point_crossover_never_cuts_inside_a_gene():
    first, second = parents(18)
    operators.cross_quarters(first, second, 3)
    assert first.tolist() == np.repeat([0, 1, 1, 0, 1, 1], 3).tolist()


def swapped_shares(cross):
    """How often each of four loci changes sides."""
    rng, swapped = stream(4), np.zeros(4)
    for _ in range(2000):
        first, second = parents(4)
        cross(rng, first, second)
        assert (first + second == 1).all()
        swapped += first
    return swapped / 2000


@pytest.mark.parametrize(
    ("cross", "shares"),
    [
        (operators.cross_one_point, [1 / 4, 2 / 4, 3 / 4, 1]),
        (operators.cross_two_point, [6 / 16, 8 / 16, 6 / 16, 0]),
        (operators.cross_half_uniform, [1 / 2] * 4),
    ],
    ids=["one-point", "two-point", "half-uniform"],
)
def test_cuts_fall_evenly(cross, shares):
    assert swapped_shares(cross) == pytest.approx(shares, abs=0.04)


def test_mutation_flips_a_bit_and_redraws_anything_else_at_its_rate():
    rng, limits, genomes = stream(6), np.array([2, 2, 4], np.int32), np.array([[0, 1, 0]] * 3000, np.int32)
    for genome in genomes:
        operators.mutate_uniform(rng, genome, limits, 0.4)
    shares = [np.bincount(locus) / len(genomes) for locus in genomes.T]
    assert np.concatenate(shares) == pytest.approx([0.6, 0.4, 0.4, 0.6, 0.7, 0.1, 0.1, 0.1], abs=0.03)


def test_a_random_population_uses_each_locus_up_to_its_own_limit():
    genomes = np.zeros((200, 3), np.int32)
    operators.randomise(stream(7), genomes, np.array([5, 1, 3], np.int32))
    assert [set(locus) for locus in genomes.T.tolist()] == [{0, 1, 2, 3, 4}, {0}, {0, 1, 2}]
