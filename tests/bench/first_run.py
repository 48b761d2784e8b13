"""Frames dropped by the wall clock while the generator compiles: python -m tests.bench.first_run

The real loop plays an endless chase for 40 s with an empty kernel cache, then a shipped pack, which needs no
generator, for comparison. It needs a quiet machine. Set SDL_VIDEODRIVER to use a real window.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.rules.bots import bot_for
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.ui import launch
from mazesmith.ui.games.endless import endless
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.session import Session
from tests.bench.targets import require

SECONDS = 40
TWO_FRAMES = 2 / 60


def play(name, make_campaign, cache):
    shown = []

    def make_scene(app):
        app.change_settings(explained=list(TOPICS))
        show = app.window.show

        def show_and_note():
            show()
            if not isinstance(scene := app.top, PlayScene):
                return app.quit() if shown else None
            if not shown:
                scene.view.command = bot_for(scene.stage.game).command
            shown.append(time.time())
            return app.quit() if shown[-1] > shown[0] + SECONDS else None

        app.window.show = show_and_note
        return Session(app, lambda: make_campaign(app))

    began = time.time()
    launch.run(make_scene)
    gaps = np.diff(shown)
    print(
        f"{name}: playing after {shown[0] - began:.2f} s; {(gaps >= TWO_FRAMES).sum()} of {len(gaps)} frames "
        f"dropped; longest gap {1000 * gaps.max():.0f} ms; numba in this process: {'numba' in sys.modules}"
    )
    if written := [path.stat().st_mtime - began for path in cache.rglob("*.nbc")]:
        print(f"  {len(written)} kernels compiled so far, the last after {max(written):.0f} s")
    return not (gaps >= TWO_FRAMES).any()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.setdefault("SDL_VIDEODRIVER", "dummy")
        cache = Path(home, "cache")
        os.environ.update(SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home, MAZESMITH_CACHE=str(cache))
        smooth = play("endless, cold cache", lambda app: endless(app, "chase"), cache)
        pack = formats.load(shipped("levels") / "chase.json")
        play("a pack", lambda _: PackCampaign(pack), Path(home, "none"))
        require(
            {"no frame dropped while compiling": smooth, "no numba in the game": "numba" not in sys.modules}
        )
