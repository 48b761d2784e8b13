"""What predicts ratings, as small plots: a trait's curve, its uncertainty, and the levels behind it.

The model is that of `taste.regression`, fitted with the sceptical prior and no starting curves:

    a level's adjusted stars = mean_stars + Σ over traits of curves[trait](position) + noise

Each of the traits with the highest inclusion probability gets a partial-residual plot:

    line   mean_stars + curves[trait](position), at the posterior mean
    band   mean_stars + the middle 95% of that curve over posterior samples, point by point. A sample that
           leaves the trait out counts as 0, and the uncertainty of mean_stars is not included
    dots   each level's adjusted stars, less the other traits' mean curves
"""

import math
from dataclasses import dataclass

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.level.measures import MEASURES
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.held_out import PredictionErrors, held_out_errors
from mazesmith.ratings.taste.preferences import Preference, fit_sceptically, preferences
from mazesmith.ratings.taste.traits import SIZE, TRAITS, Curves, score

_SAMPLES = 200
_BAND_QUANTILES = (0.025, 0.975)
_LINE_POINTS = 30
_MOST_DOTS = 200
_MOST_PLOTS = 4
_TICKS = (0.0, 0.5, 1.0)
_STARS_SHOWN = (0.7, 5.3)
_MEANINGS = MEASURES | {
    SIZE: "tiles in the level",
    "turns": "fewest turns on a shortest way to the exit",
    "largest-wall": "tiles in the largest wall piece off the border",
}


@dataclass(frozen=True)
class TraitPlot:
    """One trait's plot. Points are (share of the width, stars), and ticks (share of the width, label)."""

    trait: str
    meaning: str
    probability: float
    line: list[tuple[float, float]]
    band: list[tuple[float, float]]
    dots: list[tuple[float, float]]
    ticks: list[tuple[float, str]]


@dataclass(frozen=True)
class Predictors:
    """All that the report shows of the taste model for one mode.

    The plots' amounts are scaled to a level of `area` tiles. `others` has the traits without a plot, each
    with its inclusion probability.
    """

    ratings: int
    area: int
    preferences: list[Preference]
    plots: list[TraitPlot]
    others: list[tuple[str, float]]
    errors: PredictionErrors | None


def find_predictors(evidence: Evidence, mode: Mode) -> Predictors:
    """Fit the taste model, plot its likeliest traits and cross-validate it."""
    posterior = fit_sceptically(evidence, mode)
    curves = posterior.curves()
    mean_stars = posterior.mean_stars()
    random = np.random.default_rng(0)
    samples = [posterior.sample(random) for _ in range(_SAMPLES)]
    [median_area] = TRAITS[SIZE].amount(np.median(evidence.positions[SIZE], keepdims=True))
    area = round(float(median_area))
    adjusted_stars, _ = evidence.level_means()
    residuals = adjusted_stars - score(curves, evidence.positions)

    def plot(name: str, probability: float) -> TraitPlot:
        positions = evidence.positions[name]
        along = np.linspace(0, 1, _LINE_POINTS)
        steps = np.linspace(positions.min(), positions.max(), _LINE_POINTS)
        sampled = [_stars_at(sample, name, steps) for sample in samples]
        low, high = mean_stars + np.quantile(sampled, _BAND_QUANTILES, axis=0)
        dots = _points((positions - steps[0]) / np.ptp(steps), residuals + curves[name].at(positions))
        amounts = TRAITS[name].amount(np.linspace(steps[0], steps[-1], len(_TICKS)), area)
        return TraitPlot(
            trait=name,
            meaning=_MEANINGS[name],
            probability=probability,
            line=_points(along, mean_stars + curves[name].at(steps)),
            band=_points(along, low) + _points(along, high)[::-1],
            dots=dots[:: math.ceil(len(dots) / _MOST_DOTS)],
            ticks=list(zip(_TICKS, map(_tick_label, amounts), strict=True)),
        )

    ranked = [(name, posterior.inclusion_probability(name)) for name in curves]
    ranked.sort(key=lambda pair: -pair[1])
    return Predictors(
        ratings=len(evidence),
        area=area,
        preferences=preferences(evidence, posterior),
        plots=[plot(name, probability) for name, probability in ranked[:_MOST_PLOTS]],
        others=ranked[_MOST_PLOTS:],
        errors=held_out_errors(evidence, mode),
    )


def _stars_at(curves: Curves, name: str, positions: Floats) -> Floats:
    return curves[name].at(positions) if name in curves else np.zeros(len(positions))


def _points(along: Floats, stars: Floats) -> list[tuple[float, float]]:
    return list(zip(along.tolist(), np.clip(stars, *_STARS_SHOWN).tolist(), strict=True))


def _tick_label(amount: float) -> str:
    return f"{amount:,.0f}" if amount >= 100 else f"{round(amount, 3):.3g}"
