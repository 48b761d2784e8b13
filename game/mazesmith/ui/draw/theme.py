"""The colours of the menus, and a palette for each level."""

from dataclasses import dataclass
from typing import TypeAlias

Colour: TypeAlias = tuple[int, int, int]

BACKGROUND = (9, 10, 26)
LIGHT = (26, 24, 66)
PANEL = (20, 23, 50)
EDGE = (56, 63, 116)
TEXT = (236, 239, 255)
MUTED = (146, 154, 198)
ACCENT = (255, 190, 74)
COOL = (72, 222, 214)
GOOD = (124, 230, 140)
BAD = (255, 108, 120)
WHITE = (255, 255, 255)
BLACK = (0, 0, 0)


@dataclass(frozen=True)
class Palette:
    """The colours of one level: its walls' outline and fill, its floor and its pellets."""

    line: Colour
    fill: Colour
    floor: Colour
    pellet: Colour


_PALETTES = (
    Palette((62, 200, 255), (14, 44, 90), (6, 9, 22), (255, 226, 160)),
    Palette((255, 112, 196), (68, 20, 78), (12, 6, 22), (214, 244, 255)),
    Palette((150, 240, 110), (18, 62, 52), (5, 12, 15), (255, 236, 190)),
    Palette((208, 222, 255), (46, 54, 104), (8, 9, 20), (255, 206, 110)),
    Palette((164, 140, 255), (38, 30, 100), (8, 7, 22), (255, 232, 150)),
    Palette((250, 226, 110), (62, 30, 92), (11, 7, 20), (200, 232, 255)),
    Palette((64, 232, 208), (12, 56, 72), (5, 10, 18), (255, 214, 224)),
    Palette((255, 118, 118), (72, 18, 48), (14, 5, 14), (216, 255, 232)),
)
# Dim, cool walls leave the bright colours to the cast.
_COLOUR_BLIND_PALETTES = (
    Palette((136, 168, 220), (24, 38, 76), (6, 8, 18), WHITE),
    Palette((190, 196, 210), (42, 46, 60), (8, 8, 12), WHITE),
    Palette((170, 160, 226), (40, 34, 82), (8, 7, 18), WHITE),
)


def palette(number: int, colour_blind: bool = False) -> Palette:
    """Return the palette of the level with this number, counted from 1."""
    palettes = _COLOUR_BLIND_PALETTES if colour_blind else _PALETTES
    return palettes[(number - 1) % len(palettes)]


def is_colour_blind(chosen: Palette) -> bool:
    """Return whether this is one of the palettes for colour-blind players."""
    return chosen in _COLOUR_BLIND_PALETTES


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """Return the colour that lies `share` of the way from `first` to `second`."""
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue
