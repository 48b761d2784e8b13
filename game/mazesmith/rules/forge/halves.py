"""The halves of a Forge's maze, and the checks that a new one passes before it is laid."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.routes import spread
from mazesmith.level.tiles import PELLET_TILES, Position
from mazesmith.level.validate import require_playable
from mazesmith.rules.chase.layout import Layout

HEATS = range(1, 6)
"""The steps of a half's difficulty, from the coolest."""
OPENING_HEAT = 2

_FIXTURES = "PG-"
_FRUIT_MARGIN = 3


class Side(IntEnum):
    """The left or right of the maze."""

    LEFT = 0
    RIGHT = 1

    @property
    def other(self) -> "Side":
        return Side(1 - self)

    @classmethod
    def of(cls, column: float, level: Level) -> "Side":
        """Return the side that a column is on."""
        return cls(2 * column >= level.width)

    def columns(self, level: Level) -> range:
        """Return the columns of the level that are on this side."""
        return range(self * level.width // 2, (self + 1) * level.width // 2)


@dataclass(frozen=True)
class Half:
    """The tiles of one side of a maze, and how hard they are."""

    side: Side
    heat: int
    rows: tuple[str, ...]

    @classmethod
    def of(cls, level: Level, side: Side, heat: int) -> "Half":
        """Cut one half out of a level."""
        columns = side.columns(level)
        return cls(side, heat, tuple(row[columns.start : columns.stop] for row in level.rows))


def joined(level: Level, half: Half) -> Level:
    """Return the level with that half in it. Raise unless the halves meet and all can be reached."""
    columns = half.side.columns(level)
    if half.heat not in HEATS or [len(row) for row in half.rows] != [len(columns)] * level.height:
        raise MazesmithError("a half has the wrong size or heat.")
    rows = [
        old[: columns.start] + new + old[columns.stop :]
        for old, new in zip(level.rows, half.rows, strict=True)
    ]
    new = require_forgeable(Level(rows, mode="chase"))
    if _what_stays(new, columns) != _what_stays(level, columns):
        raise MazesmithError("a half does not meet the rest of the maze.")
    return new


# Checking a half and then laying it happen within one tick.
layout_of = lru_cache(maxsize=4)(Layout)


def require_forgeable(level: Level) -> Level:
    """Return the level, or raise an error unless the Forge can be played in it."""
    if level.mode != "chase" or level.colours or level.width % 2:
        raise MazesmithError("the Forge needs a chase of even width, without colours.")
    layout = layout_of(require_playable(level, "A maze of the Forge"))
    fed = {Side.of(column, level) for _, column in level.find(PELLET_TILES)}
    if not all(side in fed and fruit_places(level, layout, side) for side in Side):
        raise MazesmithError("each half needs pellets, and room for a fruit.")
    return level


def fruit_places(level: Level, layout: Layout, side: Side) -> list[Position]:
    """List a fruit's places, well inside the half so that its eater is clear of the walls that change."""
    inside = side.columns(level)[_FRUIT_MARGIN:-_FRUIT_MARGIN]
    places = ((row, column) for row in range(level.height) for column in inside)
    return [place for place in places if layout.in_arena(layout.links.tile(place))]


def _what_stays(level: Level, columns: range) -> tuple[object, ...]:
    """Return what a new half must not change: the openings at both its edges, the starts and the house."""
    layout = layout_of(level)
    openings = [(row[columns[0]] == "#", row[columns[-1]] == "#") for row in level.rows]
    house = list(spread(layout.links, [spawn.start for spawn in layout.spawns if spawn.housed][:1]))
    return openings, [level.find(fixture) for fixture in _FIXTURES], house, layout.spawns
