"""A menu whose buttons lie in rows and columns, each with a picture."""

from collections.abc import Callable, Sequence

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.menus.menu import Menu
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

_WAYS = {"up": -1j, "down": 1j, "left": -1, "right": 1}
_LARGE = 100
_RAISED = theme.mix(theme.PANEL, theme.EDGE, 0.4)
_FADED = theme.mix(theme.EDGE, theme.MUTED, 0.35)


class TileButton(Button):
    def __init__(self, label: str, picture: str, action: Callable[[], object], help: str = "") -> None:
        super().__init__(label, action, help)
        self._picture = picture
        self.badge = False
        """Whether something is waiting behind it."""

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        ink = theme.ACCENT if focused else theme.TEXT
        if not focused:
            canvas.panel(box, radius=12)
        if self.badge:
            canvas.disc((box.right - 16, box.top + 16), 6, theme.COOL)
        if box.height >= _LARGE:
            canvas.sprite(emblem(self._picture, canvas.pixels(88), ink), (box.centerx, box.top + 56))
            canvas.text(self.label, (box.centerx, box.bottom - 32), 34, ink, "centre", bold=True)
            return
        picture = emblem(self._picture, canvas.pixels(30), theme.ACCENT if focused else theme.COOL)
        canvas.sprite(picture, (box.centerx, box.top + 28))
        canvas.text(self.label, (box.centerx, box.bottom - 22), 19, ink, "centre", width=box.width - 20)


class PlainTile(Button):
    """One that is not `usable` can still be reached, so that its help can say why."""

    def __init__(self, label: str, action: Callable[[], object], help: str = "", usable: bool = True) -> None:
        super().__init__(label, action, help)
        self.usable = usable

    def activate(self, app: App) -> None:
        if self.usable:
            super().activate(app)
        else:
            app.sound.play("refuse")

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        if not focused:
            canvas.panel(box, _RAISED if self.usable else None, radius=12)
        ink = _FADED if not self.usable else theme.ACCENT if focused else theme.TEXT
        canvas.text(self.label, box.center, 20, ink, "centre", width=box.width - 20)


class TileMenu(Menu):
    def __init__(self, app: App, items: Sequence[Button], boxes: Sequence[Box]) -> None:
        super().__init__(app, items, (0, 0, 0, len(items)), 1)
        self._boxes = [pygame.FRect(box) for box in boxes]

    def box_of(self, index: int) -> pygame.FRect:
        return self._boxes[index]

    def handle(self, event: InputEvent) -> bool:
        for action, way in _WAYS.items():
            if event.does(action):
                self.focus(self._next(way))
                return True
        return super().handle(event)

    def _next(self, way: complex) -> int:
        """The nearest tile wholly that way, and in line with this one if any is. If none is, this one."""
        here = self._boxes[self.index]
        ahead = []
        page = self.app.page()
        # As they lie in the window, since a tall one moves the parts of a page.
        places = [complex(*page.to_pixel(box.center)) / page.canvas.scale for box in self._boxes]
        for index, box in enumerate(self._boxes):
            offset = (places[index] - places[self.index]) / way
            across, down = (box.width + here.width) / 2, (box.height + here.height) / 2
            length, breadth = (down, across) if way.imag else (across, down)
            if offset.real >= 0.9 * length:
                ahead.append((abs(offset.imag) >= breadth, offset.real + abs(offset.imag), index))
        return min(ahead)[2] if ahead else self.index
