"""How the store's costs grow, in CPU time, on simulated ratings: ten a level, each with a path and a replay.

python -m tests.bench.ratings_scale
"""

import os
import random
import tempfile
import time
from pathlib import Path
from statistics import median

# Threads that wait for a busy core would count as work.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

from mazesmith.ratings.exporting import export
from mazesmith.ratings.importing import merge
from mazesmith.ratings.store import Store
from mazesmith.supply.learning.taste import with_taste
from tests.bench.targets import LINEAR, require
from tests.generator.asking import resolved
from tests.ratings.helpers import fill, full_play, level_of, report_of

SIZES = (10_000, 100_000)
REPEATS = 20


def timed(work, *arguments, clock=time.process_time):
    start = clock()
    work(*arguments)
    return clock() - start


def simulated(levels, count):
    dice = random.Random(0)
    path = tuple((1 + step % 19, 1 + step // 19) for step in range(100))
    for number in range(count):
        level, player = levels[number % len(levels)], f"player {dice.randrange(count // 50)}"
        yield full_play(level, player, rating=dice.randint(1, 5), path=path, replay=dice.randbytes(800))


def costs(count, folder):
    levels = [level_of(seed, side=21) for seed in range(count // 10)]
    store = Store(folder / "ratings.sqlite")
    fill(store, levels, simulated(levels, count))
    seconds = {"first check of the file": timed(store.check)}
    plays = [full_play(levels[0], rating=None) for _ in range(REPEATS)]
    seconds["store a play"] = timed(lambda: [store.add(levels[0], play) for play in plays]) / REPEATS
    seconds["rate it"] = timed(lambda: [store.rate(play.id, 4) for play in plays]) / REPEATS
    seconds["rate it, by the wall clock"] = median(
        timed(store.rate, play.id, 5, clock=time.perf_counter) for play in plays
    )
    seconds["learn a taste"] = timed(
        lambda: with_taste(resolved(generator="walker"), "player 1", store=store)
    )
    for kind in ("csv", "json"):
        file, empty = folder / f"export.{kind}", Store(folder / f"{kind}.sqlite")
        seconds[f"export {kind}"] = timed(export, store, file)
        seconds[f"import {kind}"] = timed(merge, empty, [file], levels)
        assert empty.count() == count + REPEATS
    seconds["report"] = timed(report_of, store)
    return seconds


def main():
    import numba  # noqa: F401 (levels are measured by compiled code once it is loaded)

    results = []
    for count in (100, *SIZES):
        with tempfile.TemporaryDirectory() as folder:
            results.append(costs(count, Path(folder)))
    _, small, large = results
    print(f"{'ms, for ratings':28}{SIZES[0]:10,}{SIZES[1]:10,}{'ratio':>8}")
    for name in small:
        print(
            f"{name:28}{small[name] * 1000:10.1f}{large[name] * 1000:10.1f}{large[name] / small[name]:8.1f}"
        )
    linear = ("import csv", "import json", "report")
    require(
        {f"{name} in at most {LINEAR} times as long": large[name] <= LINEAR * small[name] for name in linear}
    )


if __name__ == "__main__":
    main()
