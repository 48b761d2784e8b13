"""A run's maze is divided into districts, each with its own walls, floor and balloon, to steer by."""

import random

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level

COLOURS = ((222, 184, 122), (84, 160, 72), (62, 132, 208), (192, 92, 64), (160, 168, 176), (134, 98, 196))
"""Sandstone, hedge, glazed tile, brick, fieldstone and amethyst, as maps show them."""

_USUAL_SIDE = 13


class Districts:
    def __init__(self, level: Level) -> None:
        self.width = level.width / max(3, round(level.width / _USUAL_SIDE))
        self.height = level.height / max(2, round(level.height / _USUAL_SIDE))
        self._kinds = np.array(random.Random(level.id).sample(range(len(COLOURS)), len(COLOURS)), np.uint8)

    def kinds(self, rows: NDArray[np.int64], columns: NDArray[np.int64]) -> NDArray[np.uint8]:
        """Indexed [row, column]. Districts that touch, even at a corner, are of different kinds."""
        down, across = ((rows + 0.5) // self.height).astype(int), ((columns + 0.5) // self.width).astype(int)
        across, down = (across % 6).astype(np.uint8), (3 * down % 6).astype(np.uint8)
        return np.asarray(np.tile(self._kinds, 2)[down[:, None] + across])

    def centres(self, rows: range, columns: range) -> list[tuple[float, float, int]]:
        """(x, y, kind) of the districts whose centres lie there."""
        ys = np.arange(round(rows.start / self.height), round(rows.stop / self.height)) + 0.5
        xs = np.arange(round(columns.start / self.width), round(columns.stop / self.width)) + 0.5
        ys = ys * self.height
        xs = xs * self.width
        kinds = self.kinds(ys.astype(int), xs.astype(int))
        return [
            (x, y, int(kinds[row, column]))
            for row, y in enumerate(ys.tolist())
            for column, x in enumerate(xs.tolist())
        ]
