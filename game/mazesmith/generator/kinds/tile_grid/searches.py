"""The two searches. Each representation pastes them into its own kernels, so that they stay in numba."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from mazesmith.generator.engine.fitness import FEASIBLE, Scores
from mazesmith.generator.engine.operators import (
    TOURNAMENT_SIZE,
    cross_one_point,
    cross_two_point,
    hold_tournament,
)
from mazesmith.generator.engine.terrain import ROUTE, trace_route
from mazesmith.generator.kinds.tile_grid.scoring import Course, score_terrain
from mazesmith.generator.rng import Rng, below, bits, uniform
from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

CROSSOVERS = ("uniform", "one-point", "two-point")
_UNIFORM = 0
_ONE_POINT = 1
CURRENT, BEST, _TRIAL = range(3)

_ODDS = 1024
_ODDS_BITS = 30


class Arena(NamedTuple):
    """Barriers fill at most `limit` tiles. `pins` lists a mask's walls, and its floor negated."""

    width: int
    height: int
    limit: int
    pins: Ints


class Variation(NamedTuple):
    """Each locus holds 0 to `values` - 1. `swaps` and `mutations` come from `gap_table`."""

    values: int
    crossover: int
    swaps: Ints
    mutations: Ints


Express: TypeAlias = Callable[[Ints, Arena, Grid], None]
"""Writes a genome over the inside of the terrain."""

Nudge: TypeAlias = Callable[[Rng, Ints, Arena, Ints], None]
"""Changes a genome a little. It is also given the genome's ROUTE, whose length may be 0."""


class Scorer(NamedTuple):
    """What scoring a genome takes: it is expressed into `terrain`, which is then scored using `notes`."""

    arena: Arena
    course: Course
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
    """A stretch of annealing at one `heat`, which changes `genomes`, `scores` and `route` in place.

    `genomes` has the rows CURRENT and BEST, and one for trials. `route` is kept as the CURRENT genome's,
    if it has room for one.
    """

    rng: Rng
    genomes: Ints
    scores: Scores
    evaluations: int
    heat: float
    route: Ints
    scorer: Scorer


def gap_table(rate: float) -> Ints:
    """For skipping straight to the next locus that an operator of this rate touches.

    Row 0 holds the chance that at least n + 1 loci are skipped; row 1, where in row 0 to start looking.
    """
    chances = (np.cumprod(np.full(_ODDS, 1.0 - rate)) * 2**_ODDS_BITS).astype(np.int64)
    tops = np.arange(1, _ODDS + 1) * (2**_ODDS_BITS // _ODDS)
    return np.array([chances, np.searchsorted(-chances, -tops, side="right")], np.int32)


@kernel(allocates=False)
def _next_locus(rng: Rng, table: Ints, locus: int, length: int) -> int:
    while locus < length:
        draw = np.int64(bits(rng) >> np.uint64(64 - _ODDS_BITS))
        gap = int(table[1, draw // (2**_ODDS_BITS // _ODDS)])
        while gap < _ODDS and draw < table[0, np.uint32(gap)]:
            gap += 1
        locus += gap
        if gap < _ODDS:
            break
    return locus


@kernel(allocates=False)
def breed(rng: Rng, children: Ints, how: Variation) -> None:
    """Cross two genomes and mutate both, in place."""
    length = children.shape[1]
    swaps = how.swaps
    mutations = how.mutations
    if how.crossover == _UNIFORM:
        locus = _next_locus(rng, swaps, 0, length)
        while locus < length:
            children[0, locus], children[1, locus] = children[1, locus], children[0, locus]
            locus = _next_locus(rng, swaps, locus + 1, length)
    elif how.crossover == _ONE_POINT:
        cross_one_point(rng, children[0], children[1])
    else:
        cross_two_point(rng, children[0], children[1])
    for child in range(2):
        locus = _next_locus(rng, mutations, 0, length)
        while locus < length:
            children[child, locus] = 1 - children[child, locus] if how.values == 2 else below(rng, how.values)
            locus = _next_locus(rng, mutations, locus + 1, length)


@kernel(allocates=False)
def pin(pins: Ints, terrain: Grid) -> None:
    for place in pins:
        if place > 0:
            terrain[place] = WALL
        elif terrain[-place] == WALL:
            terrain[-place] = FLOOR


@kernel(allocates=False)
def _copy(source: Ints, row: int, target: Ints, to: int) -> None:
    for locus in range(source.shape[1]):
        target[np.uint32(to), locus] = source[np.uint32(row), locus]


@inlined
def mate(express: Express, work: Mating) -> None:
    """`search.tournament`: of seven drawn, the children of the two best replace the two worst."""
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
            scores[loser] = score_terrain(scorer.terrain, scorer.course, scorer.notes)
            _copy(children, child, population, loser)


@inlined
def anneal(express: Express, nudge: Nudge, work: Annealing) -> None:
    """Take a nudged genome if it is better, or by chance if it is a little worse."""
    rng = work.rng
    genomes = work.genomes
    scores = work.scores
    route = work.route
    arena, course, terrain, notes = work.scorer
    trial = genomes[_TRIAL]
    for _ in range(work.evaluations):
        _copy(genomes, CURRENT, genomes, _TRIAL)
        nudge(rng, trial, arena, route)
        express(trial, arena, terrain)
        pin(arena.pins, terrain)
        score = score_terrain(terrain, course, notes)
        if score >= scores[CURRENT] - work.heat * tolerance(rng):
            _accept(genomes, scores, score)
            if score > FEASIBLE and len(route) > 1:
                trace_route(terrain, course.width, course.goal, notes)
                for index in range(notes[ROUTE, 0] + 1):
                    route[index] = notes[ROUTE, index]


@kernel(allocates=False)
def _accept(genomes: Ints, scores: Scores, score: float) -> None:
    for row in range(2 if score >= scores[BEST] else 1):
        _copy(genomes, _TRIAL, genomes, row)
        scores[row] = score


@kernel(allocates=False)
def tolerance(rng: Rng) -> float:
    """About -ln(u). Square roots round alike on every machine, which logarithms do not."""
    return float(16.0 * (1.0 - np.sqrt(np.sqrt(np.sqrt(np.sqrt(uniform(rng)))))))


@kernel(allocates=False)
def lay_tiles(genome: Ints, width: int, first: int, step: int, terrain: Grid) -> None:
    """Express a genome with a locus for each tile, whose values mean `first`, `first + step` and so on."""
    across = width - 2
    for y in range(len(genome) // across):
        loci = np.uint64(y * across)
        tiles = np.uint64((y + 1) * width + 1)
        for x in range(np.uint64(across)):
            terrain[tiles + x] = first + step * genome[loci + x]
