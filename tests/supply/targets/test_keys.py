"""Generating runs with keys."""

import pytest

import mazesmith
from mazesmith import Level, MazesmithError
from mazesmith.generator.finishing.locks import chains
from mazesmith.generator.registry import generators
from mazesmith.generator.rng import stream
from mazesmith.supply.lab.evolution import Searcher
from mazesmith.supply.lab.sheet import Sheet
from mazesmith.supply.orders.offspring import fill
from mazesmith.supply.orders.order import LevelOrder
from mazesmith.supply.targets.breed import breed
from mazesmith.supply.targets.difficulty.scale import gauge
from tests.generator.asking import resolved
from tests.level.keyed_reference import assert_well_locked, shortest_walk

WITH_WALLS = [name for name in generators() if name != "chromatic"]
NO_LOCKS = str.maketrans("xyzXYZ", "      ")


@pytest.fixture(autouse=True)
def few_chains(monkeypatch):
    """What is promised holds for every chain, not only the best of many."""
    monkeypatch.setattr("mazesmith.generator.finishing.locks._MOST_CHAINS", 10)


def walker(**asked):
    return mazesmith.generate("walker", **{"size": (17, 17), "seed": 1, "evaluations": 400, **asked})[0]


@pytest.mark.parametrize("name", WITH_WALLS)
def test_each_key_is_needed_and_off_the_direct_way_and_path_is_the_shortest_walk(name):
    [level] = mazesmith.generate(name, mode="run", size=(21, 21), evaluations=1500, settings={"keys": 3})
    assert_well_locked(level, 3)
    assert mazesmith.check(level).measures["path"] == shortest_walk(level.rows)


@pytest.mark.parametrize("keys", [1, 2, 3])
def test_a_door_stands_in_every_passage_of_a_maze_full_of_loops(keys):
    posts = ["#" * 13, *["#" + " " * 11 + "#", "#" + " #" * 6] * 5, "#" + " " * 11 + "#", "#" * 13]
    posts[5] = "#P" + " " * 9 + "E#"
    found = chains(Level(posts), keys, stream(keys))
    assert len(found) > 3
    for chain in found:
        assert_well_locked(level := chain.level(), keys)
        assert chain.path == shortest_walk(level.rows) and len(level.find("XYZ")) > keys


def test_keys_leave_the_walls_ends_and_gems_of_the_same_seed_and_no_keys_leave_no_trace():
    plain = walker()
    assert [row.translate(NO_LOCKS) for row in walker(keys=2).rows] == list(plain.rows)
    assert walker(keys=0).origin == plain.origin and "keys" not in plain.origin["settings"]


@pytest.mark.parametrize(
    "asked",
    [
        {"targets": {"path": 75}},
        {"corridor": 2, "size": (25, 25)},
        {"mask": ["?" * 15] * 6 + ["?????#####?????"] * 3 + ["?" * 15] * 6, "size": None},
    ],
)
def test_keys_go_with_other_options_and_can_be_made_again(asked):
    level = walker(keys=2, **asked)
    assert_well_locked(level, 2)
    assert mazesmith.remake(level.origin) == level
    assert "targets" not in asked or shortest_walk(level.rows) == 75
    assert "mask" not in asked or level.rows[7][5:10] == "#####"


def test_a_difficulty_allows_for_the_keys():
    level = walker(keys=2, targets={"difficulty": 45})
    assert_well_locked(level, 2)
    assert gauge(level).play(60).reading == pytest.approx(45, abs=5)


def test_relatives_have_their_parents_keys_unless_told_otherwise():
    parent = walker(keys=2)
    child = walker(like=parent)
    bare = walker(like=parent, keys=0)
    assert_well_locked(child, 2)
    assert not bare.has_locks and [mazesmith.remake(each.origin) for each in (child, bare)] == [child, bare]
    with pytest.raises(MazesmithError, match="keys=0"):
        mazesmith.generate("chromatic", like=parent)


def test_the_game_can_order_keys():
    delivery = fill(LevelOrder("opener", "run", 1, (15, 15), keys=1))
    assert delivery.level.keys == "x" and "with 1 key" in delivery.why


def test_the_lab_fits_keys_when_its_search_ends_and_they_can_be_moved():
    request = resolved(generator="walker", size=(15, 15), settings={"keys": 1})
    sheet = Sheet(Searcher().advance(request, 60).level)
    assert sheet.level == breed(request) and not sheet.cut_off
    moved = sheet.move(sheet.level.find("x")[0], sheet.path[-2])
    assert "behind its own door" in moved.problems[0] and sheet.path[-1] in moved.cut_off


@pytest.mark.parametrize(
    ("generator", "asked", "cause"),
    [
        ("chromatic", {}, "no walls to set doors in"),
        ("blocks", {}, "Keys are for runs"),
        ("walker", {"keys": 4}, "from 0 to 3"),
        ("walker", {"size": (5, 5)}, "no room for 3 keys at 5x5"),
        ("walker", {"size": (5, 5), "targets": {"difficulty": 30}}, "no room for 3 keys"),
        ("walker", {"mask": ["?" * 9] * 4 + ["????x????"] * 5}, "A mask cannot place keys"),
    ],
)
def test_what_cannot_be_done_is_refused(generator, asked, cause):
    with pytest.raises(MazesmithError, match=cause):
        mazesmith.generate(generator, **{"keys": 3, "evaluations": 50, **asked})
