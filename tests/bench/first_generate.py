"""The first `generate` on an empty cache, beside the same command made to compile, by the clock.

    python -m tests.bench.first_generate [LEVELS]

It then checks that interpreted and compiled kernels give the same levels, at random seeds and sizes.
"""

import os
import random
import subprocess
import sys
import tempfile
import time

from mazesmith import jit
from mazesmith.generator import registry
from mazesmith.generator.make import make
from tests.bench.targets import require
from tests.generator.asking import resolved

NAMES = ("walker", "blocks")
WANTED_RATIO = 3


def cold_seconds(name, *, compiling):
    program = "import numba; " * compiling + "from mazesmith.cli import main; main()"
    with tempfile.TemporaryDirectory() as folder:
        began = time.monotonic()
        subprocess.run(
            [sys.executable, "-c", program, "generate", name, "-o", f"{folder}/level.json"],
            env=os.environ | {"MAZESMITH_CACHE": folder},
            check=True,
            capture_output=True,
        )
        return time.monotonic() - began


def differing(name, levels):
    dice, generator, count = random.Random(0), registry.find(name), 0
    least, usual = (sizes[generator.modes[0]] for sizes in (generator.smallest, generator.sizes))
    for seed in range(levels):
        size = tuple(dice.randint(low, high * 4 // 3) for low, high in zip(least, usual, strict=True))
        request = resolved(generator=name, seed=seed, size=size if seed % 2 else None)
        with jit.interpreted():
            plain = make(request)
        count += plain != make(request)
    return count


def main(levels=60):
    targets = {}
    for name in NAMES:
        first, compiled = cold_seconds(name, compiling=False), cold_seconds(name, compiling=True)
        wrong = differing(name, levels)
        print(f"{name}: {first:.1f} s against {compiled:.1f} s, {compiled / first:.1f} times as fast")
        print(f"{name}: {wrong} of {levels} levels differ", flush=True)
        targets[f"{name} {WANTED_RATIO} times as fast"] = compiled >= WANTED_RATIO * first
        targets[f"{name} gives the same levels"] = not wrong
    require(targets)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
