"""A cache for the panels of a HUD, so that each is drawn again only when what it shows has changed."""

from collections.abc import Callable

import pygame

from mazesmith.ui.draw.canvas import Box, Canvas

PANEL_ALPHA = 205
"""How opaque a panel over the maze is."""


class CachedPanels:
    """A transparent sheet the size of the window, on which panels are kept between frames."""

    def __init__(self) -> None:
        self._sheet = Canvas(pygame.Surface((1, 1)))
        self._panels: dict[str, tuple[object, pygame.Rect]] = {}

    def draw(self, canvas: Canvas, paint: Callable[[Canvas], Box], *state: object) -> None:
        """Copy a panel to the canvas, first painting it afresh if `state` has changed.

        `paint` draws the panel and returns the box that it covered. Its name identifies the panel. Panels
        on one sheet must not overlap.
        """
        if (self._sheet.surface.size, self._sheet.growth) != (canvas.surface.size, canvas.growth):
            self._sheet = canvas.onto(pygame.Surface(canvas.surface.size, pygame.SRCALPHA))
            self._panels = {}
        shown, area = self._panels.get(paint.__name__, (None, pygame.Rect()))
        if shown != state:
            self._sheet.surface.fill((0, 0, 0, 0), area)
            area = canvas.rect(paint(self._sheet))
            self._panels[paint.__name__] = (state, area)
        canvas.surface.blit(self._sheet.surface, area, area)
