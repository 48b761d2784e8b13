"""Merging exports, spreadsheets and other machines' databases into the store: all of them, or nothing."""

import hashlib
import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, TypeAlias

import msgspec

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.ratings import csv_format, json_format
from mazesmith.ratings.choices import Choice, insert_choice
from mazesmith.ratings.play import Play, Rows, person
from mazesmith.ratings.store import Store, insert_levels, insert_play, level_row

_Content: TypeAlias = tuple[str, str, int | None, str]

_PROBLEMS_SHOWN = 10
_LEVELS_WORTH_COMPILING = 100
_WORKBOOKS = (".xlsx", ".xls", ".xlsm", ".ods", ".numbers")


@dataclass
class Tally:
    """`completed` plays were stored unrated; `disputed` ones are stored with another rating, which stays."""

    new: int = 0
    known: int = 0
    completed: int = 0
    disputed: int = 0
    choices: int = 0


class _ImportFile(NamedTuple):
    path: Path
    levels: Iterable[Level]
    rows: Callable[[], Rows]
    """Read once to check and again to store, so that the paths are never all in memory."""
    choices: Sequence[Choice] = ()


def merge(
    store: Store, paths: Sequence[Path], levels: Iterable[Level] = (), encoding: str | None = None
) -> Tally:
    """`levels` are those that the files name but do not hold."""
    store.check()
    sources = [_open(path, encoding) for path in paths]
    offered = {level.id: level for level in levels}
    offered |= {level.id: level for source in sources for level in source.levels}
    stored, named = store.level_ids(), set[str]()
    _refuse(problem for source in sources for problem in _problems(source, stored | offered.keys(), named))
    if len(named - stored) > _LEVELS_WORTH_COMPILING:
        import_module("numba")  # Levels are measured by compiled code once it is loaded.
    level_rows = [level_row(offered[key]) for key in sorted(named - stored)]
    tally = Tally()
    with store.database.writing() as connection:
        insert_levels(connection, level_rows)
        _refuse(problem for source in sources for problem in _insert(connection, source, tally))
        tally.choices = sum(insert_choice(connection, each) for source in sources for each in source.choices)
    return tally


def _open(path: Path, encoding: str | None) -> _ImportFile:
    suffix = path.suffix.lower()
    if suffix in _WORKBOOKS:
        raise MazesmithError(f"{path}: this is a workbook. In the spreadsheet, save it as CSV UTF-8.")
    if suffix == ".sqlite" and path.is_file():
        other = Store(path)
        return _ImportFile(
            path,
            other.levels().values(),
            lambda: ((f"play {each.id}", each) for each in other.plays()),
            other.choices(),
        )
    data = files.read_bytes(path)
    try:
        text = files.decode(data, str(path), encoding=encoding)
    except MazesmithError as error:
        raise MazesmithError(f"{error} Or name its encoding, such as --encoding cp1252.") from None
    if suffix == ".json" or text.lstrip().startswith("{"):
        return _ImportFile(path, *json_format.read(text, str(path)))
    return _ImportFile(path, (), lambda: csv_format.read(text, str(path)))


def _problems(source: _ImportFile, level_ids: set[str], named: set[str]) -> Iterator[str]:
    """What is wrong with one file. The levels that it names are added to `named`."""
    for place, play in source.rows():
        if isinstance(play, MazesmithError):
            yield f"{source.path}, {place}: {play}"
        elif not person(play.player):
            yield f"{source.path}, {place}: the player is empty. Fill it in."
        elif play.level_id not in level_ids:
            yield (
                f"{source.path}, {place}: the level {play.level_id} is not known here. "
                "Check the id, and name the level's pack with --pack."
            )
        else:
            named.add(play.level_id)
    for number, choice in enumerate(source.choices, 1):
        if not person(choice.player):
            yield f"{source.path}, choice {number}: the player is empty. Fill it in."
        for missing in sorted(set(choice.offered) - level_ids):
            yield f"{source.path}, choice {number}: the level {missing} is not known here. Export it again."
        named.update(choice.offered)


def _refuse(problems: Iterable[str]) -> None:
    if found := list(problems):
        more = [f"… and {len(found) - _PROBLEMS_SHOWN:,} more."] if len(found) > _PROBLEMS_SHOWN else []
        raise MazesmithError("\n".join([*found[:_PROBLEMS_SHOWN], *more, "Nothing was imported."]))


def _insert(connection: sqlite3.Connection, source: _ImportFile, tally: Tally) -> Iterator[str]:
    """Store one file's plays, yielding problems."""
    stored: Counter[_Content] | None = None
    seen: Counter[_Content] = Counter()
    for place, play in source.rows():
        assert isinstance(play, Play)
        if not play.id:
            # A row with no id is new if the file holds more rows like it than the store does.
            stored = _contents(connection) if stored is None else stored
            content = (play.level_id, person(play.player), play.rating, play.played_at)
            seen[content] += 1
            if seen[content] <= stored[content]:
                tally.known += 1
                continue
            # Made from the content, so that machines which import the same sheet agree on it.
            digest = hashlib.sha256(msgspec.json.encode((content, seen[content])))
            play = msgspec.structs.replace(play, id=digest.hexdigest()[:20])
        find = "SELECT level_id, person, rating FROM plays WHERE id = ?"
        before = connection.execute(find, (play.id,)).fetchone()
        if before is None:
            tally.new += 1
        elif before[:2] != (play.level_id, person(play.player)):
            yield (
                f"{source.path}, {place}: the play_id {play.id} belongs to another level or player. "
                "If this is a new play, empty its play_id."
            )
        elif play.rating in (None, before[2]):
            tally.known += 1
        elif before[2] is None:
            tally.completed += 1
        else:
            tally.disputed += 1
        insert_play(connection, play)


def _contents(connection: sqlite3.Connection) -> Counter[_Content]:
    """The stored plays by content: each once with no time, and once more with its time if it has one."""
    rows = connection.execute("SELECT level_id, person, rating, played_at FROM plays")
    return Counter((level, who, rating, when) for level, who, rating, at in rows for when in {"", at})
