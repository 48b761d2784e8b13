"""The search for a `blocks` chase: one population, evolved in up to three stages with different scores.

`scoring` gives each genome its breaches, which say how far it is outside the envelope, and its flaws, which
say how far it is from looking good. The stages maximise:

    polish          100 / (1 + flaws + 2 * breaches)
    into_envelope   -breaches while there are any; it stops at the first maze with none
    steer           the judge's score, if the request has targets, taste, a mask or a fitness
"""

from collections.abc import Callable, Iterator

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import UNPLAYABLE, Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.finishing.chase import house_tiles
from mazesmith.generator.kinds.blocks.aims import aims_for, envelope_for
from mazesmith.generator.kinds.blocks.corridors import draw, find_exits
from mazesmith.generator.kinds.blocks.genes import PAPER_EVALUATIONS, PUBLISHED_GENES, breed, cross_pairs
from mazesmith.generator.kinds.blocks.genome import fixtures_of, limits_for
from mazesmith.generator.kinds.blocks.lattice import (
    ARCADE_SIZE,
    Lattice,
    house_of,
    lattice_for,
    middle_house_row,
)
from mazesmith.generator.kinds.blocks.pieces import fuse
from mazesmith.generator.kinds.blocks.reading import genome_of, parents_on_lattices
from mazesmith.generator.kinds.blocks.scoring import assess, scratch_for
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

_PERFECT = 100.0
# Low enough that a search can cut across the outside of the envelope.
_FLAWS_PER_BREACH = 2.0
_STARS_PER_BREACH = 0.5
_STARS_PER_FLAW = 0.07
# A relative changes from this many to twice as many stretches of corridor for each 100 nodes.
_CHANGED_PERCENT = 10
_EVALUATIONS = 3200
_MOST_EVALUATIONS = 28_000
_SPARE_EVALUATIONS = 200_000
_EVALUATIONS_FOR_TASTE = 2400
_EVALUATIONS_FOR_A_MASK = 2000
_EVALUATIONS_FOR_OTHER_STEERING = 12_000


class ArcadeSearch:
    """The operators and stages of one job's search. Each stage evolves a population in place."""

    def __init__(self, job: Job) -> None:
        self._job = job
        parents = parents_on_lattices(job.request)
        lattice = parents[0][1] if parents else lattice_for(job.size, job.request.seed)
        if job.request.mask:
            # Finishing lays the house under a mask, and must know where.
            lattice = lattice._replace(house_rows=np.array([middle_house_row(lattice)], np.int32))
        self._lattice = lattice
        self.limits = limits_for(lattice, job.integer("genes"))
        self._envelope = envelope_for(job.size, lattice)
        self._aims = aims_for(lattice, job.request.seed, job.request.difficulty)
        self._mutable = np.flatnonzero(self.limits > 1).astype(np.int32)
        self._parents = np.array([genome_of(*parent, self.limits) for parent in parents], np.int32)
        if parents:
            self._aim_near_parents()

    def first_population(self) -> Ints:
        """Return random genomes. If there are parents, every other genome is a copy of one."""
        population = self.random(self._job.integer("population"))
        if len(self._parents):
            population[::2] = np.resize(self._parents, population[::2].shape)
        return population

    def random(self, count: int) -> Ints:
        """Return `count` random genomes."""
        genomes = np.zeros((count, len(self.limits)), np.int32)
        randomise(self._job.rng, genomes, self.limits)
        return genomes

    def mate(self, genomes: Ints) -> None:
        """Cross the genomes in pairs and mutate them, in place."""
        job = self._job
        changes = job.number("mutation") * min(PUBLISHED_GENES, len(self._mutable))
        cross_pairs(job.rng, genomes, 1, job.paper)
        mutate(job.rng, genomes, self.limits, self._mutable, changes)

    def express(self, genomes: Ints) -> Grid:
        """Return the finished level that each genome draws."""
        return drafts_of(genomes, self._lattice, self._job.solid(len(genomes)))

    def looks(self, genomes: Ints) -> Scores:
        """Score genomes up to 100, counting each breach of the envelope as a few flaws."""
        breaches, flaws = self.assess(genomes)
        return _PERFECT / (1 + flaws + _FLAWS_PER_BREACH * breaches)

    def envelope_score(self, genomes: Ints) -> Scores:
        """Score genomes so that any inside the envelope is positive, and any outside it negative."""
        breaches, flaws = self.assess(genomes)
        return np.where(breaches, -breaches, _PERFECT / (1 + flaws))

    def polish(self, population: Ints, budget: int) -> Iterator[Progress]:
        """Evolve towards good looks."""
        return self._evolve(population, self.looks, budget, _PERFECT)

    def into_envelope(self, population: Ints, budget: int) -> Iterator[Progress]:
        """Evolve until one maze is inside the envelope.

        At the arcade size the envelope is a promise, so this goes on past the budget if it must.
        """
        budget = _SPARE_EVALUATIONS if self._job.size == ARCADE_SIZE else budget
        return self._evolve(population, self.envelope_score, budget, 0)

    def steer(self, population: Ints, budget: int) -> Iterator[Progress]:
        """Evolve towards what the request asks for.

        A target may take the maze outside the envelope's counts, at a price. Taste and fitness may not.
        """
        request = self._job.request
        first_breaches, _ = self.assess(population)
        tolerated = first_breaches.min()
        stars_per_flaw = _STARS_PER_FLAW if request.taste else 0.0

        def judged(genomes: Ints, flaws: Scores) -> Scores:
            return self._job.judge.score(self.express(genomes), _PERFECT / (1 + flaws))

        def as_asked(genomes: Ints) -> Scores:
            breaches, flaws = self.assess(genomes)
            if request.targets:
                return judged(genomes, flaws) - _STARS_PER_BREACH * breaches
            scores = np.full(len(genomes), UNPLAYABLE)
            inside = breaches <= tolerated
            scores[inside] = judged(genomes[inside], flaws[inside]) - stars_per_flaw * flaws[inside]
            return scores

        yield from self._evolve(population, as_asked, budget)

    def assess(self, genomes: Ints) -> tuple[Scores, Scores]:
        """Return each genome's breaches of the envelope, and its flaws."""
        breaches = np.empty(len(genomes))
        flaws = np.empty(len(genomes))
        scratch = scratch_for(self._lattice)
        assess(genomes, self._lattice, self._envelope, self._aims, scratch, breaches, flaws)
        return breaches, flaws

    def _aim_near_parents(self) -> None:
        """Aim a few changes away from one parent, or from the top of one on the bottom of the other."""
        rng = self._job.rng
        if len(self._parents) > 1:
            # One-point crossover, a third, a half or two thirds of the way down. One of the two is kept.
            cut = len(self.limits) * (2 + below(rng, 3)) // 6
            self._parents[:, cut:] = self._parents[::-1, cut:].copy()
            self._parents = self._parents[[below(rng, 2)]]
        parent = self._parents[0]
        piece, sizes, exits = np.zeros((3, len(self._lattice.xs) * (len(self._lattice.ys) + 1)), np.int32)
        fixtures = fixtures_of(parent, self._lattice)
        fuse(parent, self._lattice, fixtures.house_row, piece, sizes)
        find_exits(self._lattice, fixtures, piece, exits)
        changes = len(exits) * (_CHANGED_PERCENT + below(rng, _CHANGED_PERCENT)) // 100
        self._aims = self._aims._replace(inherited=exits, changes=max(2, changes))

    def _evolve(
        self, population: Ints, score: Callable[[Ints], Scores], budget: int, enough: float = np.inf
    ) -> Iterator[Progress]:
        representation = search.Representation(self._job.rng, self.mate, score, self.express)
        return breed(self._job, representation, population, budget, enough, published=self._job.paper)


