"""Scripts read the report's JSON, so it may gain keys but never lose or retype one."""

import json
from pathlib import Path

import pytest

from mazesmith.formats import Pack, save
from mazesmith.ratings.store import Store
from tests.ratings.helpers import fill, full_play, level_of

SAMPLE = Path(__file__).parent / "samples" / "report-v1.json"


@pytest.fixture
def report(cli, tmp_path):
    """Report on the sample's study, which fills every list: two packs, two generators, a level unplayed."""
    levels = [level_of(seed) for seed in range(5)]
    for level in levels[2:]:
        level.origin["generator"] = "other"
    plays = [
        full_play(level, f"P0{n}", rating=stars + n % 2, playtest="spring", source="playtest")
        for n in range(6)
        for level, stars in zip(levels[:4], (3, 3, 2, 2), strict=True)
    ]
    fill(Store(), levels, plays)
    old, new, out = (tmp_path / f"{name}.json" for name in ("old", "new", "report"))
    save(Pack("old", levels[1:]), old)
    save(Pack("new", levels[:2]), new)
    assert cli("ratings", "report", "--pack", old, "--pack", new, "-o", out)[0] == 0
    return json.loads(out.read_text(encoding="utf-8"))


def types_in(value, place=""):
    """Return each place in a document, such as `.levels[].id`, with the types that are found there."""
    if isinstance(value, dict):
        parts = [types_in(each, f"{place}.{key}") for key, each in value.items()]
    else:
        parts = [types_in(each, f"{place}[]") for each in value] if isinstance(value, list) else []
    found = {place: {type(value)}}
    for inner, types in (entry for part in parts for entry in part.items()):
        found.setdefault(inner, set()).update(types)
    return found


def test_the_report_has_every_key_of_version_1_with_the_same_type(report):
    sample = json.loads(SAMPLE.read_text(encoding="utf-8"))
    assert (report["format"], report["version"]) == (sample["format"], sample["version"])
    then, now = types_in(sample), types_in(report)
    assert {place: now.get(place) for place in then} == then
