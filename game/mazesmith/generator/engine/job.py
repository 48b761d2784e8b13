"""What a generator's `evolve` is given."""

from functools import cached_property

import numpy as np

from mazesmith.generator.engine.judge import Judge
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.generator.spec import Generator
from mazesmith.level.tiles import WALL, Grid

_EVALUATIONS_OF_A_PYTHON_FITNESS = 3000
_TILES_IN_A_BATCH = 2_000_000
_MOST_TIME_GROWTH = 4.0
"""The most, as a factor, by which a search takes longer on a level larger than the default."""


class Job:
    """One search: a resolved request, its random stream and its judge.

    `integer`, `number`, `flag` and `choice` each return a setting's value as that type.
    """

    def __init__(self, request: ResolvedRequest, generator: Generator) -> None:
        self.request = request
        self.generator = generator
        self.mode = request.mode
        self.size = request.size
        self.width, self.height = request.size
        self.paper = request.search == "paper"
        self.rng = stream(request.generator, request.mode, request.seed)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.request, self.generator)

    @property
    def has_usual_fitness(self) -> bool:
        """Whether the fitness is the generator's default for this mode and search."""
        return self.request.fitness == self.generator.default_fitness(self.mode, self.request.search)

    @property
    def customised(self) -> bool:
        """Whether the caller asked for anything but the generator's usual fitness."""
        request = self.request
        return bool(request.targets or request.taste or request.mask) or not self.has_usual_fitness

    def integer(self, setting: str) -> int:
        return int(self.request.settings[setting])

    def number(self, setting: str) -> float:
        return float(self.request.settings[setting])

    def flag(self, setting: str) -> bool:
        return bool(self.request.settings[setting])

    def choice(self, setting: str) -> str:
        return str(self.request.settings[setting])

    def budget(self, best: int, *, paper: int | None = None) -> int:
        """Return the evaluations to spend: those asked for, the paper's, or `best` cut down for slower work.

        `best` is what takes about a second at the generator's default size.
        """
        if self.request.evaluations:
            return self.request.evaluations
        if self.paper and paper:
            return paper
        width, height = self.generator.sizes[self.mode]
        # Larger levels get more time, but not in proportion.
        growth = max(1.0, self.width * self.height / (width * height))
        budget = int(best / growth * min(_MOST_TIME_GROWTH, growth))
        if "diameter" in self.judge.measured:
            budget //= 2
        if callable(self.request.fitness):
            budget = min(budget, _EVALUATIONS_OF_A_PYTHON_FITNESS)
        return max(1, budget)

    def batch(self, wanted: int) -> int:
        """Return `wanted`, or fewer if that many drafts would take too much memory at once."""
        return max(1, min(wanted, _TILES_IN_A_BATCH // (self.width * self.height)))

    def solid(self, count: int) -> Grid:
        """Return `count` drafts that are all wall."""
        return np.full((count, self.height, self.width), WALL, np.uint8)
