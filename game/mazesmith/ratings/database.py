"""The SQLite file: its schema, and opening it without harming one that we cannot use."""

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

_APPLICATION_ID = int.from_bytes(b"MAZE")
_PATIENCE_SECONDS = 30.0
_WRITING = ("synchronous = FULL", "foreign_keys = ON", "secure_delete = ON", "cache_size = -64000")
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
_NO_ROOM_FOR_INDEX = (
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_READONLY,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_FULL,
)


class Database:
    """Every use opens a connection of its own, so threads and processes can share one of these."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._sound = False

    def check(self) -> None:
        """Refuse a damaged, foreign or newer file. This reads all of it, but only the first time."""
        present = os.path.exists(self.path)  # noqa: PTH110 (Path.exists can raise)
        self._sound &= present
        if self._sound or not present:
            return
        # Closing a writable connection would fold a leftover log into the file.
        mode = "ro" if self._has_log() else "rw"
        with self._explained("read"), closing(self._connect_to_read(mode)) as connection:
            if self._has_schema(connection):
                if connection.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                    raise self.damaged()
                if connection.execute("PRAGMA foreign_key_check(plays)").fetchone():
                    raise self.damaged("it is damaged (a play has lost its level)")
                self._sound = True

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One consistent view. It creates nothing: a missing file reads as an empty store."""
        self.check()
        with (
            self._explained("read"),
            closing(self._connect_to_read("rw") if self._sound else _empty()) as connection,
        ):
            connection.execute("BEGIN")
            self._has_schema(connection)
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, on the disk when the block ends and undone if it raises."""
        self.check()
        with self._explained("write"):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(self._connect("rwc")) as connection:
                _log_ahead(connection)
                for pragma in _WRITING:
                    connection.execute(f"PRAGMA {pragma}")
                connection.execute("BEGIN IMMEDIATE")
                if not self._has_schema(connection):
                    _create(connection)
                yield connection
                connection.execute("COMMIT")

    def scrub(self) -> None:
        """Rewrite the file and empty its log, so that deleted rows leave no bytes behind."""
        with self._explained("write"), closing(self._connect("rw")) as connection:
            connection.execute("VACUUM")
            if connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]:
                raise MazesmithError(
                    f"{self.path}: the rows are deleted, but another program has the file open, so traces "
                    "of them remain in it. They go when it closes the file."
                )

    def damaged(self, cause: str = "it is damaged") -> MazesmithError:
        return MazesmithError(
            f"{self.path}: cannot use the ratings: {cause}. The file is left as it is. "
            "Move it aside to start afresh, or put back a copy."
        )

    def _connect(self, mode: str) -> sqlite3.Connection:
        address = f"{address_of(self.path.absolute())}?mode={mode}"
        return sqlite3.connect(address, timeout=_PATIENCE_SECONDS, isolation_level=None, uri=True)

    def _connect_to_read(self, mode: str) -> sqlite3.Connection:
        """On a disk that is read-only or full, SQLite cannot make the file that indexes the log.

        Nobody can be writing there, so do without locks, which lets it keep that index in memory.
        """
        connection = self._connect(mode)
        try:
            connection.execute("PRAGMA schema_version")
        except sqlite3.DatabaseError as error:
            connection.close()
            if error.sqlite_errorcode & 0xFF not in _NO_ROOM_FOR_INDEX:
                raise
            unlocked = f"vfs={'win32' if os.name == 'nt' else 'unix'}-none"
            connection = self._connect(f"ro&{unlocked if self._has_log() else 'immutable=1'}")
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        return connection

    def _has_log(self) -> bool:
        return os.path.exists(f"{self.path}-wal")  # noqa: PTH110

    def _has_schema(self, connection: sqlite3.Connection) -> bool:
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
    def _explained(self, action: str) -> Iterator[None]:
        remedy = "Check the folder's permissions and free space, or set MAZESMITH_HOME to another folder."
        try:
            yield
        except OSError as error:
            in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
            cause = "a file stands where its folder should be" if in_the_way else error.strerror
            raise MazesmithError(f"{self.path}: cannot {action} ratings: {cause}. {remedy}") from None
        except sqlite3.DatabaseError as error:
            code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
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
    """Unless it is there already."""
    if not has_table(connection, name):
        version, columns = _LATER_TABLES[name]
        connection.execute(f"CREATE TABLE {name} ({columns})")
        raise_version(connection, version)


def raise_version(connection: sqlite3.Connection, version: int) -> None:
    [before] = connection.execute("PRAGMA user_version").fetchone()
    connection.execute(f"PRAGMA user_version = {max(before, version)}")


def address_of(path: PurePath) -> str:
    """SQLite refuses an address that names a host, so a Windows share's goes in the path."""
    return "file:///" + quote(os.fsencode(path.as_posix().removeprefix("/")), safe="/:")


@contextmanager
def decoding() -> Iterator[None]:
    """SQLite cannot see damage inside a value. It shows when the value is decoded."""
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


def _create(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(statement)


def _empty() -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:", isolation_level=None)
    _create(connection)
    return connection


def _log_ahead(connection: sqlite3.Connection) -> None:
    """With a write-ahead log, a long read never holds up a rating."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            # SQLite does not wait its turn when two processes switch a new file at once.
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
