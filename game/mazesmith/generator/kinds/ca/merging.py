"""Joining a pattern's open regions into one maze, and Adams's two measures of that maze.

The regions are joined as in Prim's algorithm: the start's region repeatedly absorbs the nearest other one,
through the fewest walls. A breadth-first search through the walls keeps their distances from the joined area,
and is resumed from each new part of it, not run again. The best passage found so far to each region is its
candidate, and a tournament tree over the candidates gives the next passage to dig.

A maze is a flat grid with a border. Two habits make these kernels fast. Indices are unsigned, which spares
numba a test for a negative index at every access. Lists are appended to without a branch, which the processor
could not predict: the item is always written, and the length grows by a condition, 0 or 1.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel
from mazesmith.level.tiles import Grid

Tiles: TypeAlias = NDArray[np.uint32]

SOLID, OPEN, BORDER = range(3)
_UNREACHED = 0xFFFFFFFF
# A candidate packs (walls to dig, region, last wall) into one number, so that the least is the best.
_FIELD_BITS = 22
_FIELD_MASK = (1 << _FIELD_BITS) - 1
_ROOT = 1
_NO_CANDIDATE = 1 << 62
_unsigned: Any = np.uint32


class Maze(NamedTuple):
    """A flat maze, with the scratch space to join and measure it.

    `tiles` holds SOLID, OPEN or BORDER, in rows of `width`. `region` numbers the open tiles that are not yet
    joined, and is 0 elsewhere. `floors` and `walls` are queues of tiles.
    """

    tiles: Grid
    width: int
    region: Tiles
    distance: Tiles
    floors: Tiles
    walls: Tiles
    candidates: NDArray[np.int64]


def new_maze(width: int, height: int) -> Maze:
    """Return a solid maze. The size counts the border."""
    tiles = np.pad(np.full((height - 2, width - 2), SOLID, np.uint8), 1, constant_values=BORDER).ravel()
    region, distance, floors, walls = np.zeros((4, len(tiles)), np.uint32)
    return Maze(tiles, width, region, distance, floors, walls, np.zeros(len(tiles), np.int64))


@kernel(allocates=False)
def merge_regions(maze: Maze, start: int) -> None:
    """Dig a shortest passage from the start's region to the nearest other one, until none is left.

    Among equals it takes the first region in scan order, and enters by the first wall in scan order.
    `distance` counts the walls from what is joined so far, out to a horizon that widens only when it must.
    """
    tiles, width, region, distance, floors, walls, candidates = maze
    regions = _label(tiles, width, region, floors, walls)
    if regions == 1:
        return
    for tile in range(len(tiles)):
        distance[tile] = 0 if tiles[tile] == BORDER else _UNREACHED
    for node in range(2 * regions):
        candidates[node] = _NO_CANDIDATE
    distance[start] = 0
    floors[0] = start
    horizon = 1
    unjoined = regions - 1
    new_walls = _absorb(maze, 1)
    _spread(maze, regions, horizon, new_walls)
    while unjoined:
        while candidates[_ROOT] == _NO_CANDIDATE:
            # No region is in sight, so search on from the walls at the horizon.
            count = 0
            for tile in range(len(tiles)):
                walls[_unsigned(count)] = tile
                count += distance[tile] == horizon
            horizon += 1 + horizon // 2
            _spread(maze, regions, horizon, count)
        number = candidates[_ROOT] >> _FIELD_BITS & _FIELD_MASK
        wall = _unsigned(candidates[_ROOT] & _FIELD_MASK)
        _set_candidate(candidates, regions, number, _NO_CANDIDATE)
        unjoined -= 1
        # An earlier passage may have opened this region in passing.
        if tiles[wall] == SOLID and _touches(region, width, wall, number):
            new_floors = _dig(maze, wall)
            new_walls = _absorb(maze, new_floors)
            _spread(maze, regions, horizon, new_walls)


@kernel(allocates=False)
def path_and_dead_ends(maze: Maze, start: int, goal: int) -> tuple[int, int]:
    """Return the length of the shortest path and the number of dead ends, by one breadth-first search.

    A dead end is a tile with no neighbour farther from the start. These are the same two figures as
    `level.measures` gives for a run, in a fraction of the time.
    """
    tiles = maze.tiles
    width = maze.width
    distance = maze.distance
    queue = maze.floors
    for tile in range(len(tiles)):
        distance[tile] = _UNREACHED if tiles[tile] == OPEN else 0
    distance[start] = 0
    queue[0] = start
    done = 0
    last = 1
    dead_ends = 0
    while done < last:
        here = queue[_unsigned(done)]
        done += 1
        farther = distance[here] + 1
        leads_on = False
        for heading in (-width, -1, 1, width):
            step = _unsigned(here + heading)
            known = distance[step]
            distance[step] = min(known, farther)
            queue[_unsigned(last)] = step
            last += known == _UNREACHED
            leads_on |= known >= farther
        dead_ends += not leads_on
    return int(distance[goal]), dead_ends


@kernel(allocates=False)
def _label(tiles: Grid, width: int, region: Tiles, parent: Tiles, contacts: Tiles) -> int:
    """Number the open regions from 1 in scan order, and return how many there are.

    This is two-pass connected-component labelling. Each horizontal run of open tiles gets a number, runs that
    touch the row before are united by union-find, and the roots are then numbered in order.
    """
    runs = count = was_open = was_touching = 0
    for tile in range(width, len(tiles)):
        is_open = tiles[_unsigned(tile)] & OPEN
        touches = is_open & tiles[_unsigned(tile - width)]
        runs += is_open & ~was_open
        region[_unsigned(tile)] = runs & -is_open  # 0 for a wall.
        contacts[_unsigned(count)] = tile
        count += touches & ~was_touching
        was_open = is_open
        was_touching = touches
    for run in range(runs + 1):
        parent[run] = run
    for index in range(count):
        _unite(parent, region[contacts[index]], region[_unsigned(contacts[index] - width)])
    regions = 0
    for run in range(1, runs + 1):
        regions += parent[run] == run
        parent[run] = regions if parent[run] == run else parent[parent[run]]
    for tile in range(len(tiles)):
        region[tile] = parent[region[tile]]
    return regions


@kernel(allocates=False)
def _dig(maze: Maze, wall: np.uint32) -> int:
    """Open the passage from this wall back to what is joined, list it in `floors`, and return its length."""
    tiles = maze.tiles
    width = maze.width
    distance = maze.distance
    length = np.int64(distance[wall])
    for index in range(length):
        tiles[wall] = OPEN
        distance[wall] = 0
        maze.floors[index] = wall
        for heading in (-width, -1, 1, width):
            if distance[_unsigned(wall + heading)] == length - index - 1:
                wall = _unsigned(wall + heading)
                break
    return int(length)


@kernel(allocates=False)
def _absorb(maze: Maze, last: int) -> int:
    """Flood from the first `last` tiles of `floors`, marking all that is reached as joined.

    The walls round the new area are listed in `walls`, and their number is returned.
    """
    tiles, width, region, distance, floors, walls, _ = maze
    done = count = 0
    while done < last:
        here = floors[_unsigned(done)]
        done += 1
        region[here] = 0
        for heading in (-width, -1, 1, width):
            step = _unsigned(here + heading)
            known = distance[step]
            solid = _unsigned(tiles[step] == SOLID)
            distance[step] = min(known, solid)
            floors[_unsigned(last)] = walls[_unsigned(count)] = step
            last += (known > solid) & ~solid & 1
            count += (known > solid) & solid
    return count


@kernel(allocates=False)
def _spread(maze: Maze, regions: int, horizon: int, last: int) -> None:
    """Search on from the first `last` tiles of `walls` to the horizon, improving the regions' candidates."""
    tiles, width, region, distance, _, walls, candidates = maze
    done = 0
    while done < last:
        here = walls[_unsigned(done)]
        done += 1
        depth = np.int64(distance[here])
        # One branch passes over a wall that touches no region.
        met = _unsigned(0)
        for heading in (-width, -1, 1, width):
            met = _unsigned(met | region[_unsigned(here + heading)])
        if met:
            for heading in (-width, -1, 1, width):
                number = np.int64(region[_unsigned(here + heading)])
                candidate = (depth << _FIELD_BITS | number) << _FIELD_BITS | np.int64(here)
                if number and candidate < candidates[_unsigned(regions + number - 1)]:
                    _set_candidate(candidates, regions, int(number), int(candidate))
        if depth < horizon:
            for heading in (-width, -1, 1, width):
                step = _unsigned(here + heading)
                nearer = (tiles[step] == SOLID) & (distance[step] > depth + 1)
                distance[step] = depth + 1 if nearer else np.int64(distance[step])
                walls[_unsigned(last)] = step
                last += nearer


