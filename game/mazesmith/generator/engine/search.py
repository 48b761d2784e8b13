"""The search loops that generators share: a hill climber and three genetic algorithms.

Each takes a first population as rows of an array, and leaves its last population there, so that another
search can go on from it. Each is a Python generator, which does its work as it is iterated and spends at
most `budget` evaluations, or as many as scoring the first population takes.

The loops are Python and the work on each batch is a kernel: that keeps compiling short, and lets a caller
watch, or score in Python.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.fitness import FEASIBLE, Scores, feasible_mean
from mazesmith.generator.engine.operators import TOURNAMENT_SIZE, hold_tournament, spin_roulette
from mazesmith.generator.rng import Rng, shuffle
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

Genomes: TypeAlias = NDArray[Any]

_REPORTS = 250
"""About how many times a long search reports its progress."""


@dataclass(frozen=True)
class Representation:
    """The operations that a search needs on its genomes, each as a function of a batch of them.

    `vary` turns parents into children in place; with crossover, rows 0 and 1 mate, then 2 and 3, and so on.
    `express` turns genomes into drafts.
    """

    rng: Rng
    vary: Callable[[Genomes], None]
    score: Callable[[Genomes], Scores]
    express: Callable[[Genomes], Grid]

    def report(self, evaluations: int, population: Genomes, scores: Scores) -> Progress:
        """Return the progress of a population, with its best genome expressed as a draft."""
        best = int(scores.argmax())
        draft = self.express(population[best : best + 1])[0].copy()
        return Progress(evaluations, float(scores[best]), feasible_mean(scores), draft)


def climb(
    representation: Representation, population: Genomes, budget: int, *, brood: int = 8
) -> Iterator[Progress]:
    """Hill-climb from the best of the population: a (1 + lambda) search, with lambda = `brood`.

    The best child replaces the parent if it is no worse. The parent is kept in the population's first row.
    """
    scores = representation.score(population)
    parent = population[:1]
    best = scores.max(keepdims=True)
    parent[0] = population[scores.argmax()]
    for spent, count, should_report in _schedule(len(population), budget, brood):
        if count:
            children = parent.repeat(count, axis=0)
            representation.vary(children)
            scores = representation.score(children)
            winner = scores.argmax()
            if scores[winner] >= best[0]:
                parent[0] = children[winner]
                best[0] = scores[winner]
        if should_report:
            yield replace(representation.report(spent, parent, best), mean=feasible_mean(scores))


def truncation(representation: Representation, population: Genomes, budget: int) -> Iterator[Progress]:
    """Evolve by truncation selection (Adams): all mate at random, and the best n of the 2n survive."""
    scores = representation.score(population)
    size = len(population)
    order = np.arange(size, dtype=np.int32)
    for spent, count, should_report in _schedule(size, budget, size):
        if count:
            shuffle(representation.rng, order)
            children = population[order[:count]]
            representation.vary(children)
            # Children come first so that they win ties, and the search can drift.
            pool = np.concatenate((children, population))
            pool_scores = np.append(representation.score(children), scores)
            kept = np.argsort(-pool_scores, kind="stable")[:size]
            population[:] = pool[kept]
            scores = pool_scores[kept]
        if should_report:
            yield representation.report(spent, population, scores)


def tournament(representation: Representation, population: Genomes, budget: int) -> Iterator[Progress]:
    """Evolve by steady-state tournament selection (Ashlock).

    Of seven individuals drawn at random, the children of the two best replace the two worst.
    """
    scores = representation.score(population)
    members = np.zeros(min(TOURNAMENT_SIZE, len(population)), np.int32)
    for spent, count, should_report in _schedule(len(population), budget, 2):
        if count:
            hold_tournament(representation.rng, scores, members)
            children = population[members[:2]]
            representation.vary(children)
            population[members[-count:]] = children[:count]
            scores[members[-count:]] = representation.score(children[:count])
        if should_report:
            yield representation.report(spent, population, scores)


def roulette(
    representation: Representation,
    population: Genomes,
    budget: int,
    *,
    elite: int,
    eliminate: float,
    enough: float = math.inf,
    scaled: bool = False,
) -> Iterator[Progress]:
    """Evolve by roulette selection (Safak et al.), until the budget is spent or a score is `enough`.

    The `elite` best pass on unchanged, and the worst `eliminate` share of the population may not breed.
    A breeder's share of the wheel is max(0, score - baseline). The baseline is 0, or the lowest score if that
    is negative. If `scaled`, it is mean - deviation / 2 (sigma truncation), which keeps the shares apart when
    the scores draw together.
    """
    scores = representation.score(population)
    size = len(population)
    breeders = max(1, size - int(size * eliminate))
    for spent, count, should_report in _schedule(size, budget, max(1, size - elite)):
        if count:
            _copy_parents(representation.rng, population, scores, breeders, count, scaled)
            representation.vary(population[:count])
            scores[:count] = representation.score(population[:count])
        done = scores[scores.argmax()] >= enough
        if should_report or done:
            yield representation.report(spent, population, scores)
        if done:
            return


def in_turn(*stages: Iterable[Progress]) -> Iterator[Progress]:
    """Run one search after another, and report their evaluations added up."""
    before = 0
    spent = 0
    for stage in stages:
        for step in stage:
            spent = before + step.evaluations
            yield replace(step, evaluations=spent)
        before = spent


def _schedule(spent: int, budget: int, step: int) -> Iterator[tuple[int, int, bool]]:
    """Yield (evaluations after this step, children to make, whether to report) until the budget is spent.

    The first step makes no children, so that the first population is reported.
    """
    yield spent, 0, True
    interval = max(1, budget // _REPORTS)
    while spent < budget:
        count = min(step, budget - spent)
        spent += count
        began_new_interval = spent // interval > (spent - count) // interval
        yield spent, count, spent == budget or began_new_interval


@kernel
def _copy_parents(
    rng: Rng, population: Genomes, scores: Scores, breeders: int, count: int, scaled: bool
) -> None:
    """Fill the first `count` rows by roulette among the best `breeders`, and the rest with the elite."""
    before = population.copy()
    old_scores = scores.copy()
    ranked = np.zeros(len(scores), np.int32)
    wheel = np.zeros(breeders)
    # An insertion sort, best first. Earlier rows are younger and win ties, which lets the search drift.
    for individual in range(len(scores)):
        place = individual
        while place and old_scores[ranked[place - 1]] < old_scores[individual]:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = individual
    baseline = _roulette_baseline(old_scores, ranked[:breeders], scaled)
    total = 0.0
    for rank in range(breeders):
        total += max(0.0, old_scores[ranked[rank]] - baseline)
        wheel[rank] = total
    for row in range(len(scores)):
        chosen_rank = spin_roulette(rng, wheel) if row < count else row - count
        source = ranked[chosen_rank]
        scores[row] = old_scores[source]
        for locus in range(population.shape[1]):
            population[row, locus] = before[source, locus]


@kernel(allocates=False)
def _roulette_baseline(scores: Scores, breeders: Ints, scaled: bool) -> float:
    """Return the score that earns no share of the wheel, from the feasible breeders, who come best first."""
    count = 0
    lowest = 0.0
    total = 0.0
    squares = 0.0
    for breeder in breeders:
        if scores[breeder] > FEASIBLE:
            # Summing the gaps to the best, not the scores, keeps the variance accurate.
            behind = scores[breeders[0]] - scores[breeder]
            count += 1
            total += behind
            squares += behind * behind
            lowest = min(lowest, scores[breeder])
    if not (scaled and count):
        return lowest
    deviation = np.sqrt(max(0.0, squares / count - (total / count) ** 2))
    mean = scores[breeders[0]] - total / count
    return float(mean - max(deviation / 2, 1e-6))
