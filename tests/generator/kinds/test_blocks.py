import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mazesmith.generator.breeding import STOCKS, Breeding
from mazesmith.generator.finishing.scratch import new_scratch
from mazesmith.generator.kinds.blocks import free
from mazesmith.generator.kinds.blocks.aims import Envelope, aims_for
from mazesmith.generator.kinds.blocks.arcade import ArcadeSearch
from mazesmith.generator.kinds.blocks.lattice import ARCADE_SIZE, lattice_for
from mazesmith.generator.kinds.blocks.scoring import assess, scratch_for
from mazesmith.generator.make import job_for, make, watch
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import rows_of
from mazesmith.level.validate import problems
from tests.generator.asking import resolved
from tests.generator.envelope import COUNTS, STRUCTURE, breaches, has_stack
from tests.level.reference import beside, groups


def random_levels(size, seed, count):
    arcade = ArcadeSearch(job_for(resolved(generator="blocks", size=size, seed=seed)))
    genomes = arcade.random(count)
    return genomes, [Level(rows_of(draft)) for draft in arcade.express(genomes)]


def test_default_levels_differ_and_lie_in_the_envelope():
    levels = [make(resolved(generator="blocks", seed=seed)) for seed in range(8)]
    assert len(set(levels)) == 8
    assert [breaches(level) + problems(level) for level in levels] == [[]] * 8


@pytest.mark.parametrize(
    "asked",
    [
        {"evaluations": 1},
        {"settings": {"polish": False}},
        {"evaluations": 2000, "taste": {"loops": [[0, 0], [60, 5]], "pellets": [[0, 5], [300, 0]]}},
        {"evaluations": 2000, "fitness": "1e12*longest-corridor"},
    ],
)
def test_neither_haste_nor_taste_nor_fitness_leaves_the_envelope(asked):
    assert not any(breaches(make(resolved(generator="blocks", seed=seed, **asked))) for seed in range(10))


def test_breeding_by_eye_follows_the_ratings_and_stays_in_the_envelope():
    def junctions_bred_for(sign, seed):
        session = Breeding(STOCKS["blocks"], seed)
        while not session.finished:
            assert not any(map(breaches, session.shown))
            counts = [measure(level)["junctions"] for level in session.shown]
            session.rate([5 if sign * count >= sign * np.median(counts) else 1 for count in counts])
        return np.mean(counts)

    assert np.mean([junctions_bred_for(1, seed) - junctions_bred_for(-1, seed) for seed in range(4)]) > 0.5


def test_mazes_outside_the_envelope_do_not_swamp_the_reported_mean():
    request = resolved(generator="blocks", fitness="junctions", evaluations=2000)
    assert all(0 <= generation.mean <= generation.best for generation in watch(request))


def test_a_target_may_leave_the_counts_but_not_the_structure():
    level = make(resolved(generator="blocks", targets={"loops": 28}))
    assert measure(level)["loops"] == 28
    assert breaches(level, STRUCTURE) == []


@settings(max_examples=150)
@given(st.integers(16, 60), st.integers(15, 50), st.integers(0, 10**6))
def test_any_genome_at_any_size_keeps_the_structural_rules(width, height, seed):
    for level in random_levels((width, height), seed, 4)[1]:
        assert breaches(level, STRUCTURE) + problems(level) == []


@pytest.mark.parametrize("name", COUNTS)
def test_the_lattice_counts_what_the_measures_count(name):
    for seed in range(30):
        genomes, levels = random_levels(ARCADE_SIZE, seed, 5)
        lattice = lattice_for(ARCADE_SIZE, seed)
        for genome, level in zip(genomes, levels, strict=True):
            value = measure(level)[name]
            envelope = Envelope(
                fewest_pellets=0,
                most_pellets=999,
                fewest_loops=0,
                most_loops=999,
                longest_corridor=999,
                largest_wall=999,
            )
            field = {"pellets": "most_pellets", "loops": "most_loops"}.get(name, name.replace("-", "_"))
            found, flaws = np.zeros((2, 2))
            for slack in (0, 1):
                bound = envelope._replace(**{field: value - slack})
                assess(
                    genome[None],
                    lattice,
                    bound,
                    aims_for(lattice, seed),
                    scratch_for(lattice),
                    found[slack:],
                    flaws[slack:],
                )
            assert found[0] == 0 < found[1]


@given(st.lists(st.tuples(*[st.integers(0, limit - 1) for limit in (20, 20, 2, 6)]), min_size=1, max_size=48))
def test_the_published_fitness_matches_its_formula(genes):
    laid = [
        (upright, (y + along, x) if upright else (y, x + along))
        for x, y, upright, length in genes
        for along in range(min(length + 1, 20 - (y if upright else x)))
    ]
    squares = {place for _, place in laid}
    vertical = sum(upright for upright, _ in laid)
    horizontal = len(laid) - vertical
    quadrants = [sum((y // 10, x // 10) == divmod(q, 2) for y, x in squares) for q in range(4)]
    dots = {(y, x) for y in range(20) for x in range(20)} - squares
    expected = (
        0.4 * (len(list(groups(dots, beside))) == 1)
        - 0.1 * (len(laid) - len(squares)) / len(laid)
        + 0.2 * min(quadrants) / max(quadrants)
        + 0.2 * min(horizontal, vertical) / max(horizontal, vertical)
        + 0.2 * (1 - abs(len(squares) - 150) / 150)
    )
    scores = np.zeros(1)
    free.score_all(np.array(genes, np.int32).reshape(1, -1), new_scratch(22, 22), scores)
    assert scores[0] == pytest.approx(expected)


def test_default_levels_spread_over_the_envelope():
    levels = [make(resolved(generator="blocks", seed=seed)) for seed in range(30)]
    pellets = [measure(level)["pellets"] for level in levels]
    assert sum(count < 245 for count in pellets) >= 10 and max(pellets) > 252
    for mark, least in (("o", 20), ("P", 6), ("-", 3)):
        assert len({tuple(level.find(mark)) for level in levels}) >= least, mark


def test_mating_cuts_a_genome_in_three_places_and_siblings_share_out_the_pieces():
    arcade = ArcadeSearch(job_for(resolved(generator="blocks", settings={"mutation": 0})))
    children = np.tile(np.array([[0], [1]], np.int32), (100, len(arcade.limits)))
    arcade.mate(children)
    cuts = (np.diff(children, axis=1) != 0).sum(axis=1)
    assert (children[::2] + children[1::2] == 1).all()
    assert cuts.max() == 3 and np.mean(cuts == 3) > 0.7


def test_few_default_levels_have_a_stack_of_parallel_bars_though_many_random_ones_do():
    assert sum(has_stack(make(resolved(generator="blocks", seed=seed))) for seed in range(60)) <= 3
    assert sum(map(has_stack, random_levels(ARCADE_SIZE, 0, 200)[1])) > 3
