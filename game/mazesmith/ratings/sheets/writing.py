"""Ratings as CSV: one row a play, for spreadsheets and statistics packages."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import BinaryIO

from mazesmith.level.level import Level
from mazesmith.level.measures import MEASURES
from mazesmith.ratings.play import CONDITIONS, Play, generator_of
from mazesmith.ratings.sheets.guarding import guarded

_FIRST = (
    "play_id", "level_id", "player", "rating", "difficulty", "comment", "source", "outcome", "seconds",
    "deaths", "played_at", "playtest", "position",
)  # fmt: skip
OF_PLAY = _FIRST + CONDITIONS
OF_LEVEL = ("mode", "generator", "width", "height", *(name.replace("-", "_") for name in MEASURES))


def write(
    plays: Iterable[Play],
    levels: Mapping[str, Level],
    measures: Mapping[str, Mapping[str, float]],
    to: BinaryIO,
) -> None:
    # Excel takes a file for UTF-8 only if it starts with the byte-order mark.
    text = io.TextIOWrapper(to, "utf-8-sig", newline="")
    # Newer columns come last, for programs that count columns.
    writer = csv.DictWriter(text, _FIRST + OF_LEVEL + CONDITIONS, extrasaction="ignore")
    writer.writeheader()
    for play in plays:
        level = levels[play.level_id]
        row = {name: getattr(play, name) for name in OF_PLAY[1:]} | {"play_id": play.id, "mode": level.mode}
        row |= {"generator": generator_of(level), "width": level.width, "height": level.height}
        row = {name: guarded(cell) if isinstance(cell, str) else cell for name, cell in row.items()}
        figures = {name.replace("-", "_"): value for name, value in measures[level.id].items()}
        writer.writerow(figures | row | {"played_at": play.played_at})
    text.detach()
