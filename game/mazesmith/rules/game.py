"""What every kind of game shares: its setup, the command that drives a tick, the phases and the events."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum, auto
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias

from mazesmith.errors import UsageError, unknown
from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.rules.typed_json import stored_key

RULES_VERSION = 3
"""The rules that new games follow. Any change to how commands play out needs a new number: see `follows`."""
_KEYS_SINCE = 3

TICKS_PER_SECOND = 60
FULL_TURN = 65536
"""The units of angle in a whole circle."""
FULL_TILT = 100
"""A stick pushed all the way, or a key held."""
NO_DIRECTION = -1
DIFFICULTIES = ("easy", "normal", "hard")

Outcome: TypeAlias = Literal["cleared", "lost", "quit"]


class Command(NamedTuple):
    """The only input to a tick, whether it comes from a person, a bot or a replay.

    A chase reads `direction`. A run reads `forward`, `strafe` (right) and `turn` (clockwise, in
    FULL_TURNs) from first person, or `east` and `south` from overhead; tilts go up to FULL_TILT.
    """

    direction: int = NO_DIRECTION
    forward: int = 0
    strafe: int = 0
    turn: int = 0
    east: int = 0
    south: int = 0
    hint: bool = False
    give_up: bool = False


IDLE = Command()


@dataclass(frozen=True, kw_only=True)
class Setup:
    """All that decides a game besides its level and commands.

    In a field's metadata, `since` is the version of the rules that brought it in, and `key` is its name in
    stored files where that differs.
    """

    number: int = 1
    """The level's place in the game, from 1."""
    lives: int | None = None
    """None for as many as a new game has."""
    score: int = 0
    difficulty: str = "normal"
    seed: int = 0
    score_percent: int = field(default=100, metadata={"since": 2, "key": "worth"})
    """What a chase's points count for."""
    medals: tuple[int, int, int] | None = field(default=None, metadata={"since": 2})
    """A run's times for gold, silver and bronze, in ticks. Without them, they follow the shortest path."""
    clock_waits: bool = field(default=False, metadata={"since": 2})
    """Whether a run's clock starts only at the first move."""
    time_left: int | None = field(default=None, metadata={"since": 3})
    """The ticks on the clock that the runs of an endless game share, as this one begins."""

    def __post_init__(self) -> None:
        if self.difficulty not in DIFFICULTIES:
            raise unknown("difficulty", self.difficulty, DIFFICULTIES)
        if self.number < 1 or self.score < 0 or (self.lives is not None and self.lives < 1):
            raise UsageError("A game needs a level number and lives from 1 up, and a score from 0 up.")
        if (
            self.score_percent < 1
            or min(self.medals or [1]) < 1
            or (self.time_left is not None and self.time_left < 1)
        ):
            raise UsageError("A game's worth, medal times and time left must be above 0.")

    @property
    def oldest_rules(self) -> int:
        """The oldest version of the rules that knows every field in use."""
        in_use = (each for each in fields(self) if getattr(self, each.name) != each.default)
        return max((each.metadata.get("since", 1) for each in in_use), default=1)

    def to_json(self) -> dict[str, Any]:
        """Return the setup as it is stored. Fields newer than version 1 are left out unless in use."""
        stored = {}
        for each in fields(self):
            value = getattr(self, each.name)
            if "since" not in each.metadata or value != each.default:
                stored[stored_key(each)] = list(value) if type(value) is tuple else value
        return stored


class Phase(Enum):
    """What a game is doing. Things move only while it is PLAYING."""

    READY = auto()
    PLAYING = auto()
    GULP = auto()
    """The short freeze when a ghost is eaten."""
    FORGING = auto()
    DYING = auto()
    CLEARED = auto()
    OVER = auto()


PHASE_TICKS = {Phase.READY: 120, Phase.GULP: 30, Phase.FORGING: 90, Phase.DYING: 120, Phase.CLEARED: 120}


class Happening(Enum):
    """The type of an event."""

    READY = auto()
    GO = auto()
    PELLET = auto()
    POWER = auto()
    GHOST_EATEN = auto()
    GHOST_HOME = auto()
    FRIGHT_ENDING = auto()
    FRIGHT_OVER = auto()
    FRUIT_APPEARED = auto()
    FRUIT_EATEN = auto()
    EXTRA_LIFE = auto()
    CAUGHT = auto()
    CLEARED = auto()
    GAME_OVER = auto()
    STEP = auto()
    BLOCKED = auto()
    CHECKPOINT = auto()
    HINT = auto()
    GAVE_UP = auto()
    KEY = auto()
    UNLOCKED = auto()
    LOCKED = auto()
    TIME_LOW = auto()
    TIME_UP = auto()
    CHAIN_UP = auto()
    CHAIN_SLIPPED = auto()
    GHOST_MELTED = auto()
    FORGED = auto()


class Event(NamedTuple):
    """Something to sound or show. `value` is points in a chase and ticks in a run."""

    what: Happening
    x: float
    y: float
    value: int = 0


