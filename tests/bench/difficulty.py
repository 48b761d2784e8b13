"""Levels bred to a difficulty, played under the real rules.

python -m tests.bench.difficulty [GENERATOR...]
"""

import sys
import time

import numpy as np

from mazesmith.generator.registry import generators
from mazesmith.supply.targets.breed import breed
from tests.bench.real_play import real_difficulty
from tests.bench.targets import require
from tests.generator.asking import resolved

EASY, HARD, LEVELS, GAMES = 20, 80, 3, 25
ARCADE_LEVELS, ARCADE_GAMES, TIMES_THE_DEATHS = 12, 60, 3
SECONDS, NEAR = 2.5, 10


def bred(generator, mode, aim, count):
    """The levels, and the CPU seconds that each took."""
    began = time.process_time()
    asked = {"generator": generator, "mode": mode, "targets": {"difficulty": aim}}
    levels = [breed(resolved(**asked, seed=seed)) for seed in range(1, count + 1)]
    return levels, (time.process_time() - began) / count


def main(names):
    print(f"{'':<18} real difficulty at {EASY} and {HARD}; as recorded; seconds a level")
    targets = {}
    for name in names or generators():
        for mode in generators()[name].modes:
            arcade = (name, mode) == ("blocks", "chase")
            count, games = (ARCADE_LEVELS, ARCADE_GAMES) if arcade else (LEVELS, GAMES)
            bred(name, mode, 50, 1)
            packs, seconds = zip(*(bred(name, mode, aim, count) for aim in (EASY, HARD)), strict=True)
            easy, hard = (np.mean([real_difficulty(level, games) for level in pack]) for pack in packs)
            recorded = [round(np.mean([level.origin["difficulty"] for level in pack])) for pack in packs]
            case = f"{name} {mode}"
            print(f"{case:<18} {easy:5.1f} {hard:5.1f}; {recorded}; {np.mean(seconds):.1f}", flush=True)
            targets[f"{case} within {NEAR} points"] = max(abs(easy - EASY), abs(hard - HARD)) <= NEAR
            targets[f"{case} in {SECONDS} s"] = np.mean(seconds) <= SECONDS
            if arcade:
                ghosts = {len(level.find("G")) for pack in packs for level in pack}
                print(f"{'':<18} {hard / easy:.1f} times the deaths, with {ghosts} ghosts")
                targets[f"{TIMES_THE_DEATHS} times the deaths with four ghosts"] = (
                    hard >= TIMES_THE_DEATHS * easy and ghosts == {4}
                )
    require(targets)


if __name__ == "__main__":
    main(sys.argv[1:])
