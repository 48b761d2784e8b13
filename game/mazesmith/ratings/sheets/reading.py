"""From a sheet's rows to plays. Whatever is assumed, rounded or left out gets a remark."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import MAX_SPEED, OUTCOMES, SOURCES, VIEWS, ParsedPlays, Play
from mazesmith.ratings.sheets import cells, times
from mazesmith.ratings.sheets.escaping import unescape
from mazesmith.ratings.sheets.layout import REQUIRED, SUMMARY, Columns, Layout
from mazesmith.wording import counted, listing

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(\.\d+)?")
_MINUTES = re.compile(r"(\d{1,4}):([0-5]\d(?:\.\d+)?)")


@dataclass(frozen=True)
class Hints:
    """What the user says that a sheet cannot. `numbered` has the ids that level numbers stand for."""

    numbered: Sequence[str] = ()
    encoding: str | None = None
    day_first: bool | None = None


class SheetReader:
    """A reader of one sheet's plays in a known layout, which collects remarks as it goes."""

    def __init__(self, layout: Layout, hints: Hints) -> None:
        self._layout = layout
        self._hints = hints
        self._noted: Counter[tuple[str, str]] = Counter()
        self._first_lines: dict[tuple[str, str], int] = {}
        self._line = 0
        self._parsers: dict[str, Callable[[str], Any]] = {
            "level_id": partial(cells.level_id, numbered=hints.numbered),
            "rating": partial(self._answer, "rating"),
            "difficulty": partial(self._answer, "difficulty"),
            "source": lambda cell: cells.choice(cell, "source", SOURCES) or "imported",
            "outcome": partial(cells.choice, name="outcome", choices=OUTCOMES),
            "seconds": self._seconds,
            "deaths": partial(cells.count, name="number of deaths"),
            "played_at": self._time,
            "position": partial(cells.count, name="position"),
            "view": partial(cells.choice, name="view", choices=VIEWS),
            "speed": partial(cells.number, name="speed", most=MAX_SPEED),
        }

    def plays(self) -> ParsedPlays:
        """Yield each place with its play, or what is wrong there. A row with no `play_id` has the id ""."""
        layout = self._layout
        for line, row in self._rows():
            self._line = line
            if any(row[len(layout.header) :]):
                cause = f"the row has {len(row)} cells but the header has {len(layout.header)}."
                remedy = "Put quotation marks round text that holds the separator."
                yield f"line {self._line}", MazesmithError(f"{cause} {remedy}")
            elif layout.shape and any(SUMMARY.fullmatch(cell) for cell in self._names_in(row)):
                self._note("row", "of totals or averages left out")
            else:
                yield from self._plays_in(row)

    def remarks(self) -> list[str]:
        """Return what was assumed, rounded or left out. Call it once the plays have been read."""
        layout = self._layout
        found = []
        if layout.shape:
            found.append(f"read as {layout.shape}, {len(layout.plays)} in all")
        if layout.ignored:
            found.append(f"columns that are ignored: {listing(layout.ignored)}")
        for (noun, what), count in self._noted.items():
            found.append(f"{counted(count, noun)} {what} (first in line {self._first_lines[noun, what]})")
        return found

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the rows of data with their lines, each padded to the header's length."""
        header = [cell.lower() for cell in self._layout.header]
        for line, row in self._layout.table.rows(self._layout.line):
            # Sheets that were pasted together repeat the header.
            if any(row) and [cell.lower() for cell in row] not in (header, list(REQUIRED)):
                yield line, row + [""] * (len(header) - len(row))

    def _names_in(self, row: list[str]) -> list[str]:
        """Return the cells that name a row's level and player, where a row of totals has its label."""
        columns = (self._layout.plays[0][name] for name in ("level_id", "player"))
        return [row[at] for at in columns if isinstance(at, int)]

    def _plays_in(self, row: list[str]) -> ParsedPlays:
        """Yield the plays of one row. In a wide layout, one with no answer at all did not take place."""
        layout = self._layout
        for columns in layout.plays:
            place = f"line {self._line}"
            if layout.shape:
                answers = (columns.get(name) for name in ("rating", "difficulty", "comment"))
                if not any(row[at].lower() not in cells.BLANKS for at in answers if isinstance(at, int)):
                    continue
                place += f", column {cells.shown(layout.header[int(columns['rating'])])}"
            try:
                yield place, self._play(row, columns)
            except MazesmithError as problem:
                yield place, problem

    def _play(self, row: list[str], columns: Columns) -> Play:
        """Parse one play. A bad cell is an error, unless its column was only guessed at."""
        given: dict[str, Any] = {"play_id": "", "source": "imported", "played_at": ""}
        for name, column in columns.items():
            if cell := unescape(row[column] if isinstance(column, int) else column):
                try:
                    given[name] = self._parsers.get(name, str)(cell)
                except MazesmithError:
                    if column not in self._layout.guessed:
                        raise
                    heading = self._layout.header[int(column)]
                    self._note("cell", f"under {heading!r} left out, as no {name} can be read there")
        # An exported play may have gone unrated; in a typed row, an empty rating is more likely a slip.
        may_be_unrated = given["play_id"] or self._layout.shape
        for name in ("level_id", "player"):
            if name not in given:
                raise MazesmithError(f"the {name} is empty. Fill it in.")
        if "rating" not in given and not may_be_unrated:
            raise MazesmithError("the rating is empty. Fill it in, or type skip.")
        return Play(id=given.pop("play_id"), **given)

    def _answer(self, name: str, cell: str) -> int | None:
        value = cells.on_scale(cell, name)
        if value and value % 1:
            self._note("answer", f"rounded to a whole {name}, halves upwards")
        return None if value is None else int(value + 0.5)

    def _seconds(self, cell: str) -> float | None:
        """Parse minutes and seconds, or a number. "1,200" is refused unless the sheet has decimal commas."""
        if clock := _MINUTES.fullmatch(cell):
            return 60 * int(clock[1]) + float(clock[2])
        if grouped := _THOUSANDS.fullmatch(cell):
            has_decimal_point = bool(grouped[1])
            if has_decimal_point or cell.count(",") > 1:
                cell = cell.replace(",", "")
            elif not self._decimal_commas:
                raise MazesmithError(
                    f"the number of seconds is {cells.shown(cell)}, which could be {cell.replace(',', '')} "
                    f"or {float(cell.replace(',', '.')):g}. Write it without the comma."
                )
        return cells.number(cell, "number of seconds")

    def _time(self, cell: str) -> str:
        if not times.is_ambiguous(cell):
            return times.parse_time(cell)
        if self._day_first is None:
            self._note(
                "date",
                "left out: the day could come before the month or after it. "
                "To add them, import again with --dates day-first or --dates month-first",
            )
            return ""
        return times.parse_time(cell, day_first=self._day_first)

    @cached_property
    def _day_first(self) -> bool | None:
        told = self._hints.day_first
        return times.is_day_first(self._column("played_at")) if told is None else told

    @cached_property
    def _decimal_commas(self) -> bool:
        return self._layout.table.decimal_commas or any(
            "," in cell and not _THOUSANDS.fullmatch(cell) for cell in self._column("seconds")
        )

    def _column(self, name: str) -> Iterator[str]:
        return (unescape(row[int(self._layout.plays[0][name])]) for _, row in self._rows())

    def _note(self, noun: str, what: str) -> None:
        """Count one more case of a remark, which reads as a number, the noun and `what`."""
        self._noted[noun, what] += 1
        self._first_lines.setdefault((noun, what), self._line)
