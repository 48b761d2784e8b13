"""Pictures of keys and their doors.

A `kind` is a key's tile: "x", "y" or "z". Each has a shape of its own, and a colour that colour-blind
players can tell from the others. `side` is the side of the picture in pixels.
"""

from functools import lru_cache

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.sketch import Sketch, arc
from mazesmith.ui.draw.theme import Colour

COLOURS: dict[str, Colour] = {"x": (255, 88, 76), "y": (84, 176, 255), "z": (255, 238, 128)}

_OUTLINES = {
    "x": arc(0, 1, 1),
    "y": [-1.16j, 1.16 + 0.84j, -1.16 + 0.84j, -1.16j],
    "z": [0.95 * corner for corner in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j)],
}
_INK = (14, 14, 30)
_TIMBER = (78, 54, 42)
_PLANK_DARKNESS = (0.15, 0.35, 0.05, 0.25, 0.4, 0.1)
_BLADE = "50,50 50,91|50,88 67,88|50,75 63,75"


@lru_cache(maxsize=64)
def key(kind: str, side: int, colour: Colour | None = None) -> pygame.Surface:
    """Return an upright key, whose bow has its kind's shape. With a `colour`, it is only a silhouette."""
    sketch = Sketch(side)
    bow = _shape(kind, 50 + 31j, 20)

    def draw_key(width: float, ink: Colour) -> None:
        sketch.stroke(bow, width, ink)
        sketch.stroke(_BLADE, width, ink)

    if colour:
        draw_key(10, colour)
        return sketch.finish()
    draw_key(17, _INK)
    draw_key(10, COLOURS[kind])
    gleam = theme.mix(COLOURS[kind], theme.WHITE, 0.65)
    sketch.stroke([point - 1.5 - 1.5j for point in bow], 2.6, gleam)
    sketch.stroke("48.5,57 48.5,90", 2.6, gleam)
    sketch.shade((205, 205, 215))
    return sketch.finish()


@lru_cache(maxsize=32)
def token(kind: str, side: int) -> pygame.Surface:
    """Return a key for a map. It is mostly bow, so that it can be recognised at a dozen pixels."""
    sketch = Sketch(side)
    for radius, width, ink in ((36, 27, _INK), (28, 14, COLOURS[kind])):
        sketch.fill(_shape(kind, 50 + 38j, radius), ink)
        sketch.stroke("50,55 50,86 68,86", width, ink)
    return sketch.finish()


@lru_cache(maxsize=32)
def plate(kind: str, side: int, shut: bool = True) -> pygame.Surface:
    """Return a door for a map, or only its sill if it is not `shut`."""
    sketch = Sketch(side)
    colour = COLOURS[kind]
    if shut:
        # The rim parts it from walls of much the same colour.
        sketch.fill("0,0 100,0 100,100 0,100", theme.WHITE)
        sketch.fill("8,8 92,8 92,92 8,92", _INK)
        sketch.fill(_shape(kind, 50 + 53j, 31), colour)
    else:
        sketch.fill("0,0 100,0 100,100 0,100", theme.mix(_INK, colour, 0.16))
        sketch.stroke(_shape(kind, 50 + 52j, 27), 7, theme.mix(_INK, colour, 0.7))
    return sketch.finish()


@lru_cache(maxsize=12)
def door(kind: str, side: int) -> pygame.Surface:
    """Return a door seen from the front.

    Its two leaves of timber are darker than any wall. They are bound in the key's colour, and the lock has
    the key's shape.
    """
    sketch = Sketch(side)
    colour = COLOURS[kind]
    sketch.fill("0,0 100,0 100,100 0,100", _INK)
    timber = theme.mix(_TIMBER, colour, 0.12)
    for left, darkness in zip(range(5, 95, 15), _PLANK_DARKNESS, strict=True):
        paint = theme.mix(timber, _INK, darkness)
        sketch.fill(f"{left + 0.6},0 {left + 14.4},0 {left + 14.4},100 {left + 0.6},100", paint)
        sketch.stroke(f"{left + 1.3},0 {left + 1.3},100", 0.8, theme.mix(paint, theme.WHITE, 0.14))
    sketch.stroke("50,0 50,100", 2, _INK)
    bands = "0,15 100,15|0,85 100,85|2,0 2,100|98,0 98,100|0,1 100,1|0,99 100,99"
    sketch.stroke(bands, 8.5, _INK)
    sketch.stroke(bands, 6.5, theme.mix(colour, _INK, 0.12))
    # Each plank has two rivets.
    for x in (12.5, 27.5, 42.5, 57.5, 72.5, 87.5):
        for y in (15, 85):
            sketch.dot(complex(x, y), 1.7, _INK)
            sketch.dot(complex(x - 0.3, y - 0.3), 1.3, theme.mix(colour, theme.WHITE, 0.7))
    sketch.shade((176, 176, 196))
    lock = _shape(kind, 50 + 52j, 20)
    sketch.stroke(lock, 10, _INK)
    sketch.stroke(lock, 5, theme.mix(colour, theme.WHITE, 0.7))
    sketch.fill(lock, colour)
    # The keyhole.
    sketch.dot(50 + 48j, 5, _INK)
    sketch.fill("48,49 52,49 54.5,62 45.5,62", _INK)
    return sketch.finish()


def _shape(kind: str, centre: complex, radius: float) -> list[complex]:
    """Return the outline of a kind's circle, triangle or square."""
    return [centre + radius * point for point in _OUTLINES[kind]]
