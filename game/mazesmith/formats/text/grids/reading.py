"""A level from a text grid in anyone's symbols, and our own CSV."""

from typing import BinaryIO

import numpy as np

from mazesmith.formats.ends import add_ends
from mazesmith.formats.pack import Pack
from mazesmith.formats.text.grids.cutting import cut
from mazesmith.formats.text.grids.legend import Legend, completed
from mazesmith.formats.tilesets.tileset import CHARACTERS
from mazesmith.level.level import Level
from mazesmith.level.tiles import NUMBERED, rows_of


def parse(text: str, given: Legend | None = None) -> Pack:
    symbols, notes, lined = cut(text)
    if lined:
        given = {symbol: kind for symbol, kind in (given or {}).items() if kind != "wall"} | {"#": "wall"}
    legend = completed(given or {}, symbols)
    grid = np.zeros(symbols.shape, np.uint8)
    for symbol, kind in legend.items():
        grid[symbols == symbol] = ord(CHARACTERS[kind])
    meanings = [
        f"{symbol!r} as {kind.replace('-', ' ')}"
        for symbol, kind in legend.items()
        if not (lined and symbol in "# ")
    ]
    notes += [f"it is read with {', '.join(meanings)}"] if meanings else []
    if not {"pellet", "power-pellet"} & set(legend.values()):
        notes += add_ends(grid)
    return Pack("", [Level(rows_of(grid))], notes=notes)


def write_csv(pack: Pack, stream: BinaryIO) -> None:
    numbers = {character: str(number) for number, character in enumerate(NUMBERED)}
    for row in pack.levels[0].rows:
        stream.write(f"{','.join(numbers[tile] for tile in row)}\n".encode())
