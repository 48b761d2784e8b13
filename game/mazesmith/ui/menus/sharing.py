"""Copying a level's code, and the button that does so beside its picture."""

import threading
from functools import lru_cache, partial

import pygame

from mazesmith.formats.codes import code
from mazesmith.level.level import Level
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

_LONGEST_SHOWN = 46


@lru_cache(maxsize=4)
def expect_copy(level: Level) -> None:
    """Get ready while the player looks, so that the code is on the clipboard before they can paste it."""
    threading.Thread(target=code.prepare, args=(level,), daemon=True).start()


def copy_code(app: App, level: Level) -> None:
    def put(text: str) -> None:
        clipboard.copy(text)
        shown = text if len(text) <= _LONGEST_SHOWN else f"a code of {len(text):,} characters"
        app.toast(f"Copied {shown}\nA friend can paste it at the title screen.")

    app.background.do(partial(code.encode, level), put)


def asks_to_copy(event: InputEvent) -> bool:
    """Its key may have been bound to a direction, which menus need more."""
    return event.does("copy") and not event.actions & {"up", "down", "left", "right"}


class CodeButton:
    """It is outside the menu's focus: a key, a button of the pad or a click works it."""

    def __init__(self, app: App, centre: Point) -> None:
        self._app = app
        self.box = pygame.FRect(0, 0, 156, 36)
        self.box.center = centre

    def handle(self, event: InputEvent, level: Level | None) -> bool:
        """Gives whether the event was for this."""
        clicked = event.kind == "click" and event.button == 1 and self.box.collidepoint(event.position)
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
        taken = canvas.key_cap(controls.label("copy"), (box.left + 7, box.centery), 13) + 10
        at = (box.centerx + taken / 2 - 2, box.centery)
        colour = theme.ACCENT if pointed_at else theme.MUTED
        canvas.text("Copy code", at, 17, colour, "centre", width=box.width - taken - 14)
