"""A menu whose buttons lie in rows and columns, and the buttons that suit it."""

from collections.abc import Callable, Sequence

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.menus.menu import Menu
from mazesmith.ui.menus.widgets import Button, label_colour
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

_DIRECTIONS = {"up": -1j, "down": 1j, "left": -1, "right": 1}
_LARGE_TILE_HEIGHT = 100
_RAISED = theme.mix(theme.PANEL, theme.EDGE, 0.4)
_FADED = theme.mix(theme.EDGE, theme.MUTED, 0.35)


class TileButton(Button):
    """A button with an icon over its label. `picture` is the name of an emblem."""

    def __init__(self, label: str, picture: str, action: Callable[[], object], help: str = "") -> None:
        super().__init__(label, action, help)
        self._picture = picture
        self.badge = False
        """Whether to mark it with a dot, because something is waiting behind it."""

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        colour = label_colour(focused)
        if not focused:
            canvas.panel(box, radius=12)
        if self.badge:
            canvas.disc((box.right - 16, box.top + 16), 6, theme.COOL)
        if box.height >= _LARGE_TILE_HEIGHT:
            canvas.sprite(emblem(self._picture, canvas.pixels(88), colour), (box.centerx, box.top + 56))
            canvas.text(self.label, (box.centerx, box.bottom - 32), 34, colour, "centre", bold=True)
            return
        picture = emblem(self._picture, canvas.pixels(30), theme.ACCENT if focused else theme.COOL)
        canvas.sprite(picture, (box.centerx, box.top + 28))
        canvas.text(self.label, (box.centerx, box.bottom - 22), 19, colour, "centre", width=box.width - 20)


class PlainTile(Button):
    """A button with only a label. If not `usable` it still takes the focus, so its help can say why."""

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
        colour = label_colour(focused) if self.usable else _FADED
        canvas.text(self.label, box.center, 20, colour, "centre", width=box.width - 20)


class TileMenu(Menu):
    """A menu whose buttons each have a box of their own. The arrows move to the nearest one that way."""

    def __init__(self, app: App, items: Sequence[Button], boxes: Sequence[Box]) -> None:
        # The column's box has room for every row, so that the menu never scrolls.
        super().__init__(app, items, (0, 0, 0, len(items)), row=1)
        self._boxes = [pygame.FRect(box) for box in boxes]

    def box_of(self, index: int) -> pygame.FRect:
        return self._boxes[index]

    def handle(self, event: InputEvent) -> bool:
        for action, direction in _DIRECTIONS.items():
            if event.does(action):
                self.focus(self._neighbour(direction))
                return True
        return super().handle(event)

    def _neighbour(self, direction: complex) -> int:
        """Return the index of the nearest tile that lies wholly in this direction, or the focus if none does.

        Tiles in line with the focused one come before any others.
        """
        here = self._boxes[self.index]
        page = self.app.page()
        # Positions are taken in the window, since a tall one moves the parts of a page.
        centres = [complex(*page.to_pixel(box.center)) / page.canvas.scale for box in self._boxes]
        candidates = []
        for index, box in enumerate(self._boxes):
            # Dividing turns the offset, so that its real part lies along the direction.
            offset = (centres[index] - centres[self.index]) / direction
            ahead, aside = offset.real, abs(offset.imag)
            mean_width = (box.width + here.width) / 2
            mean_height = (box.height + here.height) / 2
            length, breadth = (mean_height, mean_width) if direction.imag else (mean_width, mean_height)
            if ahead >= 0.9 * length:
                out_of_line = aside >= breadth
                candidates.append((out_of_line, ahead + aside, index))
        if not candidates:
            return self.index
        _, _, nearest = min(candidates)
        return nearest
