"""The Forge's rules in three pictures, shown before its first game and from the pause menu."""

from mazesmith.level.tiles import RIGHT
from mazesmith.rules.forge.game import CAUGHT_COST
from mazesmith.rules.forge.halves import HEATS
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.fruit import fruit
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.shell.app import App

PRIMER_HEIGHT = 236

_SPACING = 236
_STEPS = (
    "Clear the pellets from one half of the maze.",
    "Eat the fruit that appears in the other half.",
    "That half is bred anew: hotter, unless you were caught.",
)
_STAKES = (
    "You have five minutes. Pellets pay more in a hot half, and in an unbroken chain. "
    f"Being caught breaks the chain, and costs {CAUGHT_COST // TICKS_PER_SECOND} seconds."
)


def draw_primer(canvas: Canvas, app: App, top: float) -> None:
    """Draw the three steps side by side, with what is at stake below them."""
    middle = WIDTH / 2
    left = middle - _SPACING
    right = middle + _SPACING
    y = top + 46
    canvas.sprite(cast.heroine(canvas.pixels(64), RIGHT, 2), (left - 44, y))
    for index in range(4):
        canvas.disc((left + 6 + 22 * index, y), 4, heat_style.PELLET)
    canvas.sprite(shapes.glow(canvas.pixels(52), heat_style.EMBER, 0.75), (middle, y))
    canvas.sprite(fruit(1, canvas.pixels(58)), (middle, y))
    heat_style.draw_pips(canvas, (right, y), HEATS[-2], app.settings.colour_blind, step=30)
    for x, words in zip((left, middle, right), _STEPS, strict=True):
        canvas.paragraph(words, (x - 110, top + 84, 220, 80), 18)
    canvas.paragraph(_STAKES, (WIDTH / 2 - 350, top + 166, 700, 64), 18, theme.MUTED)
