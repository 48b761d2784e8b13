"""The scale of difficulty, from 0 to 100, and Monte Carlo estimates of where a level lies on it.

Both figures come from games of the simulated average player:

    a chase    difficulty = 100 * mean_deaths / LIVES
    a run      difficulty = 25 * log2(mean_ticks / eight seconds)
"""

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
    """Return the difficulty of a chase in which the average player dies so often."""
    return 100 * mean_deaths / LIVES


def run_difficulty(mean_ticks: float) -> float:
    """Return the difficulty of a run that takes so long. It is not cut off, so it can order any levels."""
    return _POINTS_TO_DOUBLE * math.log2(max(mean_ticks, 1) / _TICKS_AT_ZERO)


def run_ticks(difficulty: float) -> float:
    """Return the mean ticks that a run of this difficulty takes."""
    return float(_TICKS_AT_ZERO * 2 ** (difficulty / _POINTS_TO_DOUBLE))


def affordable_games(games: int, level: Level) -> int:
    """Return how many games to play: `games` of a level of the usual size, and fewer of a larger one."""
    return max(2, games * _USUAL_TILES // max(_USUAL_TILES, level.width * level.height))


class Gauge(ABC):
    """An estimate of a level's difficulty, which grows surer as more games are played.

    Its random numbers are seeded by the level, so it reads the same every time.
    """

    def __init__(self, level: Level) -> None:
        self.level = level
        self.games = 0
        self._total = 0

    def play(self, games: int) -> "Gauge":
        """Play so many more games, and return this gauge."""
        self._total += self._play(games)
        self.games += games
        return self

    @property
    def reading(self) -> float:
        """The difficulty by the games so far, of which there must be some."""
        mean = self._total / self.games
        return chase_difficulty(mean) if self.level.mode == "chase" else run_difficulty(mean)

    @abstractmethod
    def _play(self, games: int) -> int:
        """Play so many games, and return their total deaths or ticks."""


class ChaseGauge(Gauge):
    """A gauge that counts deaths in the surrogate."""

    def __init__(self, level: Level) -> None:
        super().__init__(level)
        self._surrogate = ChaseSurrogate(level)
        self._rng = stream("difficulty", level.id)

    def _play(self, games: int) -> int:
        return self._surrogate.deaths(self._rng, games)


class RunGauge(Gauge):
    """A gauge that times walks. It may be given the `walks` of another level with the same walls."""

    def __init__(self, level: Level, walks: Walks | None = None) -> None:
        super().__init__(level)
        self._walks = walks or Walks(level, int(level.id, 16))
        links = self._walks.links
        [self._start] = map(links.tile, level.find("P"))
        self._exits = set(map(links.tile, level.find("E")))

    def _play(self, games: int) -> int:
        return sum(self._time_one_walk() for _ in range(games))

    def _time_one_walk(self) -> int:
        last_step = deque(self._walks.walk(self._start, self._exits), maxlen=1)
        _, ticks, _ = last_step.pop()
        return ticks


def gauge(level: Level) -> Gauge:
    """Return a gauge for the level's mode, with no games played yet."""
    return ChaseGauge(level) if level.mode == "chase" else RunGauge(level)
