"""`walker`: self-avoiding random walks, each starting from a cell already visited (Slegers 2021)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.thin_walls import cell_maze, grafting
from mazesmith.generator.rng import Rng, below, bits, uniform
from mazesmith.generator.spec import DETOUR, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.tiles import DOWN, FLOOR, LEFT, RIGHT, UP, WALL, Grid

_RANGES = {"straight": (0, 0.9), "branch": (0, 0.9), "backtrack": (0, 1), "braid": (0, 1)}
_CHANCE_BITS = 16
_CERTAIN = 1 << _CHANCE_BITS
_FRESH = 1
_NO_HEADING = 4
_FORKS_PER_MISS = 16
# Row n lists the directions in the bit set n. One, two, three or four of them all fill twelve places evenly.
_WAYS = np.array(
    [([way for way in range(4) if ways >> way & 1] * 12 or [0] * 12)[:12] for ways in range(16)], np.uint8
)


def evolve(job: Job) -> Iterator[Progress]:
    def build(maze: Grid, style: cell_maze.BuilderSettings) -> None:
        walk(job.rng, maze, style["straight"], style["branch"], style["backtrack"])
        if style["braid"]:
            braid(job.rng, maze, style["braid"])

    return cell_maze.choose(job, build, _RANGES)


def walk(rng: Rng, maze: Grid, straight: float, branch: float, backtrack: float) -> None:
    """Carve a maze with no loops out of solid wall. With all three chances at 0 it is Slegers's."""
    # The margin counts as visited, so that a step needs no test of bounds.
    cells = np.zeros((len(maze) // 2 + 2, maze.shape[1] // 2 + 2), np.uint8)
    cells[1:-1, 1:-1] = _FRESH
    chances = (int(chance * _CERTAIN) for chance in (straight, branch, backtrack))
    _visit(rng, cells.ravel(), cells.shape[1], np.empty(cells.size, np.uint32), *chances)
    _carve(cells, maze)


@kernel(allocates=False)
def _ways(cells: Grid, cell: int, stride: int) -> int:
    """The headings that lead to fresh cells, as bits. Unsigned indices spare a test for negative ones."""
    up, left = cells[np.uint64(cell - stride)] & _FRESH, cells[np.uint64(cell - 1)] & _FRESH
    down, right = cells[np.uint64(cell + stride)] & _FRESH, cells[np.uint64(cell + 1)] & _FRESH
    return int(np.int64(up + 2 * left + 4 * down + 8 * right))


@kernel(allocates=False)
def _visit(
    rng: Rng, cells: Grid, stride: int, forks: NDArray[np.uint32], straight: int, branch: int, backtrack: int
) -> None:
    """Leaves each cell holding the heading by which it was entered. `forks` lists where a walk may start."""
    cell = stride + 1
    heading = _NO_HEADING
    listed = 0
    misses = 0
    cells[cell] = 0
    for _ in range((len(cells) // stride - 2) * (stride - 2) - 1):
        dice = np.int64(bits(rng))
        ways = _ways(cells, cell, stride)
        if (ways == 0) | (dice & _CERTAIN - 1 < branch):
            forks[np.uint64(listed)] = cell
            listed += ways != 0
            newest = dice >> _CHANCE_BITS & _CERTAIN - 1 < backtrack
            ways = 0
            heading = _NO_HEADING
            if misses * _FORKS_PER_MISS > listed:
                listed = _drop_spent(cells, stride, forks, listed)
                misses = 0
            while not ways:
                place = np.uint64(listed - 1 if newest else below(rng, listed))
                cell = int(np.int64(forks[place]))
                listed -= 1
                forks[place] = forks[np.uint64(listed)]
                ways = _ways(cells, cell, stride)
                misses += ways == 0
        forks[np.uint64(listed)] = cell
        listed += ways & ways - 1 != 0
        keeps = (dice >> 2 * _CHANCE_BITS & _CERTAIN - 1 < straight) << heading & ways
        choice = (dice >> 3 * _CHANCE_BITS & _CERTAIN - 1) * 12 >> _CHANCE_BITS
        heading = int(np.int64(_WAYS[np.uint64(keeps if keeps else ways), np.uint64(choice)]))
        cell += ((heading & 2) - 1) * (1 if heading & 1 else stride)
        cells[np.uint64(cell)] = 2 << heading


@kernel(allocates=False)
def _drop_spent(cells: Grid, stride: int, forks: NDArray[np.uint32], listed: int) -> int:
    """Drop all forks with no fresh neighbour at once, which is far cheaper than finding them at random."""
    kept = 0
    for place in range(listed):
        fork = forks[np.uint64(kept)] = forks[np.uint64(place)]
        kept += _ways(cells, int(np.int64(fork)), stride) != 0
    return kept


@kernel(allocates=False)
def _carve(cells: Grid, maze: Grid) -> None:
    """Each loop writes every tile of its row, so that it compiles to vector instructions."""
    columns = np.uint64(maze.shape[1] // 2)
    one = np.uint64(1)
    for y in range(len(maze) // 2):
        row = cells[y + 1]
        next_row = cells[y + 2]
        level = maze[2 * y + 1]
        under = maze[2 * y + 2]
        for x in range(one, columns + one):
            level[x + x - one] = FLOOR
            level[x + x] = FLOOR if row[x] & 2 << LEFT | row[x + one] & 2 << RIGHT else WALL
        for x in range(one, columns + one):
            under[x + x - one] = FLOOR if row[x] & 2 << UP | next_row[x] & 2 << DOWN else WALL
            under[x + x] = WALL


@kernel(allocates=False)
def braid(rng: Rng, maze: Grid, share: float) -> None:
    """Open about this share of the dead ends, each making a loop."""
    height, width = maze.shape
    for y in range(1, height, 2):
        for x in range(1, width, 2):
            walls = (maze[y - 1, x] == WALL) | (maze[y, x - 1] == WALL) << 1
            walls |= (maze[y + 1, x] == WALL) << 2 | (maze[y, x + 1] == WALL) << 3
            border = (y == 1) | (x == 1) << 1 | (y == height - 2) << 2 | (x == width - 2) << 3
            if walls in (7, 11, 13, 14) and uniform(rng) < share:
                way = _WAYS[walls & ~border, below(rng, 12)]
                maze[y + (-1, 0, 1, 0)[way], x + (0, -1, 0, 1)[way]] = FLOOR


GENERATOR = Generator(
    name="walker",
    title="Labyrinths",
    summary="Winding thin-wall mazes, dug by self-avoiding random walks",
    source=cell_maze.SOURCE,
    sizes={"run": (23, 23), "chase": (23, 23)},
    smallest=cell_maze.SMALLEST,
    paper_size=cell_maze.PAPER_SIZE,
    evolve=evolve,
    thin_walls=True,
    reads_parents=grafting.reads_parents,
    fitness="path + 3*dead-ends",
    interpreted_seconds=0.4,
    settings=(
        Setting("straight", 0.2, "chance that a walk keeps its heading", paper=0.0, most=1),
        Setting("branch", 0.05, "chance at each step that a walk stops early", paper=0.0, most=1),
        Setting("backtrack", 0.0, "chance that a walk starts at the newest cell, not a random one", most=1),
        Setting("braid", 0.0, "share of dead ends that are opened into loops", most=1),
        replace(DETOUR, default=28),
    ),
)
