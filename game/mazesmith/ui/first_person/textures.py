"""The raycaster's textures: those that are shipped, and those painted to suit a palette.

The painted ones are built from distance fields. `_U` and `_V` hold each texel's place across and down, from
0 to 1. An expression in them gives its distance from a shape, which becomes a crisp line through `_line`, or
a glow through exp(-k * distance). `_blend` then adds up layers of colour in those strengths.
"""

from collections.abc import Callable, Hashable
from functools import cache
from typing import TypeAlias

import numpy as np
import pygame
from numpy.typing import NDArray
from PIL import Image

from mazesmith.errors import MazesmithError
from mazesmith.files import shipped
from mazesmith.ui.draw.art import keys
from mazesmith.ui.draw.theme import Colour, Palette
from mazesmith.ui.first_person.atlas import SIDE, Atlas, packed

Picture: TypeAlias = NDArray[np.uint8]

PLAIN, WEATHERED, LANTERN, BANNER, OTHER_BANNER, FLOOR = range(6)
"""The parts of a district's textures: five kinds of wall, and the floor."""
SPRITES = ("portal", "beacon", "gem", "hint", "rival", "pellet")

_NIGHT_GAINS = (96, 92, 176)
"""Out of 256."""
_FURNACE_GAINS = np.array((0.62, 0.3, 0.36), np.float32)
_FURNACE_FOG = np.array((26, 10, 24), np.float32)
_V, _U = (np.mgrid[:SIDE, :SIDE].astype(np.float32) + 0.5) / SIDE


