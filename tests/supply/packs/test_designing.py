"""Ranges, curves, corridors and origins, through the public interface."""

import json
import re

import numpy as np
import pytest

import mazesmith
from mazesmith import Level, MazesmithError


def values(levels, name):
    return [report.measures[name] for report in mazesmith.check(levels)]


def test_a_range_leaves_alone_what_lies_in_it_and_spreads_the_rest():
    plain = mazesmith.generate("walker", count=6)
    assert mazesmith.generate("walker", count=6, targets={"path": "1..9999"}) == plain
    paths = values(mazesmith.generate("walker", count=6, targets={"path": (130, 170)}), "path")
    assert max(values(plain, "path")) < 130 <= min(paths) < max(paths) <= 170


def test_a_range_that_is_out_of_reach_says_how_near_it_came():
    with pytest.warns(UserWarning, match=r"not the 900 to 950 asked for"):
        mazesmith.generate("walker", size=(9, 9), targets={"path": "900..950"})


def test_a_curve_may_have_several_points_and_ranges_for_points():
    assert values(mazesmith.generate("walker", count=5, targets={"path": "40:80:60"}), "path") == [
        40,
        60,
        80,
        70,
        60,
    ]
    first, _, last = values(
        mazesmith.generate("walker", count=3, targets={"path": "20..30:140..150"}), "path"
    )
    assert 20 <= first <= 30 and 140 <= last <= 150


def test_difficulty_can_be_a_range():
    assert 40 <= mazesmith.generate("walker", targets={"difficulty": "40..55"})[0].origin["difficulty"] <= 55


@pytest.mark.parametrize("target", ["9..3", "1..2..3", "..4", "a..b", "1:"])
def test_a_malformed_target_is_refused(target):
    with pytest.raises(MazesmithError, match=r"80\.\.120"):
        mazesmith.generate("walker", targets={"path": target})


@pytest.mark.parametrize("target", [{"path": 120}, {"path": 30}, {"dead-ends": 25}, {"diameter": 100}])
def test_a_target_leaves_a_perfect_maze_perfect(target):
    assert values(mazesmith.generate("walker", count=2, targets=target), "loops") == [0, 0]


def test_loops_can_still_be_asked_for():
    assert values(mazesmith.generate("walker", targets={"path": 60, "loops": 4}), "loops") == [4]


@pytest.mark.parametrize(("size", "diameter"), [((5, 5), 2), ((16, 16), 35), ((16, 16), 98), ((30, 16), 196)])
def test_direct_meets_a_diameter_exactly_with_half_its_tiles_open(size, diameter):
    [measures] = [
        each.measures
        for each in mazesmith.check(mazesmith.generate("direct", size=size, targets={"diameter": diameter}))
    ]
    assert (measures["diameter"], measures["path"], measures["loops"]) == (diameter, diameter, 0)
    assert measures["density"] == pytest.approx(0.5, abs=0.06)


def room_for(level, side):
    """The level as a character of that size finds it: open where its top left corner can be."""
    blocked = np.lib.stride_tricks.sliding_window_view(level.grid() == ord("#"), (side, side)).any(
        axis=(2, 3)
    )
    grid = np.where(blocked, "#", " ")
    for mark in "PE":
        for row, column in level.find(mark):
            assert not blocked[row - (side - 1) // 2, column - (side - 1) // 2]
            grid[row - (side - 1) // 2, column - (side - 1) // 2] = mark
    return Level(grid)


@pytest.mark.parametrize("generator", ["walker", "walls", "direct"])
@pytest.mark.parametrize("corridor", [2, 3])
def test_a_character_as_wide_as_the_corridors_reaches_the_exit(generator, corridor):
    [level] = mazesmith.generate(generator, size=(40, 33), corridor=corridor, evaluations=2000)
    assert (level.width, level.height) == (40, 33) and mazesmith.check(room_for(level, corridor)).playable


def test_without_a_size_the_usual_maze_is_widened_and_keeps_its_things():
    [narrow], [wide] = (mazesmith.generate("blocks", corridor=corridor) for corridor in (1, 2))
    assert (wide.width, mazesmith.check(wide).playable) == (2 * narrow.width - 2, True)
    assert [len(wide.find(mark)) for mark in "P.oG"] == [len(narrow.find(mark)) for mark in "P.oG"]


def test_a_length_is_that_of_the_wide_level():
    assert (
        145
        <= values(mazesmith.generate("walker", corridor=2, targets={"path": "145..155"}), "path")[0]
        <= 155
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"corridor": 4}, "1, 2 or 3"),
        ({"corridor": 3, "size": (7, 7)}, "smallest size is 9x9"),
        ({"corridor": 2, "targets": {"difficulty": 9}}, "narrow"),
    ],
)
def test_corridors_that_cannot_be_had_are_refused(options, cause):
    with pytest.raises(MazesmithError, match=cause):
        mazesmith.generate("walker", **options)


def test_a_diversity_that_cannot_be_met_comes_with_one_that_can():
    with pytest.raises(MazesmithError) as refusal:
        mazesmith.generate("walker", size=(11, 11), count=20, diversity=0.4)
    possible = float(re.search(r"Try --diversity ([\d.]+),", str(refusal.value))[1])
    assert len(mazesmith.generate("walker", size=(11, 11), count=20, diversity=possible)) == 20
    with pytest.raises(MazesmithError):
        mazesmith.generate("walker", size=(11, 11), count=20, diversity=possible + 0.04)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"targets": {"path": "30..34:40..44"}},
        {"corridor": 2},
        {"targets": {"difficulty": "5:15"}},
        {"like": [Level(["#####", "#P E#", "#####"])]},
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_an_origin_alone_makes_its_level_again_in_a_pack_of_mixed_sizes(options):
    for level in mazesmith.generate("walker,opener", count=5, size=[(15, 15), (21, 13)], seed=3, **options):
        assert mazesmith.remake(json.loads(json.dumps(level.origin))) == level


def test_convert_joins_files_and_counts_levels_through_them(cli, tmp_path):
    levels = mazesmith.generate("walker", count=4, size=(9, 9))
    a, b, out = tmp_path / "a.json", tmp_path / "b.txt", tmp_path / "out.json"
    mazesmith.save(levels[:2], a)
    mazesmith.save(levels[2:], b)
    assert cli("convert", a, b, out)[0] == 0 and mazesmith.load(out) == levels
    assert cli("convert", a, b, out, "--level", "4,1")[0] == 2 and mazesmith.load(out) == levels
    assert cli("convert", a, b, out, "--level", "4,1", "--overwrite")[0] == 0
    assert mazesmith.load(out) == [levels[3], levels[0]]
    assert "holds one level" in cli("convert", a, b, tmp_path / "out.tmx")[2]
