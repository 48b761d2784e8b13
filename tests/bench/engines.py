"""Our Tiled maps in real engines, through the two examples in docs/examples.

    python -m tests.bench.engines FOLDER PHASER.min.js...

In each, a character is pushed at the walls round its start, and is then steered to the exit. Screenshots go
to the folder. It needs `chromium`, a display with OpenGL such as Xvfb's, and a Python with Arcade, which
pins its own Pillow: name that in ARCADE_PYTHON.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import mazesmith
from mazesmith.level.routes import solution
from tests.bench.targets import require

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "docs/examples"
CASES = {
    "labyrinth": ({"generator": "walker"}, {}),
    "caves-16": ({"generator": "direct", "size": (41, 31)}, {"tile_size": 16}),
    "wide": ({"generator": "walker", "size": (34, 22), "corridor": 2}, {"tile_size": 24}),
}
WAYS = {"left": (0, -1), "right": (0, 1), "up": (-1, 0), "down": (1, 0)}


def script_for(level):
    """For each push, where the wall should stop it; and the way to the exit. Places are (row, column)."""
    [start], stops = level.find("P"), {}
    for way, (down, across) in WAYS.items():
        row, column = start
        while level.rows[row + down][column + across] != "#":
            row, column = row + down, column + across
        stops[way] = row, column
    return {"start": start, "route": solution(level), "stops": stops}


def in_phaser(library, folder, name, script):
    shutil.copy(library, folder / "phaser.min.js")
    driver = (
        f"<script>const script = {json.dumps(script)};\n{(HERE / 'drive_phaser.js').read_text()}</script>"
    )
    (folder / "page.html").write_text((EXAMPLES / "phaser.html").read_text() + driver)
    options = "--headless --no-sandbox --allow-file-access-from-files --virtual-time-budget=20000 --dump-dom"
    shot = f"--screenshot={folder / f'{name}-{Path(library).stem}.png'}"
    address = f"{(folder / 'page.html').as_uri()}?map={name}.tmj"
    command = ["chromium", *options.split(), "--window-size=900,900", shot, address]
    page = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    return json.loads(re.search("<title>(.*)</title>", page)[1])


def in_arcade(folder, name, script):
    python, shot = os.environ.get("ARCADE_PYTHON", sys.executable), folder / f"{name}-arcade.png"
    command = [python, HERE / "drive_arcade.py", folder / f"{name}.tmx", json.dumps(script), shot]
    environment = os.environ | {"PYTHONPATH": str(EXAMPLES), "PYTHONDONTWRITEBYTECODE": "1"}
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, env=environment, check=True).stdout)


def main(output, *libraries):
    folder, targets = Path(output).absolute(), {}
    for name, (asked, style) in CASES.items():
        [level] = mazesmith.generate(**asked)
        for extension in ("tmx", "tmj"):
            mazesmith.save(level, folder / f"{name}.{extension}", **style)
        script = json.loads(json.dumps(script_for(level)))
        expected = {"walls": len(level.find("#")), "stops": script["stops"], "won": True}
        results = [in_phaser(each, folder, name, script) for each in libraries]
        for found in (*results, in_arcade(folder, name, script)):
            engine = found.pop("engine")
            print(f"{name} in {engine}: {found}")
            targets[f"{name} in {engine}: every wall collides and stops it, and it gets out"] = (
                found == expected
            )
    require(targets)


if __name__ == "__main__":
    main(*sys.argv[1:])
