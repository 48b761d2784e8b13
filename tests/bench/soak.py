"""Bot games across every generator and mode, checked at each tick and against their replays.

    python -m tests.bench.soak [--games 1000]
    python -m tests.bench.soak --only blocks:chase --games 500 --plain

`--plain` leaves the checks out and plays everything at level-1 speeds, to measure the bots.
"""

import argparse
import statistics
import time
from collections import defaultdict
from itertools import cycle

from mazesmith.generator.make import make
from mazesmith.generator.registry import generators
from mazesmith.rules.bots import played
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.rules.watch import watched_bot_game

NUMBERS = (1, 2, 5, 21)
"""Each level is soaked at these points of a campaign."""


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--games", type=int, default=1000)
    parser.add_argument("--only", metavar="GENERATOR:MODE", nargs="+")
    parser.add_argument("--plain", action="store_true")
    options = parser.parse_args()
    kinds = options.only or [f"{name}:{mode}" for name, each in generators().items() for mode in each.modes]
    numbers = NUMBERS[:1] if options.plain else NUMBERS
    results, faults = defaultdict(list), 0
    for index, kind in zip(range(-(-options.games // len(numbers))), cycle(kinds)):
        name, mode = kind.split(":")
        seed = index // len(kinds)
        level = make(resolved(generator=name, mode=mode, seed=seed))
        for number in numbers:
            began = time.process_time()
            try:
                game = (
                    played(level, seed)
                    if options.plain
                    else watched_bot_game(level, seed + number, number=number)
                )
                assert game.outcome != "quit", "the bot ran out of time"
            except Exception as error:
                faults += 1
                print(f"{kind}, seed {seed}, level {number}: {error!r}", flush=True)
                continue
            results[kind].append(
                (game.cleared, game.deaths, game.play_ticks / 60, time.process_time() - began)
            )
    print(f"{'':20}{'games':>6}{'cleared':>9}{'deaths':>8}{'seconds':>9}{'CPU s':>7}")
    for kind, rows in results.items():
        cleared, deaths, seconds, cost = map(statistics.fmean, zip(*rows, strict=True))
        print(f"{kind:20}{len(rows):6}{cleared:9.1%}{deaths:8.2f}{seconds:9.1f}{cost:7.2f}")
    print(f"{faults + sum(map(len, results.values()))} games, {faults} faults")
    targets = {"no fault": not faults}
    if options.plain and (games := results.get("blocks:chase")):
        targets["90% of default chases cleared"] = statistics.fmean(game[0] for game in games) >= 0.9
    require(targets)


if __name__ == "__main__":
    main()
