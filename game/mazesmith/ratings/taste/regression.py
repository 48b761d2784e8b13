"""Bayesian regression that averages over which few traits matter, and whether each is straight or curved.

Thirty ratings cannot pin down a dozen curves, but they can tell which one or two explain the stars.
Each explanation is a conjugate (normal, inverse-gamma) linear model, so its evidence is exact.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste import contrasts
from mazesmith.ratings.taste.contrasts import NO_CHOICES, Contrasts
from mazesmith.ratings.taste.evidence import Evidence, discounted
from mazesmith.ratings.taste.traits import SIZE, TRAITS, Curve, Curves, blend, score

_Choice: TypeAlias = tuple[int, ...]

_KNOTS = 13
_COLUMNS = 5
_MOST_TRAITS = 5
_BEAM = 16
HOPEFUL, SCEPTICAL = 0.15, 0.06
"""Prior odds that a term matters. A wrong hunch costs a maze or two, and a wrong claim costs trust."""
_LEAST_SPREAD = 0.01
# These are in standard deviations of the rated levels' positions.
_REACH_BEYOND_DATA = 0.75
_WIDEST = 4.0
_BEND_LENGTH = 1.2
# These are prior standard deviations, in units of the noise.
_SLOPE = 1.0
_BEND = 1.5
_MEAN = 10.0
_TRUST = 1.0
_WINNING = 1.0
_POINT_OF_DIFFICULTY = 0.1
_NOISE_STARS = 0.8
_NOISE_RATINGS = 4
_MIDDLE_STARS = 3.0
_FIXED = 4
"""Columns in every explanation: the mean, how far to trust the starting curves, winning, and difficulty.

The last two take up what is no matter of shape: stars for a win, and a choice of the easier or harder maze.
"""


class Term(NamedTuple):
    """One way a trait may matter. `basis` has a row of stars at the knots for each coefficient."""

    trait: str
    knots: Floats
    basis: Floats


class Explanation(NamedTuple):
    """The posterior given these terms. The coefficients' covariance is the noise's over `precision`."""

    terms: tuple[Term, ...]
    chance: float
    mean: Floats
    precision: Floats
    scatter: float


@dataclass(frozen=True)
class Belief:
    """What the ratings say, as a change to the `start` curves."""

    start: Curves
    explanations: Sequence[Explanation]
    freedom: float

    def curves(self) -> Curves:
        """The posterior mean."""
        return self._combine([(each, each.chance * each.mean) for each in self.explanations])

    def mean_stars(self) -> float:
        """What the curves are added to."""
        return _MIDDLE_STARS + sum(each.chance * float(each.mean[0]) for each in self.explanations)

    def sample(self, random: np.random.Generator) -> Curves:
        """One taste that fits the ratings, drawn as often as it is likely."""
        drawn = self.explanations[
            random.choice(len(self.explanations), p=[e.chance for e in self.explanations])
        ]
        noise = math.sqrt(drawn.scatter / random.chisquare(self.freedom))
        spread = np.linalg.solve(np.linalg.cholesky(drawn.precision).T, random.normal(size=len(drawn.mean)))
        return self._combine([(drawn, drawn.mean + noise * spread)])

    def chance(self, *traits: str) -> float:
        """The probability that at least one of these traits matters."""
        return sum(each.chance for each in self.explanations if any(t.trait in traits for t in each.terms))

    def _combine(self, parts: list[tuple[Explanation, Floats]]) -> Curves:
        trust = 1.0
        learnt: dict[str, Curve] = {}
        for explanation, coefficients in parts:
            trust += coefficients[1]
            for term, own in zip(explanation.terms, coefficients[_FIXED:].reshape(-1, _COLUMNS), strict=True):
                before = learnt[term.trait].stars if term.trait in learnt else 0.0
                learnt[term.trait] = Curve(term.knots, before + own @ term.basis)
        return blend(self.start, trust, learnt)


def fit(
    evidence: Evidence,
    traits: Sequence[str],
    start: Curves,
    choices: Contrasts = NO_CHOICES,
    odds: float = HOPEFUL,
) -> Belief:
    seen = {name: np.append(evidence.positions[name], choices.positions[name]) for name in traits}
    terms = [term for name in traits for term in _terms(name, seen[name])]
    level = float(score(start, evidence.positions).mean()) if len(evidence) else 0.0
    rated, weight = _rated_design(evidence, terms, start, level)
    design = np.hstack([rated, _chosen_design(choices, terms, start)])
    freedom = _NOISE_RATINGS + np.minimum(1, weight).sum() + contrasts.WEIGHT * len(choices.rows)
    found = list(_search(design @ design.T, terms, freedom, odds))
    logs = np.array([each.chance for each in found])
    chances = np.exp(logs - logs.max())
    kept = np.flatnonzero(chances > 1e-4)
    chances /= chances[kept].sum()
    return Belief(start, [_in_stars(found[i], float(chances[i]), level) for i in kept], freedom)


def _rated_design(
    evidence: Evidence, terms: list[Term], start: Curves, level: float
) -> tuple[Floats, Floats]:
    """A row for each coefficient and one for the stars, a column for each level; and the levels' weights."""
    stars, weight = evidence.level_means() if len(evidence) else (np.zeros(0), np.ones(0))
    expected = score(start, evidence.positions) - level
    ones = np.ones(evidence.levels)
    fixed = _MEAN * ones, _TRUST * expected, _WINNING * evidence.by_level(evidence.won), 0 * ones
    design = np.array([*fixed, *_shapes(terms, evidence.positions), stars - _MIDDLE_STARS - expected])
    return design * np.sqrt(discounted(weight)), weight


