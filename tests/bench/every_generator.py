"""Many seeds of every generator, flood-filled: python -m tests.bench.every_generator [SEEDS] [GENERATOR...]

A few levels are made with default settings and timed. All seeds are then tried on a small budget, where a
search is likeliest to fail, half at the default size and half at the smallest and at odd sizes.
"""

import random
import sys
import time
from statistics import median

from mazesmith.generator.make import make
from mazesmith.generator.registry import find
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.generator.catalogue import KINDS

TIMED = 5
SHOWN = ("path", "dead-ends", "detours", "pellets", "cut-tiles")


def hasty_requests(name, mode, seeds):
    width, height = find(name).smallest[mode]
    for seed in range(seeds):
        chance = random.Random(seed)
        odd = (width + chance.choice([0, 0, 1, 2, 7, 30]), height + chance.choice([0, 0, 1, 2, 7, 30]))
        search, evaluations = chance.choice(["best", "best", "paper"]), chance.choice([1, 30, 200])
        size = odd if seed % 2 else None
        yield resolved(
            generator=name, mode=mode, seed=seed, size=size, search=search, evaluations=evaluations
        )


def main(seeds="200", *names):
    failed = False
    print("generator, mode, playable, median CPU seconds,", ", ".join(SHOWN))
    for name, mode in KINDS:
        if names and name not in names:
            continue
        faults = [request for request in hasty_requests(name, mode, int(seeds)) if problems(make(request))]
        times, values = [], []
        for seed in range(TIMED):
            began = time.process_time()
            level = make(resolved(generator=name, mode=mode, seed=seed))
            times.append(time.process_time() - began)
            values.append(measure(level))
            faults += problems(level)
        typical = [median(each[shown] for each in values) for shown in SHOWN]
        tried = int(seeds) + TIMED
        print(
            name,
            mode,
            f"{tried - len(faults)}/{tried}",
            f"{median(times):.2f}",
            *typical,
            *faults,
            flush=True,
        )
        failed |= bool(faults)
    require({"every level playable": not failed})


if __name__ == "__main__":
    main(*sys.argv[1:])
