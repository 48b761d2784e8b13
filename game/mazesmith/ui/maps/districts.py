"""The districts of a run's maze. Each has its own walls, floor and balloon, as landmarks to steer by."""

import random

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level

COLOURS = ((222, 184, 122), (84, 160, 72), (62, 132, 208), (192, 92, 64), (160, 168, 176), (134, 98, 196))
"""Sandstone, hedge, glazed tile, brick, fieldstone and amethyst, as maps show them."""

KINDS = len(COLOURS)

_USUAL_SIDE = 13


class Districts:
    """A level divided into equal rectangles, each `width` by `height` tiles, and each of one kind."""

    def __init__(self, level: Level) -> None:
        self.width = level.width / max(3, round(level.width / _USUAL_SIDE))
        self.height = level.height / max(2, round(level.height / _USUAL_SIDE))
        self._order = np.array(random.Random(level.id).sample(range(KINDS), KINDS), np.uint8)

    def kinds(self, rows: NDArray[np.int64], columns: NDArray[np.int64]) -> NDArray[np.uint8]:
        """Return the kind of district at each of these rows and columns, indexed [row, column].

        The district that is `down` and `across` from the corner takes its kind from the level's own shuffled
        order, at (3 * down + across) mod 6. So districts that touch, even at a corner, always differ.
        """
        down = ((rows + 0.5) // self.height).astype(int)
        across = ((columns + 0.5) // self.width).astype(int)
        row_terms = (3 * down % KINDS).astype(np.uint8)
        column_terms = (across % KINDS).astype(np.uint8)
        # Repeating the order saves taking the remainder again for every tile.
        return np.asarray(np.tile(self._order, 2)[row_terms[:, None] + column_terms])

    def centres(self, rows: range, columns: range) -> list[tuple[float, float, int]]:
        """Return the (x, y, kind) of each district whose centre lies within these rows and columns."""
        ys = _centres_within(rows, self.height)
        xs = _centres_within(columns, self.width)
        kinds = self.kinds(ys.astype(int), xs.astype(int))
        return [
            (x, y, int(kinds[row, column]))
            for row, y in enumerate(ys.tolist())
            for column, x in enumerate(xs.tolist())
        ]


def _centres_within(span: range, district_side: float) -> NDArray[np.float64]:
    indices = np.arange(round(span.start / district_side), round(span.stop / district_side))
    return (indices + 0.5) * district_side
