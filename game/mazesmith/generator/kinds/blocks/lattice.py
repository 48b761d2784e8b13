"""The left half of a mirrored maze as a lattice of cells, with corridor lines between them.

Cells are numbered row by row with a rim of outer wall on the left, top and bottom, so cell (row, column)
counts from 1. The last column straddles the middle. Node (j, i) is where lines `ys[j]` and `xs[i]` cross:
the bottom right corner of cell (j, i).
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
    """`xs` ends with the first line of the right half.

    The house fills two rows of the last two columns, from one of the `house_rows` down.
    """

    xs: Ints
    ys: Ints
    house_rows: Ints


def lattice_for(size: Size, seed: int) -> Lattice:
    """The seed decides which cells take up the odd tiles."""
    rng = stream("lattice", seed)
    (width, height) = size
    xs = _column_choices(width)
    narrow = below(rng, len(xs))
    rows = height // PITCH - 1
    [house] = _some(rng, _rows_for_a_house(rows), 1)
    tall = _some(rng, [row for row in range(1, rows + 1) if not 0 <= row - house <= 1], height % PITCH)
    return _lattice(xs[narrow], _row_lines(rows, tall))


def lattice_under(level: Level) -> Lattice | None:
    """The lattice that nearly all of a level's corridors lie on, if there is one."""
    reached = flood(level, level.find("P")[0])
    rows = level.height // PITCH - 1
    half = (level.width + 1) // 2
    upright = (reached[1:] & reached[:-1]).sum(axis=0)
    across = (reached[:, 1:] & reached[:, :-1]).sum(axis=1)
    talls = combinations(range(1, rows + 1), level.height % PITCH)
    xs = _best_lines(_column_choices(level.width), upright[:half])
    ys = _best_lines([_row_lines(rows, list(tall)) for tall in talls], across)
    on_lines = 2 * upright[xs[:-1]].sum() + across[ys].sum()
    lattice = _lattice(xs, ys)
    fits = on_lines >= _SHARE_ON_THE_LINES * (upright.sum() + across.sum())
    return lattice if fits and len(lattice.house_rows) else None


def house_of(lattice: Lattice, row: int) -> House:
    top, left = int(lattice.ys[row - 1]) + 1, int(lattice.xs[-3]) + 1
    width = int(lattice.xs[-2] + lattice.xs[-1]) + 1
    return top, left, 2 * PITCH - 1, width - 2 * left


def middle_house_row(lattice: Lattice) -> int:
    return int(min(lattice.house_rows, key=lambda row: abs(2 * row - len(lattice.ys) + 1)))


def _lattice(xs: Ints, ys: Ints) -> Lattice:
    rows = [row for row in _rows_for_a_house(len(ys) - 1) if ys[row + 1] - ys[row - 1] == 2 * PITCH]
    return Lattice(xs, ys, np.array(rows, np.int32))


def _rows_for_a_house(rows: int) -> list[int]:
    edge = max(2, rows // 3)
    return list(range(edge, rows - edge + 1))


def _column_choices(width: int) -> list[Ints]:
    """Any column but the two in the middle may be the one of odd width."""
    last_line = (width - 2 - width % 2) // 2 - 1
    usual = np.arange(last_line // PITCH + 1) * PITCH + 1
    shifted = (usual + (last_line - usual[-1]) * (usual > line) for line in usual[:-2])
    return [np.append(lines, width - 1 - last_line).astype(np.int32) for lines in shifted]


def _row_lines(rows: int, tall: list[int]) -> Ints:
    return np.cumsum([1, *(PITCH + (row in tall) for row in range(1, rows + 1))], dtype=np.int32)


def _best_lines(choices: list[Ints], links: NDArray[np.int64]) -> Ints:
    return max(choices, key=lambda lines: int(links[lines[lines < len(links)]].sum()))


def _some(rng: Rng, items: list[int], count: int) -> list[int]:
    return [items.pop(below(rng, len(items))) for _ in range(count)]
