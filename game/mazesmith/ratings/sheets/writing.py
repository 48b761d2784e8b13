"""Ratings as CSV: one row a play, for spreadsheets and statistics packages."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import BinaryIO

from mazesmith.level.level import Level
from mazesmith.level.measures import MEASURES
from mazesmith.ratings.play import CONDITIONS, Play, generator_of
from mazesmith.ratings.sheets.escaping import escape

_VERSION_1_COLUMNS = (
    "play_id", "level_id", "player", "rating", "difficulty", "comment", "source", "outcome", "seconds",
    "deaths", "played_at", "playtest", "position",
)  # fmt: skip
PLAY_COLUMNS = _VERSION_1_COLUMNS + CONDITIONS
LEVEL_COLUMNS = ("mode", "generator", "width", "height", *(name.replace("-", "_") for name in MEASURES))


def write(
    plays: Iterable[Play],
    levels: Mapping[str, Level],
    measures: Mapping[str, Mapping[str, float]],
    to: BinaryIO,
) -> None:
    """Write a row for each play, with its level's size and measures."""
    # Excel takes a file for UTF-8 only if it starts with the byte-order mark.
    text = io.TextIOWrapper(to, "utf-8-sig", newline="")
    # Newer columns come last, for programs that count columns.
    writer = csv.DictWriter(text, _VERSION_1_COLUMNS + LEVEL_COLUMNS + CONDITIONS, extrasaction="ignore")
    writer.writeheader()
    for play in plays:
        level = levels[play.level_id]
        row = {name: getattr(play, "id" if name == "play_id" else name) for name in PLAY_COLUMNS}
        row.update(mode=level.mode, generator=generator_of(level), width=level.width, height=level.height)
        row = {name: escape(cell) if isinstance(cell, str) else cell for name, cell in row.items()}
        # The time is meant to be read as a date, so it is not escaped.
        row["played_at"] = play.played_at
        figures = {name.replace("-", "_"): value for name, value in measures[level.id].items()}
        writer.writerow(figures | row)
    text.detach()
