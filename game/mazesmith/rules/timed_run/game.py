"""The runs of an endless game, which share one clock. Each maze adds less to it than the one before."""

from dataclasses import replace

from mazesmith.level.level import Level
from mazesmith.rules.game import RULES_VERSION, TICKS_PER_SECOND, Command, Happening, Phase, Setup
from mazesmith.rules.run.game import HINT_COST, Run

OPENING_TICKS = 60 * TICKS_PER_SECOND
"""The time on the clock before the first maze adds its own."""
LOW_TICKS = 10 * TICKS_PER_SECOND
GEM_POINTS = 50
MAZE_POINTS = 200
SECOND_POINTS = 5
"""A way out earns MAZE_POINTS times the maze's number, and SECOND_POINTS for each second on the clock."""

# Tuned by tests/bench/timed_runs.py. Replays depend on these, as on every rule.
_PER_CENT_OF_PAR = 200, 170, 130, 90, 60, 50, 40, 30, 20, 10


class TimedRun(Run):
    """A run that is lost when the clock runs out.

    `setup.time_left` is what the mazes before have left over, and `allowance` is what this one adds.
    """

    name = "timed"
    since = 3

    def __init__(self, level: Level, setup: Setup, rules_version: int = RULES_VERSION) -> None:
        super().__init__(level, setup, rules_version)
        self.allowance = allowance(self.par_ticks, setup.number)
        self.full_clock = (setup.time_left or 0) + self.allowance
        self._seconds_shown = self.seconds_left

    @property
    def time_left(self) -> int:
        return max(0, self.full_clock - self.time_ticks)

    @property
    def seconds_left(self) -> int:
        """The time left in seconds, rounded up so that it is 0 only when the time has run out."""
        return -(-self.time_left // TICKS_PER_SECOND)

    @property
    def can_afford_hint(self) -> bool:
        return self.time_left > HINT_COST + TICKS_PER_SECOND

    def standing(self) -> Setup:
        return replace(super().standing(), time_left=self.time_left)

    def next_setup(self) -> Setup:
        """Return the next maze's setup with the clock and score carried over, or else a new game's."""
        if self.outcome == "lost":
            return replace(super().next_setup(), number=1, score=0, time_left=OPENING_TICKS)
        return replace(super().next_setup(), time_left=max(1, self.time_left))

    def _play(self, command: Command) -> None:
        gems = len(self.checkpoints)
        seconds = self._seconds_shown
        super()._play(command._replace(hint=command.hint and self.can_afford_hint))
        self._seconds_shown = self.seconds_left
        self.score += GEM_POINTS * (gems - len(self.checkpoints))
        if self.cleared:
            self.score += MAZE_POINTS * self.setup.number + SECOND_POINTS * self.seconds_left
        elif not self.time_left:
            self.outcome = "lost"
            self.player.moving = False
            self.trail.append((self.player.x, self.player.y))
            self._enter(Phase.DYING)
            self._announce(Happening.TIME_UP)
        elif self.seconds_left < seconds and self.time_left <= LOW_TICKS:
            self._announce(Happening.TIME_LOW, self.time_left)


def allowance(par_ticks: int, number: int) -> int:
    """Return the ticks that a maze adds to the clock: a share of its par, in whole seconds.

    The share falls to nothing, so even a flawless game ends.
    """
    share = _PER_CENT_OF_PAR[number - 1] if number <= len(_PER_CENT_OF_PAR) else 0
    return par_ticks * share // (100 * TICKS_PER_SECOND) * TICKS_PER_SECOND
