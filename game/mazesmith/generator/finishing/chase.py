"""Finishing for a chase: loops, a ghost house, a tunnel, the start, pellets and ghosts."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.finishing import braiding
from mazesmith.generator.finishing.scratch import Scratch, flood, is_open, join, largest_region, nearest, seal
from mazesmith.generator.request import Size
from mazesmith.generator.spec import House
from mazesmith.jit import kernel
from mazesmith.level.tiles import DOOR, FLOOR, FREE, GHOST, PELLET, POWER, START, WALL, Grid

_SMALLEST_WITH_HOUSE = (15, 13)
_TILES_PER_POWER_PELLET = 16
_FLOOR_PER_GHOST = 30


class ChasePlan(NamedTuple):
    """`pins` shapes the maze, with the house as solid wall; `fittings` are then laid over it."""

    pins: Grid
    fittings: Grid
    start: int
    narrow: bool
    detour: int
    tunnel: bool
    housed: bool
    powered: bool
    dead_ends: int


def usual_house(size: Size) -> House | None:
    """A small house in the middle, whose ring lies on odd rows and columns as thin-wall corridors do."""
    width, height = size
    if width < _SMALLEST_WITH_HOUSE[0] or height < _SMALLEST_WITH_HOUSE[1]:
        return None
    across = 6 if width % 2 == 0 else 5 if width % 4 == 1 else 7
    return (height - 3) // 4 * 2, (width - across) // 2, 3, across


def house_tiles(height: int, width: int) -> Grid:
    """A house inside its ring of corridor, with three ghosts in it and one above the door."""
    tiles = np.full((height + 2, width + 2), FLOOR, np.uint8)
    tiles[1:-1, 1:-1] = WALL
    tiles[2:-2, 2:-2] = FLOOR
    middle = (width + 1) // 2
    row = (height + 1) // 2
    tiles[1, [middle, width + 1 - middle]] = DOOR
    reach = 2 if width >= 7 else 1
    tiles[0, middle] = GHOST
    tiles[row, [middle - reach, middle, width + 1 - middle + reach]] = GHOST
    return tiles


def plan_chase(
    mask: Grid, drawn: Grid, house: House | None, *, narrow: bool, detour: int, dead_ends: int
) -> ChasePlan:
    """`mask` and `drawn` are the pins and fittings of `masks.pins_of`.

    The house is left out if the mask is in its way. Ghosts or power pellets that are drawn replace ours.
    """
    height, width = mask.shape
    pins = np.where(np.isin(mask, (FREE, WALL)), mask, FLOOR).astype(np.uint8)
    fittings = np.full_like(pins, FREE)
    for edge, inner in ((np.s_[0, :], np.s_[1, :]), (np.s_[-1, :], np.s_[-2, :])):
        for view, fitted in ((pins, fittings), (pins.T, fittings.T)):
            gaps = view[edge] == FLOOR
            fitted[edge][gaps] = FLOOR
            view[inner][gaps & (view[inner] == FREE)] = FLOOR
            view[edge] = WALL
    tunnel = bool((fittings == FREE).all()) and width >= _SMALLEST_WITH_HOUSE[0]
    fittings = np.where(drawn == FREE, fittings, drawn)
    housed = GHOST in drawn
    if house and not housed:
        top, left, tall, wide = house
        site = np.s_[top - 1 : top + tall + 1, left - 1 : left + wide + 1]
        if housed := bool((pins[site] == FREE).all()):
            pins[site] = FLOOR
            fittings[site] = house_tiles(tall, wide)
            pins[top : top + tall, left : left + wide] = WALL
    wanted = np.flatnonzero(mask == START)
    start = int(wanted[0]) if len(wanted) else height * 3 // 4 * width + (width - 1) // 2
    return ChasePlan(
        pins.ravel(), fittings.ravel(), start, narrow, detour, tunnel, housed, POWER in drawn, dead_ends
    )


@kernel(allocates=False)
def finish_chases(
    drafts: Grid, plan: ChasePlan, scratch: Scratch, levels: Grid, sound: NDArray[np.bool_]
) -> None:
    """Each row of `drafts` becomes a row of `levels`. It is not `sound` if little is left open."""
    tiles = scratch.tiles
    for index in range(len(drafts)):
        for tile in range(len(tiles)):
            pin = scratch.pins[tile] = plan.pins[tile]
            drafted = FLOOR if is_open(drafts[index, min(tile, scratch.twin[tile])]) else WALL
            tiles[tile] = drafted if pin == FREE else pin
        floor = _reshape(plan, scratch)
        free = 0
        for tile in range(len(tiles)):
            free += 1 if plan.pins[tile] != WALL else 0
        sound[index] = floor >= 8 and floor * 5 >= free
        if floor:
            _furnish(plan, scratch, floor)
        for tile in range(len(tiles)):
            levels[index, tile] = tiles[tile]


@kernel(allocates=False)
def _reshape(plan: ChasePlan, scratch: Scratch) -> int:
    """Gives the number of open tiles, which the last flood has marked."""
    _join_regions(scratch)
    if plan.narrow:
        braiding.narrow(scratch)
        # Narrowing both halves at once can part them.
        _join_regions(scratch)
    braiding.open_dead_ends(scratch)
    braiding.open_shortcuts(scratch, plan.detour)
    braiding.fuse_specks(scratch, plan.detour)
    braiding.fill_dead_ends(scratch)
    if plan.dead_ends:
        braiding.cut_dead_ends(scratch, plan.dead_ends)
    source = largest_region(scratch)
    if source < 0:
        return 0
    floor = flood(scratch, source)
    seal(scratch)
    return floor


@kernel(allocates=False)
def _join_regions(scratch: Scratch) -> None:
    source = largest_region(scratch)
    if source >= 0:
        join(scratch, source, everything=True)


@kernel(allocates=False)
def _furnish(plan: ChasePlan, scratch: Scratch, floor: int) -> None:
    tiles = scratch.tiles
    width = scratch.width
    for index in range(floor):
        tile = scratch.queue[index]
        if plan.fittings[tile] == FREE:
            tiles[tile] = PELLET
    start = nearest(scratch, PELLET, plan.start)
    if start < 0:
        return
    for index in range(floor):
        tile = scratch.queue[index]
        # A room full of pellets is a chore, so rooms get one in four.
        on_lattice = tile // width % 2 == 1 and min(tile, scratch.twin[tile]) % width % 2 == 1
        if not on_lattice and braiding.in_open_square(tiles, tile, width):
            tiles[tile] = FLOOR
    tiles[start] = START
    if not plan.powered:
        _place_power_pellets(scratch, floor)
    if not plan.housed:
        flood(scratch, start)
        for ghost in range(max(1, min(4, floor // _FLOOR_PER_GHOST))):
            if ghost < floor - 2:
                tiles[scratch.queue[floor - 1 - ghost]] = GHOST
    if plan.tunnel:
        _open_tunnel(scratch, plan.fittings)
    for tile in range(len(tiles)):
        if plan.fittings[tile] != FREE:
            tiles[tile] = plan.fittings[tile]


@kernel(allocates=False)
def _place_power_pellets(scratch: Scratch, floor: int) -> None:
    """One for each part of a grid over the level, drawn towards the edges."""
    tiles = scratch.tiles
    width = scratch.width
    height = len(tiles) // width
    across = 2 * max(1, width // (2 * _TILES_PER_POWER_PELLET))
    down = max(2 if floor >= 60 else 1, height // _TILES_PER_POWER_PELLET)
    for part in range(across * down):
        column, row = part % across, part // across
        left, top = column * width // across, row * height // down
        if scratch.twin[0] and 2 * column >= across:
            continue
        aim_x = 1 + column * (width - 3) // (across - 1)
        aim_y = 3 + row * (height - 7) // max(1, down - 1)
        best = -1
        least = 1 << 40
        for y in range(top, (row + 1) * height // down):
            for x in range(left, (column + 1) * width // across):
                gap = (y - aim_y) ** 2 + (x - aim_x) ** 2
                if tiles[y * width + x] == PELLET and gap < least:
                    best = y * width + x
                    least = gap
        if best >= 0:
            tiles[best] = POWER
            if tiles[scratch.twin[best]] == PELLET:
                tiles[scratch.twin[best]] = POWER


@kernel(allocates=False)
def _open_tunnel(scratch: Scratch, fittings: Grid) -> None:
    """On the row nearest the middle where a clean corridor can be dug in from both sides."""
    tiles = scratch.tiles
    width = scratch.width
    height = len(tiles) // width
    for offset in range(height - 5):
        row = height // 2 + (offset + 1) // 2 * (1 if offset % 2 else -1)
        first = row * width
        last = row * width + width - 1
        left, right = _tunnel_length(scratch, first, last), _tunnel_length(scratch, last, first)
        if left and right and fittings[first] == FREE and fittings[last] == FREE:
            for along in range(left):
                tiles[first + along] = FLOOR
            for along in range(right):
                tiles[last - along] = FLOOR
            return


@kernel(allocates=False)
def _tunnel_length(scratch: Scratch, mouth: int, far_end: int) -> int:
    tiles = scratch.tiles
    width = scratch.width
    heading = 1 if far_end > mouth else -1
    for length in range(1, 5):
        tile = mouth + heading * length
        if tiles[tile] != WALL:
            return length if scratch.marks[tile] >= 0 else 0
        if scratch.pins[tile] != FREE or tiles[tile - width] != WALL or tiles[tile + width] != WALL:
            break
    return 0
