"""A temporary database in which imported plays wait until every file has been checked, and get their ids.

A sheet's rows often have no id, and the same sheet may be imported twice, or again with more columns. So such
rows are matched with stored plays, which is record linkage. Two records of one level and person are one play
unless they differ in a field that both give, and each stored play takes one row at most.

Comparing every pair would take quadratic time. Instead each record has a bit mask, `given`, of the fields
that it has. For each pair of masks, the records are grouped by the fields that both masks have, and paired
off within each group. SQLite does that by sorting on the disk, so that neither time nor memory runs away.
"""

import hashlib
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import product
from operator import attrgetter
from pathlib import Path

import msgspec

from mazesmith.ratings.play import Play, person

_COMPARED = (
    "rating",
    "difficulty",
    "comment",
    "outcome",
    "seconds",
    "deaths",
    "played_at",
    "playtest",
    "position",
)
"""The fields that can tell two plays apart. Each has a bit of the mask `given`, in this order."""
_COLUMNS = ("place", "id", "level_id", "person", "play", *_COMPARED)
"""The columns of a file's table. `play` is the whole play, packed."""
# As SQL: each field as it is compared, which is NULL if it is not given; and the mask.
_VALUES = [f"round({name})" if name == "seconds" else f"nullif({name}, '')" for name in _COMPARED]
_GIVEN_MASK = " + ".join(f"({value} IS NOT NULL) * {1 << bit}" for bit, value in enumerate(_VALUES))
_compared_values = attrgetter(*_COMPARED)
_pack = msgspec.msgpack.Encoder().encode
_unpack = msgspec.msgpack.Decoder(Play).decode


class StagingArea:
    """The temporary database, in `folder`. It has a table for each file that is added, numbered from 0."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "staging.sqlite"
        self._files = 0

    def add(self, plays: Iterable[tuple[str, Play]]) -> None:
        """Add one file's plays, each with its place in the file."""
        rows = (
            (place, play.id or None, play.level_id, person(play.player), _pack(play), *_compared_values(play))
            for place, play in plays
        )
        with closing(sqlite3.connect(self._path)) as connection, connection:
            connection.executescript(
                f"""PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
                CREATE TABLE file{self._files} ({", ".join(_COLUMNS)})"""
            )
            marks = ", ".join("?" * len(_COLUMNS))
            connection.executemany(f"INSERT INTO file{self._files} VALUES ({marks})", rows)
        self._files += 1

    def attach(self, store: sqlite3.Connection) -> None:
        """Make the staged tables visible to the store's connection."""
        store.execute("ATTACH ? AS staging", (str(self._path),))

    def with_ids(self, store: sqlite3.Connection, file: int) -> Iterator[tuple[str, Play]]:
        """Yield a file's plays, each with an id: its own, that of the stored play that it is, or a new one.

        Store each before taking the next.
        """
        table = f"staging.file{file}"
        _match(store, table)
        rows = store.execute(
            f"""SELECT place, coalesce(staged.id, matched.id), copy, play FROM {table} AS staged
                LEFT JOIN matched ON matched.row = staged.rowid
                LEFT JOIN copies ON copies.row = staged.rowid
                ORDER BY staged.rowid"""
        )
        for place, known_id, copy, packed in rows:
            play = _unpack(packed)
            if not play.id:
                play = msgspec.structs.replace(play, id=known_id or _new_id(store, play, copy))
            yield place, play
        for name in ("matched", "copies", "unidentified", "candidates"):
            store.execute(f"DROP TABLE temp.{name}")


def _match(store: sqlite3.Connection, table: str) -> None:
    """Fill the table `matched`, which pairs staged rows that have no id with stored plays.

    Records that give the same fields are paired first, and then those with the most fields in common.
    """
    _create_matching_tables(store, table)
    new_masks = [given for (given,) in store.execute("SELECT DISTINCT given FROM unidentified")]
    old_masks = [given for (given,) in store.execute("SELECT DISTINCT given FROM candidates")]

    def priority(masks: tuple[int, int]) -> tuple[int, ...]:
        new, old = masks
        return new != old, -(new & old).bit_count(), new, old

    for new, old in sorted(product(new_masks, old_masks), key=priority):
        in_both = [name for bit, name in enumerate(_COMPARED) if new & old & (1 << bit)]
        shared = ", ".join(["level_id", "person", *in_both])
        # Among those that agree, the first row takes the first play, the second the second, and so on.
        turn = f"row_number() OVER (PARTITION BY {shared} ORDER BY key)"
        store.execute(
            f"""INSERT INTO matched SELECT max(row), max(id) FROM (
                    SELECT key AS row, NULL AS id, {shared}, {turn} AS turn
                    FROM unidentified WHERE given = {new} AND key NOT IN (SELECT row FROM matched)
                    UNION ALL
                    SELECT NULL, key, {shared}, {turn}
                    FROM candidates WHERE given = {old} AND key NOT IN (SELECT id FROM matched))
                GROUP BY {shared}, turn HAVING count(*) = 2"""
        )


def _create_matching_tables(store: sqlite3.Connection, table: str) -> None:
    """Create the temporary tables for one file.

    matched        empty so far
    unidentified   the file's rows that have no id
    copies         for each of those, its number among the rows that are identical to it, from 1
    candidates     the stored plays of the same levels and people, except those that the file names by id
    """
    values = ", ".join(f"{value} AS {name}" for value, name in zip(_VALUES, _COMPARED, strict=True))
    columns = f"level_id, person, {_GIVEN_MASK} AS given, {values}"
    for statement in (
        "CREATE TEMP TABLE matched (row INTEGER PRIMARY KEY, id TEXT UNIQUE)",
        "CREATE TEMP TABLE copies (row INTEGER PRIMARY KEY, copy INTEGER)",
        f"CREATE TEMP TABLE unidentified AS SELECT rowid AS key, {columns} FROM {table} WHERE id IS NULL",
        f"""INSERT INTO copies
            SELECT key, row_number() OVER (PARTITION BY level_id, person, {", ".join(_COMPARED)})
            FROM unidentified ORDER BY key""",
        f"""CREATE TEMP TABLE candidates AS SELECT id AS key, {columns}
            FROM main.plays WHERE (level_id, person) IN (SELECT level_id, person FROM unidentified)
            AND id NOT IN (SELECT id FROM {table} WHERE id IS NOT NULL)""",
    ):
        store.execute(statement)


def _new_id(store: sqlite3.Connection, play: Play, copy: int) -> str:
    """Return an unused id that is a hash of the content, so that machines which import one sheet agree."""
    content = [play.level_id, person(play.player), play.rating, play.played_at]
    details = [getattr(play, name) for name in _COMPARED if name not in ("rating", "played_at")]
    if any(each not in (None, "") for each in details):
        content += details
    key = _hash((content, copy))
    while store.execute("SELECT 1 FROM main.plays WHERE id = ?", (key,)).fetchone():
        key = _hash(key)
    return key


def _hash(value: object) -> str:
    return hashlib.sha256(msgspec.json.encode(value)).hexdigest()[:20]
