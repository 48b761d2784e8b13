"""The arrays that finishing works on, and the repairs that both modes need.

Grids are flat here: a tile's number is row * width + column. The kernels allocate nothing.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import shuffle, stream
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import FLOOR, FREE, IMPASSABLE_CODES, WALL, Grid

FAR = 1 << 40
"""More than any squared distance between two tiles."""


class Scratch(NamedTuple):
    """The maze being finished, and the working arrays of the kernels that edit it."""

    tiles: Grid
    pins: Grid
    """For each tile, FREE or the tile that must stay."""
    twin: Ints
    """Each tile's mirror image, to which every edit is also made. Without mirroring, the tile itself."""
    visit_order: Ints
    """The tiles inside the border, or those of the left half if mirrored, in the order they are edited."""
    marks: Ints
    """After a flood, each tile's distance, or -1 if it was not reached. Other kernels reuse it."""
    parent: Ints
    queue: Ints
    width: int


def new_scratch(width: int, height: int, *, mirror: bool = False, seed: int | None = None) -> Scratch:
    """Return a scratch for mazes of this size. A seed shuffles `visit_order`, so edits show no grain."""
    count = width * height
    numbers = np.arange(count, dtype=np.int32).reshape(height, width)
    column_stop = (width + 1) // 2 if mirror else width - 1
    visit_order = numbers[1:-1, 1:column_stop].flatten()
    if seed is not None:
        shuffle(stream("finishing", seed), visit_order)
    return Scratch(
        tiles=np.zeros(count, np.uint8),
        pins=np.zeros(count, np.uint8),
        twin=(numbers[:, ::-1] if mirror else numbers).flatten(),
        visit_order=visit_order,
        marks=np.zeros(count, np.int32),
        parent=np.zeros(count, np.int32),
        # `connect` grows its queue in both directions from the middle.
        queue=np.zeros(2 * count + 1, np.int32),
        width=width,
    )


@kernel(allocates=False)
def is_open(tile: int) -> bool:
    """Return whether a tile's code is one that the player can enter."""
    return tile not in IMPASSABLE_CODES


@kernel(allocates=False)
def _neighbours(tile: int, width: int, count: int) -> tuple[int, int, int, int]:
    """Return a tile's four neighbours, with the tile itself in place of any that is off the grid."""
    x = int(np.uint32(tile) % np.uint32(width))
    return (
        tile - (width if tile >= width else 0),
        tile - (1 if x else 0),
        tile + (width if tile + width < count else 0),
        tile + (1 if x + 1 < width else 0),
    )


@kernel(allocates=False)
def spread(scratch: Scratch, source: int) -> int:
    """Search breadth-first from `source` over open tiles whose mark is -1, and return how many it reached.

    It marks each with its distance, and lists them in `queue`, nearest first.
    """
    tiles = scratch.tiles
    marks = scratch.marks
    queue = scratch.queue
    marks[source] = 0
    queue[0] = source
    done = 0
    reached = 1
    while done < reached:
        here = queue[done]
        done += 1
        for step in _neighbours(here, scratch.width, len(tiles)):
            if marks[step] < 0 and is_open(tiles[step]):
                marks[step] = marks[here] + 1
                queue[reached] = step
                reached += 1
    return reached


@kernel(allocates=False)
def flood(scratch: Scratch, source: int) -> int:
    """Clear every mark, and then `spread` from `source`."""
    for tile in range(len(scratch.marks)):
        scratch.marks[tile] = -1
    return spread(scratch, source)


@kernel(allocates=False)
def largest_region(scratch: Scratch) -> int:
    """Return a tile of the largest open region, or NOWHERE if nothing is open."""
    for tile in range(len(scratch.marks)):
        scratch.marks[tile] = -1
    best = NOWHERE
    largest = 0
    for tile in range(len(scratch.tiles)):
        if scratch.marks[tile] < 0 and is_open(scratch.tiles[tile]):
            size = spread(scratch, tile)
            if size > largest:
                best = tile
                largest = size
    return best


@kernel(allocates=False)
def connect(scratch: Scratch, source: int, everything: bool) -> None:
    """Dig from `source` to each pinned open tile or, with `everything`, to every open tile.

    Each way goes through as few unpinned walls as possible. It is found by a 0-1 breadth-first search, in
    which a wall costs 1 and an open tile nothing.
    """
    tiles = scratch.tiles
    pins = scratch.pins
    connected = scratch.marks
    parent = scratch.parent
    queue = scratch.queue
    count = len(tiles)
    for tile in range(count):
        parent[tile] = NOWHERE
        connected[tile] = 0
    # A double-ended queue: open tiles cost nothing and go to the front.
    front = count
    back = count + 1
    queue[front] = source
    parent[source] = source
    connected[source] = 1
    while front < back:
        here = queue[front]
        front += 1
        for step in _neighbours(here, scratch.width, count):
            if parent[step] >= 0:
                continue
            if is_open(tiles[step]):
                front -= 1
                queue[front] = step
                parent[step] = here
            elif pins[step] == FREE:
                queue[back] = step
                parent[step] = here
                back += 1
    # Walk back from each wanted tile, digging, until the way meets one that is already dug.
    for tile in range(count):
        if parent[tile] >= 0 and is_open(tiles[tile]) and (everything or pins[tile] != FREE):
            along = tile
            while not connected[along]:
                connected[along] = 1
                if tiles[along] == WALL:
                    tiles[along] = tiles[scratch.twin[along]] = FLOOR
                along = int(parent[along])


@kernel(allocates=False)
def seal(scratch: Scratch) -> None:
    """Wall up the unpinned tiles that the last flood did not reach."""
    for tile in range(len(scratch.tiles)):
        if scratch.marks[tile] < 0 and scratch.pins[tile] == FREE:
            scratch.tiles[tile] = WALL


@kernel(allocates=False)
def nearest(scratch: Scratch, kind: int, place: int) -> int:
    """Return the tile of this kind nearest to `place` in a straight line, or NOWHERE.

    Only tiles that the last flood reached are considered.
    """
    width = scratch.width
    best = NOWHERE
    least = FAR
    for tile in range(len(scratch.tiles)):
        if scratch.tiles[tile] == kind and scratch.marks[tile] >= 0:
            gap = (tile // width - place // width) ** 2 + (tile % width - place % width) ** 2
            if gap < least:
                best = tile
                least = gap
    return best
