"""The questions after a level: stars, and optionally difficulty and a comment."""

from collections.abc import Callable

import pygame

from mazesmith.ratings.play import SCALE, Play
from mazesmith.ratings.store import Store
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, Canvas
from mazesmith.ui.draw.page import middle
from mazesmith.ui.menus.menu import Menu
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_ENJOYMENT = ("Not at all", "A little", "Somewhat", "A lot", "Loved it")
_DIFFICULTY = ("Very easy", "Easy", "Middling", "Hard", "Very hard")
_LONGEST_COMMENT = 500
_SPACING = 104
# Keys that were meant for the game must not answer.
_DEAF_TICKS = 20


def _draw_question(canvas: Canvas, widget: Widget, box: pygame.FRect, focused: bool) -> None:
    colour = theme.ACCENT if focused else theme.TEXT
    canvas.text(widget.label, (box.left + 28, box.centery - 13), 25, colour, width=390)
    canvas.text(widget.help, (box.left + 28, box.centery + 20), 17, theme.MUTED)


class _ScaleRow(Widget):
    """Five answers in a row. One that is `optional` can be taken back."""

    def __init__(
        self, label: str, answers: tuple[str, ...], changed: Callable[[], None], optional: bool
    ) -> None:
        super().__init__(label, "Optional" if optional else "One to five stars")
        self.value: int | None = None
        self._answers = answers
        self._changed = changed
        self._optional = optional

    def choose(self, value: int | None) -> None:
        self.value = value
        self._changed()

    def adjust(self, step: int) -> bool:
        value = min((self.value or 0) + step, SCALE[-1])
        self.choose(value if value in SCALE else None if self._optional else SCALE[0])
        return True

    def click(self, app: App, x: float, box: pygame.FRect) -> None:
        for value in SCALE:
            if abs(x - self._place(value, box)) <= _SPACING / 2:
                self.choose(None if self._optional and value == self.value else value)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        _draw_question(canvas, self, box, focused)
        for value, answer in zip(SCALE, self._answers, strict=True):
            x = self._place(value, box)
            y = box.centery - 13
            chosen = value == self.value
            if self._optional:
                canvas.disc((x, y), 21, theme.COOL if chosen else theme.EDGE)
                canvas.text(
                    str(value), (x, y), 21, theme.BACKGROUND if chosen else theme.TEXT, "centre", bold=True
                )
            else:
                colour = theme.ACCENT if value <= (self.value or 0) else theme.EDGE
                canvas.sprite(shapes.star(canvas.pixels(54), colour), (x, y))
            canvas.text(answer, (x, y + 44), 16, theme.TEXT if chosen else theme.MUTED, "centre")

    def _place(self, value: int, box: pygame.FRect) -> float:
        return box.right - 72 - (SCALE[-1] - value) * _SPACING


class _Comment(Widget):
    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__("Anything to add?", "Optional")
        self.text = ""
        self._changed = changed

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
        self._changed()


class _Continue(Button):
    def __init__(self, action: Callable[[], None], allowed: Callable[[], bool]) -> None:
        super().__init__("Continue", action)
        self._allowed = allowed

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        fill, ink = (theme.ACCENT, theme.BACKGROUND) if self._allowed() else (theme.EDGE, theme.MUTED)
        canvas.panel((box.centerx - 140, box.centery - 29, 280, 58), fill, None, 29)
        canvas.text(self.label, box.center, 25, ink, "centre", bold=True)


class Questions(Scene):
    """Every answer is stored as it is given. It closes itself, then calls `on_done`."""

    stack = (middle(0, NARROW_HEIGHT, 1024),)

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
        done = _Continue(self._finish, lambda: self._stars.value is not None)
        self.menu = Menu(app, [self._stars, self._difficulty, self._comment, done], (150, 150, 980, 480), 120)
        self._opened = app.ticks

    def handle(self, event: InputEvent) -> None:
        if event.repeat or self.app.ticks - self._opened < _DEAF_TICKS:
            return
        focused = self.menu.focused
        if isinstance(focused, _ScaleRow) and event.digit in SCALE:
            self.app.sound.play("star")
            focused.choose(event.digit)
            self.menu.index = 1 if focused is self._stars else len(self.menu.items) - 1
        elif isinstance(focused, _ScaleRow) and event.does("confirm"):
            if focused is self._stars and focused.value:
                self.menu.index += 1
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

    def _save(self) -> None:
        self._store.rate(self._play.id, self._stars.value, self._difficulty.value, self._comment.text)

    def _finish(self) -> None:
        if self._stars.value is None:
            self.menu.index = 0
            self.app.sound.play("refuse")
            self.app.toast("Give it one to five stars first.")
            return
        # If an earlier save failed, this either mends that or raises and keeps the answers on the screen.
        self._save()
        self.app.pop()
        self._on_done()
