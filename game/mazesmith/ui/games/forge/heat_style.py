"""How each heat is shown: its name, its palette and its bars."""

from functools import lru_cache

from mazesmith.rules.forge.game import Forging
from mazesmith.rules.forge.halves import HEATS, Side
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Box, Canvas, Point
from mazesmith.ui.draw.theme import Palette
from mazesmith.ui.maps import preview

NAMES = dict(zip(HEATS, ("Cool", "Mild", "Warm", "Hot", "Blazing"), strict=True))
FLOOR = (8, 7, 20)
PELLET = (255, 240, 205)
EMBER = (255, 96, 24)
FLAME = (255, 208, 96)

# For each heat, the colours of a wall's outline and of its fill.
_WALLS = (
    ((88, 150, 255), (16, 34, 92)),
    ((64, 226, 208), (12, 54, 70)),
    ((244, 214, 104), (62, 50, 40)),
    ((255, 146, 70), (78, 34, 30)),
    ((255, 84, 124), (80, 14, 44)),
)
# These are dim, to leave the bright colours to the cast. They go from blue to sand, which all can tell apart.
_COLOUR_BLIND_WALLS = (
    ((104, 136, 220), (20, 30, 80)),
    ((140, 170, 216), (28, 40, 70)),
    ((184, 188, 196), (42, 44, 54)),
    ((208, 190, 150), (56, 48, 38)),
    ((228, 196, 116), (68, 52, 24)),
)


@lru_cache
def palette(heat: int, colour_blind: bool = False) -> Palette:
    """Return the colours of a half of this heat."""
    line, fill = (_COLOUR_BLIND_WALLS if colour_blind else _WALLS)[heat - HEATS[0]]
    return Palette(line, fill, FLOOR, theme.WHITE if colour_blind else PELLET)


def draw_pips(canvas: Canvas, centre: Point, heat: int, colour_blind: bool, step: float = 15) -> None:
    """Draw a row of rising bars with as many lit as the heat, so that it can be read without colour."""
    x, y = centre
    for each in HEATS:
        height = step * (0.3 + 0.22 * each)
        colour = palette(heat, colour_blind).line if each <= heat else theme.EDGE
        left = x + (each - HEATS[len(HEATS) // 2] - 0.35) * step
        box = (left, y + 0.7 * step - height, 0.7 * step, height)
        canvas.panel(box, colour, edge=None, radius=2)


def draw_maze(canvas: Canvas, maze: Forging, box: Box, colour_blind: bool) -> None:
    """Draw a picture of a maze, with each half in the palette of its heat."""
    room = canvas.rect(box)
    clip = canvas.surface.get_clip()
    for side in Side:
        left = room.centerx if side is Side.RIGHT else room.left
        canvas.surface.set_clip((left, room.top, room.width / 2 + 1, room.height))
        preview.draw_level(canvas, maze.level, box, palette(maze.heats[side], colour_blind))
    canvas.surface.set_clip(clip)
