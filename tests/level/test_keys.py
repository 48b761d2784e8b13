"""Keys and doors in the flood fill, routes and measures."""

import random
from itertools import pairwise

import pytest

import mazesmith
from mazesmith.level.level import Level
from mazesmith.level.measures import MEASURES, measure
from mazesmith.level.routes import solution
from mazesmith.level.validate import flood, problems
from tests.level.keyed_reference import find, shortest_walk, steps_from


def scattered(seed):
    """Any number of keys, doors and exits, anywhere."""
    chance = random.Random(seed)
    rows = [chance.choices("# xyzXYZ", [4, 14, 0.4, 0.4, 0.4, 2, 2, 2], k=9) for _ in range(7)]
    rows[0][0], rows[6][8], rows[chance.randrange(1, 7)][8] = "PEE"
    return Level(["".join(row) for row in rows])


def test_the_flood_fill_path_and_solution_agree_with_a_plain_search():
    with_errands = 0
    for level in map(scattered, range(250)):
        rows, walk = level.rows, solution(level)
        assert measure(level)["path"] == shortest_walk(rows) == len(walk) - 1
        assert bool(walk) == (not problems(level))
        reached = {place for place, _ in steps_from(rows, (0, 0))}
        assert flood(level, (0, 0)).sum() == measure(level)["floor"] == len(reached)
        held = ""
        for here, there in pairwise(walk):
            assert there in level.neighbours(here, held)
            held += rows[there[0]][there[1]] * (there in find(rows, "xyz"))
        with_errands += len(walk) > len(set(walk))
    assert with_errands > 20


def test_only_path_counts_the_errands():
    rows = ["#######", "#P  XE#", "# #####", "#   x##", "#######"]
    locked, plain = (
        measure(Level(rows)),
        measure(Level([r.replace("x", " ").replace("X", " ") for r in rows])),
    )
    assert locked == plain | {"path": 14, "direct-path": 4, "keys": 1}
    assert list(plain) == list(MEASURES)


@pytest.mark.parametrize(
    ("row", "faults"),
    [
        ("P X x E", ["the key 'x' at row 1, column 5 lies behind its own door 'X'"]),
        ("xPXYyE", ["the key 'y' at row 1, column 5 lies behind its own door 'Y'"]),
        ("P Z E", ["the door 'Z' at row 1, column 3 has no key"]),
        ("x#PXE", ["the key 'x' at row 1, column 1 cannot be reached"]),
        ("xYPXyE", ["'x' at row 1, column 1 lies behind another key's door", "'y' at row 1, column 5 lies"]),
        ("PXx#E", ["behind its own door", "the exit at row 1, column 5 cannot be reached"]),
        ("PxX..", ["a chase cannot have keys or their doors, as at row 1, column 2"]),
    ],
)
def test_a_level_that_its_locks_spoil_is_told_why(row, faults):
    report = mazesmith.check(Level([row]))
    assert not report.playable
    assert all(fault in problem for fault, problem in zip(faults, report.problems, strict=True))


@pytest.mark.parametrize(("row", "status"), [("#P X x E#", 1), ("#x X P E#", 0)])
def test_check_names_a_key_behind_its_own_door_whether_or_not_it_is_needed(cli, tmp_path, row, status):
    (path := tmp_path / "a.txt").write_text(f"#########\n{row}\n#########\n")
    result = cli("check", path)
    assert result[0] == status and "lies behind its own door 'X'" in result[2]
