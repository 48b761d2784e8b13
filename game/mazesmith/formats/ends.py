"""Add a start and an exit to a maze that is read without them.

Most drawn mazes have a wall round them with two gaps in it, and those gaps are the ends. Failing that,
the ends are put far apart in the main open region, by two breadth-first searches.
"""

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.level.regions import Places, bounding_box, reached, regions, rim
from mazesmith.level.tiles import EXIT, IMPASSABLE_CODES, START, WALL, Grid, place_name

WALLED = 0.7
"""A border is a wall with openings if at least this share of it is wall."""
_MOST_OPENINGS = 4
_MIN_ENCLOSED_SHARE = 0.25
_NAMES = {START: "start", EXIT: "exit"}


def add_ends(grid: Grid) -> list[str]:
    """Add the start or exit that a grid lacks, and return a note that says where.

    They go in the border's openings, or else inside and far apart.
    """
    missing = [end for end in _NAMES if end not in grid]
    if not missing:
        return []
    boxed = grid[bounding_box(grid == WALL)]
    walled = (boxed == WALL)[rim(boxed.shape)].mean() >= WALLED and (boxed != WALL).any()
    # A margin outside the border is no part of the maze, unless the one end that is marked lies there.
    maze = boxed if walled and (len(missing) == 2 or _has_end(boxed)) else grid
    is_open = ~np.isin(maze, IMPASSABLE_CODES)
    entrances = _entrances(maze, is_open) if walled else []
    if len(missing) == 1:
        marked = EXIT if missing == [START] else START
        ends = [_far_from(is_open, int(np.argmax(maze == marked)), entrances)]
    elif entrances:
        ends = [entrances[0], _far_from(is_open, entrances[0], entrances[1:])]
    else:
        anchor = int(_main_region(is_open)[-1])
        ends = sorted((anchor, _far_from(is_open, anchor, [])))
    maze.flat[ends] = missing
    clauses = []
    for end, tile in zip(missing, ends, strict=True):
        where = "in the opening at" if tile in entrances else "at"
        clauses.append(f"the {_NAMES[end]} is put {where} {place_name(np.argwhere(grid == end)[0])}")
    reason = "neither is marked" if len(missing) == 2 else "it is not marked"
    return [f"{', and '.join(clauses)}, as {reason}"]


def _has_end(tiles: Grid) -> bool:
    return bool(np.isin(tiles, list(_NAMES)).any())


def _entrances(maze: Grid, is_open: NDArray[np.bool_]) -> list[int]:
    """Return the middle tile of each opening that holds no end, or none if there are too many openings."""
    gaps = openings(is_open)
    if len(gaps) > _MOST_OPENINGS:
        return []
    return sorted(int(np.sort(gap)[(len(gap) - 1) // 2]) for gap in gaps if not _has_end(maze.flat[gap]))


def openings(is_open: NDArray[np.bool_]) -> list[Places]:
    """Return the gaps in the border that lead inside."""
    edge = rim(is_open.shape)
    inner = np.pad(is_open & ~edge, 1)
    leads_in = inner[:-2, 1:-1] | inner[2:, 1:-1] | inner[1:-1, :-2] | inner[1:-1, 2:]
    gaps = (gap[leads_in.flat[gap]] for gap in regions(is_open & edge))
    return [gap for gap in gaps if len(gap)]


def _far_from(is_open: NDArray[np.bool_], tile: int, entrances: list[int]) -> int:
    """Return the entrance farthest from `tile`, or if there is none, the farthest tile.

    An entrance counts even if it cannot be reached: then the maze has no solution.
    """
    region = reached(is_open, tile)
    if entrances:
        in_reach = region[np.isin(region, entrances)]
        return int(in_reach[-1]) if len(in_reach) else entrances[-1]
    if len(region) < 2:
        raise _no_room()
    return int(region[-1])


def _main_region(is_open: NDArray[np.bool_]) -> Places:
    """Return the largest open region, or the largest enclosed one if that is only a margin round it."""
    edge = rim(is_open.shape)
    largest = np.zeros(0, np.intp)
    enclosed = np.zeros(0, np.intp)
    for region in regions(is_open):
        largest = max(largest, region, key=len)
        if len(region) > len(enclosed) and not edge.flat[region].any():
            enclosed = region
    if not len(largest):
        raise _no_room()
    has_margin = edge.flat[largest].sum() > edge.sum() / 2
    room = is_open[bounding_box(~is_open)].sum()
    return enclosed if has_margin and len(enclosed) > max(1, _MIN_ENCLOSED_SHARE * room) else largest


def _no_room() -> MazesmithError:
    return MazesmithError("there is no room for a start and an exit. Open two tiles side by side.")
