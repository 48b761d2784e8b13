"""Anti-aliased shapes as small pictures, measured in pixels.

Most are drawn from a signed distance: a pixel whose centre lies `depth` pixels inside the edge has the
coverage (opacity) clip(depth + 0.5, 0, 1). The pictures are cached, so callers must not draw on them.
"""

import cmath
import math
from functools import lru_cache
from typing import Any

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.ui.draw.theme import BLACK, Colour


def tinted(coverage: NDArray[Any], colour: Colour) -> pygame.Surface:
    """Return a picture of one colour, as opaque as `coverage` says (0 to 1, indexed [x, y])."""
    picture = pygame.Surface(coverage.shape, pygame.SRCALPHA)
    picture.fill(colour)
    pygame.surfarray.pixels_alpha(picture)[...] = coverage * 255
    return picture


def blurred(values: NDArray[Any], radius: int) -> NDArray[Any]:
    """Approximate a Gaussian blur by two box blurs along each axis, and clip the result to 0..1."""
    span = 2 * radius + 1
    # Each pass blurs the first axis by differences of running sums, and then swaps the axes.
    for _ in range(4):
        sums = np.cumsum(np.pad(values, ((radius + 1, radius), (0, 0))), axis=0)
        values = ((sums[span:] - sums[:-span]) / span).T
    return values.clip(0, 1)


def radii(side: int) -> NDArray[np.float64]:
    """Return each pixel's distance from the centre of a square."""
    offsets = np.arange(side) - (side - 1) / 2
    return np.asarray(np.hypot(offsets[:, None], offsets))


@lru_cache(maxsize=512)
def disc(radius: float, colour: Colour) -> pygame.Surface:
    """Return a filled circle."""
    return tinted(np.clip(radius + 0.5 - radii(2 * math.ceil(radius) + 2), 0, 1), colour)


@lru_cache(maxsize=64)
def ring(radius: int, thickness: float, colour: Colour) -> pygame.Surface:
    """Return a circle's outline, whose middle lies at `radius`."""
    off_line = np.abs(radii(2 * math.ceil(radius + thickness)) - radius)
    return tinted(np.clip(thickness / 2 + 0.5 - off_line, 0, 1), colour)


@lru_cache(maxsize=256)
def glow(radius: int, colour: Colour, strength: float = 0.5) -> pygame.Surface:
    """Return a round light whose opacity falls from `strength` at the centre to nothing at `radius`."""
    return tinted(np.clip(1 - radii(2 * radius) / max(radius, 1), 0, 1) ** 2 * strength, colour)


@lru_cache(maxsize=96)
def rounded_box(
    size: tuple[int, int], radius: int, fill: Colour | None, edge: Colour | None, thickness: float, alpha: int
) -> pygame.Surface:
    """Return a rectangle with rounded corners. Its fill has the opacity `alpha`, and its edge is opaque.

    It is drawn by nine-slice scaling: only a small square that holds the four corners is computed, and
    its middle row and column are repeated.
    """
    radius = min(radius, (min(size) - 1) // 2)
    side = 2 * max(radius, math.ceil(thickness)) + 1
    # How far each pixel lies beyond the centre of the nearest corner's arc, along each axis.
    offsets = np.abs(np.arange(side) - side // 2) - (side / 2 - radius)
    x, y = offsets[:, None], offsets[None, :]
    depth = radius - np.hypot(np.maximum(x, 0), np.maximum(y, 0)) - np.minimum(np.maximum(x, y), 0)
    outer = np.clip(depth + 0.5, 0, 1)
    inner = np.clip(depth + 0.5 - (thickness if edge else 0), 0, 1)

    fill_alpha = inner * (alpha if fill else 0)
    edge_alpha = (outer - inner) * 255
    total_alpha = fill_alpha + edge_alpha
    premultiplied = fill_alpha[..., None] * (fill or BLACK) + edge_alpha[..., None] * (edge or BLACK)
    colours = premultiplied / (total_alpha[..., None] + 1e-6)
    pixels = np.dstack([colours, total_alpha]).round().astype(np.uint8).view(np.uint32)[..., 0]

    columns, rows = (_stretched_indices(side, length) for length in size)
    return pygame.image.frombytes(pixels[rows][:, columns].tobytes(), size, "RGBA").convert_alpha()


def _stretched_indices(side: int, length: int) -> NDArray[np.intp]:
    """Return `length` indices into `side` items, which keep both ends and repeat the middle one."""
    places = np.arange(length)
    from_start = np.minimum(places, side // 2)
    from_end = np.maximum(places - length + side, side // 2)
    return np.where(places < length / 2, from_start, from_end)


@lru_cache(maxsize=128)
def star(side: int, colour: Colour) -> pygame.Surface:
    """Return a five-pointed star, drawn four times too large and scaled down to smooth it."""
    large = pygame.Surface((side * 4, side * 4), pygame.SRCALPHA)
    large.fill((*colour, 0))
    outline = []
    for index in range(10):
        is_notch = index % 2
        corner = cmath.rect(side * (0.98 if is_notch else 2), math.pi * (index / 5 - 0.5))
        outline.append((2 * side + corner.real, 2.15 * side + corner.imag))
    pygame.draw.polygon(large, colour, outline)
    return pygame.transform.smoothscale(large, (side, side))
