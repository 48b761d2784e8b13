"""Tansy the fox and the four ghosts. A `direction` of -1 faces the player; frames loop."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

import pygame

from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP
from mazesmith.ui.draw.art.sketch import Sketch, arc
from mazesmith.ui.draw.lettering.glyphs import trace
from mazesmith.ui.draw.theme import WHITE, Colour, mix

Look: TypeAlias = Literal["normal", "frightened", "flashing", "eyes"]

FRAMES = 8
FUR = (255, 142, 48)
FRIGHT = (84, 84, 232)

_CREAM = (255, 246, 230)
_INK = (34, 18, 44)
_RUST = (214, 96, 30)
_GHOSTS = ((255, 66, 112), (108, 244, 172), (184, 128, 255), (236, 232, 100))
# Chosen to stay apart from one another, FUR and FRIGHT under each of the three colour blindnesses.
_COLOUR_BLIND_GHOSTS = ((237, 68, 107), (203, 255, 230), (113, 176, 254), (248, 235, 148))
_SCARED: dict[str, tuple[Colour, Colour]] = {
    "frightened": (FRIGHT, (226, 232, 255)),
    "flashing": ((28, 18, 56), (255, 214, 226)),
}


def ghost_colour(personality: int, colour_blind: bool = False) -> Colour:
    return (_COLOUR_BLIND_GHOSTS if colour_blind else _GHOSTS)[personality % 4]


def heroine(size: int, direction: int, frame: int, dazed: bool = False) -> pygame.Surface:
    return _heroine(size, direction, frame % FRAMES, dazed)


def ghost(
    personality: int, size: int, direction: int, frame: int, look: Look = "normal", colour_blind: bool = False
) -> pygame.Surface:
    colour = ghost_colour(personality, colour_blind)
    return _ghost(personality % 4, size, -1 if look in _SCARED else direction, frame % FRAMES, look, colour)


def _heading(direction: int) -> complex:
    return complex(COLUMN_STEP[direction], ROW_STEP[direction]) if direction >= 0 else 0j


@lru_cache(maxsize=256)
def _heroine(size: int, direction: int, frame: int, dazed: bool) -> pygame.Surface:
    sketch = Sketch(size)
    heading = _heading(direction)
    beat = math.tau * frame / FRAMES
    head = 50 + 53j + heading * 9
    if heading:
        behind = math.atan2(-heading.imag, -heading.real) + 0.38 * math.sin(beat)
        sketch.pen(head - heading * 14 + (5j if heading.real else 0), behind)
        sketch.fill("0,0 12,-15~11 32,-14~9 44,0 32,14~9 12,15~11 0,0", _RUST)
        sketch.fill("28,-12.6 34,-10.5~3 44,0 34,10.5~3 28,12.6 31,5 26,0 31,-5", _CREAM)
    face = complex(heading.real * 9, heading.imag * 5)
    for mirrored in (False, True):
        sketch.pen(head - face * 0.2, 0.06 * math.sin(beat), mirrored)
        sketch.fill("4,-20 30,-47~5 33,-4", FUR)
        sketch.fill("13,-21 26.5,-36~3 28,-12", _INK)
    for mirrored in (False, True):
        sketch.pen(head, 0, mirrored)
        sketch.fill("-1,-26 30,-26~22 32,0~4 40,8~2 24,29~14 -1,30", FUR)
        sketch.fill("-1,12 8,11~5 18,2~7 39,8.5~2 24,29~14 -1,30", _CREAM)
    sketch.shade((232, 206, 210))
    sketch.pen(head + face)
    sketch.oval(14j, 14, 11, _CREAM)
    _draw_heroine_face(sketch, 0.5 - 0.5 * math.cos(beat), dazed)
    return sketch.finish()


def _draw_heroine_face(sketch: Sketch, gape: float, dazed: bool) -> None:
    for x in (-13, 13):
        if dazed:
            sketch.stroke(f"{x - 5},-10 {x + 5},0|{x - 5},0 {x + 5},-10", 3.4, _INK)
        else:
            sketch.oval(x - 5j, 5.4, 7.2, _INK)
            sketch.dot(x + 1.4 - 7.8j, 2.3, WHITE)
    if gape > 0.1:
        sketch.fill(arc(13j, 7 + 4 * gape, 3 + 11 * gape, 0, 180), (120, 20, 52))
        sketch.oval((13.5 + 9 * gape) * 1j, 5 * gape, 3.4 * gape, (255, 120, 140))
    else:
        sketch.stroke("-7,15 -3.5,19~3 0,14 3.5,19~3 7,15", 2, _INK)
    sketch.fill("0,5 7,5~4 0,13.5~4 -7,5~4 0,5", _INK)


@lru_cache(maxsize=1024)
def _ghost(
    personality: int, size: int, direction: int, frame: int, look: Look, colour: Colour
) -> pygame.Surface:
    sketch = Sketch(size)
    heading = _heading(direction)
    beat = math.tau * frame / FRAMES
    body = (_snap, _wisp, _hook, _mope)[personality](beat, heading)
    if look in _SCARED:
        fill, line = _SCARED[look]
        sketch.fill(body, fill)
        sketch.stroke([*body, body[0]], 4, line)
        sketch.dot(39 + 48j, 5, line)
        sketch.dot(61 + 48j, 5, line)
        sketch.oval(50 + 66j, 6, 6.5 + 1.5 * math.sin(2 * beat), line)
        return sketch.finish()
    if look == "normal":
        sketch.fill(body, colour)
        if personality == 2:
            sketch.stroke("50,24 50,5~10 72,5~9 72,15", 5, colour)
            sketch.dot(72 + 17j, 6.5, (255, 244, 180))
        sketch.shade((178, 168, 214))
    else:
        for point in _spaced(body, 9):
            sketch.dot(point, 1.8, mix(colour, _INK, 0.3))
    sketch.pen(50 + 50j + heading * 4)
    _draw_ghost_face(sketch, personality, heading, colour if look == "normal" else None)
    return sketch.finish()


def _spaced(outline: list[complex], gap: float) -> Iterator[complex]:
    """Points at even distances round a closed outline."""
    along = 0.0
    for start, end in pairwise([*outline, outline[0]]):
        length = abs(end - start)
        while along < length:
            yield start + (end - start) * along / length
            along += gap
        along -= length


def _draw_ghost_face(sketch: Sketch, personality: int, heading: complex, skin: Colour | None) -> None:
    eyes = ((2j, 17.0),) if personality == 2 else ((-13 + 0j, 10.5), (13 + 0j, 10.5))
    for centre, radius in eyes:
        sketch.oval(centre, radius, radius * 1.08, WHITE)
        sketch.dot(centre + heading * radius * 0.4 + 1j, radius * 0.54, _INK)
        sketch.dot(centre + heading * radius * 0.4 + radius * (0.2 - 0.12j), radius * 0.16, WHITE)
    if skin is None:
        return
    if personality == 0:
        sketch.fill("-26,-14 0,-2 26,-14 0,-16", skin)
        sketch.stroke("-23,-12 -4,-3.5|23,-12 4,-3.5", 4, _INK)
        sketch.fill(arc(15j, 16, 10, 0, 180), _INK)
        sketch.fill("-12,15 -8,23 -4,15|12,15 8,23 4,15", WHITE)
    elif personality == 1:
        sketch.stroke("-7,17 2,23~6 10,15", 3.2, _INK)
    elif personality == 3:
        for x in (-13, 13):
            sketch.fill(arc(x - 1j, 11.5, 11.5, 180, 360), mix(skin, _INK, 0.3))
        sketch.stroke("-7,22 0,15~7 7,22", 3.2, _INK)


def _snap(beat: float, heading: complex) -> list[complex]:
    """Square-shouldered, with horns and a saw-toothed hem."""
    head = trace("15,84 15,34~6 11,5~2 35,21~3 65,21~3 89,5~2 85,34~6 85,84")[0]
    hem = [complex(85 - 70 * n / 8, 86 + (-8 if n % 2 else 6 + 3 * math.sin(beat + n))) for n in range(9)]
    return head + hem


def _wisp(beat: float, heading: complex) -> list[complex]:
    """A flame, round below, whose tip streams behind."""
    tip = 50 - 16 * heading.real + 7 * math.sin(beat)
    flame = f"16,60 16,42~12 27,19~3 35,30~3 {tip},1~2 68,30~3 77,{22 + 3 * math.cos(beat)}~3 84,44~10 84,60"
    return trace(flame)[0] + arc(50 + 60j, 34, 33, 0, 180)


def _hook(beat: float, heading: complex) -> list[complex]:
    """A one-eyed jellyfish with a lure."""
    points = arc(50 + 57j, 38, 35, 170, 370)
    for leg in range(3):
        x = 73 - 23 * leg
        sway = 4 * math.sin(beat + 2 * leg) - 3 * heading.real
        points += [x + 7.5 + 74j, *arc(complex(x + sway, 89), 6, 6, 0, 180), x - 7.5 + 74j]
    return points


def _mope(beat: float, heading: complex) -> list[complex]:
    """A slumped heap with long, drooping ears."""
    droop = 2.5 * math.sin(beat)
    right = trace(f"50,19 80,19~22 100,{62 + droop}~9 84,{68 + droop}~6 77,50~2 80,76~6 88,92~7 68,92")[0]
    hem = [complex(68 - 3 * n, 89.5 + 2.5 * math.cos(n * math.tau / 6)) for n in range(13)]
    return right + hem + [100 - point.conjugate() for point in reversed(right)]
