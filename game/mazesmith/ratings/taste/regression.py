"""The taste model: additive regression with Bayesian model averaging over which few traits matter.

Thirty ratings cannot pin down a dozen curves, but they can tell which one or two explain the stars. So each
*submodel* has terms for at most `_MOST_TRAITS` traits, and the submodels are averaged by their probabilities.

Likelihood. Each rated level l and each choice c is one observation:

    shape(l) = (1 + trust) * start(l) + Σ over the terms of term(position of l on the term's trait)

    stars[l]        ~ Normal(_MIDDLE_STARS + intercept + shape(l) + winning * won[l],
                             noise² / effective_weight(weight[l]))
    contrasts.STARS ~ Normal(rows[c] @ (shape + per_point * difficulty), noise² / contrasts.WEIGHT)

`start` is the sum of the starting curves, less its mean over the rated levels. `stars[l]` is the level's mean
rating with generosity and winning taken out, so `winning` here is only what that missed. It and `per_point`
take up what is no matter of shape: stars for a win, and a choice of the easier or harder maze.

Priors. The coefficients are independent and normal about 0, with the `_SD` constants as their standard
deviations in units of the noise. A term is either a straight line, or a curve from a Gaussian process with a
squared-exponential kernel. Each term multiplies a submodel's prior probability by `odds`. The noise's
variance is scaled inverse chi-squared, as if `_PRIOR_NOISE_RATINGS` ratings had shown `_PRIOR_NOISE` stars.

Estimation. That prior is conjugate (normal, inverse-gamma), so each submodel is solved exactly. With X its
design, scaled so that every coefficient's prior is Normal(0, noise²), and y the responses, both multiplied
by the roots of the weights:

    precision = X'X + I
    mean      = precision⁻¹ X'y
    squares   = _PRIOR_NOISE_RATINGS * _PRIOR_NOISE² + y'y - mean @ X'y

    log probability = number of terms * log(odds) - (log |precision| + freedom * log(squares)) / 2 + constant

`freedom` is `_PRIOR_NOISE_RATINGS` plus the observations, each counted at its weight but at most once. There
are too many submodels to try, so a beam search adds one term at a time.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste import contrasts
from mazesmith.ratings.taste.contrasts import NO_CHOICES, Contrasts
from mazesmith.ratings.taste.evidence import Evidence, effective_weight
from mazesmith.ratings.taste.traits import SIZE, TRAITS, Curve, Curves, blend, score

_Subset: TypeAlias = tuple[int, ...]
"""The numbers of a submodel's terms, in rising order."""

# Prior odds that a term matters. A wrong guess in steering costs a maze or two; a wrong claim costs trust.
STEERING_ODDS = 0.15
SCEPTICAL_ODDS = 0.06

_MOST_TRAITS = 5
_BEAM_WIDTH = 16
_NEGLIGIBLE = 1e-4
"""A submodel that is this much less likely than the likeliest is dropped."""

# Every submodel's coefficients begin with these four. Each term's follow.
_FIXED_COEFFICIENTS = 4
_INTERCEPT, _TRUST, _WINNING, _PER_POINT = range(_FIXED_COEFFICIENTS)
_TERM_COEFFICIENTS = 5

_KNOTS = 13
_FEWEST_POSITIONS = 3
_LEAST_POSITION_SD = 0.01
# These are in standard deviations of the rated levels' positions.
_REACH_BEYOND_DATA = 0.75
_REACH_FROM_CENTRE = 4.0
_LENGTH_SCALE = 1.2

# These are prior standard deviations, in units of the noise.
_INTERCEPT_SD = 10.0
_TRUST_SD = 1.0
_WINNING_SD = 1.0
_PER_POINT_SD = 0.1
_SLOPE_SD = 1.0
_CURVE_SD = 1.5

_PRIOR_NOISE = 0.8
_PRIOR_NOISE_RATINGS = 4
_MIDDLE_STARS = 3.0


class Term(NamedTuple):
    """One way in which a trait may matter. `basis` has a row of stars at the knots for each coefficient."""

    trait: str
    knots: Floats
    basis: Floats


class Submodel(NamedTuple):
    """One set of terms, with its posterior probability and the posterior of its coefficients.

    coefficients ~ Normal(mean, noise² * precision⁻¹), and noise² ~ squares / chi-squared(freedom).
    """

    terms: tuple[Term, ...]
    probability: float
    mean: Floats
    precision: Floats
    squares: float


