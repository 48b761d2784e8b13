"""Unpack the newest download in `dist/` and put it to work, with no Python on the path and an empty cache.

python3 download/check.py
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
DIST = HERE.parent / "dist"
WORKBOOK = HERE / "check.xlsx"
"""Three made-up ratings of level 1. They need the workbook reader, and give the report something to draw."""
COMMANDS = (
    "generate blocks --count 400 --jobs 2 -o chase.json",
    "generate walker -o run.json",
    "check run.json",
    "convert run.json run.png",
    "simulate run.json --screenshot played.png",
    f"ratings import {WORKBOOK.name} --pack run.json",
    "ratings report -o report.html",
)


def check(scratch: Path) -> None:
    archives = [*DIST.glob("*.zip"), *DIST.glob("*.tar.gz")]
    shutil.unpack_archive(max(archives, key=lambda path: path.stat().st_mtime), scratch / "Zoë's games")
    shutil.copy(WORKBOOK, scratch)
    program = next(path for path in scratch.rglob("mazesmith-cli*") if path.is_file())
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    environment |= {"PATH": "", "MAZESMITH_HOME": str(scratch), "MAZESMITH_CACHE": str(scratch / "cache")}
    for command in COMMANDS:
        print(">", command, flush=True)
        done = subprocess.run(
            [program, *command.split()], cwd=scratch, env=environment, stderr=subprocess.PIPE
        )
        if done.returncode or b"dropped out" in done.stderr:
            raise SystemExit(done.stderr.decode(errors="replace"))
    if not any((scratch / "cache").rglob("*.nbc")):
        raise SystemExit("It kept no compiled kernels, so it would compile on every start.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        check(Path(temporary))
    print("The download works.")
