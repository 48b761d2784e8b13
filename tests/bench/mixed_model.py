"""The report's estimates beside those of statsmodels' mixed model (REML), in simulated studies.

    python -m tests.bench.mixed_model [STUDIES]

Ours has priors, so the two should agree closely with twenty raters, and ours should do no worse with five.
"""

import sys
import warnings
from itertools import product

import numpy as np
import pandas
from statsmodels.formula.api import mixedlm

from mazesmith.ratings.merit.posterior import Posterior
from mazesmith.ratings.merit.votes import one_vote_each
from tests.bench.targets import require
from tests.ratings.studies import Study


def theirs(votes):
    table = pandas.DataFrame({"stars": votes.stars, "level": votes.level, "rater": votes.rater, "all": 0})
    crossed = {"level": "0 + C(level)", "rater": "0 + C(rater)"}
    with warnings.catch_warnings(action="ignore"):
        fitted = mixedlm("stars ~ 1", table, groups="all", re_formula="0", vc_formula=crossed).fit(
            method="powell"
        )
    return fitted.fe_params.iloc[0] + fitted.random_effects[0].filter(like="level[").to_numpy()


def main(studies=100):
    print(f"{'root mean square, in stars':28}{'apart':>8}{'our error':>12}{'theirs':>8}{'plain means':>13}")
    targets = {}
    for raters, balanced in product((5, 20), (True, False)):
        rows = []
        for study in (Study(seed, raters, balanced) for seed in range(studies)):
            votes, ids = one_vote_each(study.ratings)
            plain = [np.mean([each.stars for each in study.ratings if each.level_id == key]) for key in ids]
            rows.append(
                [Posterior(votes).merits().mean, theirs(votes), plain, [study.truth[key] for key in ids]]
            )
        ours, other, plain, truth = np.hstack(rows)
        apart, *errors = (
            np.sqrt(np.mean(gap**2)) for gap in (ours - other, *(np.array([ours, other, plain]) - truth))
        )
        title = f"{raters} raters, {'' if balanced else 'un'}balanced"
        print(f"{title:28}{apart:8.3f}{errors[0]:12.3f}{errors[1]:8.3f}{errors[2]:13.3f}", flush=True)
        targets[f"{title}: an error at most 3% above theirs"] = errors[0] <= 1.03 * errors[1]
        if raters == 20:
            targets[f"{title}: within 0.1 stars of theirs"] = apart <= 0.1
    require(targets)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
