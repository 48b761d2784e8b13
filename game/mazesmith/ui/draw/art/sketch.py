"""A drawing board 100 units square, painted large and scaled down so that its edges are smooth."""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

import pygame

from mazesmith.ui.draw.lettering.glyphs import trace
from mazesmith.ui.draw.theme import Colour


class Sketch:
    """Shapes are in the notation of the lettering, with y downwards; points are complex numbers."""

    def __init__(self, side: int) -> None:
        self._side = max(1, side)
        large = self._side * (4 if side <= 96 else 3 if side <= 200 else 2)
        self._board = pygame.Surface((large, large), pygame.SRCALPHA)
        self._unit = large / 100
        self.pen()

    def pen(self, at: complex = 0, turn: float = 0, mirrored: bool = False) -> None:
        """Draw what follows about `at`, turned clockwise by `turn` radians."""
        self._at = at
        self._turn = cmath.rect(1, turn)
        self._mirrored = mirrored

    def fill(self, shape: str | Iterable[complex], colour: Colour) -> None:
        for outline in trace(shape) if isinstance(shape, str) else [list(shape)]:
            pygame.draw.polygon(self._board, colour, [self._place(point) for point in outline])

    def oval(self, centre: complex, across: float, down: float, colour: Colour) -> None:
        self.fill(arc(centre, across, down), colour)

    def dot(self, centre: complex, radius: float, colour: Colour) -> None:
        pygame.draw.circle(self._board, colour, self._place(centre), radius * self._unit)

    def stroke(self, shape: str | Iterable[complex], width: float, colour: Colour) -> None:
        for points in trace(shape) if isinstance(shape, str) else [list(shape)]:
            for start, end in pairwise(points):
                side = (end - start) / (abs(end - start) or 1) * 0.5j * width
                self.fill((start + side, end + side, end - side, start - side), colour)
            for point in points:
                self.dot(point, width / 2, colour)

    def shade(self, foot: Colour) -> None:
        """Darken all that is drawn so far, from nothing at the top to `foot` at the bottom."""
        ramp = pygame.Surface((2, 3), pygame.SRCALPHA)
        ramp.fill("white")
        ramp.fill(foot, (0, 2, 2, 1))
        ramp = pygame.transform.smoothscale(ramp, self._board.get_size())
        self._board.blit(ramp, special_flags=pygame.BLEND_RGB_MULT)

    def finish(self) -> pygame.Surface:
        return pygame.transform.smoothscale(self._board, (self._side, self._side))

    def _place(self, point: complex) -> tuple[float, float]:
        point = (self._at + (-point.conjugate() if self._mirrored else point) * self._turn) * self._unit
        return point.real, point.imag


def arc(centre: complex, across: float, down: float, start: float = 0, end: float = 360) -> list[complex]:
    """Points on an ellipse; degrees run clockwise from the right."""
    angles = (math.radians(start + (end - start) * step / 40) for step in range(41))
    return [centre + complex(across * math.cos(angle), down * math.sin(angle)) for angle in angles]