@kernel(allocates=False)
def _set_candidate(candidates: NDArray[np.int64], regions: int, number: int, candidate: int) -> None:
    """Set a region's leaf of the tournament tree, and update the minima on the way to the root."""
    node = regions + number - 1
    candidates[_unsigned(node)] = candidate
    while node > _ROOT:
        candidate = min(candidate, candidates[_unsigned(node ^ 1)])
        node >>= 1
        candidates[_unsigned(node)] = candidate


@kernel(allocates=False)
def _touches(region: Tiles, width: int, wall: np.uint32, number: int) -> bool:
    """Return whether a wall is next to the region with this number."""
    touches = False
    for heading in (-width, -1, 1, width):
        touches |= region[_unsigned(wall + heading)] == number
    return touches


@kernel(allocates=False)
def _unite(parent: Tiles, one: np.uint32, other: np.uint32) -> None:
    """Unite two sets under the lower of their roots."""
    one = _find(parent, one)
    other = _find(parent, other)
    parent[max(one, other)] = min(one, other)


@kernel(allocates=False)
def _find(parent: Tiles, member: np.uint32) -> np.uint32:
    """Return the root of a member's set, shortening the path to it on the way."""
    root: np.uint32 = parent[parent[member]]
    while parent[root] != root:
        parent[root] = parent[parent[root]]
        root = parent[root]
    parent[member] = root
    return root
