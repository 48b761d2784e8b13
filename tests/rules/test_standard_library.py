"""The rules must run in a browser, whose Python has none of our dependencies."""

import subprocess
import sys
from pathlib import Path

import mazesmith
from tests.rules.test_replay import SAMPLES

SCRIPT = """
import importlib, importlib.util, pkgutil, sys
from pathlib import Path

sys.path.insert(0, sys.argv[1])
assert importlib.util.find_spec("numpy") is None

import mazesmith.rules
from mazesmith.rules import begin, bots, replay

for module in pkgutil.walk_packages(mazesmith.rules.__path__, "mazesmith.rules."):
    importlib.import_module(module.name)
for path in Path(sys.argv[2]).glob("*.mzreplay"):
    recorded = replay.Replay.load(path)
    playback = replay.Playback(recorded).finish()
    assert playback.faithful and replay.Replay.of(playback.game).to_bytes()
    game = begin.begin(recorded.level)
    game.step(bots.bot_for(game).command())
    print(path.name)
"""


def test_every_sample_replay_plays_with_no_package_installed():
    source = Path(mazesmith.__file__).parent.parent
    command = [sys.executable, "-I", "-S", "-c", SCRIPT, source, SAMPLES]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    assert sorted(done.stdout.split()) == sorted(path.name for path in SAMPLES.glob("*.mzreplay"))
