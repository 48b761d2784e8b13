"""Pictures of a run's medals, which differ in their number of stars as well as in their metal."""

import math
from functools import lru_cache
from typing import NamedTuple

import pygame

from mazesmith.rules.run.game import Medal
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.games import metals
from mazesmith.ui.maps import markers

METALS = {Medal.GOLD: metals.GOLD, Medal.SILVER: metals.SILVER, Medal.BRONZE: metals.BRONZE}


class _Stars(NamedTuple):
    """A ring of stars on a medal. Lengths are shares of its side, and angles run clockwise from the top."""

    number: int
    size: float
    radius: float
    first_angle: float = 0


_STARS = {
    Medal.GOLD: _Stars(3, size=0.32, radius=0.17),
    Medal.SILVER: _Stars(2, size=0.32, radius=0.17, first_angle=math.pi / 2),
    Medal.BRONZE: _Stars(1, size=0.5, radius=0),
}


@lru_cache(maxsize=16)
def picture(medal: Medal | None, side: int) -> pygame.Surface:
    """Return a medal's picture, `side` pixels across. None gives a grey blank."""
    metal = METALS[medal] if medal else theme.EDGE
    dark = theme.mix(metal, theme.BLACK, 0.4)
    light = theme.mix(metal, theme.WHITE, 0.55)
    face = pygame.Surface((side, side), pygame.SRCALPHA)
    middle = side / 2
    for share, colour in ((0.48, light), (0.45, metal), (0.39, dark), (0.37, theme.mix(metal, dark, 0.45))):
        markers.stamp(face, shapes.disc(side * share, colour), (middle, middle))
    if medal:
        stars = _STARS[medal]
        star = shapes.star(max(3, round(side * stars.size)), light)
        radius = side * stars.radius
        for index in range(stars.number):
            angle = math.tau * index / stars.number + stars.first_angle
            markers.stamp(face, star, (middle + radius * math.sin(angle), middle - radius * math.cos(angle)))
    return face
