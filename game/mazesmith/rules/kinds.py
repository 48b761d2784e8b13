"""Beginning a game of either mode."""

from mazesmith.level.level import Level
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import Setup
from mazesmith.rules.run.game import Run
from mazesmith.rules.timed_run.game import TimedRun


def start(level: Level, setup: Setup | None = None) -> Chase | Run:
    """A game on a level that has passed the flood fill."""
    setup = setup or Setup()
    if level.mode == "chase":
        return Chase(level, setup)
    return Run(level, setup) if setup.time_left is None else TimedRun(level, setup)
