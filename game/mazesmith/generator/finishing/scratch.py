"""The arrays that finishing works on, and the repairs that both modes need. Tiles are flat numbers."""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import shuffle, stream
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import DOOR, FLOOR, FREE, WALL, Grid


class Scratch(NamedTuple):
    """`pins` holds FREE or the tile that must stay. An edit to a tile is also made to its `twin`."""

    tiles: Grid
    pins: Grid
    twin: Ints
    visit: Ints
    marks: Ints
    parent: Ints
    queue: Ints
    width: int


def new_scratch(width: int, height: int, *, mirror: bool = False, seed: int | None = None) -> Scratch:
    """With a seed, `visit` lists the inner tiles in a fixed random order, so that edits show no grain."""
    count = width * height
    numbers = np.arange(count, dtype=np.int32).reshape(height, width)
    visit = numbers[1:-1, 1 : (width + 1) // 2 if mirror else -1].flatten()
    if seed is not None:
        shuffle(stream("finishing", seed), visit)
    twin = (numbers[:, ::-1] if mirror else numbers).flatten()
    marks, parent, queue = (np.zeros(length, np.int32) for length in (count, count, 2 * count + 1))
    return Scratch(
        np.zeros(count, np.uint8), np.zeros(count, np.uint8), twin, visit, marks, parent, queue, width
    )


@kernel(allocates=False)
def is_open(tile: int) -> bool:
    return tile != WALL and tile != DOOR


@kernel(allocates=False)
def _around(tile: int, width: int, count: int) -> tuple[int, int, int, int]:
    """The four neighbours; one that is off the grid is the tile itself."""
    x = int(np.uint32(tile) % np.uint32(width))
    return (
        tile - (width if tile >= width else 0),
        tile - (1 if x else 0),
        tile + (width if tile + width < count else 0),
        tile + (1 if x + 1 < width else 0),
    )


@kernel(allocates=False)
def spread(scratch: Scratch, source: int) -> int:
    """Flood from `source` over open tiles whose mark is -1, marking distances; `queue` lists them."""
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
        for step in _around(here, scratch.width, len(tiles)):
            if marks[step] < 0 and is_open(tiles[step]):
                marks[step] = marks[here] + 1
                queue[reached] = step
                reached += 1
    return reached


@kernel(allocates=False)
def flood(scratch: Scratch, source: int) -> int:
    """`spread`, with every mark cleared first."""
    for tile in range(len(scratch.marks)):
        scratch.marks[tile] = -1
    return spread(scratch, source)


@kernel(allocates=False)
def largest_region(scratch: Scratch) -> int:
    """A tile of the largest open region, or NOWHERE."""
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
def join(scratch: Scratch, source: int, everything: bool) -> None:
    """Open the fewest unpinned walls from `source` to each pinned open tile, or to every open tile."""
    tiles = scratch.tiles
    pins = scratch.pins
    joined = scratch.marks
    parent = scratch.parent
    queue = scratch.queue
    count = len(tiles)
    for tile in range(count):
        parent[tile] = NOWHERE
        joined[tile] = 0
    # A double-ended queue: open tiles cost nothing and go to the front.
    front = count
    back = count + 1
    queue[front] = source
    parent[source] = source
    joined[source] = 1
    while front < back:
        here = queue[front]
        front += 1
        for step in _around(here, scratch.width, count):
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
    for tile in range(count):
        if parent[tile] >= 0 and is_open(tiles[tile]) and (everything or pins[tile] != FREE):
            along = tile
            while not joined[along]:
                joined[along] = 1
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
    """The tile of this kind, among those that the last flood reached, nearest to `place`; or NOWHERE."""
    width = scratch.width
    best = NOWHERE
    least = 1 << 40
    for tile in range(len(scratch.tiles)):
        if scratch.tiles[tile] == kind and scratch.marks[tile] >= 0:
            gap = (tile // width - place // width) ** 2 + (tile % width - place % width) ** 2
            if gap < least:
                best = tile
                least = gap
    return best
