"""The menu between levels, for the kinds of game that pause there."""

from collections.abc import Sequence

from mazesmith.level.level import Level
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.browser import Browser
from mazesmith.ui.menus.menu import closing
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.play import keeping
from mazesmith.ui.shell.app import App


class NextLevelScene(Browser):
    """Asks what comes next, beside the level just played. Any button closes it before acting."""

    def __init__(self, app: App, title: str, level: Level, buttons: Sequence[Button]) -> None:
        best = keeping.best_time(app, level)
        subtitle = f"Your best here: {best.describe().lower()}" if best else ""
        super().__init__(app, title, [closing(app, button) for button in buttons], subtitle, row=64)
        self._level = level

    def pictured(self) -> Level:
        return self._level

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        draw_parade(canvas, self.app, (self.menu.box.centerx, 520), 72)
