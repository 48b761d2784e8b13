"""Reshaping a maze for a chase: narrow corridors, no dead ends, and loops to escape by.

Removing a maze's dead ends by opening them into loops is known as braiding. The passes here leave pinned
tiles alone, and repeat each edit on the tile's mirror twin, though `cut_dead_ends` may cut one side only.

A heading is the difference between neighbouring tile numbers: 1, -1, width or -width. The border is pinned
wall, so the neighbours of an open tile always exist.
"""

from mazesmith.generator.finishing.scratch import Scratch
from mazesmith.jit import kernel
from mazesmith.level.tiles import FLOOR, FREE, WALL, Grid

_THIN_WALL = 2
_LONGEST_DIG = 5
_LONGEST_WAY_ROUND = 100


@kernel(allocates=False)
def in_open_square(tiles: Grid, tile: int, width: int) -> bool:
    """Return whether an open tile is a corner of a 2×2 square that has no wall."""
    for across in (-1, 1):
        if tiles[tile + across] != WALL:
            for down in (-width, width):
                if tiles[tile + down] != WALL and tiles[tile + down + across] != WALL:
                    return True
    return False


@kernel(allocates=False)
def narrow(scratch: Scratch) -> None:
    """Thin open areas into corridors, by walling up each tile whose open neighbours stay joined round it."""
    tiles = scratch.tiles
    width = scratch.width
    ring = (-width, -width + 1, 1, width + 1, width, width - 1, -1, -width - 1)
    # Tiles on an even row and an even column come first, so that the walls that grow from them are straight.
    for least_even in (2, 1, 0, 0):
        for tile in scratch.visit_order:
            if tiles[tile] != FLOOR or scratch.pins[tile] != FREE:
                continue
            even_coordinates = 2 - tile // width % 2 - tile % width % 2
            if even_coordinates < least_even or not in_open_square(tiles, tile, width):
                continue
            # Count the separate groups of open sides, by where each ends going clockwise round the ring.
            groups = 0
            for side in range(0, 8, 2):
                if tiles[tile + ring[side]] != WALL and (
                    tiles[tile + ring[side + 1]] == WALL or tiles[tile + ring[(side + 2) % 8]] == WALL
                ):
                    groups += 1
            if groups <= 1:
                tiles[tile] = tiles[scratch.twin[tile]] = WALL


@kernel(allocates=False)
def open_dead_ends(scratch: Scratch) -> None:
    """Dig from each dead end to the nearest corridor, straight ahead if there is a tie."""
    tiles = scratch.tiles
    width = scratch.width
    for tile in scratch.visit_order:
        if tiles[tile] != FLOOR or _open_sides(tiles, tile, width) > 1:
            continue
        best = 0
        shortest = 2 * _LONGEST_DIG + 2
        for heading in (-width, -1, width, 1):
            length = _dig_length(scratch, tile, heading)
            cost = 2 * length + (1 if tiles[tile - heading] == WALL else 0)
            if length and cost < shortest:
                best = heading
                shortest = cost
        if best:
            _dig(scratch, tile, best)


@kernel(allocates=False)
def open_shortcuts(scratch: Scratch, detour: int) -> None:
    """Dig through each wall whose way round is over `detour` steps plus twice its thickness; thin first."""
    for tile in range(len(scratch.marks)):
        scratch.marks[tile] = 0
    stamp = 0
    for thinnest, thickest in ((1, _THIN_WALL), (_THIN_WALL + 1, _LONGEST_DIG)):
        for tile in scratch.visit_order:
            if scratch.tiles[tile] != FLOOR:
                continue
            for heading in (1, scratch.width):
                length = _dig_length(scratch, tile, heading)
                if thinnest <= length <= thickest:
                    stamp += 1
                    far_side = tile + heading * (length + 1)
                    if not _reachable_within(scratch, tile, far_side, detour + 2 * length, stamp):
                        _dig(scratch, tile, heading)


@kernel(allocates=False)
def join_lone_walls(scratch: Scratch, detour: int) -> None:
    """Join lone wall tiles to a wall nearby, where that leaves no dead end and a short way round."""
    tiles = scratch.tiles
    width = scratch.width
    for tile in range(len(scratch.marks)):
        scratch.marks[tile] = 0
    for stamp, gap in enumerate(scratch.visit_order):
        if tiles[gap] != FLOOR or scratch.pins[gap] != FREE or _open_sides(tiles, gap, width) != 2:
            continue
        across, along = (1, width) if tiles[gap + 1] == WALL else (width, 1)
        if tiles[gap - along] == WALL or tiles[gap + along] == WALL:
            continue
        if not (_is_lone_wall(scratch, gap - across) or _is_lone_wall(scratch, gap + across)):
            continue
        tiles[gap] = tiles[scratch.twin[gap]] = WALL
        ends = min(_open_sides(tiles, gap - along, width), _open_sides(tiles, gap + along, width))
        if ends < 2 or not _reachable_within(scratch, gap - along, gap + along, detour, stamp + 1):
            tiles[gap] = tiles[scratch.twin[gap]] = FLOOR


