"""The PCG Benchmark's three binary problems (amidos2006/pcg_benchmark), by one plain command each.

    python -m tests.bench.pcg_binary [SEED]

A hundred controls are drawn as the benchmark draws them, and become the points of a curve. The levels are
then judged here, by the benchmark's rules, with none of our measures.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.bench.targets import require

LEVELS, PROBLEMS, DIFFERENCE = 100, ((14, 14), (28, 14), (28, 28)), 0.4


def distances(floor, source):
    found, order = {source: 0}, [source]
    for y, x in order:
        for step in ((y - 1, x), (y, x - 1), (y + 1, x), (y, x + 1)):
            if step in floor and step not in found:
                found[step] = found[y, x] + 1
                order.append(step)
    return found


def longest_path(floor):
    """Two sweeps from the first tile."""
    first = distances(floor, min(floor))
    return max(distances(floor, max(first, key=first.get)).values())


def generated(width, height, controls, seed):
    # Our sizes and our diversity count the border.
    diversity = (int(DIFFERENCE * width * height) + 1) / ((width + 2) * (height + 2))
    options = {
        "size": f"{width + 2}x{height + 2}",
        "count": LEVELS,
        "seed": seed,
        "diversity": f"{diversity:.4f}",
    }
    options["target"] = "diameter=" + ":".join(map(str, controls))
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "mazesmith", "generate", "direct", "-o", Path(folder, "pack.json")]
        subprocess.run([*command, *(f"--{name}={value}" for name, value in options.items())], check=True)
        levels = json.loads(Path(folder, "pack.json").read_text())["levels"]
    return [
        {(y, x) for y, row in enumerate(e["rows"]) for x, tile in enumerate(row) if tile != "#"}
        for e in levels
    ]


def main(seed="0"):
    dice, targets = random.Random(int(seed)), {}
    for width, height in PROBLEMS:
        least = width + height
        controls = [dice.randrange(least + least // 4, width * height // 2) for _ in range(LEVELS)]
        began = time.perf_counter()
        floors = generated(width, height, controls, seed)
        seconds, paths = time.perf_counter() - began, list(map(longest_path, floors))
        misses = [abs(path - control) for path, control in zip(paths, controls, strict=True)]
        whole = [len(distances(floor, min(floor))) == len(floor) for floor in floors]
        apart = DIFFERENCE * width * height
        scores = {
            "quality": sum(one and path >= least for one, path in zip(whole, paths, strict=True)),
            "control": sum(miss <= least // 4 for miss in misses),
            "diversity": sum(all(len(a ^ b) >= apart for b in floors if b is not a) for a in floors),
        }
        print(f"{width}x{height}: {scores}; {misses.count(0)} exactly on target; {seconds:.0f} s", flush=True)
        targets[f"100 on all three at {width}x{height}"] = set(scores.values()) == {LEVELS}
    require(targets)


if __name__ == "__main__":
    main(*sys.argv[1:])
