"""The search for a `blocks` run.

It starts from a full grid of corridors, not mirrored. A block is a bar laid between two corridor lines, and
closes the one to three corridors that it crosses, which leaves dead ends.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.blocks.genes import (
    GENE_LENGTH,
    HORIZONTAL,
    LENGTH,
    ORIENTATION,
    PAPER_EVALUATIONS,
    PUBLISHED_GENES,
    BlockGenes,
    X,
    Y,
)
from mazesmith.generator.kinds.blocks.lattice import PITCH
from mazesmith.generator.spec import Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_LONGEST_BLOCK = 3
_CELLS_FOR_48_GENES = 75
_EVALUATIONS = 22_000


def _genes_for(job: Job) -> BlockGenes:
    xs = _lines(job.width)
    ys = _lines(job.height)
    grid = job.solid(1)
    grid[0, ys, 1:-1] = FLOOR
    grid[0, 1:-1, xs] = FLOOR

    def express(genomes: Ints) -> Grid:
        drafts = grid.repeat(len(genomes), axis=0)
        _lay_blocks(genomes, xs, ys, drafts)
        return drafts

    limits = np.array([len(xs), 2, 2, _LONGEST_BLOCK], np.int32)
    cells = (len(xs) - 1) * (len(ys) - 1)
    return BlockGenes(job, limits, round(PUBLISHED_GENES * cells / _CELLS_FOR_48_GENES), express, job.paper)


def evolve_run(job: Job) -> Iterator[Progress]:
    """Evolve a run by the judge's score."""
    genes = _genes_for(job)
    budget = job.budget(_EVALUATIONS, paper=PAPER_EVALUATIONS)
    return genes.evolve(
        genes.first_population(), lambda genomes: job.judge.score(genes.express(genomes)), budget
    )


def _lines(side: int) -> Ints:
    """Return the positions of corridor lines along a side, evenly spread and at least PITCH tiles apart."""
    gaps = (side - PITCH) // PITCH
    return (1 + np.arange(gaps + 1) * (side - PITCH) // gaps).astype(np.int32)


@kernel(allocates=False)
def _lay_blocks(genomes: Ints, xs: Ints, ys: Ints, drafts: Grid) -> None:
    """Wall up the corridors that each genome's blocks cross, in drafts that have every corridor open."""
    for index in range(len(genomes)):
        genome = genomes[index]
        grid = drafts[index]
        for gene in range(0, len(genome), GENE_LENGTH):
            # A gene keeps to two lines, so that a stretch of the genome is a band of the maze.
            j = gene * (len(ys) - 1) // len(genome) + genome[gene + Y]
            i = genome[gene + X]
            length = genome[gene + LENGTH] + 1
            if genome[gene + ORIENTATION] == HORIZONTAL:
                j = min(j, len(ys) - 2)
                for x in xs[i : i + length]:
                    for y in range(ys[j] + 1, ys[j + 1]):
                        grid[y, x] = WALL
            else:
                i = min(i, len(xs) - 2)
                for y in ys[j : j + length]:
                    for x in range(xs[i] + 1, xs[i + 1]):
                        grid[y, x] = WALL
