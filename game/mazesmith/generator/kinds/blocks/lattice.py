"""The left half of a mirrored maze as a lattice of cells, with corridor lines between them.

Lines lie PITCH tiles apart, so a cell is usually 2×2 tiles of wall; a few cells are larger or smaller to fit
the level's size. Cells are numbered row by row, `stride = len(xs)` to a row. A rim of outer wall on the left,
top and bottom is numbered too, so the inner cells' rows and columns count from 1. The last column straddles
the middle. Node (j, i) is where lines `ys[j]` and `xs[i]` cross. It is the bottom right corner of
cell (j, i), and shares that cell's number, j * stride + i.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.request import Size
from mazesmith.generator.rng import Rng, below, stream
from mazesmith.generator.spec import House
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.validate import flood

PITCH = 3
ARCADE_SIZE = (28, 31)
ARCADE_COLUMNS, ARCADE_ROWS = 5, 9

_SHARE_ON_THE_LINES = 0.9


class Lattice(NamedTuple):
    """The tile columns `xs` and tile rows `ys` on which corridors may run.

    `xs` ends with the first line of the right half. The house fills two rows of the last two columns of
    cells, from one of the `house_rows` down.
    """

    xs: Ints
    ys: Ints
    house_rows: Ints


def cell_counts(lattice: Lattice) -> tuple[int, int]:
    """Return the numbers of rows and columns of cells, leaving out the rim."""
    return len(lattice.ys) - 1, len(lattice.xs) - 1


def lattice_for(size: Size, seed: int) -> Lattice:
    """Lay out a lattice for a level of this size. The seed decides which cells take up the odd tiles."""
    rng = stream("lattice", seed)
    width, height = size
    layouts = _column_layouts(width)
    xs = layouts[below(rng, len(layouts))]
    rows = height // PITCH - 1
    # Two rows keep their usual height, so that the house fits somewhere.
    [house] = _sample(rng, _rows_for_a_house(rows), 1)
    other_rows = [row for row in range(1, rows + 1) if row not in (house, house + 1)]
    tall_rows = _sample(rng, other_rows, height % PITCH)
    return _lattice(xs, _row_lines(rows, tall_rows))


def lattice_under(level: Level) -> Lattice | None:
    """Return the lattice that nearly all of a level's corridors lie on, or None if there is none."""
    reached = flood(level, level.find("P")[0])
    rows = level.height // PITCH - 1
    half = (level.width + 1) // 2
    # The links between neighbouring open tiles: vertical ones in each column, horizontal ones in each row.
    vertical = (reached[1:] & reached[:-1]).sum(axis=0)
    horizontal = (reached[:, 1:] & reached[:, :-1]).sum(axis=1)
    tall_row_sets = combinations(range(1, rows + 1), level.height % PITCH)
    xs = _best_lines(_column_layouts(level.width), vertical[:half])
    ys = _best_lines([_row_lines(rows, list(tall)) for tall in tall_row_sets], horizontal)
    on_lines = 2 * vertical[xs[:-1]].sum() + horizontal[ys].sum()
    lattice = _lattice(xs, ys)
    fits = on_lines >= _SHARE_ON_THE_LINES * (vertical.sum() + horizontal.sum())
    return lattice if fits and len(lattice.house_rows) else None


def house_of(lattice: Lattice, row: int) -> House:
    """Return the (top, left, height, width) in tiles of a house whose upper cells are in this row."""
    top = int(lattice.ys[row - 1]) + 1
    left = int(lattice.xs[-3]) + 1
    width = int(lattice.xs[-2] + lattice.xs[-1]) + 1
    return top, left, 2 * PITCH - 1, width - 2 * left


def middle_house_row(lattice: Lattice) -> int:
    """Return the one of `house_rows` that is nearest the middle of the level."""
    return int(min(lattice.house_rows, key=lambda row: abs(2 * row - len(lattice.ys) + 1)))


def _lattice(xs: Ints, ys: Ints) -> Lattice:
    """Make a lattice of these lines. The house may stand only on two rows of the usual height."""
    rows = [row for row in _rows_for_a_house(len(ys) - 1) if ys[row + 1] - ys[row - 1] == 2 * PITCH]
    return Lattice(xs, ys, np.array(rows, np.int32))


def _rows_for_a_house(rows: int) -> list[int]:
    edge = max(2, rows // 3)
    return list(range(edge, rows - edge + 1))


def _column_layouts(width: int) -> list[Ints]:
    """List the possible `xs`. Any column but the two in the middle may be the one of odd width."""
    last_line = (width - 2 - width % 2) // 2 - 1
    usual = np.arange(last_line // PITCH + 1) * PITCH + 1
    spare_tiles = last_line - usual[-1]
    shifted = (np.where(usual > line, usual + spare_tiles, usual) for line in usual[:-2])
    return [np.append(lines, width - 1 - last_line).astype(np.int32) for lines in shifted]


def _row_lines(rows: int, tall_rows: list[int]) -> Ints:
    heights = [PITCH + 1 if row in tall_rows else PITCH for row in range(1, rows + 1)]
    return np.cumsum([1, *heights], dtype=np.int32)


def _best_lines(choices: list[Ints], links: NDArray[np.int64]) -> Ints:
    """Return the choice whose lines carry the most links."""
    return max(choices, key=lambda lines: int(links[lines[lines < len(links)]].sum()))


def _sample(rng: Rng, items: list[int], count: int) -> list[int]:
    """Take `count` random items out of the list."""
    return [items.pop(below(rng, len(items))) for _ in range(count)]
