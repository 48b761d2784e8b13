"""Imported plays wait here, on the disk, until every file has been checked.

Those with no id are then matched with stored plays, by sorting, so that neither time nor memory runs away.
"""

import hashlib
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from operator import attrgetter
from pathlib import Path

import msgspec

from mazesmith.ratings.play import Play, person

_TELLING = (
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
"""Two rows of one level and person are one play unless they differ in one of these that both give."""
_VALUES = [f"round({name})" if name == "seconds" else f"nullif({name}, '')" for name in _TELLING]
_GIVEN = " + ".join(f"({value} IS NOT NULL) * {1 << bit}" for bit, value in enumerate(_VALUES))
_telling = attrgetter(*_TELLING)
_pack = msgspec.msgpack.Encoder().encode
_unpack = msgspec.msgpack.Decoder(Play).decode


class Arrivals:
    def __init__(self, folder: Path) -> None:
        self._path = folder / "arrivals.sqlite"
        self._files = 0

    def add(self, plays: Iterable[tuple[str, Play]]) -> None:
        """One file's plays, each with its place in the file."""
        rows = (
            (place, play.id or None, play.level_id, person(play.player), _pack(play), *_telling(play))
            for place, play in plays
        )
        with closing(sqlite3.connect(self._path)) as connection, connection:
            connection.executescript(
                f"""PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
                CREATE TABLE file{self._files} (place, id, level_id, person, play, {", ".join(_TELLING)})"""
            )
            marks = ", ".join("?" * (5 + len(_TELLING)))
            connection.executemany(f"INSERT INTO file{self._files} VALUES ({marks})", rows)
        self._files += 1

    def attach(self, store: sqlite3.Connection) -> None:
        store.execute("ATTACH ? AS arrivals", (str(self._path),))

    def identified(self, store: sqlite3.Connection, file: int) -> Iterator[tuple[str, Play]]:
        """A file's plays, each with an id: its own, that of the stored play that it is, or a new one.

        Store each before taking the next.
        """
        table = f"arrivals.file{file}"
        _match(store, table)
        rows = store.execute(
            f"""SELECT place, coalesce(arrival.id, matched.id), copy, play FROM {table} AS arrival
                LEFT JOIN matched ON matched.row = arrival.rowid
                LEFT JOIN copies ON copies.row = arrival.rowid
                ORDER BY arrival.rowid"""
        )
        for place, known_id, copy, packed in rows:
            play = _unpack(packed)
            yield (
                place,
                play if play.id else msgspec.structs.replace(play, id=known_id or _new_id(store, play, copy)),
            )
        for name in ("matched", "copies", "nameless", "candidates"):
            store.execute(f"DROP TABLE temp.{name}")


def _match(store: sqlite3.Connection, table: str) -> None:
    """Each stored play takes one row at most: first one that gives the same fields, then the most alike."""
    columns = ", ".join(f"{value} AS {name}" for value, name in zip(_VALUES, _TELLING, strict=True))
    for statement in (
        "CREATE TEMP TABLE matched (row INTEGER PRIMARY KEY, id TEXT UNIQUE)",
        "CREATE TEMP TABLE copies (row INTEGER PRIMARY KEY, copy INTEGER)",
        f"""CREATE TEMP TABLE nameless AS SELECT rowid AS key, level_id, person, {_GIVEN} AS given, {columns}
            FROM {table} WHERE id IS NULL""",
        f"""INSERT INTO copies
            SELECT key, row_number() OVER (PARTITION BY level_id, person, {", ".join(_TELLING)})
            FROM nameless ORDER BY key""",
        f"""CREATE TEMP TABLE candidates AS SELECT id AS key, level_id, person, {_GIVEN} AS given, {columns}
            FROM main.plays WHERE (level_id, person) IN (SELECT level_id, person FROM nameless)
            AND id NOT IN (SELECT id FROM {table} WHERE id IS NOT NULL)""",
    ):
        store.execute(statement)
    kinds = [
        [given for (given,) in store.execute(f"SELECT DISTINCT given FROM {side}")]
        for side in ("nameless", "candidates")
    ]
    pairs = [(new, old) for new in kinds[0] for old in kinds[1]]
    for new, old in sorted(pairs, key=lambda p: (p[0] != p[1], -(p[0] & p[1]).bit_count(), p)):
        shared = ", ".join(
            ["level_id", "person", *(n for bit, n in enumerate(_TELLING) if new & old & 1 << bit)]
        )
        # Among those that agree, the first row takes the first play, the second the second, and so on.
        turn = f"row_number() OVER (PARTITION BY {shared} ORDER BY key)"
        store.execute(
            f"""INSERT INTO matched SELECT max(row), max(id) FROM (
                    SELECT key AS row, NULL AS id, {shared}, {turn} AS turn
                    FROM nameless WHERE given = {new} AND key NOT IN (SELECT row FROM matched)
                    UNION ALL
                    SELECT NULL, key, {shared}, {turn}
                    FROM candidates WHERE given = {old} AND key NOT IN (SELECT id FROM matched))
                GROUP BY {shared}, turn HAVING count(*) = 2"""
        )


def _new_id(store: sqlite3.Connection, play: Play, copy: int) -> str:
    """Made from the content, so that machines which import the same sheet agree on it."""
    more = [getattr(play, name) for name in _TELLING if name not in ("rating", "played_at")]
    content = [play.level_id, person(play.player), play.rating, play.played_at]
    seed: object = (content + more if any(each not in (None, "") for each in more) else content, copy)
    while True:
        seed = key = hashlib.sha256(msgspec.json.encode(seed)).hexdigest()[:20]
        if not store.execute("SELECT 1 FROM main.plays WHERE id = ?", (key,)).fetchone():
            return key
