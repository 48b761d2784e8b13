"""Joining a pattern's open regions, and Adams's two measures of the maze that results.

A maze is a flat grid with a border. Tile numbers are unsigned, which spares numba a test for a negative index
at every access, and lists grow by adding a condition to their length, which spares the processor a branch
that it cannot predict.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.tiles import Grid

Tiles: TypeAlias = NDArray[np.uint32]

SOLID, OPEN, BORDER = range(3)
_NONE = 0xFFFFFFFF
_FIELD = 22
_NO_OFFER = 1 << 62
_at: Any = np.uint32


class Maze(NamedTuple):
    """`tiles` holds SOLID, OPEN or BORDER, in rows of `width`. The rest is scratch."""

    tiles: Grid
    width: int
    region: Tiles
    distance: Tiles
    floors: Tiles
    walls: Tiles
    offers: NDArray[np.int64]


def new_maze(width: int, height: int) -> Maze:
    """The size counts the border."""
    tiles = np.pad(np.full((height - 2, width - 2), SOLID, np.uint8), 1, constant_values=BORDER).ravel()
    region, distance, floors, walls = np.zeros((4, len(tiles)), np.uint32)
    return Maze(tiles, width, region, distance, floors, walls, np.zeros(len(tiles), np.int64))


@kernel(allocates=False)
def merge_regions(maze: Maze, start: int) -> None:
    """The start's region takes in the nearest other one by a shortest passage, until none is left.

    Among equals it takes the first region in scan order, and enters by the first wall in scan order.
    `distance` counts the walls from what is joined so far, out to a horizon that widens only when it must.
    """
    tiles, width, region, distance, floors, walls, offers = maze
    regions = _label(tiles, width, region, floors, walls)
    if regions == 1:
        return
    for tile in range(len(tiles)):
        distance[tile] = 0 if tiles[tile] == BORDER else _NONE
    for node in range(2 * regions):
        offers[node] = _NO_OFFER
    distance[start] = 0
    floors[0] = start
    horizon = 1
    left = regions - 1
    _spread(maze, regions, horizon, _take_in(maze, 1))
    while left:
        while offers[1] == _NO_OFFER:
            count = 0
            for tile in range(len(tiles)):
                walls[_at(count)] = tile
                count += distance[tile] == horizon
            horizon += 1 + horizon // 2
            _spread(maze, regions, horizon, count)
        number = offers[1] >> _FIELD & (1 << _FIELD) - 1
        wall = _at(offers[1] & (1 << _FIELD) - 1)
        _set_offer(offers, regions, number, _NO_OFFER)
        left -= 1
        # An earlier passage may have opened this region in passing.
        if tiles[wall] == SOLID and _touches(region, width, wall, number):
            _spread(maze, regions, horizon, _take_in(maze, _dig(maze, wall)))


@kernel(allocates=False)
def path_and_dead_ends(maze: Maze, start: int, goal: int) -> tuple[int, int]:
    """The same two figures as `level.measures` gives for a run, in a fraction of the time."""
    tiles = maze.tiles
    width = maze.width
    distance = maze.distance
    queue = maze.floors
    for tile in range(len(tiles)):
        distance[tile] = _NONE if tiles[tile] == OPEN else 0
    distance[start] = 0
    queue[0] = start
    done = 0
    last = 1
    dead_ends = 0
    while done < last:
        here = queue[_at(done)]
        done += 1
        farther = distance[here] + 1
        leads_on = False
        for heading in (-width, -1, 1, width):
            step = _at(here + heading)
            known = distance[step]
            distance[step] = min(known, farther)
            queue[_at(last)] = step
            last += known == _NONE
            leads_on |= known >= farther
        dead_ends += not leads_on
    return int(distance[goal]), dead_ends


@kernel(allocates=False)
def _label(tiles: Grid, width: int, region: Tiles, leader: Tiles, contacts: Tiles) -> int:
    """Number the regions from 1 in scan order, by uniting runs of open tiles. Gives how many there are."""
    runs = count = before = touched = 0
    for tile in range(width, len(tiles)):
        is_open = tiles[_at(tile)] & OPEN
        touches = is_open & tiles[_at(tile - width)]
        runs += is_open & ~before
        region[_at(tile)] = runs & -is_open
        contacts[_at(count)] = tile
        count += touches & ~touched
        before = is_open
        touched = touches
    for run in range(runs + 1):
        leader[run] = run
    for index in range(count):
        _unite(leader, region[contacts[index]], region[_at(contacts[index] - width)])
    regions = 0
    for run in range(1, runs + 1):
        regions += leader[run] == run
        leader[run] = regions if leader[run] == run else leader[leader[run]]
    for tile in range(len(tiles)):
        region[tile] = leader[region[tile]]
    return regions


@kernel(allocates=False)
def _dig(maze: Maze, wall: np.uint32) -> int:
    """Open the way from this wall back to what is joined, and list it in `floors`. Gives its length."""
    tiles = maze.tiles
    width = maze.width
    distance = maze.distance
    length = np.int64(distance[wall])
    for index in range(length):
        tiles[wall] = OPEN
        distance[wall] = 0
        maze.floors[index] = wall
        for heading in (-width, -1, 1, width):
            if distance[_at(wall + heading)] == length - index - 1:
                wall = _at(wall + heading)
                break
    return int(length)


@kernel(allocates=False)
def _take_in(maze: Maze, last: int) -> int:
    """Join all that is open from the first `last` floors, and list the walls round it. Gives their number."""
    tiles, width, region, distance, floors, walls, _ = maze
    done = count = 0
    while done < last:
        here = floors[_at(done)]
        done += 1
        region[here] = 0
        for heading in (-width, -1, 1, width):
            step = _at(here + heading)
            known = distance[step]
            solid = _at(tiles[step] == SOLID)
            distance[step] = min(known, solid)
            floors[_at(last)] = walls[_at(count)] = step
            last += (known > solid) & ~solid & 1
            count += (known > solid) & solid
    return count


@kernel(allocates=False)
def _spread(maze: Maze, regions: int, horizon: int, last: int) -> None:
    """Go on through the first `last` walls to the horizon, and offer each region met."""
    tiles, width, region, distance, _, walls, offers = maze
    done = 0
    while done < last:
        here = walls[_at(done)]
        done += 1
        depth = np.int64(distance[here])
        met = _at(0)
        for heading in (-width, -1, 1, width):
            met = _at(met | region[_at(here + heading)])
        if met:
            for heading in (-width, -1, 1, width):
                number = np.int64(region[_at(here + heading)])
                offer = (depth << _FIELD | number) << _FIELD | np.int64(here)
                if number and offer < offers[_at(regions + number - 1)]:
                    _set_offer(offers, regions, int(number), int(offer))
        if depth < horizon:
            for heading in (-width, -1, 1, width):
                step = _at(here + heading)
                nearer = (tiles[step] == SOLID) & (distance[step] > depth + 1)
                distance[step] = depth + 1 if nearer else np.int64(distance[step])
                walls[_at(last)] = step
                last += nearer


@kernel(allocates=False)
def _set_offer(offers: NDArray[np.int64], regions: int, number: int, offer: int) -> None:
    """An offer is (walls, region, last wall) in one number. They form a tree with the least at node 1."""
    node = regions + number - 1
    offers[_at(node)] = offer
    while node > 1:
        offer = min(offer, offers[_at(node ^ 1)])
        node >>= 1
        offers[_at(node)] = offer


@kernel(allocates=False)
def _touches(region: Tiles, width: int, wall: np.uint32, number: int) -> bool:
    touches = False
    for heading in (-width, -1, 1, width):
        touches |= region[_at(wall + heading)] == number
    return touches


@kernel(allocates=False)
def _unite(leader: Tiles, one: np.uint32, other: np.uint32) -> None:
    """A leader always has the lower number."""
    one = _find(leader, one)
    other = _find(leader, other)
    leader[max(one, other)] = min(one, other)


@kernel(allocates=False)
def _find(leader: Tiles, member: np.uint32) -> np.uint32:
    root: np.uint32 = leader[leader[member]]
    while leader[root] != root:
        leader[root] = leader[leader[root]]
        root = leader[root]
    leader[member] = root
    return root
