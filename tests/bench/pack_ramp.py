"""Does a ramp's order hold for bot seeds that took no part in making it?

python -m tests.bench.pack_ramp [PACK...]
"""

import sys
from pathlib import Path

import numpy as np

import mazesmith
from mazesmith.files import shipped
from mazesmith.rules import bots
from mazesmith.supply.packs.filling import RAMP_SEEDS
from tests.bench.targets import require

FRESH_SEEDS = range(1000, 1016)


def main(packs):
    assert not set(FRESH_SEEDS) & set(RAMP_SEEDS)
    print(f"{'pack':<18}levels  rank correlation  mean difficulty of each third")
    targets = {}
    for path in packs:
        fresh = np.array([bots.difficulty(level, FRESH_SEEDS) for level in mazesmith.load(path)])
        correlation = np.corrcoef(np.arange(len(fresh)), fresh.argsort().argsort())[0, 1]
        means = [third.mean() for third in np.array_split(fresh, 3)]
        thirds = ", ".join(f"{mean:.0f}" for mean in means)
        print(f"{path.name:<18}{len(fresh):6}  {correlation:16.2f}  {thirds}", flush=True)
        targets[f"each third of {path.name} harder than the last"] = means == sorted(means)
    require(targets)


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])) or sorted(shipped("levels").glob("*.json")))
