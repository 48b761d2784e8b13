"""The `walker` builder beside mazelib's Sidewinder, and how a whole level scales.

python -m tests.bench.walker_speed
"""

import resource
import time

import numpy as np
from mazelib.generate.Sidewinder import Sidewinder

from mazesmith.generator.kinds.thin_walls.walker import walk
from mazesmith.generator.make import make
from mazesmith.generator.rng import stream
from mazesmith.level.tiles import WALL
from mazesmith.level.validate import problems
from tests.bench.targets import require
from tests.generator.asking import resolved

CELLS, ROUNDS, TARGET = 300, 15, 30


def ours():
    walk(stream(time.time_ns()), np.full((2 * CELLS + 1,) * 2, WALL, np.uint8), 0.2, 0.05, 0.0)


def sidewinder():
    Sidewinder(CELLS, CELLS).generate()


def timed(work, *arguments):
    began = time.process_time()
    result = work(*arguments)
    return time.process_time() - began, result


def main():
    make(resolved(generator="walker"))
    mine, theirs = np.median(
        [[timed(build)[0] for build in (ours, sidewinder)] for _ in range(ROUNDS)], axis=0
    )
    print(f"{CELLS}x{CELLS} cells: walker {mine * 1e3:.1f} ms, Sidewinder {theirs * 1e3:.0f} ms")
    print(f"ratio: {theirs / mine:.0f}")
    for side in (201, 633, 2001):
        seconds, level = timed(make, resolved(generator="walker", size=(side, side)))
        assert not problems(level)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{side}x{side}: {seconds:.3f} s, {seconds / side**2 * 1e9:.0f} ns a tile, peak {peak:.0f} MB")
    require({f"{TARGET} times Sidewinder": theirs / mine >= TARGET})


if __name__ == "__main__":
    main()
