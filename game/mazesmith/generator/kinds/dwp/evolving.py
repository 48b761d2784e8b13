"""The search for a `dwp` level, which evolves the automaton and then the doors between its rooms.

It has up to three stages, and the default search leaves out the second:

1. Evolve automata by their packing score, which is cheap. This may be done on a nursery, an empty lot of a
   fixed size, since an automaton that packs one lot well tends to pack others.
2. Go on evolving them by the judge's score of their whole levels.
3. Keep the best automaton's rooms, and hill-climb on the door genes.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.engine.steering import search_then_retouch
from mazesmith.generator.kinds.dwp.automaton import breed, emit, limits_for
from mazesmith.generator.kinds.dwp.doors import DOOR_GENES, build, mutate_doors, randomise_doors
from mazesmith.generator.kinds.dwp.lots import level_lot, nursery_lot
from mazesmith.generator.kinds.dwp.rooms import Lot, lay_out, packing
from mazesmith.generator.kinds.dwp.score_cache import CachedPackingScorer
from mazesmith.generator.rng import stream
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

PAPER_MATINGS = 10_000

_EVALUATIONS = {"run": 10_000, "chase": 7000}
_NURSERY_EVALUATIONS = 4000
_USUAL_NURSERY = 40


class _Phase(NamedTuple):
    """One way of scoring automata, and the evaluations to spend on it."""

    representation: search.Representation
    evaluations: int


def evolve(job: Job) -> Iterator[Progress]:
    """Run the search, and then retouch single tiles if it has missed a target."""
    paper = job.integer("population") + 2 * PAPER_MATINGS
    return search_then_retouch(job, partial(_search, job), job.budget(_EVALUATIONS[job.mode], paper=paper))


def _search(job: Job, budget: int) -> Iterator[Progress]:
    """Share the budget among the stages, and run them. The published search has only the first."""
    nursery = job.integer("nursery")
    mutations = job.integer("mutations")
    corridor_weight = job.number("corridors")
    for_levels, for_doors = (budget * tenths // 10 for tenths in _later_tenths(job))
    for_packing = budget - for_levels - for_doors
    builder = _Builder(job, level_lot(job))
    limits = limits_for(job.integer("states"))

    def vary(genomes: Ints) -> None:
        breed(job.rng, genomes, limits, mutations)

    def packing_on(lot: Lot) -> search.Representation:
        return search.Representation(
            job.rng, vary, CachedPackingScorer(lot, len(limits), corridor_weight), builder.drafts
        )

    budget_is_free = not (job.paper or job.request.evaluations)
    phases = []
    if nursery:
        for_nursery = _NURSERY_EVALUATIONS if budget_is_free else for_packing
        phases.append(_Phase(packing_on(nursery_lot(job, nursery)), for_nursery))
    else:
        if budget_is_free and for_packing < _NURSERY_EVALUATIONS // 4:
            # A large level can afford few trials of its own, so they start from automata that are good.
            phases.append(_Phase(packing_on(nursery_lot(job, _USUAL_NURSERY)), _NURSERY_EVALUATIONS))
        phases.append(_Phase(packing_on(builder.lot), for_packing))
    phases.append(_Phase(search.Representation(job.rng, vary, builder.scores, builder.drafts), for_levels))
    phases = [phase for phase in phases if phase.evaluations]

    population = np.zeros((min(job.integer("population"), phases[0].evaluations), len(limits)), np.int32)
    randomise(job.rng, population, limits)
    loop = search.tournament if job.paper else search.truncation
    stages = [loop(representation, population, evaluations) for representation, evaluations in phases]
    if for_doors:
        stages.append(builder.improve_doors(phases[-1].representation, population, for_doors))
    return search.in_turn(*stages)


def _later_tenths(job: Job) -> tuple[int, int]:
    """Return the tenths of the budget for judging automata by their whole levels, and for moving doors."""
    request = job.request
    if job.judge.weights == {OWN: 1} and not (request.targets or request.taste or job.judge.k):
        return 0, 0
    if job.integer("nursery"):
        return 0, 4
    if job.paper:
        return 10, 0
    if job.customised:
        return 4, 4
    return 0, 4


class _Builder:
    """A builder of drafts from automata, all on one lot and with the same door genes."""

    def __init__(self, job: Job, lot: Lot) -> None:
        self._job = job
        self.lot = lot
        self._last_genomes = np.zeros(0, np.int32)
        self._last_drafts = job.solid(0)
        self._doors = np.zeros(DOOR_GENES * len(lot.rooms), np.int32)
        # A stream of its own keeps the automaton's evolution independent of the level's size.
        randomise_doors(stream("doors", job.request.seed), self._doors, job.number("doors"))

    def drafts(self, genomes: Ints) -> Grid:
        """Return the automata's drafts.

        The last result is cached: reports ask again and again for the same best, which on a large grid is
        slow to build.
        """
        if not np.array_equal(genomes, self._last_genomes):
            self._last_genomes = genomes.copy()
            self._last_drafts, _ = self._grow(genomes)
        return self._last_drafts

    def scores(self, genomes: Ints) -> Scores:
        """Return the judge's scores of the automata's levels, built a batch at a time."""
        parts = np.array_split(genomes, math.ceil(len(genomes) / self._job.batch(len(genomes))))
        return np.concatenate([self._job.judge.score(*self._grow(part)) for part in parts])

    def improve_doors(
        self, representation: search.Representation, population: Ints, budget: int
    ) -> Iterator[Progress]:
        """Keep the rooms of the population's best, and climb on their doors."""
        job = self._job
        rooms = self._rooms(population[representation.score(population).argmax()])

        def express(genomes: Ints) -> Grid:
            drafts = job.solid(len(genomes))
            for doors, draft in zip(genomes, drafts, strict=True):
                build(rooms, doors, draft)
            return drafts

        adding = job.customised
        own = packing(rooms, self._job.number("corridors"))
        doors = search.Representation(
            job.rng,
            lambda genomes: mutate_doors(job.rng, genomes, adding),
            lambda genomes: job.judge.score(express(genomes), np.full(len(genomes), own)),
            express,
        )
        first = self._doors[None, : DOOR_GENES * max(1, len(rooms))].copy()
        yield from search.climb(doors, first, budget, brood=job.batch(8))

    def _rooms(self, genome: Ints) -> Ints:
        emit(genome, self.lot.tape)
        return self.lot.rooms[: lay_out(self.lot)].copy()

    def _grow(self, genomes: Ints) -> tuple[Grid, Scores]:
        """Return the automata's drafts and their packing scores."""
        drafts = self._job.solid(len(genomes))
        own = np.zeros(len(genomes))
        for index, genome in enumerate(genomes):
            rooms = self._rooms(genome)
            build(rooms, self._doors, drafts[index])
            own[index] = packing(rooms, self._job.number("corridors"))
        return drafts, own
