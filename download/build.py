"""Build the download that needs no Python, for the system that this runs on. It goes in `dist/`.

    python3 download/build.py [STUDY]

With a .mzstudy file, the game opens at that study.
It works in an environment of its own, so that nothing but the game's own dependencies can be bundled.
"""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
SYSTEM = {"Darwin": "macos"}.get(platform.system(), platform.system().lower())


def build(scratch: Path, studies: list[Path]) -> Path:
    python = scratch / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    subprocess.run([sys.executable, "-m", "venv", scratch / "venv"], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", f"{CHECKOUT}[download]"], check=True)
    for study in studies:
        # Otherwise a tester would be the first to learn that it is damaged.
        subprocess.run([python, "-m", "mazesmith", "check", study], check=True)
    folders = ["--workpath", scratch / "work", "--distpath", scratch / "made"]
    subprocess.run(
        [python, "-m", "PyInstaller", "--log-level=WARN", *folders, HERE / "game.spec"], check=True
    )

    version = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    folder = CHECKOUT / "dist" / f"mazesmith-{version}-{SYSTEM}-{platform.machine().lower()}"
    shutil.rmtree(folder, ignore_errors=True)
    if SYSTEM == "macos":
        shutil.copytree(scratch / "made" / "Mazesmith.app", folder / "Mazesmith.app", symlinks=True)
    else:
        shutil.copytree(scratch / "made" / "Mazesmith", folder, symlinks=True)
    for extra in (
        HERE / "READ ME.txt",
        scratch / "made" / "LICENCES.txt",
        scratch / "made" / "icon.png",
        *studies,
    ):
        shutil.copy(extra, folder)
    # A zip made by Python would lose the links and the right to run.
    kind = "zip" if SYSTEM == "windows" else "gztar"
    return Path(shutil.make_archive(str(folder), kind, folder.parent, folder.name))


if __name__ == "__main__":
    given = [Path(argument) for argument in sys.argv[1:]]
    if len(given) > 1 or not all(path.is_file() and path.suffix == ".mzstudy" for path in given):
        sys.exit("Give no argument, or one .mzstudy file as `mazesmith study` writes it.")
    try:
        with tempfile.TemporaryDirectory() as temporary:
            archive = build(Path(temporary), given)
    except subprocess.CalledProcessError:
        sys.exit("The build failed. The cause is printed above.")
    print(f"Wrote {archive} ({archive.stat().st_size / 1e6:.0f} MB), and the same unpacked beside it.")
