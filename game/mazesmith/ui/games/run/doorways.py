"""How a run's doors open, for both views: two leaves slide apart into the walls."""

from collections.abc import Iterator

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.rules.run.game import Run

_OPENING_TICKS = 26


def opening(game: Run, blend: float) -> Iterator[tuple[Position, str, float]]:
    """Each door tile that is on the move, its key, and how far its leaves have parted, from 0 to 1."""
    for (row, column), since in game.locks.opened.items():
        if (age := (game.tick - since + blend) / _OPENING_TICKS) < 1:
            yield (row, column), game.level.rows[row][column].lower(), age * age * (3 - 2 * age)


def stands_across(level: Level, place: Position) -> bool:
    """Whether the door is part of a wall that runs from left to right."""
    row, column = place
    line = f"#{level.rows[row]}#"
    return {line[column], line[column + 2]} <= {"#", line[column + 1]}