class Game(ABC):
    """One level being played. It keeps its commands, which is all that a replay needs.

    Each kind of game is a subclass, listed in `kinds`. It must have a `name` and say what happens in a tick
    of `_play`. Callers ask a game questions, and never for its class.
    """

    name: ClassVar[str]
    """Its name in stored files, which can never change."""
    since: ClassVar[int] = 1
    """The version of the rules that brought this kind in."""

    def __init__(self, level: Level, setup: Setup, rules_version: int = RULES_VERSION) -> None:
        self.level = level
        self.setup = setup
        self._rules_version = rules_version
        self.oldest_rules = max(self.since, setup.oldest_rules, _KEYS_SINCE if level.has_locks else 1)
        """The oldest version of the rules that would have played the game so far alike."""
        self.phase = Phase.READY
        self.phase_ticks = 0
        self.tick = 0
        self.play_ticks = 0
        self.score = setup.score
        self.outcome: Outcome | None = None
        self.events: list[Event] = []
        self.commands: list[Command] = []
        self.route: list[Position] = level.find("P")[:1]
        self.death_places: list[Position] = []

    @classmethod
    def replaying(
        cls, level: Level, setup: Setup, rules_version: int, extra_inputs: Mapping[str, Any]
    ) -> Self:
        """Start a game that is to be given a replay's commands."""
        return cls(level, setup, rules_version)

    @classmethod
    def read_extra_inputs(cls, document: Mapping[str, Any], level: Level) -> dict[str, Any]:
        """Read and check what `extra_inputs` put into a replay's JSON."""
        return {}

    def extra_inputs(self) -> dict[str, Any]:
        """Return whatever has come into the game besides commands, as keys to add to its replay."""
        return {}

    def follows(self, version: int) -> bool:
        """Return whether the game follows a rule that came in with that version.

        Ask beside the rule that changed, and keep the old rule in the other branch. A game that is told yes
        is recorded as needing that version.
        """
        if version > self._rules_version:
            return False
        self.oldest_rules = max(self.oldest_rules, version)
        return True

    @property
    def opening(self) -> Level:
        """The level as it was at the start. In most kinds of game it never changes."""
        return self.level

    @property
    def position(self) -> tuple[float, float]:
        """The player's x and y, in tiles."""
        row, column = self.route[-1]
        return column + 0.5, row + 0.5

    @property
    def share_done(self) -> float:
        """How much of the level has been done, from 0 to 1. It is 1 in a kind that has no measure of that."""
        return 1

    @property
    def over(self) -> bool:
        return self.phase is Phase.OVER

    @property
    def cleared(self) -> bool:
        return self.outcome == "cleared"

    @property
    def deaths(self) -> int:
        return len(self.death_places)

    @property
    def time_ticks(self) -> int:
        """The time on the game's own clock, which may have bonuses and penalties."""
        return self.play_ticks

    @property
    def clock_started(self) -> bool:
        return self.play_ticks > 0

    @property
    def phase_progress(self) -> float:
        """How far a phase of fixed length has gone, from 0 to 1. It is 1 in the other phases."""
        length = PHASE_TICKS.get(self.phase)
        return self.phase_ticks / length if length else 1.0

    def step(self, command: Command = IDLE) -> list[Event]:
        """Advance a sixtieth of a second. Once the game is over this does nothing."""
        self.events = []
        if self.phase is Phase.OVER:
            return self.events
        self.commands.append(command)
        self.tick += 1
        self.phase_ticks += 1
        if command.give_up and self.outcome is None:
            self.outcome = "quit"
            self._enter(Phase.OVER)
            self._announce(Happening.GAVE_UP)
        elif self.phase is Phase.PLAYING:
            self.play_ticks += 1
            self._play(command)
        else:
            self._wait(command)
            if self.phase is Phase.READY and self.phase_ticks == 1:
                self._announce(Happening.READY)
            if self.phase_ticks >= PHASE_TICKS[self.phase]:
                self._end_phase()
        return self.events

    def standing(self) -> Setup:
        """Return the setup with the score, and any lives or time, as they are now."""
        return replace(self.setup, score=self.score)

    def next_setup(self) -> Setup:
        """Return the setup of the level that follows this one."""
        setup = self.setup
        return Setup(
            number=setup.number + 1,
            lives=setup.lives,
            score=self.score,
            difficulty=setup.difficulty,
            seed=setup.seed + 1,
        )

    def _enter(self, phase: Phase) -> None:
        self.phase = phase
        self.phase_ticks = 0

    def _end_phase(self) -> None:
        if self.phase is Phase.READY:
            self._announce(Happening.GO)
        self._enter(Phase.PLAYING if self.outcome is None else Phase.OVER)

    def _clear(self) -> None:
        self.outcome = "cleared"
        self._enter(Phase.CLEARED)
        self._announce(Happening.CLEARED)

    def _announce(self, what: Happening, value: int = 0) -> None:
        """Report an event at the player's place."""
        self.events.append(Event(what, *self.position, value))

    @abstractmethod
    def _play(self, command: Command) -> None:
        """Run one tick of play."""

    def _wait(self, command: Command) -> None:
        """Run one tick of a phase in which nobody moves."""
