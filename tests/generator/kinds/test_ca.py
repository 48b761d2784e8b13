from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.generator.kinds.ca import cells
from mazesmith.generator.kinds.ca.evolving import score_caverns
from mazesmith.generator.kinds.ca.growing import MazeGrower, rule_genomes
from mazesmith.generator.kinds.ca.merging import OPEN, SOLID, merge_regions, new_maze, path_and_dead_ends
from mazesmith.generator.make import make, shortfalls, watch
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import WALL, grid_of, rows_of
from tests.generator.asking import resolved

LIFE = 1 << 3 | 1 << 9 + 2 | 1 << 9 + 3
NO_KEYS = np.zeros(0, np.int32)
STEPS = ((-1, 0), (0, -1), (0, 1), (1, 0))
seeds = st.integers(0, 2**32)


def noise(seed, height, width, share=0.5):
    return (np.random.default_rng(seed).random((height, width)) < share).astype(int)


def cases_of(filled):
    """Return each cell's case: 9 if it is filled, plus its filled neighbours."""
    padded, (height, width) = np.pad(filled, 1), filled.shape
    around = sum(padded[y : y + height, x : x + width] for y, x in product(range(3), repeat=2))
    return 9 * filled + around - filled


def run(filled, step):
    """Pack a grid into words, apply `step` to it, and unpack it."""
    height, width = filled.shape
    bit_grid = cells.new_bit_grid(width, height)
    words, bits = cells.word_and_bit(*np.indices(filled.shape), height)
    np.bitwise_or.at(bit_grid.cells, words, filled << bits)
    step(bit_grid)
    return bit_grid.cells[words] >> bits & 1


def run_chances(filled, chances, steps, stream, row_keys=NO_KEYS):
    planes = np.array(
        [sum((each >> bit & 1) << case for case, each in enumerate(chances)) for bit in range(7)]
    )
    return run(filled, lambda bit_grid: cells.run_chances(bit_grid, planes, steps, stream, row_keys))


def region_of(opened, first):
    found = [first]
    for y, x in found:
        found += [step for dy, dx in STEPS if (step := (y + dy, x + dx)) in opened and step not in found]
    return set(found)


def plainly_merged(filled):
    """Return the open cells after merging, with every distance worked out afresh for every passage."""
    opened = set(map(tuple, np.argwhere(filled == 0).tolist()))
    while opened != (joined := region_of(opened, (0, 0))):

        def gap(cell, joined=joined):
            return min(abs(cell[0] - y) + abs(cell[1] - x) for y, x in joined)

        least = min(map(gap, opened - joined))
        nearest = [cell for cell in opened - joined if gap(cell) == least]
        region = min((region_of(opened, cell) for cell in nearest), key=min)
        walls = [(y + dy, x + dx) for y, x in region for dy, dx in STEPS]
        wall = min(cell for cell in walls if gap(cell) == least - 1)
        while left := gap(wall):
            opened.add(wall)
            wall = next(step for dy, dx in STEPS if gap(step := (wall[0] + dy, wall[1] + dx)) == left - 1)
    return opened


def maze_of(filled):
    height, width = filled.shape
    maze = new_maze(width + 2, height + 2)
    inner = maze.tiles.reshape(height + 2, width + 2)[1:-1, 1:-1]
    inner[:] = np.where(filled, SOLID, OPEN)
    return maze, inner


@given(
    st.integers(0, 2**18 - 1),
    seeds,
    st.integers(1, 20),
    st.sampled_from([1, 7, 30, 62, 63, 124, 130]),
    st.integers(1, 9),
)
def test_a_rule_runs_as_it_does_cell_by_cell(rule, seed, height, width, steps):
    expected = filled = noise(seed, height, width)
    for _ in range(steps):
        expected = rule >> cases_of(expected) & 1
    assert (run(filled, lambda bit_grid: cells.run_rule(bit_grid, rule, steps)) == expected).all()


def test_a_glider_crosses_from_one_word_to_the_next():
    filled = np.zeros((20, 80), int)
    filled[:3, 55:58] = [[0, 1, 0], [0, 0, 1], [1, 1, 1]]
    assert (
        run(filled, lambda bit_grid: cells.run_rule(bit_grid, LIFE, 40)) == np.roll(filled, (10, 10), (0, 1))
    ).all()


@given(st.integers(0, 2**18 - 1), seeds, st.sampled_from([9, 70, 130]))
def test_chances_of_never_and_always_make_a_binary_rule(changes, seed, width):
    expected = filled = noise(seed, 11, width)
    for _ in range(4):
        expected = expected ^ changes >> cases_of(expected) & 1
    assert (
        run_chances(filled, [127 * (changes >> case & 1) for case in range(18)], 4, seed) == expected
    ).all()


