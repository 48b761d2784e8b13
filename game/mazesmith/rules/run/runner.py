"""The runner: a disc that moves freely and slides along walls and colour barriers.

Lengths are fixed-point, with TILE units to a tile. Each tick, its velocity moves towards the one commanded by
at most _ACCELERATION. It then goes that far in sub-steps, or *strides*, and after each is pushed out of
whatever it overlaps, which is what makes it slide:

    a closed side of its tile    |dx| or |dy| is clamped to HALF - RADIUS
    a corner that juts out       (dx, dy) = corner + (x, y) * RADIUS / |(x, y)|, if |(x, y)| < RADIUS

where (dx, dy) is its offset from the centre of the tile, and (x, y) its offset from the corner.
"""

import math

from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.game import FULL_TILT, FULL_TURN, Command
from mazesmith.rules.run import angles

TILE = 60_000
HALF = TILE // 2
RADIUS = TILE // 4
TOP_SPEED = 3_600
"""Units a tick: 3.6 tiles a second."""
HEADINGS = (3 * FULL_TURN // 4, FULL_TURN // 2, FULL_TURN // 4, 0)
"""The headings of up, left, down and right."""

_ACCELERATION = TOP_SPEED // 5
_OVERHEAD_TURN = FULL_TURN // 24
_LONGEST_STRIDE = RADIUS // 2
_LEAST_MOVEMENT = TOP_SPEED // 10


class Runner:
    """The player of a run, at (`dx`, `dy`) from the centre of `tile`. It changes tile only along a link."""

    def __init__(self, links: Links, tile: int, heading: int) -> None:
        self.links = links
        self.tile = tile
        self.heading = heading
        self.dx = self.dy = 0
        self.vx = self.vy = 0
        self.distance = 0
        self.moving = False
        self.entered: list[int] = []
        """The tiles that the last move went into."""
        self.pushing = NOWHERE
        """The direction of the closed side that the last move ran into head on."""

    @property
    def x(self) -> float:
        """Its distance in tiles from the left edge, for drawing."""
        return self.tile % self.links.width + 0.5 + self.dx / TILE

    @property
    def y(self) -> float:
        """Its distance in tiles from the top edge, for drawing."""
        return self.tile // self.links.width + 0.5 + self.dy / TILE

    @property
    def angle(self) -> float:
        """Its heading in radians, clockwise from east."""
        return self.heading * math.tau / FULL_TURN

    @property
    def travelled(self) -> float:
        """The tiles that it has covered."""
        return self.distance / TILE

    def look(self, command: Command) -> None:
        """Turn as commanded. From overhead, it turns gradually to face the way that it is pushed."""
        self.heading += command.turn
        if command.east or command.south:
            turn = angles.shorter_way(angles.bearing(command.east, command.south) - self.heading)
            self.heading += _clamp(turn, _OVERHEAD_TURN)
        self.heading %= FULL_TURN

    def walk(self, command: Command) -> None:
        """Accelerate towards the commanded velocity, and move for one tick."""
        east, south = self._wanted_velocity(command)
        change_x, change_y = _clamp_length(east - self.vx, south - self.vy, _ACCELERATION)
        self.vx += change_x
        self.vy += change_y
        self.move(self.vx, self.vy)

    def move(self, east: int, south: int) -> None:
        """Go that far, in strides too short to jump anything."""
        self.entered = []
        self.pushing = NOWHERE
        strides = (max(abs(east), abs(south)) + _LONGEST_STRIDE - 1) // _LONGEST_STRIDE
        covered = 0
        for _ in range(strides):
            covered += self._stride(_scaled(east, 1, strides), _scaled(south, 1, strides))
        self.distance += covered
        self.moving = covered > _LEAST_MOVEMENT

    def _wanted_velocity(self, command: Command) -> tuple[int, int]:
        """Return the velocity, east and south, that a command asks for. It is no more than TOP_SPEED."""
        cosine, sine = angles.cosine(self.heading), angles.sine(self.heading)
        east = command.forward * cosine - command.strafe * sine + command.east * angles.ONE
        south = command.forward * sine + command.strafe * cosine + command.south * angles.ONE
        if bool(command.east) != bool(command.south):
            east, south = self._find_opening(east, south)
        full = FULL_TILT * angles.ONE
        return _clamp_length(_scaled(east, TOP_SPEED, full), _scaled(south, TOP_SPEED, full), TOP_SPEED)

    def _find_opening(self, east: int, south: int) -> tuple[int, int]:
        """Bend an overhead push at a wall towards an opening just beside it, which is what was meant."""
        links = self.links
        if abs(east) > abs(south):
            ahead = RIGHT if east > 0 else LEFT
            side = DOWN if self.dy > 0 else UP
            offset = self.dy
        else:
            ahead = DOWN if south > 0 else UP
            side = RIGHT if self.dx > 0 else LEFT
            offset = self.dx
        beside = links[self.tile][side]
        if links[self.tile][ahead] != NOWHERE or abs(offset) < HALF // 2 or beside == NOWHERE:
            return east, south
        if links[beside][ahead] == NOWHERE:
            return east, south
        nudge = max(abs(east), abs(south)) * (1 if offset > 0 else -1)
        return (east, nudge) if side in (UP, DOWN) else (nudge, south)

    def _stride(self, east: int, south: int) -> int:
        """Take one sub-step, resolve its collisions, and return the distance covered."""
        links = self.links
        tile_before = self.tile
        limit = HALF - RADIUS
        dx, dy = self.dx + east, self.dy + south
        # Only the two nearer sides of the tile, and the corner between them, can be touched.
        x_side = RIGHT if dx > 0 else LEFT
        y_side = DOWN if dy > 0 else UP
        x_neighbour = links[self.tile][x_side]
        y_neighbour = links[self.tile][y_side]
        if x_neighbour == NOWHERE and abs(dx) > limit:
            dx = _clamp(dx, limit)
            if abs(east) > abs(south):
                self.pushing = x_side
        if y_neighbour == NOWHERE and abs(dy) > limit:
            dy = _clamp(dy, limit)
            if abs(south) > abs(east):
                self.pushing = y_side
        both_sides_open = NOWHERE not in (x_neighbour, y_neighbour)
        if both_sides_open and NOWHERE in (links[x_neighbour][y_side], links[y_neighbour][x_side]):
            dx, dy = _clear_of_corner(dx, dy)
        covered = math.isqrt((dx - self.dx) ** 2 + (dy - self.dy) ** 2)
        if abs(dx) > HALF:
            dx -= TILE if dx > 0 else -TILE
            self._cross(x_side)
        if abs(dy) > HALF:
            dy -= TILE if dy > 0 else -TILE
            self._cross(y_side)
        self.dx, self.dy = dx, dy
        if self.tile != tile_before:
            # The tile just entered may have a wall where the last had only a corner.
            self._stride(0, 0)
        return covered

    def _cross(self, direction: int) -> None:
        self.tile = self.links[self.tile][direction]
        self.entered.append(self.tile)


def _clear_of_corner(dx: int, dy: int) -> tuple[int, int]:
    """Return an offset pushed out to at least RADIUS from the tile's nearest corner."""
    corner_x = HALF if dx > 0 else -HALF
    corner_y = HALF if dy > 0 else -HALF
    x, y = dx - corner_x, dy - corner_y
    gap = math.isqrt(x * x + y * y)
    if gap >= RADIUS:
        return dx, dy
    return corner_x + _scaled(x, RADIUS, gap), corner_y + _scaled(y, RADIUS, gap)


def _clamp(value: int, limit: int) -> int:
    return max(-limit, min(limit, value))


def _scaled(value: int, times: int, over: int) -> int:
    """Return value * times / over, rounded towards zero so that no direction is faster than its opposite."""
    return value * times // over if value >= 0 else -(-value * times // over)


def _clamp_length(x: int, y: int, limit: int) -> tuple[int, int]:
    """Return a vector shortened, if need be, to a length of `limit`."""
    length = math.isqrt(x * x + y * y)
    return (x, y) if length <= limit else (_scaled(x, limit, length), _scaled(y, limit, length))
