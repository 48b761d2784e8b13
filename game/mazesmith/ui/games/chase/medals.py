"""The medals of a chase in a pack, as they are shown before and after play."""

from collections.abc import Collection
from functools import lru_cache

import pygame

from mazesmith.rules.chase.medals import ChaseMedal
from mazesmith.rules.run.game import Medal
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.run.medals import METALS
from mazesmith.ui.maps import markers

_METALS = dict(zip(ChaseMedal, (METALS[Medal.BRONZE], METALS[Medal.SILVER], METALS[Medal.GOLD]), strict=True))
_SHARES = {ChaseMedal.CLEARED: 0.28, ChaseMedal.UNSCATHED: 0.34, ChaseMedal.SCORE: 0.38}


@lru_cache(maxsize=32)
def medal_picture(medal: ChaseMedal, side: int, won: bool) -> pygame.Surface:
    """One that is still to win is hollow."""
    metal = _METALS[medal] if won else theme.EDGE
    inside = metal if won else theme.BACKGROUND
    ink = theme.mix(metal, theme.BLACK, 0.68) if won else theme.mix(theme.EDGE, theme.MUTED, 0.4)
    face = pygame.Surface((side, side), pygame.SRCALPHA)
    middle = (side / 2, side / 2)
    markers.stamp(face, shapes.disc(side * 0.48, theme.mix(metal, theme.WHITE, 0.5 * won)), middle)
    markers.stamp(face, shapes.disc(side * 0.42, inside), middle)
    sign = max(3, round(side * 0.58))
    markers.stamp(
        face, shapes.star(sign, ink) if medal is ChaseMedal.SCORE else emblem(medal, sign, ink), middle
    )
    return face


def draw_medals(canvas: Canvas, box: Box, won: Collection[ChaseMedal], score: str) -> None:
    """In a row, each beside what it is for. `score` is the words for the last."""
    x, top, width, height = box
    names = {ChaseMedal.CLEARED: "Cleared", ChaseMedal.UNSCATHED: "No life lost", ChaseMedal.SCORE: score}
    for medal, name in names.items():
        room = width * _SHARES[medal]
        y = top + height / 2
        canvas.sprite(medal_picture(medal, canvas.pixels(height), medal in won), (x + height / 2, y))
        colour = theme.TEXT if medal in won else theme.MUTED
        canvas.text(name, (x + height + 8, y), height / 2, colour, width=room - height - 14)
        x += room
