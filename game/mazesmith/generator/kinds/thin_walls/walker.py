"""`walker`: self-avoiding random walks, each starting from a cell already visited (Slegers 2021).

This is a growing-tree algorithm. A walk carves into fresh cells until it is stuck, and the next starts from a
fork, a visited cell that still has a fresh neighbour. Slegers picks the fork at random; always picking the
newest would give depth-first search. The result is a spanning tree, which `braid` can open into loops.

The walk runs on a compact grid with one byte for each cell, and is copied to tiles at the end. A set of
headings is four bits, in the order up, left, down, right.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.thin_walls import cell_maze, grafting, searches
from mazesmith.generator.rng import Rng, below, bits, uniform
from mazesmith.generator.spec import DETOUR, Generator, Progress, Setting
from mazesmith.jit import kernel
from mazesmith.level.tiles import COLUMN_STEP, DOWN, FLOOR, LEFT, RIGHT, ROW_STEP, UP, WALL, Grid

_RANGES = {"straight": (0, 0.9), "branch": (0, 0.9), "backtrack": (0, 1), "braid": (0, 1)}
_CHANCE_BITS = 16
_CERTAIN = 1 << _CHANCE_BITS
_CHANCE_MASK = _CERTAIN - 1
_FRESH = 1
_NO_HEADING = 4
# The list of forks is cleaned once there has been one miss for this many of them.
_FORKS_PER_MISS = 16
# The sets of three walls.
_DEAD_ENDS = (0b0111, 0b1011, 0b1101, 0b1110)
# One, two, three or four headings all fill this many places evenly.
_PLACES = 12


def _heading_table() -> Grid:
    """Return a table whose row n repeats the headings in the set n, so that a random column picks one."""
    table = np.zeros((16, _PLACES), np.uint8)
    for headings in range(1, 16):
        table[headings] = np.resize([way for way in range(4) if headings >> way & 1], _PLACES)
    return table


_NTH_HEADING = _heading_table()


def evolve(job: Job) -> Iterator[Progress]:
    """Keep the best of several walked mazes."""

    def build(maze: Grid, settings: searches.BuilderSettings) -> None:
        walk(job.rng, maze, settings["straight"], settings["branch"], settings["backtrack"])
        if settings["braid"]:
            braid(job.rng, maze, settings["braid"])

    return searches.best_of_several(job, build, _RANGES)


def walk(rng: Rng, maze: Grid, straight: float, branch: float, backtrack: float) -> None:
    """Carve a maze with no loops out of solid wall. With all three chances at 0 it is Slegers's."""
    # The margin counts as visited, so that a step needs no test of bounds.
    cells = np.zeros((len(maze) // 2 + 2, maze.shape[1] // 2 + 2), np.uint8)
    cells[1:-1, 1:-1] = _FRESH
    chances = (int(chance * _CERTAIN) for chance in (straight, branch, backtrack))
    _visit(rng, cells.ravel(), cells.shape[1], np.empty(cells.size, np.uint32), *chances)
    _carve(cells, maze)


@kernel(allocates=False)
def _fresh_headings(cells: Grid, cell: int, stride: int) -> int:
    """Return the set of headings that lead to fresh cells."""
    # Unsigned indices spare numba a test for negative ones.
    up = cells[np.uint64(cell - stride)] & _FRESH
    left = cells[np.uint64(cell - 1)] & _FRESH
    down = cells[np.uint64(cell + stride)] & _FRESH
    right = cells[np.uint64(cell + 1)] & _FRESH
    return int(np.int64(up + 2 * left + 4 * down + 8 * right))


@kernel(allocates=False)
def _visit(
    rng: Rng, cells: Grid, stride: int, forks: NDArray[np.uint32], straight: int, branch: int, backtrack: int
) -> None:
    """Walk to every cell, leaving in each `2 << heading`, for the heading by which it was entered.

    The three chances are out of _CERTAIN. `forks` lists the cells where a walk may start. A cell is always
    written to its end, and kept by adding a condition to the length, which spares a branch. A fork that has
    since lost its fresh neighbours is a miss when it is drawn.
    """
    cell = stride + 1
    heading = _NO_HEADING
    listed = 0
    misses = 0
    cells[cell] = 0
    for _ in range((len(cells) // stride - 2) * (stride - 2) - 1):
        # One draw gives four random numbers: for branching, backtracking, going straight and the heading.
        draw = np.int64(bits(rng))
        headings = _fresh_headings(cells, cell, stride)
        if (headings == 0) | ((draw & _CHANCE_MASK) < branch):
            forks[np.uint64(listed)] = cell
            listed += headings != 0
            newest = (draw >> _CHANCE_BITS & _CHANCE_MASK) < backtrack
            headings = 0
            heading = _NO_HEADING
            if misses * _FORKS_PER_MISS > listed:
                listed = _drop_spent(cells, stride, forks, listed)
                misses = 0
            while not headings:
                place = np.uint64(listed - 1 if newest else below(rng, listed))
                cell = int(np.int64(forks[place]))
                listed -= 1
                forks[place] = forks[np.uint64(listed)]
                headings = _fresh_headings(cells, cell, stride)
                misses += headings == 0
        forks[np.uint64(listed)] = cell
        has_several = (headings & (headings - 1)) != 0
        listed += has_several
        wants_straight = (draw >> (2 * _CHANCE_BITS) & _CHANCE_MASK) < straight
        ahead = (wants_straight << heading) & headings
        choice = ((draw >> (3 * _CHANCE_BITS) & _CHANCE_MASK) * _PLACES) >> _CHANCE_BITS
        heading = int(np.int64(_NTH_HEADING[np.uint64(ahead if ahead else headings), np.uint64(choice)]))
        # A heading's high bit gives the sign of its step, and its low bit the axis.
        cell += ((heading & 2) - 1) * (1 if heading & 1 else stride)
        cells[np.uint64(cell)] = 2 << heading


@kernel(allocates=False)
def _drop_spent(cells: Grid, stride: int, forks: NDArray[np.uint32], listed: int) -> int:
    """Drop all forks with no fresh neighbour, and return how many are left.

    Doing so at once is far cheaper than finding them at random.
    """
    kept = 0
    for place in range(listed):
        fork = forks[np.uint64(kept)] = forks[np.uint64(place)]
        kept += _fresh_headings(cells, int(np.int64(fork)), stride) != 0
    return kept


@kernel(allocates=False)
def _carve(cells: Grid, maze: Grid) -> None:
    """Open each cell in the maze, and the slot by which it was entered.

    Each loop writes every tile of its row, so that it compiles to vector instructions.
    """
    columns = np.uint64(maze.shape[1] // 2)
    one = np.uint64(1)
    for y in range(len(maze) // 2):
        row = cells[y + 1]
        next_row = cells[y + 2]
        cell_tiles = maze[2 * y + 1]
        wall_tiles = maze[2 * y + 2]
        for x in range(one, columns + one):
            cell_tiles[x + x - one] = FLOOR
            cell_tiles[x + x] = FLOOR if (row[x] & 2 << LEFT) | (row[x + one] & 2 << RIGHT) else WALL
        for x in range(one, columns + one):
            wall_tiles[x + x - one] = FLOOR if (row[x] & 2 << UP) | (next_row[x] & 2 << DOWN) else WALL
            wall_tiles[x + x] = WALL


@kernel(allocates=False)
def braid(rng: Rng, maze: Grid, share: float) -> None:
    """Open about this share of the dead ends, each making a loop."""
    height, width = maze.shape
    for y in range(1, height, 2):
        for x in range(1, width, 2):
            walls = (maze[y - 1, x] == WALL) | (maze[y, x - 1] == WALL) << 1
            walls |= (maze[y + 1, x] == WALL) << 2 | (maze[y, x + 1] == WALL) << 3
            border = (y == 1) | (x == 1) << 1 | (y == height - 2) << 2 | (x == width - 2) << 3
            if walls in _DEAD_ENDS and uniform(rng) < share:
                way = _NTH_HEADING[walls & ~border, below(rng, _PLACES)]
                maze[y + ROW_STEP[way], x + COLUMN_STEP[way]] = FLOOR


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
