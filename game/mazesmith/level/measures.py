"""Every measure of a level, defined once for fitness, `check` and the taste model.

The level is turned into a graph, and one breadth-first search from the start gives most of the measures.
The costlier ones are in `measure_kernels`, and are worked out only when wanted. `measure` is for one
level; a search calls `measure_grid`, with a workspace that it reuses.
"""

import sys
from collections.abc import Iterable
from contextlib import nullcontext
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import interpreted, kernel
from mazesmith.level import measure_kernels
from mazesmith.level.graph import NOWHERE, Ints, link_tiles, sweep, ways_out
from mazesmith.level.level import Level
from mazesmith.level.measure_kernels import MAX_CHECKPOINTS
from mazesmith.level.routes import solution
from mazesmith.level.tiles import (
    DOOR,
    DOOR_OF_KEY,
    DOWN,
    EXIT,
    KEYS,
    LEFT,
    PELLET_CODES,
    RIGHT,
    START,
    UP,
    WALL,
    Grid,
)
from mazesmith.level.validate import flood_fill, keys_in

MEASURES = {
    "path": "steps to the exit, by way of any keys; in a chase, to the farthest tile",
    "turns": "fewest turns on a shortest such path",
    "dead-ends": "run: tiles with no neighbour farther from the start; chase: tiles with one way out",
    "dead-end-depth": "the dead ends' distances from the start, summed",
    "checkpoints": "checkpoints that lie on a shortest path to the exit",
    "reconvergence": "for each pair of checkpoints, the distance at which shortest paths through both meet",
    "isolated-reconvergence": "the same sum, for pairs that meet with no third checkpoint behind them",
    "floor": "tiles that the player can reach",
    "density": "share of the tiles inside the border that are wall",
    "symmetry": "share of tiles that match their left-right mirror image, as wall or not",
    "packing": "floor squared, over the area of its bounding box",
    "junctions": "tiles with three or four ways out",
    "corners": "tiles where a corridor bends",
    "loops": "independent loops: links − tiles + 1",
    "open-squares": "open 2×2 squares",
    "detours": "loops that go round something: loops − open squares",
    "pellets": "pellets, power pellets included",
    "tunnels": "links across the edge of a chase level",
    "diameter": "the longest shortest path between two tiles",
    "cut-tiles": "tiles whose loss would split the maze",
    "longest-corridor": "the longest run of tiles between junctions",
    "wall-pieces": "wall pieces that do not touch the border",
    "largest-wall": "tiles in the largest of those pieces",
}
"""Names and meanings, in the order of the kernel's result. All but two count reachable tiles only."""

(
    PATH, TURNS, DEAD_ENDS, DEAD_END_DEPTH, CHECKPOINTS, RECONVERGENCE, ISOLATED_RECONVERGENCE, FLOOR_TILES,
    DENSITY, SYMMETRY, PACKING, JUNCTIONS, CORNERS, LOOPS, OPEN_SQUARES, DETOURS, PELLETS, TUNNELS,
    DIAMETER, CUT_TILES, LONGEST_CORRIDOR, WALL_PIECES, LARGEST_WALL,
) = range(len(MEASURES))  # fmt: skip

DIRECT_PATH = "direct-path"
"""Only a level with locks has this measure, and `keys`. It is what `path` would be with the doors open."""

_FRACTIONAL = ("density", "symmetry", "packing")
_MIN_TILES_TO_COMPILE = 20_000
_SPARE_ROWS = 5


class Workspace(NamedTuple):
    """Arrays that measuring reuses, so that it allocates nothing."""

    links: Ints
    distance: Ints
    order: Ints
    spare: Ints
    pairs: Ints


def workspace(tiles: int) -> Workspace:
    """Return a workspace for levels of this many tiles."""
    return Workspace(
        links=np.zeros((tiles, 4), np.int32),
        distance=np.zeros(tiles, np.int32),
        order=np.zeros(tiles, np.int32),
        spare=np.zeros((_SPARE_ROWS, tiles), np.int32),
        pairs=np.zeros((MAX_CHECKPOINTS, MAX_CHECKPOINTS), np.int32),
    )


def selection(names: Iterable[str]) -> NDArray[np.bool_]:
    """Return the `wanted` argument of `measure_grid` that asks for these measures."""
    chosen = set(names)
    return np.array([name in chosen for name in MEASURES])


def measure(level: Level) -> dict[str, float]:
    """Return all of a level's measures by name. Small levels are measured without loading numba.

    Only `path` counts the errands for keys. The rest describe the walls, with open doors where keys are had.
    """
    if not level.has_locks:
        return _measure_walls(level, level.grid())
    starts = level.find("P")
    grid = level.grid()
    held = keys_in(level, flood_fill(level, starts[0])) if starts and level.mode == "run" else ""
    grid[np.isin(grid, [ord(DOOR_OF_KEY[key]) for key in KEYS if key not in held])] = DOOR
    values = _measure_walls(level, grid)
    path = len(solution(level)) - 1 if level.mode == "run" else values["path"]
    return values | {"path": path, DIRECT_PATH: values["path"], "keys": len(level.keys)}


