"""What votes say of each level's merit, and how surely: the stars that it would average with a whole public.

Given how widely levels, raters and noise spread, the model is a normal linear one and is solved exactly.
A small study cannot pin those spreads down, so the answer is averaged over a grid of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mazesmith.ratings.merit.votes import RATER_DOUBT, Floats, Indices, Votes

_USUAL_STARS = 3.2
_PACK_SPREAD = 0.8
_GROUP_SPREAD = 1.0
# Log-normal priors, as (median in stars, spread of the log). People's are 0.54, 0.85 and 0.93 before they
# are cut off at one and five stars (cogtoolslab's fun-puzzles).
_LEVELS = (0.45, 0.5)
_RATERS = (0.75, 0.35)
_NOISE = (0.8, 0.25)
_RATIOS = np.geomspace(0.1, 5, 16)
_NOISES = np.geomspace(0.5, 2.5, 120)
"""Less noise than this is only the look of ratings piled up at one end of the scale."""
_NEGLIGIBLE = 1e-4
_MOST_DIETS = 60
_FEWEST_BRIDGING = 0.15
_MOST_SOLVED = 300
"""Solving costs the cube of the number of levels or of raters, whichever is smaller."""


class Normal(NamedTuple):
    """Means and standard deviations."""

    mean: Floats
    deviation: Floats


@dataclass(frozen=True)
class _Part:
    """The posterior at one value on the grid: merits = base + loadings @ shared + something of their own.

    The shared unknowns are the overall mean, each group's, and the effects of levels or of raters.
    """

    chance: float
    base: Floats
    loadings: Floats
    own_variance: Floats
    shared: Floats
    covariance: Floats
    noise: float

    def variance(self, loadings: Floats) -> Floats:
        return np.asarray(((loadings @ self.covariance) * loadings).sum(axis=-1))


class Posterior:
    """`groups` gives each level a number from 0, such as its generator's. Each group has its own mean."""

    def __init__(self, votes: Votes, groups: Indices | None = None) -> None:
        self.levels = int(votes.level.max()) + 1
        members = np.zeros((self.levels, 0)) if groups is None else np.eye(groups.max() + 1)[groups]
        fixed = np.column_stack([np.ones(self.levels), members])
        system = _System(
            _with_few_raters(votes),
            fixed,
            _diets(votes, np.arange(self.levels) if groups is None else groups),
        )
        # The means' priors are in stars, but the system works in units of the noise: so find that first.
        self.noise = _NOISE[0]
        for _ in range(2):
            self._parts = system.solve(self.noise)
            self.noise = sum(part.chance * part.noise for part in self._parts)

    def merits(self, less: Floats | None = None) -> Normal:
        """Each level's, or how far it is above a weighted sum of them all."""
        weights = np.zeros(self.levels) if less is None else less
        means = []
        variances = []
        for part in self._parts:
            merits = part.base + part.loadings @ part.shared
            own = part.own_variance
            means.append(merits - weights @ merits)
            shared = part.variance(part.loadings - weights @ part.loadings)
            variances.append(shared + own * (1 - 2 * weights) + weights**2 @ own)
        return self._mixed(means, variances)

    def of_levels(self, weights: Floats) -> Normal:
        """A weighted sum of merits."""
        parts = self._parts
        return self._mixed(
            [weights @ (part.base + part.loadings @ part.shared) for part in parts],
            [part.variance(weights @ part.loadings) + weights**2 @ part.own_variance for part in parts],
        )

    def of_groups(self, weights: Floats) -> Normal:
        """A weighted sum of the groups' means, which are over levels not yet made as well."""
        loadings = np.zeros(len(self._parts[0].shared))
        loadings[: len(weights) + 1] = weights.sum(), *weights
        return self._mixed(
            [_USUAL_STARS * weights.sum() + loadings @ part.shared for part in self._parts],
            [part.variance(loadings) for part in self._parts],
        )

    def _mixed(self, means: Sequence[Floats], variances: Sequence[Floats]) -> Normal:
        chances = np.array([part.chance for part in self._parts])
        mean = chances @ np.array(means)
        variance = chances @ (np.array(variances) + (np.array(means) - mean) ** 2)
        return Normal(mean, np.sqrt(np.maximum(variance, 1e-12)))


