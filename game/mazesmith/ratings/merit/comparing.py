"""Generators and packs, each with its stars, and the difference between two of them within raters."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from mazesmith.ratings.merit.posterior import Normal, Posterior
from mazesmith.ratings.merit.votes import Floats, Rating, Votes, numbered, one_vote_each
from mazesmith.ratings.play import SCALE
from mazesmith.stats import Estimate, from_error

_MOST_GROUPS = 30
"""Imported levels could name any number of generators."""


@dataclass(frozen=True)
class Difference:
    """How many stars `better` has over `worse`. `raters` rated some of both."""

    better: str
    worse: str
    stars: Estimate
    raters: int

    @property
    def clear(self) -> bool:
        return self.stars.low is not None and self.stars.low > 0


@dataclass(frozen=True)
class Comparison:
    """Both are best first. What only one person rated has no interval: it would tell of them alone."""

    stars: dict[str, Estimate]
    differences: list[Difference]


def compare_generators(ratings: Iterable[Rating], generator_of: Mapping[str, str]) -> Comparison:
    """The estimates are of all that each generator can make, so a few levels leave much doubt."""
    votes, level_ids = one_vote_each(ratings)
    names = list(dict.fromkeys(generator_of[level_id] for level_id in level_ids))
    if not 0 < len(names) <= _MOST_GROUPS:
        return Comparison({}, [])
    groups = np.array([names.index(generator_of[level_id]) for level_id in level_ids])
    shares = np.eye(len(names))[:, groups] / np.bincount(groups)[:, None]
    return _compared(votes, Posterior(votes, groups), names, shares, just_these_levels=False)


def compare_packs(ratings: Iterable[Rating], packs: Mapping[str, Collection[str]]) -> Comparison:
    """The estimates are of each pack's own rated levels. Those that two share add no doubt."""
    votes, level_ids = one_vote_each(ratings)
    names = [name for name, own in packs.items() if any(level_id in own for level_id in level_ids)]
    if not names:
        return Comparison({}, [])
    held = np.array([[level_id in packs[name] for level_id in level_ids] for name in names], float)
    kinds = numbered(map(tuple, held.T))
    posterior = Posterior(votes, np.array([kinds[tuple(column)] for column in held.T]))
    return _compared(votes, posterior, names, held / held.sum(axis=1)[:, None], just_these_levels=True)


def _compared(
    votes: Votes, posterior: Posterior, names: Sequence[str], shares: Floats, *, just_these_levels: bool
) -> Comparison:
    """`shares` has a row for each name, which weighs the levels that it stands for."""
    pick = np.eye(len(names))
    residuals = votes.stars - posterior.merits().mean[votes.level]
    raters = [set(votes.rater[row[votes.level] > 0].tolist()) for row in shares]

    def total(weights: Floats) -> Normal:
        return posterior.of_levels(weights @ shares) if just_these_levels else posterior.of_groups(weights)

    def estimate(found: Normal, *sides: int, more_variance: float = 0) -> Estimate:
        if any(len(raters[side]) < 2 for side in sides):
            return Estimate(float(found.mean))
        return from_error(float(found.mean), float(found.deviation**2 + more_variance) ** 0.5)

    stars = {side: estimate(total(pick[side]), side) for side in range(len(names))}
    order = sorted(stars, key=lambda side: -stars[side].value)
    differences = []
    for a, b in combinations(order, 2):
        extra = _disagreement(votes, residuals, shares[a] - shares[b], posterior.noise)
        gap = estimate(total(pick[a] - pick[b]), a, b, more_variance=extra)
        differences.append(Difference(names[a], names[b], gap, len(raters[a] & raters[b])))
    return Comparison({names[side]: stars[side].within(SCALE[0], SCALE[-1]) for side in order}, differences)


def _disagreement(votes: Votes, residuals: Floats, weights: Floats, noise: float) -> float:
    """What it adds to a difference's variance that raters prefer different sides, beyond the noise."""
    sides = [votes.weight * (sign * weights[votes.level] > 1e-12) for sign in (1, -1)]
    counts = np.array([np.bincount(votes.rater, side) for side in sides])
    both = counts.all(axis=0)
    if both.sum() < 2:
        return 0.0
    means = np.array([np.bincount(votes.rater, side * residuals)[both] for side in sides]) / counts[:, both]
    beyond = np.var(means[0] - means[1], ddof=1) - noise**2 * (1 / counts[:, both]).sum(axis=0).mean()
    return float(max(0, beyond) * weights[weights > 0].sum() ** 2 / both.sum())
