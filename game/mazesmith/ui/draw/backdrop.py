"""The picture behind the menus: a dim maze of arcs under a pool of light."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.ui.draw import theme


@lru_cache(maxsize=3)
def backdrop(size: tuple[int, int], colour: theme.Colour) -> pygame.Surface:
    x, y = np.meshgrid(np.linspace(-1, 1, 64), np.linspace(-0.6, 1.4, 36), indexing="ij")
    light = np.exp(-1.3 * (x**2 + y**2))[..., None]
    small = pygame.surfarray.make_surface(theme.BACKGROUND + light * np.subtract(colour, theme.BACKGROUND))
    picture = pygame.transform.smoothscale(small.convert(), size)

    side = max(16, size[1] // 12)
    places = np.arange(side) + 0.5
    reach = np.minimum(np.hypot(places[:, None], places), np.hypot(side - places[:, None], side - places))
    arcs = np.clip(side / 36 + 0.5 - np.abs(reach - side / 2), 0, 1)[..., None] * (4, 5, 10)
    tiles = [pygame.surfarray.make_surface(each).convert() for each in (arcs, arcs[::-1])]
    turns = np.random.default_rng(7).integers(2, size=(size[1] // side + 1, size[0] // side + 1))
    for (row, column), turn in np.ndenumerate(turns):
        picture.blit(tiles[turn], (column * side, row * side), special_flags=pygame.BLEND_RGB_ADD)
    return picture
