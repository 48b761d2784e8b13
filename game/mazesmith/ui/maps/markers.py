"""The signs on a map: start, exit, checkpoint and the player's arrow. Sizes are in pixels."""

import math

import pygame

from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import Point
from mazesmith.ui.draw.theme import Colour

RIVAL = (150, 190, 255)

_ARROW = ((1, 0), (-0.75, 0.8), (-0.35, 0), (-0.75, -0.8))
_DIAMOND = ((0, -1), (0.72, 0), (0, 1), (-0.72, 0))


def stamp(surface: pygame.Surface, picture: pygame.Surface, at: Point) -> None:
    """Draw a picture with its centre at a pixel."""
    surface.blit(picture, picture.get_rect(center=(round(at[0]), round(at[1]))))


def start(surface: pygame.Surface, at: Point, radius: float) -> None:
    """Draw the start as a white ring."""
    for share, colour in ((1.15, theme.BACKGROUND), (0.9, theme.WHITE), (0.45, theme.BACKGROUND)):
        stamp(surface, shapes.disc(round(radius) * share, colour), at)


def exit_star(surface: pygame.Surface, at: Point, radius: float) -> None:
    """Draw the exit as a glowing star."""
    stamp(surface, shapes.disc(round(radius * 1.25), theme.BACKGROUND), at)
    stamp(surface, shapes.glow(round(radius * 2.6), theme.ACCENT, 0.7), at)
    stamp(surface, shapes.star(round(radius * 2.2), theme.ACCENT), at)


def checkpoint(surface: pygame.Surface, at: Point, radius: float, colour: Colour = theme.COOL) -> None:
    """Draw a checkpoint as a diamond."""
    _outlined(surface, [(at[0] + x * radius, at[1] + y * radius) for x, y in _DIAMOND], colour)


def arrow(
    surface: pygame.Surface, at: Point, radius: float, angle: float, colour: Colour = theme.WHITE
) -> None:
    """Draw an arrowhead that points `angle` radians clockwise from the right."""
    cosine, sine = radius * math.cos(angle), radius * math.sin(angle)
    corners = [(at[0] + x * cosine - y * sine, at[1] + x * sine + y * cosine) for x, y in _ARROW]
    _outlined(surface, corners, colour)


def _outlined(surface: pygame.Surface, corners: list[Point], colour: Colour) -> None:
    pygame.draw.polygon(surface, theme.BACKGROUND, corners, 4)
    pygame.draw.polygon(surface, colour, corners)
    pygame.draw.aalines(surface, colour, True, corners)
