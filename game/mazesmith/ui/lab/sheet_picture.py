"""A sheet as the lab shows it: floor tinted by distance from the start, and crossed where cut off."""

from functools import lru_cache

import pygame

from mazesmith.level.level import Level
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


def draw_level(canvas: Canvas, level: Level, colour_blind: bool, box: pygame.FRect) -> None:
    """A chase as it will look in play; a run with its solution, as that is what one judges it by."""
    if level.mode == "chase":
        preview.draw_level(canvas, level, box, theme.palette(1, colour_blind))
    else:
        area = canvas.rect(box)
        canvas.surface.blit(_solved(area.size, level, colour_blind), area)


@lru_cache(maxsize=24)
def _solved(size: tuple[int, int], level: Level, colour_blind: bool) -> pygame.Surface:
    return draw_sheet(size, Sheet(level), colour_blind)[0]


def draw_sheet(size: tuple[int, int], sheet: Sheet, colour_blind: bool) -> tuple[pygame.Surface, Placement]:
    level = sheet.level
    picture = pygame.Surface(size, pygame.SRCALPHA)
    plan = chart.Chart(level)
    placement = chart.fitted(plan.whole, picture.get_rect(), size[1] // 8)
    tile = max(1, int(placement.tile))
    plan.draw(picture, placement, plan.whole, colour_blind, plain=True)

    def cover(mark: pygame.Surface, places: list[tuple[int, int]]) -> None:
        across, down = (tile - mark.width) // 2, (tile - mark.height) // 2
        corners = (placement.pixel(x, y) for y, x in places)
        picture.fblits((mark, (x + across, y + down)) for x, y in corners)

    if not level.colours:
        farthest = max(sheet.distances.values(), default=0) or 1
        shades = [theme.mix(_NEAR, _FAR, shade / _SHADES) for shade in range(_SHADES + 1)]
        for (y, x), distance in sheet.distances.items():
            picture.fill(shades[_SHADES * distance // farthest], (placement.pixel(x, y), (tile, tile)))
    cover(_cut_off(tile, see_through=bool(level.colours)), sheet.cut_off)
    cover(shapes.disc(max(1, tile * 0.11), (255, 226, 160)), level.find("."))
    cover(shapes.disc(tile * 0.32, (255, 226, 160)), level.find("o"))
    cover(shapes.rounded_box((tile, max(3, tile // 3)), 1, (255, 150, 220), None, 1, 255), level.find("-"))
    cover(
        shapes.rounded_box((tile, tile), tile // 6, theme.ACCENT, theme.ACCENT, max(1, tile / 12), 45),
        list(sheet.pins),
    )
    route = [(x + 0.5, y + 0.5) for y, x in sheet.path]
    chart.draw_path(picture, placement, route, theme.WHITE if level.colours else theme.GOOD, 0.16)
    for index, place in enumerate(level.find("G")):
        markers.stamp(
            picture, cast.ghost(index, tile + 4, -1, 0, "normal", colour_blind), placement.centre(place)
        )
    lock_marks.draw_locks(picture, placement, level)
    for signs, draw in (("C", markers.checkpoint), ("E", markers.goal), ("P", markers.start)):
        for place in level.find(signs):
            draw(picture, placement.centre(place), max(4, tile * (0.38 if signs == "P" else 0.48)))
    return picture, placement


@lru_cache(maxsize=4)
def _cut_off(tile: int, see_through: bool) -> pygame.Surface:
    mark = pygame.Surface((tile, tile), pygame.SRCALPHA)
    mark.fill((*theme.BACKGROUND, 190) if see_through else _CUT_OFF)
    near = tile * 0.3
    far = tile * 0.7 - 1
    pygame.draw.line(mark, theme.BAD, (near, near), (far, far), max(1, tile // 12))
    pygame.draw.line(mark, theme.BAD, (near, far), (far, near), max(1, tile // 12))
    return mark
