"""Finishing for a chase: loops, a ghost house, a tunnel, the start, pellets and ghosts.

`plan_chase` works out once what is the same for every draft. Each draft is then reshaped, by the passes in
`braiding`, into one region of corridors with loops, and furnished with the things that a chase needs.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.finishing import braiding
from mazesmith.generator.finishing.scratch import (
    FAR,
    Scratch,
    connect,
    flood,
    is_open,
    largest_region,
    nearest,
    seal,
)
from mazesmith.generator.request import Size
from mazesmith.generator.spec import House
from mazesmith.jit import kernel
from mazesmith.level.tiles import DOOR, FLOOR, FREE, GHOST, PELLET, POWER, START, WALL, Grid

_SMALLEST_WITH_HOUSE = (15, 13)
_TILES_PER_POWER_PELLET = 16
_LEAST_FLOOR_FOR_TWO_POWER_ROWS = 60
_FLOOR_PER_GHOST = 30
_MOST_GHOSTS = 4
_LONGEST_TUNNEL = 4
# A draft is usable if it leaves this many tiles open, and one in so many of those not pinned as wall.
_LEAST_FLOOR = 8
_MOST_TILES_PER_FLOOR = 5


class ChasePlan(NamedTuple):
    """What stays the same in finishing every draft of one chase."""

    pins: Grid
    """The pins that shape the maze, with the house as solid wall."""
    overlay: Grid
    """The tiles that are laid over the finished maze, such as the house itself."""
    start: int
    """The tile that the start should be nearest to."""
    narrow: bool
    detour: int
    tunnel: bool
    has_ghosts: bool
    has_power_pellets: bool
    dead_ends: int
    """The number of dead ends to make on purpose."""


def usual_house(size: Size) -> House | None:
    """Return the place of a small house in the middle, or None if the level is too small for one.

    The ring of corridor round it lies on odd rows and columns, as the corridors of thin-wall mazes do.
    """
    width, height = size
    if width < _SMALLEST_WITH_HOUSE[0] or height < _SMALLEST_WITH_HOUSE[1]:
        return None
    if width % 2 == 0:
        across = 6
    elif width % 4 == 1:
        across = 5
    else:
        across = 7
    top = (height - 3) // 4 * 2
    left = (width - across) // 2
    return top, left, 3, across


def house_tiles(height: int, width: int) -> Grid:
    """Draw a house inside its ring of corridor, with three ghosts in it and one above the door."""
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
    """Plan the finishing of a chase. `mask` and `drawn` are the pins and overlay of `masks.pins_of`.

    The house is left out if the mask is in its way. Ghosts or power pellets that are drawn replace ours.
    """
    height, width = mask.shape
    pins = np.where(np.isin(mask, (FREE, WALL)), mask, FLOOR).astype(np.uint8)
    overlay = np.full_like(pins, FREE)
    _move_border_gaps(pins, overlay)
    has_border_gaps = bool((overlay != FREE).any())
    overlay = np.where(drawn == FREE, overlay, drawn)

    has_ghosts = GHOST in drawn
    if house and not has_ghosts:
        top, left, tall, wide = house
        site = np.s_[top - 1 : top + tall + 1, left - 1 : left + wide + 1]
        if (pins[site] == FREE).all():
            pins[site] = FLOOR
            pins[top : top + tall, left : left + wide] = WALL
            overlay[site] = house_tiles(tall, wide)
            has_ghosts = True

    drawn_starts = np.flatnonzero(mask == START)
    usual_start = height * 3 // 4 * width + (width - 1) // 2
    return ChasePlan(
        pins=pins.ravel(),
        overlay=overlay.ravel(),
        start=int(drawn_starts[0]) if len(drawn_starts) else usual_start,
        narrow=narrow,
        detour=detour,
        tunnel=not has_border_gaps and width >= _SMALLEST_WITH_HOUSE[0],
        has_ghosts=has_ghosts,
        has_power_pellets=POWER in drawn,
        dead_ends=dead_ends,
    )


def _move_border_gaps(pins: Grid, overlay: Grid) -> None:
    """Move the border's gaps from the pins to the overlay, and pin floor just inside each one.

    Braiding needs a closed border.
    """
    for edge, inner in ((0, 1), (-1, -2)):
        for pin_rows, overlay_rows in ((pins, overlay), (pins.T, overlay.T)):
            gaps = pin_rows[edge] == FLOOR
            overlay_rows[edge][gaps] = FLOOR
            pin_rows[inner][gaps & (pin_rows[inner] == FREE)] = FLOOR
            pin_rows[edge] = WALL


@kernel(allocates=False)
def finish_chases(
    drafts: Grid, plan: ChasePlan, scratch: Scratch, levels: Grid, usable: NDArray[np.bool_]
) -> None:
    """Finish each row of `drafts` into a row of `levels`. It is not `usable` if little is left open."""
    tiles = scratch.tiles
    for index in range(len(drafts)):
        for tile in range(len(tiles)):
            pin = plan.pins[tile]
            scratch.pins[tile] = pin
            # A mirrored maze is read from the draft's left half.
            drafted = FLOOR if is_open(drafts[index, min(tile, scratch.twin[tile])]) else WALL
            tiles[tile] = drafted if pin == FREE else pin
        floor = _reshape(plan, scratch)
        free = 0
        for tile in range(len(tiles)):
            free += 1 if plan.pins[tile] != WALL else 0
        usable[index] = floor >= _LEAST_FLOOR and floor * _MOST_TILES_PER_FLOOR >= free
        if floor:
            _furnish(plan, scratch, floor)
        for tile in range(len(tiles)):
            levels[index, tile] = tiles[tile]


@kernel(allocates=False)
def _reshape(plan: ChasePlan, scratch: Scratch) -> int:
    """Make the maze one braided region, and return its number of tiles, which the last flood has marked."""
    _join_regions(scratch)
    if plan.narrow:
        braiding.narrow(scratch)
        # Narrowing both halves at once can part them.
        _join_regions(scratch)
    braiding.open_dead_ends(scratch)
    braiding.open_shortcuts(scratch, plan.detour)
    braiding.join_lone_walls(scratch, plan.detour)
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
        connect(scratch, source, everything=True)


@kernel(allocates=False)
def _furnish(plan: ChasePlan, scratch: Scratch, floor: int) -> None:
    """Add pellets, the start, ghosts, a tunnel and the overlay to the `floor` tiles of the last flood."""
    tiles = scratch.tiles
    width = scratch.width
    for index in range(floor):
        tile = scratch.queue[index]
        if plan.overlay[tile] == FREE:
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
    if not plan.has_power_pellets:
        _place_power_pellets(scratch, floor)
    if not plan.has_ghosts:
        # With no house, the ghosts begin on the tiles farthest from the start.
        flood(scratch, start)
        for ghost in range(max(1, min(_MOST_GHOSTS, floor // _FLOOR_PER_GHOST))):
            if ghost < floor - 2:
                tiles[scratch.queue[floor - 1 - ghost]] = GHOST
    if plan.tunnel:
        _open_tunnel(scratch, plan.overlay)
    for tile in range(len(tiles)):
        if plan.overlay[tile] != FREE:
            tiles[tile] = plan.overlay[tile]


@kernel(allocates=False)
def _place_power_pellets(scratch: Scratch, floor: int) -> None:
    """Divide the level into a grid of parts, and put a power pellet in each, towards the level's edges."""
    tiles = scratch.tiles
    width = scratch.width
    height = len(tiles) // width
    across = 2 * max(1, width // (2 * _TILES_PER_POWER_PELLET))
    fewest_rows = 2 if floor >= _LEAST_FLOOR_FOR_TWO_POWER_ROWS else 1
    down = max(fewest_rows, height // _TILES_PER_POWER_PELLET)
    mirrored = scratch.twin[0] != 0
    for part in range(across * down):
        column, row = part % across, part // across
        left, top = column * width // across, row * height // down
        if mirrored and 2 * column >= across:
            continue
        aim_x = 1 + column * (width - 3) // (across - 1)
        aim_y = 3 + row * (height - 7) // max(1, down - 1)
        best = -1
        least = FAR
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
def _open_tunnel(scratch: Scratch, overlay: Grid) -> None:
    """Dig a tunnel on the row nearest the middle where a clean corridor can be dug in from both sides."""
    tiles = scratch.tiles
    width = scratch.width
    height = len(tiles) // width
    for offset in range(height - 5):
        # The middle row, then one below, one above, two below, and so on.
        row = height // 2 + (offset + 1) // 2 * (1 if offset % 2 else -1)
        first = row * width
        last = row * width + width - 1
        left = _tunnel_length(scratch, first, last)
        right = _tunnel_length(scratch, last, first)
        if left and right and overlay[first] == FREE and overlay[last] == FREE:
            for along in range(left):
                tiles[first + along] = FLOOR
            for along in range(right):
                tiles[last - along] = FLOOR
            return


@kernel(allocates=False)
def _tunnel_length(scratch: Scratch, mouth: int, far_end: int) -> int:
    """Count the walls from the border at `mouth` in to the maze, or 0 if no clean tunnel can be dug there."""
    tiles = scratch.tiles
    width = scratch.width
    heading = 1 if far_end > mouth else -1
    for length in range(1, _LONGEST_TUNNEL + 1):
        tile = mouth + heading * length
        if tiles[tile] != WALL:
            return length if scratch.marks[tile] >= 0 else 0
        if scratch.pins[tile] != FREE or tiles[tile - width] != WALL or tiles[tile + width] != WALL:
            break
    return 0
