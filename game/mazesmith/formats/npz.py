"""`.npz`: a pack as numpy arrays, none of which needs pickle."""

from typing import Any, BinaryIO

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.files import MAX_FILE_BYTES
from mazesmith.formats.pack import Pack, origin_text, version_for
from mazesmith.level.tiles import WALL


def write(pack: Pack, stream: BinaryIO) -> None:
    """Write a pack's arrays. Smaller levels are padded with wall, and `shapes` has their true sizes."""
    levels = pack.levels
    shape = (len(levels), max(each.height for each in levels), max(each.width for each in levels))
    if shape[0] * shape[1] * shape[2] > MAX_FILE_BYTES:
        raise MazesmithError("the tiles would pass the limit of 256 MB. Put {n} in the name for a file each.")
    tiles = np.full(shape, WALL, np.uint8)
    colours = np.zeros(shape, np.uint8)
    for index, level in enumerate(levels):
        tiles[index, : level.height, : level.width] = level.grid()
        colours[index, : level.height, : level.width] = level.colour_grid()
    arrays: dict[str, Any] = {
        "tiles": tiles,
        "walls": tiles == WALL,
        "colours": colours,
        "shapes": np.array([(level.height, level.width) for level in levels], np.int32),
        "modes": [level.mode for level in levels],
        "ids": [level.id for level in levels],
        "origins": [origin_text(level) for level in levels],
        "name": pack.name,
        "version": np.int32(version_for(levels)),
    }
    np.savez_compressed(stream, **arrays)