@kernel(allocates=False)
def _is_lone_wall(scratch: Scratch, tile: int) -> bool:
    return bool(scratch.pins[tile] == FREE) and _open_sides(scratch.tiles, tile, scratch.width) == 4


@kernel(allocates=False)
def fill_dead_ends(scratch: Scratch) -> None:
    """Wall up each dead end, back to the junction that it leaves from."""
    tiles = scratch.tiles
    width = scratch.width
    for first in scratch.visit_order:
        tile = int(first)
        while tiles[tile] == FLOOR and scratch.pins[tile] == FREE and _open_sides(tiles, tile, width) <= 1:
            tiles[tile] = tiles[scratch.twin[tile]] = WALL
            for heading in (-width, -1, width, 1):
                if tiles[tile + heading] == FLOOR:
                    tile += heading
                    break


@kernel(allocates=False)
def cut_dead_ends(scratch: Scratch, wanted: int) -> None:
    """Wall up tiles of loops until there are so many dead ends; in mirrored pairs while two are missing."""
    tiles = scratch.tiles
    width = scratch.width
    for tile in range(len(tiles)):
        scratch.marks[tile] = 0
        if tiles[tile] == FLOOR and _open_sides(tiles, tile, width) == 1:
            wanted -= 1
    for index, gap in enumerate(scratch.visit_order):
        if wanted <= 0:
            return
        twin = int(scratch.twin[gap])
        most = wanted if twin == gap else max(1, wanted // 2)
        made = _cut(scratch, int(gap), most, 2 * index + 1)
        if made:
            wanted -= made + _cut(scratch, twin, wanted - made, 2 * index + 2)


@kernel(allocates=False)
def _cut(scratch: Scratch, gap: int, most: int, stamp: int) -> int:
    """Wall up a tile of straight corridor, and return the number of dead ends that this makes.

    The tile stays open unless there is a way round it and the cut makes from 1 to `most` dead ends.
    """
    tiles = scratch.tiles
    width = scratch.width
    if tiles[gap] != FLOOR or scratch.pins[gap] != FREE or _open_sides(tiles, gap, width) != 2:
        return 0
    along = width if tiles[gap + 1] == WALL else 1
    if tiles[gap - along] == WALL or tiles[gap + along] == WALL:
        return 0
    tiles[gap] = WALL
    made = 0
    for end in (gap - along, gap + along):
        made += 1 if _open_sides(tiles, end, width) == 1 else 0
    if 0 < made <= most and _reachable_within(scratch, gap - along, gap + along, _LONGEST_WAY_ROUND, stamp):
        return made
    tiles[gap] = FLOOR
    return 0


@kernel(allocates=False)
def _open_sides(tiles: Grid, tile: int, width: int) -> int:
    sides = 0
    for heading in (-width, -1, width, 1):
        if tiles[tile + heading] != WALL:
            sides += 1
    return sides


@kernel(allocates=False)
def _dig_length(scratch: Scratch, tile: int, heading: int) -> int:
    """Count the walls from a tile to the next corridor, or 0 if digging would not leave a clean corridor."""
    tiles = scratch.tiles
    side = scratch.width if abs(heading) == 1 else 1
    for length in range(_LONGEST_DIG + 1):
        ahead = tile + heading * (length + 1)
        if tiles[ahead] == FLOOR:
            return length
        if scratch.pins[ahead] != FREE or tiles[ahead - side] != WALL or tiles[ahead + side] != WALL:
            break
    return 0


@kernel(allocates=False)
def _dig(scratch: Scratch, tile: int, heading: int) -> None:
    for along in range(1, _dig_length(scratch, tile, heading) + 1):
        dug = tile + heading * along
        scratch.tiles[dug] = scratch.tiles[scratch.twin[dug]] = FLOOR


@kernel(allocates=False)
def _reachable_within(scratch: Scratch, source: int, goal: int, steps: int, stamp: int) -> bool:
    """Return whether `goal` is at most `steps` from `source`, by breadth-first search.

    Tiles seen are marked with `stamp`. Each call takes a new one, which saves clearing the marks.
    """
    tiles = scratch.tiles
    seen = scratch.marks
    queue = scratch.queue
    width = scratch.width
    seen[source] = stamp
    queue[0] = source
    done = 0
    reached = 1
    for _ in range(steps):
        for index in range(done, reached):
            done += 1
            for heading in (-width, -1, width, 1):
                step = queue[index] + heading
                if step == goal:
                    return True
                if tiles[step] == FLOOR and seen[step] != stamp:
                    seen[step] = stamp
                    queue[reached] = step
                    reached += 1
    return False
