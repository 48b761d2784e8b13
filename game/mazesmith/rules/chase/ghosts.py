"""A ghost's state machine: it leaves the house, roams, is eaten, goes home and revives.

Where a roaming ghost steers is in `decisions`. Going home or leaving the house, it follows a shortest path.
"""

from collections import Counter
from enum import Enum, IntEnum, auto
from typing import TYPE_CHECKING

from mazesmith.level.routes import NOWHERE
from mazesmith.level.tiles import DOWN, LEFT, Position
from mazesmith.rules.chase import decisions, tuning
from mazesmith.rules.chase.layout import Spawn
from mazesmith.rules.chase.movers import RailMover
from mazesmith.rules.game import TICKS_PER_SECOND

if TYPE_CHECKING:
    from mazesmith.rules.chase.game import Chase

REVIVAL_TICKS = TICKS_PER_SECOND // 2
OPEN_REVIVAL_TICKS = 3 * TICKS_PER_SECOND
"""A ghost whose home is not behind a door takes longer to revive."""


class GhostKind(IntEnum):
    """The four personalities, which differ in their targets."""

    CHASER = decisions.CHASER
    AMBUSHER = decisions.AMBUSHER
    FLANKER = decisions.FLANKER
    SHY = decisions.SHY

    @property
    def nickname(self) -> str:
        return ("Snap", "Wisp", "Hook", "Mope")[self]


class GhostState(Enum):
    """The stages of a ghost's life, in order. Being frightened is a separate flag."""

    WAITING = auto()
    LEAVING = auto()
    ROAMING = auto()
    EATEN = auto()
    REVIVING = auto()


class Ghost(RailMover):
    """One ghost, for one of the player's lives."""

    def __init__(self, chase: "Chase", kind: GhostKind, spawn: Spawn) -> None:
        super().__init__(chase.layout.links, spawn.start, DOWN if spawn.housed else LEFT)
        self.kind = kind
        self.spawn = spawn
        self.state = GhostState.WAITING if spawn.housed else GhostState.ROAMING
        self.frightened = False
        self.corner: int = kind
        """The corner that it scatters to, as numbered in `decisions`."""
        self.reversing = False
        self.revival_ticks = 0
        self._chase = chase
        self._laps: Counter[int] = Counter()

    @property
    def harmless(self) -> bool:
        """Whether it is neither deadly nor edible."""
        return self.state is GhostState.EATEN or self.state is GhostState.REVIVING

    @property
    def speed(self) -> int:
        """Its speed in per cent."""
        if self.state is GhostState.EATEN:
            return tuning.EATEN_SPEED
        if self.state is GhostState.LEAVING:
            return tuning.HOUSE_SPEED
        chase = self._chase
        speeds = chase.tuning
        in_tunnel = self.tile in chase.layout.tunnel_tiles
        return decisions.roaming_speed(
            self.kind, chase.hurry, in_tunnel, self.frightened, speeds.ghost, speeds.tunnel, speeds.frightened
        )

    @property
    def scattering(self) -> bool:
        """Whether the wave sends it to its corner."""
        return decisions.scatters(self.kind, self._chase.hurry, self._chase.scattering)

    def target(self) -> Position:
        """Return the (row, column) that it steers for, which may lie outside the level."""
        player = self._chase.player
        chaser = self._chase.ghosts[0]
        return decisions.target(
            self.kind,
            self.scattering,
            self.corner,
            place=(self.row, self.column),
            player=(player.row, player.column),
            player_direction=player.direction,
            chaser=(chaser.row, chaser.column),
            height=self.links.height,
            width=self.links.width,
        )

    def reverse(self) -> None:
        """Turn round at the next tile's centre, if it is roaming."""
        self.reversing = self.state is GhostState.ROAMING
        self._laps.clear()

    def get_eaten(self) -> None:
        """Set off for home, harmless."""
        self.state = GhostState.EATEN
        self.frightened = False
        self.reversing = False

    def move(self) -> None:
        """Play one tick."""
        if self.state is GhostState.REVIVING:
            self.revival_ticks -= 1
            if not self.revival_ticks:
                housed = self._chase.layout.behind_door(self.tile)
                self.state = GhostState.LEAVING if housed else GhostState.ROAMING
        elif self.state is not GhostState.WAITING:
            self.advance(self.speed)

    def _choose(self) -> int:
        layout = self._chase.layout
        if self.state is GhostState.EATEN:
            direction = layout.way_home(self.spawn.home).direction(self.tile)
            if direction == NOWHERE:
                self.state = GhostState.REVIVING
                self.revival_ticks = REVIVAL_TICKS if layout.behind_door(self.tile) else OPEN_REVIVAL_TICKS
            return direction
        if self.state is GhostState.LEAVING:
            if not layout.in_arena(self.tile):
                return layout.way_out.direction(self.tile)
            self.state = GhostState.ROAMING
        return self._roam()

    def _roam(self) -> int:
        """Choose the way on: towards the target, or at random if it is frightened or going in circles."""
        open_ways = self.links.ways(self.tile)
        allowed = decisions.allowed_ways(sum(1 << way for way in open_ways), self.direction, self.reversing)
        self.reversing = False
        ways = [way for way in open_ways if allowed >> way & 1]
        if len(ways) < 2:
            return ways[0] if ways else NOWHERE
        if self.frightened:
            return self._chase.dice.pick(ways)
        row, column = self.target()
        down, right = row - self.row, column - self.column
        if self._going_in_circles(down, right):
            return self._chase.dice.pick(ways)
        return decisions.nearest_way(allowed, down, right)

    def _going_in_circles(self, down: int, right: int) -> bool:
        """Count a lap of this junction, and return whether there have been too many.

        Steering in a straight line would otherwise hold a ghost for good in a pocket that faces its target.
        """
        if decisions.forgets_laps(self.scattering, down, right):
            self._laps.clear()
            return False
        self._laps[self.tile] += 1
        return self._laps[self.tile] > decisions.LAPS_ALLOWED
