"""The search loops that generators share.

Each takes a first population as rows of an array, and leaves its last population there, so that another
search can go on from it. The loops are Python and the work on each batch is a kernel: that keeps compiling
short, and lets a caller watch, or score in Python.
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


@dataclass(frozen=True)
class Representation:
    """What a search needs to know, each as a function of a batch of genomes.

    `vary` turns parents into children in place; with crossover, rows 0 and 1 mate, then 2 and 3, and so on.
    """

    rng: Rng
    vary: Callable[[Genomes], None]
    score: Callable[[Genomes], Scores]
    express: Callable[[Genomes], Grid]

    def report(self, evaluations: int, population: Genomes, scores: Scores) -> Progress:
        best = int(scores.argmax())
        draft = self.express(population[best : best + 1])[0].copy()
        return Progress(evaluations, float(scores[best]), feasible_mean(scores), draft)


def climb(how: Representation, population: Genomes, budget: int, *, brood: int = 8) -> Iterator[Progress]:
    """From the best of the population, take the best of each brood of children if it is no worse."""
    scores = how.score(population)
    parent = population[:1]
    best = scores.max(keepdims=True)
    parent[0] = population[scores.argmax()]
    for spent, count, due in _schedule(len(population), budget, brood):
        if count:
            children = parent.repeat(count, axis=0)
            how.vary(children)
            scores = how.score(children)
            if scores[winner := scores.argmax()] >= best[0]:
                parent[0] = children[winner]
                best[0] = scores[winner]
        if due:
            yield replace(how.report(spent, parent, best), mean=feasible_mean(scores))


def truncation(how: Representation, population: Genomes, budget: int) -> Iterator[Progress]:
    """Everyone mates at random, and the best n of the 2n parents and children survive (Adams)."""
    scores = how.score(population)
    size = len(population)
    order = np.arange(size, dtype=np.int32)
    for spent, count, due in _schedule(size, budget, size):
        if count:
            shuffle(how.rng, order)
            children = population[order[:count]]
            how.vary(children)
            # Children come first so that they win ties, and the search can drift.
            pool = np.concatenate((children, population))
            pool_scores = np.append(how.score(children), scores)
            kept = np.argsort(-pool_scores, kind="stable")[:size]
            population[:] = pool[kept]
            scores = pool_scores[kept]
        if due:
            yield how.report(spent, population, scores)


def tournament(how: Representation, population: Genomes, budget: int) -> Iterator[Progress]:
    """Steady state: of seven drawn, the children of the two best replace the two worst (Ashlock)."""
    scores = how.score(population)
    members = np.zeros(min(TOURNAMENT_SIZE, len(population)), np.int32)
    for spent, count, due in _schedule(len(population), budget, 2):
        if count:
            hold_tournament(how.rng, scores, members)
            children = population[members[:2]]
            how.vary(children)
            population[members[-count:]] = children[:count]
            scores[members[-count:]] = how.score(children[:count])
        if due:
            yield how.report(spent, population, scores)


def roulette(
    how: Representation,
    population: Genomes,
    budget: int,
    *,
    elite: int,
    eliminate: float,
    enough: float = math.inf,
    scaled: bool = False,
) -> Iterator[Progress]:
    """Generations of roulette selection (Safak et al.), until the budget is spent or a score is `enough`.

    The `elite` best pass on unchanged, and the worst `eliminate` share of the population may not breed.
    A share of the wheel is the score itself or, if `scaled`, its lead over the mean less half a standard
    deviation (sigma truncation), which keeps shares apart when the scores draw together.
    """
    scores = how.score(population)
    size = len(population)
    breeders = max(1, size - int(size * eliminate))
    for spent, count, due in _schedule(size, budget, max(1, size - elite)):
        if count:
            _copy_parents(how.rng, population, scores, breeders, count, scaled)
            how.vary(population[:count])
            scores[:count] = how.score(population[:count])
        done = scores[scores.argmax()] >= enough
        if due or done:
            yield how.report(spent, population, scores)
        if done:
            return


def in_turn(*stages: Iterable[Progress]) -> Iterator[Progress]:
    """One search after another, with their evaluations added up."""
    before = spent = 0
    for stage in stages:
        for step in stage:
            spent = before + step.evaluations
            yield replace(step, evaluations=spent)
        before = spent


def _schedule(spent: int, budget: int, step: int) -> Iterator[tuple[int, int, bool]]:
    """(evaluations after this step, children to make, whether to report), starting with an empty step."""
    yield spent, 0, True
    interval = max(1, budget // _REPORTS)
    while spent < budget:
        count = min(step, budget - spent)
        spent += count
        yield spent, count, spent == budget or spent // interval > (spent - count) // interval


@kernel
def _copy_parents(
    rng: Rng, population: Genomes, scores: Scores, breeders: int, count: int, scaled: bool
) -> None:
    """Fill the first `count` rows by roulette among the best `breeders`, and the rest with the elite."""
    before = population.copy()
    earned = scores.copy()
    ranked = np.zeros(len(scores), np.int32)
    wheel = np.zeros(breeders)
    # Earlier rows are younger and win ties, which lets the search drift.
    for individual in range(len(scores)):
        place = individual
        while place and earned[ranked[place - 1]] < earned[individual]:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = individual
    floor = _worth_nothing(earned, ranked[:breeders], scaled)
    total = 0.0
    for rank in range(breeders):
        total += max(0.0, earned[ranked[rank]] - floor)
        wheel[rank] = total
    for row in range(len(scores)):
        source = ranked[spin_roulette(rng, wheel) if row < count else row - count]
        scores[row] = earned[source]
        for locus in range(population.shape[1]):
            population[row, locus] = before[source, locus]


@kernel(allocates=False)
def _worth_nothing(scores: Scores, breeders: Ints, scaled: bool) -> float:
    """The score that earns no share. Unscaled it is 0, or the lowest if some are negative."""
    count = 0
    lowest = 0.0
    total = 0.0
    squares = 0.0
    for breeder in breeders:
        if scores[breeder] > FEASIBLE:
            behind = scores[breeders[0]] - scores[breeder]
            count = count + 1
            total = total + behind
            squares = squares + behind * behind
            lowest = min(lowest, scores[breeder])
    if not (scaled and count):
        return lowest
    deviation = np.sqrt(max(0.0, squares / count - (total / count) ** 2))
    return float(scores[breeders[0]] - total / count - max(deviation / 2, 1e-6))
