"""Our tileset, for Tiled and LDtk. Maps depend on the order of its tiles: only ever add to the end.

Keys and doors have a set of their own, so that an image that someone has repainted serves as it is.
"""

import io
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from mazesmith import files
from mazesmith.formats.pictures.sprites import CHROMATIC, LOOKS, sprite, wall_stamps
from mazesmith.formats.tilesets.joining import AROUND, JOINS, joins_of
from mazesmith.level.level import Level
from mazesmith.level.tiles import BY_CHARACTER, BY_NAME, LOCK_TILES, WALL

NAME = "mazesmith"
LOCKS_NAME = "mazesmith-keys"
USUAL_SIDE = 32
COLUMNS = 5

# The image has an order of its own, which is not the tile table's.
_IMAGE_ORDER = ("wall", "floor", "pellet", "power-pellet", "door", "checkpoint", "start", "exit", "ghost")
_KEYLESS = {name: BY_NAME[name].character for name in _IMAGE_ORDER}
LOCKS = {BY_CHARACTER[character].name: character for character in LOCK_TILES}
"""The second set's tiles, which stand in one row."""
CHARACTERS = _KEYLESS | LOCKS
"""The character for each name of a tile, in the order of the two sets."""
COLOURS = tuple(f"colour-{number}" for number in range(len(CHROMATIC)))
_FIRST = (*_KEYLESS, *COLOURS)
"""The tiles of the first release, whose one wall is now the one that joins nothing."""
WALL_TILES = {join: len(_FIRST) + index - 1 if join else 0 for index, join in enumerate(JOINS)}
"""The place in the tileset of the wall for each join."""
TILES = (*_FIRST, *["wall"] * (len(JOINS) - 1))
"""The name of the tile at each place."""
ROWS = math.ceil(len(TILES) / COLUMNS)
_READING_ORDER = sorted(AROUND)


def wall_tiles(level: Level) -> NDArray[np.int64]:
    """Return each wall's place in the tileset, and -1 elsewhere."""
    walls = level.grid() == WALL
    table = np.zeros(256, np.int64)
    table[list(WALL_TILES)] = list(WALL_TILES.values())
    return np.where(walls, table[joins_of(walls)], -1)


def corner_of(tile: int, side: int) -> tuple[int, int]:
    """Return the (x, y) in pixels of a tile's top left corner in the image."""
    return tile % COLUMNS * side, tile // COLUMNS * side


def image_name(side: int, *, locks: bool = False) -> str:
    """Return the file name of the main tileset's image, or with `locks` that of the keys and doors."""
    stem = LOCKS_NAME if locks else "mazesmith-tiles"
    return f"{stem}.png" if side == USUAL_SIDE else f"{stem}-{side}.png"


def write_images(folder: Path, side: int, *, locks: bool) -> None:
    """Write the tilesets' images. One that is there may have been repainted, so it is only ever added to."""
    path = folder / image_name(side)
    sheet = _upgraded(path, side) if path.exists() else _sheet(side)
    if sheet:
        _write(sheet, path)
    path = folder / image_name(side, locks=True)
    if locks and not path.exists():
        row = np.hstack([np.asarray(sprite(character, side)) for character in LOCKS.values()])
        _write(Image.fromarray(row), path)


def _write(sheet: Image.Image, path: Path) -> None:
    stream = io.BytesIO()
    sheet.save(stream, "PNG")
    files.write_file(path, stream.getvalue())


def _sheet(side: int) -> Image.Image:
    """Draw the main tileset's image."""
    sheet = Image.new("RGBA", (COLUMNS * side, ROWS * side))
    look = LOOKS["chase"]
    for index, name in enumerate(_FIRST):
        if name == "floor" or name in COLOURS:
            colour = look.floor if name == "floor" else CHROMATIC[COLOURS.index(name)]
            sheet.paste(Image.new("RGB", (side, side), colour), corner_of(index, side))
        elif name != "wall":
            sheet.paste(sprite(CHARACTERS[name], side), corner_of(index, side))
    for join, tile in WALL_TILES.items():
        openings = sum(
            1 << _READING_ORDER.index(step) for bit, step in enumerate(AROUND) if not join >> bit & 1
        )
        sheet.paste(Image.fromarray(wall_stamps(look, side)[openings]), corner_of(tile, side))
    return sheet


def _upgraded(path: Path, side: int) -> Image.Image | None:
    """Return an image of the first release with the joined walls added; None for any other."""
    try:
        with Image.open(path) as stored:
            if stored.size != (COLUMNS * side, len(_FIRST) // COLUMNS * side):
                return None
            old = stored.convert("RGBA")
    except (OSError, Image.DecompressionBombError):
        return None
    sheet = _sheet(side)
    wall = old.crop((0, 0, side, side))
    look = LOOKS["chase"]
    sheet.paste(old)
    untouched = Image.new("RGBA", wall.size, look.wall)
    ImageDraw.Draw(untouched).rounded_rectangle((0, 0, side - 1, side - 1), 6, outline=look.edge, width=2)
    if wall.tobytes() != untouched.tobytes():  # A repainted wall serves for every join.
        for tile in WALL_TILES.values():
            sheet.paste(wall, corner_of(tile, side))
    return sheet
