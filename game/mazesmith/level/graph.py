"""A level as a graph that kernels can walk. A tile's number is row * width + column."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.tiles import DOWN, IMPASSABLE_CODES, LEFT, RIGHT, UP, Grid

Ints: TypeAlias = NDArray[np.int32]

NOWHERE = -1


@kernel(allocates=False)
def link_tiles(grid: Grid, colours: Grid, wraps: bool, links: Ints) -> None:
    """Fill `links[tile, direction]` with the tile that a step leads to, or NOWHERE.

    The doors that keys open count as open. Each link is found once, from its left or upper end.
    """
    height, width = grid.shape
    for tile in range(height * width):
        for direction in range(4):
            links[tile, direction] = NOWHERE
    for y in range(height):
        below = y + 1
        if below == height:
            below = 0 if wraps else y
        for x in range(width):
            if grid[y, x] in IMPASSABLE_CODES:
                continue
            beside = x + 1
            if beside == width:
                beside = 0 if wraps else x
            tile = y * width + x
            colour = int(colours[y, x])
            open_beside = beside != x and grid[y, beside] not in IMPASSABLE_CODES
            if open_beside and colour - 1 <= colours[y, beside] <= colour + 1:
                links[tile, RIGHT] = y * width + beside
                links[y * width + beside, LEFT] = tile
            open_below = below != y and grid[below, x] not in IMPASSABLE_CODES
            if open_below and colour - 1 <= colours[below, x] <= colour + 1:
                links[tile, DOWN] = below * width + x
                links[below * width + x, UP] = tile


@kernel(allocates=False)
def sweep(links: Ints, start: int, distance: Ints, order: Ints) -> int:
    """Search breadth first from `start`, and return the number of tiles reached.

    It fills `distance`, with -1 for a tile out of reach, and lists the tiles in `order`, nearest first.
    """
    for tile in range(len(distance)):
        distance[tile] = -1
    distance[start] = 0
    order[0] = start
    done = 0
    reached = 1
    while done < reached:
        here = order[done]
        done += 1
        for direction in range(4):
            step = links[here, direction]
            if step >= 0 and distance[step] < 0:
                distance[step] = distance[here] + 1
                order[reached] = step
                reached += 1
    return reached


@kernel(allocates=False)
def ways_out(links: Ints, tile: int) -> int:
    """Return how many of a tile's four directions are open."""
    ways = 0
    for direction in range(4):
        if links[tile, direction] >= 0:
            ways += 1
    return ways
