"""What predicts ratings, as small plots: a trait's curve, its uncertainty, and the levels behind it."""

from dataclasses import dataclass

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.level.measures import MEASURES
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.held_out import PredictionErrors, held_out_errors
from mazesmith.ratings.taste.preferences import Preference, preferences, unprejudiced
from mazesmith.ratings.taste.traits import SIZE, TRAITS, Curves, score

_DRAWS = 200
_STEPS = 30
_DOTS = 200
_PLOTS = 4
_MEANINGS = MEASURES | {
    SIZE: "tiles in the level",
    "turns": "fewest turns on a shortest way to the exit",
    "largest-wall": "tiles in the largest wall piece off the border",
}


@dataclass(frozen=True)
class TraitPlot:
    """Points are (share of the width, stars). `ticks` are (share of the width, label)."""

    trait: str
    meaning: str
    chance: float
    line: list[tuple[float, float]]
    band: list[tuple[float, float]]
    dots: list[tuple[float, float]]
    ticks: list[tuple[float, str]]


@dataclass(frozen=True)
class Predictors:
    ratings: int
    area: int
    preferences: list[Preference]
    plots: list[TraitPlot]
    others: list[tuple[str, float]]
    errors: PredictionErrors | None


def effects(evidence: Evidence, mode: Mode) -> Predictors:
    belief = unprejudiced(evidence, mode)
    curves = belief.curves()
    random = np.random.default_rng(0)
    draws = [belief.sample(random) for _ in range(_DRAWS)]
    area = round(float(TRAITS[SIZE].amount(np.median(evidence.positions[SIZE], keepdims=True))[0]))
    ranked = sorted(((name, belief.chance(name)) for name in curves), key=lambda pair: -pair[1])
    mean = belief.mean_stars()
    residuals = evidence.level_means()[0] - score(curves, evidence.positions)
    plots = []
    for name, chance in ranked[:_PLOTS]:
        positions = evidence.positions[name]
        along = np.linspace(0, 1, _STEPS)
        steps = np.linspace(positions.min(), positions.max(), _STEPS)
        low, high = mean + np.quantile([_at(draw, name, steps) for draw in draws], (0.025, 0.975), axis=0)
        # Each dot has the other traits' part taken out of it.
        dots = _points((positions - steps[0]) / np.ptp(steps), residuals + curves[name].at(positions))
        amounts = TRAITS[name].amount(np.linspace(steps[0], steps[-1], 3), area)
        plots.append(
            TraitPlot(
                trait=name,
                meaning=_MEANINGS[name],
                chance=chance,
                line=_points(along, mean + curves[name].at(steps)),
                band=_points(along, low) + _points(along, high)[::-1],
                dots=dots[:: -(-len(dots) // _DOTS)],
                ticks=[
                    (i / 2, f"{a:,.0f}" if a >= 100 else f"{round(a, 3):.3g}") for i, a in enumerate(amounts)
                ],
            )
        )
    found = preferences(evidence, belief)
    return Predictors(len(evidence), area, found, plots, ranked[_PLOTS:], held_out_errors(evidence, mode))


def _at(curves: Curves, name: str, positions: Floats) -> Floats:
    return curves[name].at(positions) if name in curves else np.zeros(len(positions))


def _points(along: Floats, stars: Floats) -> list[tuple[float, float]]:
    return list(zip(along.tolist(), np.clip(stars, 0.7, 5.3).tolist(), strict=True))
