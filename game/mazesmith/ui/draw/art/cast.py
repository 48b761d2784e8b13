"""Pictures of Tansy the fox and the four ghosts.

`size` is the side of the picture in pixels. `direction` is one of the four in `level/tiles.py`, or
`FACING_PLAYER`. `frame` counts through an animation that loops every `FRAMES`, and `phase` is the same as
an angle. The pictures are cached, so callers must not draw on them.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

import pygame

from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP
from mazesmith.rules.game import NO_DIRECTION
from mazesmith.ui.draw.art.sketch import Sketch, arc
from mazesmith.ui.draw.lettering.glyphs import trace
from mazesmith.ui.draw.theme import WHITE, Colour, mix

Look: TypeAlias = Literal["normal", "frightened", "flashing", "eyes"]

FACING_PLAYER = NO_DIRECTION
FRAMES = 8
FUR = (255, 142, 48)
FRIGHT = (84, 84, 232)

# The ghosts' personalities, by the characters' names.
_SNAP, _WISP, _HOOK, _MOPE = range(4)

_CREAM = (255, 246, 230)
_INK = (34, 18, 44)
_RUST = (214, 96, 30)
_GHOST_COLOURS = ((255, 66, 112), (108, 244, 172), (184, 128, 255), (236, 232, 100))
# Chosen to stay apart from one another, FUR and FRIGHT under each of the three colour blindnesses.
_COLOUR_BLIND_GHOST_COLOURS = ((237, 68, 107), (203, 255, 230), (113, 176, 254), (248, 235, 148))
# The body and the lines of a frightened ghost, by its look.
_FRIGHTENED_COLOURS: dict[str, tuple[Colour, Colour]] = {
    "frightened": (FRIGHT, (226, 232, 255)),
    "flashing": ((28, 18, 56), (255, 214, 226)),
}


def ghost_colour(personality: int, colour_blind: bool = False) -> Colour:
    """Return the colour of a ghost's body when it is not frightened."""
    colours = _COLOUR_BLIND_GHOST_COLOURS if colour_blind else _GHOST_COLOURS
    return colours[personality % 4]


def heroine(size: int, direction: int, frame: int, dazed: bool = False) -> pygame.Surface:
    """Return a picture of the fox. When she is `dazed`, her eyes are crosses."""
    return _heroine(size, direction, frame % FRAMES, dazed)


def ghost(
    personality: int, size: int, direction: int, frame: int, look: Look = "normal", colour_blind: bool = False
) -> pygame.Surface:
    """Return a picture of a ghost. With the look "eyes", its body is only a dotted outline."""
    if look in _FRIGHTENED_COLOURS:
        direction = FACING_PLAYER
    colour = ghost_colour(personality, colour_blind)
    return _ghost(personality % 4, size, direction, frame % FRAMES, look, colour)


def _heading(direction: int) -> complex:
    """Return a direction as a unit vector, or zero for one who faces the player."""
    return complex(COLUMN_STEP[direction], ROW_STEP[direction]) if direction >= 0 else 0j


@lru_cache(maxsize=256)
def _heroine(size: int, direction: int, frame: int, dazed: bool) -> pygame.Surface:
    sketch = Sketch(size)
    heading = _heading(direction)
    phase = math.tau * frame / FRAMES
    head = 50 + 53j + heading * 9
    face_offset = complex(heading.real * 9, heading.imag * 5)
    if heading:
        _draw_tail(sketch, head, heading, phase)
    # The ears, and then the head, are each drawn as two mirrored halves.
    for mirrored in (False, True):
        sketch.set_origin(head - face_offset * 0.2, 0.06 * math.sin(phase), mirrored)
        sketch.fill("4,-20 30,-47~5 33,-4", FUR)
        sketch.fill("13,-21 26.5,-36~3 28,-12", _INK)
    for mirrored in (False, True):
        sketch.set_origin(head, 0, mirrored)
        sketch.fill("-1,-26 30,-26~22 32,0~4 40,8~2 24,29~14 -1,30", FUR)
        sketch.fill("-1,12 8,11~5 18,2~7 39,8.5~2 24,29~14 -1,30", _CREAM)
    sketch.shade((232, 206, 210))
    sketch.set_origin(head + face_offset)
    _draw_heroine_face(sketch, 0.5 - 0.5 * math.cos(phase), dazed)
    return sketch.finish()


def _draw_tail(sketch: Sketch, head: complex, heading: complex, phase: float) -> None:
    root = head - heading * 14 + (5j if heading.real else 0)
    backwards = math.atan2(-heading.imag, -heading.real)
    wag = 0.38 * math.sin(phase)
    sketch.set_origin(root, backwards + wag)
    sketch.fill("0,0 12,-15~11 32,-14~9 44,0 32,14~9 12,15~11 0,0", _RUST)
    sketch.fill("28,-12.6 34,-10.5~3 44,0 34,10.5~3 28,12.6 31,5 26,0 31,-5", _CREAM)