class Textures:
    """The atlas and the three skies, loaded with the shipped textures.

    `districts[district, part]`, `sprites[name]` and `balloons[district]` are pages of the atlas.
    """

    def __init__(self) -> None:
        self.atlas = Atlas()
        dusk = read("sky.jpg")
        self.sky = packed(dusk)
        self.night = packed((dusk * np.array(_NIGHT_GAINS, np.uint16) >> 8).astype(np.uint8))
        self.furnace = packed(_furnace(dusk))
        self.districts = self._cut("districts.jpg")
        things, self.balloons = self._cut("sprites.png").tolist()
        self.sprites = dict(zip(SPRITES, things, strict=True))
        self._variants: dict[Hashable, Hashable] = {}

    def page(self, name: Hashable, paint: Callable[..., Picture], *arguments: Hashable) -> int:
        """Return the page of that name, filled by `paint(*arguments)` unless it already holds that."""
        if self._variants.get(name) != (paint, arguments):
            self._variants[name] = (paint, arguments)
            self.atlas.put(name, paint(*arguments))
        return self.atlas.pages[name]

    def _cut(self, name: str) -> NDArray[np.uint8]:
        """Cut a shipped sheet into pages of the atlas, and return their numbers by row and column."""
        sheet = read(name)
        rows = [np.hsplit(row, row.shape[1] // SIDE) for row in np.vsplit(sheet, len(sheet) // SIDE)]
        pages = [
            [self.atlas.put((name, y, x), each) for x, each in enumerate(row)] for y, row in enumerate(rows)
        ]
        return np.array(pages, np.uint8)


def read(name: str) -> Picture:
    """Load one of the shipped pictures."""
    path = shipped("assets") / "first_person" / name
    try:
        with Image.open(path) as image:
            return np.asarray(image)
    except OSError:
        raise MazesmithError(f"{path} is missing or damaged. Install Mazesmith again.") from None


def _furnace(dusk: Picture) -> Picture:
    """Return the Forge's sky. It sinks into a dark fog, which takes its colour from the last row."""
    lowness = np.linspace(-9, 1, len(dusk), dtype=np.float32).clip(0, 1)[:, None, None]
    return np.asarray(dusk * (_FURNACE_GAINS * (1 - lowness)) + _FURNACE_FOG * lowness, np.uint8)


def from_surface(surface: pygame.Surface) -> Picture:
    """Return a surface as a picture for the atlas: scaled to a page, with premultiplied alpha."""
    square = pygame.transform.smoothscale(surface.convert_alpha().premul_alpha(), (SIDE, SIDE))
    return np.frombuffer(pygame.image.tobytes(square, "RGBA"), np.uint8).reshape(SIDE, SIDE, 4)


def neon_wall(palette: Palette, posts: int) -> Picture:
    """Paint a chase's wall: a panel between two neon tubes.

    `posts` is as in `scenery.wall_posts`. An upright tube lights each edge where the wall ends, so that
    turnings show from afar.
    """
    tubes = np.minimum(abs(_V - 0.04), abs(_V - 0.93))
    for post, gap in ((posts & 1, _U), (posts & 2, 1 - _U)):
        if post:
            tubes = np.minimum(tubes, np.maximum(gap, abs(_V - 0.485) - 0.445))
    panel = np.maximum(abs(_U - 0.5) - 0.4, abs(_V - 0.485) - 0.33)
    face = (1.0 - 0.5 * _V) * np.where(panel < 0, 0.62, 1.0)
    light = 0.5 * np.exp(-tubes * 16) + 0.7 * _line(tubes, 0.014) + 0.22 * _line(abs(panel), 0.003)
    return _blend((face, palette.fill), (light, palette.line), (0.6 * _line(tubes, 0.005), (255, 255, 255)))


def neon_floor(palette: Palette) -> Picture:
    """Paint a chase's floor: a dark tile with glowing seams."""
    seam = 0.5 - np.maximum(abs(_U - 0.5), abs(_V - 0.5))
    light = 0.16 * _line(seam, 0.006) + 0.08 * np.exp(-seam * 18)
    return _blend((np.full_like(seam, 0.4), palette.fill), (light, palette.line))


def fence(colour: Colour) -> Picture:
    """Paint a fence of dark glass with bright rails and crosses. It is drawn four times as wide as high."""
    rails = np.maximum(_line(_V, 0.09), _line(1 - _V, 0.05))
    crosses = _line(abs(abs(_U * 4 % 1 - 0.5) - abs(_V - 0.5)), 0.035)
    bright = np.maximum.reduce([rails, 0.55 * crosses, _line(0.5 - abs(_U - 0.5), 0.012)])
    alpha = (255 * np.maximum(bright, 0.8)).astype(np.uint8)
    return np.dstack([_blend((bright, colour), (0.8 * (1 - bright), (22, 18, 44))), alpha])


@cache
def door(kind: str) -> Picture:
    """Paint the door that a key opens."""
    return from_surface(keys.door(kind, SIDE))


def door_slat(kind: str, slat: int, slats: int) -> Picture:
    """Paint an upright strip of a door, stretched to fill a page."""
    return door(kind)[:, slat * SIDE // slats : (slat + 1) * SIDE // slats].repeat(slats, 1)


def sill(kind: str) -> Picture:
    """Paint the floor of an opened door."""
    return from_surface(keys.plate(kind, SIDE, shut=False))


def key(kind: str) -> Picture:
    """Paint a key."""
    return from_surface(keys.key(kind, SIDE))


def halo(colour: Colour, dark_heart: bool) -> Picture:
    """Paint a round glow. A dark heart sets a key off from a wall of the same colour."""
    radius = 2 * np.hypot(_U - 0.5, _V - 0.5)
    heart = np.clip((0.62 - radius) / 0.16, 0, 1) if dark_heart else np.zeros_like(radius)
    brightness = 2.4 if dark_heart else 0.75
    light = np.maximum(0, 1 - radius) ** 2 * brightness * (1 - heart) ** 2 + 0.1 * heart
    return np.dstack([_blend((light, colour)), (200 * heart).astype(np.uint8)])


def _line(distance: NDArray[np.float32], half_width: float) -> NDArray[np.float32]:
    """Return 1 within `half_width` of a shape and 0 beyond, with an edge that is one texel soft."""
    return np.clip((half_width - distance) * SIDE + 0.5, 0, 1)


def _blend(*layers: tuple[NDArray[np.floating], Colour]) -> Picture:
    """Add up layers, each a strength for every texel and a colour."""
    channels = [sum(strength * colour[channel] for strength, colour in layers) for channel in range(3)]
    return np.asarray(np.clip(np.dstack(channels), 0, 255), np.uint8)
