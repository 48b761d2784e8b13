"""From an arcade maze back to a genome, so that it can be a parent whoever made it."""

import numpy as np

from mazesmith.generator.kinds.blocks import genome as loci
from mazesmith.generator.kinds.blocks.genome import CELLS, FIRST_BLOCK, STUB_DEPTHS
from mazesmith.generator.kinds.blocks.lattice import Lattice, lattice_under
from mazesmith.generator.request import ResolvedRequest
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.routes import opposite
from mazesmith.level.tiles import COLUMN_STEP, DOWN, FLOOR, LEFT, RIGHT, ROW_STEP, UP, WALL


def parents_on_lattices(request: ResolvedRequest) -> list[tuple[Level, Lattice]]:
    """The parents that can be read: none unless the first can."""
    fitting = (
        (parent, lattice_under(parent) if (parent.width, parent.height) == request.size else None)
        for parent in (request.like[:2] if request.mode == "chase" else ())
    )
    found = [(parent, lattice) for parent, lattice in fitting if lattice]
    return found if found and found[0][0] is request.like[0] else []


def genome_of(level: Level, lattice: Lattice, limits: Ints) -> Ints:
    """What has no genes, such as an oversized piece of wall or a third pair of power pellets, is lost."""
    genome = np.zeros_like(limits)
    _read_blocks(level, lattice, genome[CELLS : loci.BARE_BESIDE].reshape(-1, len(lattice.xs)))
    _read_fixtures(level, lattice, genome)
    return np.minimum(genome, limits - 1)


def _read_blocks(level: Level, lattice: Lattice, cells: Ints) -> None:
    xs = lattice.xs
    ys = lattice.ys
    grid = level.grid()
    rows, columns = len(ys) - 1, len(xs) - 1

    def fused(row: int, column: int, heading: int) -> bool:
        """Whether there is wall on the line between a cell and the next."""
        j = row - (heading == UP)
        i = column - (heading == LEFT)
        return bool(
            grid[(ys[j], xs[column - 1] + 1) if heading in (UP, DOWN) else (ys[row - 1] + 1, xs[i])] == WALL
        )

    rim = [(row, 0, RIGHT) for row in range(1, rows + 1)]
    rim += [
        (row, column, heading)
        for column in range(1, columns + 1)
        for row, heading in ((0, DOWN), (rows + 1, UP))
    ]
    taken = set()
    for row, column, heading in rim:
        y = row
        x = column
        depth = 0
        while depth < max(STUB_DEPTHS) and fused(y, x, heading):
            y = y + ROW_STEP[heading]
            x = x + COLUMN_STEP[heading]
            depth = depth + 1
            taken.add((y, x))
        cells[row, column] = STUB_DEPTHS.index(depth)
    # Each piece is a tree of blocks, which point to the cell that they were reached from.
    inside = [(row, column) for row in range(1, rows + 1) for column in range(1, columns + 1)]
    waiting = dict.fromkeys(cell for cell in inside if cell not in taken)
    while waiting:
        piece = [waiting.popitem()[0]]
        for row, column in piece:
            for heading in range(4):
                other = row + ROW_STEP[heading], column + COLUMN_STEP[heading]
                if other in waiting and fused(row, column, heading):
                    del waiting[other]
                    cells[other] = FIRST_BLOCK + opposite(heading)
                    piece.append(other)


def _read_fixtures(level: Level, lattice: Lattice, genome: Ints) -> None:
    xs = lattice.xs
    ys = lattice.ys
    grid = level.grid()
    rows, columns = len(ys) - 1, len(xs) - 1
    door = (level.find("-") or [(level.height // 2 - 3, 0)])[0][0]
    genome[loci.HOUSE] = abs(ys[lattice.house_rows - 1] + 1 - door).argmin()
    genome[loci.START_LINE] = abs(ys - level.find("P")[0][0]).argmin()

    tunnels = np.flatnonzero(grid[ys, 0] != WALL).tolist()
    choices = rows // 2 - 1
    upper = [j - 2 for j in tunnels if j - 2 < choices]
    lower = [rows - 2 - j for j in tunnels if j - 2 >= choices]
    genome[loci.UPPER_TUNNEL] = max(0, upper[0]) if upper else choices
    genome[loci.LOWER_TUNNEL] = max(0, lower[-1]) if lower else choices

    def bare(j: int, i: int) -> bool:
        return 0 <= j <= rows and i >= 0 and bool(grid[ys[j], xs[i]] == FLOOR)

    house = int(lattice.house_rows[genome[loci.HOUSE]])
    for locus, j in ((loci.BARE_ABOVE, house - 2), (loci.BARE_BELOW, house + 2)):
        genome[locus] = bare(j, columns - 1) or bare(j, columns - 2)
    for beside in (1, 2):
        lines = [j for j in range(house - 1, house + 2) if j not in tunnels]
        genome[loci.BARE_BESIDE] += any(bare(j, columns - 2 - beside) for j in lines)

    for y, x in level.find("o")[::-1]:
        j = min(max(int(np.searchsorted(ys, y)) - 1, 0), rows - 1)
        i = int(abs(xs[:-1] - x).argmin())
        if 2 * x < level.width:
            lower_half = j >= rows - rows // 2
            genome[loci.LOWER_POWER if lower_half else loci.UPPER_POWER] = (
                rows - 1 - j if lower_half else j
            ) * columns + i
