"""A start and an exit for maps that come without. Plain Python, so that opening one needs no numba."""

from array import array

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.level.tiles import DOOR, EXIT, START, WALL, Grid


def with_ends(grid: Grid) -> Grid:
    """The grid with whichever end it lacks put far from the other, in the largest region if it lacks both."""
    padded = np.pad(grid, 1, constant_values=WALL)
    tiles, width = padded.reshape(-1), padded.shape[1]
    is_open = ((tiles != WALL) & (tiles != DOOR)).tobytes()
    present = {end: int(np.argmax(tiles == end)) for end in (START, EXIT) if end in tiles}
    if len(present) == 2:
        return grid
    anchor = next(iter(present.values())) if present else _rim_of_largest_region(is_open, width)
    region = _flood(bytearray(is_open), width, anchor) if anchor >= 0 else array("i")
    if len(region) < 2:
        raise MazesmithError("there is no room for a start and an exit. Open two tiles side by side.")
    if present:
        tiles[region[-1]] = EXIT if START in present else START
    else:
        tiles[sorted((anchor, region[-1]))] = START, EXIT
    return padded[1:-1, 1:-1]


def _rim_of_largest_region(is_open: bytes, width: int) -> int:
    unseen, most, rim = bytearray(is_open), 0, -1
    tile = unseen.find(1)
    while tile >= 0:
        region = _flood(unseen, width, tile)
        if len(region) > most:
            most, rim = len(region), region[-1]
        tile = unseen.find(1, tile)
    return rim


def _flood(unseen: bytearray, width: int, start: int) -> "array[int]":
    """The tiles that `start` reaches, nearest first. Clears them in `unseen`.

    `routes.spread` would take five times as long over these maps, which often have a million tiles.
    """
    unseen[start] = 0
    region = array("i", [start])
    for tile in region:
        for step in (tile - width, tile - 1, tile + 1, tile + width):
            if unseen[step]:
                unseen[step] = 0
                region.append(step)
    return region
