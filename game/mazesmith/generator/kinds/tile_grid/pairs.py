"""Genomes of integer pairs: a shape, and then its place."""

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import randomise
from mazesmith.generator.kinds.tile_grid.searches import Arena
from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

VALUES = 10_000
LARGEST = (102, 102)
"""A place must be able to name any tile."""


def random_pairs(job: Job, count: int, tiles_per_gene: int) -> Ints:
    genes = job.integer("genes") or max(2, (job.width - 2) * (job.height - 2) // tiles_per_gene)
    genomes = np.zeros((count, 2 * genes), np.int32)
    randomise(job.rng, genomes, np.full(2 * genes, VALUES, np.int32))
    return genomes


@kernel(allocates=False)
def place_of(number: int, across: int, down: int) -> tuple[int, int]:
    """(row, column) inside the border. Unsigned division is the quicker."""
    rows = np.uint32(number) // np.uint32(across)
    return int(np.uint32(rows) % np.uint32(down)), int(number - np.int64(rows) * across)


@kernel(allocates=False)
def moved(rng: Rng, place: int, arena: Arena) -> int:
    """A place next to this one."""
    across, down = arena.width - 2, arena.height - 2
    y, x = place_of(place, across, down)
    y, x = y + below(rng, 3) - 1, x + below(rng, 3) - 1
    return min(max(y, 0), down - 1) * across + min(max(x, 0), across - 1)


@kernel(allocates=False)
def fill_box(terrain: Grid, width: int, top: int, left: int, rows: int, columns: int, kind: int) -> None:
    for y in range(top + 1, top + 1 + rows):
        first = np.uint64(y * width + left + 1)
        for x in range(np.uint64(columns)):
            terrain[first + x] = kind
