"""Flat maps of a level or a part of it, for the small maps, the results and the lab."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR, WALL
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Point
from mazesmith.ui.draw.theme import Colour
from mazesmith.ui.maps import colour_tiles, districts

UNKNOWN = theme.BACKGROUND

_WALLS = np.array(districts.COLOURS, np.uint8)
_FLOORS = np.array([theme.mix(theme.PANEL, colour, 0.16) for colour in districts.COLOURS], np.uint8)
_SMALLEST_DETAILED = 5


class Placement(NamedTuple):
    """Where tiles fall on a surface: the pixel of the level's corner, and the pixels in a tile."""

    left: float
    top: float
    tile: float

    def pixel(self, x: float, y: float) -> Point:
        return self.left + x * self.tile, self.top + y * self.tile

    def centre(self, place: tuple[int, int]) -> Point:
        return self.pixel(place[1] + 0.5, place[0] + 0.5)


def fitted(region: pygame.Rect, box: pygame.Rect, largest: float = 64) -> Placement:
    """A region of tiles in the middle of a box of pixels; whole pixels a tile, unless that wastes the box."""
    tile = min(box.width / region.width, box.height / region.height, largest)
    tile = int(tile) if tile >= 3 else tile
    left, top = round(box.centerx - region.width * tile / 2), round(box.centery - region.height * tile / 2)
    return Placement(left - region.left * tile, top - region.top * tile, tile)


class Chart:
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
        """`plain` gives every wall one quiet colour in place of its district's."""
        region = region.clip(self.whole)
        part = np.s_[region.top : region.bottom, region.left : region.right]
        walls = (self.grid[part] == WALL) | (self.grid[part] == DOOR)
        kinds = self.districts.kinds(
            np.arange(region.top, region.bottom), np.arange(region.left, region.right)
        )
        inks = [*_WALLS, *_FLOORS, *colour_tiles.colours(colour_blind), UNKNOWN]
        if plain:
            inks[:12] = [(92, 102, 166)] * 6 + [(14, 16, 38)] * 6
        shades = np.where(walls, kinds, self.colours[part] + 12 if self.level.colours else kinds + 6)
        if seen is not None:
            shades[~seen[part]] = len(inks) - 1
        small = pygame.image.frombytes(shades.tobytes(), region.size, "P")
        small.set_palette([tuple(map(int, ink)) for ink in inks])
        size = (max(1, round(region.width * placement.tile)), max(1, round(region.height * placement.tile)))
        scale = pygame.transform.scale if placement.tile >= 3 else pygame.transform.smoothscale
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
        """A chromatic level's tiles with their pips, and a bar across each step that is not allowed."""
        side = int(placement.tile)
        colours = self.colours[region.top : region.bottom, region.left : region.right].astype(np.int8)
        left, top = map(round, placement.pixel(*region.topleft))
        tiles = [colour_tiles.tile(number, side, colour_blind) for number in range(6)]
        places = (np.argwhere(shown)[:, ::-1] * side + (left, top)).tolist()
        surface.fblits(zip([tiles[number] for number in colours[shown].tolist()], places, strict=True))
        thick = max(2, side // 5)
        for axis, pairs in enumerate((shown[1:] & shown[:-1], shown[:, 1:] & shown[:, :-1])):
            bar = pygame.Surface((thick, side + thick) if axis else (side + thick, thick))
            bar.fill(theme.BACKGROUND)
            barred = np.argwhere(pairs & (abs(np.diff(colours, axis=axis)) > 1))[:, ::-1]
            corners = (barred + np.array((axis, 1 - axis))) * side + (left - thick // 2, top - thick // 2)
            surface.fblits((bar, corner) for corner in corners.tolist())


def draw_path(
    surface: pygame.Surface,
    placement: Placement,
    points: Sequence[Point] | NDArray[np.float64],
    colour: Colour,
    thickness: float = 0.3,
) -> None:
    """A line through (x, y) points, `thickness` tiles wide. It may have millions."""
    pixels = (np.asarray(points, float).reshape(-1, 2) * placement.tile + placement[:2]).astype(int)
    pixels = pixels[np.r_[True, np.diff(pixels, axis=0).any(1)][: len(pixels)]]
    if len(pixels) < 2:
        return
    steps = np.diff(pixels, axis=0)
    headings = np.arctan2(steps[:, 1], steps[:, 0])
    bends = pixels[np.r_[True, headings[1:] != headings[:-1], True]].tolist()
    width = min(7, max(1, round(placement.tile * thickness)))
    if width > 2:
        _stroke(surface, bends, theme.BACKGROUND, width + 2)
    _stroke(surface, bends, colour, width)


def _stroke(surface: pygame.Surface, points: list[list[int]], colour: Colour, width: int) -> None:
    pygame.draw.lines(surface, colour, False, points, width | 1)
    if width > 2:
        for point in points:
            pygame.draw.aacircle(surface, colour, point, width // 2)
