"""The average player's runs, timed tile by tile, which is far quicker than playing them."""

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
    return steps * TILE // TOP_SPEED


class Walks:
    """Searches of one level's walls. `effort` adds up that of every `Searcher`, and so bounds the work."""

    def __init__(self, level: Level, seed: int = 0) -> None:
        self._outlook = Outlook(level, AVERAGE)
        self._dice = Dice(seed)
        self.links = self._outlook.links
        self.effort = 0

    def walk(self, start: int, exits: Collection[int] = ()) -> Iterator[tuple[int, int, frozenset[int]]]:
        """Each tile walked, the ticks so far and what came into sight, until an exit or the map is whole."""
        searcher = Searcher(self._outlook, exits, self._dice)
        before = self.effort
        behind = NOWHERE
        here = start
        steps = 0
        extra = 0
        while here != NOWHERE:
            yield here, walking_ticks(steps) + extra, searcher.look_from(here)
            ahead = NOWHERE if here in exits else searcher.step_from(here, behind)
            if ahead == behind:
                extra += _TICKS_TO_TURN_BACK + AVERAGE.reaction
            elif steps and ahead - here != here - behind:
                extra -= _TICKS_SAVED_BY_A_CORNER
            behind = here
            here = ahead
            steps = steps + 1
            self.effort = before + searcher.effort
