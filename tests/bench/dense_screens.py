"""Frame times on dense screens with default settings, in every view, with the display's flip.

    python -m tests.bench.dense_screens [FRAMES]

It needs a real display of at least 3840x2160, such as `xvfb-run -s "-screen 0 3840x2160x24"`. A bot's
moves are played through the real app. A frame is the ticks that are due, all drawing and the flip, by the
clock. The first second, in which pictures are made and the scale is found, is shown apart.
"""

import os
import sys
import tempfile
import time
from contextlib import closing

os.environ.update(SDL_AUDIODRIVER="dummy", OPENBLAS_NUM_THREADS="1")

import numpy as np

from mazesmith.generator.make import make
from mazesmith.rules.begin import begin
from mazesmith.rules.bots import bot_for
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.window import Window
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.ui.driver import Driver

SCREENS = {(1920, 1080): 144, (2880, 1800): 60, (3840, 2160): 60}
LEVELS = {"chase": resolved(generator="blocks", seed=1), "run": resolved(generator="walker", seed=1)}


def commands_for(level):
    game = begin(level)
    bot, commands = bot_for(game, 0, AVERAGE), []
    while not game.over:
        commands.append(bot.command())
        game.step(commands[-1])
    return commands


def frame_times(level, first_person, size, rate, frames):
    """Milliseconds for each frame, and the rows of the maze's picture at the end."""
    times, commands = [], commands_for(level)
    with Driver(Scene, explained=list(TOPICS), window=size) as driver:
        app = driver.app
        app.window.frame_rate = rate
        assert app.window.surface.size == size, "the display is too small"
        while len(times) < frames:
            app.push(
                scene := PlayScene(app, level, lambda _: None, "Level 1", first_person, False, record=False)
            )
            scene.view.command = iter(commands).__next__
            while len(times) < frames and app.top is scene:
                began = time.perf_counter()
                app.frame(1 / rate)
                times.append(time.perf_counter() - began)
                time.sleep(max(0, 1 / rate - times[-1]))
    return np.array(times) * 1000, round(size[1] * (scene.view.scale if first_person else 1))


def bare_times(size, rate, frames):
    """The same for frames that only copy one picture and flip: the least that this machine can take."""
    times = []
    with closing(Window(size)) as window:
        picture = window.surface.copy()
        for _ in range(frames):
            began = time.perf_counter()
            window.surface.blit(picture)
            window.show()
            times.append(time.perf_counter() - began)
            time.sleep(max(0, 1 / rate - times[-1]))
    return np.array(times) * 1000


def main(frames=1500):
    warm_up().wait()
    targets = {}
    print(f"{'':38}mean ms   99% ms  budget  first second  rows")
    for size, rate in SCREENS.items():
        bare = bare_times(size, rate, frames // 3)
        print(
            f"{f'{size[0]}x{size[1]}, a copy and a flip':36}{bare.mean():9.1f}{np.percentile(bare, 99):9.1f}"
        )
        for mode, request in LEVELS.items():
            for view in ("first person", "overhead"):
                ours, rows = frame_times(make(request), view == "first person", size, rate, frames + rate)
                name, slow = f"{size[0]}x{size[1]}, {mode}, {view}", np.percentile(ours[rate:], 99)
                line = f"{name:36}{ours[rate:].mean():9.1f}{slow:9.1f}{1000 / rate:8.1f}"
                print(f"{line}{ours[:rate].mean():14.1f}{rows:6}", flush=True)
                targets[f"{name} at {rate} Hz"] = slow <= 1000 / rate
    require(targets)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["MAZESMITH_HOME"]:
        main(*map(int, sys.argv[1:]))
