"""Crossover for thin-wall mazes: a parent's passages, completed by a new maze's, with no loop added.

This is Kruskal's algorithm, with a union-find of the cells and the slots in random order. It makes four
passes over the slots, so that the child keeps as much as it can of its parents and then of the new maze. The
parents are given as a mask, whose FREE tiles are the part that is bred anew.
"""

import numpy as np

from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import Rng, shuffle
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import FLOOR, FREE, WALL, Grid

# What each pass opens. All but the first open only slots that join two separate regions.
_PASSES = 4
_INHERITED, _NEW_PASSAGES, _FREE_SLOTS, _ANY_SLOT = range(_PASSES)
# The columns of `slots_of`.
_SLOT, _ONE_CELL, _OTHER_CELL = range(3)


def reads_parents(request: ResolvedRequest) -> bool:
    """Return whether a run's parents can be grafted: odd sides, every cell open and every post standing."""
    grids = [parent.grid() for parent in request.like[:2]]
    odd = all(side % 2 for shape in (request.size, *(grid.shape for grid in grids)) for side in shape)
    cells = all((grid[::2, ::2] == WALL).all() and (grid[1::2, 1::2] != WALL).all() for grid in grids)
    return request.mode == "run" and odd and cells


@kernel
def graft(rng: Rng, maze: Grid, inherited: Grid, slots: Ints) -> None:
    """Rebuild a flat maze in place round the `inherited` passages. `slots` comes from `slots_of`."""
    region = np.arange(len(maze)).astype(np.int32)
    order = np.arange(len(slots))
    new = maze.copy()
    shuffle(rng, order)
    for index in order:
        maze[slots[index, _SLOT]] = WALL
    for stage in range(_PASSES):
        for index in order:
            slot = slots[index, _SLOT]
            one = _root(region, slots[index, _ONE_CELL])
            other = _root(region, slots[index, _OTHER_CELL])
            if stage == _INHERITED:
                opens = inherited[slot] == FLOOR
            elif stage == _NEW_PASSAGES:
                opens = one != other and inherited[slot] == FREE and new[slot] != WALL
            elif stage == _FREE_SLOTS:
                opens = one != other and inherited[slot] == FREE
            else:
                opens = one != other
            if opens:
                maze[slot] = FLOOR
                region[one] = other


@kernel(allocates=False)
def _root(region: Ints, cell: int) -> int:
    """Return the root of a cell's region, halving the path to it on the way."""
    while region[cell] != cell:
        region[cell] = region[region[cell]]
        cell = int(region[cell])
    return cell


def slots_of(height: int, width: int) -> Ints:
    """Return a row for each inner slot of a flat maze: the slot, and the cells on either side of it."""
    tiles = np.arange(height * width, dtype=np.int32).reshape(height, width)
    across = tiles[1::2, 2:-1:2].ravel()
    down = tiles[2:-1:2, 1::2].ravel()
    return np.concatenate(
        [
            np.stack([slots, slots - step, slots + step], axis=1)
            for slots, step in ((across, 1), (down, width))
        ]
    )
