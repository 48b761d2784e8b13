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

FRESH_SEEDS = range(1000, 1016)


def main(packs):
    assert not set(FRESH_SEEDS) & set(RAMP_SEEDS)
    print(f"{'pack':<18}levels  rank correlation  mean difficulty of each third")
    for path in packs:
        fresh = np.array([bots.difficulty(level, FRESH_SEEDS) for level in mazesmith.load(path)])
        correlation = np.corrcoef(np.arange(len(fresh)), fresh.argsort().argsort())[0, 1]
        thirds = ", ".join(f"{third.mean():.0f}" for third in np.array_split(fresh, 3))
        print(f"{path.name:<18}{len(fresh):6}  {correlation:16.2f}  {thirds}", flush=True)


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])) or sorted(shipped("levels").glob("*.json")))
