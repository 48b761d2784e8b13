"""A dialog for typing a line of text, with an on-screen keyboard for the mouse and gamepads."""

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
_KEYBOARD = pygame.FRect(340, 300, 600, 260)
_KEY_FILL = (30, 34, 70)
_FIELD = pygame.FRect(343, 218, 594, 60)
_FIELD_TEXT = 26
_MOST_SHOWN = 80


class TextEntry(Scene):
    """A dialog that asks for up to `limit` characters.

    It closes itself, and then gives the text to `on_done` unless it was cancelled. With `selected`, the first
    key typed replaces `initial`.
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
        self._row, self._column = len(_ROWS) - 1, _ROWS[-1].index("Done")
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
            self._handle_mouse(event)
        elif event.kind == "press" and event.source.startswith("key:"):
            self._handle_keyboard(event)
        elif event.kind == "press":
            self._handle_pad(event)

    def _handle_mouse(self, event: InputEvent) -> None:
        for row, keys in enumerate(_ROWS):
            for column, key in enumerate(keys):
                if _key_box(row, column).collidepoint(event.position):
                    self._row, self._column = row, column
                    if event.button == pygame.BUTTON_LEFT:
                        self._press(key)

    def _handle_pad(self, event: InputEvent) -> None:
        if event.does("confirm"):
            self._press(_ROWS[self._row][self._column])
        elif event.does("back"):
            self._press("Erase" if self.text else "Cancel")
        elif event.does("pause"):
            self._press("Done")
        else:
            self._move(event.does("right") - event.does("left"), event.does("down") - event.does("up"))

    def _move(self, across: int, down: int) -> None:
        """Move over the on-screen keys, wrapping round, and keeping in line where rows differ in length."""
        row = (self._row + down) % len(_ROWS)
        column = self._column * len(_ROWS[row]) // len(_ROWS[self._row])
        self._row = row
        self._column = (column + across) % len(_ROWS[row])

    def _handle_keyboard(self, event: InputEvent) -> None:
        """Act on the editing keys. Characters arrive separately, as text events."""
        if event.source == "key:BACKSPACE":
            self._press("Erase")
        elif event.repeat:
            return
        elif event.source in ("key:RETURN", "key:KP_ENTER"):
            self._press("Done")
        elif event.source == "key:ESCAPE":
            self._press("Cancel")

    def _press(self, key: str) -> None:
        """Do what the on-screen key with this name does."""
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
            self._add(" " if key == "Space" else self._label_of(key))
            self._capitals = False

    def _add(self, typed: str) -> None:
        kept = "" if self._selected else self.text
        self._selected = False
        without_controls = "".join(character for character in typed if character >= " ")
        self.text = (kept + without_controls).lstrip()[: self._limit]

    def _label_of(self, key: str) -> str:
        return key.upper() if self._capitals and len(key) == 1 else key

    def draw(self, canvas: Canvas) -> None:
        canvas.dim()
        canvas.panel((310, 130, 660, 492), radius=20)
        canvas.text(self.prompt, (WIDTH / 2, 176), 28, theme.ACCENT, "centre", bold=True, width=600)
        self._draw_field(canvas)
        self._draw_keyboard(canvas)
        if self.app.controls.using_pad:
            canvas.hints([("A", "Type"), ("B", "Erase"), (self.app.controls.label("pause"), "Done")], 590)
        else:
            canvas.hints([("Enter", "Done"), ("Esc", "Cancel")], 590)

    def _draw_field(self, canvas: Canvas) -> None:
        """Draw as much of the text's end as fits, with its selection and a blinking caret."""
        canvas.panel(_FIELD, theme.BACKGROUND, theme.COOL, 10)
        shown = self.text[-_MOST_SHOWN:]
        while canvas.text_width(shown, _FIELD_TEXT) > _FIELD.width - 44:
            shown = shown[1:]
        if self._selected:
            selection = (_FIELD.left + 14, _FIELD.top + 10, canvas.text_width(shown, _FIELD_TEXT) + 8, 40)
            canvas.panel(selection, theme.mix(theme.BACKGROUND, theme.COOL, 0.35), None, 4)
        width = canvas.text(shown, (_FIELD.left + 18, _FIELD.centery), _FIELD_TEXT)
        caret_lit = self.app.ticks % 60 < 40 or self.app.settings.reduce_flashing
        if caret_lit:
            canvas.panel((_FIELD.left + 20 + width, _FIELD.top + 15, 2.5, 30), theme.ACCENT, None, 1)

    def _draw_keyboard(self, canvas: Canvas) -> None:
        for row, keys in enumerate(_ROWS):
            for column, key in enumerate(keys):
                box = _key_box(row, column)
                chosen = (row, column) == (self._row, self._column)
                canvas.panel(box.inflate(-6, -6), _KEY_FILL, theme.ACCENT if chosen else None, 8)
                colour = theme.ACCENT if chosen else theme.TEXT
                canvas.text(self._label_of(key), box.center, 20, colour, "centre")


def _key_box(row: int, column: int) -> pygame.FRect:
    width = _KEYBOARD.width / len(_ROWS[row])
    height = _KEYBOARD.height / len(_ROWS)
    return pygame.FRect(_KEYBOARD.left + column * width, _KEYBOARD.top + row * height, width, height)
