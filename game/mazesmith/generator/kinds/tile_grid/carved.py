"""`carved`: rooms and corridors cut from rock (Ashlock, Lee and McGuinness 2011).

This is the paper's negative representation. The start and the exit each have a fixed room, and each gene cuts
one more rectangle. A shape's lowest two bits are its type: nothing, a corridor running either way, or a room.
The rest is its size: a corridor's length, or two bits for each side of a room, from 2 to 5 tiles.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid import encoding, evolving, pairs, searches
from mazesmith.generator.kinds.tile_grid.arena import Arena
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import DETOUR, NARROW, OWN, Generator, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, WALL, Grid

_TILES_PER_GENE = 13
# With fewer genes, hardly any random maze has three checkpoints on its way.
_TILES_PER_PAPER_GENE = 8
_TYPES = 4
_SKIP, _NORTH_SOUTH, _EAST_WEST, _ROOM = range(_TYPES)
_END_ROOM = 4
"""The side of the rooms at the start and the exit."""
_NEW_SIZES = 16
"""A shape that annealing draws anew has a size below this."""


def _first_population(job: Job, count: int) -> Ints:
    return pairs.random_pairs(job, count, _TILES_PER_PAPER_GENE if job.paper else _TILES_PER_GENE)


@kernel(allocates=False)
def express(genome: Ints, arena: Arena, terrain: Grid) -> None:
    """Cut the two end rooms, and then each gene's rectangle, from solid wall."""
    width = arena.width
    across = arena.width - 2
    down = arena.height - 2
    pairs.fill_box(terrain, width, 0, 0, down, across, WALL)
    rows, columns = min(_END_ROOM, down // 3), min(_END_ROOM, across // 3)
    pairs.fill_box(terrain, width, 0, 0, rows, columns, FLOOR)
    pairs.fill_box(terrain, width, down - rows, across - columns, rows, columns, FLOOR)
    for gene in range(0, len(genome), 2):
        kind = genome[gene] & 3
        size = genome[gene] >> 2
        if kind == _SKIP:
            continue
        if kind == _NORTH_SOUTH:
            rows, columns = int(np.uint32(size) % np.uint32(down)), 1
        elif kind == _EAST_WEST:
            rows, columns = 1, int(np.uint32(size) % np.uint32(across))
        else:
            rows, columns = (size >> 2 & 3) + 2, (size & 3) + 2
        y, x = pairs.place_of(genome[gene + 1], across, down)
        pairs.fill_box(terrain, width, y, x, min(rows, down - y), min(columns, across - x), FLOOR)


@kernel(allocates=False)
def perturb(rng: Rng, genome: Ints, arena: Arena, route: Ints) -> None:
    """Move, resize or replace one room or corridor."""
    gene = 2 * below(rng, len(genome) // 2)
    change = below(rng, 4)
    if change == 0:
        genome[gene + 1] = pairs.nearby_place(rng, genome[gene + 1], arena)
    elif change == 1:
        genome[gene] = (genome[gene] + _TYPES * (-2, -1, 1, 2)[below(rng, 4)]) % pairs.VALUES
    else:
        genome[gene] = below(rng, _TYPES * _NEW_SIZES)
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
    style=Style(turning=18.0, floor=0.48, square=0.05, thin=0.5, pinch=3.0),
    winding=0.08,
    temperature=2.0,
    path_temperature=3.0,
    evaluations=120_000,
)

GENERATOR = Generator(
    name="carved",
    title="Dungeons",
    summary="Dungeons: rooms and straight corridors cut from rock",
    source=encoding.SOURCE,
    sizes={"run": (29, 29), "chase": (27, 25)},
    smallest={"run": (5, 5), "chase": (7, 7)},
    paper_size=encoding.PAPER_SIZE,
    largest=pairs.LARGEST,
    evolve=partial(evolving.evolve, encoding=ENCODING),
    fitness=OWN,
    paper_fitness="path",
    chase_fitness="0.06*pellets - 3*cut-tiles - 3*dead-ends - longest-corridor - 0.1*open-squares",
    settings=(
        Setting("genes", 0, "rooms and corridors; 0 suits the number to the size", most=5000),
        *encoding.settings(population=1000),
        replace(NARROW, default=False),
        replace(DETOUR, default=22),
    ),
)
