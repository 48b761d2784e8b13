"""`barriers`: straight walls laid on an empty arena (Ashlock, Lee and McGuinness 2011)."""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid import encoding, evolving, pairs, searches
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.kinds.tile_grid.searches import Arena
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_TILES_PER_GENE = 12
_PER_LENGTH = 16
# W, NW, N, NE, E, SE, S, SW
_DOWN = (0, -1, -1, -1, 0, 1, 1, 1)
_ACROSS = (-1, -1, 0, 1, 1, 1, 0, -1)


def evolve(job: Job) -> Iterator[Progress]:
    return evolving.evolve(job, ENCODING, limit=int(job.number("limit") * (job.width - 2) * (job.height - 2)))


def _first(job: Job, count: int) -> Ints:
    genomes = pairs.random_pairs(job, count, _TILES_PER_GENE)
    if job.flag("sparse"):
        shapes = genomes[:, ::2]
        shapes[:] = shapes % _PER_LENGTH + (1 + shapes // _PER_LENGTH % 3) * _PER_LENGTH
    return genomes


@kernel(allocates=False)
def express(genome: Ints, arena: Arena, terrain: Grid) -> None:
    """From its lowest bit up, a shape holds whether the barrier penetrates, its direction and its length."""
    width = arena.width
    across = arena.width - 2
    down = arena.height - 2
    left = arena.limit
    pairs.fill_box(terrain, width, 0, 0, down, across, FLOOR)
    for gene in range(0, len(genome), 2):
        shape = genome[gene]
        penetrates = shape & 1
        way = shape >> 1 & 7
        y, x = pairs.place_of(genome[gene + 1], across, down)
        for _ in range(np.uint32(shape >> 4) % np.uint32(max(across, down))):
            if not (0 <= y < down and 0 <= x < across and left):
                break
            tile = np.uint32((y + 1) * width + x + 1)
            if terrain[tile] != WALL:
                terrain[tile] = WALL
                left -= 1
            elif not penetrates:
                break
            y, x = y + _DOWN[way], x + _ACROSS[way]


@kernel(allocates=False)
def nudge(rng: Rng, genome: Ints, arena: Arena, route: Ints) -> None:
    """Move, resize or replace one barrier."""
    gene = 2 * below(rng, len(genome) // 2)
    change = below(rng, 4)
    side = max(arena.width, arena.height) - 2
    if change == 0:
        genome[gene + 1] = pairs.moved(rng, genome[gene + 1], arena)
    elif change == 1:
        length = genome[gene] // _PER_LENGTH % side + (-2, -1, 1, 2)[below(rng, 4)]
        genome[gene] = genome[gene] % _PER_LENGTH + min(max(length, 0), side - 1) * _PER_LENGTH
    else:
        genome[gene] = below(rng, _PER_LENGTH * min(side, 14))
        genome[gene + 1] = below(rng, (arena.width - 2) * (arena.height - 2))


@kernel
def _mate(work: searches.Mating) -> None:
    searches.mate(express, work)


@kernel(allocates=False)
def _anneal(work: searches.Annealing) -> None:
    searches.anneal(express, nudge, work)


ENCODING = encoding.Encoding(
    values=pairs.VALUES,
    first=_first,
    express=express,
    nudge=nudge,
    mate=_mate,
    anneal=_anneal,
    style=Style(turning=20.0, floor=0.72, square=0.1, pinch=0.6),
    winding=0.09,
    heat=1.0,
    path_heat=3.0,
    evaluations=100_000,
)

GENERATOR = Generator(
    name="barriers",
    title="Halls",
    summary="Halls parted by long straight walls",
    source=encoding.SOURCE,
    sizes={"run": (27, 27), "chase": (25, 23)},
    most_open_squares=0.38,
    smallest={"run": (5, 5), "chase": (7, 7)},
    paper_size=encoding.PAPER_SIZE,
    largest=pairs.LARGEST,
    evolve=evolve,
    fitness=OWN,
    paper_fitness="path",
    settings=(
        Setting("genes", 0, "barriers; 0 suits the number to the size", most=5000),
        Setting("limit", 0.4, "the largest share of the arena that barriers may fill (Lim)", most=1),
        Setting("sparse", True, "start from barriers 1 to 3 tiles long"),
        *encoding.settings(),
    ),
)
