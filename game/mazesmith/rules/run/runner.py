"""The runner: a disc that moves freely and slides along walls and colour barriers."""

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
"""For up, left, down and right."""

_ACCELERATION = TOP_SPEED // 5
_OVERHEAD_TURN = FULL_TURN // 24
_LONGEST_STRIDE = RADIUS // 2


class Runner:
    """It is (`dx`, `dy`) from the centre of `tile`, and changes tile only along a link."""

    def __init__(self, links: Links, tile: int, heading: int) -> None:
        self.links = links
        self.tile = tile
        self.heading = heading
        self.dx = self.dy = self.vx = self.vy = self.distance = 0
        self.moving = False
        self.entered: list[int] = []
        """The tiles that the last move went into."""
        self.pushing = NOWHERE
        """The direction of the closed side that the last move ran into head on."""

    @property
    def x(self) -> float:
        return self.tile % self.links.width + 0.5 + self.dx / TILE

    @property
    def y(self) -> float:
        return self.tile // self.links.width + 0.5 + self.dy / TILE

    @property
    def angle(self) -> float:
        return self.heading * math.tau / FULL_TURN

    @property
    def travelled(self) -> float:
        return self.distance / TILE

    def look(self, command: Command) -> None:
        self.heading += command.turn
        if command.east or command.south:
            turn = angles.shorter_way(angles.bearing(command.east, command.south) - self.heading)
            self.heading += _clamp(turn, _OVERHEAD_TURN)
        self.heading %= FULL_TURN

    def walk(self, command: Command) -> None:
        east, south = self._wanted_velocity(command)
        change_x, change_y = _at_most(east - self.vx, south - self.vy, _ACCELERATION)
        self.vx += change_x
        self.vy += change_y
        self.move(self.vx, self.vy)

    def move(self, east: int, south: int) -> None:
        """Go that far, in strides too short to jump anything."""
        self.entered = []
        self.pushing = NOWHERE
        strides = -(-max(abs(east), abs(south)) // _LONGEST_STRIDE)
        covered = sum(
            self._stride(_share(east, 1, strides), _share(south, 1, strides)) for _ in range(strides)
        )
        self.distance += covered
        self.moving = covered > TOP_SPEED // 10

    def _wanted_velocity(self, command: Command) -> tuple[int, int]:
        cosine, sine = angles.cosine(self.heading), angles.sine(self.heading)
        east = command.forward * cosine - command.strafe * sine + command.east * angles.ONE
        south = command.forward * sine + command.strafe * cosine + command.south * angles.ONE
        if bool(command.east) != bool(command.south):
            east, south = self._find_opening(east, south)
        full = FULL_TILT * angles.ONE
        return _at_most(_share(east, TOP_SPEED, full), _share(south, TOP_SPEED, full), TOP_SPEED)

    def _find_opening(self, east: int, south: int) -> tuple[int, int]:
        """From overhead, a push at the wall beside an opening is meant for the opening."""
        links = self.links
        if abs(east) > abs(south):
            ahead = RIGHT if east > 0 else LEFT
            side = DOWN if self.dy > 0 else UP
            off = self.dy
        else:
            ahead = DOWN if south > 0 else UP
            side = RIGHT if self.dx > 0 else LEFT
            off = self.dx
        beside = links[self.tile][side]
        if links[self.tile][ahead] != NOWHERE or abs(off) < HALF // 2 or beside == NOWHERE:
            return east, south
        if links[beside][ahead] == NOWHERE:
            return east, south
        nudge = max(abs(east), abs(south)) * (1 if off > 0 else -1)
        return (east, nudge) if side in (UP, DOWN) else (nudge, south)

    def _stride(self, east: int, south: int) -> int:
        links = self.links
        left = self.tile
        limit = HALF - RADIUS
        dx, dy = self.dx + east, self.dy + south
        across, down = RIGHT if dx > 0 else LEFT, DOWN if dy > 0 else UP
        beside = links[self.tile][across]
        below = links[self.tile][down]
        if beside == NOWHERE and abs(dx) > limit:
            dx = _clamp(dx, limit)
            self.pushing = across if abs(east) > abs(south) else self.pushing
        if below == NOWHERE and abs(dy) > limit:
            dy = _clamp(dy, limit)
            self.pushing = down if abs(south) > abs(east) else self.pushing
        if NOWHERE not in (beside, below) and NOWHERE in (links[beside][down], links[below][across]):
            dx, dy = _round_corner(dx, dy)
        covered = math.isqrt((dx - self.dx) ** 2 + (dy - self.dy) ** 2)
        if abs(dx) > HALF:
            dx -= TILE if dx > 0 else -TILE
            self._cross(across)
        if abs(dy) > HALF:
            dy -= TILE if dy > 0 else -TILE
            self._cross(down)
        self.dx, self.dy = dx, dy
        if self.tile != left:
            # The tile just entered may have a wall where the last had only a corner.
            self._stride(0, 0)
        return covered

    def _cross(self, direction: int) -> None:
        self.tile = self.links[self.tile][direction]
        self.entered.append(self.tile)


def _round_corner(dx: int, dy: int) -> tuple[int, int]:
    """Push out from the tile's nearest corner."""
    corner_x, corner_y = HALF if dx > 0 else -HALF, HALF if dy > 0 else -HALF
    x, y = dx - corner_x, dy - corner_y
    gap = math.isqrt(x * x + y * y)
    if gap >= RADIUS:
        return dx, dy
    return corner_x + _share(x, RADIUS, gap), corner_y + _share(y, RADIUS, gap)


def _clamp(value: int, limit: int) -> int:
    return max(-limit, min(limit, value))


def _share(value: int, times: int, over: int) -> int:
    """Rounded towards zero, so that no direction is faster than its opposite."""
    return value * times // over if value >= 0 else -(-value * times // over)


def _at_most(x: int, y: int, limit: int) -> tuple[int, int]:
    length = math.isqrt(x * x + y * y)
    return (x, y) if length <= limit else (_share(x, limit, length), _share(y, limit, length))
