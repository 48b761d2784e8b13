import io
import json
import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.ratings.store import Store
from tests.ratings import writers
from tests.ratings.helpers import fill, full_play, level_of, play_of

SAMPLES = Path(__file__).parent / "samples"
LEVEL = level_of(1)


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def folder_bytes(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_play_comes_back_whole_with_its_level_origin_and_measures():
    level = Level(["#####", "#P E#", "#####"], colours=["00000", "01230", "00000"], origin={"seed": 7})
    play = full_play(level, "Robert'); DROP TABLE plays;--")
    Store().add(level, play)
    store = Store()
    assert list(store.plays()) == [play]
    stored = store.levels()[level.id]
    assert (stored.rows, stored.colours, stored.origin) == (level.rows, level.colours, {"seed": 7})
    assert json.loads(sql(store.path, "SELECT measures FROM levels")[0][0]) == measure(level)


def test_a_skipped_play_is_kept_and_can_be_rated_later():
    store = Store()
    play = play_of(LEVEL, rating=None)
    store.add(LEVEL, play)
    assert (store.count(), len(list(store.plays()))) == (0, 1)
    store.rate(play.id, 5, 1, "again")
    store.add(LEVEL, play)
    assert [(p.rating, p.difficulty, p.comment) for p in store.plays()] == [(5, 1, "again")]


def test_a_rating_that_cannot_be_stored_is_refused():
    store = Store()
    play = play_of(LEVEL)
    store.add(LEVEL, play)
    with pytest.raises(MazesmithError, match="not stored"):
        store.rate("no such play", 3)
    with pytest.raises(MazesmithError, match="Nothing was stored"):
        store.add(level_of(2), play_of(level_of(2), rating=6))
    with pytest.raises(MazesmithError, match="Nothing was stored"):
        store.add(level_of(2), play_of(level_of(2), seconds=-1))
    with pytest.raises(MazesmithError, match="Nothing was stored"):
        store.rate(play.id, 0)
    assert store.level_ids() == {LEVEL.id}


def test_reading_a_missing_store_creates_nothing(home):
    assert (Store().count(), Store().levels(), Store().players()) == (0, {}, {})
    assert not home.exists()


def test_names_match_whatever_their_case_and_spacing():
    store = Store()
    for name in ("Zoë  K", " zoe\u0308\xa0k\u200b\0", "Zoe K"):
        store.add(LEVEL, play_of(LEVEL, name))
    assert sorted(store.players().values()) == [1, 2]
    assert len(list(store.plays(player="ZOË K"))) == 2


def garble_a_page(path):
    data = bytearray(path.read_bytes())
    data[-4096:] = b"\xee" * 4096
    path.write_bytes(data)


def make_foreign(path):
    path.unlink()
    sql(path, "CREATE TABLE recipes (name)")


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda path: path.write_bytes(b"not a database at all" * 99), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (garble_a_page, "damaged"),
        (lambda path: sql(path, "PRAGMA user_version = 5"), "version 5"),
        (make_foreign, "another program"),
    ],
)
def test_a_file_that_cannot_be_used_is_left_untouched(home, cli, tmp_path, harm, message):
    Store().add(LEVEL, full_play(LEVEL))
    harm(Store().path)
    before = folder_bytes(home)
    with pytest.raises(MazesmithError, match=message):
        Store().add(LEVEL, play_of(LEVEL))
    for command in (
        ("export", tmp_path / "out.csv"),
        ("import", SAMPLES / "ratings-v1.json"),
        ("report", "-o", tmp_path / "out.html"),
        ("delete", "ada", "--yes"),
    ):
        status, _, err = cli("ratings", *command)
        assert status == 1 and message in err and "ratings.sqlite" in err
    assert folder_bytes(home) == before


def test_a_newer_version_that_is_only_in_the_log_is_left_untouched(tmp_path):
    live, copy = tmp_path / "live" / "r.sqlite", tmp_path / "copy" / "r.sqlite"
    Store(live).add(LEVEL, play_of(LEVEL))
    with closing(sqlite3.connect(live, isolation_level=None)) as connection:
        connection.execute("PRAGMA user_version = 5")
        shutil.copytree(live.parent, copy.parent)
    before = folder_bytes(copy.parent)
    with pytest.raises(MazesmithError, match="version 5"):
        Store(copy).add(LEVEL, play_of(LEVEL))
    after = folder_bytes(copy.parent)
    assert all(after[name] == before[name] for name in ("r.sqlite", "r.sqlite-wal"))


