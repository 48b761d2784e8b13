"""The levels that one player has played lately, with the stars that they gave them."""

import sqlite3
from typing import NamedTuple

from mazesmith.level.level import Level, Mode
from mazesmith.ratings.play import person
from mazesmith.ratings.store import read_levels

LIKED = 4
"""The fewest stars of a level that its player liked."""


class PlayedLevel(NamedTuple):
    """A level that a player has played, with their latest stars for it, if any."""

    level: Level
    stars: int | None


def read_history(connection: sqlite3.Connection, mode: Mode, player: str, latest: int) -> list[PlayedLevel]:
    """Read the levels of a player's `latest` plays in a mode: each once, the one played last first."""
    rows = connection.execute(
        """SELECT level_id, rating FROM plays JOIN levels ON levels.id = level_id
           WHERE mode = ? AND person = ? ORDER BY played_at DESC, plays.id LIMIT ?""",
        (mode, person(player), latest),
    )
    stars: dict[str, int | None] = {}
    for level_id, rating in rows:
        stars[level_id] = stars.get(level_id) or rating
    levels = read_levels(connection, stars)
    return [PlayedLevel(levels[level_id], rating) for level_id, rating in stars.items()]
