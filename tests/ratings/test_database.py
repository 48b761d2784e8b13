"""Transactions, and files that are busy, empty or subtly damaged."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.ratings.database import file_uri
from mazesmith.ratings.store import Store
from tests.ratings.helpers import level_of, play_of

LEVEL = level_of(1)


@pytest.fixture
def store():
    store = Store()
    store.add(LEVEL, play_of(LEVEL))
    return store


@pytest.fixture
def other_program(store):
    with closing(sqlite3.connect(store.path, isolation_level=None)) as connection:
        yield connection


def test_a_reader_keeps_one_view_while_others_write(store):
    count = "SELECT count(*) FROM plays"
    with store.database.reading() as connection:
        store.add(LEVEL, play_of(LEVEL))
        assert (connection.execute(count).fetchone()[0], store.count()) == (1, 2)


def test_a_store_that_another_program_is_writing_to_is_reported_as_busy(store, other_program, monkeypatch):
    monkeypatch.setattr("mazesmith.ratings.database._BUSY_TIMEOUT_SECONDS", 0)
    other_program.execute("BEGIN IMMEDIATE")
    with pytest.raises(MazesmithError, match=r"cannot write ratings: .*locked.*Close the program"):
        store.add(LEVEL, play_of(LEVEL))


def test_checking_early_refuses_a_play_that_has_lost_its_level(other_program):
    other_program.execute("DELETE FROM levels")
    with pytest.raises(MazesmithError, match="a play has lost its level"):
        Store().check()


def test_a_store_that_a_newer_version_takes_over_while_in_use_is_refused(store, other_program):
    assert store.count() == 1
    other_program.execute("PRAGMA user_version = 99")
    for use in (store.count, lambda: store.add(LEVEL, play_of(LEVEL))):
        with pytest.raises(MazesmithError, match="version 99"):
            use()


def test_another_programs_database_is_not_taken_for_a_newer_store(other_program):
    other_program.execute("PRAGMA application_id = 7")
    other_program.execute("PRAGMA user_version = 99")
    with pytest.raises(MazesmithError, match="another program's"):
        Store().check()


def test_an_empty_file_is_an_empty_store(tmp_path):
    store = Store(tmp_path / "empty.sqlite")
    store.path.touch()
    assert store.count() == 0
    store.add(LEVEL, play_of(LEVEL))
    assert store.count() == 1


def test_missing_folders_are_made(tmp_path):
    store = Store(tmp_path / "a" / "b" / "ratings.sqlite")
    store.add(LEVEL, play_of(LEVEL))
    assert store.count() == 1


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (r"\\school\homes\Zoë\r.sqlite", "file:////school/homes/Zo%C3%AB/r.sqlite"),
        (r"C:\50% done?\r.sqlite", "file:///C:/50%25%20done%3F/r.sqlite"),
    ],
)
def test_a_windows_path_gives_an_address_that_sqlite_accepts(path, address):
    assert file_uri(PureWindowsPath(path)) == address
    with pytest.raises(sqlite3.OperationalError, match="unable to open"):
        sqlite3.connect(f"{address}?mode=ro", uri=True)


@pytest.mark.skipif(os.name == "nt", reason="It needs a symbolic link.")
@pytest.mark.parametrize("logged", [0, 3])
def test_a_store_whose_log_cannot_be_indexed_is_read_whole_and_left_alone(
    store, other_program, tmp_path, logged
):
    other_program.execute("SELECT * FROM plays").fetchall()
    for _ in range(logged):
        store.add(LEVEL, play_of(LEVEL))
    stick = shutil.copytree(store.path.parent, tmp_path / "stick", ignore=shutil.ignore_patterns("*-shm"))
    # As on a read-only or full disk, and for the superuser too, the index cannot be made.
    (stick / "ratings.sqlite-shm").symlink_to(tmp_path / "nowhere" / "index")
    before = (stick / "ratings.sqlite").read_bytes()
    assert Store(stick / "ratings.sqlite").count() == 1 + logged
    assert (stick / "ratings.sqlite").read_bytes() == before


def test_the_version_rises_with_what_is_stored_and_never_falls(store, other_program):
    def version():
        return other_program.execute("PRAGMA user_version").fetchone()[0]

    assert version() == 1
    store.add(LEVEL, play_of(LEVEL, view="overhead", speed=0.5))
    store.add_choice("ada", {LEVEL: None, level_of(2): None})
    assert version() == 3
