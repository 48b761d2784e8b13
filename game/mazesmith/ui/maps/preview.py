"""A still picture of a whole level, for menus and results."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.level import tiles
from mazesmith.level.level import Level
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.maps import colour_tiles, lock_marks, markers
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.chart import Placement
from mazesmith.ui.maps.wall_painter import WallPainter

_SMALLEST_OUTLINED_TILE = 5
_SMALLEST_SHRUNK_TILE = 2.5
_SHRUNK_BY = 2


def draw_level(canvas: Canvas, level: Level, box: Box, palette: theme.Palette | None = None) -> pygame.FRect:
    """Draw the level in the middle of the box, and give the part that it covers."""
    room = canvas.rect(box)
    picture = _picture(level, room.size, palette or theme.palette(1))
    place = picture.get_rect(center=room.center)
    canvas.surface.blit(picture, place)
    return pygame.FRect(canvas.to_design(place.topleft), (place.w / canvas.scale, place.h / canvas.scale))


@lru_cache(maxsize=40)
def _picture(level: Level, room: tuple[int, int], palette: theme.Palette) -> pygame.Surface:
    side = min(room[0] / level.width, room[1] / level.height)
    size = (max(1, round(level.width * side)), max(1, round(level.height * side)))
    if _SMALLEST_SHRUNK_TILE <= side < _SMALLEST_OUTLINED_TILE and level.colours is None:
        return pygame.transform.smoothscale(
            _picture(level, (_SHRUNK_BY * room[0], _SHRUNK_BY * room[1]), palette), size
        )
    outlined = side >= _SMALLEST_OUTLINED_TILE and level.colours is None
    picture = _outlined(level, int(side), palette) if outlined else _flat(level, size, palette)
    side = picture.get_width() / level.width
    marks = {
        "o": shapes.disc(max(1.5, side * 0.33), palette.pellet),
        "P": cast.heroine(round(side * 1.7), -1, 0) if side >= 8 else shapes.disc(max(3, side / 2), cast.FUR),
    }
    if side < 2:
        del marks["o"]
    if side >= 3:
        marks = {".": shapes.disc(max(0.7, side * 0.11), palette.pellet), **marks}
    for character, sign in (("C", markers.checkpoint), ("E", markers.goal)) if level.mode == "run" else ():
        for row, column in level.find(character):
            sign(picture, ((column + 0.5) * side, (row + 0.5) * side), max(3, side * 0.48))
    lock_marks.draw_locks(picture, Placement(0, 0, side), level)
    for character, mark in marks.items():
        for row, column in level.find(character):
            picture.blit(mark, mark.get_rect(center=((column + 0.5) * side, (row + 0.5) * side)))
    if outlined:
        for index, (row, column) in enumerate(level.find("G") if level.mode == "chase" else ()):
            ghost = cast.ghost(index % 4, round(side * 1.5), -1, 0)
            picture.blit(ghost, ghost.get_rect(center=((column + 0.5) * side, (row + 0.5) * side)))
    return picture


def _outlined(level: Level, side: int, palette: theme.Palette) -> pygame.Surface:
    picture = pygame.Surface((level.width * side, level.height * side)).convert()
    camera = Camera(level)
    camera.viewport = picture.get_rect()
    camera.tile = side
    WallPainter(level, palette).draw(picture, camera)
    return picture


def _flat(level: Level, size: tuple[int, int], palette: theme.Palette) -> pygame.Surface:
    wall = theme.mix(palette.fill, palette.line, 0.45) if level.colours is None else palette.floor
    floors = (
        [palette.floor] * 6
        if level.colours is None
        else [
            theme.mix(hue, theme.BLACK, 0.25) for hue in colour_tiles.colours(theme.is_colour_blind(palette))
        ]
    )
    shades = np.where(level.grid() == tiles.WALL, 6, level.colour_grid())
    picture = pygame.surfarray.make_surface(np.array([*floors, wall], np.uint8)[shades.T]).convert()
    return pygame.transform.smoothscale(pygame.transform.scale_by(picture, size[0] // level.width + 1), size)
