"""Options that are given more than once."""

import json

import pytest

import mazesmith
from mazesmith.ratings.store import Store
from tests.ratings.helpers import fill, level_of, play_of

LEVELS = [level_of(seed) for seed in range(4)]


@pytest.fixture
def pack(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mazesmith.save(LEVELS, "pack.json")
    return "pack.json"


def test_levels_combine(cli, pack):
    assert cli("convert", pack, "out.json", "--level", "4", "--level", "1-2,4")[::2] == (0, "")
    assert mazesmith.load("out.json") == [LEVELS[3], LEVELS[0], LEVELS[1]]


@pytest.mark.parametrize(
    ("first", "output", "cause"), [("1", "out.tmx", "holds one"), ("9", "out.json", "no level 9")]
)
def test_where_they_cannot_the_last_is_used_with_a_warning(cli, pack, first, output, cause):
    status, _, err = cli("convert", pack, output, "--level", first, "--level", "2")
    assert status == 0 and "only the last, 2, is used" in err and cause in err
    assert mazesmith.load(output) == [LEVELS[1]]


@pytest.mark.usefixtures("pack")
@pytest.mark.parametrize(("count", "widths"), [(2, [11, 13]), (1, [13])])
def test_sizes_share_the_count_if_it_is_large_enough(cli, count, widths):
    _, _, err = cli(
        "generate", "walker", "-o", "out.json", "--size", "11x11", "--size", "13x13", "--count", count
    )
    assert [level.width for level in mazesmith.load("out.json")] == widths
    assert ("--size is repeated" in err) == (count == 1)


@pytest.mark.usefixtures("pack")
def test_a_repeated_target_setting_or_single_option_is_warned_of(cli):
    options = (
        "--target",
        "path=30",
        "--target",
        "PATH=40",
        "--set",
        "braid=0,braid=0.1",
        "--seed",
        1,
        "--seed=2",
    )
    status, _, err = cli(
        "generate", "walker", "-o", "a.json", "--output", "b.json", "--cleared", "--cleared", *options
    )
    repeated = {
        line.split(" is repeated")[0].removeprefix("mazesmith: ")
        for line in err.splitlines()
        if "repeated" in line
    }
    assert status == 0 and repeated == {"--target path", "--set braid", "--seed", "--output"}
    assert mazesmith.load("b.json")[0].origin["targets"] == {"path": 40}


def test_subcommands_combine_and_warn_too(cli, pack):
    fill(Store(), LEVELS[:1], [play_of(LEVELS[0], name) for name in ("al", "bo", "cy")])
    assert (
        "2 plays"
        in cli("ratings", "export", "a.json", "--player", "al", "--player", "BO", "--player", "bo")[1]
    )
    status, _, err = cli(
        "ratings", "report", "-o", "x.json", "-o", "y.json", "--pack", "gone.json", "--pack", pack
    )
    assert status == 0 and "--output is repeated" in err and "--pack is repeated" in err
    with open("y.json") as report:  # noqa: PTH123
        assert len(json.load(report)["unrated"]) == 3
