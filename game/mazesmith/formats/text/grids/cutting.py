"""Finding the grid in a text, and cutting it into one symbol for each tile."""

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
from mazesmith.formats.text.lines import Line, filled_lines, require_few, skipped_note
from mazesmith.level.level import require_size
from mazesmith.wording import counted

Symbols = NDArray[np.str_]

_WORD = re.compile(r"[A-Za-z][a-z]{2,}")
_FIGURES = re.compile(r"\s*\(?\d{1,4}(?:\s*[ ,;x\t]\s*\d{1,4}){0,5}\)?[\s,;]*")
_TILE_LETTERS = set("xowsegpbf")
_LONG_SYMBOL = re.compile(r"(?i)-?\d{1,5}|true|false")
_LONGEST_SYMBOL = 26


class Cut(NamedTuple):
    """`lined` is whether it was a drawing of thin walls, which are now '#'."""

    symbols: Symbols
    notes: list[str]
    lined: bool = False


def cut(text: str) -> Cut:
    lines = []
    for count, line in enumerate(filled_lines(text, spread=_LONGEST_SYMBOL)):
        require_few(count, line.number)
        if line.text.strip():
            lines.append(Line(line.number, line.text.replace("\xa0", " ")))
    if not lines:
        raise MazesmithError("the file is empty.")
    drawn = _without_figures(_longest(lines, lambda line: not _is_prose(line.text)))
    rows = [each.text.rstrip() for each in drawn]
    lined = line_drawings.is_one(rows)
    parted = max((_parted(lines, separator) for separator in (",", ";", "\t", None)), key=len)
    by_separator = len(parted) > 1 and 2 * len(parted) > len(drawn) and not lined
    used = parted.keys() if by_separator else set(drawn)
    notes = skipped_note([each for each in lines if each not in used and each.text.strip("[](){},; ")])
    if by_separator:
        return Cut(_checked(list(parted.values())), notes)
    if len(rows) < 2:
        raise MazesmithError("there is no grid of tiles in it. Draw one row on each line.")
    if lined:
        return Cut(
            _checked(line_drawings.tiles_of(rows)), [*notes, "its lines are read as walls a tile thick"], True
        )
    return _by_character(rows, notes)


def is_spaced(rows: list[str]) -> bool:
    """Whether there is a space after every tile."""
    return (
        len(rows) > 1
        and bool(re.match(r"\S( \S){2}", rows[0]))
        and not any(row[1::2].strip() for row in rows)
    )


def _longest(lines: list[Line], key: Callable[[Line], object]) -> list[Line]:
    """The longest stretch of lines that have the same key, unless that is false."""
    stretches = (list(stretch) for value, stretch in groupby(lines, key) if value)
    return max(stretches, key=len, default=[])


def _is_prose(text: str) -> bool:
    """A row may hold letters side by side, such as "Sooo" or "xxe", but they make no word."""
    words = (word.lower() for word in _WORD.findall(text))
    return text.lstrip().startswith(("```", "//")) or any(
        len(set(word)) > 2 and set(word) - _TILE_LETTERS for word in words
    )


def _without_figures(lines: list[Line]) -> list[Line]:
    """A size or some places often stand above or below the grid, and a title may be underlined."""
    usual = Counter(len(each.text.rstrip()) for each in lines).most_common(1)

    def apart(text: str) -> bool:
        odd_one = len(text.rstrip()) != usual[0][0]
        return odd_one and bool(_FIGURES.fullmatch(text) or re.fullmatch(r"\s*(-{3,}|={3,})\s*", text))

    kept = [at for at, each in enumerate(lines) if not apart(each.text)]
    return lines[kept[0] : kept[-1] + 1] if kept else []


def _parted(lines: list[Line], separator: str | None) -> dict[Line, list[str]]:
    """The longest stretch of lines that the separator cuts into as many short symbols."""
    cells = {line: _symbols_in(line.text, separator) for line in lines}
    if any("0" in own for own in cells.values()):
        lines = [line for line in lines if set(cells[line]) != {" "}]  # A spreadsheet's blank rows.
    if separator == "\t":
        # A spreadsheet's empty cells are floor, and those that end a row have been stripped.
        widest = max(map(len, cells.values()))
        cells = {line: own + [" "] * (widest - len(own)) * (" " in own) for line, own in cells.items()}
    stretch = _longest(lines, lambda line: len(cells[line]) > 1 and len(cells[line]))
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
    """A program's brackets and quotation marks are dropped. Only numbers and truths are longer."""
    bracketed = re.fullmatch(r"(?:[\w \[\]]*=)?\s*[\[{(]+([^\]})]*)[\]})]+[,;\s]*", text)
    parts = (bracketed[1] if bracketed else text).split(separator)
    found = [_symbol(part) for part in parts]
    return found if all(len(each) == 1 or _LONG_SYMBOL.fullmatch(each) for each in found) else []


@lru_cache(maxsize=256)
def _symbol(cell: str) -> str:
    """numpy writes 1 as 1.000000000000000000e+00."""
    text = cell.strip().strip("'\"")
    whole = re.fullmatch(r"-?\d+(\.\d*|(\.\d*)?[eE][-+]?\d{1,2})", text, re.ASCII) and float(text) % 1 == 0
    return f"{float(text):.0f}" if whole else text or " "


def _by_character(rows: list[str], notes: list[str]) -> Cut:
    margin = min(len(row) - len(row.lstrip()) for row in rows)
    rows = [row[margin:] for row in rows]
    if is_spaced(rows):
        rows = [row[::2] for row in rows]
    usual, times = Counter(map(len, rows)).most_common(1)[0]
    width = usual if 2 * sum(len(row) > usual for row in rows) < times else max(map(len, rows))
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
    """So that tiles look square in a terminal. The start and the exit may be a letter and a space."""
    if symbols.shape[1] % 2 or symbols.shape[1] < 6:
        return False
    left, right = symbols[:, ::2], symbols[:, 1::2]
    odd_ones = [a + b for a, b in zip(left[left != right][:3], right[left != right][:3], strict=True)]
    return len(odd_ones) <= 2 and all(pair.strip().isalpha() and " " in pair for pair in odd_ones)


def _checked(rows: list[list[str]]) -> Symbols:
    require_size(len(rows[0]), len(rows))
    return np.array(rows)
