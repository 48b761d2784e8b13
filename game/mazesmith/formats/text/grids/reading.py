"""A level from a text grid in anyone's symbols, and our own CSV."""

from typing import BinaryIO

import numpy as np

from mazesmith.formats.ends import add_ends
from mazesmith.formats.pack import Pack
from mazesmith.formats.text.grids.cutting import cut
from mazesmith.formats.text.grids.legend import Legend, completed
from mazesmith.level.level import Level
from mazesmith.level.tiles import BY_NAME, PELLET_CODES, TILES, rows_of


def parse(text: str, given: Legend | None = None) -> Pack:
    """Read a grid, guessing what `given` does not say. One with no pellets gets any end that it lacks."""
    symbols, notes, thin_walled = cut(text)
    if thin_walled:
        given = {symbol: kind for symbol, kind in (given or {}).items() if kind != "wall"} | {"#": "wall"}
    legend = completed(given or {}, symbols)
    grid = np.zeros(symbols.shape, np.uint8)
    for symbol, kind in legend.items():
        grid[symbols == symbol] = ord(BY_NAME[kind].character)
    meanings = [
        f"{symbol!r} as {kind.replace('-', ' ')}"
        for symbol, kind in legend.items()
        if not (thin_walled and symbol in "# ")
    ]
    if meanings:
        notes.append(f"it is read with {', '.join(meanings)}")
    if not np.isin(grid, PELLET_CODES).any():
        notes += add_ends(grid)
    return Pack("", [Level(rows_of(grid))], notes=notes)


def write_csv(pack: Pack, stream: BinaryIO) -> None:
    """Write a pack's first level as rows of its tiles' numbers."""
    numbers = {tile.character: str(tile.number) for tile in TILES}
    for row in pack.levels[0].rows:
        stream.write(f"{','.join(numbers[tile] for tile in row)}\n".encode())
