"""The run: find the exit against the clock."""

from enum import StrEnum
from itertools import islice

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links, WayOut
from mazesmith.level.tiles import COLUMN_STEP, EXIT, IMPASSABLE, KEYS, ROW_STEP, Position
from mazesmith.rules.game import RULES_VERSION, TICKS_PER_SECOND, Command, Game, Happening, Phase, Setup
from mazesmith.rules.run.locks import Locks
from mazesmith.rules.run.runner import HEADINGS, RADIUS, TILE, TOP_SPEED, Runner
from mazesmith.rules.run.sight import visible

RADIUS_TILES = RADIUS / TILE
HINT_COST = 10 * TICKS_PER_SECOND
HINT_TICKS = 8 * TICKS_PER_SECOND
HINT_LENGTH = 24
CHECKPOINT_BONUS = 3 * TICKS_PER_SECOND

_BRISK_PER_CENT = {"easy": 200, "normal": 150, "hard": 120}
_BRISK_ALLOWANCE = 2 * TICKS_PER_SECOND
_TRAIL_TICKS = 6
_FOOTSTEP = TILE * 5 // 4
_TICKS_BETWEEN_RATTLES = 90


class Medal(StrEnum):
    """A run's medals, from the best."""

    GOLD = "gold"
    SILVER = "silver"
    BRONZE = "bronze"


