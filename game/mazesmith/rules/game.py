"""What chase and run share: the command that drives a tick, the phases and the events."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias

from mazesmith.errors import UsageError, unknown
from mazesmith.level.level import Level
from mazesmith.level.tiles import Position

RULES_VERSION = 3
"""Any change to how commands play out needs a new number. A replay holds the lowest that plays it."""

TICKS_PER_SECOND = 60
FULL_TURN = 65536
FULL_TILT = 100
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
    """All that decides a game besides its level and commands. `lives` of None is a new game's.

    `worth` is what a chase's points count for, in per cent. `medals` are a run's times for gold, silver and
    bronze, in ticks; without them, they follow the shortest path, as in version 1 of the rules.
    With `clock_waits`, a run's clock starts at the first move. `time_left` is the ticks on the clock that
    the runs of an endless game share, as this one begins.
    """

    number: int = 1
    lives: int | None = None
    score: int = 0
    difficulty: str = "normal"
    seed: int = 0
    worth: int = 100
    medals: tuple[int, int, int] | None = None
    clock_waits: bool = False
    time_left: int | None = None

    def __post_init__(self) -> None:
        if self.difficulty not in DIFFICULTIES:
            raise unknown("difficulty", self.difficulty, DIFFICULTIES)
        if self.number < 1 or self.score < 0 or (self.lives is not None and self.lives < 1):
            raise UsageError("A game needs a level number and lives from 1 up, and a score from 0 up.")
        if (
            self.worth < 1
            or min(self.medals or [1]) < 1
            or (self.time_left is not None and self.time_left < 1)
        ):
            raise UsageError("A game's worth, medal times and time left must be above 0.")


class Phase(Enum):
    READY = auto()
    PLAYING = auto()
    GULP = auto()
    FORGING = auto()
    DYING = auto()
    CLEARED = auto()
    OVER = auto()


PHASE_TICKS = {Phase.READY: 120, Phase.GULP: 30, Phase.FORGING: 90, Phase.DYING: 120, Phase.CLEARED: 120}


class Happening(Enum):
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
    """One level being played. It keeps its commands, which is all that a replay needs."""

    def __init__(self, level: Level, setup: Setup) -> None:
        self.level = level
        self.setup = setup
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
        return self.play_ticks

    @property
    def clock_started(self) -> bool:
        return self.play_ticks > 0

    @property
    def phase_progress(self) -> float:
        """From 0 to 1 through a phase of fixed length; 1 in the others."""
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

    def next_setup(self) -> Setup:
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

    @abstractmethod
    def _announce(self, what: Happening, value: int = 0) -> None:
        """Report an event at the player's place."""

    @abstractmethod
    def _play(self, command: Command) -> None:
        """One tick of play."""

    @abstractmethod
    def _wait(self, command: Command) -> None:
        """One tick of a phase in which nobody moves."""
