"""`blocks-free`: 48 blocks anywhere on 20×20, as Safak, Bostanci and Soylucicek (2016) published it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.finishing.scratch import Scratch, flood, new_scratch
from mazesmith.generator.kinds.blocks.genes import (
    GENE_LENGTH,
    HORIZONTAL,
    PAPER_EVALUATIONS,
    PUBLISHED_GENES,
    SETTINGS,
    BlockGenes,
)
from mazesmith.generator.spec import CHASE_FITNESS, HOUSE, MIRROR, NARROW, OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_PUBLISHED_AREA = 400
_PUBLISHED_SQUARES = 150


def evolve(job: Job) -> Iterator[Progress]:
    width, height = job.width - 2, job.height - 2
    scratch = new_scratch(job.width, job.height)

    def express(genomes: Ints) -> Grid:
        drafts = job.solid(len(genomes))
        _draw_all(genomes, drafts)
        return drafts

    def published(genomes: Ints) -> Scores:
        scores = np.zeros(len(genomes))
        score_all(genomes, scratch, scores)
        return scores

    def judged(genomes: Ints) -> Scores:
        return job.judge.score(express(genomes), published(genomes) if OWN in job.judge.weights else None)

    limits = np.array([width, height, 2, job.integer("longest")], np.int32)
    genes = BlockGenes(job, limits, round(PUBLISHED_GENES * width * height / _PUBLISHED_AREA), express)
    population = genes.first_population()
    budget = job.budget(30_000 if job.mode == "run" else 12_000, paper=PAPER_EVALUATIONS)
    if job.paper:
        return genes.evolve(population, judged if job.customised else published, budget)
    first = budget // 4 if job.mode == "run" else budget * 2 // 3
    return search.in_turn(
        genes.evolve(population, published, first), genes.evolve(population, judged, budget - first)
    )


@kernel
def _draw(genome: Ints, grid: Grid) -> tuple[int, int, int]:
    """Gives the squares of horizontal blocks, of vertical ones, and those laid on an earlier block."""
    height, width = grid.shape
    for y in range(height):
        for x in range(width):
            grid[y, x] = FLOOR if 0 < y < height - 1 and 0 < x < width - 1 else WALL
    horizontal = vertical = overlaid = 0
    for gene in range(0, len(genome), GENE_LENGTH):
        x, y = genome[gene] + 1, genome[gene + 1] + 1
        across = 1 if genome[gene + 2] == HORIZONTAL else 0
        for _ in range(min(genome[gene + 3] + 1, width - 1 - x if across else height - 1 - y)):
            overlaid += 1 if grid[y, x] == WALL else 0
            grid[y, x] = WALL
            horizontal = horizontal + across
            vertical = vertical + 1 - across
            x, y = x + across, y + 1 - across
    return horizontal, vertical, overlaid


@kernel
def _draw_all(genomes: Ints, drafts: Grid) -> None:
    for index in range(len(genomes)):
        _draw(genomes[index], drafts[index])


@kernel
def score_all(genomes: Ints, scratch: Scratch, scores: Scores) -> None:
    """The published fitness, with its two unbounded terms bounded. It is 1 at best."""
    grid = scratch.tiles.reshape(-1, scratch.width)
    height, width = grid.shape
    area = (height - 2) * (width - 2)
    wanted = _PUBLISHED_SQUARES * area / _PUBLISHED_AREA
    quadrants = np.zeros(4, np.int64)
    for index in range(len(genomes)):
        horizontal, vertical, overlaid = _draw(genomes[index], grid)
        squares = horizontal + vertical - overlaid
        dot = -1
        quadrants.fill(0)
        for y in range(1, height - 1):
            for x in range(1, width - 1):
                if grid[y, x] == WALL:
                    quadrants[(2 if 2 * y >= height else 0) + (1 if 2 * x >= width else 0)] += 1
                else:
                    dot = y * width + x
        finishable = dot >= 0 and flood(scratch, dot) == area - squares
        scores[index] = (
            (0.4 if finishable else 0.0)
            - 0.1 * overlaid / (horizontal + vertical)
            + 0.2 * quadrants.min() / quadrants.max()
            + 0.2 * min(horizontal, vertical) / max(horizontal, vertical)
            + 0.2 * (1 - abs(squares - wanted) / wanted)
        )


GENERATOR = Generator(
    name="blocks-free",
    title="Scattered bars",
    summary="Evolved bars anywhere on the floor",
    source="Safak, Bostanci and Soylucicek 2016",
    sizes={"chase": (22, 22), "run": (22, 22)},
    smallest={"chase": (9, 9), "run": (7, 7)},
    largest=(512, 512),
    evolve=evolve,
    fitness="path + 2*dead-ends + 0.3*floor - 0.5*open-squares",
    chase_fitness=f"150*own + {CHASE_FITNESS}",
    paper_fitness=OWN,
    settings=(
        *SETTINGS,
        Setting("longest", 6, "the most squares in a block", least=1, most=100),
        replace(MIRROR, default=False),
        replace(NARROW, paper=False),
        replace(HOUSE, paper=False),
    ),
)
