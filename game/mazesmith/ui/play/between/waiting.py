"""What shows while a maze is being made."""

from mazesmith.level.tiles import RIGHT
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.shell.app import App

TICKS_BEFORE_WAITING_SHOWS = 15

_SLOW = 3 * TICKS_PER_SECOND
_SPACING = 32


def draw_waiting(canvas: Canvas, app: App, centre: Point, waited: int, breeding: bool = True) -> None:
    """Draw the heroine eating pellets, over a word on what has taken `waited` ticks so far."""
    x, y = centre
    ticks = 0 if app.settings.reduce_motion else waited
    for index in range(5):
        ahead = (index + 1) * _SPACING - 2 * ticks % _SPACING
        canvas.disc((x - 56 + ahead, y + 10), 5, theme.mix(theme.ACCENT, theme.PANEL, ahead / 180))
    canvas.sprite(cast.heroine(canvas.pixels(84), RIGHT, ticks // 2), (x - 70, y))
    canvas.text(
        "Breeding a maze" if breeding else "Checking the maze", (x, y + 82), 26, align="centre", bold=True
    )
    if breeding and waited > _SLOW:
        canvas.text(f"{waited // TICKS_PER_SECOND} s", (x, y + 118), 18, theme.COOL, "centre")
        canvas.text("A generator's first maze takes longest.", (x, y + 146), 17, theme.MUTED, "centre")
