"""How often the report's 95% intervals hold the truth, and how its verdicts fare, in simulated studies.

python -m tests.bench.coverage [STUDIES]
"""

import os
import sys
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from statistics import fmean

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from mazesmith.ratings.merit.comparing import compare_generators, compare_packs
from mazesmith.ratings.merit.verdicts import NEAR_ENOUGH, POOR, standings
from tests.bench.targets import require
from tests.ratings.studies import Study, covers

INTERVALS = ("level", "generator", "two generators", "two packs")
VERDICTS = ("decided", "wrong", "settled by more")


def judge(study):
    """For each figure, whether it was so in each instance."""
    found, average = standings(study.ratings), fmean(study.truth.values())
    generators = compare_generators(study.ratings, study.generator_of)
    # The packs share two levels.
    packs = {"a": list(found.keys() & list(study.truth)[:7]), "b": list(found.keys() & list(study.truth)[5:])}
    pack_truth = {name: fmean(study.truth[key] for key in own) for name, own in packs.items() if own}

    def differences(comparison, truth):
        given = [each for each in comparison.differences if each.stars.low is not None]
        return [covers(each.stars, truth[each.better] - truth[each.worse]) for each in given]

    def wrong(key):
        truth = study.truth[key]
        return truth > max(average, POOR) if found[key].verdict == "cut" else truth < average - NEAR_ENOUGH

    waiting = [key for key, each in found.items() if each.more_raters]
    settled = []
    if waiting and study.balanced:
        key = waiting[study.random.integers(len(waiting))]
        more = [each for n in range(found[key].more_raters) for each in study.answers(study.raters + n)]
        settled = [standings(study.ratings + more)[key].verdict != "undecided"]
    return {
        "level": [covers(each.stars, study.truth[key]) for key, each in found.items()],
        "generator": [
            covers(each, study.generators[name]) for name, each in generators.stars.items() if each.low
        ],
        "two generators": differences(generators, study.generators),
        "two packs": differences(compare_packs(study.ratings, packs), pack_truth),
        "decided": [key not in waiting for key in found],
        "wrong": [wrong(key) for key in found if key not in waiting],
        "settled by more": settled,
    }


def shares(design):
    studies, *rest = design
    outcomes = defaultdict(list)
    for seed in range(studies):
        for name, values in judge(Study(seed, *rest)).items():
            outcomes[name] += values
    return {name: 100 * fmean(values) for name, values in outcomes.items() if values}


def main(studies=2000):
    designs = [(studies, *each, 0.0) for each in product((5, 20), (True, False))]
    designs += [(studies, raters, True, 0.4) for raters in (5, 20)]
    print(f"{'per cent':42}", *(f"{name:>15}" for name in INTERVALS + VERDICTS))
    targets = {}
    with ProcessPoolExecutor() as pool:
        for (_, raters, balanced, taste), found in zip(designs, pool.map(shares, designs), strict=True):
            title = f"{raters} raters, {'' if balanced else 'un'}balanced{', tastes differ' if taste else ''}"
            cells = (f"{found[name]:15.1f}" if name in found else " " * 15 for name in INTERVALS + VERDICTS)
            print(f"{title:42}", *cells, flush=True)
            targets[f"{title}: 93% to 97%"] = all(93 <= found[name] <= 97 for name in INTERVALS)
    require(targets)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
