"""Single cells, read as people type them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import MOST, SCALE

_Word = TypeVar("_Word", bound=str)

LEVEL_ID = re.compile(r"[0-9a-f]{16}")
NOTHING = ("", "-", "–", "na", "n/a", "#n/a", "null", "none", "skip", "skipped")
_NUMBER = r"\+?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?"
_STARS = re.compile(r"([★⭐*]+)[☆✩]*(½?)[☆✩]*")
_LABELLED = (
    re.compile(rf"({_NUMBER})\s*(?:(?:/|of|out of)\s*5)?\s*(?:stars?|[★⭐*])?"),
    re.compile(r"(\d)(?:\s*[-–—:=.)(]\s*|\s+)(?!(?:or|to|of|out|and|ish)\b)[^\W\d]\D*"),
    re.compile(r"\D+\((\d)\)"),
)
_A_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d+-[a-z]{3}|[a-z]{3}-\d+")


def number(cell: str, name: str, least: int = 0, most: int = MOST, *, whole: bool = False) -> float | None:
    """A point or a comma may mark the decimals."""
    text = unicodedata.normalize("NFKC", cell).lower()
    if text in NOTHING:
        return None
    value = float(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) else math.nan
    if not least <= value <= most or (whole and value % 1):
        span = f"from {least} to {most}" if most < MOST else f"from {least} up"
        raise MazesmithError(f"the {name} is {shown(cell)}. Give a {'whole ' if whole else ''}number {span}.")
    return value


def count(cell: str, name: str) -> int | None:
    value = number(
        cell.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", cell) else cell, name, whole=True
    )
    return None if value is None else int(value)


@lru_cache(maxsize=256)
def on_scale(cell: str, name: str) -> float | None:
    """An answer from 1 to 5, such as "4", "4 stars", "4/5", "★★★★☆" or "4 - A lot"."""
    text = cell.lower().replace("\ufe0f", "")
    if stars := _STARS.fullmatch(text.replace(" ", "")):
        text = str(len(stars[1]) + len(stars[2]) / 2)
    elif _A_DATE.fullmatch(text):
        raise MazesmithError(
            f"the {name} is {shown(cell)}: a spreadsheet took it for a date, as it does 4/5. Type just the 4."
        )
    elif labelled := next(
        filter(None, (form.fullmatch(text.replace("½", ".5")) for form in _LABELLED)), None
    ):
        text = labelled[1]
    try:
        return number(text, name, SCALE[0], SCALE[-1])
    except MazesmithError:
        raise MazesmithError(f"the {name} is {shown(cell)}. Give a number from 1 to 5.") from None


def choice(cell: str, name: str, choices: Sequence[_Word]) -> _Word | None:
    text = cell.lower().replace(" ", "-")
    found = next((each for each in choices if each == text), None)
    if found is None and text not in NOTHING:
        raise MazesmithError(
            f"the {name} is {shown(cell)}. Give one of {', '.join(choices)}, or leave it empty."
        )
    return found


def level_id(cell: str, numbered: Sequence[str]) -> str:
    """`numbered` holds the ids that level numbers stand for, if one pack was given."""
    text = cell.removeprefix("'").lower()
    if LEVEL_ID.fullmatch(text):
        return text
    if counted := re.fullmatch(r"(?:level|maze)?[\s#_-]*(\d{1,7})(?:[.,]0)?", text):
        if 1 <= int(counted[1]) <= len(numbered):
            return numbered[int(counted[1]) - 1]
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
    return repr(cell if len(cell) <= 40 else f"{cell[:40]}…")
