"""Drawing keys and doors on a flat map."""

from collections.abc import Iterable

import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import KEY_DOORS, KEY_OF_DOOR, KEYS, Position
from mazesmith.ui.draw.art import keys
from mazesmith.ui.maps import markers
from mazesmith.ui.maps.chart import Placement

_SMALLEST_DOOR = 7
_SMALLEST_KEY = 11


def draw_locks(surface: pygame.Surface, placement: Placement, level: Level) -> None:
    """Draw all the keys and doors, as they are when the level begins."""
    if level.has_locks:
        draw_locks_at(surface, placement, level, level.find(KEY_DOORS) + level.find(KEYS))


def draw_locks_at(
    surface: pygame.Surface,
    placement: Placement,
    level: Level,
    places: Iterable[Position],
    *,
    shut: bool = True,
) -> None:
    """Draw the key or the door at each of these places. The doors are all `shut`, or all open."""
    key_side = max(_SMALLEST_KEY, round(placement.tile * 1.45))
    door_side = max(_SMALLEST_DOOR, round(placement.tile * (1.15 if shut else 1)))
    for row, column in places:
        tile = level.rows[row][column]
        mark = keys.token(tile, key_side) if tile in KEYS else keys.plate(KEY_OF_DOOR[tile], door_side, shut)
        markers.stamp(surface, mark, placement.centre((row, column)))
