"""The difficulty that suits a player: a posterior over 0 to 100, from outcomes, stars and choices.

The one unknown is `liked`, the difficulty that suits, whose possible values are `_GRID`. For each level,

    too_hard = its difficulty - points_for_size(its area) - liked

Prior:

    liked ~ Normal(USUAL, _PRIOR_SD²)

Likelihoods:

    outcome   P(win) = logistic(logit(_WINS_WHEN_SUITED) - too_hard / _POINTS_PER_LOGIT)
    choice    P(chosen) ∝ exp(-(too_hard / _POINTS_THAT_SWAY_A_CHOICE)²), among the levels offered
    stars     stars - STARS_FOR_WINNING * won
                  ~ Normal(baseline - √(1 + 3 * (too_hard / _POINTS_THAT_COST_A_STAR)²), _NOISE_STARS²)

Raters differ, so `baseline` is set to whatever makes the residuals average 0. Players improve, so each log
likelihood is multiplied by `_DISCOUNT` once for every later observation of its kind. The posterior is
computed at every point of the grid, and its mean is the estimate.
"""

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

_GRID = np.arange(101.0)
_PRIOR_SD = 14
_SURE_WITHIN = 7
"""The estimate is sure when the posterior's standard deviation is no more than this."""
_LATEST = 60
_DISCOUNT = 0.96
_WINS_WHEN_SUITED: dict[Mode, float] = {"chase": 0.7, "run": 0.93}
_POINTS_PER_LOGIT = 15
_POINTS_THAT_COST_A_STAR = 30
_NOISE_STARS = 1.0
_POINTS_THAT_SWAY_A_CHOICE = 22
_RUN_POINTS_FOR_TWICE_THE_AREA = 15
_DEFAULT_RUN_AREA = 23 * 23


class Attempt(NamedTuple):
    """One play of a level: whether it was won, and its stars if it was rated."""

    level_id: str
    won: bool
    stars: int | None = None


class LikedDifficulty(NamedTuple):
    """The estimated difficulty that suits a player. In a run, `figure` is for a level of the default size."""

    figure: float
    sure: bool
    attempts: int


def points_for_size(mode: Mode, area: float) -> float:
    """Return the points that a level's area adds: someone who takes on a larger run expects a longer one."""
    return _RUN_POINTS_FOR_TWICE_THE_AREA * math.log2(area / _DEFAULT_RUN_AREA) if mode == "run" else 0.0


def liked_difficulty(
    mode: Mode,
    attempts: Sequence[Attempt],
    choices: Sequence[Choice],
    measures: Mapping[str, Mapping[str, float]],
) -> LikedDifficulty:
    """Estimate the difficulty that suits a player, from their attempts and choices, oldest first.

    Levels whose difficulty is not recorded are left out.
    """
    too_hard = {
        level_id: each[DIFFICULTY] - points_for_size(mode, each[SIZE]) - _GRID
        for level_id, each in measures.items()
        if DIFFICULTY in each
    }
    attempts = [each for each in attempts if each.level_id in too_hard]
    rated = [each for each in attempts if each.stars]
    choices = [each for each in choices if all(level_id in too_hard for level_id in each.offered)]
    offers = [np.array([too_hard[level_id] for level_id in each.offered]) for each in choices]

    logs = -(((_GRID - USUAL[mode]) / _PRIOR_SD) ** 2) / 2
    of_outcomes = [_outcome_log_likelihood(mode, each.won, too_hard[each.level_id]) for each in attempts]
    logs += _discounted_sum(of_outcomes)
    logs += _discounted_sum([_choice_log_likelihood(offer) for offer in offers])
    if rated:
        of_stars = _stars_log_likelihoods(rated, np.array([too_hard[each.level_id] for each in rated]))
        logs += _discounted_sum(list(of_stars))
    posterior = np.exp(logs - logs.max())
    mean = float(np.average(_GRID, weights=posterior))
    deviation = math.sqrt(np.average((_GRID - mean) ** 2, weights=posterior))
    return LikedDifficulty(mean, deviation <= _SURE_WITHIN, len(attempts))


def read_liked_difficulty(
    connection: sqlite3.Connection, mode: Mode, player: str, choices: Sequence[Choice]
) -> LikedDifficulty:
    """Estimate the difficulty that suits a player, from their latest stored plays and the given choices.

    Leaving a level counts as a loss only if it was then rated: otherwise it may just be time to go.
    """
    rows = connection.execute(
        """SELECT level_id, outcome = 'cleared', rating FROM plays JOIN levels ON levels.id = level_id
           WHERE mode = ? AND person = ? AND (outcome <> 'quit' OR outcome = 'quit' AND rating)
           ORDER BY played_at DESC, plays.id LIMIT ?""",
        (mode, person(player), _LATEST),
    )
    attempts = [Attempt(*row) for row in rows][::-1]
    level_ids = {each.level_id for each in attempts}.union(*(each.offered for each in choices))
    return liked_difficulty(mode, attempts, choices, stored_measures(connection, level_ids))


def _outcome_log_likelihood(mode: Mode, won: bool, too_hard: Floats) -> Floats:
    logit = math.log(_WINS_WHEN_SUITED[mode] / (1 - _WINS_WHEN_SUITED[mode])) - too_hard / _POINTS_PER_LOGIT
    return -np.logaddexp(0, -logit if won else logit)


def _choice_log_likelihood(too_hard: Floats) -> Floats:
    """Return the log probability of choosing the first level. `too_hard` has a row for each one offered."""
    utility = -((too_hard / _POINTS_THAT_SWAY_A_CHOICE) ** 2)
    return np.asarray(utility[0] - np.logaddexp.reduce(utility))


def _stars_log_likelihoods(rated: Sequence[Attempt], too_hard: Floats) -> Floats:
    """Return a row for each rating. Stars fall away on both sides of what suits."""
    stars = np.array([(each.stars or 0) - STARS_FOR_WINNING * each.won for each in rated])
    penalty = np.sqrt(1 + 3 * (too_hard / _POINTS_THAT_COST_A_STAR) ** 2)
    baselines = stars[:, None] + penalty
    residuals = baselines - baselines.mean(axis=0)
    return np.asarray(-((residuals / _NOISE_STARS) ** 2) / 2)


def _discounted_sum(logs: Sequence[Floats]) -> Floats:
    """Add up log likelihoods, oldest first, with each counting a little less than the one after it."""
    return sum((log * _DISCOUNT**age for age, log in enumerate(reversed(logs))), np.zeros_like(_GRID))
