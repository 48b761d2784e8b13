"""The animation of a run's doors, which both views share: two leaves slide apart into the walls."""

from collections.abc import Iterator

from mazesmith.level.level import Level
from mazesmith.level.tiles import KEY_OF_DOOR, WALL, Position
from mazesmith.rules.run.game import Run

_OPENING_TICKS = 26


def opening(game: Run, blend: float) -> Iterator[tuple[Position, str, float]]:
    """Yield each door tile that is opening, its key, and how far its leaves have parted, from 0 to 1."""
    for (row, column), since in game.locks.opened.items():
        progress = (game.tick - since + blend) / _OPENING_TICKS
        if progress < 1:
            smoothstep = progress * progress * (3 - 2 * progress)
            yield (row, column), KEY_OF_DOOR[game.level.rows[row][column]], smoothstep


def stands_across(level: Level, place: Position) -> bool:
    """Return whether a door has wall, the level's edge or more of the same door on its left and right."""
    row, column = place
    wall = chr(WALL)
    padded = wall + level.rows[row] + wall
    door = level.rows[row][column]
    left, right = padded[column], padded[column + 2]
    return left in (wall, door) and right in (wall, door)
