"""`direct`: one bit for each tile, 1 for wall and 0 for floor (Ashlock, Lee and McGuinness 2011).

A random half-filled grid almost never has a way through, so the first population is sparse: nearly all floor.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import mutate_uniform
from mazesmith.generator.kinds.tile_grid import diameter, encoding, evolving, searches
from mazesmith.generator.kinds.tile_grid.arena import Arena, lay_tiles
from mazesmith.generator.kinds.tile_grid.redigging import redig
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import NARROW, OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

# The steps to a tile's eight neighbours.
_DOWN = (-1, -1, -1, 0, 0, 1, 1, 1)
_ACROSS = (-1, 0, 1, -1, 1, -1, 0, 1)


def _first_population(job: Job, count: int) -> Ints:
    genomes = np.zeros((count, (job.width - 2) * (job.height - 2)), np.int32)
    mutate_uniform(job.rng, genomes.ravel(), np.full(genomes.size, 2, np.int32), job.number("fill"))
    return genomes


@kernel(allocates=False)
def express(genome: Ints, arena: Arena, terrain: Grid) -> None:
    """Make each tile wall or floor, as its bit says."""
    lay_tiles(genome, arena.width, FLOOR, WALL - FLOOR, terrain)


@kernel(allocates=False)
def perturb(rng: Rng, genome: Ints, arena: Arena, route: Ints) -> None:
    """Flip one to three neighbouring tiles; or, given a route, usually dig a stretch of it anew."""
    if route[0] > 2 and below(rng, 8) and redig(rng, genome, arena.width - 2, route):
        return
    across, down = arena.width - 2, arena.height - 2
    y, x = below(rng, down), below(rng, across)
    for _ in range(1 + below(rng, 3)):
        if 0 <= y < down and 0 <= x < across:
            genome[y * across + x] ^= 1
        way = below(rng, 8)
        y, x = y + _DOWN[way], x + _ACROSS[way]


@kernel
def _mate(work: searches.Mating) -> None:
    searches.mate(express, work)


@kernel(allocates=False)
def _anneal(work: searches.Annealing) -> None:
    searches.anneal(express, perturb, work)


ENCODING = encoding.Encoding(
    values=2,
    first_population=_first_population,
    express=express,
    perturb=perturb,
    mate=_mate,
    anneal=_anneal,
    style=Style(turning=16.0, floor=0.55, edge=0.05, thin=0.6, pinch=2.0),
    winding=0.09,
    temperature=0.6,
    path_temperature=3.0,
    evaluations=150_000,
)


def _evolve(job: Job) -> Iterator[Progress]:
    return diameter.evolve(job) if diameter.serves(job) else evolving.evolve(job, ENCODING)


GENERATOR = Generator(
    name="direct",
    title="Caves",
    summary="Winding caves, evolved tile by tile",
    source=encoding.SOURCE,
    sizes={"run": (27, 27), "chase": (25, 23)},
    smallest={"run": (5, 5), "chase": (7, 7)},
    paper_size=encoding.PAPER_SIZE,
    largest=encoding.LARGEST,
    evolve=_evolve,
    fitness=OWN,
    paper_fitness="path",
    chase_fitness="0.05*pellets - 3*cut-tiles - 3*dead-ends - 0.5*longest-corridor"
    " - 0.5*open-squares - 0.3*wall-pieces",
    settings=(
        Setting("fill", 0.05, "chance that each tile is wall at the start", most=1),
        *encoding.settings(),
        replace(NARROW, default=False),
    ),
)
