"""Wide corridors: a maze is bred narrow, and its rows and columns are then repeated."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.request import Size
from mazesmith.level.level import Level
from mazesmith.level.tiles import FLOOR, IMPASSABLE_CODES, rows_of

WIDEST = 3


@dataclass(frozen=True)
class Widening:
    """The mapping between a narrow maze and the same maze with passages `corridor` tiles wide.

    Every row and column inside the border is repeated or, with `thin_walls`, only those of the cells.
    Tiles left over in the wide size thicken the border.
    """

    corridor: int
    thin_walls: bool

    @property
    def growth(self) -> float:
        """The factor by which widening lengthens a path."""
        return (self.corridor + 1) / 2 if self.thin_walls else self.corridor

    def narrow_size(self, size: Size) -> Size:
        """Return the largest narrow size that, once widened, fits in `size`."""
        return self._narrow_side(size[0]), self._narrow_side(size[1])

    def wide_size(self, size: Size) -> Size:
        """Return the size that a narrow maze has once it is widened."""
        return self._wide_side(size[0]), self._wide_side(size[1])

    def widened(self, level: Level, size: Size) -> Level:
        """Return the narrow level widened to `size`.

        Each pellet, ghost or end stays one tile, in the middle of its block or above and left of it.
        """
        down = self._repeats(level.height, size[1])
        across = self._repeats(level.width, size[0])
        grid = level.grid()
        terrain = np.where(np.isin(grid, IMPASSABLE_CODES), grid, np.uint8(FLOOR))
        wide = terrain.repeat(down, 0).repeat(across, 1)
        wide[np.ix_(_block_middles(down), _block_middles(across))] = grid
        digits = (level.colour_grid() + np.uint8(ord("0"))).repeat(down, 0).repeat(across, 1)
        return Level(rows_of(wide), mode=level.mode, colours=level.colours and rows_of(digits))

    def _narrow_side(self, side: int) -> int:
        if self.thin_walls:
            cells = (side - 1) // (self.corridor + 1)
            return 2 * cells + 1
        return (side - 2) // self.corridor + 2

    def _wide_side(self, side: int) -> int:
        # Cells and thin walls alternate, so such a maze has odd sides.
        if self.thin_walls and side % 2 == 0:
            side -= 1
        return int(self._repeats(side).sum())

    def _repeats(self, narrow: int, wide: int = 0) -> NDArray[np.intp]:
        """Return how many times to repeat each of `narrow` rows or columns, to make at least `wide`."""
        repeats = np.ones(narrow, np.intp)
        stride = 2 if self.thin_walls else 1
        repeats[1:-1:stride] = self.corridor
        spare = max(0, wide - int(repeats.sum()))
        repeats[[0, -1]] += spare // 2, spare - spare // 2
        return repeats


def _block_middles(repeats: NDArray[np.intp]) -> NDArray[np.intp]:
    return np.cumsum(repeats) - repeats // 2 - 1
