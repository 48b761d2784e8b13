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

_TEXT_BOX = pygame.FRect(290, 150, 700, 340)


def _page_step(event: InputEvent) -> int:
    """Return 1 if the event asks for the next page, -1 for the previous one, and otherwise 0."""
    if event.kind == "wheel" and event.amount:
        return 1 if event.amount < 0 else -1
    return int(event.does("right")) - int(event.does("left"))


class Consent(Scene):
    """The screen that asks for consent. It closes itself, and calls `on_agree` only if they agree."""

    def __init__(self, app: App, terms: Terms, on_agree: Callable[[], None]) -> None:
        super().__init__(app)
        self._terms = terms
        self._page = 0
        self._agree = closing(app, Button("I agree", on_agree))
        self._decline = Button("I do not agree", app.pop)
        self._next = Button("Read on", lambda: self._turn_page(1))
        self._pages: list[Paragraph] = []
        self._laid_out_for: tuple[float, float] | None = None
        """The canvas's scale and text growth when the pages were last cut."""
        self.menu = Menu(app, [], (450, 548, 380, 104), 52)
        self._paginate(app.page(self.stack).canvas)

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()
        elif step := _page_step(event):
            self._turn_page(step)
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        self._paginate(canvas)
        canvas.backdrop()
        canvas.heading("Before you play", self._terms.title)
        canvas.panel(_TEXT_BOX.inflate(56, 28))
        canvas.draw_wrapped(self._pages[self._page], _TEXT_BOX.topleft)
        hints = [("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")]
        if len(self._pages) > 1:
            canvas.text(
                f"Page {self._page + 1} of {len(self._pages)}", (WIDTH / 2, 526), 17, theme.MUTED, "centre"
            )
            hints.append(("←→", "Page"))
        self.menu.draw(canvas)
        canvas.hints(hints)

    def _turn_page(self, step: int) -> None:
        """Move `step` pages on, and offer the buttons that go with the new page."""
        self._page = min(max(self._page + step, 0), len(self._pages) - 1)
        on_last_page = self._page == len(self._pages) - 1
        offers_agreement = self._agree in self.menu.items
        if offers_agreement != on_last_page or not self.menu.items:
            # "I agree" is not where "Read on" was, so that one press too many cannot give consent.
            self.menu.items = [self._decline, self._agree] if on_last_page else [self._next, self._decline]
            self.menu.index = 0

    def _paginate(self, canvas: Canvas) -> None:
        """Cut the text into pages, unless that has been done for this size of text."""
        if self._laid_out_for != (canvas.scale, canvas.growth):
            self._laid_out_for = canvas.scale, canvas.growth
            whole = canvas.wrapped(self._terms.consent.expandtabs(4), _TEXT_BOX.width, 21)
            per_page = int(_TEXT_BOX.height / whole.height * len(whole.lines))
            self._pages = [
                whole._replace(lines=whole.lines[first : first + per_page])
                for first in range(0, len(whole.lines), per_page)
            ]
            self._turn_page(0)
