"""Keeping the levels of a pack apart. Only walls and colours count: a moved start is no new level."""

import hashlib
import math
from bisect import bisect_left
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL, Grid

_STEP = 0.005


class Distinct:
    """Admits no copy of an earlier level, mirrored or turned, and none nearer to one than `diversity`.

    `diversity` is the least share of all tiles in which two levels of one size differ.
    """

    def __init__(self, diversity: float = 0.0) -> None:
        self._diversity = diversity
        self._fingerprints: set[bytes] = set()
        self._by_size: dict[tuple[int, ...], _SameSize] = {}

    def admit(self, level: Level) -> bool:
        layout = _layout(level)
        fingerprint = _fingerprint(layout)
        if fingerprint in self._fingerprints:
            return False
        if self._diversity:
            same_size = self._by_size.setdefault(layout.shape, _SameSize())
            # Rounded first, or 0.07 of 100 tiles would ask for 8.
            if not same_size.admit(_bit_planes(layout), math.ceil(round(self._diversity * layout.size, 6))):
                return False
        self._fingerprints.add(fingerprint)
        return True


def attainable(candidates: Sequence[Level], wanted: int, too_much: float) -> float:
    """The most diversity at which these give so many levels or, if they are few, are on course to."""
    # Each level admitted turns down a steady share of later candidates. This share still ends in time.
    share = 1.2 / wanted
    needed = min(wanted, math.ceil(math.log1p(share * len(candidates)) / share))

    def falls_short(steps: int) -> bool:
        return sum(map(Distinct(steps * _STEP).admit, candidates)) < needed

    return round(bisect_left(range(1, math.ceil(too_much / _STEP)), True, key=falls_short) * _STEP, 3)


class _SameSize:
    """Layouts of one size, packed so that one is compared with thousands in a few array operations."""

    def __init__(self) -> None:
        self._count = 0
        self._depth = 1
        self._stock = np.zeros((3, 0, 0), np.uint64)

    def admit(self, planes: NDArray[np.uint64], least: int) -> bool:
        if self._count == self._stock.shape[1]:
            self._stock = np.pad(
                self._stock, ((0, 0), (0, self._count + 1), (0, planes.shape[1] - self._stock.shape[2]))
            )
        self._depth = 3 if planes[1:].any() else self._depth
        changes = self._stock[: self._depth, : self._count] ^ planes[: self._depth, None]
        if (np.bitwise_count(np.bitwise_or.reduce(changes)).sum(axis=1) < least).any():
            return False
        self._stock[:, self._count] = planes
        self._count += 1
        return True


def _layout(level: Level) -> Grid:
    """0 for a wall, and 1 more than its colour for any other tile."""
    return np.where(level.grid() == WALL, np.uint8(0), level.colour_grid() + np.uint8(1))


def _fingerprint(layout: Grid) -> bytes:
    views = [view[::down, ::across] for view in (layout, layout.T) for down in (1, -1) for across in (1, -1)]
    return min(hashlib.sha256(f"{view.shape}".encode() + view.tobytes()).digest() for view in views)


def _bit_planes(layout: Grid) -> NDArray[np.uint64]:
    tiles = np.pad(layout.reshape(-1), (0, -layout.size % 64))
    return np.array([np.packbits(tiles & bit) for bit in (1, 2, 4)]).view(np.uint64)
