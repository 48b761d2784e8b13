"""The interactive genetic algorithm of Adams (2018), for any stock.

A person rates only part of each population. Every other genome takes the rating of the nearest rated one,
and parents are then drawn by roulette, with the ratings as fitness.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mazesmith.errors import UsageError
from mazesmith.generator.breeding.stock import Stock
from mazesmith.generator.engine.operators import spin_roulette
from mazesmith.generator.rng import shuffle, stream
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level

POPULATION = 16
SHOWN = 9
GENERATIONS = 10


@dataclass(frozen=True)
class Finalist:
    """The best-rated level of a generation."""

    generation: int
    level: Level


class Breeding:
    """One person's session: `rate` the levels `shown` until it is `finished`, then play the `finalists`.

    The same stock, seed and ratings give the same levels.
    """

    def __init__(self, stock: Stock, seed: int, generations: int = GENERATIONS) -> None:
        self.stock = stock
        self.seed = seed
        self.generations = generations
        self.generation = 1
        self.finished = False
        self._rng = stream("breeding", stock.name, seed)
        self._genetics = stock.prepare(self._rng, seed)
        self._champions: list[Finalist] = []
        self._population = self._genetics.first_population(POPULATION)
        self._choose_shown()

    def rate(self, ratings: Sequence[float]) -> None:
        """Take a rating of 0 or more for each level shown, and breed the next generation."""
        if self.finished:
            raise UsageError("This breeding is finished. Start another.")
        if len(ratings) != SHOWN or not all(0 <= rating < math.inf for rating in ratings):
            raise UsageError(f"Give {SHOWN} ratings of 0 or more, one for each level shown.")
        if self.generation in (1, self.generations // 2, self.generations):
            self._champions.append(Finalist(self.generation, self.shown[int(np.argmax(ratings))]))
        if self.generation == self.generations:
            self.finished = True
            return
        cumulative = np.cumsum(spread_ratings(self._population, self._rated, ratings))
        self._population = self._population[[spin_roulette(self._rng, cumulative) for _ in range(POPULATION)]]
        self._genetics.vary(self._population)
        self.generation += 1
        self._choose_shown()

    @property
    def finalists(self) -> list[Finalist]:
        """The best of the first, middle and last generations, of those rated so far, in a random order."""
        order = np.arange(len(self._champions), dtype=np.int32)
        shuffle(stream("finalists", self.seed), order)
        return [self._champions[index] for index in order]

    def _choose_shown(self) -> None:
        """Choose the levels to rate, distinct ones first, so that nobody rates one twice needlessly."""
        levels = [self._genetics.express(genome) for genome in self._population]
        repeats = [levels.index(level) < index for index, level in enumerate(levels)]
        self._rated = sorted(range(POPULATION), key=repeats.__getitem__)[:SHOWN]
        origin = {"generator": f"{self.stock.name}-by-eye", "seed": self.seed, "generation": self.generation}
        self.shown = [levels[index].with_origin(origin) for index in self._rated]


def spread_ratings(population: Ints, rated: Sequence[int], ratings: Sequence[float]) -> list[float]:
    """Return each genome's fitness: its own rating, or that of the nearest rated one by Hamming distance."""
    distances = (population[:, None] != population[None, list(rated)]).sum(axis=2)
    # A rated genome keeps its own rating even if an identical one was rated differently.
    distances[rated, range(len(rated))] = -1
    return [float(ratings[nearest]) for nearest in distances.argmin(axis=1)]
