"""Keeping the levels of a pack apart. Only walls and colours count: a moved start is no new level.

Copies are caught by a hash that is the same for all eight rotations and reflections of a layout. Near
copies are caught by Hamming distance, the number of tiles in which two layouts differ. For speed, a layout
is packed into three bit planes, so that the distance is an XOR and a population count.
"""

import hashlib
import math
from bisect import bisect_left
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL, Grid

_DIVERSITY_STEP = 0.005
_PLANES = 3


class DiversityFilter:
    """A filter that admits no copy of an earlier level, mirrored or turned, and none too like one.

    `diversity` is the least share of all tiles in which two levels of one size must differ.
    """

    def __init__(self, diversity: float = 0.0) -> None:
        self._diversity = diversity
        self._fingerprints: set[bytes] = set()
        self._by_size: dict[tuple[int, ...], _SameSize] = {}

    def admit(self, level: Level) -> bool:
        """Return whether the level is distinct from those admitted so far, and remember it if so."""
        layout = _layout(level)
        fingerprint = _fingerprint(layout)
        if fingerprint in self._fingerprints:
            return False
        if self._diversity:
            same_size = self._by_size.setdefault(layout.shape, _SameSize())
            # Rounded first, or 0.07 of 100 tiles would ask for 8.
            least_distance = math.ceil(round(self._diversity * layout.size, 6))
            if not same_size.admit(_bit_planes(layout), least_distance):
                return False
        self._fingerprints.add(fingerprint)
        return True


def attainable(candidates: Sequence[Level], wanted: int, too_much: float) -> float:
    """Return the highest diversity, below `too_much`, at which such candidates give `wanted` levels.

    The candidates may be too few to give them all, so it is enough that they are on course to. If each
    level admitted turns down a steady `share` of later candidates, then n candidates give about

        ln(1 + share * n) / share

    levels. The diversity is found by bisection.
    """
    # At this share, a job still finds all its levels before it gives up.
    share = 1.2 / wanted
    needed = min(wanted, math.ceil(math.log1p(share * len(candidates)) / share))

    def falls_short(steps: int) -> bool:
        return sum(map(DiversityFilter(steps * _DIVERSITY_STEP).admit, candidates)) < needed

    tried = range(1, math.ceil(too_much / _DIVERSITY_STEP))
    steps = bisect_left(tried, True, key=falls_short)
    return round(steps * _DIVERSITY_STEP, 3)


class _SameSize:
    """Layouts of one size, packed so that one is compared with thousands in a few array operations."""

    def __init__(self) -> None:
        self._count = 0
        self._planes_in_use = 1
        self._stored = np.zeros((_PLANES, 0, 0), np.uint64)
        """The layouts admitted, as [plane, layout, word]."""

    def admit(self, planes: NDArray[np.uint64], least_distance: int) -> bool:
        """Store the layout and return True, unless it is nearer than `least_distance` to a stored one."""
        _, capacity, words = self._stored.shape
        if self._count == capacity:
            self._stored = np.pad(self._stored, ((0, 0), (0, capacity + 1), (0, planes.shape[1] - words)))
        # Only coloured levels have bits in the later planes.
        if planes[1:].any():
            self._planes_in_use = _PLANES
        used = self._planes_in_use
        changes = self._stored[:used, : self._count] ^ planes[:used, None]
        distances = np.bitwise_count(np.bitwise_or.reduce(changes)).sum(axis=1)
        if (distances < least_distance).any():
            return False
        self._stored[:, self._count] = planes
        self._count += 1
        return True


def _layout(level: Level) -> Grid:
    """Return a grid with 0 for a wall, and 1 more than its colour for any other tile."""
    return np.where(level.grid() == WALL, np.uint8(0), level.colour_grid() + np.uint8(1))


def _fingerprint(layout: Grid) -> bytes:
    """Return the least hash among a layout's eight rotations and reflections."""
    views = [view[::down, ::across] for view in (layout, layout.T) for down in (1, -1) for across in (1, -1)]
    return min(hashlib.sha256(f"{view.shape}".encode() + view.tobytes()).digest() for view in views)


def _bit_planes(layout: Grid) -> NDArray[np.uint64]:
    """Return each of the three bits of a layout's tiles as a row of 64-bit words."""
    tiles = np.pad(layout.reshape(-1), (0, -layout.size % 64))
    return np.array([np.packbits(tiles & bit) for bit in (1, 2, 4)]).view(np.uint64)
