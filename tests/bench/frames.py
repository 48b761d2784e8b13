"""Frame times at 1280x720 on one core, in both views of both modes, beside a plain pygame raycaster.

    python -m tests.bench.frames [FRAMES]

A bot plays the real play scene. A frame is the tick of the rules and everything drawn, HUD and map included;
the bot's thinking and the display's flip are left out. Times are the thread's CPU time. The plain raycaster
draws the same places after every 50 of our frames.
"""

import os
import sys
import tempfile
from time import thread_time

os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", OPENBLAS_NUM_THREADS="1")

import numpy as np

from mazesmith.generator.make import make
from mazesmith.rules.bots import bot_for
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from tests.bench.plain_raycaster import PlainRaycaster
from tests.bench.targets import require
from tests.generator.asking import resolved
from tests.ui.driver import Driver

BUDGET_MS = 1000 / 60
WANTED_RATIO = 3
BATCH = 50
LEVELS = {
    "run, corridors": resolved(generator="walker", seed=1, size=(41, 41)),
    "run, rooms": resolved(generator="dwp", mode="run", seed=1),
    "run, chromatic": resolved(generator="chromatic", seed=1),
    "run, 2047x2047": resolved(generator="walker", seed=1, size=(2047, 2047)),
    "chase": resolved(generator="blocks", seed=1),
}


def frame_times(level, first_person, frames):
    """Milliseconds for each frame: ours, and the plain raycaster's where it can draw the level."""
    ours, theirs, places = [], [], []

    def scene(app):
        return PlayScene(app, level, lambda result: None, "Level 1", first_person, record=False)

    with Driver(scene, explained=list(TOPICS)) as driver:
        app, playing = driver.app, driver.app.top
        game = playing.stage.game
        bot, screen = bot_for(game), app.draw()
        assert screen.get_size() == (1280, 720)
        compared = first_person and level.mode == "run" and not level.colours
        plain = PlainRaycaster(level, app.settings.field_of_view)
        while len(ours) < frames and not game.outcome:
            command = bot.command()
            playing.view.command = lambda command=command: command
            began = thread_time()
            driver.tick()
            app.draw()
            ours.append(thread_time() - began)
            places += [(game.player.x, game.player.y, game.player.angle)] * compared
            while len(ours) % BATCH == 0 and places:
                began = thread_time()
                plain.draw(screen, *places.pop(0))
                theirs.append(thread_time() - began)
    return np.array(ours) * 1000, np.array(theirs) * 1000


def main(frames=2000):
    warm_up().wait()
    smooth = quick = True
    print(f"{'':31}frames  mean ms   99% ms  in budget  plain ms  ratio")
    for name, request in LEVELS.items():
        level = make(request)
        for view in ("first person", "overhead"):
            ours, theirs = frame_times(level, view == "first person", frames)
            within = (ours <= BUDGET_MS).mean()
            line = f"{name + ', ' + view:30}{len(ours):7}{ours.mean():9.2f}"
            line += f"{np.percentile(ours, 99):9.2f}{within:11.2%}"
            smooth &= within >= 0.99
            if len(theirs):
                line += f"{theirs.mean():10.2f}{theirs.mean() / ours.mean():7.2f}"
                quick &= theirs.mean() >= WANTED_RATIO * ours.mean()
            print(line, flush=True)
    require({"99% of frames within 60 Hz": smooth, f"{WANTED_RATIO} times the plain raycaster": quick})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["MAZESMITH_HOME"]:
        main(*map(int, sys.argv[1:]))
