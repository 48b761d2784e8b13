"""Flat maps of a level or a part of it, for the small maps, the results and the lab."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import IMPASSABLE_CODES, is_one_of
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Point
from mazesmith.ui.draw.theme import Colour
from mazesmith.ui.maps import colour_tiles, districts

UNKNOWN = theme.BACKGROUND
"""The colour of tiles that the player has not seen."""

_FLOOR_COLOURS = [theme.mix(theme.PANEL, colour, 0.16) for colour in districts.COLOURS]
_PLAIN_WALL = (92, 102, 166)
_PLAIN_FLOOR = (14, 16, 38)

# Where each group of colours begins in the palette that `_palette` makes.
_FIRST_WALL = 0
_FIRST_FLOOR = _FIRST_WALL + districts.KINDS
_FIRST_CHROMATIC = _FIRST_FLOOR + districts.KINDS
_UNSEEN = _FIRST_CHROMATIC + len(colour_tiles.NAMES)

# The smallest tiles, in pixels, that are drawn with hard edges, and as a chromatic level's pictures.
_SMALLEST_CRISP = 3
_SMALLEST_DETAILED = 5


class Placement(NamedTuple):
    """Where tiles fall on a surface: the pixel of the level's corner, and the pixels in a tile."""

    left: float
    top: float
    tile: float

    def pixel(self, x: float, y: float) -> Point:
        """Convert a point of the level, in tiles, to a pixel."""
        return self.left + x * self.tile, self.top + y * self.tile

    def centre(self, place: tuple[int, int]) -> Point:
        """Return the pixel at the middle of the tile at (row, column)."""
        return self.pixel(place[1] + 0.5, place[0] + 0.5)


def fitted(region: pygame.Rect, box: pygame.Rect, largest: float = 64) -> Placement:
    """Centre a region of tiles in a box of pixels, with tiles as large as fit, up to `largest`.

    A tile is a whole number of pixels, unless it is so small that rounding would waste much of the box.
    """
    tile = min(box.width / region.width, box.height / region.height, largest)
    if tile >= _SMALLEST_CRISP:
        tile = int(tile)
    left = round(box.centerx - region.width * tile / 2)
    top = round(box.centery - region.height * tile / 2)
    return Placement(left - region.left * tile, top - region.top * tile, tile)


