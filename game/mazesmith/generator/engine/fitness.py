"""Weighted sums of measures as users type them, and the score that adds targets and taste to them.

With `values[i]` the figure of measure i, and `own` the part that is not made of measures:

    fitness = own + sum of weights[i] * values[i]

That is the score, unless there are targets or taste. The score is then in stars, the unit of taste:

    stars = _STARS_PER_LOG_FITNESS * sign(fitness) * ln(1 + |fitness|)
            - sum of miss_costs[i] * |values[i] - targets[i]|
            + sum of taste_i(values[i])

where taste_i is a piecewise linear curve. So targets come first, then taste, and the fitness mostly breaks
ties. Hard constraints are handled by penalty: a draft that breaks one scores below `FEASIBLE`.
"""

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

ALIASES = {
    "sum": {"path": 1.0, "dead-ends": 1.0},
    "f1": {"path": 1.0},
    "f2": {"reconvergence": 1.0},
    "f3": {"isolated-reconvergence": 1.0},
    "f4": {"dead-ends": 1.0},
    "f5": {"dead-end-depth": 1.0},
}
"""The papers' names for their fitnesses, with the weights that each stands for."""

SHARES = ("density", "symmetry")
"""The measures that run from 0 to 1."""

# How far a figure may be from its target and still meet it.
_SHARE_TOLERANCE = 0.005
_DIFFICULTY_TOLERANCE = 5
_COUNT_TOLERANCE = 0.5

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?"
_NAMES = (*MEASURES, *ALIASES, OWN)
# Known names are tried first, so that "path-loops" is a difference and "dead-ends" is not.
_NAME = rf"(?:{'|'.join(sorted(_NAMES, key=len, reverse=True))})\b|[a-z][a-z0-9]*(?:-[a-z]+)*"
_TERM = re.compile(
    rf"\s*(?P<joint>[+,]?)\s*(?P<minus>-?)\s*(?:(?P<before>{_NUMBER})\s*\*?\s*)?"
    rf"(?P<name>{_NAME})\s*(?:[*=:]\s*(?P<after>-?{_NUMBER}))?\s*"
)

# Doubling the fitness earns a sixth of a star, and missing a target by 1% costs a whole one.
_STARS_PER_LOG_FITNESS = 0.25
_STARS_PER_MISS = 100.0
# A miss is relative to its target, but a target nearer to 0 than these counts as this large.
_LEAST_SHARE_SCALE = 0.1
_LEAST_COUNT_SCALE = 10.0

# The columns of `Objective.curves`.
_VALUE, _STARS = range(2)


def read_fitness(text: str) -> dict[str, float]:
    """Parse a sum such as "path + 2*dead-ends - loops" or "path=1,dead-ends=2" into weights by name."""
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
        sign = -1 if term["minus"] else 1
        weight = float(term["before"] or 1) * float(term["after"] or 1) * sign
        name = term["name"]
        if name not in _NAMES:
            raise unknown("fitness", name, _NAMES)
        for part, share in ALIASES.get(name, {name: 1.0}).items():
            weights[part] = weights.get(part, 0.0) + weight * share
        position = term.end()
    return weights


def on_target(name: str, value: float, target: float) -> bool:
    """Return whether a measure's value, or a difficulty, is near enough to its target to meet it."""
    miss = abs(value - target)
    if name in SHARES:
        return miss <= _SHARE_TOLERANCE
    if name == DIFFICULTY:
        return miss <= _DIFFICULTY_TOLERANCE
    return miss <= _COUNT_TOLERANCE


def feasible_mean(scores: Scores) -> float:
    """Return the mean score as the papers take it, with infeasible drafts counted as 0."""
    return float(np.where(scores > FEASIBLE, scores, 0.0).mean())


class Objective(NamedTuple):
    """What a search maximises, as arrays in the order of `MEASURES`, which a kernel can read.

    Measure i's taste curve is `curves[bounds[i]:bounds[i + 1]]`, as rows of (value, stars).
    `steered` says whether there are any targets or taste.
    """

    weights: Scores
    targets: Scores
    miss_costs: Scores
    curves: Scores
    bounds: NDArray[np.int64]
    steered: bool


def objective(weights: Mapping[str, float], targets: Mapping[str, float], taste: Taste) -> Objective:
    """Pack weights, targets and taste into an `Objective`."""

    def miss_cost(name: str) -> float:
        least_scale = _LEAST_SHARE_SCALE if name in SHARES else _LEAST_COUNT_SCALE
        return _STARS_PER_MISS / max(abs(targets[name]), least_scale)

    curves = [taste.get(name, ()) for name in MEASURES]
    return Objective(
        weights=np.array([weights.get(name, 0.0) for name in MEASURES], float),
        targets=np.array([targets.get(name, 0.0) for name in MEASURES], float),
        miss_costs=np.array([miss_cost(name) if name in targets else 0.0 for name in MEASURES]),
        curves=np.array([point for curve in curves for point in curve], float).reshape(-1, 2),
        bounds=np.cumsum([0, *map(len, curves)], dtype=np.int64),
        steered=bool(targets or taste),
    )


@kernel(allocates=False)
def score_of(values: Scores, own: float, goal: Objective) -> float:
    """Return the score of a level's measures: the weighted sum or, with targets or taste, the stars."""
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
        # Find the taste curve's segment that holds the value, and interpolate along it.
        while first < last and goal.curves[first + 1, _VALUE] <= values[index]:
            first += 1
        stars += goal.curves[first, _STARS]
        if first < last and values[index] > goal.curves[first, _VALUE]:
            rise = goal.curves[first + 1, _STARS] - goal.curves[first, _STARS]
            span = goal.curves[first + 1, _VALUE] - goal.curves[first, _VALUE]
            stars += rise * (values[index] - goal.curves[first, _VALUE]) / span
    return float(stars)


@kernel(allocates=False)
def _signed_log(value: float) -> float:
    """Approximate sign(value) * ln(1 + |value|), by ln(x) = 256 * (x ** (1 / 256) - 1).

    That root is eight square roots, which round alike on every machine. Logarithms do not.
    """
    root = 1.0 + abs(value)
    for _ in range(8):
        root = np.sqrt(root)
    return float((root - 1.0) * (256.0 if value >= 0 else -256.0))
