"""A menu with a picture of a level beside it."""

from collections.abc import Sequence

import pygame

from mazesmith.generator.registry import title_of
from mazesmith.level.level import Level
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import HEADING, HELP_AND_HINTS, pane
from mazesmith.ui.maps import preview
from mazesmith.ui.maps.glimpse import draw_glimpse
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.sharing import CodeButton
from mazesmith.ui.menus.widgets import Widget
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

PICTURE = pygame.FRect(690, 126, 514, 474)


class Browser(MenuScene):
    """A menu beside a picture of a level, which a subclass chooses by overriding `pictured`."""

    fills_box = True
    hides_new_runs = False
    """Whether a run that the player has no best time for is shown only as a glimpse."""
    footer = 0.0
    """Room kept under the level, for a subclass to draw in."""
    stack = (
        HEADING,
        pane(66, 122, 676, 610),
        pane(680, 122, 1214, 610),
        HELP_AND_HINTS,
    )

    def __init__(
        self, app: App, title: str, items: Sequence[Widget], subtitle: str = "", row: float = 45
    ) -> None:
        super().__init__(app, title, items, subtitle, (90, 138, 560, 450), row)
        self.code_button = CodeButton(app, (PICTURE.right - 88, PICTURE.bottom - 28))

    def handle(self, event: InputEvent) -> None:
        if not self.code_button.handle(event, self.pictured()):
            super().handle(event)

    def pictured(self) -> Level | None:
        """Return the level to show now, if there is one."""
        raise NotImplementedError

    def hides(self, level: Level) -> bool:
        """Return whether to show only a glimpse of this level."""
        return self.hides_new_runs and level.mode == "run" and level.id not in self.app.record.best

    def draw_without_level(self, canvas: Canvas) -> None:
        """Draw something in the picture's place when there is no level to show."""

    def draw_message(self, canvas: Canvas, text: str, colour: theme.Colour = theme.MUTED) -> None:
        """Draw a message in the picture's place."""
        canvas.paragraph(text, PICTURE.inflate(-60, -40), 19, colour)

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        palette = theme.palette(1, self.app.settings.colour_blind)
        canvas.panel(PICTURE, palette.floor)
        if level := self.pictured():
            self._draw_pictured(canvas, level, palette)
        else:
            self.draw_without_level(canvas)

    def _draw_pictured(self, canvas: Canvas, level: Level, palette: theme.Palette) -> None:
        room = PICTURE.x + 12, PICTURE.y + 10, PICTURE.w - 24, PICTURE.h - 62 - self.footer
        if self.hides(level):
            draw_glimpse(canvas, level, room, palette, palette.floor)
            at = (PICTURE.centerx, PICTURE.top + 26)
            canvas.text("Hidden until you have run it", at, 16, theme.MUTED, "centre")
        else:
            preview.draw_level(canvas, level, room, palette)
        facts = [level.mode, title_of(level), f"{level.width}×{level.height}"]
        at = (PICTURE.left + 20, self.code_button.box.centery)
        canvas.text(" · ".join(filter(None, facts)), at, 16, theme.MUTED, width=PICTURE.w - 196)
        self.code_button.draw(canvas, level)
