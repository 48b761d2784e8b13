"""Plays and ratings, kept with their levels. Every method raises MazesmithError when the file is unusable.

`Store` does one transaction a call. The functions after it take a connection, so that an import or a report
can do many things in one. A play's *traces* are its bulky parts: its path, death places and replay.
"""

import json
import sqlite3
import struct
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import LOCK_TILES
from mazesmith.ratings.choices import Choice, insert_choice, read_choices
from mazesmith.ratings.database import KEYS_SINCE, Database, add_table, decoding, has_table, raise_version
from mazesmith.ratings.play import CONDITIONS, Play, Positions, person, tidy_name

_TRACES = ("death_places", "path", "replay")
FIELDS = tuple(name for name in Play.__struct_fields__ if name not in _TRACES + CONDITIONS)
"""The fields of a play that are columns of `plays`. That table has one more, `person`."""
FILLABLE = FIELDS[FIELDS.index("rating") :]
"""The fields that a second copy of a play may fill in, where the stored one is blank."""
_BLANKS = {"source": "'imported'"} | dict.fromkeys(_TRACES, "x''")
"""As SQL, the value that counts as blank besides NULL, for the columns where it is not the empty string."""


def _upsert(table: str, key: str, columns: int, fillable: Iterable[str]) -> str:
    """Return SQL that inserts a row or, if its key is taken, fills in the stored row's blank columns."""

    def filled(name: str) -> str:
        blank = _BLANKS.get(name, "''")
        return f"{name} = coalesce(nullif({name}, {blank}), excluded.{name})"

    return f"""INSERT INTO {table} VALUES ({", ".join("?" * columns)})
               ON CONFLICT ({key}) DO UPDATE SET {", ".join(map(filled, fillable))}"""


_INSERT_PLAY = _upsert("plays", "id", len(FIELDS) + 1, FILLABLE)
_INSERT_TRACES = _upsert("traces", "play_id", len(_TRACES) + 1, _TRACES)
_INSERT_CONDITIONS = _upsert("conditions", "play_id", len(CONDITIONS) + 1, CONDITIONS)


class PlayerActivity(NamedTuple):
    """How much is stored of one player in one playtest, and when they were last active in it."""

    playtest: str
    plays: int
    choices: int
    last_at: str


class LevelRow(NamedTuple):
    """A row of the table `levels`. `measures` and `origin` are JSON, and the grids are lines of text."""

    id: str
    mode: str
    width: int
    height: int
    measures: str
    origin: str
    tiles: str
    colours: str | None


