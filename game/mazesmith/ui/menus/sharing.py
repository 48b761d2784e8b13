"""Copying a level's code, and the button that does so beside its picture."""

from functools import lru_cache, partial

import pygame

from mazesmith.formats.codes import code
from mazesmith.level.level import Level
from mazesmith.processes.threads import in_thread, log_failure
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

_LONGEST_SHOWN = 46


@lru_cache(maxsize=4)
def expect_copy(level: Level) -> None:
    """Start the slow part of encoding a level that the player may copy.

    Its code then reaches the clipboard before they can paste it. The cache lets every frame call this.
    """
    in_thread(partial(code.prepare, level)).add_done_callback(log_failure)


def copy_code(app: App, level: Level) -> None:
    """Encode a level in the background, put its code on the clipboard and tell the player."""

    def put(text: str) -> None:
        clipboard.copy(text)
        shown = text if len(text) <= _LONGEST_SHOWN else f"a code of {len(text):,} characters"
        app.toast(f"Copied {shown}\nA friend can paste it at the title screen.")

    app.background.do(partial(code.encode, level), put)


def asks_to_copy(event: InputEvent) -> bool:
    """Return whether an event is the copy key, unless that is also a direction, which menus need more."""
    return event.does("copy") and not event.actions & {"up", "down", "left", "right"}


class CodeButton:
    """The "Copy code" button. It never has a menu's focus: a key, a pad's button or a click works it."""

    def __init__(self, app: App, centre: Point) -> None:
        self._app = app
        self.box = pygame.FRect(0, 0, 156, 36)
        self.box.center = centre

    def handle(self, event: InputEvent, level: Level | None) -> bool:
        """Copy the level's code if the event asks for that, and return whether it did."""
        clicked = event.kind == "click" and event.button == pygame.BUTTON_LEFT
        clicked = clicked and self.box.collidepoint(event.position)
        if level is None or not (clicked or asks_to_copy(event)):
            return False
        self._app.sound.play("select")
        copy_code(self._app, level)
        return True

    def draw(self, canvas: Canvas, level: Level) -> None:
        expect_copy(level)
        controls = self._app.controls
        box = self.box
        pointed_at = box.collidepoint(controls.pointer)
        canvas.panel(box, edge=theme.ACCENT if pointed_at else theme.EDGE, radius=10)
        key_width = canvas.key_cap(controls.label("copy"), (box.left + 7, box.centery), 13) + 10
        at = (box.centerx + key_width / 2 - 2, box.centery)
        colour = theme.ACCENT if pointed_at else theme.MUTED
        canvas.text("Copy code", at, 17, colour, "centre", width=box.width - key_width - 14)
