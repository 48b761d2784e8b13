"""The genome of `barriers` and `carved`: a list of genes, each a pair of integers, a shape and its place.

Every integer is from 0 to VALUES - 1. A place counts the tiles inside the border row by row, and wraps round.
"""

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.kinds.tile_grid.arena import Arena
from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

VALUES = 10_000
LARGEST = (102, 102)
"""A place must be able to name any tile."""


def random_pairs(job: Job, count: int, tiles_per_gene: int) -> Ints:
    """Return `count` random genomes, with a gene for every `tiles_per_gene` unless `genes` is set."""
    genes = job.integer("genes") or max(2, (job.width - 2) * (job.height - 2) // tiles_per_gene)
    genomes = np.zeros((count, 2 * genes), np.int32)
    randomise(job.rng, genomes, np.full(2 * genes, VALUES, np.int32))
    return genomes


@kernel(allocates=False)
def place_of(number: int, across: int, down: int) -> tuple[int, int]:
    """Return the (row, column) inside the border that a place names. Unsigned division is the quicker."""
    rows = np.uint32(number) // np.uint32(across)
    return int(np.uint32(rows) % np.uint32(down)), int(number - np.int64(rows) * across)


@kernel(allocates=False)
def nearby_place(rng: Rng, place: int, arena: Arena) -> int:
    """Return a random place within one step of this one, diagonals included."""
    across, down = arena.width - 2, arena.height - 2
    y, x = place_of(place, across, down)
    y += below(rng, 3) - 1
    x += below(rng, 3) - 1
    return min(max(y, 0), down - 1) * across + min(max(x, 0), across - 1)


@kernel(allocates=False)
def fill_box(terrain: Grid, width: int, top: int, left: int, rows: int, columns: int, kind: int) -> None:
    """Fill a rectangle with one kind of tile. `top` and `left` count from inside the border."""
    for y in range(top + 1, top + 1 + rows):
        first = np.uint64(y * width + left + 1)
        for x in range(np.uint64(columns)):
            terrain[first + x] = kind