class Store:
    """The user's ratings. Making one touches nothing, and it can be used from any thread."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or data_folder() / "ratings.sqlite"
        self.database = Database(self.path)

    def check(self) -> None:
        """Raise now any error that the first use would. Calling this early keeps that first use quick."""
        self.database.check()

    def add(self, level: Level, play: Play, measures: Mapping[str, float] | None = None) -> None:
        """Commit a play, rated or not. Adding it again only fills its gaps. `measures` saves measuring."""
        if play.level_id != level.id:
            raise ValueError(f"The play is of level {play.level_id}, not {level.id}.")
        try:
            # What could not be read back must not get in. numpy's numbers become Python's on the way.
            play = msgspec.convert(msgspec.to_builtins(play, enc_hook=lambda number: number.item()), Play)
        except msgspec.ValidationError as error:
            raise MazesmithError(f"This play is not valid: {error}. Nothing was stored.") from None
        row = level_row(level, measures)
        with self.database.writing() as connection:
            insert_levels(connection, [row])
            insert_play(connection, play)

    def rate(
        self, play_id: str, rating: int | None, difficulty: int | None = None, comment: str = ""
    ) -> None:
        """Commit the answers for a play that is already stored."""
        with self.database.writing() as connection:
            changed = connection.execute(
                "UPDATE plays SET rating = ?, difficulty = ?, comment = ? WHERE id = ?",
                (rating, difficulty, comment, play_id),
            )
            if not changed.rowcount:
                raise MazesmithError(f"{self.path}: the play is not stored, so its rating cannot be.")

    def add_choice(self, player: str, offered: Mapping[Level, Mapping[str, float] | None]) -> None:
        """Commit a choice among levels, each with its measures if they are known. The first was chosen."""
        chosen, *others = (level.id for level in offered)
        rows = [level_row(level, measures) for level, measures in offered.items()]
        with self.database.writing() as connection:
            insert_levels(connection, rows)
            insert_choice(connection, Choice(player=player, chosen=chosen, passed_over=tuple(others)))

    def choices(self) -> list[Choice]:
        with self.database.reading() as connection:
            return list(read_choices(connection))

    def count(self) -> int:
        """Return how many ratings there are."""
        with self.database.reading() as connection:
            return int(connection.execute("SELECT count(rating) FROM plays").fetchone()[0])

    def level_ids(self) -> set[str]:
        with self.database.reading() as connection:
            return {key for (key,) in connection.execute("SELECT id FROM levels")}

    def plays(self, *, player: str | None = None, traces: bool = True) -> Iterator[Play]:
        """Yield the plays, oldest first. Without `traces` (path, deaths, replay) they come far faster."""
        with self.database.reading() as connection:
            yield from read_plays(connection, player=player, traces=traces)

    def levels(self) -> dict[str, Level]:
        with self.database.reading() as connection:
            return read_levels(connection)

    def players(self) -> dict[str, int]:
        """Return the name of everyone with anything stored, and their number of plays."""
        with self.database.reading() as connection:
            rows = " UNION ALL ".join(
                f"SELECT person, player, {int(table == 'plays')} AS played FROM {table}"
                for table in ("participants", *_tables_naming_levels(connection))
            )
            return dict(connection.execute(f"SELECT min(player), sum(played) FROM ({rows}) GROUP BY person"))

    def activity_of(self, player: str) -> list[PlayerActivity]:
        """Return what is stored of a player: first outside any playtest, and then in each."""
        with self.database.reading() as connection:
            parts = [
                "SELECT playtest, 1 AS played, 0 AS chose, played_at AS moment, person FROM plays",
                "SELECT playtest, 0, 0, '', person FROM participants",
            ]
            if has_table(connection, "choices"):
                parts.append("SELECT '', 0, place = 0, chosen_at, person FROM choices")
            find = f"""SELECT playtest, sum(played), sum(chose), max(moment)
                       FROM ({" UNION ALL ".join(parts)}) WHERE person = ? GROUP BY 1 ORDER BY 1"""
            return [PlayerActivity(*row) for row in connection.execute(find, (person(player),))]

    def playtests(self) -> list[str]:
        """Return the ids of the playtests that have a play or a participant."""
        with self.database.reading() as connection:
            find = "SELECT playtest FROM plays WHERE playtest <> '' UNION SELECT playtest FROM participants"
            return [key for (key,) in connection.execute(find)]

    def forget(self, player: str, playtests: Iterable[str] | None = None) -> None:
        """Delete what a player did, and the levels that nobody else met, down to the bytes in the file.

        Among `playtests`, "" stands for what they did outside any.
        """
        chosen = json.dumps(None if playtests is None else list(playtests))
        with self.database.writing() as connection:
            tables = _tables_naming_levels(connection)
            for table in ("participants", *tables):
                playtest = "''" if table == "choices" else "playtest"
                connection.execute(
                    f"""DELETE FROM {table} WHERE person = :person
                        AND (:chosen = 'null' OR {playtest} IN (SELECT value FROM json_each(:chosen)))""",
                    {"person": person(player), "chosen": chosen},
                )
            met = " UNION ".join(f"SELECT level_id FROM {table}" for table in tables)
            connection.execute(f"DELETE FROM levels WHERE id NOT IN ({met})")
        self.database.scrub()


def _tables_naming_levels(connection: sqlite3.Connection) -> tuple[str, ...]:
    return ("plays", "choices") if has_table(connection, "choices") else ("plays",)


def level_row(level: Level, measures: Mapping[str, float] | None = None) -> LevelRow:
    """Return a level's row, measuring it unless `measures` are given. Do this before the transaction."""
    return LevelRow(
        id=level.id,
        mode=level.mode,
        width=level.width,
        height=level.height,
        measures=json.dumps(measures or measure(level)),
        origin=json.dumps(level.origin),
        tiles=str(level),
        colours="\n".join(level.colours) if level.colours else None,
    )