class Chart:
    """A flat map of one level, in which each tile is a square of colour. A `region` is in tiles."""

    def __init__(self, level: Level) -> None:
        self.level = level
        self.whole = pygame.Rect(0, 0, level.width, level.height)
        self.grid = level.grid()
        self.colours = level.colour_grid()
        self.districts = districts.Districts(level)

    def draw(
        self,
        surface: pygame.Surface,
        placement: Placement,
        region: pygame.Rect,
        colour_blind: bool,
        seen: NDArray[np.bool_] | None = None,
        plain: bool = False,
    ) -> None:
        """Draw a region's walls and floor, by enlarging a paletted picture that has one pixel a tile.

        `seen` covers the whole level, and hides the tiles where it is false. With `plain`, all walls have
        one quiet colour and all floor another, in place of their districts'.
        """
        region = region.clip(self.whole)
        part = np.s_[region.top : region.bottom, region.left : region.right]
        walls = is_one_of(self.grid[part], IMPASSABLE_CODES)
        rows = np.arange(region.top, region.bottom)
        columns = np.arange(region.left, region.right)
        kinds = self.districts.kinds(rows, columns)
        floors = _FIRST_CHROMATIC + self.colours[part] if self.level.colours else _FIRST_FLOOR + kinds
        indices = np.where(walls, _FIRST_WALL + kinds, floors)
        if seen is not None:
            indices[~seen[part]] = _UNSEEN

        small = pygame.image.frombytes(indices.tobytes(), region.size, "P")
        small.set_palette(_palette(colour_blind, plain))
        size = (max(1, round(region.width * placement.tile)), max(1, round(region.height * placement.tile)))
        scale = pygame.transform.scale if placement.tile >= _SMALLEST_CRISP else pygame.transform.smoothscale
        surface.blit(scale(small.convert(32), size), placement.pixel(*region.topleft))
        if self.level.colours and placement.tile >= _SMALLEST_DETAILED:
            shown = ~walls if seen is None else ~walls & seen[part]
            self.draw_colours(surface, placement, region, shown, colour_blind)

    def draw_colours(
        self,
        surface: pygame.Surface,
        placement: Placement,
        region: pygame.Rect,
        shown: NDArray[np.bool_],
        colour_blind: bool,
    ) -> None:
        """Draw a chromatic level's tiles with their pips, and a bar across each step that is not allowed.

        `shown` covers the region, and says which of its tiles to draw.
        """
        side = int(placement.tile)
        colours = self.colours[region.top : region.bottom, region.left : region.right].astype(np.int8)
        left, top = map(round, placement.pixel(*region.topleft))
        pictures = [
            colour_tiles.tile(number, side, colour_blind) for number in range(len(colour_tiles.NAMES))
        ]
        places = (_true_points(shown) * side + (left, top)).tolist()
        surface.fblits(zip([pictures[number] for number in colours[shown].tolist()], places, strict=True))

        thickness = max(2, side // 5)
        length = side + thickness

        def draw_bars(barred: NDArray[np.bool_], size: tuple[int, int], offset: tuple[int, int]) -> None:
            bar = pygame.Surface(size)
            bar.fill(theme.BACKGROUND)
            corners = (_true_points(barred) + offset) * side + (left - thickness // 2, top - thickness // 2)
            surface.fblits((bar, corner) for corner in corners.tolist())

        barred_below = shown[1:] & shown[:-1] & (abs(np.diff(colours, axis=0)) > 1)
        barred_right = shown[:, 1:] & shown[:, :-1] & (abs(np.diff(colours, axis=1)) > 1)
        draw_bars(barred_below, (length, thickness), offset=(0, 1))
        draw_bars(barred_right, (thickness, length), offset=(1, 0))


def _palette(colour_blind: bool, plain: bool) -> list[Colour]:
    walls = [_PLAIN_WALL] * districts.KINDS if plain else districts.COLOURS
    floors = [_PLAIN_FLOOR] * districts.KINDS if plain else _FLOOR_COLOURS
    return [*walls, *floors, *colour_tiles.colours(colour_blind), UNKNOWN]


def _true_points(mask: NDArray[np.bool_]) -> NDArray[np.intp]:
    """Return the (x, y) of each true element of a mask that is indexed [row, column]."""
    return np.argwhere(mask)[:, ::-1]


def draw_path(
    surface: pygame.Surface,
    placement: Placement,
    points: Sequence[Point] | NDArray[np.float64],
    colour: Colour,
    thickness: float = 0.3,
) -> None:
    """Draw a line `thickness` tiles wide through (x, y) points of the level.

    There may be millions of points, so only those where the line bends are handed to pygame.
    """
    corner = (placement.left, placement.top)
    pixels = (np.asarray(points, float).reshape(-1, 2) * placement.tile + corner).astype(int)
    has_moved = np.ones(len(pixels), bool)
    has_moved[1:] = np.diff(pixels, axis=0).any(axis=1)
    pixels = pixels[has_moved]
    if len(pixels) < 2:
        return
    steps = np.diff(pixels, axis=0)
    headings = np.arctan2(steps[:, 1], steps[:, 0])
    is_bend_or_end = np.r_[True, headings[1:] != headings[:-1], True]
    bends = pixels[is_bend_or_end].tolist()
    width = min(7, max(1, round(placement.tile * thickness)))
    if width > 2:
        _stroke(surface, bends, theme.BACKGROUND, width + 2)
    _stroke(surface, bends, colour, width)


def _stroke(surface: pygame.Surface, points: list[list[int]], colour: Colour, width: int) -> None:
    """Draw a line, with round joints if it is thick."""
    odd_width = width | 1
    pygame.draw.lines(surface, colour, False, points, odd_width)
    if width > 2:
        for point in points:
            pygame.draw.aacircle(surface, colour, point, width // 2)
