"""Laying a scene's page out in the window.

A scene always draws the same wide page, and a wide window shows it whole. For a tall window, the scene's
`Stack` cuts the page into panes and arranges them in rows. The scene then draws on an off-screen surface,
each pane is copied to its place in the window, and mouse positions are mapped back the other way.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import pygame

from mazesmith.ui.draw.canvas import HEIGHT, NARROW_HEIGHT, NARROW_WIDTH, WIDTH, Box, Canvas, Point

Stack: TypeAlias = Sequence[Sequence[Box]]
"""Rows of panes, from the top. Each pane is a part of the page."""


def middle_pane(top: float, bottom: float, width: float = NARROW_WIDTH) -> tuple[Box]:
    """Return a row of one pane, cut from the middle of the page."""
    return (((WIDTH - width) / 2, top, width, bottom - top),)


def pane(left: float, top: float, right: float, bottom: float) -> tuple[Box]:
    """Return a row of one pane, given by its edges on the page."""
    return ((left, top, right - left, bottom - top),)


MIDDLE_COLUMN = middle_pane(0, NARROW_HEIGHT)
HEADING = middle_pane(0, 122)
HELP_AND_HINTS = middle_pane(610, NARROW_HEIGHT)
HINTS = middle_pane(HEIGHT, NARROW_HEIGHT)


class _Move(NamedTuple):
    """One pane's pixels on the canvas and in the window."""

    on_canvas: pygame.Rect
    in_window: pygame.Rect


class Page:
    """A scene's page as this window shows it. Draw on `canvas`, between `begin` and `finish`."""

    def __init__(self, window: pygame.Surface, stack: Stack, growth: float) -> None:
        self._window = window
        self._moves: list[_Move] = []
        """Empty when the canvas draws straight on the window."""
        rows = [[pygame.FRect(box) for box in row] for row in stack]
        stack_width = max(sum(box.width for box in row) for row in rows)
        stack_height = sum(row[0].height for row in rows)
        scale = min(window.width / stack_width, window.height / stack_height)
        stacking_enlarges = scale > window.width / WIDTH
        if window.width > window.height or not stacking_enlarges:
            self.canvas = Canvas(window, growth)
        elif len(rows) == 1:
            self.canvas = Canvas(window, growth, scale)
        else:
            off_screen = _off_screen_surface((round(WIDTH * scale), round(NARROW_HEIGHT * scale)))
            self.canvas = Canvas(off_screen, growth, scale, clear=True)
            self._place_panes([[self.canvas.rect(box) for box in row] for row in rows])

    def begin(self) -> Canvas:
        """Return the canvas, ready for a new frame."""
        if self._moves:
            self.canvas.surface.fill((0, 0, 0, 0))
        return self.canvas

    def finish(self) -> None:
        """Copy the panes to the window, if they were drawn off screen."""
        if self._moves:
            Canvas(self._window).backdrop()
            copies = [(self.canvas.surface, move.in_window, move.on_canvas) for move in self._moves]
            self._window.blits(copies, doreturn=False)

    def to_design(self, pixel: Point) -> Point:
        """Return the point of the page that a window's pixel shows, or (-1, -1) outside the stacked panes."""
        if not self._moves:
            return self.canvas.to_design(pixel)
        x, y = pixel
        for on_canvas, in_window in self._moves:
            if in_window.collidepoint(pixel):
                return self.canvas.to_design((x - in_window.x + on_canvas.x, y - in_window.y + on_canvas.y))
        return -1, -1

    def to_pixel(self, point: Point) -> tuple[int, int]:
        """Return the window's pixel that shows a point of the page."""
        x, y = self.canvas.point(point)
        for on_canvas, in_window in self._moves:
            if on_canvas.collidepoint(x, y):
                return x + in_window.x - on_canvas.x, y + in_window.y - on_canvas.y
        return x, y

    def _place_panes(self, rows: list[list[pygame.Rect]]) -> None:
        """Centre the rows in the window, one under another."""
        y = (self._window.height - sum(row[0].height for row in rows)) // 2
        for row in rows:
            x = (self._window.width - sum(box.width for box in row)) // 2
            for box in row:
                self._moves.append(_Move(box, pygame.Rect((x, y), box.size)))
                x += box.width
            y += row[0].height


@lru_cache(maxsize=2)
def _off_screen_surface(size: tuple[int, int]) -> pygame.Surface:
    return pygame.Surface(size, pygame.SRCALPHA)
