"""Figures with their 95% confidence intervals."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist, fmean, variance

_Z = NormalDist().inv_cdf(0.975)
# Student's t at 97.5% for 1 to 5 degrees of freedom, where the series in `_student` is poor.
_T_OF_FEW = (12.7062, 4.3027, 3.1824, 2.7764, 2.5706)


@dataclass(frozen=True)
class Estimate:
    """A figure; `low` and `high` are None if it is exact, or rests on a single run."""

    value: float
    low: float | None = None
    high: float | None = None

    @classmethod
    def around(cls, value: float, margin: float) -> "Estimate":
        return cls(value, value - margin, value + margin)

    def scaled(self, factor: float, offset: float = 0.0) -> "Estimate":
        """For a factor above 0."""
        if self.low is None or self.high is None:
            return Estimate(self.value * factor + offset)
        return Estimate(*(each * factor + offset for each in (self.value, self.low, self.high)))

    def within(self, least: float, most: float) -> "Estimate":
        low, high = (end if end is None else min(max(end, least), most) for end in (self.low, self.high))
        return Estimate(min(max(self.value, least), most), low, high)


def from_error(value: float, standard_error: float) -> Estimate:
    return Estimate.around(value, _Z * standard_error)


def margin_of(deviation: float, count: int) -> float:
    """Half the width of Student's interval for the mean of `count` values, two or more."""
    return _student(count - 1) * deviation / math.sqrt(count)


def mean_of(values: Iterable[float]) -> Estimate:
    sample = [float(value) for value in values]
    if len(sample) < 2:
        return Estimate(sample[0])
    return from_deviation(fmean(sample), math.sqrt(variance(sample)), len(sample))


def from_deviation(mean: float, deviation: float, runs: int) -> Estimate:
    """For papers that give a standard deviation."""
    return Estimate.around(mean, margin_of(deviation, runs))


def ratio_of(above: Iterable[float], below: Iterable[float]) -> Estimate:
    """The ratio of two independent samples' means, by the delta method."""
    top, bottom = mean_of(above), mean_of(below)
    if not bottom.value:
        return Estimate(0.0)
    ratio = top.value / bottom.value
    if top.high is None or bottom.high is None:
        return Estimate(ratio)
    margin = math.hypot(top.high - top.value, ratio * (bottom.high - bottom.value))
    return Estimate.around(ratio, margin / abs(bottom.value))


def share_of(successes: int, runs: int) -> Estimate:
    """A share from 0 to 1, with Wilson's interval."""
    share = successes / runs
    pull = _Z**2 / runs
    centre = (share + pull / 2) / (1 + pull)
    margin = _Z * math.sqrt((share * (1 - share) + pull / 4) / runs) / (1 + pull)
    return Estimate(share, max(0.0, min(share, centre - margin)), min(1.0, max(share, centre + margin)))


def _student(freedom: int) -> float:
    """The Cornish-Fisher series, good to 0.001 from 6 degrees of freedom up."""
    if freedom <= len(_T_OF_FEW):
        return _T_OF_FEW[freedom - 1]
    terms = (
        _Z,
        (_Z**3 + _Z) / 4,
        (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96,
        (3 * _Z**7 + 19 * _Z**5 + 17 * _Z**3 - 15 * _Z) / 384,
    )
    return sum(term / freedom**power for power, term in enumerate(terms))
