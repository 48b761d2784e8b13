"""`blocks-free`: 48 blocks anywhere on 20×20, as Safak, Bostanci and Soylucicek (2016) published it.

A block is a straight bar of wall, cut short at the border. The published fitness, with its two unbounded
terms bounded, is at most 1:

    0.4 * finishable                                        1 if all the floor is connected, else 0
    - 0.1 * overlaid / (horizontal + vertical)              the share of squares laid on another block
    + 0.2 * min(quadrants) / max(quadrants)                 how evenly the walls are spread
    + 0.2 * min(horizontal, vertical) / max(horizontal, vertical)
    + 0.2 * (1 - |squares - wanted| / wanted)               wanted is 150 squares of wall in 400
"""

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
    LENGTH,
    ORIENTATION,
    PAPER_EVALUATIONS,
    PUBLISHED_GENES,
    SETTINGS,
    BlockGenes,
    X,
    Y,
)
from mazesmith.generator.spec import CHASE_FITNESS, HOUSE, MIRROR, NARROW, OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_PUBLISHED_AREA = 400
_PUBLISHED_SQUARES = 150
_EVALUATIONS = {"run": 30_000, "chase": 12_000}


def evolve(job: Job) -> Iterator[Progress]:
    """Evolve by the published fitness, and then, except in the paper's search, by how the level plays."""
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
        own = published(genomes) if OWN in job.judge.weights else None
        return job.judge.score(express(genomes), own)

    limits = np.array([width, height, 2, job.integer("longest")], np.int32)
    genes = BlockGenes(job, limits, round(PUBLISHED_GENES * width * height / _PUBLISHED_AREA), express)
    population = genes.first_population()
    budget = job.budget(_EVALUATIONS[job.mode], paper=PAPER_EVALUATIONS)
    if job.paper:
        return genes.evolve(population, judged if job.customised else published, budget)
    first_budget = budget // 4 if job.mode == "run" else budget * 2 // 3
    return search.in_turn(
        genes.evolve(population, published, first_budget),
        genes.evolve(population, judged, budget - first_budget),
    )


@kernel
def _draw(genome: Ints, grid: Grid) -> tuple[int, int, int]:
    """Draw a genome, and count the squares that are horizontal, vertical, and laid on an earlier block."""
    height, width = grid.shape
    for y in range(height):
        for x in range(width):
            grid[y, x] = FLOOR if 0 < y < height - 1 and 0 < x < width - 1 else WALL
    horizontal = vertical = overlaid = 0
    for gene in range(0, len(genome), GENE_LENGTH):
        x = genome[gene + X] + 1
        y = genome[gene + Y] + 1
        across = 1 if genome[gene + ORIENTATION] == HORIZONTAL else 0
        down = 1 - across
        to_border = width - 1 - x if across else height - 1 - y
        for _ in range(min(genome[gene + LENGTH] + 1, to_border)):
            overlaid += 1 if grid[y, x] == WALL else 0
            grid[y, x] = WALL
            horizontal += across
            vertical += down
            x += across
            y += down
    return horizontal, vertical, overlaid


@kernel
def _draw_all(genomes: Ints, drafts: Grid) -> None:
    for index in range(len(genomes)):
        _draw(genomes[index], drafts[index])


@kernel
def score_all(genomes: Ints, scratch: Scratch, scores: Scores) -> None:
    """Fill `scores` with each genome's published fitness."""
    grid = scratch.tiles.reshape(-1, scratch.width)
    height, width = grid.shape
    area = (height - 2) * (width - 2)
    wanted = _PUBLISHED_SQUARES * area / _PUBLISHED_AREA
    quadrants = np.zeros(4, np.int64)
    for index in range(len(genomes)):
        horizontal, vertical, overlaid = _draw(genomes[index], grid)
        squares = horizontal + vertical - overlaid
        floor_tile = -1
        quadrants.fill(0)
        for y in range(1, height - 1):
            for x in range(1, width - 1):
                if grid[y, x] == WALL:
                    lower = 1 if 2 * y >= height else 0
                    right = 1 if 2 * x >= width else 0
                    quadrants[2 * lower + right] += 1
                else:
                    floor_tile = y * width + x
        finishable = floor_tile >= 0 and flood(scratch, floor_tile) == area - squares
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
