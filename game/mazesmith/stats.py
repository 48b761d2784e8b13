"""Estimates with their 95% confidence intervals.

Runs are taken as independent. With z and t the 97.5% quantiles of the normal distribution and of Student's
with n - 1 degrees of freedom, for n runs:

    from_error       value ± z * standard_error
    mean_of          mean ± t * deviation / √n                                          (Student)
    ratio_of         ratio ± √(top_margin² + ratio² * bottom_margin²) / |bottom|        (the delta method)
    share_of         (share + z²/2n ± z * √((share * (1 - share) + z²/4n) / n)) / (1 + z²/n)    (Wilson)

In a ratio, `top` and `bottom` are two means, and their margins are the half-widths of their own intervals.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist, fmean, variance

_Z = NormalDist().inv_cdf(0.975)
# Student's t at 97.5% for 1 to 5 degrees of freedom, where the series in `_t_quantile` is poor.
_T_TABLE = (12.7062, 4.3027, 3.1824, 2.7764, 2.5706)


@dataclass(frozen=True)
class Estimate:
    """A figure with its interval. `low` and `high` are None if it is exact, or rests on a single run."""

    value: float
    low: float | None = None
    high: float | None = None

    @classmethod
    def around(cls, value: float, margin: float) -> "Estimate":
        return cls(value, value - margin, value + margin)

    def scaled(self, factor: float, offset: float = 0.0) -> "Estimate":
        """Return the estimate times `factor`, which must be above 0, plus `offset`."""
        if self.low is None or self.high is None:
            return Estimate(self.value * factor + offset)
        return Estimate(*(each * factor + offset for each in (self.value, self.low, self.high)))

    def within(self, least: float, most: float) -> "Estimate":
        """Return the estimate with its value and both ends clipped to a range."""

        def clip(figure: float) -> float:
            return min(max(figure, least), most)

        low = None if self.low is None else clip(self.low)
        high = None if self.high is None else clip(self.high)
        return Estimate(clip(self.value), low, high)


def from_error(value: float, standard_error: float) -> Estimate:
    """Return a value with the normal interval for its standard error."""
    return Estimate.around(value, _Z * standard_error)


def margin_of(deviation: float, count: int) -> float:
    """Return half the width of Student's interval for the mean of `count` values, two or more."""
    return _t_quantile(count - 1) * deviation / math.sqrt(count)


def mean_of(values: Iterable[float]) -> Estimate:
    """Return the mean of a sample, with Student's interval if it has two values or more."""
    sample = [float(value) for value in values]
    if len(sample) < 2:
        return Estimate(sample[0])
    return from_deviation(fmean(sample), math.sqrt(variance(sample)), len(sample))


def from_deviation(mean: float, deviation: float, runs: int) -> Estimate:
    """Return a mean with Student's interval, from a standard deviation such as papers give."""
    return Estimate.around(mean, margin_of(deviation, runs))


def ratio_of(above: Iterable[float], below: Iterable[float]) -> Estimate:
    """Return the ratio of two independent samples' means, or 0 if the mean of `below` is 0."""
    top, bottom = mean_of(above), mean_of(below)
    if not bottom.value:
        return Estimate(0.0)
    ratio = top.value / bottom.value
    if top.high is None or bottom.high is None:
        return Estimate(ratio)
    top_margin = top.high - top.value
    bottom_margin = bottom.high - bottom.value
    return Estimate.around(ratio, math.hypot(top_margin, ratio * bottom_margin) / abs(bottom.value))


def share_of(successes: int, runs: int) -> Estimate:
    """Return the share of runs that succeeded, from 0 to 1, with Wilson's interval."""
    share = successes / runs
    correction = _Z**2 / runs
    centre = (share + correction / 2) / (1 + correction)
    margin = _Z * math.sqrt((share * (1 - share) + correction / 4) / runs) / (1 + correction)
    # Rounding must not put an end outside 0 to 1, or on the wrong side of the share.
    low = max(0.0, min(share, centre - margin))
    high = min(1.0, max(share, centre + margin))
    return Estimate(share, low, high)


def _t_quantile(freedom: int) -> float:
    """Return Student's t at 97.5%, by the Cornish-Fisher series: good to 0.001 from 6 degrees of freedom."""
    if freedom <= len(_T_TABLE):
        return _T_TABLE[freedom - 1]
    terms = (
        _Z,
        (_Z**3 + _Z) / 4,
        (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96,
        (3 * _Z**7 + 19 * _Z**5 + 17 * _Z**3 - 15 * _Z) / 384,
    )
    return sum(term / freedom**power for power, term in enumerate(terms))
