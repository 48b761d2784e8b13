"""The gauges that the Forge's side cards and its top bar share."""

from mazesmith.rules.forge.game import CHAIN_TICKS, LAST_SECONDS, MOST_MULTIPLIER, TOP_PACE, Forge
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.forge import heat_style
from mazesmith.wording import format_whole_seconds

_CHAIN_IN_DANGER = 0.4


def time_left(game: Forge) -> tuple[str, theme.Colour]:
    """Return the clock's text and its colour."""
    seconds = game.seconds_left
    return format_whole_seconds(seconds), theme.BAD if seconds <= LAST_SECONDS else theme.TEXT


def multiplier_colour(multiplier: int) -> theme.Colour:
    """Return the colour of the chain's multiplier, which nears the accent colour as it grows."""
    if multiplier == 1:
        return theme.MUTED
    return theme.mix(theme.GOOD, theme.ACCENT, multiplier / MOST_MULTIPLIER)


def draw_chain_time(canvas: Canvas, game: Forge, box: Box) -> None:
    """Draw a bar of the time left before the chain slips."""
    share = game.chain_ticks / CHAIN_TICKS
    canvas.bar(box, share, theme.BAD if share < _CHAIN_IN_DANGER else theme.GOOD)


def draw_pace(canvas: Canvas, pace: int, box: Box) -> None:
    """Draw a row of notches, with as many lit as the pace."""
    x, y, width, height = box
    step = width / TOP_PACE
    for notch in range(TOP_PACE):
        lit = theme.mix(heat_style.FLAME, heat_style.EMBER, notch / TOP_PACE)
        colour = lit if notch < pace else theme.EDGE
        canvas.panel((x + (notch + 0.1) * step, y, 0.8 * step, height), colour, edge=None, radius=3)
