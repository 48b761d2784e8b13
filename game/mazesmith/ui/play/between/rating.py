"""The stars, asked for after a level. One key answers."""

from collections.abc import Callable

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import HINTS, pane
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.menus.sharing import CodeButton
from mazesmith.ui.play.between.verdict import DEAF_TICKS, StarRow, draw_outcome, draw_played
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_MIDDLE = 912
_STARS = StarRow((_MIDDLE, 446), 64)
_SKIP = pygame.FRect(_MIDDLE - 70, 556, 140, 42)


class RatingScene(Scene):
    """Asks for stars. It pops itself, and then gives `on_done` the stars, or None for a skip.

    `note` goes under the level, unless `draw_medals` is given to fill that place.
    """

    stack = (
        pane(624, 80, 1200, 634),
        pane(80, 76, 620, 634),
        HINTS,
    )

    def __init__(
        self,
        app: App,
        result: Result,
        on_done: Callable[[int | None], object],
        note: str = "",
        draw_medals: Callable[[Canvas], None] | None = None,
    ) -> None:
        super().__init__(app)
        self.result = result
        self._on_done = on_done
        self._note = note
        self._draw_medals = draw_medals
        self._code_button = CodeButton(app, (522, 596))
        self.stars = 0
        self._age = 0

    def tick(self) -> None:
        self._age += 1

    def handle(self, event: InputEvent) -> None:
        if self._code_button.handle(event, self.result.level):
            return
        if event.digit is not None and event.digit <= 5:
            self._answer(event.digit)
        elif goes_back(event):
            self._answer(0)
        elif event.does("confirm"):
            self._answer(self.stars)
        elif event.kind in ("point", "click"):
            self.stars = _STARS.stars_at(event.position)
            if event.kind == "click" and (self.stars or _SKIP.collidepoint(event.position)):
                self._answer(self.stars)
        elif (
            (step := event.does("right") - event.does("left")) and not event.repeat and self._age > DEAF_TICKS
        ):
            self.stars = min(max(self.stars + step, 0), 5)
            self.app.sound.play("move")

    def _answer(self, stars: int) -> None:
        self.app.pop()
        self.app.sound.play("star" if stars else "back")
        self._on_done(stars or None)

    def draw(self, canvas: Canvas) -> None:
        result = self.result
        controls = self.app.controls
        canvas.backdrop()
        palette = theme.palette(result.game.setup.number, self.app.settings.colour_blind)
        canvas.panel((90, 84, 520, 540), palette.floor, radius=20)
        draw_played(canvas, result, (110, 98, 480, 420 if self._note or self._draw_medals else 472), palette)
        if self._draw_medals:
            self._draw_medals(canvas)
        else:
            canvas.paragraph(self._note, (110, 518, 480, 60), 16, theme.MUTED)
        self._code_button.draw(canvas, result.level)
        draw_outcome(canvas, result, (_MIDDLE, 130))
        canvas.panel((634, 326, 556, 298), radius=20)
        canvas.text("How was this maze?", (_MIDDLE, 372), 28, align="centre", bold=True)
        _STARS.draw(canvas, self.stars, not controls.using_pad)
        canvas.panel(_SKIP, None, theme.EDGE if self.stars else theme.ACCENT, 12)
        canvas.text("Skip", _SKIP.center, 20, theme.MUTED if self.stars else theme.ACCENT, "centre")
        choosing = ("←→", "Stars") if controls.using_pad else ("1–5", "Rate")
        canvas.hints([choosing, (controls.label("confirm"), "Rate" if self.stars else "Skip")])
