"""How an experiment describes itself, and how it has its independent runs made."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np

from mazesmith.generator.experiments.findings import Findings, FitnessCurve
from mazesmith.generator.make import watch
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve
from mazesmith.level.level import Level
from mazesmith.stats import Estimate, mean_of, ratio_of

_Item = TypeVar("_Item")
_Key = TypeVar("_Key")
_Result = TypeVar("_Result")

Mapper: TypeAlias = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""A function like the built-in `map`, which may spread its work over processes."""

_CURVE_POINTS = 60


@dataclass(frozen=True)
class SearchRun:
    """One finished search. `best` is its fitness, or 0 if it found nothing feasible."""

    best: float
    feasible: bool
    curve: FitnessCurve
    level: Level


@dataclass(frozen=True, kw_only=True)
class Trials:
    """The means by which an experiment makes its runs, one for each seed.

    `evaluations`, if set, replaces every search's budget.
    """

    runs: int
    evaluations: int | None = None
    seed: int = 0
    mapper: Mapper = map

    @property
    def seeds(self) -> range:
        return range(self.seed, self.seed + self.runs)

    def map(self, function: Callable[[_Item], _Result], items: Sequence[_Item]) -> list[_Result]:
        """Return the function's result for each item, in order.

        It may run in another process or thread, so it must be pure.
        """
        return list(self.mapper(function, items))

    def repeat(
        self, function: Callable[[ResolvedRequest], _Result], requests: Mapping[_Key, Request]
    ) -> dict[_Key, list[_Result]]:
        """Apply a function to each request under `--search paper`, once for each seed."""
        seeded = []
        for request in requests.values():
            as_published = replace(
                request, search="paper", evaluations=self.evaluations or request.evaluations
            )
            seeded += [resolve(replace(as_published, seed=seed)) for seed in self.seeds]
        results = iter(self.map(function, seeded))
        return {key: [next(results) for _ in self.seeds] for key in requests}

    def evolve(self, requests: Mapping[_Key, Request]) -> dict[_Key, list[SearchRun]]:
        """Run each request's search under `--search paper`, once for each seed."""
        return self.repeat(run_search, requests)


@dataclass(frozen=True, kw_only=True)
class Experiment:
    """A published experiment that `mazesmith reproduce` can run.

    `name` starts with its paper's first author. `seconds` is about what `runs` runs take on one core.
    """

    name: str
    summary: str
    source: str
    runs: int
    seconds: float
    conduct: Callable[[Trials], Findings]
    random: bool = True

    def runs_for(self, asked: int | None) -> int:
        """Return the runs to make: those asked for, unless none were or nothing in it is random."""
        return asked if asked and self.random else self.runs


def run_search(request: ResolvedRequest) -> SearchRun:
    """Run one search to its end, recording its best fitness on the way."""
    curve = []
    for generation in watch(request):
        curve.append((generation.evaluations, generation.best))
    return SearchRun(generation.best, generation.feasible, curve, generation.level)


def mean_best(runs: Iterable[SearchRun]) -> Estimate:
    """Return the mean of the runs' best fitnesses, with its confidence interval."""
    return mean_of(run.best for run in runs)


def gain_of(runs: Iterable[SearchRun], others: Iterable[SearchRun]) -> Estimate:
    """Return by how many per cent the runs' mean is above the others': 100 * mean / others' mean - 100."""
    return ratio_of((run.best for run in runs), (run.best for run in others)).scaled(100, -100)


def best_level(runs: Iterable[SearchRun]) -> Level:
    return max(runs, key=lambda run: run.best).level


def mean_curve(runs: Sequence[SearchRun]) -> FitnessCurve:
    """Return the mean of the runs' curves, interpolated at evenly spaced points."""
    first = min(run.curve[0][0] for run in runs)
    last = max(run.curve[-1][0] for run in runs)
    places = np.unique(np.linspace(first, last, _CURVE_POINTS).round())
    heights = np.mean([np.interp(places, *np.transpose(run.curve)) for run in runs], axis=0)
    return list(zip(places.tolist(), heights.tolist(), strict=True))
