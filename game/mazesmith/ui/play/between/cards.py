"""The card of a maze on offer. A run's shows only what can be seen from its start."""

import pygame

from mazesmith.level.level import DIFFICULTY
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.targets.difficulty.scale import run_ticks
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import preview
from mazesmith.ui.maps.glimpse import draw_glimpse

_PICTURE_HEIGHT = 250


def draw_card(
    canvas: Canvas, box: pygame.FRect, maze: Delivery, words: str, kin: bool, palette: theme.Palette
) -> None:
    """Draw a maze's card. `words` say how it differs, and `kin` is whether it is a child of the last maze."""
    level = maze.level
    picture = pygame.FRect(box.left + 12, box.top + 44, box.width - 24, _PICTURE_HEIGHT)
    if level.mode == "chase":
        preview.draw_level(canvas, level, picture, palette)
    else:
        draw_glimpse(canvas, level, picture, palette, theme.PANEL)
    if DIFFICULTY in level.origin:
        _draw_stakes(canvas, box, maze)
    canvas.text(words, (box.centerx, box.bottom - 54), 21, align="centre", bold=True, width=box.width - 24)
    colour = theme.ACCENT if kin else theme.COOL
    canvas.text(maze.descent, (box.centerx, box.bottom - 24), 17, colour, "centre", width=box.width - 24)


def _draw_stakes(canvas: Canvas, box: pygame.FRect, maze: Delivery) -> None:
    """Draw the difficulty, and what a chase pays or how long a run takes."""
    difficulty = maze.level.origin[DIFFICULTY]
    y = box.top + 24
    canvas.text("Difficulty", (box.left + 20, y), 16, theme.MUTED, width=80)
    canvas.bar(
        (box.left + 104, y - 4, 90, 8), difficulty / 100, theme.mix(theme.GOOD, theme.BAD, difficulty / 100)
    )
    canvas.text(str(difficulty), (box.left + 202, y), 16, width=34)
    if maze.level.mode == "chase":
        stakes = "" if maze.score_percent == 100 else f"×{maze.score_percent / 100:g} points"
        colour = theme.ACCENT if maze.score_percent > 100 else theme.MUTED
    else:
        seconds = 5 * round(run_ticks(difficulty) / TICKS_PER_SECOND / 5)
        stakes = f"about {seconds} s"
        colour = theme.TEXT
    canvas.text(stakes, (box.right - 20, y), 18, colour, "right", bold=True, width=124)