class _System:
    """The mixed-model equations. Of levels and raters, the `many` are eliminated and the `few` solved for."""

    def __init__(self, votes: Votes, fixed: Floats, of_votes: Floats) -> None:
        """Fixed effects have a column in `fixed`, with a row for each level, or in `of_votes`."""
        self._fixed = np.pad(fixed, ((0, 0), (0, of_votes.shape[1])))
        self._count = len(votes)
        self._many_levels = votes.level.max() > votes.rater.max()
        many, few = (votes.level, votes.rater) if self._many_levels else (votes.rater, votes.level)
        self._many_prior, self._few_prior = (_LEVELS, _RATERS) if self._many_levels else (_RATERS, _LEVELS)
        self._few = int(few.max()) + 1
        weight = votes.weight
        stars = votes.stars - _USUAL_STARS
        columns = np.column_stack([stars, fixed[votes.level], of_votes])

        def sums(by: Indices) -> Floats:
            return np.column_stack([np.bincount(by, weight * column) for column in columns.T])

        crossed = np.bincount(many * self._few + few, weight, (many.max() + 1) * self._few)
        # In both, the stars come first, then the fixed effects, then the few.
        self._by_many = np.column_stack([sums(many), crossed.reshape(-1, self._few)])
        self._gram = np.block(
            [[columns.T * weight @ columns, sums(few).T], [sums(few), np.diag(np.bincount(few, weight))]]
        )
        self._weight_of_many = np.bincount(many, weight)

    def solve(self, noise: float) -> list[_Part]:
        """A part for each likely ratio of the many's spread to the noise's."""
        logs, parts = zip(*(self._part(ratio, noise) for ratio in _RATIOS), strict=True)
        chances = np.exp(np.array(logs) - max(logs))
        likely = np.flatnonzero(chances > _NEGLIGIBLE)
        return [replace(parts[i], chance=chances[i] / chances[likely].sum()) for i in likely]

    def _part(self, ratio: float, noise: float) -> tuple[float, _Part]:
        """The log of its chance, and the posterior averaged over the few's spread and the noise."""
        fixed = self._fixed.shape[1]
        pivots = self._weight_of_many + ratio**-2
        reach = self._by_many / pivots[:, None]
        gram = self._gram - self._by_many.T @ reach
        spreads = np.repeat(_RATIOS[:, None], fixed + self._few, axis=1)
        spreads[:, 0] = _PACK_SPREAD / noise
        spreads[:, 1:fixed] = _GROUP_SPREAD / noise
        precision = gram[1:, 1:] + np.eye(fixed + self._few) / spreads[:, None] ** 2
        inverse = np.linalg.inv(precision)
        shared = inverse @ gram[0, 1:]

        volume = np.linalg.slogdet(precision)[1] + np.log(spreads**2).sum(axis=1)
        volume += np.log(pivots * ratio**2).sum()
        scatter = gram[0, 0] - shared @ gram[0, 1:]
        logs = -(volume[:, None] + scatter[:, None] / _NOISES**2) / 2 - self._count * np.log(_NOISES)
        logs += _log_prior(_NOISES, _NOISE) + _log_prior(ratio * _NOISES, self._many_prior)
        logs += _log_prior(np.outer(_RATIOS, _NOISES), self._few_prior)
        chances = np.exp(logs - logs.max())
        log_chance = logs.max() + np.log(chances.sum())
        chances = chances / chances.sum()

        by_ratio = chances.sum(axis=1)
        variances = chances @ _NOISES**2
        mean = by_ratio @ shared
        covariance = np.tensordot(variances, inverse, 1) + (shared - mean).T * by_ratio @ (shared - mean)
        if self._many_levels:
            loadings = np.pad(self._fixed, ((0, 0), (0, self._few))) - reach[:, 1:]
            base = reach[:, 0]
            own = variances.sum() / pivots
        else:
            loadings = np.column_stack([self._fixed, np.eye(self._few)])
            base = own = np.zeros(self._few)
        part = _Part(1, _USUAL_STARS + base, loadings, own, mean, covariance, variances.sum() ** 0.5)
        return float(log_chance), part


def _diets(votes: Votes, groups: Indices) -> Floats:
    """For each vote, how much more of each group of levels its rater met than raters do.

    As fixed effects, these keep a group from gaining by having drawn generous raters (Mundlak's device).
    Where few raters met more than one group, that cannot be told from merit, and they are left out.
    """
    none = np.zeros((len(votes), 0))
    if groups.max() >= _MOST_DIETS:
        return none
    met = np.zeros((votes.rater.max() + 1, groups.max() + 1))
    np.add.at(met, (votes.rater, groups[votes.level]), 1)
    if np.mean(np.count_nonzero(met, axis=1) > 1) < _FEWEST_BRIDGING or not np.ptp(met, axis=0).any():
        return none
    shares = met / met.sum(axis=1)[:, None]
    return np.asarray((shares - shares.mean(axis=0))[votes.rater])


def _log_prior(spreads: Floats, prior: tuple[float, float]) -> Floats:
    return np.asarray(-((np.log(spreads / prior[0]) / prior[1]) ** 2) / 2)


def _with_few_raters(votes: Votes) -> Votes:
    """In a vast store, pool the least active raters, with their generosity taken out as best guessed.

    Their votes lose weight for the error of that guess.
    """
    counts = np.bincount(votes.rater, votes.weight)
    if min(len(counts), votes.level.max() + 1) <= _MOST_SOLVED:
        return votes
    rank = np.argsort(np.argsort(-counts, kind="stable"))[votes.rater]
    pooled = rank >= _MOST_SOLVED - 1
    generosity = replace(votes, won=0 * votes.won).biases().generosity[votes.rater]
    error = 1 / (counts[votes.rater] + RATER_DOUBT)
    return replace(
        votes,
        rater=np.minimum(rank, _MOST_SOLVED - 1),
        stars=votes.stars - pooled * generosity,
        weight=votes.weight / (1 + pooled * error),
    )
