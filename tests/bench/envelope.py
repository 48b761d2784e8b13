"""Default `blocks` levels against the arcade envelope: python -m tests.bench.envelope [SEEDS]"""

import sys
import time
from collections import Counter

import numpy as np

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.generator.envelope import COUNTS, breaches, has_stack


def main(seeds=1000):
    make(resolved(generator="blocks"))
    began = time.process_time()
    levels = [make(resolved(generator="blocks", seed=seed)) for seed in range(seeds)]
    print(f"{(time.process_time() - began) / seeds:.3f} CPU seconds a level")
    outside = {
        seed: found for seed, level in enumerate(levels) if (found := breaches(level) + problems(level))
    }
    print(f"{seeds - len(outside)} of {seeds} in the envelope, {len(set(levels))} different", outside or "")
    for name in COUNTS:
        values = [measure(level)[name] for level in levels]
        print(f"{name}: {min(values)} to {max(values)}")
    sparse = np.mean([measure(level)["pellets"] < 245 for level in levels])
    print(f"{sparse:.0%} have under 245 pellets")
    print(f"{np.mean([has_stack(level) for level in levels]):.0%} have a stack of three parallel bars")
    for name, mark in (("power pellets", "o"), ("start", "P"), ("house", "-")):
        places = Counter(tuple(level.find(mark)) for level in levels)
        print(f"{name}: {len(places)} placings, the commonest in {max(places.values()) / seeds:.0%}")
    walls = np.array([level.grid().ravel() == ord("#") for level in levels])
    gaps = np.concatenate([(walls[:index] != walls[index]).mean(axis=1) for index in range(1, seeds)])
    print(f"two levels differ in {gaps.mean():.0%} of tiles on average, {gaps.min():.1%} at least")
    targets = {"all in the envelope": not outside, "all different": len(set(levels)) == seeds}
    require(targets | {"a third under 245 pellets": sparse >= 1 / 3})


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
