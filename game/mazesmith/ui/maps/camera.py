"""Where a level's tiles fall on the screen."""

import math

import pygame

from mazesmith.level.level import Level

# These count tiles along the viewport's shorter side.
MOST_ROWS = 44
"""A level that would need smaller tiles than this allows is scrolled instead."""
_SCROLLING_ROWS = 25
"""How many show while a level scrolls."""
_FEWEST_ROWS = 9
"""This keeps the tiles of a tiny level from becoming huge."""


class Camera:
    """The size and position at which a level is shown in a viewport, in pixels."""

    def __init__(self, level: Level) -> None:
        self._size = level.width, level.height
        self.viewport = pygame.Rect(0, 0, 1, 1)
        self.tile = 1
        """The side of a tile."""
        self.origin = (0, 0)
        """The pixel at the level's top left corner."""
        self.scrolls = False

    def aim(self, viewport: pygame.Rect, focus: tuple[float, float]) -> None:
        """Show the whole level if it can be read at that size, and otherwise keep `focus` in the middle."""
        width, height = self._size
        fitting_tile = min(viewport.width // width, viewport.height // height)
        shorter_side = min(viewport.size)
        self.viewport = viewport
        self.scrolls = fitting_tile < max(shorter_side // MOST_ROWS, 1)
        if self.scrolls:
            self.tile = max(1, shorter_side // _SCROLLING_ROWS)
        else:
            self.tile = max(1, min(fitting_tile, shorter_side // _FEWEST_ROWS))
        self.origin = (
            viewport.left + scroll_offset(viewport.width, width * self.tile, focus[0] * self.tile),
            viewport.top + scroll_offset(viewport.height, height * self.tile, focus[1] * self.tile),
        )

    @property
    def area(self) -> pygame.Rect:
        """The pixels of the viewport that the level covers."""
        width, height = self._size
        return pygame.Rect(self.origin, (width * self.tile, height * self.tile)).clip(self.viewport)

    def to_screen(self, x: float, y: float) -> tuple[int, int]:
        """Convert a point of the level, in tiles, to a pixel."""
        return self.origin[0] + round(x * self.tile), self.origin[1] + round(y * self.tile)

    def visible(self) -> tuple[range, range]:
        """Return the rows and the columns that are at least partly in view."""
        area = self.area.move(-self.origin[0], -self.origin[1])
        rows = range(area.top // self.tile, math.ceil(area.bottom / self.tile))
        columns = range(area.left // self.tile, math.ceil(area.right / self.tile))
        return rows, columns


def scroll_offset(room: int, length: int, focus: float) -> int:
    """Return where something `length` long begins, along one axis of a viewport that is `room` long.

    It is centred if it fits. Otherwise `focus` comes as near to the middle as it can without leaving a gap.
    """
    if length <= room:
        return (room - length) // 2
    return min(0, max(room - length, round(room / 2 - focus)))
