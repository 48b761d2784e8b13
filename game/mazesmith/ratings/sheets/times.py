"""Dates and times as spreadsheets and forms write them, in the one spelling that the store sorts by."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from dateutil import parser

from mazesmith.errors import MazesmithError
from mazesmith.ratings.sheets.cells import NOTHING, shown

_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2\d{2}")
# Other abbreviations, such as IST and CST, stand for several zones.
_HOURS_AHEAD = {
    "UTC": 0, "GMT": 0, "Z": 0, "BST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "JST": 9,
    "AEST": 10, "AEDT": 11, "EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
}  # fmt: skip
_NO_DATE = datetime(1, 1, 1)
_DAY_ZERO = datetime(1899, 12, 30)
"""A date that has lost its format is the number of days since then."""


def moment(cell: str, *, day_first: bool = False) -> str:
    """A time with no zone counts as UTC."""
    text = cell.strip().upper()
    if text.lower() in NOTHING:
        return ""
    with suppress(ValueError, OverflowError):
        when = _parsed(text, day_first)
        if when.year != _NO_DATE.year:
            return when.replace(tzinfo=when.tzinfo or UTC).astimezone(UTC).isoformat(timespec="milliseconds")
    raise MazesmithError(f"played_at is {shown(cell)}. Write it as 2025-03-31 14:05, or leave it empty.")


def either_way_round(cell: str) -> bool:
    date = _YEAR_LAST.match(cell)
    return bool(date and int(date[1]) != int(date[3]) and max(int(date[1]), int(date[3])) <= 12)


def is_day_first(cells: Iterable[str]) -> bool | None:
    """What a column's dates show, or None if they do not agree or could all be either way round."""
    dates = filter(None, (_YEAR_LAST.match(cell) for cell in cells))
    # Nobody writes the month first with points.
    shows = {int(d[3]) <= 12 for d in dates if d[2] == "." or max(int(d[1]), int(d[3])) > 12}
    return shows.pop() if len(shows) == 1 else None


def _parsed(text: str, day_first: bool) -> datetime:
    if re.fullmatch(r"[45]\d{4}([.,]\d+)?", text):
        return _DAY_ZERO + timedelta(seconds=round(86_400 * float(text.replace(",", "."))))
    with suppress(ValueError):
        return datetime.fromisoformat(text.replace("/", "-"))
    if len(text) > 60 or len(re.findall(r"\d+|\b[A-Z]{3}", text)) < 3:
        raise ValueError(text)
    # dateutil would read GMT+1 as an hour behind, and swap the day and month after a year.
    text = re.sub(r"(?:GMT|UTC)(?=[-+]\d)", "", text)
    return parser.parse(
        text, default=_NO_DATE, dayfirst=day_first and bool(_YEAR_LAST.match(text)), tzinfos=_seconds_ahead
    )


def _seconds_ahead(name: str | None, offset: int | None) -> int | None:
    if name and offset is None and name not in _HOURS_AHEAD:
        raise ValueError(name)
    return 3600 * _HOURS_AHEAD[name] if name and offset is None else offset
