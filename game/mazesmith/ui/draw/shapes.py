"""Smooth shapes as small pictures, in pixels. They are cached, so callers must not draw on them."""

import cmath
import math
from functools import lru_cache
from typing import Any

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.ui.draw.theme import Colour


def tinted(coverage: NDArray[Any], colour: Colour) -> pygame.Surface:
    """One colour, as opaque as `coverage` (0 to 1, indexed [x, y]) says."""
    picture = pygame.Surface(coverage.shape, pygame.SRCALPHA)
    picture.fill(colour)
    pygame.surfarray.pixels_alpha(picture)[...] = coverage * 255
    return picture


def blurred(values: NDArray[Any], radius: int) -> NDArray[Any]:
    """Two box blurs each way, which is near enough to a bell."""
    span = 2 * radius + 1
    for _ in range(4):
        sums = np.cumsum(np.pad(values, ((radius + 1, radius), (0, 0))), axis=0)
        values = ((sums[span:] - sums[:-span]) / span).T
    return values.clip(0, 1)


def radii(side: int) -> NDArray[np.float64]:
    """Each pixel's distance from the centre of a square."""
    offsets = np.arange(side) - (side - 1) / 2
    return np.asarray(np.hypot(offsets[:, None], offsets))


@lru_cache(maxsize=512)
def disc(radius: float, colour: Colour) -> pygame.Surface:
    return tinted(np.clip(radius + 0.5 - radii(2 * math.ceil(radius) + 2), 0, 1), colour)


@lru_cache(maxsize=64)
def ring(radius: int, thickness: float, colour: Colour) -> pygame.Surface:
    off_line = np.abs(radii(2 * math.ceil(radius + thickness)) - radius)
    return tinted(np.clip(thickness / 2 + 0.5 - off_line, 0, 1), colour)


@lru_cache(maxsize=256)
def glow(radius: int, colour: Colour, strength: float = 0.5) -> pygame.Surface:
    return tinted(np.clip(1 - radii(2 * radius) / max(radius, 1), 0, 1) ** 2 * strength, colour)


@lru_cache(maxsize=96)
def rounded_box(
    size: tuple[int, int], radius: int, fill: Colour | None, edge: Colour | None, thickness: float, alpha: int
) -> pygame.Surface:
    """Only the corners are worked out; the middle row and column are repeated."""
    radius = min(radius, (min(size) - 1) // 2)
    side = 2 * max(radius, math.ceil(thickness)) + 1
    offsets = np.abs(np.arange(side) - side // 2) - (side / 2 - radius)
    x, y = offsets[:, None], offsets[None, :]
    depth = radius - np.hypot(np.maximum(x, 0), np.maximum(y, 0)) - np.minimum(np.maximum(x, y), 0)
    outer = np.clip(depth + 0.5, 0, 1)
    inner = np.clip(depth + 0.5 - (thickness if edge else 0), 0, 1)
    body = inner * (alpha if fill else 0)
    rim = (outer - inner) * 255
    total = body + rim
    colours = (body[..., None] * (fill or (0, 0, 0)) + rim[..., None] * (edge or (0, 0, 0))) / (
        total[..., None] + 1e-6
    )
    pixels = np.dstack([colours, total]).round().astype(np.uint8).view(np.uint32)[..., 0]
    columns, rows = (_stretched(side, length) for length in size)
    return pygame.image.frombytes(pixels[rows][:, columns].tobytes(), size, "RGBA").convert_alpha()


def _stretched(side: int, length: int) -> NDArray[np.intp]:
    places = np.arange(length)
    return np.where(
        places < length / 2, np.minimum(places, side // 2), np.maximum(places - length + side, side // 2)
    )


@lru_cache(maxsize=128)
def star(side: int, colour: Colour) -> pygame.Surface:
    large = pygame.Surface((side * 4, side * 4), pygame.SRCALPHA)
    large.fill((*colour, 0))
    tips = (cmath.rect(side * (0.98 if n % 2 else 2), math.pi * (n / 5 - 0.5)) for n in range(10))
    pygame.draw.polygon(large, colour, [(2 * side + tip.real, 2.15 * side + tip.imag) for tip in tips])
    return pygame.transform.smoothscale(large, (side, side))
