"""Parsing single cells as people type them. A parser's `name` is what its error message calls the cell."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import MAX_COUNT, SCALE

_Word = TypeVar("_Word", bound=str)

LEVEL_ID = re.compile(r"[0-9a-f]{16}")
BLANKS = ("", "-", "–", "na", "n/a", "#n/a", "null", "none", "skip", "skipped")
"""What people type for no answer, in lower case."""
_NUMBER = r"\+?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?"
_STARS = re.compile(r"([★⭐*]+)[☆✩]*(½?)[☆✩]*")
# A number with words round it, as in "4/5 stars", "4 - A lot" and "A lot (4)".
_LABELLED = (
    re.compile(rf"({_NUMBER})\s*(?:(?:/|of|out of)\s*5)?\s*(?:stars?|[★⭐*])?"),
    re.compile(r"(\d)(?:\s*[-–—:=.)(]\s*|\s+)(?!(?:or|to|of|out|and|ish)\b)[^\W\d]\D*"),
    re.compile(r"\D+\((\d)\)"),
)
_GROUPED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d+-[a-z]{3}|[a-z]{3}-\d+")


def number(
    cell: str, name: str, least: int = 0, most: int = MAX_COUNT, *, whole: bool = False
) -> float | None:
    """Parse a number within bounds, or return None for a blank. A point or a comma may mark the decimals."""
    text = unicodedata.normalize("NFKC", cell).lower()
    if text in BLANKS:
        return None
    value = float(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) else math.nan
    if not least <= value <= most or (whole and value % 1):
        span = f"from {least} to {most}" if most < MAX_COUNT else f"from {least} up"
        raise MazesmithError(f"the {name} is {shown(cell)}. Give a {'whole ' if whole else ''}number {span}.")
    return value


def count(cell: str, name: str) -> int | None:
    """Parse a whole number, in which commas may group the thousands."""
    if _GROUPED_THOUSANDS.fullmatch(cell):
        cell = cell.replace(",", "")
    value = number(cell, name, whole=True)
    return None if value is None else int(value)


@lru_cache(maxsize=256)
def on_scale(cell: str, name: str) -> float | None:
    """Parse an answer from 1 to 5, such as "4", "4 stars", "4/5", "★★★★☆" or "4 - A lot"."""
    text = cell.lower().replace("\N{VARIATION SELECTOR-16}", "")
    if stars := _STARS.fullmatch(text.replace(" ", "")):
        text = str(len(stars[1]) + len(stars[2]) / 2)
    elif _DATE.fullmatch(text):
        raise MazesmithError(
            f"the {name} is {shown(cell)}: a spreadsheet took it for a date, as it does 4/5. Type just the 4."
        )
    else:
        text = _without_label(text)
    try:
        return number(text, name, SCALE[0], SCALE[-1])
    except MazesmithError:
        raise MazesmithError(f"the {name} is {shown(cell)}. Give a number from 1 to 5.") from None


def _without_label(text: str) -> str:
    for form in _LABELLED:
        if labelled := form.fullmatch(text.replace("½", ".5")):
            return labelled[1]
    return text


def choice(cell: str, name: str, choices: Sequence[_Word]) -> _Word | None:
    """Parse one of a few words, in any letter case and with a space for a hyphen."""
    text = cell.lower().replace(" ", "-")
    found = next((each for each in choices if each == text), None)
    if found is None and text not in BLANKS:
        raise MazesmithError(
            f"the {name} is {shown(cell)}. Give one of {', '.join(choices)}, or leave it empty."
        )
    return found


def level_id(cell: str, numbered: Sequence[str]) -> str:
    """Parse a level's id or number. `numbered` has the ids that numbers stand for, if one pack was given."""
    text = cell.removeprefix("'").lower()
    if LEVEL_ID.fullmatch(text):
        return text
    if by_number := re.fullmatch(r"(?:level|maze)?[\s#_-]*(\d{1,7})(?:[.,]0)?", text):
        if 1 <= int(by_number[1]) <= len(numbered):
            return numbered[int(by_number[1]) - 1]
        remedy = (
            f"The pack's levels are numbered from 1 to {len(numbered)}."
            if numbered
            else "To use level numbers, name the one pack that they are from with --pack."
        )
    elif re.fullmatch(r"[\d.,]+e\+\d+", text):
        remedy = "A spreadsheet took it for a number: format the column as text and type it again."
    else:
        remedy = "Give its number, or its id of 16 digits and letters, as `mazesmith check PACK` lists them."
    raise MazesmithError(f"the level is {shown(cell)}. {remedy}")


def shown(cell: str) -> str:
    """Quote a cell for a message, cut short if it is long."""
    return repr(cell if len(cell) <= 40 else f"{cell[:40]}…")
