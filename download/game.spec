"""PyInstaller's recipe: two programs, one without a console and one with, that share a folder."""

import os
import sys
from importlib import metadata
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
os.environ["SDL_VIDEODRIVER"] = "dummy"

import pygame
from licences import notices

from mazesmith.ui.draw.art.cast import heroine

# A newer system's graphics drivers cannot load beside older copies of these.
EVERY_LINUX_HAS = ("libstdc++.", "libgcc_s.", "libX", "libxcb.")

made = Path(DISTPATH)
made.mkdir(parents=True, exist_ok=True)
icon = str(made / "icon.png")
pygame.display.set_mode((1, 1))
pygame.image.save(heroine(512, -1, 0), icon)

found = Analysis(
    [str(Path(SPECPATH) / "entry.py")],
    hiddenimports=collect_submodules("mazesmith"),
    datas=collect_data_files("mazesmith") + copy_metadata("mazesmith"),
    # readline is under the GPL, and nothing here uses any of these.
    excludes=["readline", "tkinter", "setuptools", "pip"],
    # numba's cache, and ours, are keyed on the source files.
    module_collection_mode={"mazesmith": "py"},
)
binaries = [each for each in found.binaries if not each[0].startswith(EVERY_LINUX_HAS)]
# This one holds the path of the checkout that was built.
datas = [each for each in found.datas if not each[0].endswith("direct_url.json")]
sources = [Path(source) for _, source, kind in (*found.pure, *binaries, *datas) if kind != "SYMLINK" and source]
(made / "LICENCES.txt").write_text(notices(sources), encoding="utf-8")

archive = PYZ(found.pure)
programs = [
    EXE(
        archive,
        found.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=None if sys.platform == "linux" else icon,
        contents_directory="parts",
    )
    for name, console in (("Mazesmith", False), ("mazesmith-cli", True))
]
folder = COLLECT(*programs, binaries, datas, name="Mazesmith")
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Mazesmith.app",
        icon=icon,
        version=metadata.version("mazesmith"),
        info_plist={"CFBundleExecutable": "Mazesmith", "LSBackgroundOnly": False, "NSHighResolutionCapable": True},
    )
