"""Mask files: rows in which '?' leaves a tile to the generator."""

from pathlib import Path

from mazesmith import files
from mazesmith.formats import text
from mazesmith.level.tiles import MASK_CHARACTERS
from mazesmith.wording import within


def read(path: Path) -> tuple[str, ...]:
    source = files.read_text(path)
    with within(path):
        return tuple(text.drawing(source, MASK_CHARACTERS))
