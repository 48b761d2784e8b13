"""Finding the grid in a text, and cutting it into one symbol for each tile.

A grid comes in one of three forms: cells parted by a separator, as in a CSV file or a program's array;
a drawing of thin lines; or a character for each tile. It is taken to be the longest stretch of lines
that fits its form, and the titles, sizes and code fences round it are left out with a note.
"""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.formats.text.grids import line_drawings
from mazesmith.formats.text.lines import Line, filled_lines, require_row_limit, skipped_note
from mazesmith.level.level import require_size
from mazesmith.wording import counted

Symbols = NDArray[np.str_]

_WORD = re.compile(r"[A-Za-z][a-z]{2,}")
_FIGURES = re.compile(r"\s*\(?\d{1,4}(?:\s*[ ,;x\t]\s*\d{1,4}){0,5}\)?[\s,;]*")
_TILE_LETTERS = set("xowsegpbf")
_LONG_SYMBOL = re.compile(r"(?i)-?\d{1,5}|true|false")
_LONGEST_SYMBOL = 26
"""Room for a number as numpy writes it, with its separator."""
_SEPARATORS = (",", ";", "\t", None)
"""As `str.split` takes them, so None is any white space."""


class Cut(NamedTuple):
    """A grid of symbols, with notes on how it was found.

    `thin_walled` is whether it was a drawing of thin lines, which are now '#'.
    """

    symbols: Symbols
    notes: list[str]
    thin_walled: bool = False


def cut(text: str) -> Cut:
    """Find the grid in a text, and return one symbol for each of its tiles."""
    lines = []
    for count, line in enumerate(filled_lines(text, characters_per_tile=_LONGEST_SYMBOL)):
        require_row_limit(count, line.number)
        if line.text.strip():
            lines.append(Line(line.number, line.text.replace("\xa0", " ")))
    if not lines:
        raise MazesmithError("the file is empty.")
    drawn = _without_figures(_longest(lines, lambda line: not _is_prose(line.text)))
    rows = [each.text.rstrip() for each in drawn]
    thin_walled = line_drawings.is_line_drawing(rows)
    separated = max((_separated_rows(lines, separator) for separator in _SEPARATORS), key=len)
    by_separator = len(separated) > 1 and 2 * len(separated) > len(drawn) and not thin_walled
    used = separated.keys() if by_separator else set(drawn)
    notes = skipped_note([each for each in lines if each not in used and each.text.strip("[](){},; ")])
    if by_separator:
        return Cut(_checked(list(separated.values())), notes)
    if len(rows) < 2:
        raise MazesmithError("there is no grid of tiles in it. Draw one row on each line.")
    if thin_walled:
        notes.append("its lines are read as walls a tile thick")
        return Cut(_checked(line_drawings.tiles_of(rows)), notes, thin_walled=True)
    return _by_character(rows, notes)


def is_spaced(rows: list[str]) -> bool:
    """Return whether there is a space after every tile."""
    return (
        len(rows) > 1
        and bool(re.match(r"\S( \S){2}", rows[0]))
        and not any(row[1::2].strip() for row in rows)
    )


def _longest(lines: list[Line], key: Callable[[Line], object]) -> list[Line]:
    """Return the longest stretch of lines that have the same key, unless that is false."""
    stretches = (list(stretch) for value, stretch in groupby(lines, key) if value)
    return max(stretches, key=len, default=[])


def _is_prose(text: str) -> bool:
    """Return whether a line is a fence, a comment or words. Tiles such as "Sooo" or "xxe" make no word."""
    words = (word.lower() for word in _WORD.findall(text))
    return text.lstrip().startswith(("```", "//")) or any(
        len(set(word)) > 2 and set(word) - _TILE_LETTERS for word in words
    )


def _without_figures(lines: list[Line]) -> list[Line]:
    """Drop the sizes, coordinates and underlining that often stand above or below a grid."""
    usual = Counter(len(each.text.rstrip()) for each in lines).most_common(1)

    def apart(text: str) -> bool:
        odd_one = len(text.rstrip()) != usual[0][0]
        return odd_one and bool(_FIGURES.fullmatch(text) or re.fullmatch(r"\s*(-{3,}|={3,})\s*", text))

    kept = [at for at, each in enumerate(lines) if not apart(each.text)]
    return lines[kept[0] : kept[-1] + 1] if kept else []


