"""The picture behind the menus: a dim maze of arcs under a pool of light."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.ui.draw import theme

_ARC_COLOUR = (4, 5, 10)
"""What an arc adds to the colour behind it."""
_PATTERN_SEED = 7


@lru_cache(maxsize=3)
def backdrop(size: tuple[int, int], colour: theme.Colour) -> pygame.Surface:
    """Return the backdrop for a window of this size, lit in this colour. It is cached: do not draw on it."""
    picture = _pool_of_light(size, colour)
    _add_arcs(picture)
    return picture


def _pool_of_light(size: tuple[int, int], colour: theme.Colour) -> pygame.Surface:
    """Return a Gaussian glow centred above the middle, computed small and then enlarged."""
    x, y = np.meshgrid(np.linspace(-1, 1, 64), np.linspace(-0.6, 1.4, 36), indexing="ij")
    light = np.exp(-1.3 * (x**2 + y**2))[..., None]
    small = pygame.surfarray.make_surface(theme.BACKGROUND + light * np.subtract(colour, theme.BACKGROUND))
    return pygame.transform.smoothscale(small.convert(), size)


def _add_arcs(picture: pygame.Surface) -> None:
    """Cover the picture in Truchet tiles: two quarter circles each, mirrored at random."""
    width, height = picture.get_size()
    side = max(16, height // 12)
    centres = np.arange(side) + 0.5
    from_top_left = np.hypot(centres[:, None], centres)
    from_bottom_right = np.hypot(side - centres[:, None], side - centres)
    from_arc = np.abs(np.minimum(from_top_left, from_bottom_right) - side / 2)
    arcs = np.clip(side / 36 + 0.5 - from_arc, 0, 1)[..., None] * _ARC_COLOUR
    tiles = [pygame.surfarray.make_surface(pixels).convert() for pixels in (arcs, arcs[::-1])]
    choices = np.random.default_rng(_PATTERN_SEED).integers(2, size=(height // side + 1, width // side + 1))
    for (row, column), choice in np.ndenumerate(choices):
        picture.blit(tiles[choice], (column * side, row * side), special_flags=pygame.BLEND_RGB_ADD)
