"""From genomes to mazes: decode the rule and the initial cells, run the automaton, and join the regions.

A genome has up to three parts:

- The rule's bits, case by case and highest bit first.
- One bit for each initial cell that evolves. Mirrored cells share a bit.
- For a probabilistic rule, the key of its random stream, and then a key for each row of the last steps. So a
  genome always grows the same maze.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.kinds.ca.cells import (
    CASES,
    CHANCE_BITS,
    STRIP,
    BitGrid,
    Words,
    new_bit_grid,
    run_chances,
    run_rule,
    word_and_bit,
)
from mazesmith.generator.kinds.ca.merging import (
    OPEN,
    SOLID,
    Maze,
    merge_regions,
    new_maze,
    path_and_dead_ends,
)
from mazesmith.generator.request import Size
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid

FIXED_STARTS = ("blank", "centre")
STARTS = (*FIXED_STARTS, "mirrored", "free")
KEY_LIMIT = 2**31 - 1

_FILLED = -1
"""In place of a locus, for a cell that always starts filled."""
_WORD, _BIT, _LOCUS = range(3)


class Plan(NamedTuple):
    """The layout of a genome and of the maze that it grows.

    `initial_cells` has a row (word, bit, locus) for each cell that may start filled. The random keys begin at
    the locus `first_key`. `start` and `goal` are tiles of the flat maze, whose row 0 is the bottom one, where
    Adams's scan begins.
    """

    bits_per_case: int
    steps: int
    initial_cells: Ints
    first_key: int
    start: int
    goal: int


class MazeGrower:
    """A decoder that grows genomes of one layout into mazes of one size.

    `limits` has the number of values of each locus. With `chances` the rule is probabilistic, and each row of
    its last `keyed_steps` steps has a random key of its own.
    """

    def __init__(
        self,
        size: Size,
        *,
        chances: bool = False,
        start: str = "blank",
        steps: int = 50,
        keyed_steps: int = 0,
    ) -> None:
        self._size = size
        width, height = size[0] - 2, size[1] - 2
        bits_per_case = CHANCE_BITS if chances else 1
        loci = _start_loci(start, width, height, CASES * bits_per_case)
        rows, columns = np.nonzero(loci)
        initial_cells = np.column_stack((*word_and_bit(rows, columns, height), loci[rows, columns]))
        first_key = max(CASES * bits_per_case, int(loci.max()) + 1)
        self.plan = Plan(
            bits_per_case=bits_per_case,
            steps=steps,
            initial_cells=np.ascontiguousarray(initial_cells, np.int32),
            first_key=first_key,
            start=size[0] + 1,
            goal=height * size[0] + width,
        )
        keys = 1 + min(keyed_steps, steps) * height if chances else 0
        self.limits = np.array([2] * first_key + [KEY_LIMIT] * keys, np.int32)
        self._bit_grid = new_bit_grid(width, height)
        self._maze = new_maze(*size)

    def drafts(self, genomes: Ints) -> Grid:
        """Return each genome's maze, with the start at the lower left and the exit at the upper right."""
        return self._grow(genomes, len(genomes))[0]

    def figures(self, genomes: Ints) -> NDArray[np.float64]:
        """Return a row of (path, dead ends) for each genome's maze, without drawing it."""
        return self._grow(genomes, 0)[1]

    def _grow(self, genomes: Ints, drawn: int) -> tuple[Grid, NDArray[np.float64]]:
        drafts = np.empty((drawn, self._size[1], self._size[0]), np.uint8)
        figures = np.zeros((len(genomes), 2))
        _grow_all(genomes, self.plan, self._bit_grid, self._maze, drafts, figures)
        return drafts, figures


def rule_genomes(rules: NDArray[np.int64]) -> Ints:
    """Return the genomes of binary rules given as 18-bit numbers, for a start that does not evolve."""
    return (rules[:, None] >> np.arange(CASES) & 1).astype(np.int32)


def _start_loci(start: str, width: int, height: int, first: int) -> NDArray[np.int64]:
    """Return a grid with, for each cell, 0 if it starts empty, _FILLED, or the locus that decides."""
    rows, columns = np.indices((height, width))
    if start == "mirrored":
        rows = np.minimum(rows, rows[::-1])
        columns = np.minimum(columns, columns[:, ::-1])
    if start not in FIXED_STARTS:
        return first + rows * (int(columns.max()) + 1) + columns
    loci = np.zeros((height, width), np.int64)
    if start == "centre":
        loci[height // 2 - 1 : height // 2 + 1, width // 2 - 1 : width // 2 + 1] = _FILLED
    return loci


@kernel
def _grow_all(
    genomes: Ints, plan: Plan, bit_grid: BitGrid, maze: Maze, drafts: Grid, figures: NDArray[np.float64]
) -> None:
    """Grow each genome into a maze. Draw it in `drafts` or, if that is empty, measure it in `figures`."""
    planes = np.empty(plan.bits_per_case, np.int64)
    for index in range(len(genomes)):
        genome = genomes[index]
        _decode(genome, plan.initial_cells, bit_grid.cells, planes)
        if plan.bits_per_case == 1:
            run_rule(bit_grid, planes[0], plan.steps)
        else:
            run_chances(bit_grid, planes, plan.steps, genome[plan.first_key], genome[plan.first_key + 1 :])
        _unpack(bit_grid.cells, bit_grid.width, bit_grid.height, maze.tiles)
        maze.tiles[plan.start] = maze.tiles[plan.goal] = OPEN
        merge_regions(maze, plan.start)
        if len(drafts):
            _draw(maze.tiles, plan.start, plan.goal, drafts[index])
        else:
            figures[index, 0], figures[index, 1] = path_and_dead_ends(maze, plan.start, plan.goal)


@kernel(allocates=False)
def _decode(genome: Ints, initial_cells: Ints, cells: Words, planes: Words) -> None:
    """Fill `planes` with the rule, one 18-bit number for each bit of a case, and set the initial cells."""
    bits_per_case = len(planes)
    for plane in range(bits_per_case):
        planes[plane] = 0
        for case in range(CASES):
            planes[plane] |= genome[case * bits_per_case + bits_per_case - 1 - plane] << case
    for word in range(len(cells)):
        cells[word] = 0
    for cell in range(len(initial_cells)):
        locus = initial_cells[cell, _LOCUS]
        filled = 1 if locus == _FILLED else genome[locus]
        cells[initial_cells[cell, _WORD]] |= filled << initial_cells[cell, _BIT]


@kernel(allocates=False)
def _unpack(cells: Words, width: int, height: int, tiles: Grid) -> None:
    """Copy the packed cells to the inside of a flat maze."""
    for left in range(0, width, STRIP):
        for row in range(height):
            word = cells[1 + left // STRIP * (height + 1) + row] >> 1
            first = (row + 1) * (width + 2) + left + 1
            for column in range(min(STRIP, width - left)):
                tiles[np.uint64(first + column)] = SOLID if word >> column & 1 else OPEN


@kernel(allocates=False)
def _draw(tiles: Grid, start: int, goal: int, draft: Grid) -> None:
    """Copy a flat maze to a draft, whose rows run the other way, and mark its start and exit."""
    height, width = draft.shape
    for row in range(height):
        first = (height - 1 - row) * width
        for column in range(width):
            draft[row, column] = FLOOR if tiles[np.uint64(first + column)] == OPEN else WALL
    draft[height - 1 - start // width, start % width] = START
    draft[height - 1 - goal // width, goal % width] = EXIT
