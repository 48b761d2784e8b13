"""Wide corridors: a maze is bred narrow, and its rows and columns are then repeated."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.request import Size
from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR, FLOOR, WALL, rows_of

WIDEST = 3


@dataclass(frozen=True)
class Widening:
    """With `thin_walls`, only the cells' rows and columns grow. Tiles left over thicken the border."""

    corridor: int
    thin_walls: bool

    @property
    def growth(self) -> float:
        return (self.corridor + 1) / 2 if self.thin_walls else self.corridor

    def narrow_size(self, size: Size) -> Size:
        thin = self.thin_walls
        wide = self.corridor
        width, height = (
            (side - 1) // (wide + 1) * 2 + 1 if thin else (side - 2) // wide + 2 for side in size
        )
        return width, height

    def wide_size(self, size: Size) -> Size:
        width, height = (int(self._repeats(side - 1 | 1 if self.thin_walls else side).sum()) for side in size)
        return width, height

    def widened(self, level: Level, size: Size) -> Level:
        """Each pellet, ghost or end stays one tile, in the middle of its block or above and left of it."""
        down, across = self._repeats(level.height, size[1]), self._repeats(level.width, size[0])
        grid = level.grid()
        wide = np.where(np.isin(grid, (WALL, DOOR)), grid, np.uint8(FLOOR)).repeat(down, 0).repeat(across, 1)
        wide[np.ix_(*(np.cumsum(each) - each // 2 - 1 for each in (down, across)))] = grid
        digits = (level.colour_grid() + np.uint8(ord("0"))).repeat(down, 0).repeat(across, 1)
        return Level(rows_of(wide), mode=level.mode, colours=level.colours and rows_of(digits))

    def _repeats(self, narrow: int, wide: int = 0) -> NDArray[np.intp]:
        repeats = np.ones(narrow, np.intp)
        repeats[1 : -1 : 1 + self.thin_walls] = self.corridor
        spare = max(0, wide - int(repeats.sum()))
        repeats[[0, -1]] += spare // 2, spare - spare // 2
        return repeats
