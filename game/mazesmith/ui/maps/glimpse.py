"""A picture of a run that gives nothing away: what can be seen from its start, fading into fog."""

from functools import lru_cache
from itertools import product

import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import LOCK_TILES
from mazesmith.rules.run.sight import visible
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.maps import preview

_RADIUS = 5
"""How far a glimpse reaches from the start, in tiles."""
_SHOWN_AS_THEY_ARE = "#" + LOCK_TILES


def draw_glimpse(canvas: Canvas, level: Level, box: Box, palette: theme.Palette, fog: theme.Colour) -> None:
    """Draw a run's `glimpse` in the middle of the box, fading to the colour `fog` at its edges."""
    area = canvas.rect(preview.draw_level(canvas, glimpse(level), box, palette))
    canvas.surface.blit(_fog(area.size, fog), area)


@lru_cache(maxsize=8)
def glimpse(level: Level) -> Level:
    """Return a small level that holds the start and the floor, keys and doors in sight of it.

    Any other tile in sight is shown as floor, and all that is out of sight as wall.
    """
    # A level that is only being listed has not passed the flood fill, and may lack a start.
    start = (level.find("P") or [(0, 0)])[0]
    seen = {}
    for row, column in visible(level, start, _RADIUS):
        tile = level.rows[row][column]
        seen[row, column] = tile if tile in _SHOWN_AS_THEY_ARE else " "
    seen[start] = "P"
    rows, columns = (range(middle - _RADIUS, middle + _RADIUS + 1) for middle in start)
    return Level(["".join(seen.get((row, column), "#") for column in columns) for row in rows], mode="run")


@lru_cache(maxsize=2)
def _fog(size: tuple[int, int], colour: theme.Colour) -> pygame.Surface:
    """Return a vignette that is clear in the middle and opaque at the edges."""
    radius = 16
    side = 2 * radius + 1
    fog = pygame.Surface((side, side), pygame.SRCALPHA)
    for x, y in product(range(side), repeat=2):
        distance = pygame.Vector2(x, y).distance_to((radius, radius)) / radius
        opacity = min(1.0, 1.1 * distance) ** 2.5
        fog.set_at((x, y), (*colour, round(255 * opacity)))
    return pygame.transform.smoothscale(fog, size)
