"""Writing the store out."""

import re
from pathlib import Path

from mazesmith import files
from mazesmith.errors import MazesmithError, UsageError
from mazesmith.ratings import csv_format, json_format
from mazesmith.ratings.store import Store, read_levels, read_measures, read_plays

_WRITERS = {".csv": csv_format.write, ".json": json_format.write}


def export(store: Store, path: Path, *, player: str | None = None) -> tuple[int, int]:
    """Write CSV or JSON, by the extension. Gives the number of plays, and of ratings among them."""
    write = _WRITERS.get(path.suffix.lower())
    if write is None:
        raise UsageError(f"{path}: end the name in .csv (a table) or .json (everything, with the levels).")
    with store.database.reading() as connection:
        plays = list(read_plays(connection, player=player, traces=False))
        if not plays and path.is_file():
            raise MazesmithError(f"{store.path} holds no plays, so {path} is left as it is.")
        played = {play.level_id for play in plays}
        levels = {key: level for key, level in read_levels(connection).items() if key in played}
        whole = read_plays(connection, player=player, traces=True) if write is json_format.write else plays
        with files.replacing(path) as stream:
            write(whole, levels, read_measures(connection), stream)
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
