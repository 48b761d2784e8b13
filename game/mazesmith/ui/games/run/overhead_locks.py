"""Drawing a run's keys and doors from above."""

import math

import pygame

from mazesmith.level.tiles import KEY_OF_DOOR, Position
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import keys
from mazesmith.ui.games.run import doorways
from mazesmith.ui.maps import markers
from mazesmith.ui.maps.chart import Placement

_BOB_TICKS = 100
_BOB = 0.05


def draw_sills(surface: pygame.Surface, placement: Placement, game: Run) -> None:
    """Draw the plate that marks each opened door that has been seen."""
    for row, column in filter(game.has_seen, game.locks.opened):
        key = KEY_OF_DOOR[game.level.rows[row][column]]
        sill = keys.plate(key, int(placement.tile), shut=False)
        surface.blit(sill, placement.pixel(column, row))


def draw_locks(surface: pygame.Surface, placement: Placement, game: Run, blend: float, still: bool) -> None:
    """Draw the shut doors, the opening doors and the lying keys that have been seen."""
    tile = int(placement.tile)
    locks = game.locks
    for (row, column), key in locks.shut.items():
        if game.seen[row, column]:
            corner = placement.pixel(column, row)
            surface.blit(keys.door(key, tile), corner)
            # It is outlined, because some walls are much the same colour.
            surface.blit(shapes.rounded_box((tile, tile), 0, None, theme.WHITE, tile / 18, 0), corner)
    for place, key, parted in doorways.opening(game, blend):
        if game.seen[place]:
            _draw_leaves(surface, placement, place, key, parted, doorways.stands_across(game.level, place))
    bob = 0 if still else _BOB * math.sin(math.tau * (game.tick + blend) / _BOB_TICKS)
    for (row, column), key in locks.lying.items():
        if game.seen[row, column]:
            glow = shapes.glow(tile, keys.COLOURS[key], 0.7)
            markers.stamp(surface, glow, placement.centre((row, column)))
            markers.stamp(surface, keys.key(key, tile), placement.pixel(column + 0.5, row + 0.5 + bob))


def _draw_leaves(
    surface: pygame.Surface,
    placement: Placement,
    place: Position,
    key: str,
    parted: float,
    across: bool,
) -> None:
    """Draw an opening door's two leaves, which slide sideways if it stands `across`, or else up and down."""
    tile = int(placement.tile)
    door = keys.door(key, tile)
    row, column = place
    left, top = placement.pixel(column, row)
    hidden = round(parted * tile / 2)
    shown = tile // 2 - hidden
    for source, target in ((hidden, 0), (tile // 2, tile - shown)):
        if across:
            surface.blit(door, (left + target, top), (source, 0, shown, tile))
        else:
            surface.blit(door, (left, top + target), (0, source, tile, shown))
    strength = round(math.sin(math.pi * parted) * 0.8, 1)
    glow = shapes.glow(round(tile * 1.5), keys.COLOURS[key], strength)
    markers.stamp(surface, glow, placement.centre(place))
