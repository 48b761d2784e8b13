"""The published block genes, with their settings, crossover, mutation and selection.

`blocks-free` and a `blocks` run use all of it. A `blocks` chase has its own genome, in `genome`, and shares
only the settings, `cross_pairs` and `breed`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import cross_quarters, cross_three_point, randomise
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

GENE_LENGTH = 4
"""A gene is (x, y, orientation, length), and a genome is its genes end to end."""

X, Y, ORIENTATION, LENGTH = range(GENE_LENGTH)
"""The parts of a gene. A block is one longer than its LENGTH."""

HORIZONTAL = 0
PUBLISHED_GENES = 48
PAPER_POPULATION = 50
_PAPER_GENERATIONS = 2000
_PAPER_ELITE = 2
PAPER_EVALUATIONS = PAPER_POPULATION + _PAPER_GENERATIONS * (PAPER_POPULATION - _PAPER_ELITE)
_FEWEST_GENES = 4

GENES = Setting("genes", 0, "blocks in a genome; 0 is 48, scaled to the size", most=100_000)
POPULATION = Setting("population", 16, "genomes in a generation", paper=PAPER_POPULATION, least=4, most=1000)
MUTATION = Setting("mutation", 0.05, "chance that a gene changes, in a genome of 48", most=1)
ELITE = Setting("elite", 2, "the best genomes, which pass on unchanged", most=100)
ELIMINATION = Setting(
    "elimination", 0.75, "the share of a generation, worst first, that may not breed", paper=0.5, most=1
)
SETTINGS = (GENES, POPULATION, MUTATION, ELITE, ELIMINATION)


@dataclass(frozen=True)
class BlockGenes:
    """The genetic algorithm on block genes, set up for one job.

    `limits` has the number of values of each part of a gene, `usual_count` is the number of genes unless the
    `genes` setting gives one, and `express` turns genomes into drafts.
    """

    job: Job
    limits: Ints
    usual_count: int
    express: Callable[[Ints], Grid]
    published: bool = True
    """Whether to cut genomes into equal quarters and run the roulette on raw scores, as the paper does."""

    def random(self, count: int) -> Ints:
        """Return `count` random genomes."""
        genes = self.job.integer("genes") or max(_FEWEST_GENES, self.usual_count)
        genomes = np.zeros((count, genes * GENE_LENGTH), np.int32)
        randomise(self.job.rng, genomes.reshape(-1, GENE_LENGTH), self.limits)
        return genomes

    def first_population(self) -> Ints:
        return self.random(self.job.integer("population"))

    def evolve(self, population: Ints, score: Callable[[Ints], Scores], budget: int) -> Iterator[Progress]:
        """Evolve `population` in place for `budget` evaluations."""
        job = self.job
        # Longer genomes get the same number of changes, or no child would keep its parents' good traits.
        rate = job.number("mutation") * min(1.0, PUBLISHED_GENES * GENE_LENGTH / population.shape[1])

        def mate(genomes: Ints) -> None:
            cross_pairs(job.rng, genomes, GENE_LENGTH, self.published)
            _mutate(job.rng, genomes, self.limits, rate)

        representation = search.Representation(job.rng, mate, score, self.express)
        return breed(job, representation, population, budget, published=self.published)


def breed(
    job: Job,
    representation: search.Representation,
    population: Ints,
    budget: int,
    enough: float = np.inf,
    *,
    published: bool,
) -> Iterator[Progress]:
    """Run roulette selection with the job's settings, until the budget is spent or a score is `enough`."""
    elite = job.integer("elite")
    eliminate = job.number("elimination")
    return search.roulette(
        representation,
        population,
        budget,
        elite=elite,
        eliminate=eliminate,
        enough=enough,
        scaled=not published,
    )


@kernel(allocates=False)
def cross_pairs(rng: Rng, genomes: Ints, gene_length: int, into_quarters: bool) -> None:
    """Apply three-point crossover to rows 0 and 1, then 2 and 3, and so on."""
    for row in range(0, len(genomes) - 1, 2):
        if into_quarters:
            cross_quarters(genomes[row], genomes[row + 1], gene_length)
        else:
            cross_three_point(rng, genomes[row], genomes[row + 1], gene_length)


@kernel(allocates=False)
def _mutate(rng: Rng, genomes: Ints, limits: Ints, rate: float) -> None:
    """Redraw one part of each gene with probability `rate`."""
    for row in range(len(genomes)):
        for gene in range(0, genomes.shape[1], GENE_LENGTH):
            if uniform(rng) < rate:
                part = below(rng, GENE_LENGTH)
                genomes[row, gene + part] = below(rng, limits[part])
