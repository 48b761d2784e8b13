"""The questions after a level: stars, and optionally difficulty and a comment."""

from collections.abc import Callable

import pygame

from mazesmith.ratings.play import SCALE, Play
from mazesmith.ratings.store import Store
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import middle_pane
from mazesmith.ui.menus.menu import Menu
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_ENJOYMENT = ("Not at all", "A little", "Somewhat", "A lot", "Loved it")
_DIFFICULTY = ("Very easy", "Easy", "Middling", "Hard", "Very hard")
_LONGEST_COMMENT = 500
_ANSWER_SPACING = 104
# Keys that were meant for the game must not answer.
_DEAF_TICKS = 20


def _draw_question(canvas: Canvas, widget: Widget, box: pygame.FRect, focused: bool) -> None:
    colour = theme.ACCENT if focused else theme.TEXT
    canvas.text(widget.label, (box.left + 28, box.centery - 13), 25, colour, width=390)
    canvas.text(widget.help, (box.left + 28, box.centery + 20), 17, theme.MUTED)


class _ScaleRow(Widget):
    """A question with five answers in a row.

    An `optional` one shows numbers, and its answer can be taken back. The other shows stars.
    """

    def __init__(
        self, label: str, answers: tuple[str, ...], on_change: Callable[[], None], optional: bool
    ) -> None:
        super().__init__(label, "Optional" if optional else "One to five stars")
        self.value: int | None = None
        self._answers = answers
        self._on_change = on_change
        self._optional = optional

    def choose(self, value: int | None) -> None:
        """Set the answer, or take it back with None."""
        self.value = value
        self._on_change()

    def adjust(self, step: int) -> bool:
        value = min((self.value or 0) + step, SCALE[-1])
        if value in SCALE:
            self.choose(value)
        else:
            self.choose(None if self._optional else SCALE[0])
        return True

    def click(self, app: App, x: float, box: pygame.FRect) -> None:
        for value in SCALE:
            if abs(x - self._x_of(value, box)) <= _ANSWER_SPACING / 2:
                taken_back = self._optional and value == self.value
                self.choose(None if taken_back else value)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        _draw_question(canvas, self, box, focused)
        for value, answer in zip(SCALE, self._answers, strict=True):
            x = self._x_of(value, box)
            y = box.centery - 13
            chosen = value == self.value
            if self._optional:
                canvas.disc((x, y), 21, theme.COOL if chosen else theme.EDGE)
                ink = theme.BACKGROUND if chosen else theme.TEXT
                canvas.text(str(value), (x, y), 21, ink, "centre", bold=True)
            else:
                colour = theme.ACCENT if value <= (self.value or 0) else theme.EDGE
                canvas.sprite(shapes.star(canvas.pixels(54), colour), (x, y))
            canvas.text(answer, (x, y + 44), 16, theme.TEXT if chosen else theme.MUTED, "centre")

    def _x_of(self, value: int, box: pygame.FRect) -> float:
        return box.right - 72 - (SCALE[-1] - value) * _ANSWER_SPACING


class _Comment(Widget):
    """A row that shows the comment, and opens a text entry to write it."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        super().__init__("Anything to add?", "Optional")
        self.text = ""
        self._on_change = on_change

    def activate(self, app: App) -> None:
        app.push(TextEntry(app, self.label, self.text, self._typed, _LONGEST_COMMENT))

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        _draw_question(canvas, self, box, focused)
        field = pygame.FRect(box.right - 528, box.centery - 28, 496, 56)
        canvas.panel(field, theme.BACKGROUND, radius=10)
        colour = theme.TEXT if self.text else theme.MUTED
        canvas.text(self.text or "Write a comment…", (field.left + 16, field.centery), 20, colour, width=464)

    def _typed(self, text: str) -> None:
        self.text = text
        self._on_change()


class _Continue(Button):
    """The Continue button, which is greyed out while `allowed` gives False."""

    def __init__(self, action: Callable[[], None], allowed: Callable[[], bool]) -> None:
        super().__init__("Continue", action)
        self._allowed = allowed

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        fill, ink = (theme.ACCENT, theme.BACKGROUND) if self._allowed() else (theme.EDGE, theme.MUTED)
        canvas.panel((box.centerx - 140, box.centery - 29, 280, 58), fill, None, 29)
        canvas.text(self.label, box.center, 25, ink, "centre", bold=True)


class Questions(Scene):
    """The screen that asks about a play, and stores each answer as it is given.

    It closes itself, and then calls `on_done`.
    """

    stack = (middle_pane(0, NARROW_HEIGHT, 1024),)

    def __init__(self, app: App, store: Store, play: Play, title: str, on_done: Callable[[], None]) -> None:
        super().__init__(app)
        self._store = store
        self._play = play
        self._title = title
        self._on_done = on_done
        self._stars = _ScaleRow("How much did you enjoy it?", _ENJOYMENT, self._save, optional=False)
        self._difficulty = _ScaleRow("How hard was it?", _DIFFICULTY, self._save, optional=True)
        self._comment = _Comment(self._save)
        self._difficulty.value = play.difficulty
        self._comment.text = play.comment
        self._continue = _Continue(self._finish, lambda: self._stars.value is not None)
        rows = [self._stars, self._difficulty, self._comment, self._continue]
        self.menu = Menu(app, rows, (150, 150, 980, 480), 120)
        self._opened_at = app.ticks

    def handle(self, event: InputEvent) -> None:
        if event.repeat or self.app.ticks - self._opened_at < _DEAF_TICKS:
            return
        focused = self.menu.focused
        if isinstance(focused, _ScaleRow) and event.digit in SCALE:
            self.app.sound.play("star")
            focused.choose(event.digit)
            self._focus(self._difficulty if focused is self._stars else self._continue)
        elif isinstance(focused, _ScaleRow) and event.does("confirm"):
            if focused is self._stars and focused.value:
                self._focus(self._difficulty)
            else:
                self._finish()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        canvas.heading("What did you think?", self._title)
        canvas.panel(self.menu.box.inflate(28, 24))
        self.menu.draw(canvas)
        controls = self.app.controls
        confirm = "Write" if self.menu.focused is self._comment else "Continue"
        answer = "←→" if controls.using_pad else "1-5"
        canvas.hints([(answer, "Answer"), ("↑↓", "Choose"), (controls.label("confirm"), confirm)])

    def _focus(self, row: Widget) -> None:
        self.menu.index = self.menu.items.index(row)

    def _save(self) -> None:
        self._store.rate(self._play.id, self._stars.value, self._difficulty.value, self._comment.text)

    def _finish(self) -> None:
        if self._stars.value is None:
            self._focus(self._stars)
            self.app.sound.play("refuse")
            self.app.toast("Give it one to five stars first.")
            return
        # If an earlier save failed, this either mends that or raises and keeps the answers on the screen.
        self._save()
        self.app.pop()
        self._on_done()
