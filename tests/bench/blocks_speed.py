"""`blocks`, stopping at the first maze in the envelope, beside labmaze: python -m tests.bench.blocks_speed"""

import time

import labmaze

from mazesmith.generator.make import make
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.generator.envelope import breaches

ROUNDS, MAZES, TARGET = 5, 400, 250


def ours(seed):
    return make(resolved(generator="blocks", seed=seed, settings={"polish": False}))


def theirs(seed):
    # labmaze takes odd sizes only.
    return str(labmaze.RandomMaze(height=31, width=29, random_seed=seed + 1).entity_layer)


def main():
    seconds, made = {ours: 0.0, theirs: 0.0}, {ours: [], theirs: []}
    ours(0), theirs(0)
    for first in range(0, ROUNDS * MAZES, MAZES):
        for build in seconds:
            began = time.process_time()
            made[build] += [build(seed) for seed in range(first, first + MAZES)]
            seconds[build] += time.process_time() - began
    inside = sum(not breaches(level) for level in made[ours])
    count = ROUNDS * MAZES
    print(f"{inside} of {count} in the envelope, {len(set(made[ours]))} different")
    print(f"blocks: {count / seconds[ours]:.0f} a second")
    print(f"labmaze RandomMaze, which has no envelope: {count / seconds[theirs]:.0f} a second")
    print(f"blocks runs at {seconds[theirs] / seconds[ours]:.2f} times its rate")
    require({f"{TARGET} a second": count / seconds[ours] >= TARGET, "all in the envelope": inside == count})


if __name__ == "__main__":
    main()
