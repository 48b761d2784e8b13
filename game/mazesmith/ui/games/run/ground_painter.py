"""A run's fog, floor and walls from above.

They are kept on a sheet the size of the window, which wraps round as the view scrolls, so that a tile is
painted only when it comes into view or more is seen of it.
"""

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import DOOR, WALL
from mazesmith.ui.games.run import ground
from mazesmith.ui.maps.chart import UNKNOWN, Chart, Placement

ALIGNED = 4
"""SDL copies rows twice as fast if they begin at multiples of this many pixels."""
_CODE_BITS = 16


class GroundPainter:
    """`seen` is read as the runner moves."""

    def __init__(self, chart: Chart, seen: NDArray[np.bool_]) -> None:
        self._chart = chart
        self._seen = seen
        self._walls = (chart.grid == WALL) | (chart.grid == DOOR)
        border = np.ones(seen.shape, np.bool_)
        border[1:-1, 1:-1] = False
        # It gives the maze a shape from the start, unless it has gaps to give away.
        self._outer_wall = border & bool(self._walls[border].all())
        self._sheet = pygame.Surface((1, 1))
        self._tile = 0
        self._held = np.zeros((0, 0), np.int64)
        """What each place on the sheet shows: a tile's number and its code, in one."""
        self._painted_for: object = None

    def draw(self, surface: pygame.Surface, placement: Placement, region: pygame.Rect) -> None:
        """`region` holds the tiles in view."""
        tile = int(placement.tile)
        shape = (surface.height // tile + 2, surface.width // tile + 2)
        if (shape, tile) != (self._held.shape, self._tile):
            size = (shape[1] * tile, shape[0] * tile)
            self._tile = tile
            self._sheet = pygame.Surface((size[0] + -size[0] % ALIGNED, size[1]), 0, surface).subsurface(
                (0, 0), size
            )
            self._held = np.full(shape, -1)
            self._painted_for = None
        wider = region.inflate(2, 2).clip(self._chart.whole)
        part = np.s_[wider.top : wider.bottom, wider.left : wider.right]
        if self._painted_for != (state := (tuple(region), np.count_nonzero(self._seen[part]))):
            self._painted_for = state
            self._paint(region, wider)
        level = pygame.Rect(placement.pixel(0, 0), pygame.Vector2(self._chart.whole.size) * tile)
        _fill_round(surface, level)
        self._copy(surface, level)

    def _paint(self, region: pygame.Rect, wider: pygame.Rect) -> None:
        part = np.s_[wider.top : wider.bottom, wider.left : wider.right]
        tile = self._tile
        kinds = self._chart.districts.kinds(
            np.arange(wider.top, wider.bottom), np.arange(wider.left, wider.right)
        )
        codes = ground.codes(self._walls[part], self._seen[part] | self._outer_wall[part], kinds)
        rows, columns = np.ogrid[region.top : region.bottom, region.left : region.right]
        codes = codes[rows - wider.top, columns - wider.left]
        wanted = (rows * self._chart.whole.width + columns) << _CODE_BITS | codes
        (down, across) = self._held.shape
        fog = ground.fog(tile)
        for y, x in np.argwhere(wanted != self._held[rows % down, columns % across]).tolist():
            row, column = region.top + y, region.left + x
            at = column % across * tile, row % down * tile
            self._sheet.blit(fog, at, (column * tile % fog.width, row * tile % fog.height, tile, tile))
            if codes[y, x]:
                self._sheet.blit(ground.tile(int(codes[y, x]), tile), at)
        self._held[rows % down, columns % across] = wanted

    def _copy(self, surface: pygame.Surface, level: pygame.Rect) -> None:
        shown = level.clip(surface.get_rect())
        (width, height) = self._sheet.size
        surface.set_clip(shown)
        for top in range(shown.top - (shown.top - level.top) % height, shown.bottom, height):
            for left in range(shown.left - (shown.left - level.left) % width, shown.right, width):
                surface.blit(self._sheet, (left, top))
        surface.set_clip(None)


def _fill_round(surface: pygame.Surface, level: pygame.Rect) -> None:
    (width, height) = surface.size
    inner = level.clip(surface.get_rect())
    above = (0, 0, width, inner.top)
    below = (0, inner.bottom, width, height - inner.bottom)
    for margin in (above, below, (0, 0, inner.left, height), (inner.right, 0, width - inner.right, height)):
        surface.fill(UNKNOWN, margin)
