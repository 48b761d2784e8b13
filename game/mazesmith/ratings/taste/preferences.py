"""The preferences that ratings show clearly enough to be put into words."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.contrasts import Contrasts
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.regression import SCEPTICAL, Belief, fit
from mazesmith.ratings.taste.traits import LEARNT, TRAITS, Curve

SURE = 0.99
FEWEST_LEVELS = 10
_ALIKE = 0.7
_LEAST_STARS = 0.25
_WORTH_A_GUESS = 0.2


class Preference(NamedTuple):
    """`stars` is the gap between the best and the worst amount, over the levels that were rated."""

    trait: str
    shape: Literal["more", "less", "medium", "extremes"]
    stars: float

    @property
    def words(self) -> str:
        """What completes "You like"."""
        trait = TRAITS[self.trait]
        return (
            f"either {trait.more} or {trait.less}" if self.shape == "extremes" else getattr(trait, self.shape)
        )


class Leaning(NamedTuple):
    """What the model thinks for now. `chance` is that of the trait mattering at all."""

    preference: Preference
    chance: float
    sure: bool


def unprejudiced(evidence: Evidence, mode: Mode) -> Belief:
    """A fit that starts from nothing, so that whatever it finds is in these ratings."""
    return fit(evidence, LEARNT[mode], {}, odds=SCEPTICAL)


def preferences(evidence: Evidence, belief: Belief) -> list[Preference]:
    """Those that are sure, strongest first."""
    if evidence.levels < FEWEST_LEVELS:
        return []
    likely = _likeliest(belief, evidence.positions)
    found = [each for each, chance in likely if chance >= SURE and each.stars >= _LEAST_STARS]
    return sorted(found, key=lambda each: -each.stars)


def leanings(evidence: Evidence, mode: Mode, choices: Contrasts) -> list[Leaning]:
    """The sure preferences, and then guesses, likeliest first. Choices can make a guess, but no more."""
    sure = [Leaning(each, SURE, True) for each in preferences(evidence, unprejudiced(evidence, mode))]
    met = {name: np.append(evidence.positions[name], choices.positions[name]) for name in LEARNT[mode]}
    guesses = [
        Leaning(each, chance, False)
        for each, chance in _likeliest(fit(evidence, LEARNT[mode], {}, choices), met)
        if chance >= _WORTH_A_GUESS
        and each.shape != "extremes"
        and not any(_alike(met[each.trait], met[s.preference.trait]) for s in sure)
    ]
    return sure + sorted(guesses, key=lambda each: -each.chance)


def _likeliest(belief: Belief, positions: Mapping[str, Floats]) -> Iterator[tuple[Preference, float]]:
    """Traits that rise and fall together pool their chances under the likeliest."""
    curves = belief.curves()
    waiting = sorted(curves, key=belief.chance, reverse=True)
    while waiting:
        name = waiting[0]
        alike = [other for other in waiting if _alike(positions[name], positions[other])]
        waiting = [other for other in waiting[1:] if other not in alike]
        yield _described(name, curves[name], positions[name], belief.mean_stars()), belief.chance(*alike)


def _alike(first: Floats, second: Floats) -> bool:
    return bool(abs(np.corrcoef(first, second)[0, 1]) >= _ALIKE)


def _described(name: str, curve: Curve, positions: Floats, mean: float) -> Preference:
    stars = np.clip(mean + curve.at(np.quantile(positions, np.linspace(0.03, 0.97, 25))), 1, 5)
    gap = float(np.ptp(stars))
    if stars.max() - max(stars[0], stars[-1]) > gap / 3:
        return Preference(name, "medium", gap)
    if min(stars[0], stars[-1]) - stars.min() > gap / 3:
        return Preference(name, "extremes", gap)
    return Preference(name, "more" if stars[-1] > stars[0] else "less", gap)
