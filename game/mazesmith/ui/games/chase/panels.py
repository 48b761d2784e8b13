"""The division of the window between the maze and the scoreboard."""

import pygame

from mazesmith.level.level import Level
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps.camera import MOST_ROWS

SIDE_WIDTH = 290
BAR_HEIGHT = 60
_MARGIN = 8


def has_side_panels(canvas: Canvas, level: Level) -> bool:
    """Return whether the maze leaves room for the scoreboard beside it. If not, that is a bar above it."""
    bounds = canvas.bounds
    tile_under_bar = (bounds.height - BAR_HEIGHT - 2 * _MARGIN) / level.height
    return tile_under_bar * level.width <= bounds.width - 2 * SIDE_WIDTH and level.height <= MOST_ROWS


def maze_box(canvas: Canvas, level: Level) -> pygame.FRect:
    """Return the part of the page that the maze may fill."""
    box = canvas.bounds.inflate(-2 * _MARGIN, -2 * _MARGIN)
    if has_side_panels(canvas, level):
        return box.inflate(2 * (_MARGIN - SIDE_WIDTH), 0)
    return pygame.FRect(box.left, box.top + BAR_HEIGHT, box.width, box.height - BAR_HEIGHT)
