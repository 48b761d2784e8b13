"""A picture of a run that gives nothing away: what can be seen from its start, fading into fog."""

from functools import lru_cache

import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import KEY_DOORS, KEYS
from mazesmith.rules.run.sight import visible
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.maps import preview

_GLIMPSE = 5


def draw_glimpse(canvas: Canvas, level: Level, box: Box, palette: theme.Palette, fog: theme.Colour) -> None:
    area = canvas.rect(preview.draw_level(canvas, glimpse(level), box, palette))
    canvas.surface.blit(_fog(area.size, fog), area)


@lru_cache(maxsize=8)
def glimpse(level: Level) -> Level:
    """The start and the floor, keys and doors in sight of it, with everything else as wall."""
    # A level that is only being listed has not passed the flood fill, and may lack a start.
    start = (level.find("P") or [(0, 0)])[0]
    tiles = {(y, x): level.rows[y][x] for y, x in visible(level, start, _GLIMPSE)}
    seen = {at: tile if tile in f"#{KEYS}{KEY_DOORS}" else " " for at, tile in tiles.items()} | {start: "P"}
    span = range(-_GLIMPSE, _GLIMPSE + 1)
    places = [[(start[0] + down, start[1] + right) for right in span] for down in span]
    return Level(["".join(seen.get(at, "#") for at in row) for row in places], mode="run")


@lru_cache(maxsize=2)
def _fog(size: tuple[int, int], colour: theme.Colour) -> pygame.Surface:
    side = 33
    fog = pygame.Surface((side, side), pygame.SRCALPHA)
    for y, x in (divmod(index, side) for index in range(side * side)):
        reach = pygame.Vector2(x, y).distance_to((side // 2, side // 2)) / (side // 2)
        fog.set_at((x, y), (*colour, round(255 * min(1.0, 1.1 * reach) ** 2.5)))
    return pygame.transform.smoothscale(fog, size)
