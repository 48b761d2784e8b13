"""Crossover for thin-wall mazes: a parent's passages, completed by a new maze's, with no loop added."""

import numpy as np

from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import Rng, shuffle
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, FREE, WALL, Grid


def reads_parents(request: ResolvedRequest) -> bool:
    """Whether these are runs whose cells are all open and whose posts all stand."""
    grids = [parent.grid() for parent in request.like[:2]]
    odd = all(side % 2 for shape in (request.size, *(grid.shape for grid in grids)) for side in shape)
    cells = all((grid[::2, ::2] == WALL).all() and (grid[1::2, 1::2] != WALL).all() for grid in grids)
    return request.mode == "run" and odd and cells


@kernel
def graft(rng: Rng, maze: Grid, inherited: Grid, slots: Ints) -> None:
    """Kruskal's algorithm on a flat maze: first the `inherited` passages, then its own, then any.

    `slots` has a row for each: the slot, and the cells on either side.
    """
    region = np.arange(len(maze)).astype(np.int32)
    order = np.arange(len(slots))
    new = maze.copy()
    shuffle(rng, order)
    for index in order:
        maze[slots[index, 0]] = WALL
    for turn in range(4):
        for index in order:
            slot = slots[index, 0]
            one = _root(region, slots[index, 1])
            other = _root(region, slots[index, 2])
            if turn == 0:
                opens = inherited[slot] == FLOOR
            else:
                opens = one != other and (
                    turn == 3 or (inherited[slot] == FREE and (turn == 2 or new[slot] != WALL))
                )
            if opens:
                maze[slot] = FLOOR
                region[one] = other


@kernel(allocates=False)
def _root(region: Ints, cell: int) -> int:
    while region[cell] != cell:
        region[cell] = region[region[cell]]
        cell = int(region[cell])
    return cell


def slots_of(height: int, width: int) -> Ints:
    tiles = np.arange(height * width, dtype=np.int32).reshape(height, width)
    across, down = tiles[1::2, 2:-1:2].ravel(), tiles[2:-1:2, 1::2].ravel()
    return np.concatenate(
        [np.stack([at, at - step, at + step], axis=1) for at, step in ((across, 1), (down, width))]
    )
