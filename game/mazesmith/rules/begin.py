"""The way into every game that a person plays, so that none starts without the flood fill."""

from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.rules.game import Game, Setup
from mazesmith.rules.kinds import usual_kind
from mazesmith.rules.run.par import as_people_play


def begin(level: Level, setup: Setup | None = None, kind: type[Game] | None = None) -> Game:
    """Check a level, work out its medal times if it is a run, and start a game of the given or usual kind."""
    setup = as_people_play(require_playable(level, "The level"), setup or Setup())
    return (kind or usual_kind(level, setup))(level, setup)
