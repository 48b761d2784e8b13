"""The posterior of each level's merit, under a Bayesian linear mixed model with crossed random effects.

Likelihood, for vote i and level l:

    stars[i] = merit[level[i]] + generosity[rater[i]] + rater_group_shares[i] @ share_effects + error[i]
    merit[l] = _USUAL_STARS + overall + group_effect[groups[l]] + level_effect[l]
    error[i] ~ Normal(0, noise² / weight[i])

Priors, in stars:

    overall                      ~ Normal(0, _OVERALL_SD²)
    group_effect, share_effects  ~ Normal(0, _GROUP_SD²)
    level_effect                 ~ Normal(0, level_sd²)       level_sd ~ _LEVEL_SD_PRIOR
    generosity                   ~ Normal(0, rater_sd²)       rater_sd ~ _RATER_SD_PRIOR
                                                              noise    ~ _NOISE_PRIOR

Given the three standard deviations, the posterior is normal and is found exactly from Henderson's mixed-model
equations. A small study cannot pin those three down, so they are integrated out on a grid: level_sd / noise
and rater_sd / noise each range over `_SD_RATIOS`, and the noise over `_NOISE_GRID`. Each point is weighted by
its prior times its marginal likelihood. The result is a mixture of normal distributions, of which callers get
the mean and standard deviation.

The equations hold every prior as a multiple of the noise, so that one solution serves all of `_NOISE_GRID`.
`_OVERALL_SD` and `_GROUP_SD` are converted with a point estimate of the noise, and so hold only roughly.
Winning is not in this model.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mazesmith.ratings.merit.votes import RATER_SHRINKAGE, Floats, Indices, Votes


class _LogNormal(NamedTuple):
    """A prior on a standard deviation: its median in stars, and the standard deviation of its log."""

    median: float
    log_sd: float

    def log_density(self, values: Floats) -> Floats:
        """Return the log density up to a constant, on the log scale that the grids are evenly spaced in."""
        return np.asarray(-((np.log(values / self.median) / self.log_sd) ** 2) / 2)


_USUAL_STARS = 3.2
_OVERALL_SD = 0.8
_GROUP_SD = 1.0
# People's are 0.54, 0.85 and 0.93 with winning left in the stars (cogtoolslab's fun-puzzles).
_LEVEL_SD_PRIOR = _LogNormal(0.45, 0.5)
_RATER_SD_PRIOR = _LogNormal(0.75, 0.35)
_NOISE_PRIOR = _LogNormal(0.8, 0.25)
_SD_RATIOS = np.geomspace(0.1, 5, 16)
_NOISE_GRID = np.geomspace(0.5, 2.5, 120)
"""It starts at half a star: less noise is only the look of ratings piled up at one end of the scale."""
_NEGLIGIBLE = 1e-4
"""A component that is this much less likely than the likeliest is dropped."""
_LEAST_VARIANCE = 1e-12
_MOST_GROUPS_WITH_SHARES = 60
_LEAST_BRIDGING_SHARE = 0.15
"""The share of raters who must have met more than one group, for `rater_group_shares` to be used."""
_MOST_SOLVED = 300
"""Solving costs the cube of the number of levels or of raters, whichever is smaller."""


class Normal(NamedTuple):
    """The means and standard deviations of some estimates."""

    mean: Floats
    deviation: Floats


@dataclass(frozen=True)
class _Component:
    """One normal component of the posterior mixture.

    Within it:

        merits = base + loadings @ coefficients + independent errors of variance `own_variance`
        coefficients ~ Normal(mean, covariance)

    The coefficients are `overall`, the group effects, the share effects, and then the effects of the levels
    or of the raters, whichever were solved for. `noise` is the root of the noise's mean variance.
    """

    probability: float
    base: Floats
    loadings: Floats
    own_variance: Floats
    mean: Floats
    covariance: Floats
    noise: float

    def merits(self) -> Floats:
        """Return the mean of each level's merit."""
        return self.base + self.loadings @ self.mean

    def variance(self, loadings: Floats) -> Floats:
        """Return the variance of `loadings @ coefficients`, for each row of `loadings`."""
        return np.asarray(((loadings @ self.covariance) * loadings).sum(axis=-1))


