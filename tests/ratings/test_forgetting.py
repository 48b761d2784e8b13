"""Deleting a player, where deleting the rows would leave their bytes in the folder."""

import io
import sqlite3
from contextlib import closing

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.ratings.store import Store
from tests.ratings.helpers import full_play, level_of, play_of

LEVEL = level_of(1)


@pytest.fixture
def store():
    store = Store()
    store.add(LEVEL, play_of(LEVEL, "kept"))
    return store


@pytest.fixture
def other_program(store):
    """While it has the file open, nobody else's closing removes the write-ahead log."""
    with closing(sqlite3.connect(store.path, isolation_level=None)) as connection:
        connection.execute("SELECT * FROM plays").fetchall()
        yield connection


def holding(folder, word):
    return [path.name for path in folder.iterdir() if word in path.read_bytes()]


@pytest.mark.usefixtures("other_program")
def test_nothing_stays_in_the_log_while_another_program_has_the_file_open(store, home):
    store.add(LEVEL, full_play(LEVEL, comment="secret"))
    assert holding(home, b"secret") == ["ratings.sqlite-wal"]
    store.forget("ada")
    assert (holding(home, b"secret"), store.players()) == ([], {"kept": 1})


def test_nothing_stays_in_pages_that_another_program_freed(store, home):
    store.add(LEVEL, play_of(LEVEL, comment="secret " * 9000))
    with closing(sqlite3.connect(store.path, isolation_level=None)) as editor:
        editor.execute("PRAGMA secure_delete = OFF")
        editor.execute("UPDATE plays SET comment = ''")
    assert holding(home, b"secret") == ["ratings.sqlite"]
    store.forget("ada")
    assert (holding(home, b"secret"), store.players()) == ([], {"kept": 1})


def test_a_reader_that_keeps_the_bytes_alive_is_reported_and_they_go_when_it_closes(
    store, home, other_program, monkeypatch
):
    monkeypatch.setattr("mazesmith.ratings.database._BUSY_TIMEOUT_SECONDS", 0)
    store.add(LEVEL, full_play(LEVEL, comment="secret"))
    other_program.execute("BEGIN")
    other_program.execute("SELECT * FROM plays").fetchall()
    with pytest.raises(MazesmithError, match="rows are deleted, but another program has the file open"):
        store.forget("ada")
    other_program.close()
    assert (holding(home, b"secret"), store.players()) == ([], {"kept": 1})


def test_a_participant_who_never_played_is_known_and_can_be_deleted(store, home):
    with store.database.writing() as connection:
        connection.execute("INSERT INTO participants VALUES ('autumn', 'quixotic', 'Quixotic', 0)")
    assert store.players() == {"kept": 1, "Quixotic": 0}
    store.forget("QUIXOTIC")
    assert (holding(home, b"uixotic"), store.players()) == ([], {"kept": 1})


@pytest.fixture
def namesakes(store):
    for playtest in ("spring", "spring", "summer", ""):
        store.add(LEVEL, full_play(LEVEL, "P01", playtest=playtest, view="both", played_at="2026-03-04"))
    store.add_choice("P01", {LEVEL: None, level_of(2): None})
    return lambda: {each.playtest: (each.plays, each.choices) for each in store.activity_of("p01")}


def test_deleting_shows_each_playtest_and_asks_first(cli, namesakes, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("n\n"))
    status, out, err = cli("ratings", "delete", "p01")
    assert "Goes: 2 plays in playtest spring, last on 2026-03-04" in out and "--playtest" in err
    assert status == 1 and namesakes() == {"": (1, 1), "spring": (2, 0), "summer": (1, 0)}
    assert cli("ratings", "delete", "p01", "--yes")[0] == 0 and namesakes() == {}


@pytest.mark.parametrize(
    ("playtest", "left"),
    [("spring", {"": (1, 1), "summer": (1, 0)}), ("none", {"spring": (2, 0), "summer": (1, 0)})],
)
def test_deleting_can_be_held_to_one_playtest(cli, namesakes, playtest, left):
    assert (
        "Stays: 1 play in playtest summer" in cli("ratings", "delete", "P01", "--playtest", playtest, "-y")[1]
    )
    assert namesakes() == left


def test_deleting_from_a_playtest_that_they_were_not_in_deletes_nothing(cli, store, namesakes):
    assert cli("ratings", "delete", "kept", "--playtest", "spring", "-y")[0] == 1
    assert store.players() == {"kept": 1, "P01": 4}
