"""Rows of text from a CSV file or from a workbook's sheets, which can be read more than once."""

import csv
import datetime
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import BinaryIO, TypeAlias

from mazesmith.errors import MazesmithError

Row: TypeAlias = tuple[int, list[str]]
"""A row's line, from 1, and its cells without the spaces round them."""

_SEPARATORS = ",;\t|"
_HEAD_LINES = 30
_LONGEST_HEAD_LINE = 100_000
_LONGEST_LINE = 2**22


@dataclass(frozen=True)
class Table:
    """One sheet's rows. `head` has those among which a header may stand, and `rows(n)` those after line n."""

    name: str
    head: list[Row]
    rows: Callable[[int], Iterator[Row]]
    decimal_commas: bool = False


def of_text(pieces: Callable[[], Iterable[str]], name: str) -> list[Table]:
    """Return a table for each separator that the text might use. Each call of `pieces` reads it afresh."""
    head = [line[:_LONGEST_HEAD_LINE] for line in islice(_lines(pieces(), name), _HEAD_LINES)]
    return [
        Table(
            name, list(_head(head, each)), partial(_text_rows, pieces, each, name), decimal_commas=each == ";"
        )
        for each in _SEPARATORS
    ]


def of_workbook(stream: BinaryIO, name: str) -> dict[str, Table]:
    """Return the sheets of a workbook that hold anything, by their titles."""
    from python_calamine import CalamineWorkbook

    try:
        with CalamineWorkbook.from_filelike(stream) as book:
            sheets = [book.get_sheet_by_name(title) for title in book.sheet_names]
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # Damage can make the library panic, which is no Exception.
        raise MazesmithError(
            f"{name}: this workbook cannot be read ({error}). Open it, and save it again without a password."
        ) from None
    tables = {}
    for sheet in (each for each in sheets if each.height):
        rows = partial(_sheet_rows, sheet.iter_rows)
        tables[sheet.name] = Table(f"{name}, sheet {sheet.name!r}", list(islice(rows(0), _HEAD_LINES)), rows)
    return tables


def _lines(pieces: Iterable[str], name: str) -> Iterator[str]:
    rest = ""
    for piece in pieces:
        *whole, rest = (rest + piece).split("\n")
        yield from (f"{line}\n" for line in whole)
        if len(rest) > _LONGEST_LINE:
            raise MazesmithError(f"{name}: a line goes on for megabytes, so this is not a sheet of ratings.")
    yield rest


def _head(lines: list[str], separator: str) -> Iterator[Row]:
    """Parse a row from each line afresh, so that a title's stray quotation mark does no harm."""
    for start in range(len(lines)):
        reader = csv.reader(lines[start:], delimiter=separator, skipinitialspace=True)
        try:
            cells = next(reader)
        except csv.Error:
            continue
        yield start + reader.line_num, [cell.strip() for cell in cells]


def _text_rows(pieces: Callable[[], Iterable[str]], separator: str, name: str, skip: int) -> Iterator[Row]:
    lines = islice(_lines(pieces(), name), skip, None)
    reader = csv.reader(
        map(_trim_after_quote, lines), delimiter=separator, skipinitialspace=True, strict=True
    )
    line = skip + 1
    try:
        for row in reader:
            yield line, [cell.strip() for cell in row]
            line = skip + reader.line_num + 1
    except csv.Error as error:
        raise MazesmithError(
            f"{name}, line {line}: this row cannot be read ({error}). Look for a stray quotation mark."
        ) from None


def _trim_after_quote(line: str) -> str:
    """Remove spaces after a line's closing quote. They are harmless, but would trip the strict reader."""
    if line.endswith((" \n", " ")) and line.count('"') % 2 == 0:
        return re.sub(r'" +$', '"', line)
    return line


def _sheet_rows(rows: Callable[[], Iterable[Iterable[object]]], skip: int) -> Iterator[Row]:
    for line, row in islice(enumerate(rows(), 1), skip, None):
        yield line, [_as_text(cell) for cell in row]


def _as_text(cell: object) -> str:
    if isinstance(cell, datetime.date):
        return cell.isoformat()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
