"""The PCG Benchmark's binary problem, by `--target diameter` and `--diversity`.

    python -m tests.bench.pcg_binary [SEED]

The levels are then judged here, by the benchmark's rules, with none of our measures.
"""

import math
import random
import sys
import time
from dataclasses import replace

from mazesmith.processes.workers import Workers
from mazesmith.supply.packs import filling
from mazesmith.supply.packs.order import PackOrder
from tests.bench.targets import require
from tests.generator.asking import resolved

LEVELS, SIDE, SLACK = 100, 14, 7
LEAST_DIFFERENCE = math.ceil(0.4 * SIDE**2)


def distances(floor, source):
    found, order = {source: 0}, [source]
    for y, x in order:
        for step in ((y - 1, x), (y, x - 1), (y + 1, x), (y, x + 1)):
            if step in floor and step not in found:
                found[step] = found[y, x] + 1
                order.append(step)
    return found


def main(seed="0"):
    dice = random.Random(int(seed))
    targets = [dice.randint(35, 98) for _ in range(LEVELS)]
    size = (SIDE + 2, SIDE + 2)
    # Levels differ most when half is wall, and jagged walls agree least by chance.
    request = resolved(generator="direct", size=size, fitness="turns", evaluations=30_000)
    requests = [
        replace(request, seed=dice.getrandbits(32), targets={"density": 0.5, "diameter": target})
        for target in targets
    ]
    # Our diversity is a share of all tiles, the border included.
    order = PackOrder(requests=requests, count=LEVELS, diversity=LEAST_DIFFERENCE / math.prod(size))
    began = time.process_time()
    with Workers(1, None) as workers:
        levels = filling.fill(order, workers)
    seconds = time.process_time() - began

    floors = [
        {(y, x) for y, row in enumerate(level.rows) for x, tile in enumerate(row) if tile != "#"}
        for level in levels
    ]
    diameters = [max(max(distances(floor, tile).values()) for tile in floor) for floor in floors]
    feasible = sum(
        len(distances(floor, min(floor))) == len(floor) and diameter >= 2 * SIDE
        for floor, diameter in zip(floors, diameters, strict=True)
    )
    misses = [abs(diameter - target) for diameter, target in zip(diameters, targets, strict=True)]
    distinct = sum(
        all(len(one ^ other) >= LEAST_DIFFERENCE for other in floors if other is not one) for one in floors
    )
    counts = {"feasible": feasible, "on target": sum(miss <= SLACK for miss in misses), "distinct": distinct}
    print(", ".join(f"{count} {name}" for name, count in counts.items()))
    print(f"{misses.count(0)} exactly on target, the worst {max(misses)} off; {seconds:.0f} s")
    require({f"all {LEVELS} {name}": count == LEVELS for name, count in counts.items()})


if __name__ == "__main__":
    main(*sys.argv[1:])
