"""The lines of a text format, refused as soon as they pass the size limit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.level.tiles import MAX_SIDE

# Leaves room for titles and margins; the level itself is held to the exact limit later.
_MOST = 2 * MAX_SIDE
_LIMIT = f"over the limit of {MAX_SIDE}x{MAX_SIDE} tiles."
_MOST_NAMED = 3
_LINE_START = re.compile(r"[^\n\t\x1a]")


class Line(NamedTuple):
    number: int
    text: str


def filled_lines(text: str, spread: int = 1) -> Iterator[Line]:
    """The lines that are not empty, without the tabs that a spreadsheet or editor leaves at their ends.

    A tile may take up to `spread` characters.
    """
    number = 1
    end = 0
    while match := _LINE_START.search(text, end):
        start = text.rfind("\n", 0, match.start()) + 1
        number += text.count("\n", end, start)
        end = stop if (stop := text.find("\n", start)) >= 0 else len(text)
        if end - start > _MOST * spread:
            raise MazesmithError(f"line {number}: this row is {end - start} long, {_LIMIT}")
        yield Line(number, text[start:end].rstrip("\t\x1a"))


def skipped_note(lines: list[Line]) -> list[str]:
    told = [f"line {each.number} ({each.text.strip()[:30]!r})" for each in lines[:_MOST_NAMED]]
    more = f" and {len(lines) - _MOST_NAMED:,} more" if len(lines) > _MOST_NAMED else ""
    return [f"left out, as no part of the level: {', '.join(told)}{more}"] if lines else []


def require_few(rows: int, line: int) -> None:
    if rows > _MOST:
        raise MazesmithError(f"line {line}: the level has too many rows, {_LIMIT}")


def level_lines(text: str) -> list[Line]:
    """The lines that are not blank, in a file of one level."""
    lines = []
    for count, line in enumerate(filled_lines(text)):
        require_few(count, line.number)
        if line.text.strip():
            lines.append(line)
    if not lines:
        raise MazesmithError("the file is empty.")
    return lines
