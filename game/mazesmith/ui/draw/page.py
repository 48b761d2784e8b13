"""Laying a scene's wide page out in the window. For a tall one it is cut into panes, which are stacked."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

import pygame

from mazesmith.ui.draw.canvas import HEIGHT, NARROW_HEIGHT, NARROW_WIDTH, WIDTH, Box, Canvas, Point

Stack: TypeAlias = Sequence[Sequence[Box]]
"""Rows of panes, from the top. Each pane is a part of the page."""


def middle(top: float, bottom: float, width: float = NARROW_WIDTH) -> tuple[Box]:
    """A row of one pane, from the middle of the page."""
    return (((WIDTH - width) / 2, top, width, bottom - top),)


def part(left: float, top: float, right: float, bottom: float) -> tuple[Box]:
    return ((left, top, right - left, bottom - top),)


MIDDLE_COLUMN = middle(0, NARROW_HEIGHT)
HEADING = middle(0, 122)
HELP_AND_HINTS = middle(610, NARROW_HEIGHT)
HINTS = middle(HEIGHT, NARROW_HEIGHT)


class Page:
    """Draw on `canvas`, between `begin` and `finish`."""

    def __init__(self, window: pygame.Surface, stack: Stack, growth: float) -> None:
        self._window = window
        self._moves: list[tuple[pygame.Rect, pygame.Rect]] = []
        """Each pane's pixels on the canvas, and in the window."""
        rows = [[pygame.FRect(pane) for pane in row] for row in stack]
        widest = max(sum(pane.width for pane in row) for row in rows)
        scale = min(window.width / widest, window.height / sum(row[0].height for row in rows))
        if window.width > window.height or scale <= window.width / WIDTH:
            self.canvas = Canvas(window, growth)
        elif len(rows) == 1:
            self.canvas = Canvas(window, growth, scale)
        else:
            sheet = _sheet((round(WIDTH * scale), round(NARROW_HEIGHT * scale)))
            self.canvas = Canvas(sheet, growth, scale, clear=True)
            self._stack([[self.canvas.rect(pane) for pane in row] for row in rows])

    def begin(self) -> Canvas:
        if self._moves:
            self.canvas.surface.fill((0, 0, 0, 0))
        return self.canvas

    def finish(self) -> None:
        if self._moves:
            Canvas(self._window).backdrop()
            self._window.blits([(self.canvas.surface, to, source) for source, to in self._moves], False)

    def to_design(self, pixel: Point) -> Point:
        if not self._moves:
            return self.canvas.to_design(pixel)
        for source, to in self._moves:
            if to.collidepoint(pixel):
                return self.canvas.to_design((pixel[0] - to.x + source.x, pixel[1] - to.y + source.y))
        return -1, -1

    def to_pixel(self, point: Point) -> tuple[int, int]:
        x, y = self.canvas.point(point)
        shown = ((x + to.x - at.x, y + to.y - at.y) for at, to in self._moves if at.collidepoint(x, y))
        return next(shown, (x, y))

    def _stack(self, rows: list[list[pygame.Rect]]) -> None:
        y = (self._window.height - sum(row[0].height for row in rows)) // 2
        for row in rows:
            x = (self._window.width - sum(pane.width for pane in row)) // 2
            for pane in row:
                self._moves.append((pane, pygame.Rect((x, y), pane.size)))
                x += pane.width
            y += row[0].height


@lru_cache(maxsize=2)
def _sheet(size: tuple[int, int]) -> pygame.Surface:
    return pygame.Surface(size, pygame.SRCALPHA)
