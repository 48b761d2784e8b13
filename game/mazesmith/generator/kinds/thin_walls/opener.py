"""`opener`: search a random maze, and open a dead end whenever the search is stuck (Slegers 2021)."""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.thin_walls import cell_maze, grafting
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE
from mazesmith.level.tiles import FLOOR, WALL, Grid

_RANGES = {"density": (1, 0.3)}


def evolve(job: Job) -> Iterator[Progress]:
    def build(maze: Grid, style: cell_maze.BuilderSettings) -> None:
        scatter_walls(job.rng, maze, style["density"])
        open_up(job.rng, maze, job.flag("off-diagonal"))

    return cell_maze.choose(job, build, _RANGES)


@kernel
def scatter_walls(rng: Rng, maze: Grid, density: float) -> None:
    """In solid wall, open every cell, and each slot unless it stays a wall with this probability."""
    height, width = maze.shape
    for y in range(1, height - 1):
        for x in range(1, width - 1):
            if (y % 2 and x % 2) or ((y + x) % 2 and uniform(rng) >= density):
                maze[y, x] = FLOOR


@kernel
def open_up(rng: Rng, maze: Grid, off_diagonal: bool) -> None:
    """Open walls until every cell can be reached, at a dead end wherever one will do."""
    height, width = maze.shape
    tiles = maze.reshape(-1)
    rows = height // 2
    columns = width // 2
    searched = np.zeros(len(tiles), np.uint8)
    found = np.empty(rows * columns, np.int32)
    spare = np.empty(rows * columns, np.int32)
    # Dead ends wait in one first-in, first-out list for each distance from the diagonal.
    ranks = max(rows, columns)
    first = np.empty(ranks, np.int32)
    last = np.empty(ranks, np.int32)
    for rank in range(ranks):
        first[rank] = NOWHERE
    following = np.empty(len(tiles), np.int32)
    done = count = spares = top = 0
    entry = width + 1
    while True:
        searched[entry] = 1
        found[count] = entry
        count += 1
        while done < count:
            cell = int(found[done])
            walls = 0
            spare[spares] = cell
            done = done + 1
            spares = spares + 1
            for heading in (-width, -1, width, 1):
                if tiles[cell + heading] == WALL:
                    walls += 1
                elif not searched[cell + 2 * heading]:
                    searched[cell + 2 * heading] = 1
                    found[count] = cell + 2 * heading
                    count += 1
            if walls >= 3:
                skew = abs(cell // width // 2 * (columns - 1) - cell % width // 2 * (rows - 1))
                rank = skew // (min(rows, columns) - 1) if off_diagonal else below(rng, ranks)
                if first[rank] == NOWHERE:
                    first[rank] = cell
                else:
                    following[last[rank]] = cell
                last[rank] = cell
                following[cell] = NOWHERE
                top = max(top, rank)
        if count == rows * columns:
            return
        heading = 0
        while not heading:
            while top and first[top] == NOWHERE:
                top -= 1
            if first[top] != NOWHERE:
                cell = int(first[top])
                first[top] = following[cell]
                heading = _way_on(rng, searched, cell, width)
            else:
                place = below(rng, spares)
                cell = int(spare[place])
                heading = _way_on(rng, searched, cell, width)
                if not heading:
                    spares -= 1
                    spare[place] = spare[spares]
        tiles[cell + heading] = FLOOR
        entry = cell + 2 * heading


@kernel
def _way_on(rng: Rng, searched: Grid, cell: int, width: int) -> int:
    """A random heading towards a cell not yet searched, or 0."""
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
