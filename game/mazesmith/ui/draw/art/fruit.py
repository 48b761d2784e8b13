"""Pictures of the seven bonus fruits, of which the last is a star."""

import cmath
import math
from functools import lru_cache

import pygame

from mazesmith.ui.draw import shapes
from mazesmith.ui.draw.art.sketch import Sketch, arc
from mazesmith.ui.draw.theme import WHITE, Colour, mix

_LEAF = (104, 214, 96)
_STALK = (150, 104, 60)


@lru_cache(maxsize=64)
def fruit(kind: int, size: int) -> pygame.Surface:
    """Return a picture of a fruit. Kinds count from 0, the least valuable, and repeat after the star."""
    painters = (_blueberries, _lemon, _plum, _kiwi, _grapes, _pineapple)
    star = len(painters)
    kind %= star + 1
    if kind == star:
        return shapes.star(size, (255, 226, 84))
    sketch = Sketch(size)
    painters[kind](sketch)
    sketch.shade((190, 176, 200))
    return sketch.finish()


def _berry(sketch: Sketch, centre: complex, radius: float, colour: Colour) -> None:
    """Draw a ball with a shadow and a highlight."""
    sketch.dot(centre, radius, mix(colour, (20, 10, 50), 0.45))
    sketch.dot(centre - (0.06 + 0.08j) * radius, radius * 0.88, colour)
    sketch.dot(centre - (0.36 + 0.4j) * radius, radius * 0.2, mix(colour, WHITE, 0.75))


def _blueberries(sketch: Sketch) -> None:
    sketch.fill("52,30 60,6~14 88,8 80,32~14 52,30", _LEAF)
    for centre in (46 + 38j, 29 + 68j, 70 + 66j):
        _berry(sketch, centre, 22, (104, 148, 255))
        sketch.dot(centre + 5 + 5j, 4, (36, 44, 120))


def _lemon(sketch: Sketch) -> None:
    sketch.set_origin(50 + 56j, -0.5)
    sketch.oval(0, 37, 28, (255, 232, 70))
    sketch.stroke("-38,0 38,0", 15, (255, 232, 70))
    sketch.stroke(arc(0, 27, 19, 205, 262), 5, (255, 252, 214))
    sketch.fill("34,-8 32,-32~12 8,-36 12,-16~10 34,-8", _LEAF)


def _plum(sketch: Sketch) -> None:
    sketch.stroke("50,30 50,16~6 42,8", 5, _STALK)
    _berry(sketch, 50 + 58j, 34, (226, 80, 170))
    sketch.stroke(arc(46 + 58j, 18, 30, -70, 60), 3, (150, 44, 124))
    sketch.fill("52,22 62,4~12 86,12 74,28~10 52,22", _LEAF)


def _kiwi(sketch: Sketch) -> None:
    for radius, colour in ((40, _STALK), (35, (140, 220, 70)), (23, (184, 238, 110)), (11, (250, 252, 210))):
        sketch.dot(50 + 52j, radius, colour)
    for seed in range(10):
        sketch.dot(50 + 52j + cmath.rect(20, math.tau * seed / 10), 2.8, (36, 40, 24))


def _grapes(sketch: Sketch) -> None:
    sketch.stroke("50,26 50,12~6 40,6", 5, _STALK)
    sketch.fill("52,20 62,2~12 86,10 74,26~10 52,20", _LEAF)
    for centre in (50 + 80j, 38 + 59j, 62 + 59j, 26 + 37j, 74 + 37j, 50 + 37j):
        _berry(sketch, centre, 14.5, (176, 108, 255))


def _pineapple(sketch: Sketch) -> None:
    sketch.fill("38,42 22,14 40,22 50,1 60,22 78,14 62,42", _LEAF)
    sketch.oval(50 + 66j, 27, 31, (255, 196, 60))
    lattice = "30,52 63,88|43,41 73,74|70,52 37,88|57,41 27,74"
    sketch.stroke(lattice, 3, (196, 120, 36))