@dataclass(frozen=True)
class TastePosterior:
    """What the ratings say about taste, as a mixture of submodels that each change the `start` curves."""

    start: Curves
    submodels: Sequence[Submodel]
    freedom: float

    def curves(self) -> Curves:
        """Return the posterior mean of each trait's curve."""
        return self._sum_of([(each, each.probability * each.mean) for each in self.submodels])

    def mean_stars(self) -> float:
        """Return the constant that the curves are added to, to predict a level's stars."""
        return _MIDDLE_STARS + sum(each.probability * float(each.mean[_INTERCEPT]) for each in self.submodels)

    def sample(self, random: np.random.Generator) -> Curves:
        """Draw one set of curves from the posterior: a submodel, then its noise, then its coefficients."""
        probabilities = [each.probability for each in self.submodels]
        drawn = self.submodels[random.choice(len(self.submodels), p=probabilities)]
        noise = math.sqrt(drawn.squares / random.chisquare(self.freedom))
        cholesky = np.linalg.cholesky(drawn.precision)
        deviations = np.linalg.solve(cholesky.T, random.normal(size=len(drawn.mean)))
        return self._sum_of([(drawn, drawn.mean + noise * deviations)])

    def inclusion_probability(self, *traits: str) -> float:
        """Return the probability that at least one of these traits matters."""
        return sum(
            each.probability for each in self.submodels if any(term.trait in traits for term in each.terms)
        )

    def _sum_of(self, parts: list[tuple[Submodel, Floats]]) -> Curves:
        """Return the starting curves plus the change that each submodel makes with the given coefficients."""
        start_weight = 1.0
        learnt: dict[str, Curve] = {}
        for submodel, coefficients in parts:
            start_weight += coefficients[_TRUST]
            by_term = coefficients[_FIXED_COEFFICIENTS:].reshape(-1, _TERM_COEFFICIENTS)
            for term, own in zip(submodel.terms, by_term, strict=True):
                before = learnt[term.trait].stars if term.trait in learnt else 0.0
                learnt[term.trait] = Curve(term.knots, before + own @ term.basis)
        return blend(self.start, start_weight, learnt)


def fit(
    evidence: Evidence,
    traits: Sequence[str],
    start: Curves,
    choices: Contrasts = NO_CHOICES,
    odds: float = STEERING_ODDS,
) -> TastePosterior:
    """Fit the model to ratings and choices. `traits` may get terms, and `start` is the prior mean."""
    positions = {name: np.append(evidence.positions[name], choices.positions[name]) for name in traits}
    terms = [term for name in traits for term in _terms(name, positions[name])]
    start_mean = float(score(start, evidence.positions).mean()) if len(evidence) else 0.0
    of_ratings, weight = _design_of_ratings(evidence, terms, start, start_mean)
    design = np.hstack([of_ratings, _design_of_choices(choices, terms, start)])
    freedom = _PRIOR_NOISE_RATINGS + np.minimum(1, weight).sum() + contrasts.WEIGHT * len(choices.rows)

    logs, found = zip(*_beam_search(design @ design.T, terms, freedom, odds), strict=True)
    probabilities = np.exp(np.array(logs) - max(logs))
    kept = np.flatnonzero(probabilities > _NEGLIGIBLE)
    probabilities /= probabilities[kept].sum()
    submodels = [_unscaled(found[i], start_mean)._replace(probability=float(probabilities[i])) for i in kept]
    return TastePosterior(start, submodels, freedom)


def _design_of_ratings(
    evidence: Evidence, terms: list[Term], start: Curves, start_mean: float
) -> tuple[Floats, Floats]:
    """Return the weighted [X y]' of the rated levels, and the weight of ratings behind each level.

    It has a column for each level, a row for each coefficient of every term, and a last row for the response.
    """
    stars, weight = evidence.level_means() if len(evidence) else (np.zeros(0), np.ones(0))
    expected = score(start, evidence.positions) - start_mean
    design = np.zeros((_FIXED_COEFFICIENTS, evidence.levels))
    design[_INTERCEPT] = _INTERCEPT_SD
    design[_TRUST] = _TRUST_SD * expected
    design[_WINNING] = _WINNING_SD * evidence.by_level(evidence.won)
    response = stars - _MIDDLE_STARS - expected
    design = np.array([*design, *_basis_rows(terms, evidence.positions), response])
    return design * np.sqrt(effective_weight(weight)), weight


def _design_of_choices(choices: Contrasts, terms: list[Term], start: Curves) -> Floats:
    """Return the same rows as `_design_of_ratings` does, with a column for each choice."""
    expected = score(start, choices.positions)
    design = np.zeros((_FIXED_COEFFICIENTS, len(choices.positions[SIZE])))
    design[_TRUST] = _TRUST_SD * expected
    design[_PER_POINT] = _PER_POINT_SD * choices.difficulty
    design = np.array([*design, *_basis_rows(terms, choices.positions), -expected]) @ choices.rows.T
    design[-1] += contrasts.STARS
    return design * math.sqrt(contrasts.WEIGHT)


def _basis_rows(terms: list[Term], positions: Mapping[str, Floats]) -> list[Floats]:
    """Evaluate each basis function of each term at the levels' positions."""
    return [np.interp(positions[term.trait], term.knots, row) for term in terms for row in term.basis]


