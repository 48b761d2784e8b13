"""Finishing for a run: the mask, a start and an exit, checkpoints, and no sealed pockets.

A coloured draft packs each open tile into one byte, as 128 + 8 * mark + colour, where the mark is the
tile's index in `_MARKS`. Finishing unpacks it into a grid of tiles and a grid of colours.
"""

from typing import NamedTuple

from mazesmith.generator.finishing.scratch import Scratch, connect, flood, largest_region, nearest, seal
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import CHECKPOINT, EXIT, FLOOR, FREE, START, WALL, Grid

COLOUR_BITS = 0b111
"""The bits of a coloured tile that hold its colour."""

_COLOURED = 128
_MARKS = (FLOOR, START, EXIT, CHECKPOINT)
_SHORTEST_PATH_WITH_CHECKPOINTS = 24


class RunPlan(NamedTuple):
    """What stays the same in finishing every draft of one run."""

    pins: Grid
    checkpoints: Ints
    snap: bool
    """Whether a checkpoint moves to the nearest reachable floor. If not, one on a wall is dropped."""
    masked: bool
    seals: bool
    """Whether pockets out of reach must be walled up even for scoring, as the score would notice them."""
    coloured: bool


def coloured_tile(colour: int, tile: int = FLOOR) -> int:
    """Return the byte by which a draft holds an open tile of colour 0 to 5."""
    return _COLOURED + 8 * _MARKS.index(tile) + colour


@kernel(allocates=False)
def finish_runs(
    drafts: Grid, plan: RunPlan, scratch: Scratch, repair: bool, levels: Grid, colours: Grid
) -> None:
    """Finish each row of `drafts` into a row of `levels` and `colours`. `repair` digs a way to the exit."""
    tiles = scratch.tiles
    for index in range(len(drafts)):
        start, finish = _lay_out(drafts[index], plan, scratch, colours[index])
        start = _place_ends(scratch, start, finish, plan.masked)
        if start >= 0 and (repair or plan.masked):
            connect(scratch, start, everything=plan.masked or (plan.coloured and repair))
        if start >= 0 and (repair or plan.seals or plan.snap):
            flood(scratch, start)
            if not plan.coloured:
                seal(scratch)
        for place in plan.checkpoints:
            spot = nearest(scratch, FLOOR, int(place)) if plan.snap and start >= 0 else int(place)
            if spot >= 0 and tiles[spot] == FLOOR:
                tiles[spot] = CHECKPOINT
        for tile in range(len(tiles)):
            levels[index, tile] = tiles[tile]


@kernel(allocates=False)
def _lay_out(draft: Grid, plan: RunPlan, scratch: Scratch, colours: Grid) -> tuple[int, int]:
    """Copy a draft into the scratch with the pins applied, and return its start and exit, or NOWHERE.

    Only one start and one exit are kept: the pinned one, or else the first.
    """
    tiles = scratch.tiles
    pins = scratch.pins
    start = finish = NOWHERE
    for tile in range(len(tiles)):
        kind = int(draft[tile])
        pin = int(plan.pins[tile])
        if kind >= _COLOURED:
            colours[tile] = kind & COLOUR_BITS
            kind = _MARKS[(kind >> 3) & 3]
        # Pinned floor only opens a wall: the draft's start, exit or checkpoint may stand on it.
        if pin != FREE and (pin != FLOOR or kind == WALL):
            kind = pin
        if kind == START and (start < 0 or pin == START):
            start = tile
        if kind == EXIT and (finish < 0 or pin == EXIT):
            finish = tile
        tiles[tile] = FLOOR if kind in (START, EXIT) else kind
        pins[tile] = pin
    if start >= 0:
        tiles[start] = pins[start] = START
    if finish >= 0:
        tiles[finish] = pins[finish] = EXIT
    return start, finish


@kernel(allocates=False)
def _place_ends(scratch: Scratch, start: int, finish: int, masked: bool) -> int:
    """Put whichever of the start and exit is missing as far as possible from the other. Return the start."""
    if start >= 0 and finish >= 0:
        return start
    anchor = max(start, finish)
    if anchor < 0:
        anchor = largest_region(scratch)
    if anchor < 0:
        return start
    if masked:
        connect(scratch, anchor, everything=True)
    if start < 0:
        start = _farthest_floor(scratch, anchor)
        if start < 0:
            return start
        scratch.tiles[start] = scratch.pins[start] = START
    if finish < 0:
        finish = _farthest_floor(scratch, start)
        if finish >= 0:
            scratch.tiles[finish] = scratch.pins[finish] = EXIT
    return start


@kernel(allocates=False)
def _farthest_floor(scratch: Scratch, source: int) -> int:
    """Return the bare floor that is most steps from `source`, or NOWHERE."""
    for index in range(flood(scratch, source) - 1, 0, -1):
        if scratch.tiles[scratch.queue[index]] == FLOOR:
            return int(scratch.queue[index])
    return NOWHERE


def shortest_path(distance: Ints, links: Ints, goal: int) -> list[int]:
    """Return the tiles of a shortest path to `goal`, start first, from a breadth-first search's distances."""
    path = [goal]
    while distance[path[-1]] > 0:
        nearer = distance[path[-1]] - 1
        path.append(next(step for step in links[path[-1]].tolist() if step >= 0 and distance[step] == nearer))
    return path[::-1]


def add_checkpoints(tiles: Grid, path: list[int]) -> None:
    """Put three checkpoints along a long path that has none, to tell a player that the route is right."""
    if len(path) >= _SHORTEST_PATH_WITH_CHECKPOINTS and CHECKPOINT not in tiles:
        for quarter in (1, 2, 3):
            tiles[path[len(path) * quarter // 4]] = CHECKPOINT
