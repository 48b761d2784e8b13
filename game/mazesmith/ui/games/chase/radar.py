"""The round minimap of a chase in first person.

It is centred on the eye and rotates with it, so that up on the map is straight ahead. The tiles near the
eye are sorted into four kinds, and the kernel `paint_dial` paints them from one small picture of each.
"""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import POWER, WALL, Grid
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.theme import Palette
from mazesmith.ui.first_person.atlas import Texels
from mazesmith.ui.first_person.dial import paint_dial
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.maps import markers

BLIP_SIZE = 28

_RADIUS_IN_TILES = 13
_TILE_SIZE = 8.5
_SAMPLED_TILES = _RADIUS_IN_TILES + 2
_MARGIN = 22
_OPACITY = 235
_FLOOR, _WALL, _PELLET, _POWER_PELLET = _KINDS = range(4)


class Radar:
    """Draws the minimap. `grid` is the level's tiles, and `pellets` is a live mask of those not yet eaten."""

    def __init__(self, grid: Grid, pellets: NDArray[np.bool_]) -> None:
        self._grid = grid
        self._pellets = pellets
        open_tiles = grid != WALL
        self._wraps_down = (open_tiles[0] & open_tiles[-1]).any()
        self._wraps_across = (open_tiles[:, 0] & open_tiles[:, -1]).any()

    def draw(
        self,
        canvas: Canvas,
        eye: Eye,
        palette: Palette,
        blips: Iterable[tuple[float, float, pygame.Surface]],
        rotates: bool,
    ) -> None:
        """Draw the map in the bottom right corner, with north at the top unless it `rotates`.

        `blips` are (x, y, picture), each BLIP_SIZE across. One that is out of range stays on the rim.
        """
        tile = canvas.pixels(_TILE_SIZE)
        radius = _RADIUS_IN_TILES * tile
        rotation = eye.angle + math.pi / 2 if rotates else 0.0
        corner = canvas.point((canvas.bounds.right - _MARGIN, canvas.bounds.bottom - _MARGIN))
        centre = pygame.Vector2(corner) - (radius, radius)
        dial = self._paint(eye, rotation, tile, canvas.pixels(2), palette)
        markers.stamp(canvas.surface, dial, (centre.x, centre.y))
        for x, y, picture in blips:
            away = self.offset(eye, x, y) * tile
            at = centre + away.rotate_rad(-rotation) * min(1, radius / max(away.length(), 1))
            markers.stamp(canvas.surface, shapes.disc(picture.width * 0.5, theme.BACKGROUND), (at.x, at.y))
            markers.stamp(canvas.surface, picture, (at.x, at.y))
        markers.arrow(canvas.surface, (centre.x, centre.y), tile * 0.9, eye.angle - rotation)

    def offset(self, eye: Eye, x: float, y: float) -> pygame.Vector2:
        """Return the vector from the eye to a place, the shorter way round if a tunnel joins the edges."""
        height, width = self._grid.shape
        east = x - eye.x
        south = y - eye.y
        if self._wraps_across:
            east = math.remainder(east, width)
        if self._wraps_down:
            south = math.remainder(south, height)
        return pygame.Vector2(east, south)

    def _paint(self, eye: Eye, rotation: float, tile: int, rim: int, palette: Palette) -> pygame.Surface:
        """Return the disc of tiles round the eye. `tile` and `rim` are in pixels."""
        radius = _RADIUS_IN_TILES * tile
        row, column = math.floor(eye.y), math.floor(eye.x)
        dial = _dial_surface(radius, rim, palette)
        paint_dial(
            self._tile_kinds(row, column),
            _tile_pictures(tile, palette),
            eye.x - column + _SAMPLED_TILES,
            eye.y - row + _SAMPLED_TILES,
            rotation,
            radius - rim / 2 - 0.5,
            pygame.surfarray.pixels2d(dial).T,
        )
        return dial

    def _tile_kinds(self, row: int, column: int) -> Texels:
        """Return the kind of each tile in a square round this one. Past an edge with no tunnel is floor."""
        span = np.arange(-_SAMPLED_TILES, _SAMPLED_TILES + 1)
        height, width = self._grid.shape
        rows = row + span
        columns = column + span
        near = np.ix_(rows % height, columns % width)
        tiles = self._grid[near]
        pellets = self._pellets[near]
        kinds = np.full(tiles.shape, _FLOOR, np.uint32)
        kinds[tiles == WALL] = _WALL
        kinds[pellets] = _PELLET
        kinds[pellets & (tiles == POWER)] = _POWER_PELLET
        if not self._wraps_down:
            kinds[(rows < 0) | (rows >= height)] = _FLOOR
        if not self._wraps_across:
            kinds[:, (columns < 0) | (columns >= width)] = _FLOOR
        return kinds


@lru_cache(maxsize=2)
def _tile_pictures(tile: int, palette: Palette) -> Texels:
    """Return a picture of each kind of tile, indexed [kind, y, x]."""
    strip = pygame.Surface((tile, len(_KINDS) * tile), pygame.SRCALPHA)
    strip.fill(palette.floor)
    strip.fill(theme.mix(palette.fill, palette.line, 0.3), (0, _WALL * tile, tile, tile))
    for kind, share in ((_PELLET, 0.17), (_POWER_PELLET, 0.42)):
        markers.stamp(strip, shapes.disc(tile * share, palette.pellet), (tile / 2, (kind + 0.5) * tile))
    pygame.surfarray.pixels_alpha(strip)[...] = _OPACITY
    return np.ascontiguousarray(pygame.surfarray.array2d(strip).T.reshape(len(_KINDS), tile, tile), np.uint32)


@lru_cache(maxsize=2)
def _dial_surface(radius: int, rim: int, palette: Palette) -> pygame.Surface:
    """Return the map's rim on a surface that is reused: its inside is painted over in every frame."""
    ring = shapes.ring(radius, rim, palette.line)
    dial = shapes.tinted(_OPACITY / 255 * (shapes.radii(ring.width) < radius), palette.floor)
    dial.blit(ring)
    return dial