def evolve_chase(job: Job) -> Iterator[Progress]:
    """Evolve a chase: towards good looks, then into the envelope if need be, then towards what was asked."""
    arcade = ArcadeSearch(job)
    population = arcade.first_population()
    growth = max(1.0, job.width * job.height / (ARCADE_SIZE[0] * ARCADE_SIZE[1]))
    budget = job.budget(min(_MOST_EVALUATIONS, int(_EVALUATIONS * growth**1.5)), paper=PAPER_EVALUATIONS)
    steering_budget = 0
    if job.customised:
        steering_budget = job.budget(_evaluations_to_steer(job), paper=PAPER_EVALUATIONS)
        if job.request.evaluations or job.paper:
            budget = steering_budget = max(1, budget // 2)
    stages = [arcade.polish(population, budget)] if job.flag("polish") else []
    stages.append(arcade.into_envelope(population, budget // 8))
    if steering_budget:
        stages.append(arcade.steer(population, steering_budget))
    return search.in_turn(*stages)


def _evaluations_to_steer(job: Job) -> int:
    if job.request.mask:
        return _EVALUATIONS_FOR_A_MASK
    if job.has_usual_fitness and not job.request.targets:
        return _EVALUATIONS_FOR_TASTE
    return _EVALUATIONS_FOR_OTHER_STEERING


def drafts_of(genomes: Ints, lattice: Lattice, solid: Grid) -> Grid:
    """Draw each genome's level into `solid`, a batch of grids of solid wall, and return that batch."""
    _, _, height, width = house_of(lattice, middle_house_row(lattice))
    _draw_all(genomes, lattice, house_tiles(height, width), solid)
    return solid


@kernel(allocates=False)
def mutate(rng: Rng, genomes: Ints, limits: Ints, mutable: Ints, changes: float) -> None:
    """Give `changes` loci of each genome another value, on average."""
    for row in range(len(genomes)):
        # Uniform from none to twice the mean. The second draw rounds it up or down without bias.
        count = int(2 * changes * uniform(rng) + uniform(rng))
        for _ in range(count):
            locus = mutable[below(rng, len(mutable))]
            genomes[row, locus] = (genomes[row, locus] + 1 + below(rng, limits[locus] - 1)) % limits[locus]


@kernel
def _draw_all(genomes: Ints, lattice: Lattice, house: Grid, drafts: Grid) -> None:
    piece, sizes, exits = np.zeros((3, len(lattice.xs) * (len(lattice.ys) + 1)), np.int32)
    for index in range(len(genomes)):
        fixtures = fixtures_of(genomes[index], lattice)
        fuse(genomes[index], lattice, fixtures.house_row, piece, sizes)
        find_exits(lattice, fixtures, piece, exits)
        draw(genomes[index], lattice, fixtures, exits, house, drafts[index])
