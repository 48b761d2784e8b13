"""Ratings of levels with keys."""

import json
import shutil
from pathlib import Path

import pytest

import mazesmith
from mazesmith.level.level import Level
from mazesmith.ratings.importing import merge
from mazesmith.ratings.store import Store
from mazesmith.supply.learning.taste import with_taste
from tests.generator.asking import resolved
from tests.ratings.helpers import fill, level_of, play_of

SAMPLES = Path(__file__).parent / "samples"
LOCKED = Level(["#######", "#P  XE#", "# #####", "#   x##", "#######"])


def test_only_a_level_with_keys_makes_a_store_or_an_export_version_4(cli, tmp_path):
    for level, version in ((level_of(1), 1), (LOCKED, 4)):
        fill(Store(), [level], [play_of(level)])
        cli("ratings", "export", tmp_path / "a.json")
        assert json.loads((tmp_path / "a.json").read_text())["version"] == version
        with Store().database.reading() as connection:
            assert connection.execute("PRAGMA user_version").fetchone()[0] == version


@pytest.mark.parametrize("name", ["ratings-v4.json", "ratings-v4.sqlite"])
def test_version_4_still_opens_with_its_keys(name, tmp_path):
    merge(Store(), [shutil.copy(SAMPLES / name, tmp_path / name)], [])
    assert list(Store().levels().values()) == [LOCKED]


def test_errands_for_keys_teach_no_taste_for_long_routes(tmp_path):
    def taste(locks):
        top = [f"#P {'X' if locks and n % 2 else ' '}{' ' * n}E#" for n in range(12)]
        ends = [("x" if locks and n % 2 else " ") for n in range(12)]
        levels = [
            Level([row.ljust(18, "#") for row in ("#", way, "# #", f"#{' ' * 14}{end}#", "#")])
            for way, end in zip(top, ends, strict=True)
        ]
        store = Store(tmp_path / f"{locks}.sqlite")
        fill(
            store, levels, [play_of(each, rating=2 + 3 * (n % 2), id=str(n)) for n, each in enumerate(levels)]
        )
        return with_taste(resolved(generator="walker"), store=store).taste

    locked, plain = taste(True), taste(False)
    assert locked.keys() == plain.keys()
    assert [stars for _, stars in locked["path"]] == pytest.approx(
        [stars for _, stars in plain["path"]], abs=0.01
    )


def test_a_replacement_has_as_many_keys_as_the_level_whose_place_it_takes():
    levels = [mazesmith.generate("walker", size=(15, 15), seed=keys, keys=keys)[0] for keys in (0, 2)]
    fill(Store(), levels, [play_of(level, f"P{n}", 5) for level in levels for n in range(6)])
    assert [mazesmith.refine(levels, replace=[n])[n - 1].keys for n in (1, 2)] == ["", "xy"]
