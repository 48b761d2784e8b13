"""Draws a family tree of mazes, from the oldest on the left."""

from collections.abc import Sequence

import pygame

from mazesmith.ratings.history import LIKED
from mazesmith.supply.learning.family_tree import Relative
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.maps import preview

GENERATIONS = 5
BREADTH = 3

_CURVE_STEPS = 16
_UNDER = 26


def draw_tree(
    canvas: Canvas, tree: Sequence[Sequence[Relative]], latest: str, box: pygame.FRect, colour_blind: bool
) -> None:
    across, down = box.width / len(tree), box.height / max(map(len, tree))
    side = min(across - 44, down - _UNDER - 8, 190)
    places = {}
    for column, generation in enumerate(tree):
        for row, relative in enumerate(generation):
            place = places[relative.level.id] = pygame.FRect(0, 0, side, side)
            place.centerx = box.left + (column + 0.5) * across
            place.centery = box.centery + (row - (len(generation) - 1) / 2) * down - _UNDER / 2
    everyone = [relative for generation in tree for relative in generation]
    for relative in everyone:
        for parent in places.keys() & relative.parents:
            curve = _curve(places[parent].midright, places[relative.level.id].midleft)
            canvas.lines(curve, theme.mix(theme.PANEL, theme.ACCENT, 0.7), 2)
    for level, stars, _ in everyone:
        place = places[level.id]
        liked = (stars or 0) >= LIKED
        palette = theme.palette(6 if liked else 1, colour_blind)
        canvas.panel(place, palette.floor, theme.COOL if level.id == latest else theme.EDGE, 8)
        preview.draw_level(canvas, level, place.inflate(-8, -8), palette)
        if stars:
            canvas.stars((place.centerx, place.bottom + 13), stars, 15)
        else:
            canvas.text("not rated", (place.centerx, place.bottom + 13), 14, theme.MUTED, "centre")


def _curve(start: Point, end: Point) -> list[Point]:
    shares = (step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
    return [
        (start[0] + (end[0] - start[0]) * t, start[1] + (end[1] - start[1]) * t * t * (3 - 2 * t))
        for t in shares
    ]
