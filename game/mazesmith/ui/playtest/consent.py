"""The organiser's consent text, a page at a time, with "I agree" after the last."""

from collections.abc import Callable

import pygame

from mazesmith.formats.study import Terms
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas, Paragraph
from mazesmith.ui.menus.menu import Menu, closing, goes_back
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_TEXT = pygame.FRect(290, 150, 700, 340)


class Consent(Scene):
    """It closes itself, and calls `on_agree` only if they do."""

    def __init__(self, app: App, terms: Terms, on_agree: Callable[[], None]) -> None:
        super().__init__(app)
        self._terms = terms
        self._page = 0
        self._agree = closing(app, Button("I agree", on_agree))
        self._decline = Button("I do not agree", app.pop)
        self._next = Button("Read on", lambda: self._turn(1))
        self._pages: list[Paragraph] = []
        self._laid_out_for: object = None
        self.menu = Menu(app, [], (450, 548, 380, 104), 52)
        self._lay_out(app.page(self.stack).canvas)

    def handle(self, event: InputEvent) -> None:
        step = -event.amount if event.kind == "wheel" else event.does("right") - event.does("left")
        if goes_back(event):
            self.app.pop()
        elif step:
            self._turn(1 if step > 0 else -1)
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        self._lay_out(canvas)
        canvas.backdrop()
        canvas.heading("Before you play", self._terms.title)
        canvas.panel(_TEXT.inflate(56, 28))
        canvas.write(self._pages[self._page], _TEXT.topleft)
        hints = [("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")]
        if len(self._pages) > 1:
            canvas.text(
                f"Page {self._page + 1} of {len(self._pages)}", (WIDTH / 2, 526), 17, theme.MUTED, "centre"
            )
            hints.append(("←→", "Page"))
        self.menu.draw(canvas)
        canvas.hints(hints)

    def _turn(self, step: int) -> None:
        self._page = min(max(self._page + step, 0), len(self._pages) - 1)
        last = self._page == len(self._pages) - 1
        if (self._agree in self.menu.items) != last or not self.menu.items:
            # "I agree" is not where "Read on" was, so that one press too many cannot give consent.
            self.menu.items = [self._decline, self._agree] if last else [self._next, self._decline]
            self.menu.index = 0

    def _lay_out(self, canvas: Canvas) -> None:
        if self._laid_out_for != (canvas.scale, canvas.growth):
            self._laid_out_for = canvas.scale, canvas.growth
            whole = canvas.wrapped(self._terms.consent.expandtabs(4), _TEXT.width, 21)
            fit = int(_TEXT.height / whole.height * len(whole.lines))
            self._pages = [
                whole._replace(lines=whole.lines[at : at + fit]) for at in range(0, len(whole.lines), fit)
            ]
            self._turn(0)
