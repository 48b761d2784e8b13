"""Deleting a player, where deleting the rows would leave their bytes in the folder."""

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
    monkeypatch.setattr("mazesmith.ratings.database._PATIENCE_SECONDS", 0)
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
