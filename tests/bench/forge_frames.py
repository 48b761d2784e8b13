"""A Forge in real time, from an empty kernel cache: does any frame wait, and is every half ready?

    python -m tests.bench.forge_frames [WIDTH HEIGHT]

The average bot plays through the real app, with its real processes: six halves from above while the
generator compiles, then six from inside. Frames are timed by the clock, with the flip if there is a display.
"""

import os
import sys
import tempfile
import time
from collections import defaultdict
from unittest.mock import patch

os.environ.update(SDL_AUDIODRIVER="dummy", OPENBLAS_NUM_THREADS="1")

import numpy as np

from mazesmith.rules.bots import bot_for
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.game import Phase
from mazesmith.supply.forge.smith import Smith
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from tests.bench.targets import require
from tests.ui.driver import Driver
from tests.ui.playing import forge_session, reach

HALVES = 6


def frame_times(app, scene, bot):
    """Milliseconds, by what the frame held."""
    game, times = scene.stage.game, defaultdict(list)
    scene.view.command, last = bot.command, len(game.halves) + HALVES
    while app.top is scene and (len(game.halves) < last or game.phase is Phase.FORGING):
        began, before = time.perf_counter(), game.phase
        app.frame(1 / 60)
        taken = time.perf_counter() - began
        if game.phase is Phase.FORGING:
            times["forging" if before is Phase.FORGING else "the fruit is eaten"].append(1000 * taken)
        elif game.phase is Phase.PLAYING and scene.view.ready():
            times["play"].append(1000 * taken)
        time.sleep(max(0, 1 / 60 - taken))
    return times


def main(width=1920, height=1080):
    with (
        patch.object(Smith, "_fallback", autospec=True, side_effect=Smith._fallback) as fallback,
        Driver(forge_session, explained=list(TOPICS), window=(width, height)) as driver,
    ):
        began, scene = time.perf_counter(), reach(driver, PlayScene)
        print(f"The game opened in {time.perf_counter() - began:.2f} s.")
        print(f"{'':36}median ms   99% ms  worst ms")
        bot = bot_for(scene.stage.game, 0, AVERAGE)
        for view in ("overhead", "first person"):
            for name, times in frame_times(driver.app, scene, bot).items():
                figures = "".join(f"{each:9.1f}" for each in np.percentile(times, (50, 99, 100)))
                print(f"{f'{view}, {name}':36}{figures}", flush=True)
            scene.switch_view()
    require({"every half was bred in time": not fallback.called})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(MAZESMITH_HOME=f"{folder}/home", MAZESMITH_CACHE=f"{folder}/cache")
        main(*map(int, sys.argv[1:]))
