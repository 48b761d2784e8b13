"""Simulated studies with people's noise, and the truth behind them."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from mazesmith.ratings.merit.votes import Rating

LEVEL_SD, RATER_SD, NOISE_SD = 0.54, 0.85, 0.93
"""Standard deviations in stars, for Sokoban levels (cogtoolslab/fun-puzzles_cogsci25, study 2)."""
GENERATOR_SD = 0.4
_normal_cdf = np.vectorize(NormalDist().cdf)


def expected_stars(appeal, spread):
    """Return the mean of a normal answer, once it is rounded to a whole star from 1 to 5."""
    return 1 + sum(_normal_cdf((appeal - edge) / spread) for edge in (1.5, 2.5, 3.5, 4.5))


@dataclass
class Study:
    """Twelve levels, six from each of the generators "a" and "b".

    In one that is not `balanced`, people rate some 60% of the levels, the generous mostly those of "a",
    and one of them plays each of theirs ten times. `taste` is how much people differ on the generators.
    """

    seed: int
    raters: int
    balanced: bool = True
    taste: float = 0.0

    def __post_init__(self):
        self.random = random = np.random.default_rng([self.seed, self.raters, self.balanced])
        self.side = np.arange(12) // 6
        self.generator_of = {f"{n:02}": "ab"[side] for n, side in enumerate(self.side)}
        self.means = random.uniform(2.6, 3.8) + random.normal(0, GENERATOR_SD, 2)
        self.appeal = self.means[self.side] + random.normal(0, LEVEL_SD, 12)
        self.ratings = [each for rater in range(self.raters) for each in self.answers(rater)]
        spread = np.linalg.norm([RATER_SD, NOISE_SD, self.taste])
        self.truth = dict(zip(self.generator_of, expected_stars(self.appeal, spread), strict=True))
        self.generators = dict(zip("ab", expected_stars(self.means, np.hypot(spread, LEVEL_SD)), strict=True))

    def answers(self, rater):
        random = self.random
        generosity = random.normal(0, RATER_SD)
        felt = self.appeal + generosity + random.normal(0, self.taste, 2)[self.side]
        stars = np.clip(np.round(random.normal(felt, NOISE_SD)), 1, 5).astype(int)
        met = self.balanced | (random.random(12) < np.where(self.side == (generosity < 0), 0.85, 0.35))
        times = 10 if rater == 0 and not self.balanced else 1
        return [Rating(f"{n:02}", str(rater), stars[n]) for n in np.flatnonzero(met)] * times


def covers(estimate, truth):
    return estimate.low <= truth <= estimate.high
