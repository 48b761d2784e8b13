"""The grid that the thin-wall generators share.

A maze is a grid with odd sides. Cells lie on odd rows and columns, posts on even ones, and each tile between
two cells is a slot that holds a wall or a passage. Kernels take a flat maze, in which a step is ±1 or ±width.
"""

from typing import TypeAlias

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.request import Size
from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.level import Mode
from mazesmith.level.tiles import EXIT, START, WALL, Grid, Position

SOURCE = "Slegers 2021"
SMALLEST: dict[Mode, Size] = {"run": (5, 5), "chase": (7, 7)}
PAPER_SIZE = (25, 25)

Ends: TypeAlias = tuple[Position, Position]
"""The start and the exit."""

CORNERS = (1, 1), (-2, -2)


def solid_mazes(job: Job, count: int) -> Grid:
    """Return mazes of solid wall, with the largest odd sides that fit in the level."""
    return np.full((count, (job.height - 1) | 1, (job.width - 1) | 1), WALL, np.uint8)


def mark_ends(mazes: Grid, ends: Ends = CORNERS) -> None:
    """Put the start and the exit on every maze."""
    start, goal = ends
    mazes[..., *start] = START
    mazes[..., *goal] = EXIT


def drafts_of(job: Job, mazes: Grid) -> Grid:
    """Bring mazes to the level's size: an even side gets one line of walls doubled, near the middle."""
    for axis, side in ((1, job.height), (2, job.width)):
        if side % 2 == 0:
            doubled = (side - 1) // 4 * 2
            mazes = np.insert(mazes, doubled, mazes.take(doubled, axis), axis)
    return mazes


@kernel
def random_slot(rng: Rng, height: int, width: int) -> int:
    """Return a random slot inside the border, as a tile of the flat maze."""
    while True:
        y = 1 + below(rng, height - 2)
        x = 1 + below(rng, width - 2)
        if (y + x) % 2:
            return y * width + x
