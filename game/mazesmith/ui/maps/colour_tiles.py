"""How a chromatic level's colours are shown: each with the pips of a die, so that order needs no colour."""

from functools import lru_cache

import pygame

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.theme import Colour

NAMES = ("red", "orange", "yellow", "green", "blue", "violet")

_USUAL = ((226, 64, 68), (244, 142, 48), (244, 216, 72), (76, 186, 92), (62, 128, 232), (156, 88, 220))
# After Okabe and Ito's palette, which stays distinct under the common colour deficiencies.
_COLOUR_BLIND = ((176, 62, 0), (230, 159, 0), (240, 228, 66), (0, 158, 115), (0, 96, 178), (214, 150, 200))
_RISING = ((-1, 1), (1, -1))
_FALLING = ((-1, -1), (1, 1))
_LEVEL = ((-1, 0), (1, 0))
_PIPS = (
    ((0, 0),),
    _RISING,
    (*_RISING, (0, 0)),
    (*_RISING, *_FALLING),
    (*_RISING, *_FALLING, (0, 0)),
    (*_RISING, *_FALLING, *_LEVEL),
)
_SMALLEST_WITH_PIPS = 10


def colours(colour_blind: bool) -> tuple[Colour, ...]:
    return _COLOUR_BLIND if colour_blind else _USUAL


@lru_cache(maxsize=64)
def tile(number: int, side: int, colour_blind: bool) -> pygame.Surface:
    colour = colours(colour_blind)[number]
    picture = pygame.Surface((side, side), pygame.SRCALPHA)
    picture.fill(theme.mix(colour, theme.BLACK, 0.45))
    gap = side // 24
    rim = theme.mix(colour, theme.WHITE, 0.25)
    picture.blit(
        shapes.rounded_box((side - 2 * gap,) * 2, side // 10, colour, rim, side / 48, 255), (gap, gap)
    )
    if side >= _SMALLEST_WITH_PIPS:
        dark = pygame.Color(colour).grayscale().r > 135
        pip = shapes.disc(side * 0.085, theme.mix(colour, theme.BLACK if dark else theme.WHITE, 0.75))
        for x, y in _PIPS[number]:
            picture.blit(
                pip, pip.get_rect(center=(round(side * (0.5 + x * 0.23)), round(side * (0.5 + y * 0.23))))
            )
    return picture