def _draw_heroine_face(sketch: Sketch, gape: float, dazed: bool) -> None:
    """Draw the muzzle, eyes, mouth and nose. `gape` is how far the mouth is open, from 0 to 1."""
    sketch.oval(14j, 14, 11, _CREAM)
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
    phase = math.tau * frame / FRAMES
    body = _OUTLINES[personality](phase, heading)
    if look in _FRIGHTENED_COLOURS:
        _draw_frightened(sketch, body, phase, *_FRIGHTENED_COLOURS[look])
        return sketch.finish()
    if look == "normal":
        sketch.fill(body, colour)
        if personality == _HOOK:
            _draw_lure(sketch, colour)
        sketch.shade((178, 168, 214))
    else:
        for point in _spaced(body, 9):
            sketch.dot(point, 1.8, mix(colour, _INK, 0.3))
    sketch.set_origin(50 + 50j + heading * 4)
    _draw_ghost_eyes(sketch, personality, heading)
    if look == "normal":
        _draw_expression(sketch, personality, colour)
    return sketch.finish()


def _draw_frightened(sketch: Sketch, body: list[complex], phase: float, fill: Colour, line: Colour) -> None:
    sketch.fill(body, fill)
    sketch.stroke([*body, body[0]], 4, line)
    sketch.dot(39 + 48j, 5, line)
    sketch.dot(61 + 48j, 5, line)
    sketch.oval(50 + 66j, 6, 6.5 + 1.5 * math.sin(2 * phase), line)


def _draw_lure(sketch: Sketch, colour: Colour) -> None:
    sketch.stroke("50,24 50,5~10 72,5~9 72,15", 5, colour)
    sketch.dot(72 + 17j, 6.5, (255, 244, 180))


def _spaced(outline: list[complex], gap: float) -> Iterator[complex]:
    """Yield points at even distances round a closed outline."""
    along = 0.0
    for start, end in pairwise([*outline, outline[0]]):
        length = abs(end - start)
        while along < length:
            yield start + (end - start) * along / length
            along += gap
        along -= length


def _draw_ghost_eyes(sketch: Sketch, personality: int, heading: complex) -> None:
    centres = [2j] if personality == _HOOK else [-13 + 0j, 13 + 0j]
    radius = 17 if personality == _HOOK else 10.5
    for centre in centres:
        gaze = centre + heading * radius * 0.4
        sketch.oval(centre, radius, radius * 1.08, WHITE)
        sketch.dot(gaze + 1j, radius * 0.54, _INK)
        sketch.dot(gaze + radius * (0.2 - 0.12j), radius * 0.16, WHITE)


def _draw_expression(sketch: Sketch, personality: int, skin: Colour) -> None:
    """Draw Snap's scowl and fangs, Wisp's smirk, or Mope's heavy lids and frown. Hook has only its eye."""
    if personality == _SNAP:
        sketch.fill("-26,-14 0,-2 26,-14 0,-16", skin)
        sketch.stroke("-23,-12 -4,-3.5|23,-12 4,-3.5", 4, _INK)
        sketch.fill(arc(15j, 16, 10, 0, 180), _INK)
        sketch.fill("-12,15 -8,23 -4,15|12,15 8,23 4,15", WHITE)
    elif personality == _WISP:
        sketch.stroke("-7,17 2,23~6 10,15", 3.2, _INK)
    elif personality == _MOPE:
        for x in (-13, 13):
            sketch.fill(arc(x - 1j, 11.5, 11.5, 180, 360), mix(skin, _INK, 0.3))
        sketch.stroke("-7,22 0,15~7 7,22", 3.2, _INK)


def _snap_outline(phase: float, heading: complex) -> list[complex]:
    """Return a square-shouldered body, with horns and a saw-toothed hem."""
    head = trace("15,84 15,34~6 11,5~2 35,21~3 65,21~3 89,5~2 85,34~6 85,84")[0]
    hem = []
    for index in range(9):
        is_notch = index % 2
        drop = -8 if is_notch else 6 + 3 * math.sin(phase + index)
        hem.append(complex(85 - 70 * index / 8, 86 + drop))
    return head + hem


def _wisp_outline(phase: float, heading: complex) -> list[complex]:
    """Return a flame that is round below, and whose tip streams behind."""
    tip = 50 - 16 * heading.real + 7 * math.sin(phase)
    flicker = 22 + 3 * math.cos(phase)
    flame = f"16,60 16,42~12 27,19~3 35,30~3 {tip},1~2 68,30~3 77,{flicker}~3 84,44~10 84,60"
    return trace(flame)[0] + arc(50 + 60j, 34, 33, 0, 180)


def _hook_outline(phase: float, heading: complex) -> list[complex]:
    """Return a jellyfish with three swaying legs."""
    points = arc(50 + 57j, 38, 35, 170, 370)
    for leg in range(3):
        x = 73 - 23 * leg
        sway = 4 * math.sin(phase + 2 * leg) - 3 * heading.real
        points += [x + 7.5 + 74j, *arc(complex(x + sway, 89), 6, 6, 0, 180), x - 7.5 + 74j]
    return points


def _mope_outline(phase: float, heading: complex) -> list[complex]:
    """Return a slumped heap with long, drooping ears."""
    droop = 2.5 * math.sin(phase)
    right = trace(f"50,19 80,19~22 100,{62 + droop}~9 84,{68 + droop}~6 77,50~2 80,76~6 88,92~7 68,92")[0]
    hem = [complex(68 - 3 * n, 89.5 + 2.5 * math.cos(n * math.tau / 6)) for n in range(13)]
    left = [100 - point.conjugate() for point in reversed(right)]
    return right + hem + left


_OUTLINES = {_SNAP: _snap_outline, _WISP: _wisp_outline, _HOOK: _hook_outline, _MOPE: _mope_outline}
