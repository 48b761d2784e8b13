"""A clear sheet over the view, whose panels are drawn again only when what they show has changed."""

from collections.abc import Callable

import pygame

from mazesmith.ui.draw.canvas import Box, Canvas

GLASS = 205
"""How opaque a panel over the maze is."""


class CachedPanels:
    def __init__(self) -> None:
        self._sheet = Canvas(pygame.Surface((1, 1)))
        self._panels: dict[str, tuple[object, pygame.Rect]] = {}

    def draw(self, canvas: Canvas, paint: Callable[[Canvas], Box], *state: object) -> None:
        """`paint` gives the box that it covered. Panels must not overlap."""
        if (self._sheet.surface.size, self._sheet.growth) != (canvas.surface.size, canvas.growth):
            self._sheet = canvas.onto(pygame.Surface(canvas.surface.size, pygame.SRCALPHA))
            self._panels = {}
        shown, area = self._panels.get(paint.__name__, (None, pygame.Rect()))
        if shown != state:
            self._sheet.surface.fill((0, 0, 0, 0), area)
            area = canvas.rect(paint(self._sheet))
            self._panels[paint.__name__] = (state, area)
        canvas.surface.blit(self._sheet.surface, area, area)
