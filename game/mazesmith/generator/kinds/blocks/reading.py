"""From an arcade maze back to a genome, so that it can be a parent whoever made it.

This is the inverse of `pieces` and `corridors`. Two cells are in one piece if there is wall on the line
between them, and any spanning tree of a piece gives block genes that build it again.
"""

import numpy as np

from mazesmith.generator.kinds.blocks import genome as loci
from mazesmith.generator.kinds.blocks.genome import CELLS, FIRST_BLOCK, STUB_DEPTHS, TUNNEL_MARGIN
from mazesmith.generator.kinds.blocks.lattice import Lattice, cell_counts, lattice_under
from mazesmith.generator.request import ResolvedRequest
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.routes import opposite
from mazesmith.level.tiles import COLUMN_STEP, DOWN, FLOOR, LEFT, RIGHT, ROW_STEP, UP, WALL


def parents_on_lattices(request: ResolvedRequest) -> list[tuple[Level, Lattice]]:
    """Return those of a chase's first two parents that can be read, each with its lattice.

    A parent must have the size asked for, and lie on a lattice. If the first does not, none is returned.
    """
    if request.mode != "chase":
        return []
    found = []
    for parent in request.like[:2]:
        lattice = lattice_under(parent) if (parent.width, parent.height) == request.size else None
        if lattice is None:
            break
        found.append((parent, lattice))
    return found


def genome_of(level: Level, lattice: Lattice, limits: Ints) -> Ints:
    """Return a genome that draws this level, as nearly as one can.

    What has no genes, such as an oversized piece of wall or a third pair of power pellets, is lost.
    """
    genome = np.zeros_like(limits)
    _read_blocks(level, lattice, genome[CELLS : loci.BARE_BESIDE].reshape(-1, len(lattice.xs)))
    _read_fixtures(level, lattice, genome)
    _read_power_pellets(level, lattice, genome)
    return np.minimum(genome, limits - 1)


def _read_blocks(level: Level, lattice: Lattice, cells: Ints) -> None:
    """Fill `cells`, the genes of the lattice's cells by row and column, from the level's walls."""
    xs = lattice.xs
    ys = lattice.ys
    grid = level.grid()
    rows, columns = cell_counts(lattice)

    def fused(row: int, column: int, heading: int) -> bool:
        """Return whether there is wall on the line between a cell and the next."""
        if heading in (UP, DOWN):
            y = ys[row - 1 if heading == UP else row]
            x = xs[column - 1] + 1
        else:
            y = ys[row - 1] + 1
            x = xs[column - 1 if heading == LEFT else column]
        return bool(grid[y, x] == WALL)

    rim = [(row, 0, RIGHT) for row in range(1, rows + 1)]
    for column in range(1, columns + 1):
        rim += [(0, column, DOWN), (rows + 1, column, UP)]
    in_outer_wall = set()
    for row, column, heading in rim:
        y, x = row, column
        depth = 0
        while depth < max(STUB_DEPTHS) and fused(y, x, heading):
            y += ROW_STEP[heading]
            x += COLUMN_STEP[heading]
            depth += 1
            in_outer_wall.add((y, x))
        cells[row, column] = STUB_DEPTHS.index(depth)

    # Search each piece breadth first. A cell's block points to the cell that it was reached from.
    inside = [(row, column) for row in range(1, rows + 1) for column in range(1, columns + 1)]
    waiting = dict.fromkeys(cell for cell in inside if cell not in in_outer_wall)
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
    """Fill the genes of the house, the start, the tunnels and the bare floor."""
    xs = lattice.xs
    ys = lattice.ys
    grid = level.grid()
    rows, columns = cell_counts(lattice)
    doors = level.find("-")
    door_y = doors[0][0] if doors else level.height // 2 - 3
    genome[loci.HOUSE] = abs(ys[lattice.house_rows - 1] + 1 - door_y).argmin()
    start_y, _ = level.find("P")[0]
    genome[loci.START_LINE] = abs(ys - start_y).argmin()

    tunnels = np.flatnonzero(grid[ys, 0] != WALL).tolist()
    choices = rows // 2 - 1
    upper = [j - TUNNEL_MARGIN for j in tunnels if j - TUNNEL_MARGIN < choices]
    lower = [rows - TUNNEL_MARGIN - j for j in tunnels if j - TUNNEL_MARGIN >= choices]
    genome[loci.UPPER_TUNNEL] = max(0, upper[0]) if upper else choices
    genome[loci.LOWER_TUNNEL] = max(0, lower[-1]) if lower else choices

    def bare(j: int, i: int) -> bool:
        return 0 <= j <= rows and i >= 0 and bool(grid[ys[j], xs[i]] == FLOOR)

    house = int(lattice.house_rows[genome[loci.HOUSE]])
    for locus, j in ((loci.BARE_ABOVE, house - 2), (loci.BARE_BELOW, house + 2)):
        genome[locus] = bare(j, columns - 1) or bare(j, columns - 2)
    lines = [j for j in range(house - 1, house + 2) if j not in tunnels]
    for beside in (1, 2):
        genome[loci.BARE_BESIDE] += any(bare(j, columns - 2 - beside) for j in lines)


def _read_power_pellets(level: Level, lattice: Lattice, genome: Ints) -> None:
    """Fill the genes of the power pellets from the first in the upper left and the first in the lower."""
    rows, columns = cell_counts(lattice)
    for y, x in reversed(level.find("o")):
        if 2 * x >= level.width:
            continue
        j = min(max(int(np.searchsorted(lattice.ys, y)) - 1, 0), rows - 1)
        i = int(abs(lattice.xs[:-1] - x).argmin())
        if j >= rows - rows // 2:
            genome[loci.LOWER_POWER] = (rows - 1 - j) * columns + i
        else:
            genome[loci.UPPER_POWER] = j * columns + i
