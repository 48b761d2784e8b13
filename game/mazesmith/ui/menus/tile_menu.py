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


class TileButton(Button):
    def __init__(self, label: str, picture: str, action: Callable[[], object], help: str = "") -> None:
        super().__init__(label, action, help)
        self._picture = picture

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        ink = theme.ACCENT if focused else theme.TEXT
        if box.height >= _LARGE:
            canvas.sprite(emblem(self._picture, canvas.pixels(96), ink), (box.left + 68, box.centery))
            canvas.text(self.label, (box.left + 182, box.centery), 40, ink, "centre", bold=True)
            return
        picture = emblem(self._picture, canvas.pixels(30), theme.ACCENT if focused else theme.COOL)
        canvas.sprite(picture, (box.centerx, box.top + 28))
        canvas.text(self.label, (box.centerx, box.bottom - 22), 19, ink, "centre", width=box.width - 20)


class TileMenu(Menu):
    def __init__(self, app: App, items: Sequence[TileButton], boxes: Sequence[Box]) -> None:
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

    def draw(self, canvas: Canvas, active: bool = True) -> None:
        for box in self._boxes:
            canvas.panel(box, radius=12)
        super().draw(canvas, active)

    def _next(self, way: complex) -> int:
        """The nearest tile that lies that way, or this one if none does."""
        here = complex(*self._boxes[self.index].center)
        offsets = [(complex(*box.center) - here) / way for box in self._boxes]
        ahead = [
            (offset.real + abs(offset.imag), index)
            for index, offset in enumerate(offsets)
            if offset.real > 1 and (way.imag or abs(offset.imag) < 1)
        ]
        return min(ahead)[1] if ahead else self.index
