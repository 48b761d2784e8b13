"""How things move in a chase: the player, who cuts corners, and everything else, which keeps to rails.

Positions are fixed-point, so that a replay is the same on every machine: a tile, and an integer offset from
its centre. A mover at `speed` per cent goes `speed * PER_CENT` units a tick, and there are TILE to a tile.
"""

import math
from abc import ABC, abstractmethod

from mazesmith.level.routes import NOWHERE, Links, opposite
from mazesmith.level.tiles import COLUMN_STEP, DOWN, LEFT, RIGHT, ROW_STEP, UP

TILE = 600_000
"""Units of length in a tile, chosen so that every speed is a whole number of units a tick."""
HALF = TILE // 2
PER_CENT = 947
"""Units a tick at 1% speed: 100% is 9.47 tiles a second."""
REACH = TILE * 7 // 10
"""Two movers touch when their Manhattan distance is less than this."""

_ANGLES = (-math.pi / 2, math.pi, math.pi / 2, 0.0)


class Mover:
    """Something at an offset (`dx`, `dy`) of at most half a tile from the centre of an open `tile`."""

    def __init__(self, links: Links, tile: int, direction: int) -> None:
        self.links = links
        self.place(tile, direction)

    def place(self, tile: int, direction: int) -> None:
        """Put it at the centre of a tile."""
        self.tile = tile
        self.direction = direction
        self.row, self.column = self.links.position(tile)
        self.dx = self.dy = 0

    @property
    def x(self) -> float:
        """Its distance in tiles from the left edge, for drawing."""
        return (self.column + 0.5 + self.dx / TILE) % self.links.width

    @property
    def y(self) -> float:
        """Its distance in tiles from the top edge, for drawing."""
        return (self.row + 0.5 + self.dy / TILE) % self.links.height

    @property
    def angle(self) -> float:
        """Its direction in radians, clockwise from east."""
        return _ANGLES[self.direction]

    @property
    def along(self) -> int:
        """How far past its tile's centre it is, in the direction it faces."""
        return self.dx * COLUMN_STEP[self.direction] + self.dy * ROW_STEP[self.direction]

    def touches(self, other: "Mover") -> bool:
        """Return whether two movers are within REACH of each other.

        Comparing tiles would not do, since two movers can swap tiles within a tick.
        """
        dx, dy = other.dx - self.dx, other.dy - self.dy
        if other.tile == self.tile:
            return abs(dx) + abs(dy) < REACH
        for direction, step in enumerate(self.links[self.tile]):
            if step == other.tile:
                gap = abs(dx + COLUMN_STEP[direction] * TILE) + abs(dy + ROW_STEP[direction] * TILE)
                if gap < REACH:
                    return True
        return False

    def _slide(self, along: int) -> None:
        """Move on to `along` past the centre, into the next tile if that is over half a tile."""
        if along > HALF:
            along -= TILE
            self.row = (self.row + ROW_STEP[self.direction]) % self.links.height
            self.column = (self.column + COLUMN_STEP[self.direction]) % self.links.width
            self.tile = self.row * self.links.width + self.column
        if self.direction in (UP, DOWN):
            self.dy = along * ROW_STEP[self.direction]
        else:
            self.dx = along * COLUMN_STEP[self.direction]


class Player(Mover):
    """The player, who may turn anywhere in a tile. It starts by facing left, if that way is open."""

    def __init__(self, links: Links, tile: int) -> None:
        ways = links.ways(tile)
        super().__init__(links, tile, next((way for way in (LEFT, RIGHT, UP) if way in ways), DOWN))
        self.moving = False
        self._travelled = 0

    @property
    def travelled(self) -> float:
        """The tiles that it has covered in this life."""
        return self._travelled / TILE

    def turn(self, direction: int) -> bool:
        """Face a direction if it is open or leads back to this tile's centre, and return whether it did."""
        is_open = self.links[self.tile][direction] != NOWHERE
        back_to_centre = direction == opposite(self.direction) and self.along > 0
        if not (is_open or back_to_centre):
            return False
        self.direction = direction
        return True

    def advance(self, speed: int) -> None:
        """Go ahead, and at the same speed towards the middle of the lane: that is what cuts a corner."""
        stride = speed * PER_CENT
        before = self.along
        along = before + stride
        if self.links[self.tile][self.direction] == NOWHERE:
            along = min(along, 0)
        if self.direction in (UP, DOWN):
            self.dx -= max(-stride, min(stride, self.dx))
        else:
            self.dy -= max(-stride, min(stride, self.dy))
        self.moving = along > before
        self._travelled += along - before
        self._slide(along)


class RailMover(Mover, ABC):
    """A mover that changes direction only at the centre of a tile."""

    def advance(self, speed: int) -> None:
        """Go ahead for a tick, choosing a new direction if that passes the centre of the tile."""
        before = self.along
        along = before + speed * PER_CENT
        if before <= 0 < along:
            self.dx = self.dy = 0
            direction = self._choose()
            if direction == NOWHERE:
                return
            self.direction = direction
        self._slide(along)

    @abstractmethod
    def _choose(self) -> int:
        """Return the way on from the centre of this tile, or NOWHERE to stay there."""
