"""Which of the mazes on offer a player chose. The first choice stored makes a store one of version 2."""

import secrets
import sqlite3
from collections.abc import Iterator
from itertools import groupby
from typing import Annotated

import msgspec

from mazesmith.ratings.database import add_table, decoding, has_table
from mazesmith.ratings.play import now, person, tidy_name


class Choice(msgspec.Struct, frozen=True, kw_only=True):
    """A player's choice of one level over others. `chosen` and `passed_over` are levels' ids."""

    id: str = msgspec.field(default_factory=lambda: secrets.token_hex(10))
    player: str
    chosen: str
    passed_over: Annotated[tuple[str, ...], msgspec.Meta(min_length=1, max_length=8)]
    chosen_at: str = msgspec.field(default_factory=now)

    @property
    def offered(self) -> tuple[str, ...]:
        """The ids of all the levels on offer, the chosen one first."""
        return self.chosen, *self.passed_over


def insert_choice(connection: sqlite3.Connection, choice: Choice) -> bool:
    """Store a choice as a row for each level, and return whether it was new. Its levels must be stored."""
    add_table(connection, "choices")
    if connection.execute("SELECT 1 FROM choices WHERE id = ?", (choice.id,)).fetchone():
        return False
    shared_columns = tidy_name(choice.player), person(choice.player), choice.chosen_at
    connection.executemany(
        "INSERT INTO choices VALUES (?, ?, ?, ?, ?, ?)",
        [(choice.id, level_id, place, *shared_columns) for place, level_id in enumerate(choice.offered)],
    )
    return True


def read_choices(
    connection: sqlite3.Connection, *, player: str | None = None, mode: str | None = None
) -> Iterator[Choice]:
    """Read the choices, oldest first: all of them, or those of one player or mode."""
    if not has_table(connection, "choices"):
        return
    rows = connection.execute(
        """SELECT choices.id, player, chosen_at, level_id FROM choices JOIN levels ON levels.id = level_id
           WHERE person = coalesce(?, person) AND mode = coalesce(?, mode)
           ORDER BY chosen_at, choices.id, place""",
        (None if player is None else person(player), mode),
    )
    with decoding():
        for (key, name, moment), offers in groupby(rows, lambda row: row[:-1]):
            chosen, *others = (level_id for *_, level_id in offers)
            yield Choice(id=key, player=name, chosen=chosen, passed_over=tuple(others), chosen_at=moment)
