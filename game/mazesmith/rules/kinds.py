"""The register of the kinds of game, each of which is a subclass of `Game`."""

from mazesmith.errors import unknown
from mazesmith.level.level import Level
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.game import Game, Setup
from mazesmith.rules.run.game import Run
from mazesmith.rules.timed_run.game import TimedRun

KINDS: dict[str, type[Game]] = {kind.name: kind for kind in (Chase, Run, TimedRun, Forge)}


def kind_named(name: str) -> type[Game]:
    """Return the kind of game with that name, or raise an error that lists the names."""
    if name not in KINDS:
        raise unknown("kind of game", name, KINDS)
    return KINDS[name]


def usual_kind(level: Level, setup: Setup) -> type[Game]:
    """Return the kind of game that a level is played as when no kind is asked for."""
    if level.mode == "chase":
        return Chase
    return Run if setup.time_left is None else TimedRun


def start(level: Level, setup: Setup | None = None) -> Game:
    """Start the usual kind of game on a level that has passed the flood fill."""
    setup = setup or Setup()
    return usual_kind(level, setup)(level, setup)
