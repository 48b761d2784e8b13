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
from mazesmith.ui.draw.theme import Colour, Palette
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.maps import markers

_REACH, _TILE = 13, 8.5
_MARGIN = 22


class Radar:
    """`grid` is the level's tiles and `pellets` flags those left. Both are read as the player moves."""

    def __init__(self, grid: Grid, pellets: NDArray[np.bool_]) -> None:
        self._grid, self._pellets = grid, pellets
        open_tiles = grid != WALL
        self._tunnels = ((open_tiles[0] & open_tiles[-1]).any(), (open_tiles[:, 0] & open_tiles[:, -1]).any())
        self._shown: object = None
        self._map = pygame.Surface((1, 1))

    def draw(
        self,
        canvas: Canvas,
        eye: Eye,
        palette: Palette,
        blips: Iterable[tuple[float, float, Colour]],
        turns: bool,
    ) -> None:
        """`blips` are (x, y, colour). One that is out of range stays on the rim."""
        tile = canvas.pixels(_TILE)
        radius, row, column = _REACH * tile, int(eye.y), int(eye.x)
        # In a tunnel's mouth the eye, which is behind the player, is outside the level.
        uneaten = bool(self._pellets[row % self._grid.shape[0], column % self._grid.shape[1]])
        if self._shown != (shown := (row, column, uneaten, tile, palette)):
            self._shown, self._map = shown, self._chart(row, column, tile, palette)
        corner = (round((eye.x - column + 1) * tile), round((eye.y - row + 1) * tile))
        turn = eye.angle + math.pi / 2 if turns else 0.0
        turned = pygame.transform.rotate(
            self._map.subsurface(corner, (2 * radius,) * 2), round(math.degrees(turn))
        )
        dial = pygame.Surface((2 * radius,) * 2, pygame.SRCALPHA)
        markers.stamp(dial, turned, (radius, radius))
        dial.blit(_porthole(radius), special_flags=pygame.BLEND_RGBA_MULT)

        bounds = canvas.bounds
        centre = pygame.Vector2(canvas.point((bounds.right - _MARGIN, bounds.bottom - _MARGIN))) - (
            radius,
            radius,
        )
        markers.stamp(canvas.surface, dial, (centre.x, centre.y))
        pygame.draw.aacircle(canvas.surface, palette.line, centre, radius, canvas.pixels(2))
        for x, y, colour in blips:
            away = self.offset(eye, x, y) * tile
            at = centre + away.rotate_rad(-turn) * min(1, radius / max(away.length(), 1))
            markers.stamp(canvas.surface, shapes.disc(tile * 0.9, theme.BACKGROUND), (at.x, at.y))
            markers.stamp(canvas.surface, shapes.disc(tile * 0.7, colour), (at.x, at.y))
        markers.arrow(canvas.surface, (centre.x, centre.y), tile * 0.9, eye.angle - turn)

    def offset(self, eye: Eye, x: float, y: float) -> pygame.Vector2:
        """The shorter way round, where there is a tunnel to go round by."""
        ways = zip((y - eye.y, x - eye.x), self._grid.shape, self._tunnels, strict=True)
        south, east = (math.remainder(gap, side) if wraps else gap for gap, side, wraps in ways)
        return pygame.Vector2(east, south)

    def _chart(self, row: int, column: int, tile: int, palette: Palette) -> pygame.Surface:
        span = np.arange(-_REACH - 1, _REACH + 2)
        (height, width), rows, columns = self._grid.shape, row + span, column + span
        near = np.ix_(rows % height, columns % width)
        there = ((rows // height == 0) | self._tunnels[0])[:, None] & (
            (columns // width == 0) | self._tunnels[1]
        )
        inks = np.array([palette.floor, theme.mix(palette.fill, palette.line, 0.3)], np.uint8)
        small = pygame.surfarray.make_surface(inks[((self._grid[near] == WALL) & there).astype(int).T])
        chart = pygame.transform.scale_by(small, tile)
        dots = [shapes.disc(tile * share, palette.pellet) for share in (0.17, 0.42)]
        large = (self._grid[near] == POWER).tolist()
        for y, x in np.argwhere(self._pellets[near] & there).tolist():
            markers.stamp(chart, dots[large[y][x]], ((x + 0.5) * tile, (y + 0.5) * tile))
        return chart


@lru_cache(maxsize=2)
def _porthole(radius: int) -> pygame.Surface:
    return shapes.tinted(0.92 * np.clip(radius - shapes.radii(2 * radius), 0, 1), theme.WHITE)
