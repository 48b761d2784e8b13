"""Where a level's tiles fall on the screen."""

import pygame

from mazesmith.level.level import Level

# In tiles down a viewport: the most before a level scrolls, how many show when it does, and the fewest.
MOST_ROWS, _SCROLLING_ROWS, _FEWEST_ROWS = 44, 25, 9


class Camera:
    def __init__(self, level: Level) -> None:
        self._size = level.width, level.height
        self.viewport = pygame.Rect(0, 0, 1, 1)
        self.tile = 1
        self.origin = (0, 0)
        """The pixel at the level's top left corner."""
        self.scrolls = False

    def aim(self, viewport: pygame.Rect, focus: tuple[float, float]) -> None:
        """Show the whole level if it can be read at that size, and otherwise keep `focus` in the middle."""
        width, height = self._size
        fitting = min(viewport.width // width, viewport.height // height)
        across = min(viewport.size)
        self.viewport = viewport
        self.scrolls = fitting < max(across // MOST_ROWS, 1)
        self.tile = max(
            1, across // _SCROLLING_ROWS if self.scrolls else min(fitting, across // _FEWEST_ROWS)
        )
        self.origin = (
            viewport.left + scrolled(viewport.width, width * self.tile, focus[0] * self.tile),
            viewport.top + scrolled(viewport.height, height * self.tile, focus[1] * self.tile),
        )

    @property
    def area(self) -> pygame.Rect:
        """The pixels of the viewport that the level covers."""
        width, height = self._size
        return pygame.Rect(self.origin, (width * self.tile, height * self.tile)).clip(self.viewport)

    def to_screen(self, x: float, y: float) -> tuple[int, int]:
        return self.origin[0] + round(x * self.tile), self.origin[1] + round(y * self.tile)

    def visible(self) -> tuple[range, range]:
        """The rows and the columns in view."""
        area = self.area.move(-self.origin[0], -self.origin[1])
        return (
            range(area.top // self.tile, -(-area.bottom // self.tile)),
            range(area.left // self.tile, -(-area.right // self.tile)),
        )


def scrolled(room: int, length: int, focus: float) -> int:
    if length <= room:
        return (room - length) // 2
    return min(0, max(room - length, round(room / 2 - focus)))
