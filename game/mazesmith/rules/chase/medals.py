"""The three medals of a chase in a pack."""

from enum import StrEnum

from mazesmith.level.level import Level
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import TICKS_PER_SECOND, Setup

# Tuned by tests/bench/chase_medals.py.
_PER_SECOND_OF_FRIGHT = 75
_MOST_FOR_FRUIT = 1000
_ROUNDED_TO = 50


class ChaseMedal(StrEnum):
    """The medals: for clearing the level, for losing no life, and for reaching a score."""

    CLEARED = "cleared"
    UNSCATHED = "unscathed"
    SCORE = "score"


def score_to_reach(level: Level, setup: Setup) -> int:
    """Return the points that win the score medal in this level alone.

    They are those of every pellet, of a fruit, and of some ghosts for each second of fright.
    """
    pellets = len(level.find("."))
    powers = len(level.find("o"))
    points = pellets * tuning.PELLET_POINTS + powers * tuning.POWER_POINTS
    fright_ticks = tuning.tuning(setup, pellets + powers).fright
    ghosts = len(level.find("G"))
    # Half of what the ghosts could give at most, however few there are.
    most = sum(tuning.GHOST_POINTS[:ghosts]) // 2
    extra = powers * min(_PER_SECOND_OF_FRIGHT * fright_ticks // TICKS_PER_SECOND, most)
    # A small level can be over before a fruit is within reach.
    if 2 * pellets >= tuning.ARCADE_PELLETS:
        extra += min(tuning.FRUIT_POINTS[min(setup.number, len(tuning.FRUIT_POINTS)) - 1], _MOST_FOR_FRUIT)
    return (points + extra) // _ROUNDED_TO * _ROUNDED_TO or points


def medals_won(game: Chase) -> set[ChaseMedal]:
    """Return the medals that a game has won. There are none unless it was cleared."""
    earned = {
        ChaseMedal.CLEARED: True,
        ChaseMedal.UNSCATHED: not game.deaths,
        ChaseMedal.SCORE: game.score - game.setup.score >= score_to_reach(game.level, game.setup),
    }
    return {medal for medal, won in earned.items() if won and game.cleared}
