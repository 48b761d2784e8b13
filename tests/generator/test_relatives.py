import json
from itertools import combinations

import numpy as np
import pytest

import mazesmith
from mazesmith.generator.kinds.blocks.arcade import ArcadeSearch
from mazesmith.generator.kinds.blocks.lattice import lattice_under
from mazesmith.generator.kinds.blocks.reading import genome_of
from mazesmith.generator.make import job_for, make, request_of
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import WALL
from mazesmith.level.validate import problems
from tests.generator.asking import resolved
from tests.generator.envelope import breaches

BY_HAND = Level(
    [
        "###############",
        "#o...........o#",
        "#.###.###.###.#",
        "#.............#",
        "#.##.## ##.##.#",
        "#....#G G#....#",
        "#.##.#####.##.#",
        "#....     ....#",
        "#.###.###.###.#",
        "#......P......#",
        "###############",
    ]
)


def made(generator, **asked):
    return make(resolved(generator=generator, **asked))


def alike(first, second):
    """Which tiles are wall in both or in neither."""
    return (first.grid() == WALL) == (second.grid() == WALL)


@pytest.mark.parametrize(
    ("generator", "mode", "budget"),
    [("blocks", "chase", None), ("walker", "run", None), ("walls", "run", 600), ("direct", "run", 2000)],
)
def test_a_child_is_more_like_its_parent_than_strangers_are_and_no_copy(generator, mode, budget):
    parent, *strangers = (made(generator, mode=mode, seed=seed, evaluations=budget) for seed in range(4))
    children = [made(generator, mode=mode, seed=seed, evaluations=budget, like=[parent]) for seed in range(3)]
    likeness = [alike(parent, child).mean() for child in children]
    assert max(alike(parent, each).mean() for each in strangers) < min(likeness) <= max(likeness) < 1
    assert not any(map(problems, children))


def test_a_child_of_two_arcade_mazes_has_the_top_of_one_and_the_bottom_of_the_other():
    mazes = [made("blocks", seed=seed) for seed in range(24)]
    first, second = next(
        pair for pair in combinations(mazes, 2) if all(map(np.array_equal, *map(lattice_under, pair)))
    )
    both = 0
    for seed in range(8):
        child = made("blocks", seed=seed, like=[first, second])
        leaning = alike(child, first).astype(int) - alike(child, second)
        both += leaning[:10].sum() * leaning[-10:].sum() < 0
        assert not breaches(child)
    assert both >= 6


def test_an_arcade_maze_reads_back_into_genes_that_draw_the_same_walls():
    for seed in range(12):
        level = made("blocks", seed=seed)
        search = ArcadeSearch(job_for(resolved(generator="blocks", like=[level])))
        drawn = search.express(genome_of(level, lattice_under(level), search.limits)[None])[0]
        assert ((drawn == WALL) == (level.grid() == WALL)).all()


def test_children_of_perfect_mazes_are_perfect_at_any_size():
    parents = [made("walker", seed=seed, size=(15, 15)) for seed in range(2)]
    for size in ((11, 11), (15, 15), (21, 17)):
        child = made("walker", size=size, like=parents, evaluations=1)
        assert (measure(child)["loops"], measure(child)["floor"]) == (
            0,
            2 * (size[0] // 2) * (size[1] // 2) - 1,
        )


def test_a_hand_made_chase_passes_on_its_house_start_and_power_pellets():
    for child in mazesmith.generate("walker", like=BY_HAND, count=2, evaluations=300):
        assert child != BY_HAND and not problems(child)
        assert [child.find(mark) for mark in "GPo"] == [BY_HAND.find(mark) for mark in "GPo"]
        assert child.rows[5][5:10] == "#G G#"


def test_a_relatives_origin_is_enough_to_make_it_again():
    child = made("walker", seed=5, like=[made("walker")])
    assert make(request_of(Level(child.rows, origin=json.loads(json.dumps(child.origin))))) == child


def test_the_command_breeds_from_a_file_and_names_a_parent_that_cannot_be_played(cli, tmp_path):
    parent, out = made("walker", size=(13, 11)), tmp_path / "out.json"
    mazesmith.save(parent, tmp_path / "mine.txt")
    assert cli("generate", "walker", "--like", tmp_path / "mine.txt", "--count", 2, "-o", out)[0] == 0
    assert [child.origin["parents"][0]["rows"] for child in mazesmith.load(out)] == [list(parent.rows)] * 2
    (tmp_path / "sealed.txt").write_text("#######\n#P # E#\n#######\n")
    status, _, errors = cli("generate", "walker", "--like", tmp_path / "sealed.txt", "-o", out)
    assert status == 1 and "Level 1 of those to breed from is not playable" in errors