class Posterior:
    """The model fitted to some votes. `noise` is its estimate of the error's standard deviation.

    `groups` gives each level a number from 0, such as its generator's. Each group has its own mean.
    """

    def __init__(self, votes: Votes, groups: Indices | None = None) -> None:
        self.levels = int(votes.level.max()) + 1
        if groups is None:
            membership = np.zeros((self.levels, 0))
            shares = rater_group_shares(votes, np.arange(self.levels))
        else:
            membership = np.eye(groups.max() + 1)[groups]
            shares = rater_group_shares(votes, groups)
        level_design = np.column_stack([np.ones(self.levels), membership])
        equations = _MixedModelEquations(_with_raters_pooled(votes), level_design, shares)
        # The fixed effects' priors are converted with an estimate of the noise, so the first pass finds one.
        self.noise = _NOISE_PRIOR.median
        for _ in range(2):
            self._components = equations.solve(self.noise)
            self.noise = sum(each.probability * each.noise for each in self._components)

    def merits(self, relative_to: Floats | None = None) -> Normal:
        """Estimate each level's merit, or how far it is above the weighted sum `relative_to @ merits`."""
        weights = np.zeros(self.levels) if relative_to is None else relative_to
        means = []
        variances = []
        for component in self._components:
            merits = component.merits()
            means.append(merits - weights @ merits)
            shared = component.variance(component.loadings - weights @ component.loadings)
            own = component.own_variance
            # A level's own error is in the weighted sum too, which gives the term in -2 * weights.
            variances.append(shared + own * (1 - 2 * weights) + weights**2 @ own)
        return self._mixture(means, variances)

    def of_levels(self, weights: Floats) -> Normal:
        """Estimate a weighted sum of the levels' merits."""
        means = [weights @ each.merits() for each in self._components]
        variances = [
            each.variance(weights @ each.loadings) + weights**2 @ each.own_variance
            for each in self._components
        ]
        return self._mixture(means, variances)

    def of_groups(self, weights: Floats) -> Normal:
        """Estimate a weighted sum of the groups' means, which are over levels not yet made as well."""
        loadings = np.zeros(len(self._components[0].mean))
        loadings[0] = weights.sum()
        loadings[1 : len(weights) + 1] = weights
        means = [_USUAL_STARS * weights.sum() + loadings @ each.mean for each in self._components]
        variances = [each.variance(loadings) for each in self._components]
        return self._mixture(means, variances)

    def _mixture(self, means: Sequence[Floats], variances: Sequence[Floats]) -> Normal:
        """Combine the components' means and variances by the law of total variance."""
        probabilities = np.array([each.probability for each in self._components])
        mean = probabilities @ np.array(means)
        variance = probabilities @ (np.array(variances) + (np.array(means) - mean) ** 2)
        return Normal(mean, np.sqrt(np.maximum(variance, _LEAST_VARIANCE)))


