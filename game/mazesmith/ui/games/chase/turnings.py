"""Signs for the turnings ahead in a first-person chase, where one right beside the eye is out of sight."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.rules.chase.movers import Player
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.draw.lettering.typesetting import distance_to
from mazesmith.ui.games.chase.first_person_steering import BACK, LEFTWARD, RIGHTWARD, FirstPersonSteering
from mazesmith.ui.shell.controls import Controls

_WARNING_TILES = 3
_SIGNS = {LEFTWARD: ("left", -1), RIGHTWARD: ("right", 1), BACK: ("down", 0)}
"""For each turn, its action and the side of the screen on which its sign stands."""


def turnings_ahead(player: Player) -> tuple[list[int], bool]:
    """Return the turns on offer at the next turning, and whether the player has stopped there.

    There are none if the next turning is more than a few tiles away.
    """
    links = player.links
    tile = player.tile
    heading = player.direction
    stopped = heading not in links.ways(tile) and player.along >= 0
    for step in range(_WARNING_TILES + 1):
        ways = links.ways(tile)
        turns = [turn for turn in (LEFTWARD, RIGHTWARD) if (heading + turn) % 4 in ways]
        if heading not in ways:
            return turns or [BACK], stopped
        passed = step == 0 and player.along > 0
        if turns and not passed:
            return turns, False
        tile = links[tile][heading]
    return [], False


def draw_turnings(
    canvas: Canvas, steering: FirstPersonSteering, controls: Controls, pulse: float, show_keys: bool
) -> None:
    """Draw a sign for each turn on offer or asked for.

    A sign is faint while its turning is coming and gold once it is asked for. At a standstill it is large,
    shows its key, and sways with `pulse`, which runs from -1 to 1.
    """
    turns, stopped = turnings_ahead(steering.player)
    size = canvas.pixels(110 if stopped else 70)
    sway = 8 * pulse if stopped else 0
    for turn, (action, side) in _SIGNS.items():
        asked = turn == steering.waiting_turn and turn != BACK
        if not (asked or turn in turns):
            continue
        y = 500 if turn == BACK else 430
        colour = theme.ACCENT if asked else theme.WHITE
        opacity = 1.0 if asked or stopped else 0.55
        canvas.sprite(_sign(size, side, colour, opacity), (WIDTH / 2 + side * (190 + sway), y))
        if stopped and show_keys:
            canvas.key_cap(controls.label(action), (WIDTH / 2 + side * 190, y + 84), 20, "centre")


@lru_cache(maxsize=24)
def _sign(size: int, side: int, colour: theme.Colour, opacity: float) -> pygame.Surface:
    """Return a chevron on a dark disc, which stands out on any wall. It points to `side`, or down for 0."""
    # Multiplying by a complex number scales and rotates the chevron, whose points are given facing right.
    way = (complex(side, 0) if side else 1j) * size
    centre = complex(size, size) / 2
    stroke = [centre + way * point for point in (-0.1 - 0.22j, 0.14, -0.1 + 0.22j)]
    sign = shapes.tinted(0.75 * opacity * np.clip(size / 2 - shapes.radii(size), 0, 1), theme.BACKGROUND)
    ink = np.clip(size * 0.06 + 0.5 - distance_to([stroke], size, size), 0, 1)
    sign.blit(shapes.tinted(ink * opacity, colour))
    return sign
