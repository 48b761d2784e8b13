"""Drawing a family tree of mazes, with the oldest on the left."""

from collections.abc import Sequence

import pygame

from mazesmith.ratings.history import LIKED
from mazesmith.supply.learning.family_tree import Relative
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.maps import preview

# The most columns of mazes, and the most mazes in a column, that there is room for.
GENERATIONS = 5
BREADTH = 3

_CURVE_STEPS = 16
_CAPTION_HEIGHT = 26
_BLUE_PALETTE = 1
_GOLD_PALETTE = 6


def draw_tree(
    canvas: Canvas, tree: Sequence[Sequence[Relative]], latest: str, box: pygame.FRect, colour_blind: bool
) -> None:
    """Draw a column for each generation, and join each maze to its parents.

    The maze whose id is `latest` has a bright edge.
    """
    places = _lay_out(tree, box)
    everyone = [relative for generation in tree for relative in generation]
    for relative in everyone:
        for parent in places.keys() & relative.parents:
            curve = _curve(places[parent].midright, places[relative.level.id].midleft)
            canvas.lines(curve, theme.mix(theme.PANEL, theme.ACCENT, 0.7), 2)
    for level, stars, _ in everyone:
        place = places[level.id]
        liked = (stars or 0) >= LIKED
        palette = theme.palette(_GOLD_PALETTE if liked else _BLUE_PALETTE, colour_blind)
        canvas.panel(place, palette.floor, theme.COOL if level.id == latest else theme.EDGE, 8)
        preview.draw_level(canvas, level, place.inflate(-8, -8), palette)
        caption = (place.centerx, place.bottom + _CAPTION_HEIGHT / 2)
        if stars:
            canvas.stars(caption, stars, 15)
        else:
            canvas.text("not rated", caption, 14, theme.MUTED, "centre")


def _lay_out(tree: Sequence[Sequence[Relative]], box: pygame.FRect) -> dict[str, pygame.FRect]:
    """Return a square for each maze, by its id, with each column centred vertically."""
    column_width = box.width / len(tree)
    row_height = box.height / max(map(len, tree))
    side = min(column_width - 44, row_height - _CAPTION_HEIGHT - 8, 190)
    places = {}
    for column, generation in enumerate(tree):
        middle_row = (len(generation) - 1) / 2
        for row, relative in enumerate(generation):
            place = pygame.FRect(0, 0, side, side)
            place.centerx = box.left + (column + 0.5) * column_width
            place.centery = box.centery + (row - middle_row) * row_height - _CAPTION_HEIGHT / 2
            places[relative.level.id] = place
    return places


def _curve(start: Point, end: Point) -> list[Point]:
    """Return an S-shaped curve, along which x moves evenly with t, and y by the smoothstep t^2 * (3 - 2t)."""
    x, y = start
    width, height = end[0] - x, end[1] - y
    shares = (step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
    return [(x + width * t, y + height * t * t * (3 - 2 * t)) for t in shares]
