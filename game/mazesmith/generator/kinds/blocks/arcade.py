"""The search for a chase maze."""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import UNPLAYABLE, Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.finishing.chase import house_tiles
from mazesmith.generator.kinds.blocks.corridors import draw, find_exits
from mazesmith.generator.kinds.blocks.genes import PAPER_EVALUATIONS, PUBLISHED_GENES, BlockGenes
from mazesmith.generator.kinds.blocks.lattice import (
    ARCADE_COLUMNS,
    ARCADE_ROWS,
    ARCADE_SIZE,
    Lattice,
    house_of,
    lattice_for,
)
from mazesmith.generator.kinds.blocks.pieces import BLOCK_CELLS, fuse
from mazesmith.generator.kinds.blocks.scoring import aims_for, assess, envelope_for
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

_PERFECT = 100.0
_FLAWS_PER_BREACH = 100.0
_STARS_PER_BREACH = 0.5
_SPARE_EVALUATIONS = 200_000


class ArcadeSearch:
    """The stages of one job's search. Each takes a population and leaves its last generation there."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._lattice = lattice = lattice_for(job.size, job.request.seed)
        self._envelope, self._aims = envelope_for(job.size, lattice), aims_for(lattice, job.request.seed)
        self._house = house_tiles(*house_of(lattice)[2:])
        self.budget = job.budget(24_000, paper=PAPER_EVALUATIONS)
        columns, rows = len(lattice.xs) - 1, len(lattice.ys) - 1
        limits = np.array([columns + 1, rows + 2, 2, len(BLOCK_CELLS)], np.int32)
        self.genes = BlockGenes(
            job,
            limits,
            round(PUBLISHED_GENES * columns * rows / (ARCADE_COLUMNS * ARCADE_ROWS)),
            self._express,
        )

    def into_envelope(self, population: Ints) -> Iterator[Progress]:
        """At the arcade size the envelope is a promise, so this goes on past the budget if it must."""
        budget = _SPARE_EVALUATIONS if self._job.size == ARCADE_SIZE else self.budget // 8
        return self.genes.evolve(population, self._nearness, budget, _PERFECT)

    def polish(self, population: Ints, budget: int) -> Iterator[Progress]:
        return self.genes.evolve(population, self.looks, budget, _PERFECT)

    def steer(self, population: Ints, budget: int) -> Iterator[Progress]:
        """A target that a designer asks for outweighs the envelope's counts. Taste and fitness do not."""
        tolerated = self._assess(population)[0].min()

        def as_asked(genomes: Ints) -> Scores:
            breaches, flaws = self._assess(genomes)
            scores = self._job.judge.score(self._express(genomes), _PERFECT / (1 + flaws))
            if self._job.request.targets:
                return scores - _STARS_PER_BREACH * breaches
            return np.where(breaches > tolerated, UNPLAYABLE, scores)

        yield from self.genes.evolve(population, as_asked, budget)

    def looks(self, genomes: Ints) -> Scores:
        breaches, flaws = self._assess(genomes)
        return _PERFECT / (1 + flaws + _FLAWS_PER_BREACH * breaches)

    def _nearness(self, genomes: Ints) -> Scores:
        return _PERFECT / (1 + self._assess(genomes)[0])

    def _assess(self, genomes: Ints) -> tuple[Scores, Scores]:
        breaches, flaws = np.empty(len(genomes)), np.empty(len(genomes))
        assess(genomes, self._lattice, self._envelope, self._aims, breaches, flaws)
        return breaches, flaws

    def _express(self, genomes: Ints) -> Grid:
        drafts = self._job.solid(len(genomes))
        _draw_all(genomes, self._lattice, self._house, drafts)
        return drafts


def evolve_chase(job: Job) -> Iterator[Progress]:
    """First into the envelope, then towards good looks, then towards what was asked."""
    arcade = ArcadeSearch(job)
    population, budget = arcade.genes.first_population(), arcade.budget
    stages = [arcade.into_envelope(population)]
    if job.flag("polish"):
        stages.append(arcade.polish(population, budget // 2 if job.customised else budget))
    if job.customised:
        stages.append(arcade.steer(population, budget // (12 if job.request.mask else 2)))
    return search.in_turn(*stages)


@kernel
def _draw_all(genomes: Ints, lattice: Lattice, house: Grid, drafts: Grid) -> None:
    piece, sizes, exits = np.zeros((3, len(lattice.xs) * (len(lattice.ys) + 1)), np.int32)
    for index in range(len(genomes)):
        fuse(genomes[index], lattice, piece, sizes)
        find_exits(lattice, piece, exits)
        draw(lattice, exits, house, drafts[index])
