"""A level as a graph that kernels can walk. A tile's number is row * width + column."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.tiles import DOOR, DOWN, LEFT, RIGHT, UP, WALL, Grid

Ints: TypeAlias = NDArray[np.int32]

NOWHERE = -1


@kernel(allocates=False)
def link_tiles(grid: Grid, colours: Grid, wraps: bool, links: Ints) -> None:
    """Fill `links[tile, direction]` with the tile that a step leads to, or NOWHERE."""
    height, width = grid.shape
    for tile in range(height * width):
        for direction in range(4):
            links[tile, direction] = NOWHERE
    for y in range(height):
        below = y + 1 if y + 1 < height else 0 if wraps else y
        for x in range(width):
            if grid[y, x] == WALL or grid[y, x] == DOOR:
                continue
            beside = x + 1 if x + 1 < width else 0 if wraps else x
            tile = y * width + x
            colour = int(colours[y, x])
            open_beside = beside != x and grid[y, beside] != WALL and grid[y, beside] != DOOR
            if open_beside and colour - 1 <= colours[y, beside] <= colour + 1:
                links[tile, RIGHT] = y * width + beside
                links[y * width + beside, LEFT] = tile
            open_below = below != y and grid[below, x] != WALL and grid[below, x] != DOOR
            if open_below and colour - 1 <= colours[below, x] <= colour + 1:
                links[tile, DOWN] = below * width + x
                links[below * width + x, UP] = tile


@kernel(allocates=False)
def sweep(links: Ints, start: int, distance: Ints, order: Ints) -> int:
    """Breadth-first search. Fills `distance` (-1 out of reach) and `order`; gives the number reached."""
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
    ways = 0
    for direction in range(4):
        if links[tile, direction] >= 0:
            ways += 1
    return ways
