"""Writing the store out."""

import re
from pathlib import Path

from mazesmith import files
from mazesmith.errors import MazesmithError, UsageError
from mazesmith.ratings import csv_format, json_format
from mazesmith.ratings.choices import read_choices
from mazesmith.ratings.store import Store, read_levels, read_measures, read_plays


def export(store: Store, path: Path, *, player: str | None = None) -> tuple[int, int]:
    """Write CSV or JSON, by the extension. Gives the number of plays, and of ratings among them."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".json"):
        raise UsageError(f"{path}: end the name in .csv (a table) or .json (everything, with the levels).")
    with store.database.reading() as connection:
        plays = list(read_plays(connection, player=player, traces=False))
        if not plays and path.is_file():
            raise MazesmithError(f"{store.path} holds no plays, so {path} is left as it is.")
        choices = list(read_choices(connection, player=player)) if suffix == ".json" else []
        met = {play.level_id for play in plays}.union(*(choice.offered for choice in choices))
        levels, measures = read_levels(connection, met), read_measures(connection)
        with files.replacing(path) as stream:
            if suffix == ".csv":
                csv_format.write(plays, levels, measures, stream)
            else:
                whole = read_plays(connection, player=player, traces=True)
                json_format.write(whole, levels, measures, stream, choices)
    return len(plays), sum(play.rating is not None for play in plays)


def export_replays(store: Store, folder: Path, suffix: str, *, player: str | None = None) -> int:
    """Write each recorded game to a file named after its play's id. Gives their number."""
    written = 0
    for play in store.plays(player=player):
        if play.replay:
            # An imported id could be any text, a path included.
            name = re.sub(r"[^0-9A-Za-z]", lambda match: f"_{ord(match.group()):x}_", play.id)
            files.write_file(folder / f"{name}{suffix}", play.replay)
            written += 1
    return written
