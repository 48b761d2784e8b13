"""How things move in a chase: the player, who cuts corners, and everything else, which keeps to rails."""

import math
from abc import ABC, abstractmethod

from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import COLUMN_STEP, DOWN, LEFT, RIGHT, ROW_STEP, UP

TILE = 600_000
"""Units of length in a tile, chosen so that every speed is a whole number of units a tick."""
HALF = TILE // 2
PER_CENT = 947
"""Units a tick at 1% speed: 100% is 9.47 tiles a second."""
REACH = TILE * 7 // 10

_ANGLES = (-math.pi / 2, math.pi, math.pi / 2, 0.0)


class Mover:
    """Something at an offset (`dx`, `dy`) of at most half a tile from the centre of an open `tile`."""

    def __init__(self, links: Links, tile: int, direction: int) -> None:
        self.links = links
        self.place(tile, direction)

    def place(self, tile: int, direction: int) -> None:
        self.tile = tile
        self.direction = direction
        self.row, self.column = self.links.position(tile)
        self.dx = self.dy = 0

    @property
    def x(self) -> float:
        return (self.column + 0.5 + self.dx / TILE) % self.links.width

    @property
    def y(self) -> float:
        return (self.row + 0.5 + self.dy / TILE) % self.links.height

    @property
    def angle(self) -> float:
        return _ANGLES[self.direction]

    @property
    def along(self) -> int:
        """How far past its tile's centre it is, in the direction it faces."""
        return self.dx * COLUMN_STEP[self.direction] + self.dy * ROW_STEP[self.direction]

    def touches(self, other: "Mover") -> bool:
        """By distance, which two movers cannot close and open again within a tick, as they can swap tiles."""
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
    def __init__(self, links: Links, tile: int) -> None:
        ways = links.ways(tile)
        super().__init__(links, tile, next((way for way in (LEFT, RIGHT, UP) if way in ways), DOWN))
        self.moving = False
        self._travelled = 0

    @property
    def travelled(self) -> float:
        return self._travelled / TILE

    def turn(self, direction: int) -> bool:
        """Face that way if it is open from this tile, or leads back to this tile's centre."""
        if self.links[self.tile][direction] == NOWHERE and direction != self.direction ^ 2:
            return False
        if self.links[self.tile][direction] == NOWHERE and self.along <= 0:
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


class Rider(Mover, ABC):
    """A mover that changes direction only at the centre of a tile."""

    def advance(self, speed: int) -> None:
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
        """The way on from the centre of this tile, or NOWHERE to stay there."""
