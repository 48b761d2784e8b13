"""Parsing dates and times as spreadsheets and forms write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from dateutil import parser

from mazesmith.errors import MazesmithError
from mazesmith.ratings.sheets.cells import BLANKS, shown

_YEAR_LAST = re.compile(r"(?P<first>\d{1,2})(?P<separator>[-/.])(?P<second>\d{1,2})(?P=separator)\d{2}")
_MONTHS = 12
_LONGEST_TIME = 60
# Other abbreviations, such as IST and CST, stand for several zones.
_HOURS_AHEAD = {
    "UTC": 0, "GMT": 0, "Z": 0, "BST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "JST": 9,
    "AEST": 10, "AEDT": 11, "EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
}  # fmt: skip
_NO_DATE = datetime(1, 1, 1)
"""What dateutil takes missing parts from, so that a missing year can be noticed."""
_DAY_ZERO = datetime(1899, 12, 30)
"""A date that has lost its format is the number of days since then."""


def parse_time(cell: str, *, day_first: bool = False) -> str:
    """Return a time in UTC as the store spells it, or "" for a blank. A time with no zone counts as UTC."""
    text = cell.strip().upper()
    if text.lower() in BLANKS:
        return ""
    with suppress(ValueError, OverflowError):
        when = _parsed(text, day_first)
        if when.year != _NO_DATE.year:
            return when.replace(tzinfo=when.tzinfo or UTC).astimezone(UTC).isoformat(timespec="milliseconds")
    raise MazesmithError(f"played_at is {shown(cell)}. Write it as 2025-03-31 14:05, or leave it empty.")


def is_ambiguous(cell: str) -> bool:
    """Return whether a date, such as 3/4/2026, gives two different days when read either way round."""
    date = _YEAR_LAST.match(cell)
    if not date:
        return False
    first, second = int(date["first"]), int(date["second"])
    return first != second and max(first, second) <= _MONTHS


def is_day_first(cells: Iterable[str]) -> bool | None:
    """Return whether a column's dates put the day first, or None if they disagree or none shows it."""
    shown_orders = set()
    for date in filter(None, map(_YEAR_LAST.match, cells)):
        first, second = int(date["first"]), int(date["second"])
        # Nobody writes the month first with points.
        if date["separator"] == "." or max(first, second) > _MONTHS:
            shown_orders.add(second <= _MONTHS)
    return shown_orders.pop() if len(shown_orders) == 1 else None


def _parsed(text: str, day_first: bool) -> datetime:
    """Parse a spreadsheet's count of days, an ISO time, or any other text with a date's three parts."""
    if re.fullmatch(r"[45]\d{4}([.,]\d+)?", text):
        return _DAY_ZERO + timedelta(seconds=round(86_400 * float(text.replace(",", "."))))
    with suppress(ValueError):
        return datetime.fromisoformat(text.replace("/", "-"))
    if len(text) > _LONGEST_TIME or len(re.findall(r"\d+|\b[A-Z]{3}", text)) < 3:
        raise ValueError(text)
    # dateutil would read GMT+1 as an hour behind, and swap the day and month after a year.
    text = re.sub(r"(?:GMT|UTC)(?=[-+]\d)", "", text)
    return parser.parse(
        text, default=_NO_DATE, dayfirst=day_first and bool(_YEAR_LAST.match(text)), tzinfos=_utc_offset
    )


def _utc_offset(name: str | None, offset: int | None) -> int | None:
    """Return a time zone's offset in seconds, for dateutil. Refuse a name that is not known."""
    if not name or offset is not None:
        return offset
    if name not in _HOURS_AHEAD:
        raise ValueError(name)
    return 3600 * _HOURS_AHEAD[name]