def _unscaled(submodel: Submodel, start_mean: float) -> Submodel:
    """Undo the scaling of the intercept and the trust, and the centring of the starting curves."""
    change = np.eye(len(submodel.mean))
    change[_INTERCEPT, _INTERCEPT] = _INTERCEPT_SD
    change[_INTERCEPT, _TRUST] = -start_mean * _TRUST_SD
    change[_TRUST, _TRUST] = _TRUST_SD
    mean = change @ submodel.mean
    mean[_INTERCEPT] -= start_mean
    inverse = np.linalg.inv(change)
    return submodel._replace(mean=mean, precision=inverse.T @ submodel.precision @ inverse)


def _terms(name: str, positions: Floats) -> list[Term]:
    """Return a trait's straight term and its curved one, scaled to how much the rated levels vary.

    A trait that does not vary gets neither.
    """
    if len(positions) < _FEWEST_POSITIONS or np.ptp(positions) < 1e-9:
        return []
    centre = positions.mean()
    sd = max(float(positions.std()), _LEAST_POSITION_SD)
    low = max(positions.min() - _REACH_BEYOND_DATA * sd, centre - _REACH_FROM_CENTRE * sd, 0.0)
    high = min(positions.max() + _REACH_BEYOND_DATA * sd, centre + _REACH_FROM_CENTRE * sd)
    if TRAITS[name].is_share:
        high = min(high, 1.0)
    knots = np.linspace(low, high, _KNOTS)
    z = (knots - centre) / sd
    # The spare rows stay zero, so that submodels with as many terms can be solved in one batch.
    straight = np.zeros((_TERM_COEFFICIENTS, _KNOTS))
    straight[0] = _SLOPE_SD * z
    return [Term(name, knots, straight), Term(name, knots, _curved_basis(knots, z, positions))]


def _curved_basis(knots: Floats, z: Floats, positions: Floats) -> Floats:
    """Return the leading principal components of a Gaussian process at the knots, whose z-scores are `z`.

    Its covariance is a squared exponential, plus a line with half the prior slope of a straight term.
    """
    smooth = _CURVE_SD**2 * np.exp(-((z[:, None] - z) ** 2) / (2 * _LENGTH_SCALE**2))
    line = _SLOPE_SD * z
    covariance = smooth + np.outer(line, line) / 4
    # Centred on the rated levels, a curve does not compete with the intercept.
    knot_shares = np.array([np.interp(positions, knots, hat).mean() for hat in np.eye(_KNOTS)])
    centring = np.eye(_KNOTS) - knot_shares
    variances, components = np.linalg.eigh(centring @ covariance @ centring.T)
    leading = slice(-_TERM_COEFFICIENTS, None)
    return np.asarray((components[:, leading] * np.sqrt(np.maximum(variances[leading], 0))).T)


def _beam_search(
    gram: Floats, terms: list[Term], freedom: float, odds: float
) -> Iterator[tuple[float, Submodel]]:
    """Yield submodels of growing size, each after its unnormalised log probability.

    Those of each size add one term to the best of the size before. `gram` is [X y]'[X y] for all the terms.
    """
    subsets: list[_Subset] = [()]
    while subsets:
        columns = np.array([_columns(subset) for subset in subsets])
        precision = gram[columns[:, :, None], columns[:, None, :]] + np.eye(columns.shape[1])
        xy = gram[columns, -1]
        yy = gram[-1, -1]
        mean = np.linalg.solve(precision, xy[..., None])[..., 0]
        squares = _PRIOR_NOISE_RATINGS * _PRIOR_NOISE**2 + yy - (mean * xy).sum(axis=1)
        log_prior = len(subsets[0]) * math.log(odds)
        logs = log_prior - (np.linalg.slogdet(precision)[1] + freedom * np.log(squares)) / 2
        for i, subset in enumerate(subsets):
            own_terms = tuple(terms[number] for number in subset)
            yield logs[i], Submodel(own_terms, math.nan, mean[i], precision[i], squares[i])
        # Rounded, so that floating-point error does not decide a tie.
        best = [subsets[i] for i in np.argsort(-logs.round(6), kind="stable")[:_BEAM_WIDTH]]
        subsets = sorted({larger for subset in best for larger in _extensions(subset, terms)})


def _extensions(subset: _Subset, terms: list[Term]) -> Iterator[_Subset]:
    """Yield the subset with each term added whose trait it lacks, unless it is full."""
    if len(subset) >= _MOST_TRAITS:
        return
    used = {terms[number].trait for number in subset}
    for number, term in enumerate(terms):
        if term.trait not in used:
            yield tuple(sorted((*subset, number)))


def _columns(subset: _Subset) -> list[int]:
    """Return the columns of X that a submodel uses."""
    columns = list(range(_FIXED_COEFFICIENTS))
    for number in subset:
        first = _FIXED_COEFFICIENTS + number * _TERM_COEFFICIENTS
        columns += range(first, first + _TERM_COEFFICIENTS)
    return columns
