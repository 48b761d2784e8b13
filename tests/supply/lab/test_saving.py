import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.formats import load
from mazesmith.level.level import Level
from mazesmith.supply.lab.saving import append, pack_path

PACK = {
    "format": "mazesmith-pack",
    "version": 1,
    "name": "Café",
    "levels": [{"rows": ["P.."], "origin": {"a": 1}}],
}


def hall(length):
    return Level(["P" + " " * length + "E"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_level_is_added_once_after_those_that_are_there(tmp_path, encoding):
    path = tmp_path / "mine.json"
    path.write_text(json.dumps(PACK, ensure_ascii=False, indent=1), encoding, newline="\r\n")
    assert "Saved as level 2" in append(hall(1), path)
    assert "already level 2" in append(hall(1), path)
    pack = load(path)
    assert (pack.name, pack.levels, pack.levels[0].origin) == ("Café", [Level(["P.."]), hall(1)], {"a": 1})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (json.dumps(PACK)[:-9], "not valid JSON"),
        (json.dumps(PACK | {"version": 3}), "version 3"),
        (json.dumps(PACK | {"author": "me"}), "author"),
        (json.dumps(PACK | {"command": "mazesmith generate"}), "rebuilt by a command"),
        ('{"tilewidth": 16}', "not a level pack"),
    ],
)
def test_a_file_that_could_not_be_kept_whole_is_left_alone(tmp_path, text, words):
    path = tmp_path / "mine.json"
    path.write_text(text)
    with pytest.raises(MazesmithError, match=f"mine.json.*{words}"):
        append(hall(1), path)
    assert path.read_text() == text


def test_an_unplayable_level_is_not_saved(tmp_path):
    with pytest.raises(MazesmithError, match="not playable"):
        append(Level(["P#E"]), tmp_path / "new.json")
    assert not list(tmp_path.glob("*.json"))


def test_savers_at_once_lose_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("MAZESMITH_CACHE", str(tmp_path / "cache"))
    levels = [hall(length) for length in range(12)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda level: append(level, tmp_path / "shared.json"), levels))
    assert set(load(tmp_path / "shared.json").levels) == set(levels)


def test_a_name_is_a_pack_of_the_users_and_anything_else_a_path(home):
    assert pack_path(" v1.2 ") == home / "packs" / "v1.2.json"
    assert pack_path("Best.JSON") == home / "packs" / "Best.JSON"
    assert pack_path("./here") == Path("here.json")
    assert pack_path("~/there.json") == Path.home() / "there.json"
    for wrong in ("", " ..", "maze.tmx"):
        with pytest.raises(MazesmithError):
            pack_path(wrong)
