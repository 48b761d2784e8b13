"""A strip over the game that says what there is to win, while nobody moves."""

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.view import Stage

_LOW_IN_THE_MAZE = 0.84


def draw_empty_strip(canvas: Canvas, stage: Stage, width: float) -> pygame.FRect:
    """Draw the strip's panel and return its box. It is at the foot, unless it would hide the player there."""
    _, y = stage.game.position
    chase_from_above = stage.level.mode == "chase" and not stage.first_person
    in_the_way = chase_from_above and y > _LOW_IN_THE_MAZE * stage.level.height
    top = canvas.bounds.top + 64 if in_the_way else canvas.bounds.bottom - 76
    box = pygame.FRect((WIDTH - width) / 2, top, width, 60)
    canvas.panel(box, theme.BACKGROUND, radius=18, alpha=240)
    return box
