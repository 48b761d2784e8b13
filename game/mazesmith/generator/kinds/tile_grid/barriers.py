"""`barriers`: straight walls laid on an empty arena (Ashlock, Lee and McGuinness 2011).

This is the paper's positive representation. Each gene is a barrier that runs from its place in one of eight
directions. It ends at its full length, at the border, or, unless it penetrates, at an earlier barrier. From
its lowest bit up, a gene's shape holds whether it penetrates (1 bit), its direction (3 bits) and its length.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid import encoding, evolving, pairs, searches
from mazesmith.generator.kinds.tile_grid.arena import Arena
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import OWN, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_TILES_PER_GENE = 12
_PER_LENGTH = 16
"""What one tile more of length adds to a shape."""
_NEW_LENGTHS = 14
"""A barrier that annealing draws anew is shorter than this."""
# W, NW, N, NE, E, SE, S, SW
_DOWN = (0, -1, -1, -1, 0, 1, 1, 1)
_ACROSS = (-1, -1, 0, 1, 1, 1, 0, -1)


def evolve(job: Job) -> Iterator[Progress]:
    """Run the shared search, with the `limit` setting turned into a number of tiles."""
    return evolving.evolve(job, ENCODING, limit=int(job.number("limit") * (job.width - 2) * (job.height - 2)))


def _first_population(job: Job, count: int) -> Ints:
    genomes = pairs.random_pairs(job, count, _TILES_PER_GENE)
    if job.flag("sparse"):
        shapes = genomes[:, ::2]
        short_lengths = 1 + shapes // _PER_LENGTH % 3
        shapes[:] = shapes % _PER_LENGTH + short_lengths * _PER_LENGTH
    return genomes


@kernel(allocates=False)
def express(genome: Ints, arena: Arena, terrain: Grid) -> None:
    """Lay the barriers in order on open floor, until they fill `arena.limit` tiles."""
    width = arena.width
    across = arena.width - 2
    down = arena.height - 2
    tiles_left = arena.limit
    pairs.fill_box(terrain, width, 0, 0, down, across, FLOOR)
    for gene in range(0, len(genome), 2):
        shape = genome[gene]
        penetrates = shape & 1
        way = shape >> 1 & 7
        length = np.uint32(shape >> 4) % np.uint32(max(across, down))
        y, x = pairs.place_of(genome[gene + 1], across, down)
        for _ in range(length):
            if not (0 <= y < down and 0 <= x < across and tiles_left):
                break
            tile = np.uint32((y + 1) * width + x + 1)
            if terrain[tile] != WALL:
                terrain[tile] = WALL
                tiles_left -= 1
            elif not penetrates:
                break
            y, x = y + _DOWN[way], x + _ACROSS[way]


@kernel(allocates=False)
def perturb(rng: Rng, genome: Ints, arena: Arena, route: Ints) -> None:
    """Move, resize or replace one barrier."""
    gene = 2 * below(rng, len(genome) // 2)
    change = below(rng, 4)
    side = max(arena.width, arena.height) - 2
    if change == 0:
        genome[gene + 1] = pairs.nearby_place(rng, genome[gene + 1], arena)
    elif change == 1:
        length = genome[gene] // _PER_LENGTH % side + (-2, -1, 1, 2)[below(rng, 4)]
        genome[gene] = genome[gene] % _PER_LENGTH + min(max(length, 0), side - 1) * _PER_LENGTH
    else:
        genome[gene] = below(rng, _PER_LENGTH * min(side, _NEW_LENGTHS))
        genome[gene + 1] = below(rng, (arena.width - 2) * (arena.height - 2))


@kernel
def _mate(work: searches.Mating) -> None:
    searches.mate(express, work)


@kernel(allocates=False)
def _anneal(work: searches.Annealing) -> None:
    searches.anneal(express, perturb, work)


ENCODING = encoding.Encoding(
    values=pairs.VALUES,
    first_population=_first_population,
    express=express,
    perturb=perturb,
    mate=_mate,
    anneal=_anneal,
    style=Style(turning=20.0, floor=0.72, square=0.1, pinch=0.6),
    winding=0.09,
    temperature=1.0,
    path_temperature=3.0,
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
