"""Painting a run's fog, floor and walls from above.

They are cached on a sheet a little larger than the window, which is a ring buffer in both directions:
tile (row, column) has the slot (row % rows, column % columns). So as the view scrolls, a tile is painted
only when it comes into view or when its code changes, because more has been seen round it.
"""

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import IMPASSABLE_CODES, is_one_of
from mazesmith.ui.games.run import ground
from mazesmith.ui.maps.chart import UNKNOWN, Chart, Placement

ROW_ALIGNMENT = 4
"""SDL copies rows twice as fast if they begin at multiples of this many pixels."""
_CODE_BITS = 16


class GroundPainter:
    """Draws the ground of a run. `seen` is a live mask of the tiles that the runner has seen."""

    def __init__(self, chart: Chart, seen: NDArray[np.bool_]) -> None:
        self._chart = chart
        self._seen = seen
        self._walls = is_one_of(chart.grid, IMPASSABLE_CODES)
        border = np.ones(seen.shape, np.bool_)
        border[1:-1, 1:-1] = False
        # The outer wall shows from the start, to give the maze a shape, unless that would give away gaps.
        self._outer_wall = border & bool(self._walls[border].all())
        self._sheet = pygame.Surface((1, 1))
        self._tile = 0
        self._slots = np.zeros((0, 0), np.int64)
        """What each slot of the sheet shows: a tile's index in the level, packed above its code."""
        self._painted_for: object = None

    def draw(self, surface: pygame.Surface, placement: Placement, region: pygame.Rect) -> None:
        """Fill the surface with the ground. `region` holds the tiles in view."""
        tile = int(placement.tile)
        self._fit_sheet(surface, tile)
        # A tile's code depends on its neighbours.
        wider = region.inflate(2, 2).clip(self._chart.whole)
        seen = self._seen[wider.top : wider.bottom, wider.left : wider.right]
        state = (tuple(region), np.count_nonzero(seen))
        if self._painted_for != state:
            self._painted_for = state
            self._paint_changes(region, wider)
        level = pygame.Rect(placement.pixel(0, 0), pygame.Vector2(self._chart.whole.size) * tile)
        _fill_margins(surface, level)
        self._copy_sheet(surface, level)

    def _fit_sheet(self, surface: pygame.Surface, tile: int) -> None:
        """Start an empty sheet if the size of the window or of a tile calls for another."""
        rows = surface.height // tile + 2
        columns = surface.width // tile + 2
        if self._slots.shape == (rows, columns) and self._tile == tile:
            return
        width, height = columns * tile, rows * tile
        padding = -width % ROW_ALIGNMENT
        self._sheet = pygame.Surface((width + padding, height), 0, surface).subsurface((0, 0, width, height))
        self._tile = tile
        self._slots = np.full((rows, columns), -1)
        self._painted_for = None

    def _paint_changes(self, region: pygame.Rect, wider: pygame.Rect) -> None:
        """Paint each tile of the region whose slot shows something else. `wider` adds a tile all round."""
        part = np.s_[wider.top : wider.bottom, wider.left : wider.right]
        tile = self._tile
        kinds = self._chart.districts.kinds(
            np.arange(wider.top, wider.bottom), np.arange(wider.left, wider.right)
        )
        codes = ground.codes(self._walls[part], self._seen[part] | self._outer_wall[part], kinds)
        rows, columns = np.ogrid[region.top : region.bottom, region.left : region.right]
        codes = codes[rows - wider.top, columns - wider.left]
        indices = rows * self._chart.whole.width + columns
        wanted = (indices << _CODE_BITS) | codes
        down, across = self._slots.shape
        fog = ground.fog(tile)
        for y, x in np.argwhere(wanted != self._slots[rows % down, columns % across]).tolist():
            row, column = region.top + y, region.left + x
            at = ((column % across) * tile, (row % down) * tile)
            patch = ((column * tile) % fog.width, (row * tile) % fog.height, tile, tile)
            self._sheet.blit(fog, at, patch)
            if codes[y, x]:
                self._sheet.blit(ground.tile(int(codes[y, x]), tile), at)
        self._slots[rows % down, columns % across] = wanted

    def _copy_sheet(self, surface: pygame.Surface, level: pygame.Rect) -> None:
        """Repeat the sheet over the part of the surface that the level covers."""
        shown = level.clip(surface.get_rect())
        width, height = self._sheet.size
        surface.set_clip(shown)
        for top in range(shown.top - (shown.top - level.top) % height, shown.bottom, height):
            for left in range(shown.left - (shown.left - level.left) % width, shown.right, width):
                surface.blit(self._sheet, (left, top))
        surface.set_clip(None)


def _fill_margins(surface: pygame.Surface, level: pygame.Rect) -> None:
    """Fill the parts of the surface that lie outside the level."""
    width, height = surface.size
    inner = level.clip(surface.get_rect())
    above = (0, 0, width, inner.top)
    below = (0, inner.bottom, width, height - inner.bottom)
    left = (0, 0, inner.left, height)
    right = (inner.right, 0, width - inner.right, height)
    for margin in (above, below, left, right):
        surface.fill(UNKNOWN, margin)
