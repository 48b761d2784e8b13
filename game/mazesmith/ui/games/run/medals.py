"""Medals, told apart by their stars as well as their metal."""

import math
from functools import lru_cache

import pygame

from mazesmith.rules.run.game import Medal
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.games import metals
from mazesmith.ui.maps import markers

METALS = {Medal.GOLD: metals.GOLD, Medal.SILVER: metals.SILVER, Medal.BRONZE: metals.BRONZE}

_STARS = {Medal.GOLD: 3, Medal.SILVER: 2, Medal.BRONZE: 1}


@lru_cache(maxsize=16)
def picture(medal: Medal | None, side: int) -> pygame.Surface:
    metal = METALS[medal] if medal else theme.EDGE
    dark = theme.mix(metal, theme.BLACK, 0.4)
    light = theme.mix(metal, theme.WHITE, 0.55)
    face = pygame.Surface((side, side), pygame.SRCALPHA)
    middle = side / 2
    for share, colour in ((0.48, light), (0.45, metal), (0.39, dark), (0.37, theme.mix(metal, dark, 0.45))):
        markers.stamp(face, shapes.disc(side * share, colour), (middle, middle))
    count = _STARS[medal] if medal else 0
    for index in range(count):
        turn = math.tau * index / count + (math.pi / 2 if count == 2 else 0)
        out = 0 if count == 1 else side * 0.17
        star = shapes.star(max(3, round(side * (0.5 if count == 1 else 0.32))), light)
        markers.stamp(face, star, (middle + out * math.sin(turn), middle - out * math.cos(turn)))
    return face