class _MixedModelEquations:
    """Henderson's equations for the model, in units of the noise.

    Of levels and raters, the more numerous are *absorbed*: their block of the equations is diagonal, so they
    are cheap to eliminate. The others are *solved* for, with the fixed effects. Let y be the stars less
    `_USUAL_STARS`, W the weights, Z the design of the absorbed and X the design of the rest. Then

        pivots     = diagonal of Z'WZ + 1 / ratio²
        gram       = [y X]'W[y X] - [y X]'WZ (1 / pivots) Z'W[y X]        (a Schur complement)
        precision  = gram[X, X] + 1 / prior_sds²
        means      = precision⁻¹ gram[X, y]
        squares    = gram[y, y] - means @ gram[X, y]

        log marginal likelihood = -(log_determinant + squares / noise²) / 2 - votes * log(noise)

    where `ratio` and `prior_sds` are the prior standard deviations of the absorbed and of the rest, and
    log_determinant = log |precision| + Σ log prior_sds² + Σ log(pivots * ratio²).
    """

    def __init__(self, votes: Votes, level_design: Floats, vote_design: Floats) -> None:
        """Sum the cross-products. Each fixed effect is a column of `level_design` or of `vote_design`.

        The first has a row for each level, and its effects are part of merit. The second has one a vote.
        """
        self._level_design = np.pad(level_design, ((0, 0), (0, vote_design.shape[1])))
        self._vote_count = len(votes)
        self._levels_absorbed = votes.level.max() > votes.rater.max()
        if self._levels_absorbed:
            absorbed, self._absorbed_prior = votes.level, _LEVEL_SD_PRIOR
            solved, self._solved_prior = votes.rater, _RATER_SD_PRIOR
        else:
            absorbed, self._absorbed_prior = votes.rater, _RATER_SD_PRIOR
            solved, self._solved_prior = votes.level, _LEVEL_SD_PRIOR
        self._solved_count = int(solved.max()) + 1
        weight = votes.weight
        columns = np.column_stack([votes.stars - _USUAL_STARS, level_design[votes.level], vote_design])

        def sums(by: Indices) -> Floats:
            return np.column_stack([np.bincount(by, weight * column) for column in columns.T])

        pair = absorbed * self._solved_count + solved
        pair_weights = np.bincount(pair, weight, (absorbed.max() + 1) * self._solved_count)
        # These are Z'W[y X] and [y X]'W[y X]: the stars come first, then the fixed effects, then the solved.
        self._absorbed_sums = np.column_stack([sums(absorbed), pair_weights.reshape(-1, self._solved_count)])
        self._gram = np.block(
            [
                [(columns.T * weight) @ columns, sums(solved).T],
                [sums(solved), np.diag(np.bincount(solved, weight))],
            ]
        )
        self._absorbed_weights = np.bincount(absorbed, weight)

    def solve(self, noise: float) -> list[_Component]:
        """Return a component for each likely ratio of the absorbed effects' deviation to the noise."""
        logs, components = zip(*(self._component(ratio, noise) for ratio in _SD_RATIOS), strict=True)
        relative = np.exp(np.array(logs) - max(logs))
        likely = np.flatnonzero(relative > _NEGLIGIBLE)
        return [replace(components[i], probability=relative[i] / relative[likely].sum()) for i in likely]

    def _component(self, ratio: float, noise: float) -> tuple[float, _Component]:
        """Return the unnormalised log probability of one `ratio`, and the posterior given it.

        That posterior is averaged over the other two dimensions of the grid. In the arrays here, the first
        axis is the solved effects' ratio, and the second axis of `grid` is the noise.
        """
        fixed = self._level_design.shape[1]
        unknowns = fixed + self._solved_count
        pivots = self._absorbed_weights + ratio**-2
        multipliers = self._absorbed_sums / pivots[:, None]
        gram = self._gram - self._absorbed_sums.T @ multipliers
        prior_sds = np.repeat(_SD_RATIOS[:, None], unknowns, axis=1)
        prior_sds[:, 0] = _OVERALL_SD / noise
        prior_sds[:, 1:fixed] = _GROUP_SD / noise
        precision = gram[1:, 1:] + np.eye(unknowns) / prior_sds[:, None] ** 2
        inverse = np.linalg.inv(precision)
        means = inverse @ gram[0, 1:]

        log_determinant = np.linalg.slogdet(precision)[1] + np.log(prior_sds**2).sum(axis=1)
        log_determinant += np.log(pivots * ratio**2).sum()
        squares = gram[0, 0] - means @ gram[0, 1:]
        log_probability, grid = self._grid_posterior(ratio, log_determinant, squares)

        by_ratio = grid.sum(axis=1)
        noise_variance_parts = grid @ _NOISE_GRID**2
        noise_variance = noise_variance_parts.sum()
        mean = by_ratio @ means
        within_ratios = np.tensordot(noise_variance_parts, inverse, 1)
        between_ratios = ((means - mean).T * by_ratio) @ (means - mean)

        if self._levels_absorbed:
            # Back-substitution: level_effect = multipliers[:, y] - multipliers[:, X] @ coefficients.
            base = multipliers[:, 0]
            loadings = np.pad(self._level_design, ((0, 0), (0, self._solved_count))) - multipliers[:, 1:]
            own_variance = noise_variance / pivots
        else:
            loadings = np.column_stack([self._level_design, np.eye(self._solved_count)])
            base = own_variance = np.zeros(self._solved_count)
        return log_probability, _Component(
            probability=1,
            base=_USUAL_STARS + base,
            loadings=loadings,
            own_variance=own_variance,
            mean=mean,
            covariance=within_ratios + between_ratios,
            noise=noise_variance**0.5,
        )

    def _grid_posterior(self, ratio: float, log_determinant: Floats, squares: Floats) -> tuple[float, Floats]:
        """Return the log of the total weight of the grid at one `ratio`, and each point's share of it."""
        logs = -(log_determinant[:, None] + squares[:, None] / _NOISE_GRID**2) / 2
        logs -= self._vote_count * np.log(_NOISE_GRID)
        logs += _NOISE_PRIOR.log_density(_NOISE_GRID) + self._absorbed_prior.log_density(ratio * _NOISE_GRID)
        logs += self._solved_prior.log_density(np.outer(_SD_RATIOS, _NOISE_GRID))
        relative = np.exp(logs - logs.max())
        return float(logs.max() + np.log(relative.sum())), relative / relative.sum()


