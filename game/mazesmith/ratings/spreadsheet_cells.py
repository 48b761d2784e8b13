"""Single spreadsheet cells: keeping text as text on the way out, and reading values as people type them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import MOST

_Word = TypeVar("_Word", bound=str)

_FORMULA = r"[\t\r\n]|\s*[-=+@\uff0b\uff0d\uff1d\uff20]"
_VALUE = r"\s*(?:[$€£(]?[\d.,:/ -]*\d[\d.,:/ %)-]*(?:e[-+]?\d+|[ap]m)?|true|false)\s*$"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_DATE = rf"\s*(?:\d+[ -]?{_MONTH}[\d -]*|{_MONTH}[ -]?\d+)$"
_NOT_TEXT = re.compile(f"'*(?:{_FORMULA}|(?=.{{0,40}}$)(?:{_VALUE}|{_DATE}))", re.IGNORECASE)
_NOTHING = ("", "-", "–", "na", "n/a", "#n/a", "null", "none", "skip", "skipped")


def guarded(text: str) -> str:
    """With an apostrophe first, if a spreadsheet would take the text for a formula, number or date."""
    return f"'{text}" if _NOT_TEXT.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _NOT_TEXT.match(cell) else cell


def number(cell: str, name: str, least: int = 0, most: int = MOST, *, whole: bool = False) -> float | None:
    """A point or a comma may mark the decimals."""
    text = unicodedata.normalize("NFKC", unguarded(cell)).strip().lower()
    if text in _NOTHING:
        return None
    value = float(text.replace(",", ".")) if re.fullmatch(r"\+?\d+([.,]\d*)?(e[-+]?\d+)?", text) else math.nan
    if not least <= value <= most or (whole and value % 1):
        span = f"from {least} to {most}" if most < MOST else f"from {least} up"
        raise MazesmithError(f"the {name} is {shown(cell)}. Give a {'whole ' if whole else ''}number {span}.")
    return value


def whole_number(cell: str, name: str, least: int = 0, most: int = MOST) -> int | None:
    value = number(cell, name, least, most, whole=True)
    return None if value is None else int(value)


def choice(cell: str, name: str, choices: Sequence[_Word]) -> _Word | None:
    text = cell.strip().lower().replace(" ", "-")
    found = next((each for each in choices if each == text), None)
    if found is None and text not in _NOTHING:
        raise MazesmithError(
            f"the {name} is {shown(cell)}. Give one of {', '.join(choices)}, or leave it empty."
        )
    return found


def moment(cell: str) -> str:
    """An ISO 8601 time in the one spelling that the store sorts by. One with no zone counts as UTC."""
    text = unguarded(cell).strip()
    if text.lower() in _NOTHING:
        return ""
    try:
        when = datetime.fromisoformat(text.upper().replace("/", "-"))
        return when.replace(tzinfo=when.tzinfo or UTC).astimezone(UTC).isoformat(timespec="milliseconds")
    except (ValueError, OverflowError):
        raise MazesmithError(
            f"played_at is {shown(cell)}. Write it as 2025-03-31 14:05, or leave it empty."
        ) from None


def shown(cell: str) -> str:
    return repr(cell if len(cell) <= 40 else f"{cell[:40]}…")
