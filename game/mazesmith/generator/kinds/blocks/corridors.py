"""The corridors between wall pieces, and the level that they make."""

from mazesmith.generator.kinds.blocks.genome import LOWER_POWER, START_LINE, UPPER_POWER, Fixtures
from mazesmith.generator.kinds.blocks.lattice import Lattice
from mazesmith.jit import inlined, kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, PELLET, POWER, START, Grid

NORTH = 1
WEST = 2
SOUTH = 4
EAST = 8
WAYS = (0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)
"""How many ways out a set of those bits holds."""

IN_TUNNEL = 16


@kernel(allocates=False)
def find_exits(lattice: Lattice, fixtures: Fixtures, piece: Ints, exits: Ints) -> None:
    """Each node's ways out, under the number of the cell whose bottom right corner it is."""
    stride = len(lattice.xs)
    for j in range(len(lattice.ys)):
        for node in range(j * stride, j * stride + stride - 1):
            above_left = piece[node]
            above = piece[node + 1]
            left = piece[node + stride]
            here = piece[node + stride + 1]
            exits[node] = (
                NORTH * (above_left != above)
                + WEST * (above_left != left)
                + SOUTH * (left != here)
                + EAST * (above != here)
            )
    for line in range(2 if fixtures.tunnel != fixtures.second_tunnel else 1):
        node = (fixtures.second_tunnel if line else fixtures.tunnel) * stride
        while not exits[node]:
            exits[node] = WEST | EAST | IN_TUNNEL
            node += 1
        exits[node] |= WEST


@inlined
def is_bare(fixtures: Fixtures, j: int, i: int) -> bool:
    return i >= fixtures.bare_left and fixtures.bare_top <= j <= fixtures.bare_bottom


@kernel(allocates=False)
def start_line(genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints) -> int:
    """The nearest line to the gene's that crosses the middle, but for the one where a ghost starts."""
    stride = len(lattice.xs)
    wish = int(genome[START_LINE])
    best = fixtures.house_row + 1
    for j in range(len(lattice.ys)):
        if (
            exits[j * stride + stride - 2] & EAST
            and j != fixtures.house_row - 1
            and abs(j - wish) < abs(best - wish)
        ):
            best = j
    return best


@kernel(allocates=False)
def power_node(
    genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints, lower: bool
) -> tuple[int, int]:
    """The node above a power pellet: the gene's, or the first towards the corner with pellets below it."""
    stride = len(lattice.xs)
    rows = len(lattice.ys) - 1
    for place in range(genome[LOWER_POWER if lower else UPPER_POWER], 0, -1):
        inwards, i = divmod(place, stride - 1)
        j = rows - 1 - inwards if lower else inwards
        if exits[j * stride + i] & SOUTH and not (is_bare(fixtures, j, i) or is_bare(fixtures, j + 1, i)):
            return j, i
    # Corner cells never fuse to the outer wall, so this corridor is always there.
    return rows - 1 if lower else 0, 0


@kernel(allocates=False)
def draw(genome: Ints, lattice: Lattice, fixtures: Fixtures, exits: Ints, house: Grid, grid: Grid) -> None:
    """Carve the level into solid wall."""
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
            for x in range(xs[i] + 1, xs[i + 1] if ways & EAST else 0):
                grid[y, x] = FLOOR if bare or is_bare(fixtures, j, i + 1) else PELLET
            for down in range(y + 1, ys[j + 1] if ways & SOUTH else 0):
                grid[down, xs[i]] = FLOOR if bare or is_bare(fixtures, j + 1, i) else PELLET
    start_y = ys[start_line(genome, lattice, fixtures, exits)]
    for x in range(xs[-2] + 1, xs[-1]):
        grid[start_y, x] = FLOOR
    for lower in (False, True):
        j, i = power_node(genome, lattice, fixtures, exits, lower)
        grid[ys[j] + 1 if lower else ys[j + 1] - 1, xs[i]] = POWER
    # Large mazes need more than four.
    for j in range(7, len(ys) - 6, 6):
        for i in range(2, stride - 3, 6):
            if grid[ys[j], xs[i]] == PELLET:
                grid[ys[j], xs[i]] = POWER
    for y in range(len(grid)):
        for x in range(width // 2):
            grid[y, width - 1 - x] = grid[y, x]
    for y in range(house.shape[0]):
        for x in range(house.shape[1]):
            grid[ys[fixtures.house_row - 1] + y, xs[-3] + x] = house[y, x]
    grid[start_y, (width - 1) // 2] = START
