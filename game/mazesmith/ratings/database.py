"""The SQLite file: its schema, and opening it without harming one that we cannot use.

The file is in write-ahead-log mode, so that reading never holds up a rating. SQLite's `application_id` marks
it as ours, and its `user_version` is the oldest version of the store that holds all it has held. A file that
is damaged, foreign or newer is refused before anything is written. Every failure becomes a MazesmithError.
"""

import os
import sqlite3
import struct
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.wording import require_version, within

VERSION = 4
"""The newest that can be read. A store begins as version 1, and gains each later table when it needs it."""
KEYS_SINCE = 4
"""The version of a store that holds a level with keys."""

_APPLICATION_ID = int.from_bytes(b"MAZE")
_BUSY_TIMEOUT_SECONDS = 30.0
_WRITING_PRAGMAS = ("synchronous = FULL", "foreign_keys = ON", "secure_delete = ON", "cache_size = -64000")
# Paths and replays have a table of their own so that scans of the plays stay short.
_SCHEMA = (
    """CREATE TABLE levels (
        id TEXT PRIMARY KEY, mode TEXT NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
        measures TEXT NOT NULL, origin TEXT NOT NULL, tiles TEXT NOT NULL, colours TEXT)""",
    """CREATE TABLE plays (
        id TEXT PRIMARY KEY, level_id TEXT NOT NULL REFERENCES levels, player TEXT NOT NULL,
        rating INTEGER CHECK (rating BETWEEN 1 AND 5), difficulty INTEGER CHECK (difficulty BETWEEN 1 AND 5),
        comment TEXT NOT NULL, source TEXT NOT NULL, outcome TEXT, seconds REAL, deaths INTEGER,
        played_at TEXT NOT NULL, playtest TEXT NOT NULL, position INTEGER, person TEXT NOT NULL)""",
    """CREATE TABLE traces (
        play_id TEXT PRIMARY KEY REFERENCES plays ON DELETE CASCADE,
        death_places BLOB NOT NULL, path BLOB NOT NULL, replay BLOB NOT NULL)""",
    """CREATE TABLE participants (
        playtest TEXT NOT NULL, person TEXT NOT NULL, player TEXT NOT NULL, number INTEGER NOT NULL,
        PRIMARY KEY (playtest, person))""",
    "CREATE INDEX plays_by_person ON plays (person, playtest)",
    "CREATE INDEX plays_by_level ON plays (level_id)",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    "PRAGMA user_version = 1",
)
# By name: the version that brings it, and its columns.
_LATER_TABLES = {
    "choices": (
        2,
        """id TEXT NOT NULL, level_id TEXT NOT NULL REFERENCES levels, place INTEGER NOT NULL,
        player TEXT NOT NULL, person TEXT NOT NULL, chosen_at TEXT NOT NULL, PRIMARY KEY (id, place)""",
    ),
    "conditions": (3, "play_id TEXT PRIMARY KEY REFERENCES plays ON DELETE CASCADE, view TEXT, speed REAL"),
}
_CANNOT_INDEX_LOG = (
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_READONLY,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_FULL,
)


