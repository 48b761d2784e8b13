"""A small vector drawing board, on which all the art is made.

The board is 100 units square, with y downwards, and a point is the complex number x + yj. A shape is a
list of points, or a string in the notation of `lettering/glyphs.py`. Edges are smoothed by supersampling:
the board is painted several times too large, and scaled down at the end.
"""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

import pygame

from mazesmith.ui.draw.lettering.glyphs import Stroke, trace
from mazesmith.ui.draw.theme import Colour

Shape: TypeAlias = str | Iterable[complex]

_ARC_SEGMENTS = 40


class Sketch:
    """A drawing that will become a picture `side` pixels square."""

    def __init__(self, side: int) -> None:
        self._side = max(1, side)
        board_side = self._side * _supersampling(side)
        self._board = pygame.Surface((board_side, board_side), pygame.SRCALPHA)
        self._unit = board_side / 100
        self.set_origin(0)

    def set_origin(self, origin: complex, turn: float = 0, mirrored: bool = False) -> None:
        """Draw what follows about `origin`, flipped sideways if `mirrored`, then `turn` radians clockwise."""
        self._origin = origin
        self._rotation = cmath.rect(1, turn)
        self._mirrored = mirrored

    def fill(self, shape: Shape, colour: Colour) -> None:
        """Fill each stroke of the shape as a polygon."""
        for outline in _strokes_of(shape):
            pygame.draw.polygon(self._board, colour, [self._to_pixel(point) for point in outline])

    def oval(self, centre: complex, x_radius: float, y_radius: float, colour: Colour) -> None:
        self.fill(arc(centre, x_radius, y_radius), colour)

    def dot(self, centre: complex, radius: float, colour: Colour) -> None:
        pygame.draw.circle(self._board, colour, self._to_pixel(centre), radius * self._unit)

    def stroke(self, shape: Shape, width: float, colour: Colour) -> None:
        """Draw the shape's lines, with round ends and joints."""
        for points in _strokes_of(shape):
            for start, end in pairwise(points):
                direction = (end - start) / (abs(end - start) or 1)
                sideways = direction * 0.5j * width
                self.fill((start + sideways, end + sideways, end - sideways, start - sideways), colour)
            for point in points:
                self.dot(point, width / 2, colour)

    def shade(self, foot: Colour) -> None:
        """Darken what is drawn so far, from not at all at the top to a tint of `foot` at the bottom."""
        ramp = pygame.Surface((2, 3), pygame.SRCALPHA)
        ramp.fill("white")
        ramp.fill(foot, (0, 2, 2, 1))
        ramp = pygame.transform.smoothscale(ramp, self._board.get_size())
        self._board.blit(ramp, special_flags=pygame.BLEND_RGB_MULT)

    def finish(self) -> pygame.Surface:
        """Return the picture at its final size."""
        return pygame.transform.smoothscale(self._board, (self._side, self._side))

    def _to_pixel(self, point: complex) -> tuple[float, float]:
        if self._mirrored:
            point = -point.conjugate()
        pixel = (self._origin + point * self._rotation) * self._unit
        return pixel.real, pixel.imag


def arc(centre: complex, x_radius: float, y_radius: float, start: float = 0, end: float = 360) -> Stroke:
    """Return points on an ellipse, between two angles in degrees clockwise from the right."""
    angles = (math.radians(start + (end - start) * step / _ARC_SEGMENTS) for step in range(_ARC_SEGMENTS + 1))
    return [centre + complex(x_radius * math.cos(angle), y_radius * math.sin(angle)) for angle in angles]


def _strokes_of(shape: Shape) -> list[Stroke]:
    return trace(shape) if isinstance(shape, str) else [list(shape)]


def _supersampling(side: int) -> int:
    """Return how many times too large to paint a picture of this size."""
    if side <= 96:
        return 4
    return 3 if side <= 200 else 2
