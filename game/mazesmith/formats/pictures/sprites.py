"""How each tile looks in pictures and in the Tiled tileset."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from PIL import Image, ImageDraw

from mazesmith.level.level import Mode
from mazesmith.level.tiles import DOOR_OF_KEY, KEY_OF_DOOR, KEYS, Grid

Colour: TypeAlias = tuple[int, int, int]


@dataclass(frozen=True)
class TileLook:
    """The colours of a mode's floor and walls, and the shape of the walls.

    A wall stands `inset` from the floor, has corners of radius `rounding`, and has an outline of width
    `line` in the colour `edge`. All three are in tiles.
    """

    floor: Colour
    wall: Colour
    edge: Colour
    inset: float
    rounding: float
    line: float


LOOKS: dict[Mode, TileLook] = {
    "chase": TileLook((11, 12, 26), (27, 42, 92), (86, 170, 255), inset=0.14, rounding=0.5, line=0.13),
    "run": TileLook((247, 243, 232), (40, 48, 72), (40, 48, 72), inset=0.0, rounding=0.22, line=0.0),
}
# Lightness falls with the number, so that the order survives colour blindness and grey print.
CHROMATIC: tuple[Colour, ...] = (
    (255, 246, 190),
    (190, 228, 140),
    (104, 200, 172),
    (74, 152, 204),
    (122, 98, 190),
    (142, 44, 108),
)
MARKS: dict[str, Colour] = {
    ".": (255, 214, 170),
    "o": (255, 240, 214),
    "P": (46, 204, 113),
    "E": (232, 62, 76),
    "G": (255, 112, 166),
    "-": (255, 170, 210),
    "C": (255, 176, 32),
}
_KEY_COLOURS = dict(zip(KEYS, ((226, 64, 40), (28, 124, 236), (250, 208, 20)), strict=True))
MARKS |= _KEY_COLOURS | {DOOR_OF_KEY[key]: colour for key, colour in _KEY_COLOURS.items()}
ROUTE: Colour = (240, 110, 70)

_WHITE = (255, 255, 255)
_INK = (24, 26, 44)
_CANVAS = 128
"""The side in pixels at which a sprite is drawn, before it is scaled."""
_KEY_POLYGONS = {"x": (24, 0.0, 1.0), "y": (3, 0.75, 1.3), "z": (4, 0.125, 1.25)}
"""For each key: the number of corners, the angle of the first in turns, and the relative radius."""
_DEEP_INSIDE = 9


@lru_cache(maxsize=64)
def sprite(character: str, tile: int) -> Image.Image:
    """Draw the mark of a tile other than wall or floor, `tile` pixels square, on a clear background."""
    colour = MARKS[character]
    image = Image.new("RGBA", (_CANVAS, _CANVAS), (*colour, 0))
    pen = ImageDraw.Draw(image)
    if character == ".":
        pen.ellipse((46, 46, 81, 81), colour)
    elif character == "o":
        pen.ellipse((16, 16, 111, 111), colour)
    elif character == "-":
        pen.rectangle((0, 52, 127, 75), colour)
    elif character == "P":
        pen.ellipse((0, 0, 127, 127), colour, _INK, 8)
        pen.polygon([(46, 34), (98, 64), (46, 94)], _WHITE)
    elif character == "E":
        pen.rounded_rectangle((0, 0, 127, 127), 24, colour, _INK, 8)
        pen.polygon([(38, 26), (102, 50), (50, 74), (50, 104), (38, 104)], _WHITE)
    elif character == "C":
        pen.polygon([(64, 2), (126, 64), (64, 126), (2, 64)], colour, _INK, 8)
    elif character in KEYS:
        for grown, ink in ((8, _INK), (0, colour)):
            pen.polygon(key_outline(character, 64, 39, 28 + 1.2 * grown), ink)
            pen.rectangle((54 - grown, 60, 73 + grown, 119 + grown), ink)
            pen.rectangle((64, 102 - grown, 102 + grown, 119 + grown), ink)
    elif character in KEY_OF_DOOR:
        pen.rectangle((0, 0, 127, 127), _INK)
        pen.rectangle((7, 7, 120, 120), colour)
        for grown, ink in ((10, _INK), (0, _WHITE)):
            pen.polygon(key_outline(KEY_OF_DOOR[character], 64, 66, 28 + 1.2 * grown), ink)
    else:  # A ghost.
        pen.polygon([(10, 4), (44, 26), (84, 26), (118, 4), (118, 84), (64, 126), (10, 84)], colour)
        for left in (28, 72):
            pen.ellipse((left, 48, left + 28, 80), _INK)
    return image.resize((tile, tile), Image.Resampling.LANCZOS)


def key_outline(key: str, x: float, y: float, radius: float) -> list[tuple[float, float]]:
    """Return the corners of the shape that a key and its doors bear."""
    corners, first, reach = _KEY_POLYGONS[key]
    tips = (cmath.rect(radius * reach, math.tau * (first + n / corners)) for n in range(corners))
    # A triangle's middle is below that of its box.
    drop = 0.25 * radius if corners == 3 else 0.0
    return [(x + tip.real, y + tip.imag + drop) for tip in tips]


@lru_cache(maxsize=64)
def wall_stamps(look: TileLook, tile: int) -> Grid:
    """Return RGB pictures of a wall tile, one for each way that its eight neighbours can be open.

    The index has a bit for each neighbour, in reading order.

    The pictures are drawn from a distance field. Each pixel looks only at the three neighbours round its
    nearest corner, whose edges are `down` and `across` away. Its `depth` in the wall, in tiles, is:

        both sides open     radius - hypot(max(radius - down, 0), max(radius - across, 0))
        one side open       down, or across
        only the corner     hypot(down, across)

    The outline and then the fill begin at set depths, each blended in over one pixel.
    """
    along = (np.arange(tile) + 0.5) / tile
    side = np.where(along < 0.5, 0, 2)
    rows, columns = side[:, None], side[None, :]
    from_edge = np.minimum(along, 1 - along)
    down, across = from_edge[:, None], from_edge[None, :]
    bit = np.array([[0, 1, 2], [3, 0, 4], [5, 6, 7]])
    openings = np.arange(256)[:, None, None]
    above = openings >> bit[rows, 1] & 1 == 1
    beside = openings >> bit[1, columns] & 1 == 1
    corner = openings >> bit[rows, columns] & 1 == 1
    radius = look.rounding
    rounded = radius - np.hypot(np.maximum(radius - down, 0), np.maximum(radius - across, 0))
    depth = np.select(
        [above & beside, above, beside, corner], [rounded, down, across, np.hypot(down, across)], _DEEP_INSIDE
    )
    stamps = np.array(look.floor, float)
    for start, colour in ((look.inset, look.edge), (look.inset + look.line, look.wall)):
        cover = np.clip((depth - start) * tile + 0.5, 0, 1)[..., None]
        stamps = stamps * (1 - cover) + np.array(colour) * cover
    return np.array(np.rint(stamps), np.uint8)
