"""`chromatic`: a colour for each tile, and no walls (Ashlock, Lee and McGuinness 2011).

A step may go only to the same colour or one next to it in the rainbow, so a wider gap acts as a wall between
two tiles. A sparse first population is all yellow and green, in which every step is allowed.
"""

from functools import partial

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.finishing.run import coloured_tile
from mazesmith.generator.kinds.tile_grid import encoding, evolving, searches
from mazesmith.generator.kinds.tile_grid.arena import Arena, lay_tiles
from mazesmith.generator.kinds.tile_grid.scoring import Style
from mazesmith.generator.rng import Rng, below
from mazesmith.generator.spec import OWN, Generator, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import COLOUR_DIGITS, COLUMN_STEP, ROW_STEP, Grid

_COLOURS = len(COLOUR_DIGITS)
_RED = coloured_tile(0)
_YELLOW = 2


def _first_population(job: Job, count: int) -> Ints:
    genomes = np.zeros((count, (job.width - 2) * (job.height - 2)), np.int32)
    least, choices = (_YELLOW, 2) if job.flag("sparse") else (0, _COLOURS)
    randomise(job.rng, genomes, np.full(genomes.shape[1], choices, np.int32))
    return genomes + np.int32(least)


@kernel(allocates=False)
def express(genome: Ints, arena: Arena, terrain: Grid) -> None:
    """Give each tile the colour of its locus."""
    lay_tiles(genome, arena.width, _RED, 1, terrain)


@kernel(allocates=False)
def perturb(rng: Rng, genome: Ints, arena: Arena, route: Ints) -> None:
    """Paint one to three neighbouring tiles in one colour."""
    across, down = arena.width - 2, arena.height - 2
    y = below(rng, down)
    x = below(rng, across)
    colour = below(rng, _COLOURS)
    for _ in range(max(1, below(rng, 4))):
        if 0 <= y < down and 0 <= x < across:
            genome[y * across + x] = colour
        way = below(rng, 4)
        y, x = y + ROW_STEP[way], x + COLUMN_STEP[way]


@kernel
def _mate(work: searches.Mating) -> None:
    searches.mate(express, work)


@kernel(allocates=False)
def _anneal(work: searches.Annealing) -> None:
    searches.anneal(express, perturb, work)


ENCODING = encoding.Encoding(
    values=_COLOURS,
    first_population=_first_population,
    express=express,
    perturb=perturb,
    mate=_mate,
    anneal=_anneal,
    style=Style(turning=8.0, floor=1.0, edge=0.2, square=0.1),
    winding=0.14,
    temperature=0.8,
    path_temperature=1.0,
    evaluations=200_000,
)

GENERATOR = Generator(
    name="chromatic",
    title="Colours",
    summary="No walls: step only to the same colour or the next in the rainbow",
    source=encoding.SOURCE,
    sizes={"run": (17, 17)},
    smallest={"run": (5, 5)},
    paper_size=encoding.PAPER_SIZE,
    largest=encoding.LARGEST,
    evolve=partial(evolving.evolve, encoding=ENCODING),
    fitness=OWN,
    paper_fitness="path",
    coloured=True,
    settings=(
        Setting("sparse", True, "start from yellow and green, which block nothing"),
        *encoding.settings(k=1),
    ),
)
