"""Rendering text in a system font, for the scripts that our own font lacks."""

import unicodedata
from functools import lru_cache
from itertools import chain

import numpy as np
import pygame
import pygame.freetype
from numpy.typing import NDArray

_PREFERRED_FONTS = (
    "dejavusans",
    "notosans",
    "segoeui",
    "notosanscjksc",
    "notosanscjkjp",
    "droidsansfallback",
    "microsoftyahei",
    "yugothic",
    "malgungothic",
    "nirmalaui",
    "arialunicodems",
    "pingfangsc",
    "hiraginosans",
)
# ISO 15924 codes of the scripts that need shaping, by the first word of their characters' Unicode names.
_SCRIPT_CODES = {"ARABIC": "Arab", "HEBREW": "Hebr", "DEVANAGARI": "Deva", "BENGALI": "Beng", "THAI": "Thai"}


def runs_right_to_left(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL")


@lru_cache(maxsize=64)
def render_in_system_font(text: str, pixels: int) -> tuple[NDArray[np.uint8], int]:
    """Return the text's coverage (0 to 255, indexed [x, y]) and the row of its baseline.

    A character that no font has shows as a box.
    """
    pygame.font.init()
    font = pygame.font.Font(_font_with(text), max(pixels, 4))
    script_name = unicodedata.name(text[0], "?").split()[0]
    if script := _SCRIPT_CODES.get(script_name):
        font.set_script(script)
    if runs_right_to_left(text[0]):
        font.set_direction(pygame.DIRECTION_RTL)
    if font.size(text)[0] == 0:
        return np.zeros((0, 0), np.uint8), 0
    return pygame.surfarray.array_alpha(font.render(text, True, "white")), font.get_ascent()


@lru_cache(maxsize=256)
def _font_with(text: str) -> str | None:
    """Return the path of a font that has every character, or None for pygame's default font."""
    pygame.freetype.init()
    for name in chain(_PREFERRED_FONTS, pygame.font.get_fonts()):
        path = pygame.font.match_font(name)
        try:
            if path and all(pygame.freetype.Font(path, 12).get_metrics(text)):
                return path
        except (OSError, pygame.error):
            continue
    return None
