"""Merging exports, spreadsheets and other machines' databases into the store: all of them, or nothing."""

import sqlite3
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.ratings.choices import insert_choice
from mazesmith.ratings.play import Play, person
from mazesmith.ratings.sheets.reading import Hints
from mazesmith.ratings.sources import ImportSource, sources_in
from mazesmith.ratings.staging import StagingArea
from mazesmith.ratings.store import FILLABLE, Store, insert_levels, insert_play, level_row

_PROBLEMS_SHOWN = 10
_LEVELS_THAT_REPAY_COMPILING = 100
_ANSWERS = tuple(name for name in FILLABLE if name != "source")
_BLANK = (None, "")


@dataclass
class ImportCounts:
    """What an import did with its plays and choices, and its remarks on each file.

    `known` plays were stored already, and `completed` ones were stored with gaps. `disputed` ones were stored
    with another rating, which stays.
    """

    new: int = 0
    known: int = 0
    completed: int = 0
    disputed: int = 0
    choices: int = 0
    remarks: list[tuple[str, list[str]]] = field(default_factory=list, compare=False)


class _Problems:
    """A record of what is wrong with the files, so that one error can list the first few problems."""

    def __init__(self) -> None:
        self._first: list[str] = []
        self._count = 0

    def add(self, source: ImportSource, place: str, problem: object) -> None:
        self._count += 1
        if self._count <= _PROBLEMS_SHOWN:
            self._first.append(f"{source.name}, {place}: {problem}")

    def raise_if_any(self) -> None:
        if not self._count:
            return
        lines = list(self._first)
        if self._count > _PROBLEMS_SHOWN:
            lines.append(f"… and {self._count - _PROBLEMS_SHOWN:,} more.")
        raise MazesmithError("\n".join([*lines, "Nothing was imported."]))


def merge(
    store: Store, paths: Sequence[Path], levels: Iterable[Level] = (), hints: Hints | None = None
) -> ImportCounts:
    """Import files into the store in one transaction. `levels` are those that they name but do not hold."""
    store.check()
    sources = [source for path in paths for source in sources_in(path, hints or Hints())]
    offered = {level.id: level for level in levels}
    offered |= {level.id: level for source in sources for level in source.levels}
    stored = store.level_ids()
    named = set[str]()
    problems = _Problems()
    counts = ImportCounts()
    with _staging_area() as staging:
        for source in sources:
            staging.add(_valid_plays(source, stored | offered.keys(), named, problems))
        problems.raise_if_any()
        if len(named - stored) > _LEVELS_THAT_REPAY_COMPILING:
            import_module("numba")  # Levels are measured by compiled code once it is loaded.
        level_rows = [level_row(offered[key]) for key in sorted(named - stored)]
        with store.database.writing() as connection:
            staging.attach(connection)
            insert_levels(connection, level_rows)
            for number, source in enumerate(sources):
                for place, play in staging.with_ids(connection, number):
                    if clash := _store_play(connection, play, counts):
                        problems.add(source, place, clash)
                counts.choices += sum(insert_choice(connection, choice) for choice in source.choices)
                counts.remarks.append((source.name, source.remarks()))
            problems.raise_if_any()
    return counts


@contextmanager
def _staging_area() -> Iterator[StagingArea]:
    try:
        with tempfile.TemporaryDirectory(prefix="mazesmith-", ignore_cleanup_errors=True) as folder:
            yield StagingArea(Path(folder))
    except (OSError, sqlite3.OperationalError) as error:
        raise MazesmithError(
            f"cannot sort the plays in the temporary folder: {error}. Nothing was imported. "
            "Make room there, or set TMPDIR to another folder."
        ) from None


def _valid_plays(
    source: ImportSource, level_ids: set[str], named: set[str], problems: _Problems
) -> Iterator[tuple[str, Play]]:
    """Yield one file's valid plays, and check its choices. The levels that they name are added to `named`."""
    for place, play in source.rows:
        if isinstance(play, MazesmithError):
            problems.add(source, place, play)
        elif not person(play.player):
            problems.add(source, place, "the player is empty. Fill it in.")
        elif play.level_id not in level_ids:
            remedy = "Check the id, and name the level's pack with --pack."
            problems.add(source, place, f"the level {play.level_id} is not known here. {remedy}")
        else:
            named.add(play.level_id)
            yield place, play
    for number, choice in enumerate(source.choices, 1):
        if not person(choice.player):
            problems.add(source, f"choice {number}", "the player is empty. Fill it in.")
        for missing in sorted(set(choice.offered) - level_ids):
            problems.add(
                source, f"choice {number}", f"the level {missing} is not known here. Export it again."
            )
        named.update(choice.offered)


def _store_play(connection: sqlite3.Connection, play: Play, counts: ImportCounts) -> str:
    """Store and count one play. Return what prevents that, or "" if nothing does."""
    columns = ("level_id", "person", *_ANSWERS)
    row = connection.execute(f"SELECT {', '.join(columns)} FROM plays WHERE id = ?", (play.id,)).fetchone()
    before = dict(zip(columns, row, strict=True)) if row else {}
    if row is None:
        counts.new += 1
    elif before["level_id"] != play.level_id or before["person"] != person(play.player):
        remedy = "If this is a new play, empty its play_id."
        return f"the play_id {play.id} belongs to another level or player. {remedy}"
    elif play.rating and before["rating"] not in (None, play.rating):
        counts.disputed += 1
    elif any(before[name] in _BLANK and getattr(play, name) not in _BLANK for name in _ANSWERS):
        counts.completed += 1
    else:
        counts.known += 1
    insert_play(connection, play)
    return ""
