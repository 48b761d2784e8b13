"""Pictures of levels in the lab: floor is tinted by its distance from the start, or crossed if cut off."""

from collections.abc import Iterable
from functools import lru_cache

import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.supply.lab.sheet import Sheet
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import chart, lock_marks, markers, preview
from mazesmith.ui.maps.chart import Placement

_NEAR = (10, 52, 66)
_FAR = (52, 14, 70)
_CUT_OFF = (70, 14, 26)
_SHADES = 24
_PELLET = (255, 226, 160)
_GHOST_DOOR = (255, 150, 220)
_PIN_ALPHA = 45
_MARKERS = (("C", markers.checkpoint, 0.48), ("E", markers.exit_star, 0.48), ("P", markers.start, 0.38))
"""A tile, the function that draws its marker, and the marker's radius in tiles."""


def draw_level(canvas: Canvas, level: Level, colour_blind: bool, box: pygame.FRect) -> None:
    """Draw a chase as it will look in play, or a run with its solution, which is what it is judged by."""
    if level.mode == "chase":
        preview.draw_level(canvas, level, box, theme.palette(1, colour_blind))
    else:
        area = canvas.rect(box)
        canvas.surface.blit(_solved(area.size, level, colour_blind), area)


@lru_cache(maxsize=24)
def _solved(size: tuple[int, int], level: Level, colour_blind: bool) -> pygame.Surface:
    picture, _ = draw_sheet(size, Sheet(level), colour_blind)
    return picture


def draw_sheet(size: tuple[int, int], sheet: Sheet, colour_blind: bool) -> tuple[pygame.Surface, Placement]:
    """Return a picture of a sheet with its pins and its solution, and where its tiles fall in the picture."""
    level = sheet.level
    picture = pygame.Surface(size, pygame.SRCALPHA)
    plan = chart.Chart(level)
    placement = chart.fitted(plan.whole, picture.get_rect(), size[1] // 8)
    side = max(1, int(placement.tile))
    plan.draw(picture, placement, plan.whole, colour_blind, plain=True)
    if not level.colours:
        _tint_by_distance(picture, placement, side, sheet)
    _mark_tiles(picture, placement, side, sheet)
    route = [(column + 0.5, row + 0.5) for row, column in sheet.path]
    chart.draw_path(picture, placement, route, theme.WHITE if level.colours else theme.GOOD, 0.16)
    for index, place in enumerate(level.find("G")):
        ghost = cast.ghost(index, side + 4, cast.FACING_PLAYER, 0, "normal", colour_blind)
        markers.stamp(picture, ghost, placement.centre(place))
    lock_marks.draw_locks(picture, placement, level)
    for tile, draw_marker, radius in _MARKERS:
        for place in level.find(tile):
            draw_marker(picture, placement.centre(place), max(4, side * radius))
    return picture, placement


def _tint_by_distance(picture: pygame.Surface, placement: Placement, side: int, sheet: Sheet) -> None:
    farthest = max(sheet.distances.values(), default=0) or 1
    shades = [theme.mix(_NEAR, _FAR, shade / _SHADES) for shade in range(_SHADES + 1)]
    for (row, column), distance in sheet.distances.items():
        picture.fill(shades[_SHADES * distance // farthest], (placement.pixel(column, row), (side, side)))


def _mark_tiles(picture: pygame.Surface, placement: Placement, side: int, sheet: Sheet) -> None:
    """Draw the crosses on tiles that are cut off, and then the pellets, the ghosts' doors and the pins."""

    def draw_on_each(places: Iterable[Position], mark: pygame.Surface) -> None:
        left, top = (side - mark.width) // 2, (side - mark.height) // 2
        corners = (placement.pixel(column, row) for row, column in places)
        picture.fblits((mark, (x + left, y + top)) for x, y in corners)

    level = sheet.level
    door = shapes.rounded_box((side, max(3, side // 3)), 1, _GHOST_DOOR, None, 1, 255)
    pin = shapes.rounded_box(
        (side, side), side // 6, theme.ACCENT, theme.ACCENT, max(1, side / 12), _PIN_ALPHA
    )
    draw_on_each(sheet.cut_off, _cut_off_mark(side, see_through=bool(level.colours)))
    draw_on_each(level.find("."), shapes.disc(max(1, side * 0.11), _PELLET))
    draw_on_each(level.find("o"), shapes.disc(side * 0.32, _PELLET))
    draw_on_each(level.find("-"), door)
    draw_on_each(sheet.pins, pin)


@lru_cache(maxsize=4)
def _cut_off_mark(side: int, see_through: bool) -> pygame.Surface:
    """Return a red cross on a dark tile. It is `see_through` where the tile's own colour must show."""
    mark = pygame.Surface((side, side), pygame.SRCALPHA)
    mark.fill((*theme.BACKGROUND, 190) if see_through else _CUT_OFF)
    near = side * 0.3
    far = side * 0.7 - 1
    thickness = max(1, side // 12)
    pygame.draw.line(mark, theme.BAD, (near, near), (far, far), thickness)
    pygame.draw.line(mark, theme.BAD, (near, far), (far, near), thickness)
    return mark
