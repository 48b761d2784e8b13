"""The lines of a text format, refused as soon as they pass the size limit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.level.tiles import MAX_SIDE

# Leaves room for titles and margins; the level itself is held to the exact limit later.
_MAX_LENGTH = 2 * MAX_SIDE
_LIMIT = f"over the limit of {MAX_SIDE}x{MAX_SIDE} tiles."
_MOST_NAMED = 3
_LINE_START = re.compile(r"[^\n\t\x1a]")


class Line(NamedTuple):
    """A line of a file, with its number counted from 1."""

    number: int
    text: str


def filled_lines(text: str, characters_per_tile: int = 1) -> Iterator[Line]:
    """Yield the lines that are not empty, without the tabs that a spreadsheet leaves at their ends.

    A line is refused if it is too long for a row of tiles that take up to `characters_per_tile` each.
    """
    number = 1
    end = 0
    while match := _LINE_START.search(text, end):
        start = text.rfind("\n", 0, match.start()) + 1
        number += text.count("\n", end, start)
        newline = text.find("\n", start)
        end = newline if newline >= 0 else len(text)
        if end - start > _MAX_LENGTH * characters_per_tile:
            raise MazesmithError(f"line {number}: this row is {end - start} long, {_LIMIT}")
        yield Line(number, text[start:end].rstrip("\t\x1a"))


def skipped_note(lines: list[Line]) -> list[str]:
    """Return a note that names the lines left out of a level, if there are any."""
    named = [f"line {each.number} ({each.text.strip()[:30]!r})" for each in lines[:_MOST_NAMED]]
    more = f" and {len(lines) - _MOST_NAMED:,} more" if len(lines) > _MOST_NAMED else ""
    return [f"left out, as no part of the level: {', '.join(named)}{more}"] if lines else []


def require_row_limit(rows: int, line: int) -> None:
    """Refuse a level that has too many rows by the time `line` is read."""
    if rows > _MAX_LENGTH:
        raise MazesmithError(f"line {line}: the level has too many rows, {_LIMIT}")


def level_lines(text: str) -> list[Line]:
    """Return the lines that are not blank, in a file of one level."""
    lines = []
    for count, line in enumerate(filled_lines(text)):
        require_row_limit(count, line.number)
        if line.text.strip():
            lines.append(line)
    if not lines:
        raise MazesmithError("the file is empty.")
    return lines
