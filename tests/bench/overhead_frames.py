"""What a frame of the chase from above costs at 1280x720: python -m tests.bench.overhead_frames

A bot's games are played through the real play scene, from cold picture caches. A frame is one tick and
one drawing, timed in this thread's CPU time; handing the picture to the screen is not included.
"""

import os
import random
import tempfile
import time

import numpy as np

from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.level.level import Level
from mazesmith.rules.bots import bot_for
from mazesmith.rules.game import Command, Setup
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from tests.bench.targets import require
from tests.ui.driver import Driver

BUDGET_MS = 1000 / 60
MOST_FRAMES = 4000


def lattice(side):
    """Pellets along every corridor, between pillars."""
    street, pillars = "#" + "." * (side - 2) + "#", "#" + (".##" * side)[: side - 2] + "#"
    rows = ["#" * side, *(street if y % 3 == 0 else pillars for y in range(side - 2)), "#" * side]
    middle = side // 6 * 3 + 1
    rows[middle] = street[:middle] + "P" + street[middle + 1 :]
    rows[middle - 9] = street[:middle] + "GGGG" + street[middle + 4 :]
    return Level(rows)


def wanderer(game):
    """The bot plans across the whole level, which a vast one makes slow."""
    chance = random.Random(0)
    return lambda: Command(direction=chance.randrange(4) if game.tick % 15 == 0 else -1)


def frame_times(level, number, pilot):
    def make_scene(app):
        return PlayScene(app, level, lambda _: None, setup=Setup(number=number), record=False)

    times = []
    with Driver(make_scene, explained=list(TOPICS)) as driver:
        scene, decide = driver.app.top, pilot(driver.app.top.stage.game)
        while driver.app.scenes and len(times) < MOST_FRAMES:
            command = decide()
            scene.view.command = lambda command=command: command
            began = time.thread_time()
            driver.tick()
            driver.app.draw()
            times.append(1000 * (time.thread_time() - began))
    return times


def main():
    arcade = formats.load(shipped("levels") / "chase.json").levels[:3]
    cases = {
        "3 shipped levels": [
            (level, n, lambda game: bot_for(game).command) for n, level in enumerate(arcade, 1)
        ],
        "200x200, scrolling": [(lattice(200), 1, wanderer)],
        "2048x2048, scrolling": [(lattice(2048), 1, wanderer)],
    }
    print(f"{'case':22}{'frames':>8}{'median':>9}{'99%':>9}{'worst':>9}{'in budget':>11}   (ms)")
    passed = True
    for name, games in cases.items():
        times = np.concatenate([frame_times(*game) for game in games])
        median, high, worst = np.percentile(times, (50, 99, 100))
        share = (times <= BUDGET_MS).mean()
        print(f"{name:22}{len(times):8}{median:9.1f}{high:9.1f}{worst:9.1f}{share:11.2%}", flush=True)
        passed &= share >= 0.99
    require({"99% of frames within 60 Hz": passed})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home)
        main()
