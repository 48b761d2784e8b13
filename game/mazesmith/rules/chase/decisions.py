"""A ghost's speed, target and turn, as plain functions of integers.

Ghosts do no pathfinding. As in the arcade, each has a target tile, never turns back by choice, and at a
junction takes the exit that is nearest the target in a straight line. The four kinds differ only in their
targets. Time is divided into waves: in a scatter wave every ghost's target is a corner of the level, and in a
chase wave it follows the player.

`Ghost` calls these functions, and the surrogate in supply/targets/difficulty compiles them with numba. So
they use only integers, booleans and tuples of them, and none may call another Python function, not even one
in this file. A set of directions is a bit mask, in which direction `d` is bit `1 << d`.
"""

from mazesmith.level.routes import NOWHERE
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP
from mazesmith.rules.chase.tuning import HURRY_SPEED

CHASER, AMBUSHER, FLANKER, SHY = range(4)
CORNERS = 4
TOP_RIGHT, TOP_LEFT, BOTTOM_RIGHT, BOTTOM_LEFT = range(CORNERS)

LAPS_ALLOWED = 3
"""A ghost that passes one junction more often than this, and has not arrived, turns at random there."""

# These are in tiles.
_AMBUSH_LEAD = 4
_FLANK_LEAD = 2
_SHY_DISTANCE = 8
_ARRIVAL_DISTANCE = 3


def roaming_speed(
    kind: int,
    hurry: int,
    in_tunnel: bool,
    frightened: bool,
    usual_speed: int,
    tunnel_speed: int,
    frightened_speed: int,
) -> int:
    """Return a roaming ghost's speed, in per cent. `hurry` is how many times the chaser has sped up."""
    if in_tunnel:
        return tunnel_speed
    if frightened:
        return frightened_speed
    if kind == CHASER:
        return usual_speed + HURRY_SPEED * hurry
    return usual_speed


def scatters(kind: int, hurry: int, scatter_wave: bool) -> bool:
    """Return whether a ghost is making for its corner. A chaser that has sped up no longer does."""
    return scatter_wave and not (kind == CHASER and hurry > 0)


def target(
    kind: int,
    scattering: bool,
    corner: int,
    place: tuple[int, int],
    player: tuple[int, int],
    player_direction: int,
    chaser: tuple[int, int],
    height: int,
    width: int,
) -> tuple[int, int]:
    """Return the (row, column) that a ghost at `place` steers for, which may lie outside the level.

    With `ahead` as one step in the player's direction, the targets in a chase wave are:

        chaser    player
        ambusher  player + 4 * ahead
        flanker   2 * (player + 2 * ahead) - chaser
        shy       player, or its corner while the player is less than 8 tiles away
    """
    row, column = player
    near = (row - place[0]) ** 2 + (column - place[1]) ** 2 < _SHY_DISTANCE**2
    if scattering or (kind == SHY and near):
        corner_row = -1 if corner in (TOP_RIGHT, TOP_LEFT) else height
        corner_column = 0 if corner in (TOP_LEFT, BOTTOM_LEFT) else width - 1
        return corner_row, corner_column
    down, right = ROW_STEP[player_direction], COLUMN_STEP[player_direction]
    if kind == AMBUSHER:
        return row + _AMBUSH_LEAD * down, column + _AMBUSH_LEAD * right
    if kind == FLANKER:
        return 2 * (row + _FLANK_LEAD * down) - chaser[0], 2 * (column + _FLANK_LEAD * right) - chaser[1]
    return row, column


def allowed_ways(open_ways: int, direction: int, reversing: bool) -> int:
    """Return the mask of the directions that a ghost may take, given the mask of those that are open.

    It turns back only at a dead end or when it is `reversing`, and then has no other choice.
    """
    back = 1 << (direction ^ 2)
    if open_ways & back and (reversing or open_ways == back):
        return back
    return open_ways & ~back


def nearest_way(ways: int, down: int, right: int) -> int:
    """Return the direction in a mask that leads nearest a target, or NOWHERE if the mask is empty.

    The target is `down` rows and `right` columns from the ghost. Ties go up, left, down, right.
    """
    best = NOWHERE
    least = 0
    for way in range(4):
        if ways >> way & 1:
            squared_distance = (down - ROW_STEP[way]) ** 2 + (right - COLUMN_STEP[way]) ** 2
            if best == NOWHERE or squared_distance < least:
                best = way
                least = squared_distance
    return best


def forgets_laps(scattering: bool, down: int, right: int) -> bool:
    """Return whether a ghost starts counting laps afresh, because it is scattering or is near its target."""
    return scattering or abs(down) + abs(right) <= _ARRIVAL_DISTANCE
