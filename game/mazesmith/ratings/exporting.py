"""Exporting the store's plays as CSV or JSON, and their replays as files."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from mazesmith import files
from mazesmith.errors import MazesmithError, UsageError
from mazesmith.ratings import json_format
from mazesmith.ratings.choices import read_choices
from mazesmith.ratings.play import Play, person
from mazesmith.ratings.sheets import writing
from mazesmith.ratings.store import Store, read_levels, read_measures, read_plays


def export(store: Store, path: Path, *, players: Sequence[str] = (), playtest: str = "") -> tuple[int, int]:
    """Write CSV or JSON, by the extension. Return the number of plays, and of ratings among them."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".json"):
        raise UsageError(f"{path}: end the name in .csv (a table) or .json (everything, with the levels).")
    with store.database.reading() as connection:

        def chosen(traces: bool) -> Iterator[Play]:
            for name in _player_filters(players):
                for play in read_plays(connection, player=name, traces=traces):
                    if not playtest or play.playtest == playtest:
                        yield play

        plays = list(chosen(traces=False))
        if not plays and path.is_file():
            raise MazesmithError(f"{store.path} holds no plays, so {path} is left as it is.")
        # Choices belong to no playtest, and a table has no room for them.
        choosers = _player_filters(players) if suffix == ".json" and not playtest else []
        choices = [choice for name in choosers for choice in read_choices(connection, player=name)]
        level_ids = {play.level_id for play in plays}.union(*(choice.offered for choice in choices))
        levels = read_levels(connection, level_ids)
        measures = read_measures(connection)
        with files.replacing(path) as stream:
            if suffix == ".csv":
                writing.write(plays, levels, measures, stream)
            else:
                conditions = any(play.view or play.speed is not None for play in plays)
                json_format.write(chosen(traces=True), levels, measures, stream, choices, conditions)
    return len(plays), sum(play.rating is not None for play in plays)


def export_replays(store: Store, folder: Path, suffix: str, *, players: Sequence[str] = ()) -> int:
    """Write each recorded game to a file named after its play's id, and return their number."""
    written = 0
    for play in (play for name in _player_filters(players) for play in store.plays(player=name)):
        if play.replay:
            # An imported id could be any text, a path included.
            name = re.sub(r"[^0-9A-Za-z]", lambda match: f"_{ord(match.group()):x}_", play.id)
            files.write_file(folder / f"{name}{suffix}", play.replay)
            written += 1
    return written


def _player_filters(players: Sequence[str]) -> list[str | None]:
    """Return each player once or, if none is named, the one filter None, which stands for everyone."""
    return [*dict.fromkeys(map(person, players))] or [None]
