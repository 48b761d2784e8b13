"""Keys and doors on a flat map."""

from collections.abc import Iterable

import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import KEY_DOORS, KEYS, Position
from mazesmith.ui.draw.art import keys
from mazesmith.ui.maps import markers
from mazesmith.ui.maps.chart import Placement

_SMALLEST_DOOR = 7
_SMALLEST_KEY = 11


def draw_locks(surface: pygame.Surface, placement: Placement, level: Level) -> None:
    """All of them, as the level begins."""
    if level.has_locks:
        draw_some(surface, placement, level, level.find(KEY_DOORS) + level.find(KEYS))


def draw_some(
    surface: pygame.Surface,
    placement: Placement,
    level: Level,
    places: Iterable[Position],
    *,
    shut: bool = True,
) -> None:
    tile = placement.tile
    for row, column in places:
        kind = level.rows[row][column]
        if kind in KEYS:
            mark = keys.token(kind, max(_SMALLEST_KEY, round(tile * 1.45)))
        else:
            mark = keys.plate(kind.lower(), max(_SMALLEST_DOOR, round(tile * (1.15 if shut else 1))), shut)
        markers.stamp(surface, mark, placement.centre((row, column)))
