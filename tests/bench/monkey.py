"""Random keys, clicks, pad events and resizes, through every screen.

python -m tests.bench.monkey [--events 1000000] [--seed 0]
"""

import argparse
import os
import pkgutil
import tempfile
import traceback
from contextlib import redirect_stderr
from importlib import import_module
from io import StringIO

import mazesmith.ui
from mazesmith.ui.shell.app import Scene
from tests.bench.targets import require
from tests.ui.monkey import Monkey

NEVER_SHOWN_ALONE = {"Browser", "StageScene", "_ReplayList"}


def kinds_of(base):
    return {name for kind in base.__subclasses__() for name in (kind.__name__, *kinds_of(kind))}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--events", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    monkey, faults = Monkey(options.seed), 0
    while monkey.events < options.events:
        try:
            # The app's warnings about the bad files that it is given.
            with redirect_stderr(StringIO()):
                monkey.work(options.events)
        except Exception:
            faults += 1
            print(f"after {monkey.events:,} events: {traceback.format_exc()}", flush=True)
    for module in pkgutil.walk_packages(mazesmith.ui.__path__, "mazesmith.ui."):
        import_module(module.name)
    missed = kinds_of(Scene) - NEVER_SHOWN_ALONE - monkey.seen.keys()
    print(f"{monkey.events:,} events, {monkey.seen.total():,} frames, {faults} faults")
    print(f"{len(monkey.seen)} screens: {dict(monkey.seen.most_common())}; missed: {sorted(missed)}")
    require({"no fault": not faults, "every screen reached": not missed})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home)
        main()