def test_each_case_changes_as_often_as_its_seven_bits_say():
    chances = [127, 1, 126, 64, 63, 30, 100, 5, 90, 0, 49, 77, 2, 120, 16, 33, 110, 8]
    filled = np.vstack([noise(1, 200, 500, share) for share in (0.15, 0.5, 0.85)])
    changed, cases = run_chances(filled, chances, 1, 7) != filled, cases_of(filled)
    for case, chance in enumerate(chances):
        sample = changed[cases == case]
        share = chance / 127
        standard_error = np.sqrt(share * (1 - share) / len(sample))
        rounding = 0.004 if 0 < share < 1 else 0
        assert abs(sample.mean() - share) <= 4 * standard_error + rounding


def test_a_row_key_redraws_the_random_bits_of_one_row():
    keys, filled = np.zeros(12, np.int32), noise(0, 12, 100)
    before = run_chances(filled, [64] * 18, 5, 3, keys)
    keys[4] = 99
    assert set(np.nonzero(run_chances(filled, [64] * 18, 5, 3, keys) != before)[0]) == {4}
    assert (run_chances(filled, [64] * 18, 5, 4) != before).mean() > 0.4


@given(seeds, st.integers(1, 11), st.integers(1, 11), st.sampled_from([0.3, 0.55, 0.75, 0.95]))
def test_merging_digs_what_the_plain_algorithm_digs(seed, height, width, share):
    filled = noise(seed, height, width, share)
    filled[0, 0] = filled[-1, -1] = 0
    maze, inner = maze_of(filled)
    merge_regions(maze, maze.width + 1)
    assert set(map(tuple, np.argwhere(inner == OPEN).tolist())) == plainly_merged(filled)


def test_the_exit_counts_in_the_path_and_as_a_dead_end_but_the_start_does_not():
    maze, _ = maze_of((grid_of(("  # ", "#   ", "  # ")) == WALL).astype(int))
    assert path_and_dead_ends(maze, 7, 22) == (5, 3)


@pytest.mark.parametrize(("chances", "start"), [(False, "centre"), (False, "free"), (True, "blank")])
def test_the_quick_figures_are_the_shared_measures(chances, start):
    grower = MazeGrower((70, 13), chances=chances, start=start, keyed_steps=2)
    genomes = np.random.default_rng(0).integers(grower.limits, size=(12, len(grower.limits)), dtype=np.int32)
    measured = [measure(Level(rows_of(draft))) for draft in grower.drafts(genomes)]
    assert grower.figures(genomes).tolist() == [[each["path"], each["dead-ends"]] for each in measured]


def test_the_fixed_starts_and_the_corners():
    keep = rule_genomes(np.array([0b111111111 << 9]))
    assert rows_of(MazeGrower((8, 6), start="centre").drafts(keep)[0]) == (
        "########",
        "#     E#",
        "#  ##  #",
        "#  ##  #",
        "#P     #",
        "########",
    )
    assert MazeGrower((32, 32)).figures(keep).tolist() == [[58, 1]]


def test_a_mirrored_start_gives_a_pattern_mirrored_both_ways():
    grower = MazeGrower((21, 16), start="mirrored", steps=3)
    genome = (np.random.default_rng(0).random((1, len(grower.limits))) < 0.1).astype(np.int32)
    genome[0, :18] = [0] * 9 + [1] * 9
    walls = grower.drafts(genome)[0] == WALL
    assert walls[1:-1, 1:-1].any()
    assert (walls == walls[::-1]).all()
    assert (walls == walls[:, ::-1]).all()


def test_caverns_are_rewarded_only_up_to_a_point():
    rooms = [("#####", "#  ##", "#  ##", "### #", "#####"), ("#####", "#  ##", "#  ##", "#####", "#####")]
    scores = np.zeros(3)
    score_caverns(np.array([*map(grid_of, rooms), grid_of(("#####", *["#   #"] * 3, "#####"))]), scores)
    assert scores.tolist() == [0, 1, -5]


@pytest.mark.parametrize("name", ["ca", "ca-prob"])
@pytest.mark.parametrize("search", ["paper", "best"])
def test_the_reported_fitness_is_that_of_the_level(name, search):
    steps = list(watch(resolved(generator=name, fitness="sum", search=search, evaluations=350)))
    measured = measure(steps[-1].level)
    assert (steps[-1].evaluations, steps[-1].best) == (350, measured["path"] + measured["dead-ends"])
    assert steps[-1].mean > steps[0].mean


def test_our_search_passes_the_published_path_by_far():
    assert (
        measure(make(resolved(generator="ca-prob", fitness="path", size=(32, 32), evaluations=3000)))["path"]
        >= 170
    )


@pytest.mark.parametrize("path", [17, 61])
def test_a_short_or_odd_path_moves_the_ends_from_the_corners(path):
    request = resolved(generator="ca", size=(19, 19), targets={"path": path}, evaluations=1500)
    assert shortfalls(make(request)) == []
