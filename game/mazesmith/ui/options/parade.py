"""The cast in a row, as an ornament and as a sample of the palette."""

import math

from mazesmith.level.tiles import RIGHT
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.shell.app import App


def draw_parade(canvas: Canvas, app: App, centre: Point, size: float) -> None:
    """Draw the four ghosts chasing the fox to the right, each `size` wide."""
    still = app.settings.reduce_motion
    side = canvas.pixels(size)
    frame = 0 if still else app.ticks // 5
    ghosts = [
        cast.ghost(kind, side, RIGHT, frame, "normal", app.settings.colour_blind) for kind in (3, 2, 1, 0)
    ]
    for index, picture in enumerate([*ghosts, cast.heroine(side, RIGHT, frame)]):
        bob = 0 if still else size * 0.06 * math.sin(app.ticks / 10 - index)
        canvas.sprite(picture, (centre[0] + (index - 2) * size * 1.1, centre[1] + bob))
