"""Sprites for a run's keys, and for its doors while they open. A shut door is a wall of the scenery.

The raycaster cannot see through a wall, and a sprite always faces the eye. So an opening door is drawn as
a row of thin upright sprites, its slats, each as wide as that strip of a real wall would look.
"""

import cmath
import math
from collections.abc import Iterator

from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP, Position
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw.art.keys import COLOURS
from mazesmith.ui.first_person import overlays, textures
from mazesmith.ui.first_person.renderer import Eye, Sprite
from mazesmith.ui.first_person.textures import Textures
from mazesmith.ui.games.run import doorways

_SLATS = 16
_OVERLAP = 1.08
"""Slats are widened by this factor, so that no gap shows between them."""


def lying_keys(game: Run, art: Textures, bob: float, sway: float) -> Iterator[Sprite]:
    """Yield each key that is not yet taken, and its halo. `bob` and `sway` run from -1 to 1."""
    for (row, column), key in game.locks.lying.items():
        x = column + 0.5
        y = row + 0.5
        lift = 0.45 + 0.03 * bob
        yield Sprite(x, y, lift, 1.1, 1.1, _halo(art, key, dark_heart=True))
        page = art.page(("key", key), textures.key, key)
        yield Sprite(x, y, lift, 0.56 * math.cos(0.55 * sway), 0.56, page)


def opening_doors(game: Run, art: Textures, eye: Eye, blend: float) -> Iterator[Sprite]:
    """Yield the slats and the glow of each door that is opening."""
    moving = list(doorways.opening(game, blend))
    if game.locks.held and not moving:
        # One a frame, ahead of need: painting them all as a door opens would drop a frame.
        _slat(art, game.locks.held[-1], game.tick % _SLATS)
    for place, key, parted in moving:
        # The slats' pages hold one key's door at a time.
        if key != moving[-1][1]:
            continue
        pages = [_slat(art, key, each) for each in range(_SLATS)]
        for centre, along in _faces(game, place, eye):
            halo = _halo(art, key, dark_heart=False)
            yield Sprite(centre.real, centre.imag, 0.5, 2, 2, halo, math.sin(math.pi * parted))
            for slat, page in enumerate(pages):
                # From the centre of the doorway, in tiles. Past 0.5 the slat is inside the wall.
                offset = (slat + 0.5) / _SLATS - 0.5
                offset += math.copysign(parted / 2, offset)
                if abs(offset) < 0.5:
                    middle = centre + along * offset
                    width = _foreshortening(middle, along, eye) * _OVERLAP / _SLATS
                    yield Sprite(middle.real, middle.imag, 0.5, width, 1, page)


def _foreshortening(middle: complex, along: complex, eye: Eye) -> float:
    """Return how wide a strip of wall looks, as a share of a sprite of the same width in its place.

    In the eye's frame, a real part is depth and an imaginary part is to the right. A point `seen` is drawn
    at seen.imag / seen.real. The derivative of that in the direction `along`, times the depth, is

        along.imag - along.real * seen.imag / seen.real
    """
    turn = cmath.rect(1, -eye.angle)
    seen = (middle - complex(eye.x, eye.y)) * turn
    along = along * turn
    return abs(along.imag - along.real * seen.imag / max(seen.real, overlays.NEAREST))


def _faces(game: Run, place: Position, eye: Eye) -> Iterator[tuple[complex, complex]]:
    """Yield the centre of each exposed face of a door that is turned to the eye, and its direction.

    The direction is a unit vector from the face's left to its right. Both are x + yj.
    """
    row, column = place
    for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True):
        x = column + (1 + right) / 2
        y = row + (1 + down) / 2
        outside = (row + down, column + right)
        exposed = (
            outside in game.level.neighbours(place, game.locks.held) and outside not in game.locks.opened
        )
        faces_eye = (eye.x - x) * right + (eye.y - y) * down > 0
        if exposed and faces_eye:
            yield complex(x, y), complex(down, -right)


def _slat(art: Textures, key: str, slat: int) -> int:
    return art.page(("slat", slat), textures.door_slat, key, slat, _SLATS)


def _halo(art: Textures, key: str, dark_heart: bool) -> int:
    return art.page(("halo", key, dark_heart), textures.halo, COLOURS[key], dark_heart)
