"""The difficulty that suits a player: a posterior over 0 to 100, from outcomes, stars and choices."""

import math
import sqlite3
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mazesmith.level.level import DIFFICULTY, Mode
from mazesmith.ratings.choices import Choice
from mazesmith.ratings.merit.votes import STARS_FOR_WINNING, Floats
from mazesmith.ratings.play import person
from mazesmith.ratings.taste.evidence import stored_measures
from mazesmith.ratings.taste.traits import SIZE

USUAL: dict[Mode, float] = {"chase": 44, "run": 72}
"""Where a new player starts: a little under the default mazes."""

_SCALE = np.arange(101.0)
_PRIOR_SPREAD = 14
_SURE_WITHIN = 7
_LATEST, _FADING = 60, 0.96
"""Players improve, so each play counts a little less than the one after it."""
_WINS_WHEN_SUITED: dict[Mode, float] = {"chase": 0.7, "run": 0.93}
_POINTS_PER_LOGIT = 15
_POINTS_THAT_COST_A_STAR = 30
_NOISE_STARS = 1.0
_POINTS_THAT_SWAY_A_CHOICE = 22
_RUN_POINTS_FOR_TWICE_THE_AREA = 15
_DEFAULT_RUN_AREA = 23 * 23


class Attempt(NamedTuple):
    level_id: str
    won: bool
    stars: int | None = None


class LikedDifficulty(NamedTuple):
    """`figure` is, in a run, for a level of the default size."""

    figure: float
    sure: bool
    attempts: int


def for_size(mode: Mode, area: float) -> float:
    """What a level's area adds: someone who takes on a larger run expects a longer one."""
    return _RUN_POINTS_FOR_TWICE_THE_AREA * math.log2(area / _DEFAULT_RUN_AREA) if mode == "run" else 0.0


def liked_difficulty(
    mode: Mode,
    attempts: Sequence[Attempt],
    choices: Sequence[Choice],
    measures: Mapping[str, Mapping[str, float]],
) -> LikedDifficulty:
    """Attempts and choices come oldest first. Levels whose difficulty is not recorded are left out."""
    too_hard = {
        level_id: each[DIFFICULTY] - for_size(mode, each[SIZE]) - _SCALE
        for level_id, each in measures.items()
        if DIFFICULTY in each
    }
    attempts = [each for each in attempts if each.level_id in too_hard]
    rated = [each for each in attempts if each.stars]
    offers = [[too_hard[key] for key in each.offered] for each in choices if {*each.offered} <= {*too_hard}]

    logs = -(((_SCALE - USUAL[mode]) / _PRIOR_SPREAD) ** 2) / 2
    logs += _faded([_log_of_outcome(mode, each.won, too_hard[each.level_id]) for each in attempts])
    logs += _faded([_log_of_choice(np.array(offer)) for offer in offers])
    if rated:
        logs += _faded(list(_logs_of_stars(rated, np.array([too_hard[each.level_id] for each in rated]))))
    chances = np.exp(logs - logs.max())
    figure = float(np.average(_SCALE, weights=chances))
    spread = math.sqrt(np.average((_SCALE - figure) ** 2, weights=chances))
    return LikedDifficulty(figure, spread <= _SURE_WITHIN, len(attempts))


def read_liked_difficulty(
    connection: sqlite3.Connection, mode: Mode, player: str, choices: Sequence[Choice]
) -> LikedDifficulty:
    """Leaving a level counts as a loss only if it was then rated: otherwise it may just be time to go."""
    rows = connection.execute(
        """SELECT level_id, outcome = 'cleared', rating FROM plays JOIN levels ON levels.id = level_id
           WHERE mode = ? AND person = ? AND (outcome <> 'quit' OR outcome = 'quit' AND rating)
           ORDER BY played_at DESC, plays.id LIMIT ?""",
        (mode, person(player), _LATEST),
    )
    attempts = [Attempt(*row) for row in rows][::-1]
    met = {each.level_id for each in attempts}.union(*(each.offered for each in choices))
    return liked_difficulty(mode, attempts, choices, stored_measures(connection, met))


def _log_of_outcome(mode: Mode, won: bool, too_hard: Floats) -> Floats:
    logit = math.log(_WINS_WHEN_SUITED[mode] / (1 - _WINS_WHEN_SUITED[mode])) - too_hard / _POINTS_PER_LOGIT
    return -np.logaddexp(0, -logit if won else logit)


def _log_of_choice(too_hard: Floats) -> Floats:
    appeal = -((too_hard / _POINTS_THAT_SWAY_A_CHOICE) ** 2)
    return np.asarray(appeal[0] - np.logaddexp.reduce(appeal))


def _logs_of_stars(rated: Sequence[Attempt], too_hard: Floats) -> Floats:
    """Stars fall away on both sides of what suits. Only their differences tell, as raters differ."""
    stars = np.array([(each.stars or 0) - STARS_FOR_WINNING * each.won for each in rated])
    surprise = stars[:, None] + np.sqrt(1 + 3 * (too_hard / _POINTS_THAT_COST_A_STAR) ** 2)
    return np.asarray(-(((surprise - surprise.mean(axis=0)) / _NOISE_STARS) ** 2) / 2)


def _faded(logs: Sequence[Floats]) -> Floats:
    return sum((log * _FADING**age for age, log in enumerate(reversed(logs))), np.zeros_like(_SCALE))
