"""The small map of a chase played from inside. It turns, so that left on it is left ahead."""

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

BLIP = 28

_REACH = 13
_TILE = 8.5
_CHARTED = _REACH + 2
_MARGIN = 22
_OPACITY = 235


class Radar:
    """`grid` is the level's tiles and `pellets` flags those left. Both are read as the player moves."""

    def __init__(self, grid: Grid, pellets: NDArray[np.bool_]) -> None:
        self._grid = grid
        self._pellets = pellets
        open_tiles = grid != WALL
        self._tunnels = ((open_tiles[0] & open_tiles[-1]).any(), (open_tiles[:, 0] & open_tiles[:, -1]).any())

    def draw(
        self,
        canvas: Canvas,
        eye: Eye,
        palette: Palette,
        blips: Iterable[tuple[float, float, pygame.Surface]],
        turns: bool,
    ) -> None:
        """`blips` are (x, y, picture), each BLIP across. One that is out of range stays on the rim."""
        tile = canvas.pixels(_TILE)
        radius = _REACH * tile
        row = math.floor(eye.y)
        column = math.floor(eye.x)
        turn = eye.angle + math.pi / 2 if turns else 0.0
        middle = eye.x - column + _CHARTED, eye.y - row + _CHARTED
        rim = canvas.pixels(2)
        dial = _porthole(radius, rim, palette)
        pictures = _pictures(tile, palette)
        paint_dial(
            self._kinds(row, column),
            pictures,
            *middle,
            turn,
            radius - rim / 2 - 0.5,
            pygame.surfarray.pixels2d(dial).T,
        )

        bounds = canvas.bounds
        centre = pygame.Vector2(canvas.point((bounds.right - _MARGIN, bounds.bottom - _MARGIN))) - (
            radius,
            radius,
        )
        markers.stamp(canvas.surface, dial, (centre.x, centre.y))
        for x, y, picture in blips:
            away = self.offset(eye, x, y) * tile
            at = centre + away.rotate_rad(-turn) * min(1, radius / max(away.length(), 1))
            markers.stamp(canvas.surface, shapes.disc(picture.width * 0.5, theme.BACKGROUND), (at.x, at.y))
            markers.stamp(canvas.surface, picture, (at.x, at.y))
        markers.arrow(canvas.surface, (centre.x, centre.y), tile * 0.9, eye.angle - turn)

    def offset(self, eye: Eye, x: float, y: float) -> pygame.Vector2:
        """The shorter way round, where there is a tunnel to go round by."""
        ways = zip((y - eye.y, x - eye.x), self._grid.shape, self._tunnels, strict=True)
        south, east = (math.remainder(gap, side) if wraps else gap for gap, side, wraps in ways)
        return pygame.Vector2(east, south)

    def _kinds(self, row: int, column: int) -> Texels:
        """Which of `_pictures` each tile round this one has."""
        span = np.arange(-_CHARTED, _CHARTED + 1)
        (height, width) = self._grid.shape
        rows = row + span
        columns = column + span
        near = np.ix_(rows % height, columns % width)
        there = ((rows // height == 0) | self._tunnels[0])[:, None] & (
            (columns // width == 0) | self._tunnels[1]
        )
        tiles = self._grid[near]
        kinds: Texels = (there * ((tiles == WALL) + self._pellets[near] * (2 + (tiles == POWER)))).astype(
            np.uint32
        )
        return kinds


@lru_cache(maxsize=2)
def _pictures(tile: int, palette: Palette) -> Texels:
    """Floor, wall, pellet and power pellet."""
    strip = pygame.Surface((tile, 4 * tile), pygame.SRCALPHA)
    strip.fill(palette.floor)
    strip.fill(theme.mix(palette.fill, palette.line, 0.3), (0, tile, tile, tile))
    for kind, share in ((2, 0.17), (3, 0.42)):
        markers.stamp(strip, shapes.disc(tile * share, palette.pellet), (tile / 2, (kind + 0.5) * tile))
    pygame.surfarray.pixels_alpha(strip)[...] = _OPACITY
    return np.ascontiguousarray(pygame.surfarray.array2d(strip).T.reshape(4, tile, tile), np.uint32)


@lru_cache(maxsize=2)
def _porthole(radius: int, rim: int, palette: Palette) -> pygame.Surface:
    """Its inside is painted over in every frame."""
    ring = shapes.ring(radius, rim, palette.line)
    porthole = shapes.tinted(_OPACITY / 255 * (shapes.radii(ring.width) < radius), palette.floor)
    porthole.blit(ring)
    return porthole