def insert_levels(connection: sqlite3.Connection, rows: Iterable[LevelRow]) -> None:
    """Store those of the levels that are new."""
    for row in rows:
        connection.execute("INSERT INTO levels VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING", row)
        if any(tile in row.tiles for tile in LOCK_TILES):
            raise_version(connection, KEYS_SINCE)


def insert_play(connection: sqlite3.Connection, play: Play) -> None:
    """Store a play. If it is there already, only what it lacks is filled in."""
    values = [tidy_name(play.player) if name == "player" else getattr(play, name) for name in FIELDS]
    connection.execute(_INSERT_PLAY, (*values, person(play.player)))
    if play.death_places or play.path or play.replay:
        connection.execute(
            _INSERT_TRACES,
            (play.id, _pack_positions(play.death_places), _pack_positions(play.path), play.replay),
        )
    if play.view or play.speed is not None:
        add_table(connection, "conditions")
        connection.execute(_INSERT_CONDITIONS, (play.id, play.view, play.speed))


def read_plays(connection: sqlite3.Connection, *, player: str | None = None, traces: bool) -> Iterator[Play]:
    """Read everyone's plays or one player's, oldest first."""
    names = FIELDS
    tables = "plays"
    if has_table(connection, "conditions"):
        names += CONDITIONS
        tables += " LEFT JOIN conditions ON conditions.play_id = id"
    if traces:
        tables += " LEFT JOIN traces ON traces.play_id = id"
    where, arguments = ("", ()) if player is None else ("WHERE person = ?", (person(player),))
    columns = ", ".join(names + _TRACES if traces else names)
    rows = connection.execute(f"SELECT {columns} FROM {tables} {where} ORDER BY played_at, id", arguments)
    with decoding():
        for row in rows:
            fields = dict(zip(names, row, strict=False))
            if traces:
                death_places, path, replay = row[len(names) :]
                if replay is not None:
                    fields["death_places"] = _unpack_positions(death_places)
                    fields["path"] = _unpack_positions(path)
                    fields["replay"] = replay
            yield msgspec.convert(fields, Play)


@decoding()
def read_levels(connection: sqlite3.Connection, only: Iterable[str] | None = None) -> dict[str, Level]:
    """Read all the levels, or those with `only` these ids, by id."""
    chosen = "" if only is None else "WHERE id IN (SELECT value FROM json_each(:ids))"
    find = f"SELECT id, mode, tiles, colours, origin FROM levels {chosen} ORDER BY id"
    rows = connection.execute(find, {"ids": json.dumps(list(only or ()))})
    return {
        key: Level(
            tiles.split("\n"), mode=mode, colours=colours and colours.split("\n"), origin=json.loads(origin)
        )
        for key, mode, tiles, colours, origin in rows
    }


@decoding()
def read_measures(connection: sqlite3.Connection) -> dict[str, dict[str, float]]:
    """Read every level's measures, by its id."""
    return {key: json.loads(text) for key, text in connection.execute("SELECT id, measures FROM levels")}


def read_places(
    connection: sqlite3.Connection, play_ids: Iterable[str]
) -> Iterator[list[NDArray[np.uint16]]]:
    """Read the death places and the path of each of these plays, as arrays of (row, column)."""
    find = "SELECT death_places, path FROM traces WHERE play_id IN (SELECT value FROM json_each(?))"
    with decoding():
        for row in connection.execute(find, (json.dumps(list(play_ids)),)):
            yield [np.frombuffer(data, "<u2").reshape(-1, 2) for data in row]


def _pack_positions(positions: Positions) -> bytes:
    return struct.pack(f"<{2 * len(positions)}H", *chain.from_iterable(positions))


def _unpack_positions(data: bytes) -> Positions:
    return tuple(struct.iter_unpack("<HH", data))