def test_an_unwritable_folder_gives_the_cause_and_a_remedy(home):
    home.write_text("a file")
    with pytest.raises(MazesmithError, match=r"a file stands where its folder should be.*MAZESMITH_HOME"):
        Store().add(LEVEL, play_of(LEVEL))
    assert home.read_text() == "a file"


def test_a_long_read_does_not_hold_up_a_rating():
    store = Store()
    fill(store, [LEVEL], [play_of(LEVEL), play_of(LEVEL)])
    reading = store.plays()
    next(reading)
    store.add(LEVEL, play_of(LEVEL))
    assert (len(list(reading)), store.count()) == (1, 3)


def test_a_deleted_player_leaves_no_bytes_behind(home, cli):
    store = Store()
    own = level_of(2)
    fill(store, [LEVEL], [full_play(LEVEL, f"kept {n}") for n in range(50)])
    for level in (LEVEL, own):
        play = full_play(level, "Quixotic", comment="first-secret " * 900, replay=b"replay-secret")
        store.add(level, play)
        store.rate(play.id, 1, comment="second-secret")
    assert cli("ratings", "delete", "quixotic", "--yes")[0] == 0
    left = b"".join(folder_bytes(home).values()).lower()
    assert [word for word in (b"quixotic", b"secret", own.id.encode()) if word in left] == []
    assert (store.count(), store.level_ids()) == (50, {LEVEL.id})


def test_deleting_asks_first_and_names_the_players_it_knows(cli, monkeypatch):
    Store().add(LEVEL, play_of(LEVEL))
    monkeypatch.setattr("sys.stdin", io.StringIO("n\n"))
    assert cli("ratings", "delete", "ada")[0] == 1
    status, _, err = cli("ratings", "delete", "eve", "--yes")
    assert status == 1 and "'ada'" in err
    assert Store().count() == 1


def test_version_1_of_the_database_still_opens(tmp_path):
    store = Store(Path(shutil.copy(SAMPLES / "ratings-v1.sqlite", tmp_path)))
    assert list(store.plays()) == [
        full_play(LEVEL, "sample", id="first", played_at="2025-03-31T14:05:00.000+00:00")
    ]
    store.add(LEVEL, play_of(LEVEL))
    assert store.count() == 2


def test_acknowledged_ratings_survive_kills(tmp_path):
    path = tmp_path / "ratings.sqlite"
    dice = random.Random(1)
    promised = set().union(*(writers.kill_one(path, dice.uniform(0, 0.03), n > 0) for n in range(4)))
    assert promised and promised <= writers.whole_ratings(path)


def test_four_processes_write_to_a_new_store_at_once(tmp_path):
    path = tmp_path / "ratings.sqlite"
    promised = writers.write_at_once(path, 4, 15)
    assert len(promised) == 60 and promised == writers.whole_ratings(path)


@pytest.mark.parametrize(
    "harm",
    [
        "UPDATE levels SET measures = '{\"pa'",
        "UPDATE levels SET tiles = '#P?'",
        "UPDATE levels SET id = 'another'",
        "UPDATE traces SET path = x'010203'",
        "UPDATE plays SET seconds = 'long'",
    ],
)
def test_damage_inside_a_value_is_reported_as_damage(cli, tmp_path, harm):
    Store().add(LEVEL, full_play(LEVEL))
    sql(Store().path, harm)
    for command in (("export", tmp_path / "out.json"), ("report", "-o", tmp_path / "out.html")):
        status, _, err = cli("ratings", *command)
        assert status == 1 and "ratings.sqlite: cannot use the ratings: it is damaged" in err


def test_a_file_that_is_moved_aside_is_started_afresh(tmp_path):
    store = Store()
    store.add(LEVEL, play_of(LEVEL))
    assert store.count() == 1
    store.path.rename(tmp_path / "old.sqlite")
    assert store.count() == 0
