"""Games of the average player under the real rules, for benchmarks that check a search's stand-in."""

import numpy as np

from mazesmith.rules import bots
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.supply.targets.difficulty.scale import chase_difficulty, run_difficulty

# Searches and ramps draw their dice from a level's id, so these took no part in any.
FIRST_SEED = 1000


def trials(level, games):
    return [bots.play(level, seed, AVERAGE) for seed in range(FIRST_SEED, FIRST_SEED + games)]


def real_difficulty(level, games):
    played = trials(level, games)
    if level.mode == "chase":
        return chase_difficulty(np.mean([trial.deaths for trial in played]))
    return run_difficulty(np.mean([trial.ticks for trial in played]))


def rank_correlation(first, second):
    """Spearman's. Ties share their ranks."""

    def ranks(values):
        ordered = np.sort(values)
        return np.searchsorted(ordered, values) + np.searchsorted(ordered, values, "right")

    return np.corrcoef(ranks(first), ranks(second))[0, 1]
