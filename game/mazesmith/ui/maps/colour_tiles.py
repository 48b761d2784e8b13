"""The tiles of a chromatic level. Each shows the pips of a die, so their order is clear without colour."""

from functools import lru_cache

import pygame

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.theme import Colour

NAMES = ("red", "orange", "yellow", "green", "blue", "violet")

_USUAL = ((226, 64, 68), (244, 142, 48), (244, 216, 72), (76, 186, 92), (62, 128, 232), (156, 88, 220))
# After Okabe and Ito's palette, which stays distinct under the common colour deficiencies.
_COLOUR_BLIND = ((176, 62, 0), (230, 159, 0), (240, 228, 66), (0, 158, 115), (0, 96, 178), (214, 150, 200))
# Pips are at (x, y) from the middle of the tile.
_RISING = ((-1, 1), (1, -1))
_FALLING = ((-1, -1), (1, 1))
_HORIZONTAL = ((-1, 0), (1, 0))
_PIPS = (
    ((0, 0),),
    _RISING,
    (*_RISING, (0, 0)),
    (*_RISING, *_FALLING),
    (*_RISING, *_FALLING, (0, 0)),
    (*_RISING, *_FALLING, *_HORIZONTAL),
)
_PIP_SPACING = 0.23
_SMALLEST_WITH_PIPS = 10


def colours(colour_blind: bool) -> tuple[Colour, ...]:
    """Return the six colours, in the order of `NAMES`."""
    return _COLOUR_BLIND if colour_blind else _USUAL


@lru_cache(maxsize=64)
def tile(number: int, side: int, colour_blind: bool) -> pygame.Surface:
    """Return a picture of the tile whose colour has this number, counted from 0."""
    colour = colours(colour_blind)[number]
    picture = pygame.Surface((side, side), pygame.SRCALPHA)
    picture.fill(theme.mix(colour, theme.BLACK, 0.45))
    gap = side // 24
    rim = theme.mix(colour, theme.WHITE, 0.25)
    face_side = side - 2 * gap
    face = shapes.rounded_box((face_side, face_side), side // 10, colour, rim, side / 48, 255)
    picture.blit(face, (gap, gap))
    if side >= _SMALLEST_WITH_PIPS:
        is_light = pygame.Color(colour).grayscale().r > 135
        pip = shapes.disc(side * 0.085, theme.mix(colour, theme.BLACK if is_light else theme.WHITE, 0.75))
        for x, y in _PIPS[number]:
            centre = round(side * (0.5 + x * _PIP_SPACING)), round(side * (0.5 + y * _PIP_SPACING))
            picture.blit(pip, pip.get_rect(center=centre))
    return picture
