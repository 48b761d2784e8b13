"""The ghosts: what each one aims at, and how it finds its way."""

from collections import Counter
from enum import Enum, IntEnum, auto
from typing import TYPE_CHECKING

from mazesmith.level.routes import NOWHERE, opposite
from mazesmith.level.tiles import COLUMN_STEP, DOWN, LEFT, ROW_STEP, Position
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.layout import Berth
from mazesmith.rules.chase.movers import Rider
from mazesmith.rules.game import TICKS_PER_SECOND

if TYPE_CHECKING:
    from mazesmith.rules.chase.game import Chase

REVIVAL_TICKS = TICKS_PER_SECOND // 2
OPEN_REVIVAL_TICKS = 3 * TICKS_PER_SECOND
SHY_DISTANCE = 8
LAPS_ALLOWED = 3
ARRIVED = 3


class GhostKind(IntEnum):
    CHASER = 0
    AMBUSHER = 1
    FLANKER = 2
    SHY = 3

    @property
    def nickname(self) -> str:
        return ("Snap", "Wisp", "Hook", "Mope")[self]


class GhostState(Enum):
    WAITING = auto()
    LEAVING = auto()
    ROAMING = auto()
    EATEN = auto()
    REVIVING = auto()


class Ghost(Rider):
    def __init__(self, chase: "Chase", kind: GhostKind, berth: Berth) -> None:
        super().__init__(chase.layout.links, berth.start, DOWN if berth.housed else LEFT)
        self.kind = kind
        self.berth = berth
        self.state = GhostState.WAITING if berth.housed else GhostState.ROAMING
        self.frightened = False
        self.corner: int = kind
        self.reversing = False
        self.revival_ticks = 0
        self._chase = chase
        self._laps: Counter[int] = Counter()

    @property
    def harmless(self) -> bool:
        """Neither deadly nor edible."""
        return self.state is GhostState.EATEN or self.state is GhostState.REVIVING

    @property
    def speed(self) -> int:
        figures = self._chase.tuning
        if self.state is GhostState.EATEN:
            return tuning.EATEN_SPEED
        if self.state is GhostState.LEAVING:
            return tuning.HOUSE_SPEED
        if self.tile in self._chase.layout.tunnel_tiles:
            return figures.tunnel
        if self.frightened:
            return figures.frightened
        return figures.ghost + (0 if self.kind else tuning.HURRY_SPEED * self._chase.hurry)

    @property
    def scattering(self) -> bool:
        return self._chase.scattering and not (self.kind is GhostKind.CHASER and self._chase.hurry)

    def target(self) -> Position:
        """The (row, column) that it steers for, which may lie outside the level."""
        player = self._chase.player
        row, column = player.row, player.column
        down, right = ROW_STEP[player.direction], COLUMN_STEP[player.direction]
        near = (row - self.row) ** 2 + (column - self.column) ** 2 < SHY_DISTANCE**2
        if self.scattering or (self.kind is GhostKind.SHY and near):
            top = -1
            bottom = self.links.height
            left = 0
            far = self.links.width - 1
            return ((top, far), (top, left), (bottom, far), (bottom, left))[self.corner]
        if self.kind is GhostKind.AMBUSHER:
            return row + 4 * down, column + 4 * right
        if self.kind is GhostKind.FLANKER:
            chaser = self._chase.ghosts[0]
            return 2 * (row + 2 * down) - chaser.row, 2 * (column + 2 * right) - chaser.column
        return row, column

    def reverse(self) -> None:
        """Turn round at the next tile's centre."""
        self.reversing = self.state is GhostState.ROAMING
        self._laps.clear()

    def get_eaten(self) -> None:
        self.state = GhostState.EATEN
        self.frightened = False
        self.reversing = False

    def move(self) -> None:
        if self.state is GhostState.REVIVING:
            self.revival_ticks -= 1
            if not self.revival_ticks:
                self.state = (
                    GhostState.LEAVING if self._chase.layout.behind_door(self.tile) else GhostState.ROAMING
                )
        elif self.state is not GhostState.WAITING:
            self.advance(self.speed)

    def _choose(self) -> int:
        if self.state is GhostState.EATEN:
            direction = self._chase.layout.way_home(self.berth.home).direction(self.tile)
            if direction == NOWHERE:
                self.state = GhostState.REVIVING
                sheltered = self._chase.layout.behind_door(self.tile)
                self.revival_ticks = REVIVAL_TICKS if sheltered else OPEN_REVIVAL_TICKS
            return direction
        if self.state is GhostState.LEAVING:
            if not self._chase.layout.in_arena(self.tile):
                return self._chase.layout.way_out.direction(self.tile)
            self.state = GhostState.ROAMING
        return self._roam()

    def _roam(self) -> int:
        ways = self.links.ways(self.tile)
        back = opposite(self.direction)
        reversing = self.reversing
        self.reversing = False
        if back in ways:
            if reversing or len(ways) == 1:
                return back
            ways.remove(back)
        if len(ways) < 2:
            return ways[0] if ways else NOWHERE
        if self.frightened:
            return self._chase.dice.pick(ways)
        row, column = self.target()
        down, right = row - self.row, column - self.column
        if self._going_in_circles(abs(down) + abs(right)):
            return self._chase.dice.pick(ways)
        return min(ways, key=lambda way: (down - ROW_STEP[way]) ** 2 + (right - COLUMN_STEP[way]) ** 2)

    def _going_in_circles(self, distance: int) -> bool:
        """Steering as the crow flies would hold a ghost for good in a pocket that faces its target."""
        if distance <= ARRIVED or self.scattering:
            self._laps.clear()
            return False
        self._laps[self.tile] += 1
        return self._laps[self.tile] > LAPS_ALLOWED
