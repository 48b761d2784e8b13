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

# Walls are outlined on tiles of this many pixels or more. Tiles down to half that size are outlined at
# twice the size and then shrunk, and smaller ones are flat squares.
_SMALLEST_OUTLINED_TILE = 5
_SUPERSAMPLING = 2


def draw_level(canvas: Canvas, level: Level, box: Box, palette: theme.Palette | None = None) -> pygame.FRect:
    """Draw the level in the middle of the box, and return the part of the box that it covers."""
    room = canvas.rect(box)
    picture = _picture(level, room.size, palette or theme.palette(1))
    place = picture.get_rect(center=room.center)
    canvas.surface.blit(picture, place)
    return pygame.FRect(canvas.to_design(place.topleft), (place.w / canvas.scale, place.h / canvas.scale))


@lru_cache(maxsize=40)
def _picture(level: Level, room: tuple[int, int], palette: theme.Palette) -> pygame.Surface:
    """Return a picture of the level that fits in `room` pixels, in as much detail as that allows."""
    side = min(room[0] / level.width, room[1] / level.height)
    size = (max(1, round(level.width * side)), max(1, round(level.height * side)))
    if level.colours is not None or side * _SUPERSAMPLING < _SMALLEST_OUTLINED_TILE:
        picture = _flat_walls(level, size, palette)
        _draw_contents(picture, level, palette)
    elif side < _SMALLEST_OUTLINED_TILE:
        large = _picture(level, (_SUPERSAMPLING * room[0], _SUPERSAMPLING * room[1]), palette)
        picture = pygame.transform.smoothscale(large, size)
    else:
        picture = _outlined_walls(level, int(side), palette)
        _draw_contents(picture, level, palette)
        if level.mode == "chase":
            _draw_ghosts(picture, level)
    return picture


def _draw_contents(picture: pygame.Surface, level: Level, palette: theme.Palette) -> None:
    """Draw all but the walls and the ghosts. Pellets are left out where tiles are too small for them."""
    side = picture.width / level.width
    placement = Placement(0, 0, side)

    def draw_on_each(tile: str, mark: pygame.Surface) -> None:
        for place in level.find(tile):
            picture.blit(mark, mark.get_rect(center=placement.centre(place)))

    if level.mode == "run":
        for tile, draw_marker in (("C", markers.checkpoint), ("E", markers.exit_star)):
            for place in level.find(tile):
                draw_marker(picture, placement.centre(place), max(3, side * 0.48))
    lock_marks.draw_locks(picture, placement, level)
    if side >= 3:
        draw_on_each(".", shapes.disc(max(0.7, side * 0.11), palette.pellet))
    if side >= 2:
        draw_on_each("o", shapes.disc(max(1.5, side * 0.33), palette.pellet))
    if side >= 8:
        draw_on_each("P", cast.heroine(round(side * 1.7), cast.FACING_PLAYER, 0))
    else:
        draw_on_each("P", shapes.disc(max(3, side / 2), cast.FUR))


def _draw_ghosts(picture: pygame.Surface, level: Level) -> None:
    placement = Placement(0, 0, picture.width / level.width)
    for index, place in enumerate(level.find("G")):
        ghost = cast.ghost(index, round(placement.tile * 1.5), cast.FACING_PLAYER, 0)
        picture.blit(ghost, ghost.get_rect(center=placement.centre(place)))


def _outlined_walls(level: Level, side: int, palette: theme.Palette) -> pygame.Surface:
    picture = pygame.Surface((level.width * side, level.height * side)).convert()
    camera = Camera(level)
    camera.viewport = picture.get_rect()
    camera.tile = side
    WallPainter(level, palette).draw(picture, camera)
    return picture


def _flat_walls(level: Level, size: tuple[int, int], palette: theme.Palette) -> pygame.Surface:
    """Return the walls and the floor as plain squares, in a chromatic level's own colours if it has them."""
    if level.colours is None:
        floors = [palette.floor]
        wall = theme.mix(palette.fill, palette.line, 0.45)
    else:
        hues = colour_tiles.colours(theme.is_colour_blind(palette))
        floors = [theme.mix(hue, theme.BLACK, 0.25) for hue in hues]
        wall = palette.floor
    colours = np.array([*floors, wall], np.uint8)
    indices = np.where(level.grid() == tiles.WALL, len(floors), level.colour_grid())
    small = pygame.surfarray.make_surface(colours[indices.T]).convert()
    # Enlarging by a whole factor first keeps the tiles' edges sharp.
    large = pygame.transform.scale_by(small, size[0] // level.width + 1)
    return pygame.transform.smoothscale(large, size)