class Run(Game):
    """One level of the run.

    The value of a KEY, UNLOCKED or LOCKED event is its key's place in `KEYS`.
    """

    name = "run"

    def __init__(self, level: Level, setup: Setup, rules_version: int = RULES_VERSION) -> None:
        super().__init__(level, setup, rules_version)
        self.links = links = Links(level)
        start = links.tile(self.route[0])
        self.locks = Locks(level, links)
        self._way_out = WayOut(level)
        self._rattled = ""
        self._quiet_until = 0
        self.shortest = [links.position(tile) for tile in self._way_out.walk(start)] or self.route[:1]
        self.player = Runner(links, start, HEADINGS[_longest_view(links, start)])
        brisk = _brisk_ticks(len(self.shortest) - 1, setup.difficulty)
        self.medal_ticks = dict(zip(Medal, setup.medals or (brisk, 2 * brisk, 4 * brisk), strict=True))
        self.par_ticks = self.medal_ticks[Medal.GOLD]
        self.checkpoints = set(level.find("C"))
        self.checkpoint_total = len(self.checkpoints)
        self.hints = 0
        self.hint_ticks = 0
        self._ticks_before_moving = 0
        self.hint_path: list[Position] = []
        self.trail = [(self.player.x, self.player.y)]
        self.seen = memoryview(bytearray(level.height * level.width)).cast("?", (level.height, level.width))
        """Whether each [row, column] has been in sight. `numpy.asarray` gives a live array of it."""
        self.newly_seen: list[Position] = []
        self._looked_from: set[int] = set()
        self._bonus = checkpoint_bonus(len(self.shortest) - 1, self.checkpoint_total, setup.difficulty)
        self._look_round(start)

    @property
    def position(self) -> tuple[float, float]:
        return self.player.x, self.player.y

    @property
    def time_ticks(self) -> int:
        """The clock: time in play, plus hints, less checkpoints."""
        won = self._bonus * (self.checkpoint_total - len(self.checkpoints))
        return max(0, self.play_ticks - self._ticks_before_moving + self.hints * HINT_COST - won)

    @property
    def clock_started(self) -> bool:
        return self.play_ticks > self._ticks_before_moving

    @property
    def medal(self) -> Medal | None:
        """The best medal that the finished run has won."""
        won = (medal for medal, limit in self.medal_ticks.items() if self.time_ticks <= limit)
        return next(won, None) if self.cleared else None

    def has_seen(self, place: Position) -> bool:
        return self.seen[place]

    def _wait(self, command: Command) -> None:
        self.player.moving = False
        if self.tick > 1:
            self.newly_seen = []
        if self.phase is Phase.READY:
            self.player.look(command)

    def _play(self, command: Command) -> None:
        player = self.player
        self.newly_seen = []
        footsteps = player.distance // _FOOTSTEP
        pushing = player.pushing
        player.look(command)
        player.walk(command)
        if self.setup.clock_waits and not player.distance:
            self._ticks_before_moving += 1
        if player.distance // _FOOTSTEP > footsteps:
            self._announce(Happening.STEP)
        if player.pushing not in (NOWHERE, pushing):
            self._bump(player.pushing)
        self._show_hint(asked=command.hint)
        for tile in player.entered:
            self._visit(tile)
        if self.cleared or (player.moving and self.play_ticks % _TRAIL_TICKS == 0):
            self.trail.append((player.x, player.y))

    def _visit(self, tile: int) -> None:
        """Enter a tile: take what lies there, look round, and finish if it is the exit."""
        place = self.links.position(tile)
        self.route.append(place)
        if self.level.has_locks:
            self._work_locks(tile)
        self._look_round(tile)
        if place in self.checkpoints:
            self.checkpoints.remove(place)
            self._announce(Happening.CHECKPOINT, self._bonus)
        if self.links.tiles[tile] == EXIT and not self.cleared:
            self.hint_ticks = 0
            self.hint_path = []
            self._clear()

    def _work_locks(self, tile: int) -> None:
        """Pick up a key on the tile, and open or rattle the doors near it."""
        locks = self.locks
        place = self.links.position(tile)
        if key := locks.take(place):
            self._announce(Happening.KEY, KEYS.index(key))
            self._lay_hint()
        for key in locks.unlock_near(tile, self.tick):
            self._announce(Happening.UNLOCKED, KEYS.index(key))
            self._looked_from.clear()
        self._rattle(locks.wanted_beside(place))

    def _rattle(self, key: str) -> None:
        """Announce that a door needs that key, but not again and again for the same one."""
        if key and (key != self._rattled or self.tick >= self._quiet_until):
            self._rattled = key
            self._quiet_until = self.tick + _TICKS_BETWEEN_RATTLES
            self._announce(Happening.LOCKED, KEYS.index(key))

    def _look_round(self, tile: int) -> None:
        """Mark as seen all that is visible from a tile."""
        if tile not in self._looked_from:
            self._looked_from.add(tile)
            for place in visible(self.level, self.links.position(tile), opened=self.locks.opened):
                if not self.seen[place]:
                    self.seen[place] = True
                    self.newly_seen.append(place)

    def _show_hint(self, *, asked: bool) -> None:
        """Start a hint or keep it going. It follows the player, and asking again meanwhile costs nothing."""
        if self.hint_ticks:
            self.hint_ticks -= 1
        elif asked:
            self.hints += 1
            self.hint_ticks = HINT_TICKS
            self._announce(Happening.HINT, HINT_COST)
        if not self.hint_ticks or self.player.entered or not self.hint_path:
            self._lay_hint()

    def _lay_hint(self) -> None:
        """Lay the hint's path. It ends at the next key, beyond which the way may double back."""
        self.hint_path = []
        ahead = self._way_out.walk(self.player.tile, self.locks.held) if self.hint_ticks else ()
        for place in map(self.links.position, islice(ahead, 1, HINT_LENGTH + 1)):
            self.hint_path.append(place)
            if place in self.locks.lying:
                break

    def _bump(self, direction: int) -> None:
        """Announce walking into a locked door or a colour barrier. A plain wall is silent."""
        row, column = self.links.position(self.player.tile)
        row, column = row + ROW_STEP[direction], column + COLUMN_STEP[direction]
        inside = 0 <= row < self.level.height and 0 <= column < self.level.width
        key = self.locks.shut.get((row, column), "")
        if key not in self.locks.held:
            self._rattle(key)
        elif inside and self.level.rows[row][column] not in IMPASSABLE:
            self._announce(Happening.BLOCKED)


def checkpoint_bonus(shortest: int, checkpoints: int, difficulty: str) -> int:
    """Return the ticks that one checkpoint wins back. Together they give half of a brisk time at most."""
    return min(CHECKPOINT_BONUS, _brisk_ticks(shortest, difficulty) // (2 * max(1, checkpoints)))


def _brisk_ticks(steps: int, difficulty: str) -> int:
    """Return the time of someone who knows the way, rounded up to a whole second."""
    ticks = steps * TILE * _BRISK_PER_CENT[difficulty] // (100 * TOP_SPEED) + _BRISK_ALLOWANCE
    return -(-ticks // TICKS_PER_SECOND) * TICKS_PER_SECOND


def _longest_view(links: Links, start: int) -> int:
    """Return the direction to face at first: the longest corridor, which is no clue to the way out."""

    def length(direction: int) -> int:
        tile = start
        steps = 0
        while (tile := links[tile][direction]) != NOWHERE:
            steps += 1
        return steps

    return max(range(4), key=length)