def _separated_rows(lines: list[Line], separator: str | None) -> dict[Line, list[str]]:
    """Return the longest stretch of lines that the separator cuts into equally many short symbols."""
    cells = {line: _symbols_in(line.text, separator) for line in lines}
    if any("0" in own for own in cells.values()):
        lines = [line for line in lines if set(cells[line]) != {" "}]  # A spreadsheet's blank rows.
    if separator == "\t":
        # A spreadsheet's empty cells are floor, and those that end a row have been stripped.
        widest = max(map(len, cells.values()))
        for own in cells.values():
            if " " in own:
                own.extend([" "] * (widest - len(own)))
    stretch = _longest(lines, lambda line: len(cells[line]) if len(cells[line]) > 1 else None)
    rows = [cells[line] for line in stretch]
    lined_up_numbers = all(symbol.lstrip("-").isdigit() for row in rows for symbol in row)
    if (
        separator is None
        and not lined_up_numbers
        and any(re.search(r"\S  +\S", each.text) for each in stretch)
    ):
        return {}  # The spaces are floor.
    while rows and rows[0] and all(row[-1] == " " for row in rows):
        rows = [row[:-1] for row in rows]
    return {line: row for line, row in zip(stretch, rows, strict=True) if row}


def _symbols_in(text: str, separator: str | None) -> list[str]:
    """Split a line into symbols, without a program's brackets and quotation marks.

    Return none unless each is one character, a whole number, "true" or "false".
    """
    bracketed = re.fullmatch(r"(?:[\w \[\]]*=)?\s*[\[{(]+([^\]})]*)[\]})]+[,;\s]*", text)
    parts = (bracketed[1] if bracketed else text).split(separator)
    found = [_symbol(part) for part in parts]
    return found if all(len(each) == 1 or _LONG_SYMBOL.fullmatch(each) for each in found) else []


@lru_cache(maxsize=256)
def _symbol(cell: str) -> str:
    """Return a cell's symbol: a space if it is empty, and "1" for numpy's 1.000000000000000000e+00."""
    text = cell.strip().strip("'\"")
    whole = re.fullmatch(r"-?\d+(\.\d*|(\.\d*)?[eE][-+]?\d{1,2})", text, re.ASCII) and float(text) % 1 == 0
    if whole:
        return f"{float(text):.0f}"
    return text or " "


def _by_character(rows: list[str], notes: list[str]) -> Cut:
    """Cut rows that have a character for each tile, which may be doubled or have a space after it."""
    margin = min(len(row) - len(row.lstrip()) for row in rows)
    rows = [row[margin:] for row in rows]
    if is_spaced(rows):
        rows = [row[::2] for row in rows]
    usual, times = Counter(map(len, rows)).most_common(1)[0]
    few_are_longer = 2 * sum(len(row) > usual for row in rows) < times
    width = usual if few_are_longer else max(map(len, rows))
    require_size(width, len(rows))
    if longer := sum(len(row) > width for row in rows):
        notes.append(f"{counted(longer, 'row')} longer than the rest cut to {width} tiles")
    # Where floor is a space, an editor may have stripped it from a row's end.
    if (shorter := sum(len(row) < width for row in rows)) and not any(" " in row for row in rows):
        raise MazesmithError(
            f"it has {counted(shorter, 'row')} of fewer than {width} tiles. Make all the same length."
        )
    symbols = np.array([list(row[:width].ljust(width)) for row in rows])
    if _is_doubled(symbols) and not _is_doubled(symbols.T):
        left, right = symbols[:, ::2], symbols[:, 1::2]
        return Cut(np.where(left == " ", right, left), [*notes, "each tile is drawn two characters wide"])
    return Cut(symbols, notes)


def _is_doubled(symbols: Symbols) -> bool:
    """Return whether each tile is drawn twice, so that it looks square in a terminal.

    The start and the exit may each be a letter and a space.
    """
    if symbols.shape[1] % 2 or symbols.shape[1] < 6:
        return False
    left, right = symbols[:, ::2], symbols[:, 1::2]
    differ = left != right
    odd_ones = [a + b for a, b in zip(left[differ][:3], right[differ][:3], strict=True)]
    return len(odd_ones) <= 2 and all(pair.strip().isalpha() and " " in pair for pair in odd_ones)


def _checked(rows: list[list[str]]) -> Symbols:
    require_size(len(rows[0]), len(rows))
    return np.array(rows)
