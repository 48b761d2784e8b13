"""Evolving the automaton, and then the doors between its rooms."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.engine.steering import then_onto_targets
from mazesmith.generator.kinds.dwp.automaton import breed, emit, limits_for
from mazesmith.generator.kinds.dwp.doors import DOOR_GENES, build, draw_doors, move_doors
from mazesmith.generator.kinds.dwp.lots import level_lot, nursery_lot
from mazesmith.generator.kinds.dwp.rooms import Lot, lay_out, packing
from mazesmith.generator.kinds.dwp.score_cache import Packer
from mazesmith.generator.rng import stream
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

PAPER_MATINGS = 10_000

_EVALUATIONS = {"run": 10_000, "chase": 7000}
_NURSERY_EVALUATIONS = 4000
_USUAL_NURSERY = 40


def evolve(job: Job) -> Iterator[Progress]:
    paper = job.integer("population") + 2 * PAPER_MATINGS
    return then_onto_targets(job, partial(_search, job), job.budget(_EVALUATIONS[job.mode], paper=paper))


def _search(job: Job, budget: int) -> Iterator[Progress]:
    """Packing is cheap to score, so it comes first. The paper's search has no other stage."""
    nursery = job.integer("nursery")
    mutations = job.integer("mutations")
    worth = job.number("corridors")
    for_levels, for_doors = (budget * share // 10 for share in _later_shares(job))
    for_packing = budget - for_levels - for_doors
    builder = _Builder(job, level_lot(job))
    limits = limits_for(job.integer("states"))

    def vary(genomes: Ints) -> None:
        breed(job.rng, genomes, limits, mutations)

    def packing_on(lot: Lot) -> search.Representation:
        return search.Representation(job.rng, vary, Packer(lot, len(limits), worth), builder.drafts)

    turns = [(packing_on(nursery_lot(job, nursery) if nursery else builder.lot), for_packing)]
    if not (job.paper or job.request.evaluations):
        if nursery:
            turns = [(turns[0][0], _NURSERY_EVALUATIONS)]
        elif for_packing < _NURSERY_EVALUATIONS // 4:
            # A large level can afford few trials of its own, so they start from automata that are good.
            turns.insert(0, (packing_on(nursery_lot(job, _USUAL_NURSERY)), _NURSERY_EVALUATIONS))
    turns.append((search.Representation(job.rng, vary, builder.scores, builder.drafts), for_levels))
    turns = [turn for turn in turns if turn[1]]

    population = np.zeros((min(job.integer("population"), turns[0][1]), len(limits)), np.int32)
    randomise(job.rng, population, limits)
    loop = search.tournament if job.paper else search.truncation
    stages = [loop(how, population, spent) for how, spent in turns]
    if for_doors:
        stages.append(builder.improve_doors(turns[-1][0], population, for_doors))
    return search.in_turn(*stages)


def _later_shares(job: Job) -> tuple[int, int]:
    """Tenths of the budget for judging automata by their whole levels, and for moving doors."""
    request = job.request
    if job.judge.weights == {OWN: 1} and not (request.targets or request.taste or job.judge.k):
        return 0, 0
    if job.integer("nursery"):
        return 0, 4
    if job.paper:
        return 10, 0
    return 4 if job.customised else 0, 4


class _Builder:
    """Makes drafts of automata, all with the same door genes."""

    def __init__(self, job: Job, lot: Lot) -> None:
        self._job = job
        self.lot = lot
        self._last = np.zeros(0, np.int32), job.solid(0)
        self._doors = np.zeros(DOOR_GENES * len(lot.rooms), np.int32)
        # A stream of its own keeps the automaton's evolution independent of the level's size.
        draw_doors(stream("doors", job.request.seed), self._doors, job.number("doors"))

    def drafts(self, genomes: Ints) -> Grid:
        """Reports ask again and again for the same best, which on a large grid is slow to build."""
        if not np.array_equal(genomes, self._last[0]):
            self._last = genomes.copy(), self._grow(genomes)[0]
        return self._last[1]

    def scores(self, genomes: Ints) -> Scores:
        parts = np.array_split(genomes, -(-len(genomes) // self._job.batch(len(genomes))))
        return np.concatenate([self._job.judge.score(*self._grow(part)) for part in parts])

    def improve_doors(self, how: search.Representation, population: Ints, budget: int) -> Iterator[Progress]:
        """Keep the rooms of the population's best, and climb on their doors."""
        job = self._job
        rooms = self._rooms(population[how.score(population).argmax()])

        def express(genomes: Ints) -> Grid:
            drafts = job.solid(len(genomes))
            for doors, draft in zip(genomes, drafts, strict=True):
                build(rooms, doors, draft)
            return drafts

        adding = job.customised
        own = packing(rooms, self._job.number("corridors"))
        doors = search.Representation(
            job.rng,
            lambda genomes: move_doors(job.rng, genomes, adding),
            lambda genomes: job.judge.score(express(genomes), np.full(len(genomes), own)),
            express,
        )
        first = self._doors[None, : DOOR_GENES * max(1, len(rooms))].copy()
        yield from search.climb(doors, first, budget, brood=job.batch(8))

    def _rooms(self, genome: Ints) -> Ints:
        emit(genome, self.lot.tape)
        return self.lot.rooms[: lay_out(self.lot)].copy()

    def _grow(self, genomes: Ints) -> tuple[Grid, Scores]:
        drafts = self._job.solid(len(genomes))
        own = np.zeros(len(genomes))
        for index, genome in enumerate(genomes):
            rooms = self._rooms(genome)
            build(rooms, self._doors, drafts[index])
            own[index] = packing(rooms, self._job.number("corridors"))
        return drafts, own