class Database:
    """A ratings file. Every use opens a connection of its own, so threads and processes can share one."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._checked = False

    def check(self) -> None:
        """Refuse a damaged, foreign or newer file. This reads all of it, but only the first time."""
        present = os.path.exists(self.path)  # noqa: PTH110 (Path.exists can raise)
        self._checked &= present
        if self._checked or not present:
            return
        # Closing a writable connection would fold a leftover log into the file.
        mode = "ro" if self._has_log() else "rw"
        with self._explaining_errors("read"), closing(self._connect_to_read(mode)) as connection:
            if self._has_schema(connection):
                if connection.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                    raise self.damaged()
                if connection.execute("PRAGMA foreign_key_check(plays)").fetchone():
                    raise self.damaged("it is damaged (a play has lost its level)")
                self._checked = True

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """Open a connection with one consistent view. It creates nothing: a missing file reads as empty."""
        self.check()
        with (
            self._explaining_errors("read"),
            closing(self._connect_to_read("rw") if self._checked else _empty_store()) as connection,
        ):
            connection.execute("BEGIN")
            self._has_schema(connection)
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """Open one transaction, which is on the disk when the block ends and is undone if it raises."""
        self.check()
        with self._explaining_errors("write"):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(self._connect("rwc")) as connection:
                _enable_write_ahead_log(connection)
                for pragma in _WRITING_PRAGMAS:
                    connection.execute(f"PRAGMA {pragma}")
                connection.execute("BEGIN IMMEDIATE")
                if not self._has_schema(connection):
                    _create_schema(connection)
                yield connection
                connection.execute("COMMIT")

    def scrub(self) -> None:
        """Rewrite the file and empty its log, so that deleted rows leave no bytes behind."""
        with self._explaining_errors("write"), closing(self._connect("rw")) as connection:
            connection.execute("VACUUM")
            busy, *_ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            if busy:
                raise MazesmithError(
                    f"{self.path}: the rows are deleted, but another program has the file open, so traces "
                    "of them remain in it. They go when it closes the file."
                )

    def damaged(self, cause: str = "it is damaged") -> MazesmithError:
        """Return the error for a file that cannot be used."""
        return MazesmithError(
            f"{self.path}: cannot use the ratings: {cause}. The file is left as it is. "
            "Move it aside to start afresh, or put back a copy."
        )

    def _connect(self, mode: str) -> sqlite3.Connection:
        uri = f"{file_uri(self.path.absolute())}?mode={mode}"
        return sqlite3.connect(uri, timeout=_BUSY_TIMEOUT_SECONDS, isolation_level=None, uri=True)

    def _connect_to_read(self, mode: str) -> sqlite3.Connection:
        """Connect for reading, even on a disk that is read-only or full.

        There SQLite cannot make the file that indexes the log. Nobody can be writing either, so do without
        locks, which lets it keep that index in memory.
        """
        connection = self._connect(mode)
        try:
            connection.execute("PRAGMA schema_version")
        except sqlite3.DatabaseError as error:
            connection.close()
            if _primary_code(error) not in _CANNOT_INDEX_LOG:
                raise
            lockless_vfs = "win32-none" if os.name == "nt" else "unix-none"
            option = f"vfs={lockless_vfs}" if self._has_log() else "immutable=1"
            connection = self._connect(f"ro&{option}")
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        return connection

    def _has_log(self) -> bool:
        return os.path.exists(f"{self.path}-wal")  # noqa: PTH110

    def _has_schema(self, connection: sqlite3.Connection) -> bool:
        """Return whether the file has its tables yet. Refuse one that is newer or another program's."""
        owner, version, tables = connection.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        ).fetchone()
        if owner == _APPLICATION_ID or not owner:
            with within(self.path):
                require_version("ratings store", version, VERSION)
        if tables and owner != _APPLICATION_ID:
            raise self.damaged("it is another program's database")
        return bool(tables)

    @contextmanager
    def _explaining_errors(self, action: str) -> Iterator[None]:
        """Turn errors from the system and from SQLite into messages with a cause and a remedy."""
        remedy = "Check the folder's permissions and free space, or set MAZESMITH_HOME to another folder."
        try:
            yield
        except OSError as error:
            in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
            cause = "a file stands where its folder should be" if in_the_way else error.strerror
            raise MazesmithError(f"{self.path}: cannot {action} ratings: {cause}. {remedy}") from None
        except sqlite3.DatabaseError as error:
            code = _primary_code(error)
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise self.damaged(f"it is damaged ({error})") from None
            if code == sqlite3.SQLITE_CONSTRAINT:
                remedy = "Nothing was stored."
            if code == sqlite3.SQLITE_BUSY:
                remedy = "Close the program that is using the file, and try again."
            refused = code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN)
            cause = "the file or its folder does not allow it" if refused else str(error)
            raise MazesmithError(f"{self.path}: cannot {action} ratings: {cause}. {remedy}") from None


def has_table(connection: sqlite3.Connection, name: str) -> bool:
    return bool(connection.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (name,)).fetchone())


def add_table(connection: sqlite3.Connection, name: str) -> None:
    """Create one of the later tables and raise the store's version, unless the table is there already."""
    if not has_table(connection, name):
        version, columns = _LATER_TABLES[name]
        connection.execute(f"CREATE TABLE {name} ({columns})")
        raise_version(connection, version)


def raise_version(connection: sqlite3.Connection, version: int) -> None:
    """Raise the store's version to `version`, if it is lower."""
    [before] = connection.execute("PRAGMA user_version").fetchone()
    connection.execute(f"PRAGMA user_version = {max(before, version)}")


def file_uri(path: PurePath) -> str:
    """Return a file's URI. SQLite refuses one that names a host, so a Windows share's goes in the path."""
    return "file:///" + quote(os.fsencode(path.as_posix().removeprefix("/")), safe="/:")


@contextmanager
def decoding() -> Iterator[None]:
    """Report a stored value that cannot be decoded as damage, which SQLite cannot see inside a value."""
    try:
        yield
    except (
        ValueError,
        TypeError,
        KeyError,
        AttributeError,
        struct.error,
        msgspec.DecodeError,
        MazesmithError,
    ):
        raise sqlite3.DatabaseError("a stored value cannot be read") from None


def _primary_code(error: sqlite3.Error) -> int:
    """Return SQLite's result code without its extended part. An error from `decoding` counts as damage."""
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF


def _create_schema(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(statement)


def _empty_store() -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:", isolation_level=None)
    _create_schema(connection)
    return connection


def _enable_write_ahead_log(connection: sqlite3.Connection) -> None:
    """Switch the file to a write-ahead log, with which a long read never holds up a rating."""
    deadline = time.monotonic() + _BUSY_TIMEOUT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            # SQLite does not wait its turn when two processes switch a new file at once.
            if _primary_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
