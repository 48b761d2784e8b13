"""The preferences that ratings show clearly enough to be put into words.

A trait's inclusion probability is the total posterior probability of the submodels that have a term for it.
Traits that are correlated over the rated levels split that probability between them. So they are clustered,
and the likeliest one is named with the probability that any of its cluster matters.

A preference is *sure* if that probability reaches `SURE` under the sceptical prior, at least `FEWEST_LEVELS`
levels are rated, and the trait's mean curve spans `_LEAST_STARS`. Its shape is read from that curve.
"""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.play import SCALE
from mazesmith.ratings.taste.contrasts import Contrasts
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.regression import SCEPTICAL_ODDS, TastePosterior, fit
from mazesmith.ratings.taste.traits import LEARNT, TRAITS, Curve

SURE = 0.99
FEWEST_LEVELS = 10
_LEAST_CORRELATION = 0.7
_LEAST_STARS = 0.25
_LEAST_CHANCE_OF_GUESS = 0.2
_QUANTILES = np.linspace(0.03, 0.97, 25)
"""Where a curve is read among the rated levels. The outermost are left out."""


class Preference(NamedTuple):
    """A liking for some amount of one trait.

    `stars` is the gap between the best and the worst amount, over the levels that were rated.
    """

    trait: str
    shape: Literal["more", "less", "medium", "extremes"]
    stars: float

    @property
    def words(self) -> str:
        """The phrase that completes "You like"."""
        trait = TRAITS[self.trait]
        if self.shape == "extremes":
            return f"either {trait.more} or {trait.less}"
        return {"more": trait.more, "less": trait.less, "medium": trait.medium}[self.shape]


class Leaning(NamedTuple):
    """A preference that may be only a guess. `chance` is the probability that its trait matters at all."""

    preference: Preference
    chance: float
    sure: bool


def fit_sceptically(evidence: Evidence, mode: Mode) -> TastePosterior:
    """Fit with the sceptical prior and no starting curves, so that whatever is found is in these ratings."""
    return fit(evidence, LEARNT[mode], {}, odds=SCEPTICAL_ODDS)


def preferences(evidence: Evidence, posterior: TastePosterior) -> list[Preference]:
    """Return the preferences that are sure, strongest first."""
    if evidence.levels < FEWEST_LEVELS:
        return []
    candidates = _by_cluster(posterior, evidence.positions)
    found = [each for each, chance in candidates if chance >= SURE and each.stars >= _LEAST_STARS]
    return sorted(found, key=lambda each: -each.stars)


def leanings(evidence: Evidence, mode: Mode, choices: Contrasts) -> list[Leaning]:
    """Return the sure preferences, and then guesses, likeliest first. Choices make at most a guess."""
    sure = preferences(evidence, fit_sceptically(evidence, mode))
    positions = {name: np.append(evidence.positions[name], choices.positions[name]) for name in LEARNT[mode]}
    with_choices = fit(evidence, LEARNT[mode], {}, choices)
    guesses = [
        Leaning(each, chance, sure=False)
        for each, chance in _by_cluster(with_choices, positions)
        if chance >= _LEAST_CHANCE_OF_GUESS
        and each.shape != "extremes"
        and not any(_correlated(positions[each.trait], positions[known.trait]) for known in sure)
    ]
    guesses.sort(key=lambda each: -each.chance)
    return [Leaning(each, SURE, sure=True) for each in sure] + guesses


def _by_cluster(
    posterior: TastePosterior, positions: Mapping[str, Floats]
) -> Iterator[tuple[Preference, float]]:
    """Yield the likeliest trait of each correlated cluster, and the cluster's inclusion probability."""
    curves = posterior.curves()
    remaining = sorted(curves, key=posterior.inclusion_probability, reverse=True)
    while remaining:
        name = remaining[0]
        cluster = [other for other in remaining if _correlated(positions[name], positions[other])]
        remaining = [other for other in remaining[1:] if other not in cluster]
        preference = _classify(name, curves[name], positions[name], posterior.mean_stars())
        yield preference, posterior.inclusion_probability(*cluster)


def _correlated(first: Floats, second: Floats) -> bool:
    return bool(abs(np.corrcoef(first, second)[0, 1]) >= _LEAST_CORRELATION)


def _classify(name: str, curve: Curve, positions: Floats, mean: float) -> Preference:
    """Name a curve's shape. A peak or a trough counts if it passes both ends by a third of the whole gap."""
    stars = np.clip(mean + curve.at(np.quantile(positions, _QUANTILES)), SCALE[0], SCALE[-1])
    gap = float(np.ptp(stars))
    if stars.max() - max(stars[0], stars[-1]) > gap / 3:
        return Preference(name, "medium", gap)
    if min(stars[0], stars[-1]) - stars.min() > gap / 3:
        return Preference(name, "extremes", gap)
    return Preference(name, "more" if stars[-1] > stars[0] else "less", gap)