def _chosen_design(choices: Contrasts, terms: list[Term], start: Curves) -> Floats:
    """The same rows, and a column for each choice."""
    expected = score(start, choices.positions)
    zeros = np.zeros(len(choices.positions[SIZE]))
    fixed = zeros, _TRUST * expected, zeros, _POINT_OF_DIFFICULTY * choices.difficulty
    design = np.array([*fixed, *_shapes(terms, choices.positions), -expected]) @ choices.rows.T
    design[-1] += contrasts.STARS
    return design * math.sqrt(contrasts.WEIGHT)


def _shapes(terms: list[Term], positions: Mapping[str, Floats]) -> list[Floats]:
    return [np.interp(positions[term.trait], term.knots, row) for term in terms for row in term.basis]


def _in_stars(found: Explanation, chance: float, level: float) -> Explanation:
    """Change the first two coefficients from unit priors to stars and trust, with the start not centred."""
    change = np.eye(len(found.mean))
    change[:2, :2] = [[_MEAN, -level * _TRUST], [0, _TRUST]]
    mean = change @ found.mean
    back = np.linalg.inv(change)
    mean[0] -= level
    return found._replace(chance=chance, mean=mean, precision=back.T @ found.precision @ back)


def _terms(name: str, positions: Floats) -> list[Term]:
    """A straight term and a curved one, scaled to how much the rated levels vary."""
    if len(positions) < 3 or np.ptp(positions) < 1e-9:
        return []
    centre = positions.mean()
    spread = max(float(positions.std()), _LEAST_SPREAD)
    low = max(positions.min() - _REACH_BEYOND_DATA * spread, centre - _WIDEST * spread, 0.0)
    high = min(positions.max() + _REACH_BEYOND_DATA * spread, centre + _WIDEST * spread)
    knots = np.linspace(low, high if TRAITS[name].growth is not None else min(high, 1.0), _KNOTS)
    z = (knots - centre) / spread
    straight = np.zeros((_COLUMNS, _KNOTS))
    straight[0] = _SLOPE * z
    bends = _BEND**2 * np.exp(-((z[:, None] - z) ** 2) / (2 * _BEND_LENGTH**2))
    # Centred on the rated levels, a curve does not compete with the mean.
    share = np.array([np.interp(positions, knots, hat).mean() for hat in np.eye(_KNOTS)])
    centring = np.eye(_KNOTS) - share
    sizes, shapes = np.linalg.eigh(centring @ (bends + np.outer(straight[0], straight[0]) / 4) @ centring.T)
    curved = (shapes[:, -_COLUMNS:] * np.sqrt(np.maximum(sizes[-_COLUMNS:], 0))).T
    return [Term(name, knots, straight), Term(name, knots, curved)]


def _search(gram: Floats, terms: list[Term], freedom: float, odds: float) -> Iterator[Explanation]:
    """Explanations of growing size, each grown from the best of the last size. `chance` is still a log."""
    choices: list[_Choice] = [()]
    while choices:
        columns = np.array([_columns(choice) for choice in choices])
        precision = gram[columns[:, :, None], columns[:, None, :]] + np.eye(columns.shape[1])
        pull = gram[columns, -1]
        mean = np.linalg.solve(precision, pull[..., None])[..., 0]
        scatter = _NOISE_RATINGS * _NOISE_STARS**2 + gram[-1, -1] - (mean * pull).sum(axis=1)
        logs = len(choices[0]) * math.log(odds)
        logs -= (np.linalg.slogdet(precision)[1] + freedom * np.log(scatter)) / 2
        for i, choice in enumerate(choices):
            yield Explanation(tuple(terms[t] for t in choice), logs[i], mean[i], precision[i], scatter[i])
        best = [choices[i] for i in np.argsort(-logs.round(6), kind="stable")[:_BEAM]]
        choices = sorted({grown for choice in best for grown in _grown(choice, terms)})


def _grown(choice: _Choice, terms: list[Term]) -> Iterator[_Choice]:
    used = {terms[number].trait for number in choice}
    if len(choice) < _MOST_TRAITS:
        yield from (tuple(sorted((*choice, i))) for i, term in enumerate(terms) if term.trait not in used)


def _columns(choice: _Choice) -> list[int]:
    return [*range(_FIXED), *(_FIXED + term * _COLUMNS + i for term in choice for i in range(_COLUMNS))]