def _measure_walls(level: Level, grid: Grid) -> dict[str, float]:
    values = np.zeros(len(MEASURES))
    tiles = level.width * level.height
    small = tiles < _MIN_TILES_TO_COMPILE and "numba" not in sys.modules
    with interpreted() if small else nullcontext():
        colours = level.colour_grid()
        measure_grid(grid, colours, level.mode == "chase", selection(MEASURES), workspace(tiles), values)
    return {
        name: round(value, 4) if name in _FRACTIONAL else int(value)
        for name, value in zip(MEASURES, values.tolist(), strict=True)
    }


@kernel(allocates=False)
def measure_grid(
    grid: Grid,
    colours: Grid,
    chase: bool,
    wanted: NDArray[np.bool_],
    work: Workspace,
    out: NDArray[np.float64],
) -> bool:
    """Fill `out` with at least the wanted measures, and return whether there is a path.

    There is none, and `path` is -1, if there is no start or no way to a run's exit.
    Afterwards `work.distance` holds each tile's distance from the start.
    """
    height, width = grid.shape
    links = work.links
    distance = work.distance
    spare = work.spare
    for index in range(len(out)):
        out[index] = 0.0
    out[PATH] = -1.0
    start = _measure_surface(grid, out)
    if start < 0:
        return False
    link_tiles(grid, colours, chase, links)
    order = work.order[: sweep(links, start, distance, work.order)]
    goal = _measure_floor(grid, chase, links, distance, order, out)
    if goal >= 0:
        out[PATH] = distance[goal]
        if wanted[TURNS]:
            out[TURNS] = measure_kernels.fewest_turns(links, distance, order, goal, spare[0], spare[1])
    if wanted[CHECKPOINTS] or wanted[RECONVERGENCE] or wanted[ISOLATED_RECONVERGENCE]:
        out[CHECKPOINTS], out[RECONVERGENCE], out[ISOLATED_RECONVERGENCE] = measure_kernels.reconvergences(
            grid, links, distance, order, goal, spare[0], work.pairs
        )
    if wanted[DIAMETER]:
        out[DIAMETER] = measure_kernels.diameter(links, order, spare)
    if wanted[CUT_TILES]:
        out[CUT_TILES] = measure_kernels.cut_tiles(links, order, spare)
    if wanted[LONGEST_CORRIDOR]:
        out[LONGEST_CORRIDOR] = measure_kernels.longest_corridor(links, order, spare[0])
    if wanted[WALL_PIECES] or wanted[LARGEST_WALL]:
        out[WALL_PIECES], out[LARGEST_WALL] = measure_kernels.wall_pieces(
            height, width, distance, spare[0], spare[1]
        )
    return goal >= 0


@kernel(allocates=False)
def _measure_surface(grid: Grid, out: NDArray[np.float64]) -> int:
    """Fill in the measures that count unreachable tiles too, and return the start or NOWHERE."""
    height, width = grid.shape
    start = NOWHERE
    walls = 0
    mirrored = 0
    for y in range(height):
        for x in range(width):
            if grid[y, x] == START and start < 0:
                start = y * width + x
            walls += 1 if grid[y, x] == WALL and 0 < y < height - 1 and 0 < x < width - 1 else 0
            mirrored += 1 if (grid[y, x] == WALL) == (grid[y, width - 1 - x] == WALL) else 0
    out[DENSITY] = walls / max(1, (height - 2) * (width - 2))
    out[SYMMETRY] = mirrored / (height * width)
    return start


@kernel(allocates=False)
def _measure_floor(
    grid: Grid, chase: bool, links: Ints, distance: Ints, order: Ints, out: NDArray[np.float64]
) -> int:
    """Fill in the measures that need one pass over the reachable tiles, and return the end of `path`."""
    height, width = grid.shape
    goal = NOWHERE
    link_ends = 0
    top, bottom = height, 0
    left, right = width, 0
    for tile in order:
        y, x = int(tile) // width, int(tile) % width
        top, bottom = min(top, y), max(bottom, y)
        left, right = min(left, x), max(right, x)
        ways = ways_out(links, tile)
        link_ends += ways
        leads_on = False
        for direction in range(4):
            step = links[tile, direction]
            if step >= 0 and distance[step] > distance[tile]:
                leads_on = True
        dead_end = ways == 1 if chase else not leads_on
        if dead_end:
            out[DEAD_ENDS] += 1
            out[DEAD_END_DEPTH] += distance[tile]
        if ways > 2:
            out[JUNCTIONS] += 1
        elif ways == 2 and (links[tile, UP] >= 0) != (links[tile, DOWN] >= 0):
            out[CORNERS] += 1
        beside = links[tile, RIGHT]
        below = links[tile, DOWN]
        if beside >= 0 and below >= 0 and links[beside, DOWN] >= 0 and links[below, RIGHT] >= 0:
            out[OPEN_SQUARES] += 1
        if x == 0 and links[tile, LEFT] >= 0:
            out[TUNNELS] += 1
        if y == 0 and links[tile, UP] >= 0:
            out[TUNNELS] += 1
        if grid[y, x] in PELLET_CODES:
            out[PELLETS] += 1
        # Tiles come nearest first, so this keeps a chase's farthest tile or a run's nearest exit.
        if chase or (grid[y, x] == EXIT and goal < 0):
            goal = int(tile)
    out[FLOOR_TILES] = len(order)
    out[PACKING] = len(order) ** 2 / ((bottom - top + 1) * (right - left + 1))
    out[LOOPS] = link_ends // 2 - len(order) + 1
    out[DETOURS] = max(0.0, out[LOOPS] - out[OPEN_SQUARES])
    return goal
