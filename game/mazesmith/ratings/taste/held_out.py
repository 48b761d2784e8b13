"""How well the model predicts ratings of levels that it has not seen."""

from typing import NamedTuple

import numpy as np

from mazesmith.level.level import Mode
from mazesmith.ratings.merit.votes import Floats
from mazesmith.ratings.taste.evidence import Evidence
from mazesmith.ratings.taste.regression import Belief, fit
from mazesmith.ratings.taste.traits import LEARNT, prior, score

FOLDS = 5
_KEENEST = 20
_ENOUGH_ALONE = 10


class PredictionErrors(NamedTuple):
    """Root-mean-square errors in stars: of the mean; of that for the rater and outcome; of the model."""

    mean: float
    rater: float
    model: float


def held_out_errors(evidence: Evidence, mode: Mode) -> PredictionErrors | None:
    """Cross-validated by level. The keenest raters get models of their own; the others share the crowd's."""
    if evidence.levels < FOLDS:
        return None
    guesses = np.zeros((len(PredictionErrors._fields), len(evidence)))
    for fold in range(FOLDS):
        unseen = evidence.level % FOLDS == fold
        train = evidence.only(~unseen)
        test = evidence.only(unseen)
        biases = train.biases(int(evidence.rater.max()) + 1)
        generosity = biases.generosity[test.rater]
        winning = biases.winning * test.won
        crowd = fit(train, LEARNT[mode], prior(mode))
        predicted = _predict(crowd, test) + generosity
        start = crowd.curves()
        counts = np.bincount(train.rater)
        keenest = np.argsort(-counts, kind="stable")[:_KEENEST]
        for rater in keenest[counts[keenest] >= _ENOUGH_ALONE] if np.count_nonzero(counts) > 1 else ():
            own = fit(train.only(train.rater == rater), LEARNT[mode], start)
            predicted = np.where(test.rater == rater, _predict(own, test), predicted)
        mean = np.full(len(test), train.stars.mean())
        guesses[:, unseen] = np.clip([mean, mean + generosity + winning, predicted + winning], 1, 5)
    return PredictionErrors(*np.sqrt(((guesses - evidence.stars) ** 2).mean(axis=1)).tolist())


def _predict(belief: Belief, test: Evidence) -> Floats:
    return belief.mean_stars() + score(belief.curves(), test.positions)[test.level]