def rater_group_shares(votes: Votes, groups: Indices) -> Floats:
    """Return, for each vote, the share of its rater's votes that went to each group, less the raters' mean.

    As fixed effects, these keep a group from gaining by having drawn generous raters (Mundlak's device).
    Where few raters met more than one group, that cannot be told from merit, and no columns are returned.
    Nor are any if the groups are too many, or if every rater met the same number of each.
    """
    no_columns = np.zeros((len(votes), 0))
    if groups.max() >= _MOST_GROUPS_WITH_SHARES:
        return no_columns
    counts = np.zeros((votes.rater.max() + 1, groups.max() + 1))
    np.add.at(counts, (votes.rater, groups[votes.level]), 1)
    bridging_share = np.mean(np.count_nonzero(counts, axis=1) > 1)
    balanced = not np.ptp(counts, axis=0).any()
    if bridging_share < _LEAST_BRIDGING_SHARE or balanced:
        return no_columns
    shares = counts / counts.sum(axis=1)[:, None]
    return np.asarray((shares - shares.mean(axis=0))[votes.rater])


def _with_raters_pooled(votes: Votes) -> Votes:
    """Merge the least active raters into one, if both raters and levels are too many to solve for.

    Their estimated generosity is taken out of their stars, and their votes lose weight for its error.
    """
    counts = np.bincount(votes.rater, votes.weight)
    if min(len(counts), votes.level.max() + 1) <= _MOST_SOLVED:
        return votes
    activity_rank = np.argsort(np.argsort(-counts, kind="stable"))[votes.rater]
    pooled = activity_rank >= _MOST_SOLVED - 1
    without_outcomes = replace(votes, won=np.zeros(len(votes)))
    generosity = without_outcomes.biases().generosity[votes.rater]
    error_variance = 1 / (counts[votes.rater] + RATER_SHRINKAGE)
    return replace(
        votes,
        rater=np.minimum(activity_rank, _MOST_SOLVED - 1),
        stars=votes.stars - pooled * generosity,
        weight=votes.weight / (1 + pooled * error_variance),
    )
