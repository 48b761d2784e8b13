import json
from pathlib import Path

import pytest

from mazesmith import Level, MazesmithError, files
from mazesmith.formats import Pack, load, save
from tests.formats.levels import ALL, CHASE, RUN

SAMPLE = Path(__file__).parent / "samples/version-1.json"


def written(tmp_path, **changes):
    path = tmp_path / "pack.json"
    path.write_text(json.dumps(json.loads(SAMPLE.read_text("utf-8")) | changes))
    return path


def test_version_1_opens_and_is_written_back_byte_for_byte(tmp_path):
    pack = load(SAMPLE)
    assert pack == Pack("Sample", list(ALL), "mazesmith generate walker")
    assert pack.levels[0].origin == CHASE.origin
    assert save(pack, tmp_path / "again.json") == []
    assert (tmp_path / "again.json").read_text("utf-8") == SAMPLE.read_text("utf-8")


def test_only_rows_are_needed_and_the_id_is_worked_out(tmp_path):
    pack = load(written(tmp_path, name=None, levels=[{"rows": RUN.rows, "id": "stale"}]))
    assert (pack.name, pack.levels[0].id, pack.notes) == ("pack", RUN.id, [])


def test_unknown_keys_are_ignored_and_noted(tmp_path):
    pack = load(written(tmp_path, author="x", levels=[{"rows": RUN.rows, "music": 3}]))
    assert pack.levels == [RUN]
    assert pack.notes == ["unknown keys are left out: 'author', 'music'"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": 3, "levels": "another shape"}, "version 3, newer than the version 2"),
        ({"version": None}, "no version"),
        ({"format": "other"}, "not a level pack"),
        ({"levels": []}, "the pack is empty"),
        ({"levels": [{"rows": ["#"]}, {"rows": ["#q"]}]}, r"pack.json, level 2, row 1, column 2: 'q'"),
        ({"levels": [{"rows": "#P.#"}]}, "level 1: .*list of strings"),
        ({"levels": [{"rows": ["P."], "mode": "race"}]}, "level 1: the mode is 'race'"),
        ({"levels": [{"rows": ["#" * 2049]}]}, "limit of 2048x2048"),
    ],
)
def test_a_bad_pack_gets_cause_and_place(tmp_path, changes, message):
    with pytest.raises(MazesmithError, match=message):
        load(written(tmp_path, **changes))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ('{\n "a": 1\n "b": 2}', "line 3, column 2"),
        ('{"a": [', "stops too soon"),
        ("[" * 10**5, "deeply"),
        ("[NaN]", "holds NaN"),
    ],
    ids=["empty", "comma", "cut", "deep", "nan"],
)
def test_broken_json(tmp_path, text, message):
    (tmp_path / "pack.json").write_text(text)
    with pytest.raises(MazesmithError, match=message):
        load(tmp_path / "pack.json")


def test_a_failed_save_leaves_the_old_file(tmp_path):
    path = written(tmp_path)
    before = path.read_bytes()
    with pytest.raises(MazesmithError, match="level 2: the origin cannot be stored"):
        save(Pack("", [RUN, Level(RUN.rows, origin={"when": object()})]), path)
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_nothing_is_written_that_could_not_be_read_back(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 100)
    with pytest.raises(MazesmithError, match="limit of 256 MB"):
        save(Pack("", ALL), tmp_path / "big.json")
    assert list(tmp_path.iterdir()) == []
