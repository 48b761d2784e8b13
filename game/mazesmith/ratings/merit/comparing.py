"""The stars of each generator or pack, and the difference between each two of them within raters.

Both come from the model in `posterior`, with a group effect for each generator, or for each combination of
packs that a level is in. A generator's stars are its group's mean. A pack's are the mean merit of its own
rated levels. A difference is the contrast between two of these *sides*, from which generosity cancels.

That model has every rater agree on the difference. To allow for raters who prefer different sides, a random
slope is estimated by the method of moments, from the n raters who rated both:

    gap[r]          = rater r's mean residual on one side - their mean residual on the other
    slope_variance  = max(0, variance of gap - noise² * mean over r of (1 / counts[0, r] + 1 / counts[1, r]))

The difference's variance gains slope_variance * unshared² / n. `unshared` is the sum of the contrast's
positive weights, which is 1 unless the sides have levels in common.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from mazesmith.ratings.merit.posterior import Normal, Posterior
from mazesmith.ratings.merit.votes import Floats, Rating, Votes, numbered, one_vote_each
from mazesmith.ratings.play import SCALE
from mazesmith.stats import Estimate, from_error

_MOST_GENERATORS = 30
"""Imported levels could name any number of generators."""
_ROUNDING_ERROR = 1e-12


@dataclass(frozen=True)
class Difference:
    """How many stars `better` has over `worse`. `raters` is the number who rated some of both."""

    better: str
    worse: str
    stars: Estimate
    raters: int

    @property
    def clear(self) -> bool:
        """Whether the whole interval is above zero."""
        return self.stars.low is not None and self.stars.low > 0


@dataclass(frozen=True)
class Comparison:
    """The stars of each side, and the difference between each two, both best first.

    What only one person rated has no interval, because it would tell of them alone.
    """

    stars: dict[str, Estimate]
    differences: list[Difference]


def compare_generators(ratings: Iterable[Rating], generator_of: Mapping[str, str]) -> Comparison:
    """Compare generators on all that each can make, so that a few levels leave wide intervals."""
    votes, level_ids = one_vote_each(ratings)
    names = list(dict.fromkeys(generator_of[level_id] for level_id in level_ids))
    if not 0 < len(names) <= _MOST_GENERATORS:
        return Comparison({}, [])
    groups = np.array([names.index(generator_of[level_id]) for level_id in level_ids])
    shares = np.eye(len(names))[:, groups] / np.bincount(groups)[:, None]
    return _compare(votes, Posterior(votes, groups), names, shares, just_these_levels=False)


def compare_packs(ratings: Iterable[Rating], packs: Mapping[str, Collection[str]]) -> Comparison:
    """Compare packs on their own rated levels. Levels that two packs share add no uncertainty."""
    votes, level_ids = one_vote_each(ratings)
    names = [name for name, own in packs.items() if any(level_id in own for level_id in level_ids)]
    if not names:
        return Comparison({}, [])
    membership = np.array([[level_id in packs[name] for level_id in level_ids] for name in names], float)
    group_numbers = numbered(map(tuple, membership.T))
    groups = np.array([group_numbers[tuple(column)] for column in membership.T])
    shares = membership / membership.sum(axis=1)[:, None]
    return _compare(votes, Posterior(votes, groups), names, shares, just_these_levels=True)


def _compare(
    votes: Votes, posterior: Posterior, names: Sequence[str], shares: Floats, *, just_these_levels: bool
) -> Comparison:
    """Estimate each side and each difference. `shares` has a row for each side, which averages its levels."""
    unit = np.eye(len(names))
    residuals = votes.stars - posterior.merits().mean[votes.level]
    raters = [set(votes.rater[row[votes.level] > 0].tolist()) for row in shares]

    def weighted_sum(weights: Floats) -> Normal:
        return posterior.of_levels(weights @ shares) if just_these_levels else posterior.of_groups(weights)

    def estimate(found: Normal, *sides: int, extra_variance: float = 0) -> Estimate:
        if any(len(raters[side]) < 2 for side in sides):
            return Estimate(float(found.mean))
        return from_error(float(found.mean), float(found.deviation**2 + extra_variance) ** 0.5)

    stars = {side: estimate(weighted_sum(unit[side]), side) for side in range(len(names))}
    order = sorted(stars, key=lambda side: -stars[side].value)
    differences = []
    for a, b in combinations(order, 2):
        extra = _disagreement_variance(votes, residuals, shares[a] - shares[b], posterior.noise)
        gap = estimate(weighted_sum(unit[a] - unit[b]), a, b, extra_variance=extra)
        differences.append(Difference(names[a], names[b], gap, len(raters[a] & raters[b])))
    return Comparison({names[side]: stars[side].within(SCALE[0], SCALE[-1]) for side in order}, differences)


def _disagreement_variance(votes: Votes, residuals: Floats, contrast: Floats, noise: float) -> float:
    """Return the variance that a difference gains because raters prefer different sides, beyond the noise."""
    side_weights = [votes.weight * (sign * contrast[votes.level] > _ROUNDING_ERROR) for sign in (1, -1)]
    counts = np.array([np.bincount(votes.rater, weight) for weight in side_weights])
    rated_both = counts.all(axis=0)
    if rated_both.sum() < 2:
        return 0.0
    counts = counts[:, rated_both]
    sums = np.array([np.bincount(votes.rater, weight * residuals)[rated_both] for weight in side_weights])
    means = sums / counts
    gap = means[0] - means[1]
    slope_variance = max(0, np.var(gap, ddof=1) - noise**2 * (1 / counts).sum(axis=0).mean())
    unshared = contrast[contrast > 0].sum()
    return float(slope_variance * unshared**2 / rated_both.sum())
