"""The longest path that `direct --search best` finds: python -m tests.bench.direct_path [RUNS]"""

import sys
import time

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from mazesmith.stats import mean_of
from tests.bench.targets import require
from tests.generator.asking import resolved

TARGET = 520


def main(runs=20):
    paths, began = [], time.process_time()
    for seed in range(runs):
        settings = {"k": 3, "checkpoints": "paper"}
        request = resolved(
            generator="direct",
            fitness="path",
            size=(32, 32),
            settings=settings,
            evaluations=1_000_000,
            seed=seed,
        )
        measures = measure(make(request))
        assert measures["checkpoints"] >= 3
        paths.append(measures["path"])
    mean = mean_of(paths)
    print(f"paths: {paths}")
    print(f"mean {mean.value:.1f} ± {mean.high - mean.value:.1f} (published 376.9)")
    print(f"{(time.process_time() - began) / runs:.1f} s a run")
    require({f"a mean path of {TARGET}": mean.value >= TARGET})


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
