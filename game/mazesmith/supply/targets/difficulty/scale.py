"""Difficulty from 0 to 100: the share of its lives that the average player loses, or its time in a run."""

import math
from abc import ABC, abstractmethod
from collections import deque

from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.rules.bots.walks import Walks
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.supply.targets.difficulty.surrogate import LIVES, ChaseSurrogate

_TICKS_AT_ZERO = 8 * TICKS_PER_SECOND
_POINTS_TO_DOUBLE = 25
_USUAL_TILES = 1000


def chase_difficulty(mean_deaths: float) -> float:
    return 100 * mean_deaths / LIVES


def run_difficulty(mean_ticks: float) -> float:
    """Eight seconds is 0, and twice the time is 25 more. It is not cut off, so it can order any levels."""
    return _POINTS_TO_DOUBLE * math.log2(max(mean_ticks, 1) / _TICKS_AT_ZERO)


def run_ticks(difficulty: float) -> float:
    return float(_TICKS_AT_ZERO * 2 ** (difficulty / _POINTS_TO_DOUBLE))


def affordable(games: int, level: Level) -> int:
    """So many games of a level of the usual size, and fewer of a larger one."""
    return max(2, games * _USUAL_TILES // max(_USUAL_TILES, level.width * level.height))


class Gauge(ABC):
    """A level's difficulty, which grows surer as more games are played. The level decides their dice."""

    def __init__(self, level: Level) -> None:
        self.level = level
        self.games = self._total = 0

    def play(self, games: int) -> "Gauge":
        self._total += self._play(games)
        self.games += games
        return self

    @property
    def reading(self) -> float:
        return (chase_difficulty if self.level.mode == "chase" else run_difficulty)(self._total / self.games)

    @abstractmethod
    def _play(self, games: int) -> int:
        """The deaths, or the ticks, of so many games."""


class ChaseGauge(Gauge):
    def __init__(self, level: Level) -> None:
        super().__init__(level)
        self._stand_in = ChaseSurrogate(level)
        self._rng = stream("difficulty", level.id)

    def _play(self, games: int) -> int:
        return self._stand_in.deaths(self._rng, games)


class RunGauge(Gauge):
    def __init__(self, level: Level, walks: Walks | None = None) -> None:
        """`walks` may be those of another level with the same walls."""
        super().__init__(level)
        self._walks = walks or Walks(level, int(level.id, 16))
        [self._start], self._exits = (
            {self._walks.links.tile(at) for at in level.find(mark)} for mark in "PE"
        )

    def _play(self, games: int) -> int:
        return sum(deque(self._walks.walk(self._start, self._exits), maxlen=1)[0][1] for _ in range(games))


def gauge(level: Level) -> Gauge:
    return ChaseGauge(level) if level.mode == "chase" else RunGauge(level)
