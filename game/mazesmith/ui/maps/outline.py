"""One tile of outlined wall, shaped by which of its eight neighbours are wall too.

This is autotiling. A tile and its neighbours make a *pattern* of nine bits, and each pattern's picture is
made once. The picture comes from a signed distance field, `depth`: how far each pixel lies inside the
wall, in tiles, and negative outside. The minimum of two such fields is the shapes' intersection, and the
maximum is their union. With (x, y) measured from the tile's centre:

    beside an open tile       depth = (distance to that tile's square) - INSET
    at an outer corner        depth = radius - (distance to the centre of the corner's arc)
    on a diagonal bridge      depth = _BRIDGE_RADIUS - (distance to the diagonal)

The colour of a pixel then depends on its depth alone.
"""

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
_TIP_RADIUS = 0.5 - INSET
_BEND_RADIUS = 1 - INSET
"""The outside of a thin wall's bend is concentric with its inside."""
_BRIDGE_RADIUS = 0.17


@lru_cache(maxsize=2048)
def wall_tile(pattern: int, side: int, palette: Palette) -> pygame.Surface | None:
    """Return the picture of a pattern, `side` pixels square, or None if no wall shows in it."""
    depth = wall_depth(pattern, side)
    if depth is None:
        return None
    return pygame.surfarray.make_surface(shaded(depth, side, palette).round().astype(np.uint8)).convert()


def wall_patterns(walls: NDArray[np.bool_]) -> NDArray[np.int16]:
    """Return the pattern of each tile but those of the border, which serve only as neighbours."""
    height, width = walls.shape[0] - 2, walls.shape[1] - 2
    patterns = np.zeros((height, width), np.int16)
    for bit, (dx, dy) in enumerate(AROUND):
        patterns |= walls[1 + dy : 1 + dy + height, 1 + dx : 1 + dx + width].astype(np.int16) << bit
    return patterns


def shaded(depth: NDArray[np.float32], side: int, palette: Palette) -> NDArray[np.float32]:
    """Return the colours of pixels at these depths in a wall, for tiles that are `side` pixels wide."""
    line_width = max(1.1 / side, 0.1)
    # How much of each pixel each layer covers, in the order that they are painted over the floor.
    halo = np.clip(1 + depth / INSET, 0, 1) ** 2 * 0.24
    fill = np.clip(depth * side + 0.5, 0, 1)
    sheen = np.clip(1 - (depth - line_width) / 0.3, 0, 1) ** 2 * 0.2 * (depth > 0)
    line = np.clip((line_width / 2 - np.abs(depth - line_width / 2)) * side + 0.5, 0, 1)
    layers = (
        (palette.line, halo),
        (palette.fill, fill),
        (palette.line, sheen),
        (mix(palette.line, WHITE, 0.08), line),
    )
    pixels = np.full((*depth.shape, 3), palette.floor, np.float32)
    for colour, coverage in layers:
        pixels += (np.array(colour, np.float32) - pixels) * coverage[..., None]
    return pixels


def wall_depth(pattern: int, side: int) -> NDArray[np.float32] | None:
    """Return each pixel's depth in the wall, indexed [x, y], or None if no wall shows in the tile."""
    wall = {place: bool(pattern >> bit & 1) for bit, place in enumerate(AROUND)}
    centres = ((np.arange(side) + 0.5) / side - 0.5).astype(np.float32)
    x, y = np.meshgrid(centres, centres, indexing="ij")
    parts: list[NDArray[np.floating]] = [_body_depth(wall, x, y)] if wall[0, 0] else []
    # Walls that touch only at a corner are joined by a bridge, since nobody can pass between them.
    for dx, dy in _CORNERS:
        # Mirrored, so that this corner is at (u, v) = (0.5, 0.5).
        u, v = x * dx, y * dy
        if wall[0, 0] and wall[dx, dy] and not wall[dx, 0] and not wall[0, dy]:
            # The bridge runs from this tile's centre out through the corner.
            along = np.maximum((u + v) / 2, 0)
            parts.append(_BRIDGE_RADIUS - np.hypot(u - along, v - along))
        elif wall[dx, 0] and wall[0, dy] and not wall[0, 0] and not wall[dx, dy]:
            # The bridge between two neighbours cuts across the corner, along u + v = 1.
            parts.append(_BRIDGE_RADIUS - (1 - u - v) * 0.5**0.5)
    return np.max(parts, axis=0) if parts else None


def _body_depth(
    wall: dict[tuple[int, ...], bool], x: NDArray[np.float32], y: NDArray[np.float32]
) -> NDArray[np.float32]:
    """Return the depth in a wall tile that stands back from its open neighbours, with rounded corners."""
    depth = np.ones_like(x)
    for dx, dy in AROUND:
        if not wall[dx, dy]:
            gap = np.hypot(np.maximum(np.abs(x - dx) - 0.5, 0), np.maximum(np.abs(y - dy) - 0.5, 0))
            depth = np.minimum(depth, gap - INSET)
    for dx, dy in _CORNERS:
        is_outer_corner = not wall[dx, 0] and not wall[0, dy]
        if is_outer_corner:
            is_bend = wall[-dx, 0] and wall[0, -dy] and not wall[dx, dy]
            radius = _BEND_RADIUS if is_bend else _TIP_RADIUS
            arc_centre = 0.5 - INSET - radius
            u = np.maximum(x * dx - arc_centre, 0)
            v = np.maximum(y * dy - arc_centre, 0)
            depth = np.minimum(depth, np.where((u > 0) & (v > 0), radius - np.hypot(u, v), 1))
    return depth
