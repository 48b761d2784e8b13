"""The average player's runs, timed tile by tile, which is far quicker than playing them.

A `Searcher` chooses the tiles, and the time of a walk is estimated as

    ticks = walking_ticks(steps) - 3 * corners + (10 + reaction) * (times that it turned back)
"""

from collections.abc import Collection, Iterator

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE
from mazesmith.rules.bots.searcher import Outlook, Searcher
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.dice import Dice
from mazesmith.rules.run.runner import TILE, TOP_SPEED

# Fitted to `RunBot`, which cuts corners.
_TICKS_SAVED_BY_A_CORNER = 3
_TICKS_TO_TURN_BACK = 10


def walking_ticks(steps: int) -> int:
    """Return the ticks that so many tiles take at top speed."""
    return steps * TILE // TOP_SPEED


class Walks:
    """A source of timed searches of one level. `effort` totals theirs, so a caller can bound the work."""

    def __init__(self, level: Level, seed: int = 0) -> None:
        self._outlook = Outlook(level, AVERAGE)
        self._dice = Dice(seed)
        self.links = self._outlook.links
        self.effort = 0

    def walk(self, start: int, exits: Collection[int] = ()) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Yield each tile walked, with the ticks so far and the tiles that came into sight there.

        The walk ends at an exit, or when there is nothing left to explore.
        """
        searcher = Searcher(self._outlook, exits, self._dice)
        effort_before = self.effort
        behind = NOWHERE
        here = start
        steps = 0
        turning_ticks = 0
        while here != NOWHERE:
            yield here, walking_ticks(steps) + turning_ticks, searcher.look_from(here)
            ahead = NOWHERE if here in exits else searcher.step_from(here, behind)
            if ahead == behind:
                turning_ticks += _TICKS_TO_TURN_BACK + AVERAGE.reaction
            elif steps and ahead - here != here - behind:
                turning_ticks -= _TICKS_SAVED_BY_A_CORNER
            behind = here
            here = ahead
            steps += 1
            self.effort = effort_before + searcher.effort
