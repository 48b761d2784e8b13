"""From genomes to mazes.

A genome is the rule's bits, case by case and highest bit first; then the cells of the start that evolve;
then, for chances, the key of the dice and the keys of their last steps.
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
    place_of,
    run_chances,
    run_rule,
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


class Plan(NamedTuple):
    """What turns a genome into a maze. Row 0 is the bottom one, where Adams's scan begins.

    `seeds` has a (word, bit, locus) for each cell that may start filled. The dice begin at locus `dice`.
    """

    depth: int
    steps: int
    seeds: Ints
    dice: int
    start: int
    goal: int


class Culture:
    """Grows genomes of one shape into mazes of one size. The last `late` steps' dice have keys."""

    def __init__(
        self, size: Size, *, chances: bool = False, start: str = "blank", steps: int = 50, late: int = 0
    ) -> None:
        self._size = size
        width, height = size[0] - 2, size[1] - 2
        depth = CHANCE_BITS if chances else 1
        loci = _start_loci(start, width, height, CASES * depth)
        rows, columns = np.nonzero(loci)
        seeds = np.column_stack((*place_of(rows, columns, height), loci[rows, columns]))
        dice = max(CASES * depth, int(loci.max()) + 1)
        goal = height * size[0] + width
        self.plan = Plan(depth, steps, np.ascontiguousarray(seeds, np.int32), dice, size[0] + 1, goal)
        keys = 1 + min(late, steps) * height if chances else 0
        self.limits = np.array([2] * dice + [KEY_LIMIT] * keys, np.int32)
        self._bit_grid = new_bit_grid(width, height)
        self._maze = new_maze(*size)

    def drafts(self, genomes: Ints) -> Grid:
        """The mazes, with the start at the lower left."""
        return self._grow(genomes, len(genomes))[0]

    def figures(self, genomes: Ints) -> NDArray[np.float64]:
        """Each maze's path and dead ends."""
        return self._grow(genomes, 0)[1]

    def _grow(self, genomes: Ints, drawn: int) -> tuple[Grid, NDArray[np.float64]]:
        drafts = np.empty((drawn, self._size[1], self._size[0]), np.uint8)
        figures = np.zeros((len(genomes), 2))
        _grow_all(genomes, self.plan, self._bit_grid, self._maze, drafts, figures)
        return drafts, figures


def rule_genomes(rules: NDArray[np.int64]) -> Ints:
    """The genomes of numbered rules, for a start that does not evolve."""
    return (rules[:, None] >> np.arange(CASES) & 1).astype(np.int32)


def _start_loci(start: str, width: int, height: int, first: int) -> NDArray[np.int64]:
    """For each cell, 0 if it starts empty, _FILLED, or the locus that decides."""
    rows, columns = np.indices((height, width))
    if start == "mirrored":
        rows, columns = np.minimum(rows, rows[::-1]), np.minimum(columns, columns[:, ::-1])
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
    """Fills `drafts`, or if there are none, `figures`."""
    planes = np.empty(plan.depth, np.int64)
    for index in range(len(genomes)):
        genome = genomes[index]
        _sow(genome, plan.seeds, bit_grid.cells, planes)
        if plan.depth == 1:
            run_rule(bit_grid, planes[0], plan.steps)
        else:
            run_chances(bit_grid, planes, plan.steps, genome[plan.dice], genome[plan.dice + 1 :])
        _unpack(bit_grid.cells, bit_grid.width, bit_grid.height, maze.tiles)
        maze.tiles[plan.start] = maze.tiles[plan.goal] = OPEN
        merge_regions(maze, plan.start)
        if len(drafts):
            _draw(maze.tiles, plan.start, plan.goal, drafts[index])
        else:
            figures[index, 0], figures[index, 1] = path_and_dead_ends(maze, plan.start, plan.goal)


@kernel(allocates=False)
def _sow(genome: Ints, seeds: Ints, cells: Words, planes: Words) -> None:
    depth = len(planes)
    for plane in range(depth):
        planes[plane] = 0
        for case in range(CASES):
            planes[plane] |= genome[case * depth + depth - 1 - plane] << case
    for word in range(len(cells)):
        cells[word] = 0
    for seed in range(len(seeds)):
        locus = seeds[seed, 2]
        cells[seeds[seed, 0]] |= (1 if locus == _FILLED else genome[locus]) << seeds[seed, 1]


@kernel(allocates=False)
def _unpack(cells: Words, width: int, height: int, tiles: Grid) -> None:
    for left in range(0, width, STRIP):
        for row in range(height):
            word = cells[1 + left // STRIP * (height + 1) + row] >> 1
            first = (row + 1) * (width + 2) + left + 1
            for column in range(min(STRIP, width - left)):
                tiles[np.uint64(first + column)] = SOLID if word >> column & 1 else OPEN


@kernel(allocates=False)
def _draw(tiles: Grid, start: int, goal: int, draft: Grid) -> None:
    height, width = draft.shape
    for row in range(height):
        first = (height - 1 - row) * width
        for column in range(width):
            draft[row, column] = FLOOR if tiles[np.uint64(first + column)] == OPEN else WALL
    draft[height - 1 - start // width, start % width] = START
    draft[height - 1 - goal // width, goal % width] = EXIT
