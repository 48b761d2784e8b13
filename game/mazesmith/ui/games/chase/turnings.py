"""Signs of the turnings in a chase played from inside, where one beside the eye is out of sight."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.rules.chase.movers import Player
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.draw.lettering.setting import distance_to
from mazesmith.ui.games.chase.first_person_steering import BACK, LEFTWARD, RIGHTWARD, FirstPersonSteering
from mazesmith.ui.shell.controls import Controls

_WARNING_TILES = 3
_SIGNS = {LEFTWARD: ("left", -1), RIGHTWARD: ("right", 1), BACK: ("down", 0)}


def turnings_ahead(player: Player) -> tuple[list[int], bool]:
    """The turns to be had where there next is one, if that is near; and whether she has stopped for it."""
    links = player.links
    tile = player.tile
    heading = player.direction
    stopped = heading not in links.ways(tile) and player.along >= 0
    for step in range(_WARNING_TILES + 1):
        ways = links.ways(tile)
        turns = [turn for turn in (LEFTWARD, RIGHTWARD) if (heading + turn) % 4 in ways]
        if heading not in ways:
            return turns or [BACK], stopped
        if turns and (step or player.along <= 0):
            return turns, False
        tile = links[tile][heading]
    return [], False


def draw_turnings(
    canvas: Canvas, steering: FirstPersonSteering, controls: Controls, beat: float, keys: bool
) -> None:
    """Faint while a turning is coming, gold once it is asked for, and bold with its key at a standstill."""
    turns, stopped = turnings_ahead(steering.player)
    for turn, (action, side) in _SIGNS.items():
        asked = turn == steering.waiting_turn != BACK
        if not (asked or turn in turns):
            continue
        x, y = WIDTH / 2 + side * (190 + 8 * beat * stopped), 430 if side else 500
        colour = theme.ACCENT if asked else theme.WHITE
        sign = _sign(canvas.pixels(110 if stopped else 70), side, colour, 1.0 if asked or stopped else 0.55)
        canvas.sprite(sign, (x, y))
        if stopped and keys:
            canvas.key_cap(controls.label(action), (WIDTH / 2 + side * 190, y + 84), 20, "centre")


@lru_cache(maxsize=24)
def _sign(size: int, side: int, colour: theme.Colour, opacity: float) -> pygame.Surface:
    """A chevron on a dark disc, which stands out on any wall."""
    way = complex(side, not side) * size
    centre = complex(size, size) / 2
    stroke = [centre + way * point for point in (-0.1 - 0.22j, 0.14, -0.1 + 0.22j)]
    sign = shapes.tinted(0.75 * opacity * np.clip(size / 2 - shapes.radii(size), 0, 1), theme.BACKGROUND)
    ink = np.clip(size * 0.06 + 0.5 - distance_to([stroke], size, size), 0, 1)
    sign.blit(shapes.tinted(ink * opacity, colour))
    return sign
