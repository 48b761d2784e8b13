"""A run's keys, and its doors while they open, as sprites. A door that is shut is a wall of the scenery."""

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

# A wall cannot be seen through, and a sprite always faces the eye. So a moving door is a row of thin sprites.
_SLATS = 16
_OVERLAP = 1.08


def lying_keys(game: Run, art: Textures, bob: float, sway: float) -> Iterator[Sprite]:
    """`bob` and `sway` run from -1 to 1."""
    for (row, column), kind in game.locks.lying.items():
        x = column + 0.5
        y = row + 0.5
        lift = 0.45 + 0.03 * bob
        yield Sprite(x, y, lift, 1.1, 1.1, _halo(art, kind, True))
        yield Sprite(
            x, y, lift, 0.56 * math.cos(0.55 * sway), 0.56, art.page(("key", kind), textures.key, kind)
        )


def opening_doors(game: Run, art: Textures, eye: Eye, blend: float) -> Iterator[Sprite]:
    moving = list(doorways.opening(game, blend))
    if game.locks.held and not moving:
        # One a frame, ahead of need: painting them all as a door opens would drop a frame.
        _slat(art, game.locks.held[-1], game.tick % _SLATS)
    for place, kind, parted in moving:
        # The slats' pages hold one kind at a time.
        if kind != moving[-1][1]:
            continue
        pages = [_slat(art, kind, each) for each in range(_SLATS)]
        for x, y, right, down in _faces(game, place, eye):
            yield Sprite(x, y, 0.5, 2, 2, _halo(art, kind, False), math.sin(math.pi * parted))
            for slat, page in enumerate(pages):
                along = (slat + 0.5) / _SLATS - 0.5
                if abs(along := along + math.copysign(parted / 2, along)) < 0.5:
                    middle = complex(x + right * along, y + down * along)
                    width = _foreshortening(middle, complex(right, down), eye) * _OVERLAP / _SLATS
                    yield Sprite(middle.real, middle.imag, 0.5, width, 1, page)


def _foreshortening(middle: complex, along: complex, eye: Eye) -> float:
    """How wide a strip of wall looks, beside a sprite of the same width in its place."""
    turn = cmath.rect(1, -eye.angle)
    seen = (middle - complex(eye.x, eye.y)) * turn
    along = along * turn
    return abs(along.imag - along.real * seen.imag / max(seen.real, overlays.NEAREST))


def _faces(game: Run, place: Position, eye: Eye) -> Iterator[tuple[float, float, int, int]]:
    """The middle of each side of a door that is turned to the eye, and the way from its left to its right."""
    (row, column) = place
    level = game.level
    for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True):
        x = column + (1 + right) / 2
        y = row + (1 + down) / 2
        before = (row + down, column + right)
        in_the_open = before in level.neighbours(place, game.locks.held) and before not in game.locks.opened
        if in_the_open and (eye.x - x) * right + (eye.y - y) * down > 0:
            yield x, y, down, -right


def _slat(art: Textures, kind: str, slat: int) -> int:
    return art.page(("slat", slat), textures.door_slat, kind, slat, _SLATS)


def _halo(art: Textures, kind: str, dark_heart: bool) -> int:
    return art.page(("halo", kind, dark_heart), textures.halo, COLOURS[kind], dark_heart)
