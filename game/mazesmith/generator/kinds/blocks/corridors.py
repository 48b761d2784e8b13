"""The corridors between wall pieces, and the level that they make.

The corridors are held as a graph: `exits` has a bit set for each node of the lattice, which says in which
directions a corridor leaves it. `scoring` reads this graph, and `draw` turns it into tiles.
"""

from mazesmith.generator.kinds.blocks.genome import LOWER_POWER, START_LINE, UPPER_POWER, Fixtures
from mazesmith.generator.kinds.blocks.lattice import Lattice
from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, PELLET, POWER, START, Grid

NORTH = 1
WEST = 2
SOUTH = 4
EAST = 8
EXIT_COUNTS = (0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)
"""The number of exits in each set of those bits."""

IN_TUNNEL = 16
"""A further bit, for a node inside the outer wall that a tunnel passes through."""

# Large mazes get extra power pellets, on a grid of nodes this many lines apart.
_POWER_SPACING = 6


@kernel(allocates=False)
def find_exits(lattice: Lattice, fixtures: Fixtures, piece: Ints, exits: Ints) -> None:
    """Fill `exits` with each node's exits: one wherever the cells on either side are different pieces."""
    stride = len(lattice.xs)
    for j in range(len(lattice.ys)):
        for node in range(j * stride, j * stride + stride - 1):
            north_west = piece[node]
            north_east = piece[node + 1]
            south_west = piece[node + stride]
            south_east = piece[node + stride + 1]
            exits[node] = (
                NORTH * (north_west != north_east)
                + WEST * (north_west != south_west)
                + SOUTH * (south_west != south_east)
                + EAST * (north_east != south_east)
            )
    # A tunnel runs in from the left edge until it meets a corridor.
    for line in range(2 if fixtures.tunnel != fixtures.second_tunnel else 1):
        node = (fixtures.second_tunnel if line else fixtures.tunnel) * stride
        while not exits[node]:
            exits[node] = WEST | EAST | IN_TUNNEL
            node += 1
        exits[node] |= WEST


@inlined
def is_bare(fixtures: Fixtures, j: int, i: int) -> bool:
    """Return whether node (j, i) is in the area round the house that has no pellets."""
    return i >= fixtures.bare_left and fixtures.bare_top <= j <= fixtures.bare_bottom


@kernel(allocates=False)
def start_line(genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints) -> int:
    """Return the line on which the player starts: the nearest to the gene's that crosses the middle.

    The line above the house is left out, because a ghost starts there.
    """
    stride = len(lattice.xs)
    wanted = int(genome[START_LINE])
    best = fixtures.house_row + 1
    for j in range(len(lattice.ys)):
        crosses_middle = exits[j * stride + stride - 2] & EAST
        if crosses_middle and j != fixtures.house_row - 1 and abs(j - wanted) < abs(best - wanted):
            best = j
    return best


@kernel(allocates=False)
def power_node(
    genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints, lower: bool
) -> tuple[int, int]:
    """Return the node (j, i) above the upper or the `lower` power pellet.

    The gene counts nodes row by row from the nearer corner. If its node has no corridor of pellets below it,
    the first that has one on the way back to the corner is used.
    """
    stride = len(lattice.xs)
    rows = len(lattice.ys) - 1
    for place in range(genome[LOWER_POWER if lower else UPPER_POWER], 0, -1):
        inwards, i = divmod(place, stride - 1)
        j = rows - 1 - inwards if lower else inwards
        if exits[j * stride + i] & SOUTH and not (is_bare(fixtures, j, i) or is_bare(fixtures, j + 1, i)):
            return j, i
    # Corner cells never fuse to the outer wall, so this corridor is always there.
    corner_row = rows - 1 if lower else 0
    return corner_row, 0


@kernel(allocates=False)
def draw(genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints, house: Grid, grid: Grid) -> None:
    """Carve the level into `grid`, which starts as solid wall: the left half, its mirror, then the house."""
    xs = lattice.xs
    ys = lattice.ys
    stride = len(xs)
    width = grid.shape[1]
    for j in range(len(ys)):
        for i in range(stride - 1):
            ways = exits[j * stride + i]
            y = ys[j]
            bare = ways & IN_TUNNEL or is_bare(fixtures, j, i)
            if ways:
                grid[y, xs[i]] = FLOOR if bare else PELLET
            if ways & WEST and i == 0:
                grid[y, 0] = FLOOR
            if ways & EAST:
                for x in range(xs[i] + 1, xs[i + 1]):
                    grid[y, x] = FLOOR if bare or is_bare(fixtures, j, i + 1) else PELLET
            if ways & SOUTH:
                for down in range(y + 1, ys[j + 1]):
                    grid[down, xs[i]] = FLOOR if bare or is_bare(fixtures, j + 1, i) else PELLET

    start_y = ys[start_line(genome, lattice, fixtures, exits)]
    for x in range(xs[-2] + 1, xs[-1]):
        grid[start_y, x] = FLOOR
    for lower in (False, True):
        j, i = power_node(genome, lattice, fixtures, exits, lower)
        power_y = ys[j] + 1 if lower else ys[j + 1] - 1
        grid[power_y, xs[i]] = POWER
    for j in range(_POWER_SPACING + 1, len(ys) - _POWER_SPACING, _POWER_SPACING):
        for i in range(2, stride - 3, _POWER_SPACING):
            if grid[ys[j], xs[i]] == PELLET:
                grid[ys[j], xs[i]] = POWER

    for y in range(len(grid)):
        for x in range(width // 2):
            grid[y, width - 1 - x] = grid[y, x]
    for y in range(house.shape[0]):
        for x in range(house.shape[1]):
            grid[ys[fixtures.house_row - 1] + y, xs[-3] + x] = house[y, x]
    grid[start_y, (width - 1) // 2] = START
