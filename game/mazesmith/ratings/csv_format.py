"""Ratings as CSV: one row a play, for spreadsheets and statistics packages."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import BinaryIO

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.measures import MEASURES
from mazesmith.ratings import spreadsheet_cells
from mazesmith.ratings.play import OUTCOMES, SOURCES, Play, Rows, generator_of

_NEEDED = ("level_id", "player", "rating")
_READ = (
    "play_id", *_NEEDED, "difficulty", "comment", "source", "outcome", "seconds", "deaths", "played_at",
    "playtest", "position",
)  # fmt: skip
_SPELLINGS = {name.replace("_", ""): name for name in _READ} | {"comments": "comment"}
_STAND_INS = {"level": "level_id", "participant": "player", "name": "player", "stars": "rating"}
_SEPARATORS = ",;\t|"
_TITLE_LINES = 30
_LEVEL_ID = re.compile(r"[0-9a-f]{16}")


def write(
    plays: Iterable[Play],
    levels: Mapping[str, Level],
    measures: Mapping[str, Mapping[str, float]],
    to: BinaryIO,
) -> None:
    # Excel takes a file for UTF-8 only if it starts with the byte-order mark.
    text = io.TextIOWrapper(to, "utf-8-sig", newline="")
    writer = csv.writer(text)
    writer.writerow(
        (*_READ, "mode", "generator", "width", "height", *(m.replace("-", "_") for m in MEASURES))
    )
    for play in plays:
        level = levels[play.level_id]
        own = (getattr(play, name) for name in _READ[1:])
        row = (play.id, *own, level.mode, generator_of(level), level.width, level.height)
        guarded = [spreadsheet_cells.guarded(cell) if isinstance(cell, str) else cell for cell in row]
        writer.writerow(guarded + [measures[level.id].get(name) for name in MEASURES])
    text.detach()


def read(text: str, source: str) -> Rows:
    """A row with no `play_id` has the id ""."""
    separator, header_line, names = _header(text, source)
    for line, row in _rows(text, separator, source, skip=header_line):
        if any(cell.strip() for cell in row):
            try:
                yield f"line {line}", _play(row, names)
            except MazesmithError as problem:
                # Sheets that were pasted together repeat the header.
                if _names(row) != names:
                    yield f"line {line}", problem


def _rows(text: str, separator: str, source: str, skip: int) -> Iterator[tuple[int, list[str]]]:
    lines = islice(io.StringIO(text), skip, None)
    # Spaces after a closing quote are harmless, but would trip the strict reader.
    tidied = (re.sub(r'" +$', '"', line) if line.count('"') % 2 == 0 else line for line in lines)
    reader = csv.reader(tidied, delimiter=separator, skipinitialspace=True, strict=True)
    line = skip + 1
    try:
        for row in reader:
            yield line, row
            line = skip + reader.line_num + 1
    except csv.Error as error:
        raise MazesmithError(
            f"{source}, line {line}: this row cannot be read ({error}). Look for a stray quotation mark."
        ) from None


def _header(text: str, source: str) -> tuple[str, int, list[str]]:
    """The separator, the header's line and its columns. Three bare columns need no header."""
    lines = [line[:20_000] for line in islice(io.StringIO(text), _TITLE_LINES)]
    nearest: tuple[int, list[str]] = (1, [])
    for number, line in enumerate(lines, 1):
        for separator in _SEPARATORS:
            row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            names = _names(row)
            if set(_NEEDED) <= set(names):
                if twice := next((name for name in _READ if names.count(name) > 1), None):
                    raise MazesmithError(
                        f"{source}, line {number}: two columns are called {twice}. Remove one."
                    )
                return separator, number, names
            if not nearest[1] and len(row) == len(_NEEDED) and _LEVEL_ID.fullmatch(row[0].strip().lower()):
                return separator, number - 1, list(_NEEDED)
            if len(found := [name for name in _NEEDED if name in names]) > len(nearest[1]):
                nearest = number, found
    missing = " or ".join(name for name in _NEEDED if name not in nearest[1])
    cause = (
        f", line {nearest[0]}: there is no column called {missing}" if text.strip() else ": the file is empty"
    )
    raise MazesmithError(f"{source}{cause}. Start it with the line {','.join(_NEEDED)}.")


def _names(row: list[str]) -> list[str]:
    """Known columns by their own names, other named ones as "?", unnamed ones as ""."""
    keys = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    names = [_SPELLINGS.get(key, key and "?") for key in keys]
    for index, key in enumerate(keys):
        if key in _STAND_INS and _STAND_INS[key] not in names:
            names[index] = _STAND_INS[key]
    return names


def _play(row: list[str], names: list[str]) -> Play:
    if any(cell.strip() for cell in row[len(names) :]):
        raise MazesmithError(
            f"the row has {len(row)} cells but the header has {len(names)}. "
            "Put quotation marks round text that holds the separator."
        )
    cell = dict.fromkeys(_READ, "") | dict(zip(names, row, strict=False))
    # An exported play may have gone unrated; in a typed row, an empty rating is more likely a slip.
    for name in _NEEDED[:2] if cell["play_id"].strip() else _NEEDED:
        if not cell[name].strip():
            or_skip = ", or type skip" if name == "rating" else ""
            raise MazesmithError(f"the {name} is empty. Fill it in{or_skip}.")
    return Play(
        id=spreadsheet_cells.unguarded(cell["play_id"].strip()),
        level_id=_level_id(cell["level_id"]),
        player=spreadsheet_cells.unguarded(cell["player"].strip()),
        rating=spreadsheet_cells.whole_number(cell["rating"], "rating", 1, 5),
        difficulty=spreadsheet_cells.whole_number(cell["difficulty"], "difficulty", 1, 5),
        comment=spreadsheet_cells.unguarded(cell["comment"].strip()),
        source=spreadsheet_cells.choice(cell["source"], "source", SOURCES) or "imported",
        outcome=spreadsheet_cells.choice(cell["outcome"], "outcome", OUTCOMES),
        seconds=spreadsheet_cells.number(cell["seconds"], "number of seconds"),
        deaths=spreadsheet_cells.whole_number(cell["deaths"], "number of deaths"),
        played_at=spreadsheet_cells.moment(cell["played_at"]),
        playtest=spreadsheet_cells.unguarded(cell["playtest"].strip()),
        position=spreadsheet_cells.whole_number(cell["position"], "position"),
    )


def _level_id(cell: str) -> str:
    text = cell.strip().removeprefix("'").lower()
    if not _LEVEL_ID.fullmatch(text):
        mangled = re.fullmatch(r"[\d.,]+e\+\d+", text)
        remedy = "A spreadsheet took it for a number: format the column as text and type it again."
        raise MazesmithError(
            f"the level_id is {spreadsheet_cells.shown(cell)}. "
            + (
                remedy
                if mangled
                else "An id is 16 digits and letters a to f, as `mazesmith check PACK` lists them."
            )
        )
    return text
