"""The mean path of `ca-prob --fitness path --search best` at 32x32, by budget. The target is 170.

python -m tests.bench.ca_search [RUNS]
"""

import sys
import time

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from mazesmith.stats import mean_of
from tests.bench.targets import require
from tests.generator.asking import resolved

TARGET = 170


def path(seed, evaluations):
    request = resolved(generator="ca-prob", fitness="path", size=(32, 32), seed=seed, evaluations=evaluations)
    return measure(make(request))["path"]


def main(runs=20):
    path(0, 200)
    for evaluations in (1000, 3000, None):
        start = time.process_time()
        paths = [path(seed, evaluations) for seed in range(runs)]
        mean, seconds = mean_of(paths), (time.process_time() - start) / runs
        print(
            f"{evaluations or 'default':>8} evaluations: mean {mean.value:.1f} "
            f"({mean.low:.1f} to {mean.high:.1f}), shortest {min(paths)}, {seconds:.2f} s a level"
        )
    require({f"a mean path of {TARGET} at the default budget": mean.value >= TARGET})


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
