"""A start and an exit for mazes that come without."""

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.level.regions import Places, box_round, reached, regions, rim
from mazesmith.level.tiles import DOOR, EXIT, START, WALL, Grid, place_name

WALLED = 0.7
"""A border is a wall with openings if so much of it is wall."""
_MOST_OPENINGS = 4
_WORTH_ENCLOSING = 0.25
_NAMES = {START: "start", EXIT: "exit"}


def add_ends(grid: Grid) -> list[str]:
    """Put whichever it lacks in the border's openings, or else inside and far apart. Gives a remark."""
    missing = [end for end in _NAMES if end not in grid]
    if not missing:
        return []
    box = box_round(grid == WALL)
    walled = (grid[box] == WALL)[rim(grid[box].shape)].mean() >= WALLED and (grid[box] != WALL).any()
    maze = grid[box] if walled and (len(missing) == 2 or np.isin(grid[box], list(_NAMES)).any()) else grid
    is_open = (maze != WALL) & (maze != DOOR)
    gaps = openings(is_open) if walled else []
    gaps = [
        gap for gap in gaps if len(gaps) <= _MOST_OPENINGS and not np.isin(maze.flat[gap], list(_NAMES)).any()
    ]
    doors = sorted(int(np.sort(gap)[(len(gap) - 1) // 2]) for gap in gaps)
    if len(missing) == 1:
        ends = [_far_from(is_open, int(np.argmax(maze == (START + EXIT - missing[0]))), doors)]
    elif doors:
        ends = [doors[0], _far_from(is_open, doors[0], doors[1:])]
    else:
        anchor = int(_main_region(is_open)[-1])
        ends = sorted((anchor, _far_from(is_open, anchor, [])))
    maze.flat[ends] = missing
    told = (
        f"the {_NAMES[end]} is put {'in the opening ' * (tile in doors)}"
        f"at {place_name(np.argwhere(grid == end)[0])}"
        for end, tile in zip(missing, ends, strict=True)
    )
    return [f"{', and '.join(told)}, as {'neither is' if len(missing) == 2 else 'it is not'} marked"]


def openings(is_open: NDArray[np.bool_]) -> list[Places]:
    """The gaps in the border that lead inside."""
    edge = rim(is_open.shape)
    inner = np.pad(is_open & ~edge, 1)
    leads_in = inner[:-2, 1:-1] | inner[2:, 1:-1] | inner[1:-1, :-2] | inner[1:-1, 2:]
    return [ways for gap in regions(is_open & edge) if len(ways := gap[leads_in.flat[gap]])]


def _far_from(is_open: NDArray[np.bool_], tile: int, doors: list[int]) -> int:
    """An opening counts even if it cannot be reached: then the maze has no solution."""
    region = reached(is_open, tile)
    if doors:
        return int(region[np.isin(region, doors)][-1]) if np.isin(region, doors).any() else doors[-1]
    if len(region) < 2:
        raise _no_room()
    return int(region[-1])


def _main_region(is_open: NDArray[np.bool_]) -> Places:
    """The largest, unless that is a margin round the maze."""
    edge = rim(is_open.shape)
    largest = np.zeros(0, np.intp)
    enclosed = np.zeros(0, np.intp)
    for region in regions(is_open):
        largest = max(largest, region, key=len)
        enclosed = region if len(region) > len(enclosed) and not edge.flat[region].any() else enclosed
    if not len(largest):
        raise _no_room()
    has_margin = edge.flat[largest].sum() > edge.sum() / 2
    room = is_open[box_round(~is_open)].sum()
    return enclosed if has_margin and len(enclosed) > max(1, _WORTH_ENCLOSING * room) else largest


def _no_room() -> MazesmithError:
    return MazesmithError("there is no room for a start and an exit. Open two tiles side by side.")
