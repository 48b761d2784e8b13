"""Weighted sums of measures as users type them, and the score that adds targets and taste to them."""

import re
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import UsageError, unknown
from mazesmith.generator.request import Taste
from mazesmith.generator.spec import OWN
from mazesmith.jit import kernel
from mazesmith.level.level import DIFFICULTY
from mazesmith.level.measures import MEASURES

Scores: TypeAlias = NDArray[np.float64]

UNPLAYABLE = -1e15
"""The score of a draft with no way through. One that only lacks checkpoints scores a little more."""

FEASIBLE = UNPLAYABLE / 2
"""Every draft that meets the hard constraints scores above this."""

ALIASES = {"sum": {"path": 1.0, "dead-ends": 1.0}}
ALIASES |= {
    f"f{number}": {name: 1.0}
    for number, name in enumerate(
        ("path", "reconvergence", "isolated-reconvergence", "dead-ends", "dead-end-depth"), start=1
    )
}

_DIFFICULTY_LEEWAY = 5
SHARES = ("density", "symmetry")
"""The measures that run from 0 to 1."""
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?"
_NAMES = (*MEASURES, *ALIASES, OWN)
# Known names are tried first, so that "path-loops" is a difference and "dead-ends" is not.
_NAME = rf"(?:{'|'.join(sorted(_NAMES, key=len, reverse=True))})\b|[a-z][a-z0-9]*(?:-[a-z]+)*"
_TERM = re.compile(
    rf"\s*(?P<joint>[+,]?)\s*(?P<minus>-?)\s*(?:(?P<before>{_NUMBER})\s*\*?\s*)?"
    rf"(?P<name>{_NAME})\s*(?:[*=:]\s*(?P<after>-?{_NUMBER}))?\s*"
)
# Doubling the fitness is worth a sixth of a star, and missing a target by 1% costs a whole one.
_STARS_PER_LOG_FITNESS = 0.25
_STARS_PER_MISS = 100.0


def read_fitness(text: str) -> dict[str, float]:
    """Weights from "path + 2*dead-ends - loops" or "path=1,dead-ends=2"."""
    weights: dict[str, float] = {}
    source = text.lower().replace("_", "-")
    position = 0
    while position < len(source) or not weights:
        term = _TERM.match(source, position)
        if not term or (position and not term["joint"] and not term["minus"]):
            raise UsageError(
                f"Cannot read the fitness '{text}' from character {position + 1}. "
                "Write a weighted sum such as 'path + 2*dead-ends'."
            )
        weight = float(term["before"] or 1) * float(term["after"] or 1) * (-1 if term["minus"] else 1)
        name = term["name"]
        if name not in _NAMES:
            raise unknown("fitness", name, _NAMES)
        for part, share in ALIASES.get(name, {name: 1.0}).items():
            weights[part] = weights.get(part, 0.0) + weight * share
        position = term.end()
    return weights


def on_target(name: str, value: float, target: float) -> bool:
    return abs(value - target) <= (
        0.005 if name in SHARES else _DIFFICULTY_LEEWAY if name == DIFFICULTY else 0.5
    )


def feasible_mean(scores: Scores) -> float:
    """The mean as the papers take it, with infeasible drafts counted as 0."""
    return float(np.where(scores > FEASIBLE, scores, 0.0).mean())


class Objective(NamedTuple):
    """Arrays over `MEASURES`. A measure's taste curve is `curves[bounds[i]:bounds[i + 1]]`."""

    weights: Scores
    targets: Scores
    miss_costs: Scores
    curves: Scores
    bounds: NDArray[np.int64]
    steered: bool


def objective(weights: Mapping[str, float], targets: Mapping[str, float], taste: Taste) -> Objective:
    def miss_cost(name: str) -> float:
        return _STARS_PER_MISS / max(abs(targets[name]), 0.1 if name in SHARES else 10.0)

    curves = [taste.get(name, ()) for name in MEASURES]
    return Objective(
        np.array([weights.get(name, 0.0) for name in MEASURES], float),
        np.array([targets.get(name, 0.0) for name in MEASURES], float),
        np.array([miss_cost(name) if name in targets else 0.0 for name in MEASURES]),
        np.array([point for curve in curves for point in curve], float).reshape(-1, 2),
        np.cumsum([0, *map(len, curves)], dtype=np.int64),
        bool(targets or taste),
    )


@kernel(allocates=False)
def score_of(values: Scores, own: float, goal: Objective) -> float:
    """The weighted sum itself; or, with targets or taste, a figure in stars that includes it."""
    fitness = own
    for index in range(len(values)):
        fitness += goal.weights[index] * values[index]
    if not goal.steered:
        return fitness
    stars = _STARS_PER_LOG_FITNESS * _signed_log(fitness)
    for index in range(len(values)):
        stars -= goal.miss_costs[index] * abs(values[index] - goal.targets[index])
        first = goal.bounds[index]
        last = goal.bounds[index + 1] - 1
        if first > last:
            continue
        while first < last and goal.curves[first + 1, 0] <= values[index]:
            first += 1
        stars += goal.curves[first, 1]
        if first < last and values[index] > goal.curves[first, 0]:
            rise = goal.curves[first + 1, 1] - goal.curves[first, 1]
            span = goal.curves[first + 1, 0] - goal.curves[first, 0]
            stars += rise * (values[index] - goal.curves[first, 0]) / span
    return float(stars)


@kernel(allocates=False)
def _signed_log(value: float) -> float:
    """About ln(1 + |value|), signed. Square roots round alike on every machine, which logarithms do not."""
    root = 1.0 + abs(value)
    for _ in range(8):
        root = np.sqrt(root)
    return float((root - 1.0) * (256.0 if value >= 0 else -256.0))
