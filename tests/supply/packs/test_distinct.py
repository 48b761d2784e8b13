import random

import numpy as np
import pytest

from mazesmith import Level
from mazesmith.level.tiles import rows_of
from mazesmith.supply.packs.distinct import DiversityFilter
from tests.formats.levels import CHROMATIC, RUN


@pytest.mark.parametrize("change", [np.copy, np.fliplr, np.flipud, np.transpose, np.rot90, np.flip])
def test_a_mirrored_or_turned_copy_is_turned_down(change):
    distinct = DiversityFilter()
    assert distinct.admit(RUN)
    assert not distinct.admit(Level(rows_of(change(RUN.grid()))))


def test_walls_and_colours_make_a_level_new_and_markers_do_not():
    distinct = DiversityFilter()
    assert distinct.admit(CHROMATIC)
    assert distinct.admit(Level(CHROMATIC.rows))
    assert not distinct.admit(Level([row.replace(" ", ".") for row in CHROMATIC.rows]))


def test_a_difference_of_exactly_the_diversity_is_enough():
    distinct = DiversityFilter(0.07)
    assert [distinct.admit(Level(["#" * walls + " " * (100 - walls)])) for walls in (1, 7, 8)] == [
        True,
        False,
        True,
    ]


@pytest.mark.parametrize(("kinds", "diversity"), [("#0", 0.42), ("#012345", 0.78)])
def test_diversity_agrees_with_comparing_tile_by_tile(kinds, diversity):
    dice, distinct, kept = random.Random(1), DiversityFilter(diversity), []
    for _ in range(150):
        tiles = "".join(dice.choices(kinds, k=90))
        rows = [tiles[start : start + 9] for start in range(0, 90, 9)]
        walls = ["".join(tile if tile == "#" else " " for tile in row) for row in rows]
        expected = all(sum(map(str.__ne__, tiles, other)) >= diversity * 90 for other in kept)
        assert distinct.admit(Level(walls, colours=[row.replace("#", "3") for row in rows])) == expected
        kept += [tiles] * expected
    assert 5 < len(kept) < 100
