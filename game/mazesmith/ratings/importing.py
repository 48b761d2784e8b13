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
from mazesmith.ratings.arrivals import Arrivals
from mazesmith.ratings.choices import insert_choice
from mazesmith.ratings.play import Play, person
from mazesmith.ratings.sheets.reading import Hints
from mazesmith.ratings.sources import Source, sources_in
from mazesmith.ratings.store import FILLABLE, Store, insert_levels, insert_play, level_row

_PROBLEMS_SHOWN = 10
_LEVELS_WORTH_COMPILING = 100
_ANSWERS = tuple(name for name in FILLABLE if name != "source")


@dataclass
class Tally:
    """`completed` plays were stored with gaps; `disputed` ones with another rating, which stays."""

    new: int = 0
    known: int = 0
    completed: int = 0
    disputed: int = 0
    choices: int = 0
    remarks: list[tuple[str, list[str]]] = field(default_factory=list, compare=False)


class _Problems:
    def __init__(self) -> None:
        self._first: list[str] = []
        self._count = 0

    def add(self, source: Source, place: str, problem: object) -> None:
        self._count += 1
        if self._count <= _PROBLEMS_SHOWN:
            self._first.append(f"{source.name}, {place}: {problem}")

    def refuse(self) -> None:
        if self._count:
            more = [f"… and {self._count - _PROBLEMS_SHOWN:,} more."] if self._count > _PROBLEMS_SHOWN else []
            raise MazesmithError("\n".join([*self._first, *more, "Nothing was imported."]))


def merge(
    store: Store, paths: Sequence[Path], levels: Iterable[Level] = (), hints: Hints | None = None
) -> Tally:
    """`levels` are those that the files name but do not hold."""
    store.check()
    sources = [source for path in paths for source in sources_in(path, hints or Hints())]
    offered = {level.id: level for level in levels}
    offered |= {level.id: level for source in sources for level in source.levels}
    stored = store.level_ids()
    named = set[str]()
    problems = _Problems()
    tally = Tally()
    with _waiting_room() as arrivals:
        for source in sources:
            arrivals.add(_checked(source, stored | offered.keys(), named, problems))
        problems.refuse()
        if len(named - stored) > _LEVELS_WORTH_COMPILING:
            import_module("numba")  # Levels are measured by compiled code once it is loaded.
        level_rows = [level_row(offered[key]) for key in sorted(named - stored)]
        with store.database.writing() as connection:
            arrivals.attach(connection)
            insert_levels(connection, level_rows)
            for number, source in enumerate(sources):
                for place, play in arrivals.identified(connection, number):
                    if clash := _store(connection, play, tally):
                        problems.add(source, place, clash)
                tally.choices += sum(insert_choice(connection, choice) for choice in source.choices)
                tally.remarks.append((source.name, source.remarks()))
            problems.refuse()
    return tally


@contextmanager
def _waiting_room() -> Iterator[Arrivals]:
    try:
        with tempfile.TemporaryDirectory(prefix="mazesmith-", ignore_cleanup_errors=True) as folder:
            yield Arrivals(Path(folder))
    except (OSError, sqlite3.OperationalError) as error:
        raise MazesmithError(
            f"cannot sort the plays in the temporary folder: {error}. Nothing was imported. "
            "Make room there, or set TMPDIR to another folder."
        ) from None


def _checked(
    source: Source, level_ids: set[str], named: set[str], problems: _Problems
) -> Iterator[tuple[str, Play]]:
    """The sound plays of one file. The levels that it names are added to `named`."""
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


def _store(connection: sqlite3.Connection, play: Play, tally: Tally) -> str:
    """Gives what prevents it, if anything."""
    find = f"SELECT level_id, person, {', '.join(_ANSWERS)} FROM plays WHERE id = ?"
    row = connection.execute(find, (play.id,)).fetchone()
    before = dict(zip(_ANSWERS, row[2:], strict=True)) if row else {}
    if row is None:
        tally.new += 1
    elif row[:2] != (play.level_id, person(play.player)):
        remedy = "If this is a new play, empty its play_id."
        return f"the play_id {play.id} belongs to another level or player. {remedy}"
    elif play.rating and before["rating"] not in (None, play.rating):
        tally.disputed += 1
    elif any(old in (None, "") and getattr(play, name) not in (None, "") for name, old in before.items()):
        tally.completed += 1
    else:
        tally.known += 1
    insert_play(connection, play)
    return ""
