"""Typing a line of text, on the keyboard or on keys shown for the mouse and gamepads."""

from collections.abc import Callable

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_ROWS = (
    *map(tuple, ("1234567890", "abcdefghij", "klmnopqrst", "uvwxyz-.,'")),
    ("Shift", "Space", "Erase", "Cancel", "Done"),
)
_KEYS = pygame.FRect(340, 300, 600, 260)
_FIELD = pygame.FRect(343, 218, 594, 60)


class TextEntry(Scene):
    """Closes itself, then gives the text to `on_done` unless it was cancelled.

    With `selected`, the first key typed replaces `initial`.
    """

    overlay = True

    def __init__(
        self,
        app: App,
        prompt: str,
        initial: str,
        on_done: Callable[[str], object],
        limit: int = 24,
        selected: bool = False,
    ) -> None:
        super().__init__(app)
        self.prompt = prompt
        self.text = initial
        self._on_done = on_done
        self._limit = limit
        self._row, self._column = len(_ROWS) - 1, 4
        self._capitals = selected or not initial
        self._selected = selected

    def enter(self) -> None:
        pygame.key.start_text_input()

    def close(self) -> None:
        pygame.key.stop_text_input()

    def handle(self, event: InputEvent) -> None:
        if event.kind == "text":
            self._add(event.text)
        elif event.kind == "paste":
            self._add(clipboard.paste())
        elif event.kind in ("point", "click"):
            for row, keys in enumerate(_ROWS):
                for column in range(len(keys)):
                    if _key_box(row, column).collidepoint(event.position):
                        self._row, self._column = row, column
                        if event.button == 1:
                            self._strike(keys[column])
        elif event.kind == "press" and event.source.startswith("key:"):
            self._handle_key(event)
        elif event.does("confirm"):
            self._strike(_ROWS[self._row][self._column])
        elif event.does("back"):
            self._strike("Erase" if self.text else "Cancel")
        elif event.does("pause"):
            self._strike("Done")
        elif event.kind == "press":
            row = (self._row + event.does("down") - event.does("up")) % len(_ROWS)
            column = self._column * len(_ROWS[row]) // len(_ROWS[self._row])
            self._row, self._column = (
                row,
                (column + event.does("right") - event.does("left")) % len(_ROWS[row]),
            )

    def _handle_key(self, event: InputEvent) -> None:
        if event.source == "key:BACKSPACE":
            self._strike("Erase")
        elif event.repeat:
            return
        elif event.source in ("key:RETURN", "key:KP_ENTER"):
            self._strike("Done")
        elif event.source == "key:ESCAPE":
            self._strike("Cancel")

    def _strike(self, key: str) -> None:
        if key in ("Done", "Cancel"):
            self.app.pop()
            if key == "Done":
                self._on_done(self.text.strip())
        elif key == "Erase":
            self.text = "" if self._selected else self.text[:-1]
            self._selected = False
        elif key == "Shift":
            self._capitals = not self._capitals
        else:
            self._add(" " if key == "Space" else self._face(key))
            self._capitals = False

    def _add(self, typed: str) -> None:
        kept = "" if self._selected else self.text
        self._selected = False
        self.text = (kept + "".join(each for each in typed if each >= " ")).lstrip()[: self._limit]

    def _face(self, key: str) -> str:
        return key.upper() if self._capitals and len(key) == 1 else key

    def draw(self, canvas: Canvas) -> None:
        canvas.dim()
        canvas.panel((310, 130, 660, 492), radius=20)
        canvas.text(self.prompt, (WIDTH / 2, 176), 28, theme.ACCENT, "centre", bold=True, width=600)
        canvas.panel(_FIELD, theme.BACKGROUND, theme.COOL, 10)
        shown = self.text[-80:]
        while canvas.text_width(shown, 26) > _FIELD.width - 44:
            shown = shown[1:]
        if self._selected:
            mark = (_FIELD.left + 14, _FIELD.top + 10, canvas.text_width(shown, 26) + 8, 40)
            canvas.panel(mark, theme.mix(theme.BACKGROUND, theme.COOL, 0.35), None, 4)
        end = _FIELD.left + 20 + canvas.text(shown, (_FIELD.left + 18, _FIELD.centery), 26)
        if self.app.ticks % 60 < 40 or self.app.settings.reduce_flashing:
            canvas.panel((end, _FIELD.top + 15, 2.5, 30), theme.ACCENT, None, 1)
        for row, keys in enumerate(_ROWS):
            for column, key in enumerate(keys):
                box = _key_box(row, column)
                chosen = (row, column) == (self._row, self._column)
                canvas.panel(box.inflate(-6, -6), (30, 34, 70), theme.ACCENT if chosen else None, 8)
                canvas.text(self._face(key), box.center, 20, theme.ACCENT if chosen else theme.TEXT, "centre")
        if self.app.controls.using_pad:
            canvas.hints([("A", "Type"), ("B", "Erase"), (self.app.controls.label("pause"), "Done")], 590)
        else:
            canvas.hints([("Enter", "Done"), ("Esc", "Cancel")], 590)


def _key_box(row: int, column: int) -> pygame.FRect:
    width, height = _KEYS.width / len(_ROWS[row]), _KEYS.height / len(_ROWS)
    return pygame.FRect(_KEYS.left + column * width, _KEYS.top + row * height, width, height)
