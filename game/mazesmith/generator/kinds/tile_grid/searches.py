"""The two search loops: the steady-state tournament (`mate`) and simulated annealing (`anneal`).

Each takes a representation's kernels as arguments. numba cannot cache a kernel that is passed another, so
each representation wraps them in kernels of its own, into which they are inlined.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from mazesmith.generator.engine.fitness import FEASIBLE, Scores
from mazesmith.generator.engine.operators import TOURNAMENT_SIZE, hold_tournament
from mazesmith.generator.engine.terrain import ROUTE, trace_route
from mazesmith.generator.kinds.tile_grid.arena import Arena, pin
from mazesmith.generator.kinds.tile_grid.scoring import Objective, score_terrain
from mazesmith.generator.kinds.tile_grid.variation import Variation, breed
from mazesmith.generator.rng import Rng, uniform
from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

CURRENT, BEST, _TRIAL = range(3)

Express: TypeAlias = Callable[[Ints, Arena, Grid], None]
"""A kernel that writes a genome over the inside of the terrain."""

Perturb: TypeAlias = Callable[[Rng, Ints, Arena, Ints], None]
"""A kernel that changes a genome a little. It is also given the genome's ROUTE, whose length may be 0."""


class Scorer(NamedTuple):
    """All that scoring a genome takes. It is expressed into `terrain`, and `notes` is scratch space."""

    arena: Arena
    objective: Objective
    terrain: Grid
    notes: Ints


class Mating(NamedTuple):
    """A stretch of the tournament search, which changes `population` and `scores` in place."""

    rng: Rng
    population: Ints
    scores: Scores
    evaluations: int
    variation: Variation
    scorer: Scorer


class Annealing(NamedTuple):
    """A stretch of annealing at one temperature, which changes `genomes`, `scores` and `route` in place.

    `genomes` has the rows CURRENT and BEST, and one for trials. `route` is kept as the CURRENT genome's, if
    it has room for one.
    """

    rng: Rng
    genomes: Ints
    scores: Scores
    evaluations: int
    temperature: float
    route: Ints
    scorer: Scorer


@kernel(allocates=False)
def _copy(source: Ints, source_row: int, target: Ints, target_row: int) -> None:
    for locus in range(source.shape[1]):
        target[np.uint32(target_row), locus] = source[np.uint32(source_row), locus]


@inlined
def mate(express: Express, work: Mating) -> None:
    """Run `search.tournament` in a kernel: of seven drawn, the two best's children replace the two worst."""
    rng = work.rng
    population = work.population
    scores = work.scores
    scorer = work.scorer
    members = np.empty(min(TOURNAMENT_SIZE, len(population)), np.int32)
    children = np.empty((2, population.shape[1]), np.int32)
    for spent in range(0, work.evaluations, 2):
        hold_tournament(rng, scores, members)
        for child in range(2):
            _copy(population, members[child], children, child)
        breed(rng, children, work.variation)
        count = min(2, work.evaluations - spent)
        for child in range(count):
            express(children[child], scorer.arena, scorer.terrain)
            loser = members[len(members) - count + child]
            scores[loser] = score_terrain(scorer.terrain, scorer.objective, scorer.notes)
            _copy(children, child, population, loser)


@inlined
def anneal(express: Express, perturb: Perturb, work: Annealing) -> None:
    """Run simulated annealing with the Metropolis rule.

    A trial that is no worse is accepted. One that is worse by `loss` is accepted with a probability of about
    exp(-loss / temperature), which is the probability that `temperature * exponential_draw() >= loss`.
    """
    rng = work.rng
    genomes = work.genomes
    scores = work.scores
    route = work.route
    arena, objective, terrain, notes = work.scorer
    trial = genomes[_TRIAL]
    for _ in range(work.evaluations):
        _copy(genomes, CURRENT, genomes, _TRIAL)
        perturb(rng, trial, arena, route)
        express(trial, arena, terrain)
        pin(arena.pins, terrain)
        score = score_terrain(terrain, objective, notes)
        if score >= scores[CURRENT] - work.temperature * exponential_draw(rng):
            _accept(genomes, scores, score)
            if score > FEASIBLE and len(route) > 1:
                trace_route(terrain, objective.width, objective.goal, notes)
                for index in range(notes[ROUTE, 0] + 1):
                    route[index] = notes[ROUTE, index]


@kernel(allocates=False)
def _accept(genomes: Ints, scores: Scores, score: float) -> None:
    """Make the trial the CURRENT genome, and the BEST too if it is no worse than that."""
    for row in range(2 if score >= scores[BEST] else 1):
        _copy(genomes, _TRIAL, genomes, row)
        scores[row] = score


@kernel(allocates=False)
def exponential_draw(rng: Rng) -> float:
    """Return about -ln(u) for a uniform u, as 16 * (1 - u ** (1 / 16)).

    Square roots round alike on every machine, which logarithms do not.
    """
    return float(16.0 * (1.0 - np.sqrt(np.sqrt(np.sqrt(np.sqrt(uniform(rng)))))))
