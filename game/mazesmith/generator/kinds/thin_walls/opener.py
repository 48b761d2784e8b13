"""`opener`: search a random maze, and open a dead end whenever the search is stuck (Slegers 2021).

Walls are scattered at random, which leaves the cells in many separate regions. A breadth-first search from
the top left corner covers one region and notes its dead ends. One of those is then opened into a cell not yet
searched, and the search goes on from there. So exactly one wall is opened for each further region, and the
only loops are those that the scattering left. Preferring the dead end farthest from the diagonal draws the
way through away from the straight line between the corners.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.thin_walls import cell_maze, grafting, searches
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE
from mazesmith.level.tiles import FLOOR, WALL, Grid

_RANGES = {"density": (1, 0.3)}


def evolve(job: Job) -> Iterator[Progress]:
    """Keep the best of several opened mazes."""

    def build(maze: Grid, settings: searches.BuilderSettings) -> None:
        scatter_walls(job.rng, maze, settings["density"])
        open_up(job.rng, maze, job.flag("off-diagonal"))

    return searches.best_of_several(job, build, _RANGES)


@kernel
def scatter_walls(rng: Rng, maze: Grid, density: float) -> None:
    """Open every cell of a solid maze, and each slot with probability 1 - `density`."""
    height, width = maze.shape
    for y in range(1, height - 1):
        for x in range(1, width - 1):
            is_cell = y % 2 and x % 2
            is_slot = (y + x) % 2
            if is_cell or (is_slot and uniform(rng) >= density):
                maze[y, x] = FLOOR


@kernel
def open_up(rng: Rng, maze: Grid, off_diagonal: bool) -> None:
    """Open walls until every cell can be reached, at a dead end wherever one will do.

    Dead ends wait in a bucket queue, with a bucket for each rank. The rank is the distance from the diagonal,
    or without `off_diagonal` is random. When no dead end is left, a random searched cell is opened.
    """
    height, width = maze.shape
    tiles = maze.reshape(-1)
    rows = height // 2
    columns = width // 2
    searched = np.zeros(len(tiles), np.uint8)
    found = np.empty(rows * columns, np.int32)
    # The searched cells, but for those that have been found to have no unsearched neighbour.
    frontier = np.empty(rows * columns, np.int32)
    # Each bucket is a first-in, first-out linked list, from `first` through `following` to `last`.
    ranks = max(rows, columns)
    first = np.empty(ranks, np.int32)
    last = np.empty(ranks, np.int32)
    for rank in range(ranks):
        first[rank] = NOWHERE
    following = np.empty(len(tiles), np.int32)
    done = count = frontier_size = top_rank = 0
    entry = width + 1
    while True:
        searched[entry] = 1
        found[count] = entry
        count += 1
        while done < count:
            cell = int(found[done])
            walls = 0
            frontier[frontier_size] = cell
            done += 1
            frontier_size += 1
            for heading in (-width, -1, width, 1):
                if tiles[cell + heading] == WALL:
                    walls += 1
                elif not searched[cell + 2 * heading]:
                    searched[cell + 2 * heading] = 1
                    found[count] = cell + 2 * heading
                    count += 1
            if walls >= 3:
                row = cell // width // 2
                column = cell % width // 2
                skew = abs(row * (columns - 1) - column * (rows - 1))
                rank = skew // (min(rows, columns) - 1) if off_diagonal else below(rng, ranks)
                if first[rank] == NOWHERE:
                    first[rank] = cell
                else:
                    following[last[rank]] = cell
                last[rank] = cell
                following[cell] = NOWHERE
                top_rank = max(top_rank, rank)
        if count == rows * columns:
            return

        heading = 0
        while not heading:
            while top_rank and first[top_rank] == NOWHERE:
                top_rank -= 1
            if first[top_rank] != NOWHERE:
                cell = int(first[top_rank])
                first[top_rank] = following[cell]
                heading = _unsearched_heading(rng, searched, cell, width)
            else:
                place = below(rng, frontier_size)
                cell = int(frontier[place])
                heading = _unsearched_heading(rng, searched, cell, width)
                if not heading:
                    frontier_size -= 1
                    frontier[place] = frontier[frontier_size]
        tiles[cell + heading] = FLOOR
        entry = cell + 2 * heading


@kernel
def _unsearched_heading(rng: Rng, searched: Grid, cell: int, width: int) -> int:
    """Return a random step from this cell towards one not yet searched, or 0 if there is none."""
    chosen = seen = 0
    for heading in (-width, -1, width, 1):
        ahead = cell + 2 * heading
        inside = 0 < ahead < len(searched) and 0 < (cell + heading) % width < width - 1
        if inside and not searched[ahead]:
            seen += 1
            if below(rng, seen) == 0:
                chosen = heading
    return chosen


GENERATOR = Generator(
    name="opener",
    title="Thickets",
    summary="Bushy thin-wall mazes: random walls, opened at dead ends until all is in reach",
    source=cell_maze.SOURCE,
    sizes={"run": (23, 23), "chase": (23, 23)},
    smallest=cell_maze.SMALLEST,
    paper_size=cell_maze.PAPER_SIZE,
    evolve=evolve,
    thin_walls=True,
    reads_parents=grafting.reads_parents,
    fitness="path + dead-ends",
    settings=(
        Setting("density", 0.5, "chance that each wall stands at the start", paper=0.7, most=1),
        Setting("off-diagonal", True, "open the dead end farthest from the diagonal, not a random one"),
    ),
)
