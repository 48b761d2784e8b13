"""A run's keys and doors from above."""

import math

import pygame

from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import keys
from mazesmith.ui.games.run import doorways
from mazesmith.ui.maps import markers
from mazesmith.ui.maps.chart import Placement

_BOB_TICKS = 100
_BOB = 0.05


def draw_sills(surface: pygame.Surface, placement: Placement, game: Run) -> None:
    for row, column in filter(game.has_seen, game.locks.opened):
        sill = keys.plate(game.level.rows[row][column].lower(), int(placement.tile), shut=False)
        surface.blit(sill, placement.pixel(column, row))


def draw_locks(surface: pygame.Surface, placement: Placement, game: Run, blend: float, still: bool) -> None:
    """Those that have been seen."""
    tile = int(placement.tile)
    locks = game.locks
    for (row, column), kind in locks.shut.items():
        if game.seen[row, column]:
            surface.blit(keys.door(kind, tile), corner := placement.pixel(column, row))
            # Some walls are much the same colour.
            surface.blit(shapes.rounded_box((tile, tile), 0, None, theme.WHITE, tile / 18, 0), corner)
    for place, kind, parted in doorways.opening(game, blend):
        if game.seen[place]:
            _draw_leaves(surface, placement, place, kind, parted, doorways.stands_across(game.level, place))
    bob = 0 if still else _BOB * math.sin(math.tau * (game.tick + blend) / _BOB_TICKS)
    for (row, column), kind in locks.lying.items():
        if game.seen[row, column]:
            markers.stamp(
                surface, shapes.glow(tile, keys.COLOURS[kind], 0.7), placement.centre((row, column))
            )
            markers.stamp(surface, keys.key(kind, tile), placement.pixel(column + 0.5, row + 0.5 + bob))


def _draw_leaves(
    surface: pygame.Surface,
    placement: Placement,
    place: tuple[int, int],
    kind: str,
    parted: float,
    across: bool,
) -> None:
    tile = int(placement.tile)
    door = keys.door(kind, tile)
    (left, top) = placement.pixel(place[1], place[0])
    hidden = round(parted * tile / 2)
    shown = tile // 2 - hidden
    for source, target in ((hidden, 0), (tile // 2, tile - shown)):
        if across:
            surface.blit(door, (left + target, top), (source, 0, shown, tile))
        else:
            surface.blit(door, (left, top + target), (0, source, tile, shown))
    strength = round(math.sin(math.pi * parted) * 0.8, 1)
    markers.stamp(
        surface, shapes.glow(round(tile * 1.5), keys.COLOURS[kind], strength), placement.centre(place)
    )
