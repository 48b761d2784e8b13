"""Block genes and their operators (Safak, Bostanci and Soylucicek 2016), for both block generators."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import cross_quarters, randomise
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import Progress, Setting
from mazesmith.jit import tight
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

GENE_LENGTH = 4
"""A gene is (x, y, orientation, length), and a genome is its genes end to end."""

HORIZONTAL = 0
PUBLISHED_GENES = 48
PAPER_POPULATION = 50
PAPER_EVALUATIONS = PAPER_POPULATION + 2000 * (PAPER_POPULATION - 2)

SETTINGS = (
    Setting("genes", 0, "blocks in a genome; 0 is 48, scaled to the size", most=100_000),
    Setting("population", 16, "genomes in a generation", paper=PAPER_POPULATION, least=4, most=1000),
    Setting("mutation", 0.05, "chance that a gene changes, in a genome of 48", most=1),
    Setting("elite", 2, "the best genomes, which pass on unchanged", most=100),
    Setting(
        "elimination", 0.75, "the share of a generation, worst first, that may not breed", paper=0.5, most=1
    ),
)


@dataclass(frozen=True)
class BlockGenes:
    """A genome's shape in one job: `limits` bounds the parts of a gene, and `express` draws genomes."""

    job: Job
    limits: Ints
    usual_count: int
    express: Callable[[Ints], Grid]

    def random(self, count: int) -> Ints:
        genes = self.job.integer("genes") or max(4, self.usual_count)
        genomes = np.zeros((count, genes * GENE_LENGTH), np.int32)
        randomise(self.job.rng, genomes.reshape(-1, GENE_LENGTH), self.limits)
        return genomes

    def first_population(self) -> Ints:
        return self.random(self.job.integer("population"))

    def evolve(
        self, population: Ints, score: Callable[[Ints], Scores], budget: int, enough: float = np.inf
    ) -> Iterator[Progress]:
        job = self.job
        # Longer genomes get the same number of changes, or no child would keep its parents' merits.
        rate = job.number("mutation") * min(1.0, PUBLISHED_GENES * GENE_LENGTH / population.shape[1])
        how = search.Representation(
            job.rng, lambda children: mate(job.rng, children, self.limits, rate), score, self.express
        )
        elite, eliminate = job.integer("elite"), job.number("elimination")
        return search.roulette(how, population, budget, elite=elite, eliminate=eliminate, enough=enough)


@tight
def mate(rng: Rng, genomes: Ints, limits: Ints, rate: float) -> None:
    """Cross the rows in pairs, then redraw one part of each gene with probability `rate`."""
    for row in range(0, len(genomes) - 1, 2):
        cross_quarters(genomes[row], genomes[row + 1], GENE_LENGTH)
    for row in range(len(genomes)):
        for gene in range(0, genomes.shape[1], GENE_LENGTH):
            if uniform(rng) < rate:
                part = below(rng, GENE_LENGTH)
                genomes[row, gene + part] = below(rng, limits[part])
