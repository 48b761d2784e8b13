"""The kinds of game that can be played, in the order in which menus list them."""

from typing import Any

from mazesmith.rules import kinds
from mazesmith.rules.game import Game
from mazesmith.ui.games.chase.kind import CHASE
from mazesmith.ui.games.forge.kind import FORGE
from mazesmith.ui.games.run.kind import RUN
from mazesmith.ui.games.spec import GameKind
from mazesmith.ui.games.timed_run.kind import TIMED_RUN

KINDS: dict[str, GameKind[Any]] = {}
"""By the name of their rules."""


def register(kind: GameKind[Any]) -> None:
    """Add a kind of game to the interface, and its rules to those that a replay can name."""
    KINDS[kind.rules.name] = kind
    kinds.KINDS[kind.rules.name] = kind.rules


def kind_of(game: Game | type[Game]) -> GameKind[Any]:
    """Return the record of a game's kind."""
    return KINDS[game.name]


for _kind in (FORGE, CHASE, TIMED_RUN, RUN):
    register(_kind)
