"""One tile of outlined wall, shaped by which of its eight neighbours are wall too."""

from functools import lru_cache
from itertools import product

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.ui.draw.theme import WHITE, Palette, mix

INSET = 0.23
"""Walls stand back from their tiles' edges, so that the corridors look wide enough for the cast."""

AROUND = tuple(product((-1, 0, 1), repeat=2))
"""The (x, y) that each bit of a pattern stands for."""

_CORNERS = tuple(product((-1, 1), repeat=2))
_TIP = 0.5 - INSET
_BEND = 1 - INSET
_BRIDGE = 0.17


@lru_cache(maxsize=2048)
def wall_tile(pattern: int, side: int, palette: Palette) -> pygame.Surface | None:
    """None for a tile with no wall in it."""
    depth = wall_depth(pattern, side)
    if depth is None:
        return None
    return pygame.surfarray.make_surface(shaded(depth, side, palette).round().astype(np.uint8)).convert()


def wall_patterns(walls: NDArray[np.bool_]) -> NDArray[np.int16]:
    """The pattern of each tile but those of the border."""
    height, width = walls.shape[0] - 2, walls.shape[1] - 2
    patterns = np.zeros((height, width), np.int16)
    for bit, (dx, dy) in enumerate(AROUND):
        patterns |= walls[1 + dy : 1 + dy + height, 1 + dx : 1 + dx + width].astype(np.int16) << bit
    return patterns


def shaded(depth: NDArray[np.float32], side: int, palette: Palette) -> NDArray[np.float32]:
    """The colour of pixels at those depths in a wall, in tiles `side` pixels wide."""
    stroke = max(1.1 / side, 0.1)
    halo = np.clip(1 + depth / INSET, 0, 1) ** 2 * 0.24
    sheen = np.clip(1 - (depth - stroke) / 0.3, 0, 1) ** 2 * 0.2
    layers = (
        (palette.line, halo),
        (palette.fill, np.clip(depth * side + 0.5, 0, 1)),
        (palette.line, sheen * (depth > 0)),
        (
            mix(palette.line, WHITE, 0.08),
            np.clip((stroke / 2 - np.abs(depth - stroke / 2)) * side + 0.5, 0, 1),
        ),
    )
    pixels = np.full((*depth.shape, 3), palette.floor, np.float32)
    for colour, cover in layers:
        pixels += (np.array(colour, np.float32) - pixels) * cover[..., None]
    return pixels


def wall_depth(pattern: int, side: int) -> NDArray[np.float32] | None:
    """How far inside the wall each pixel lies, in tiles; negative outside."""
    wall = {place: bool(pattern >> bit & 1) for bit, place in enumerate(AROUND)}
    line = ((np.arange(side) + 0.5) / side - 0.5).astype(np.float32)
    x, y = np.meshgrid(line, line, indexing="ij")
    shapes: list[NDArray[np.floating]] = [_body(wall, x, y)] if wall[0, 0] else []
    # Walls that touch only at a corner are joined, since nobody can pass between them.
    for dx, dy in _CORNERS:
        u, v = x * dx, y * dy
        if wall[0, 0] and wall[dx, dy] and not wall[dx, 0] and not wall[0, dy]:
            along = np.maximum((u + v) / 2, 0)
            shapes.append(_BRIDGE - np.hypot(u - along, v - along))
        elif wall[dx, 0] and wall[0, dy] and not wall[0, 0] and not wall[dx, dy]:
            shapes.append(_BRIDGE - (1 - u - v) * 0.5**0.5)
    return np.max(shapes, axis=0) if shapes else None


def _body(
    wall: dict[tuple[int, ...], bool], x: NDArray[np.float32], y: NDArray[np.float32]
) -> NDArray[np.float32]:
    depth = np.ones_like(x)
    for dx, dy in AROUND:
        if not wall[dx, dy]:
            gap = np.hypot(np.maximum(np.abs(x - dx) - 0.5, 0), np.maximum(np.abs(y - dy) - 0.5, 0))
            depth = np.minimum(depth, gap - INSET)
    for dx, dy in _CORNERS:
        if not wall[dx, 0] and not wall[0, dy]:
            radius = _BEND if wall[-dx, 0] and wall[0, -dy] and not wall[dx, dy] else _TIP
            u, v = (np.maximum(along - (0.5 - INSET - radius), 0) for along in (x * dx, y * dy))
            depth = np.minimum(depth, np.where((u > 0) & (v > 0), radius - np.hypot(u, v), 1))
    return depth
