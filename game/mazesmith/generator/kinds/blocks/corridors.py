"""The corridors between wall pieces, and the level that they make."""

from mazesmith.generator.kinds.blocks.lattice import Lattice
from mazesmith.jit import inlined, tight
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, PELLET, POWER, START, Grid

NORTH, WEST, SOUTH, EAST = 1, 2, 4, 8
WAYS = (0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)
"""How many ways out a set of those bits holds."""

IN_TUNNEL = 16
_POWER_PELLET_INSET = 2


@tight
def find_exits(lattice: Lattice, piece: Ints, exits: Ints) -> None:
    """Each node's ways out, under the number of the cell whose bottom right corner it is."""
    stride = len(lattice.xs)
    for j in range(len(lattice.ys)):
        for node in range(j * stride, j * stride + stride - 1):
            above_left, above = piece[node], piece[node + 1]
            left, here = piece[node + stride], piece[node + stride + 1]
            exits[node] = (
                NORTH * (above_left != above)
                + WEST * (above_left != left)
                + SOUTH * (left != here)
                + EAST * (above != here)
            )
    for line in range(2 if lattice.tunnel != lattice.second_tunnel else 1):
        node = (lattice.second_tunnel if line else lattice.tunnel) * stride
        while not exits[node]:
            exits[node] = WEST | EAST | IN_TUNNEL
            node += 1
        exits[node] |= WEST


@inlined
def on_ring(j: int, i: int, house_row: int, stride: int) -> bool:
    return i >= stride - 3 and house_row - 1 <= j <= house_row + 1


@tight
def start_line(lattice: Lattice, exits: Ints) -> int:
    """The line below the house that crosses the middle nearest to three quarters of the way down."""
    stride, rows = len(lattice.xs), len(lattice.ys) - 1
    best = lattice.house_row + 1
    for j in range(best + 1, rows + 1):
        nearer = abs(9 * j - 7 * rows) < abs(9 * best - 7 * rows) or best == lattice.house_row + 1
        if exits[j * stride + stride - 2] & EAST and nearer:
            best = j
    return best


@tight
def draw(lattice: Lattice, exits: Ints, house: Grid, grid: Grid) -> None:
    """Carve the level into solid wall. Tunnels, the house's ring and the ways off it have no pellets."""
    xs, ys, house_row = lattice.xs, lattice.ys, lattice.house_row
    stride, width = len(xs), grid.shape[1]
    for j in range(len(ys)):
        for i in range(stride - 1):
            ways, y = exits[j * stride + i], ys[j]
            bare = ways & IN_TUNNEL or on_ring(j, i, house_row, stride)
            if ways:
                grid[y, xs[i]] = FLOOR if bare else PELLET
            if ways & WEST and i == 0:
                grid[y, 0] = FLOOR
            for x in range(xs[i] + 1, xs[i + 1] if ways & EAST else 0):
                grid[y, x] = FLOOR if bare or on_ring(j, i + 1, house_row, stride) else PELLET
            for down in range(y + 1, ys[j + 1] if ways & SOUTH else 0):
                grid[down, xs[i]] = FLOOR if bare or on_ring(j + 1, i, house_row, stride) else PELLET
    start_y = ys[start_line(lattice, exits)]
    for x in range(xs[-2] + 1, xs[-1]):
        grid[start_y, x] = FLOOR
    # Corner cells never fuse to the outer wall, so these tiles are always open.
    grid[ys[0] + _POWER_PELLET_INSET, 1] = grid[ys[-1] - _POWER_PELLET_INSET, 1] = POWER
    for j in range(7, len(ys) - 6, 6):
        for i in range(2, stride - 3, 6):
            if grid[ys[j], xs[i]] == PELLET:
                grid[ys[j], xs[i]] = POWER
    for y in range(len(grid)):
        for x in range(width // 2):
            grid[y, width - 1 - x] = grid[y, x]
    for y in range(house.shape[0]):
        for x in range(house.shape[1]):
            grid[ys[house_row - 1] + y, xs[-3] + x] = house[y, x]
    grid[start_y, (width - 1) // 2] = START
