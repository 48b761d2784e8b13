"""How well the taste model predicts ratings of levels that it has not seen, by k-fold cross-validation.

The levels are dealt into `FOLDS` folds, and each fold's ratings are predicted from the others' in three ways:

    mean    the mean of the training ratings
    rater   that mean + the rater's generosity + winning * won
    model   the taste model's stars for the level + the rater's generosity + winning * won

The most active raters get models of their own, which start from the crowd's and already hold their
generosity. Predictions are clipped to the scale, and scored by their root-mean-square error.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.ratings.merit.votes import Floats, Indices
from mazesmith.ratings.play import SCALE
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.regression import TastePosterior, fit
from mazesmith.ratings.taste.traits import LEARNT, prior, score

FOLDS = 5
_MOST_OWN_MODELS = 20
_RATINGS_FOR_OWN_MODEL = 10


class PredictionErrors(NamedTuple):
    """The root-mean-square error, in stars, of each of the three predictions."""

    mean: float
    rater: float
    model: float


def held_out_errors(evidence: Evidence, mode: Mode) -> PredictionErrors | None:
    """Cross-validate the model by level. Return None if there are fewer levels than folds."""
    if evidence.levels < FOLDS:
        return None
    predictions = np.zeros((len(PredictionErrors._fields), len(evidence)))
    for fold in range(FOLDS):
        held_out = evidence.level % FOLDS == fold
        train = evidence.only(~held_out)
        test = evidence.only(held_out)
        biases = train.biases(int(evidence.rater.max()) + 1)
        generosity = biases.generosity[test.rater]
        winning = biases.winning * test.won

        crowd = fit(train, LEARNT[mode], prior(mode))
        crowd_curves = crowd.curves()
        by_model = _predict(crowd, test) + generosity
        for rater in _raters_with_own_models(train):
            own = fit(train.only(train.rater == rater), LEARNT[mode], crowd_curves)
            by_model = np.where(test.rater == rater, _predict(own, test), by_model)

        mean = np.full(len(test), train.stars.mean())
        unclipped = [mean, mean + generosity + winning, by_model + winning]
        predictions[:, held_out] = np.clip(unclipped, SCALE[0], SCALE[-1])
    mean_squares = ((predictions - evidence.stars) ** 2).mean(axis=1)
    return PredictionErrors(*np.sqrt(mean_squares).tolist())


def _raters_with_own_models(train: Evidence) -> Indices:
    """Return the most active raters. A lone rater is the crowd, and needs no second model."""
    counts = np.bincount(train.rater)
    if np.count_nonzero(counts) <= 1:
        return np.zeros(0, np.intp)
    most_active = np.argsort(-counts, kind="stable")[:_MOST_OWN_MODELS]
    return most_active[counts[most_active] >= _RATINGS_FOR_OWN_MODEL]


def _predict(posterior: TastePosterior, test: Evidence) -> Floats:
    return posterior.mean_stars() + score(posterior.curves(), test.positions)[test.level]
