"""Draws each generator's levels for the docs."""

from pathlib import Path

from mazesmith.formats.pictures.picture import contact_sheet
from mazesmith.generator.make import make
from mazesmith.generator.registry import generators
from mazesmith.generator.request import Request
from mazesmith.generator.resolving import resolve
from mazesmith.level.level import MODES

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
SEEDS = (1, 2, 3)

if __name__ == "__main__":
    for name, generator in generators().items():
        modes = [mode for mode in MODES if mode in generator.modes]
        levels = [
            make(resolve(Request(generator=name, mode=mode, seed=seed))) for mode in modes for seed in SEEDS
        ]
        contact_sheet(levels, columns=len(levels)).quantize(64).save(IMAGES / f"{name}.png", optimize=True)
