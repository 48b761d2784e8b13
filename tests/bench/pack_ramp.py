"""Does a pack's order hold under the real rules, on seeds that took no part in making it?

python -m tests.bench.pack_ramp [PACK...]

Without a pack: the shipped ones, and default `blocks` mazes that `--ramp` alone has put in order.
"""

import sys
from pathlib import Path

import numpy as np

import mazesmith
from mazesmith.files import shipped
from tests.bench.real_play import rank_correlation, real_difficulty
from tests.bench.targets import require

GAMES, TARGET = {"chase": 60, "run": 30}, 0.9
# Mazes bred to no difficulty lie closer together, so it takes more games to tell their true order.
GAMES_FOR_PLAIN_MAZES = 300


def cases(paths):
    for path in paths or sorted(shipped("levels").glob("*.json")):
        levels = mazesmith.load(path)
        yield path.name, levels, GAMES[levels[0].mode]
    if not paths:
        yield "blocks --ramp", mazesmith.generate("blocks", count=20, ramp=True), GAMES_FOR_PLAIN_MAZES


def main(paths):
    print(f"{'pack':<18}levels  rank correlation  mean difficulty of each third")
    targets = {}
    for name, levels, games in cases(paths):
        real = np.array([real_difficulty(level, games) for level in levels])
        correlation = rank_correlation(np.arange(len(real)), real)
        thirds = ", ".join(f"{third.mean():.0f}" for third in np.array_split(real, 3))
        print(f"{name:<18}{len(real):6}  {correlation:16.2f}  {thirds}", flush=True)
        targets[f"a rank correlation of {TARGET} for {name}"] = correlation >= TARGET
    require(targets)


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])))
