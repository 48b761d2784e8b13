"""Bot games with their frames drawn: every generator and mode, in both views, with resizes in mid-play.

python -m tests.bench.drawn_soak [--rounds 2] [FILE...]

Each file's playable levels are played too.
"""

import argparse
import os
import tempfile
import traceback

import mazesmith
from mazesmith.generator.registry import generators
from mazesmith.rules.game import DIFFICULTIES
from mazesmith.ui.shell.app import Scene
from tests.bench.soak import NUMBERS
from tests.bench.targets import require
from tests.rules.mazes import scribble
from tests.supply.forge.anvil import smith_for
from tests.ui.driver import Driver
from tests.ui.watched import drawn_game

SCRIBBLES = 20


def levels(seed, files):
    for name, generator in generators().items():
        for mode in generator.modes:
            yield f"{name} {mode}", mazesmith.generate(name, mode=mode, seed=seed)[0]
    for name in ("walker", "blocks", "ca", "dwp"):
        yield f"{name} with keys", mazesmith.generate(name, mode="run", seed=seed, settings={"keys": 3})[0]
    for index, difficulty in enumerate(DIFFICULTIES):
        yield f"{difficulty} Forge", smith_for(3 * seed + index, difficulty=difficulty).game
    for path in files:
        yield from ((path, level) for level in mazesmith.load(path) if mazesmith.check(level).playable)
    for number in range(seed * SCRIBBLES, (seed + 1) * SCRIBBLES):
        yield from ((f"{mode} scribble {number}", scribble(number, mode)) for mode in ("chase", "run"))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=2)
    parser.add_argument("files", nargs="*")
    options = parser.parse_args()
    games = frames = faults = 0
    with Driver(Scene) as driver:
        for seed in range(options.rounds):
            for name, level in levels(seed, options.files):
                games += 1
                try:
                    frames += drawn_game(driver.app, level, games, NUMBERS[games % len(NUMBERS)])
                except Exception:
                    faults += 1
                    print(f"{name}, round {seed}, game {games}: {traceback.format_exc()}", flush=True)
    print(f"{games} games, {frames:,} frames, {faults} faults")
    require({"no fault": not faults})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home)
        main()
