"""The game's logo, and the icons on its buttons and medals."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.level.tiles import RIGHT
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.sketch import Sketch
from mazesmith.ui.draw.lettering import typesetting
from mazesmith.ui.draw.theme import Colour

_OUTLINES = {
    "daily": "50,18 88,18~12 88,90~12 12,90~12 12,18~12 50,18|12,42 88,42|32,8 32,24|68,8 68,24|44,66 56,66",
    "custom": "8,22 92,22|8,50 92,50|8,78 92,78|66,11 66,33|30,39 30,61|56,67 56,89",
    "packs": "50,10 92,32 50,54 8,32 50,10|8,52 50,74 92,52|8,71 50,93 92,71",
    "lab": "34,8 66,8|40,8 40,38 8,90~14 92,90~14 60,38 60,8|25,64 75,64",
    "taste": "50,8 63,37 94,40 70,61 77,92 50,75 23,92 30,61 6,40 37,37 50,8",
    "records": "26,10 74,10 74,62~24 26,62~24 26,10|50,62 50,90|30,90 70,90"
    "|26,20 6,20 6,46~16 28,46|74,20 94,20 94,46~16 72,46",
    "player": "50,8 70,8~20 70,48~20 30,48~20 30,8~20 50,8|12,92 12,66~22 88,66~22 88,92",
    "settings": "50,6 89,28 89,72 50,94 11,72 11,28 50,6|50,35 65,35~15 65,65~15 35,65~15 35,35~15 50,35",
    "code": "34,18 16,18~10 16,92~10 84,92~10 84,18~10 66,18|34,8 66,8 66,28 34,28 34,8"
    "|34,52 66,52|34,72 54,72",
    "cleared": "18,54 42,76 84,26",
    "unscathed": "50,88 8,46~6 8,14~22 50,14~20 50,32 50,14~20 92,14~22 92,46~6 50,88",
    "flame": "50,4 62,30 86,48~14 86,96~34 14,96~34 14,46~10 32,30 38,46 50,4",
    "quit": "50,6 50,48|28,20 12,34~8 12,92~36 88,92~36 88,34~8 72,20",
}


@lru_cache(maxsize=64)
def emblem(name: str, size: int, colour: Colour) -> pygame.Surface:
    """Return the icon with this name. "chase", "run" and "forge" have their own colours."""
    if name == "chase":
        return cast.heroine(size, RIGHT, 3)
    sketch = Sketch(size)
    if name == "run":
        _draw_corridor(sketch)
    elif name == "forge":
        _draw_anvil(sketch)
    else:
        sketch.stroke(_OUTLINES[name], 8, colour)
    return sketch.finish()


def _draw_corridor(sketch: Sketch) -> None:
    """Draw a corridor in perspective, with a lit exit at its end."""
    sketch.fill("8,12 92,12 92,88 8,88", (22, 30, 84))
    sketch.fill("8,88 38,64 62,64 92,88", (34, 96, 110))
    sketch.fill("8,12 38,36 38,64 8,88", (58, 96, 200))
    sketch.fill("92,12 62,36 62,64 92,88", (42, 68, 156))
    sketch.stroke("22,24 22,76|32,32 32,68|78,24 78,76|68,32 68,68|8,50 38,50|62,50 92,50", 1.4, (22, 30, 84))
    sketch.fill("42,64 58,64 68,88 32,88", (70, 170, 130))
    sketch.fill("41,64 41,40~9 59,40~9 59,64", (190, 255, 196))
    sketch.stroke("50,11 93,11~9 93,89~9 7,89~9 7,11~9 50,11", 5, theme.COOL)


def _draw_anvil(sketch: Sketch) -> None:
    """Draw a hammer coming down on a hot piece of maze wall."""
    sketch.fill("36,68 72,68 64,76 66,85 80,90 80,97 28,97 28,90 42,85 44,76", (62, 78, 150))
    sketch.fill("2,56 94,56 94,66 76,72 34,72 16,67", (96, 120, 206))
    sketch.fill("2,56 94,56 94,60 7,60", (190, 208, 255))
    # The hot wall, which is palest at its core.
    for width, colour in ((11, (255, 110, 44)), (7, theme.ACCENT), (3, (255, 246, 196))):
        sketch.stroke("28,50 62,50", width, colour)
    for spark in ("24,38 12,31", "31,30 24,17", "39,24 36,14", "17,47 7,46", "72,47 82,44"):
        sketch.stroke(spark, 3.4, (255, 222, 120))
    for ember in (8 + 20j, 27 + 7j, 91 + 40j):
        sketch.dot(ember, 2.2, (255, 140, 60))
    # The hammer's handle, head and face.
    sketch.set_origin(58 + 27j, -0.42)
    sketch.stroke("8,0 38,0", 6.5, (196, 122, 62))
    sketch.fill("0,-16 9,-16~3 9,15~3 -9,15~3 -9,-16~3 0,-16", (164, 180, 232))
    sketch.fill("-9,8 9,8 9,15~3 -9,15~3 -9,8", (255, 226, 170))


@lru_cache(maxsize=2)
def logo(pixels: int) -> pygame.Surface:
    """Return the game's name as hot metal: pale at the top and orange at the foot, on a dark extrusion."""
    face = typesetting.line("Mazesmith", pixels, theme.WHITE, bold=True).copy()
    heights = np.linspace(0, 1, face.get_height())
    stops = (0.25, 0.5, 0.78)
    shades = ((255, 244, 170), (255, 192, 70), (255, 122, 48))
    gradient = [np.interp(heights, stops, channel) for channel in zip(*shades, strict=True)]
    pygame.surfarray.pixels3d(face)[...] = np.stack(gradient, axis=1)

    picture = typesetting.halo("Mazesmith", pixels, (200, 70, 70), bold=True).copy()
    place = face.get_rect(center=picture.get_rect().center)
    extrusion = typesetting.line("Mazesmith", pixels, (132, 36, 58), bold=True)
    for depth in range(pixels // 14, 0, -1):
        picture.blit(extrusion, place.move(depth // 3, depth))
    picture.blit(face, place)
    return picture
