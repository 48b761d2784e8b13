"""The tiles, fog and sprites of a run from above, made from the first-person textures.

This is autotiling with a bit mask. All that decides a tile's picture is packed into an integer, its code,
and each code's picture is cached. Within a group of four, the bits are in the order of the directions.

    bits 0-3   the sides on which wall meets floor
    bits 4-7   the sides whose neighbour has not been seen
    bit 8      the tile is a wall
    bit 9      the tile has been seen
    bits 10-   the kind of its district
"""

from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.ui.draw import theme
from mazesmith.ui.first_person import textures
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.scenery import neighbour_values
from mazesmith.ui.maps.districts import COLOURS

_UNSEEN_SHIFT = 4
_WALL = 1 << 8
_SEEN = 1 << 9
_KIND_SHIFT = 10

# In tiles: the front face that a wall shows below its top, and the bright rim round that top.
_FRONT = 0.3
_RIM = 0.06

FOG_TILES = 8
_FOG_GRAIN = 96
_THIN_FOG = (17, 19, 44)
_THICK_FOG = (62, 66, 116)


def codes(walls: NDArray[np.bool_], seen: NDArray[np.bool_], kinds: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Return each tile's code. That of an unseen tile is 0, and its neighbours' give nothing of it away."""
    neighbour_seen = neighbour_values(np.pad(seen, 1, constant_values=True))[:, 1:-1, 1:-1]
    neighbour_wall = neighbour_values(np.pad(walls, 1, constant_values=True))[:, 1:-1, 1:-1]
    edges = neighbour_seen & (neighbour_wall != walls)
    sides = np.packbits([*edges, *~neighbour_seen], axis=0, bitorder="little")[0]
    found: NDArray[np.int64] = seen * (sides + walls * _WALL + _SEEN + (kinds.astype(int) << _KIND_SHIFT))
    return found


@lru_cache(maxsize=2048)
def tile(code: int, side: int) -> pygame.Surface:
    """Return the picture for a code, `side` pixels square. It fades into the fog on its unseen sides."""
    kind = code >> _KIND_SHIFT
    edges = _directions_in(code)
    to_side = _distances_to_sides(side)
    if code & _WALL:
        colour = _wall_colours(kind, edges, side)
        fade_width = 0.3
    else:
        colour = _floor_colours(kind, edges, side)
        fade_width = 0.8
    opacity = np.ones((side, side), np.float32)
    for way in _directions_in(code >> _UNSEEN_SHIFT):
        opacity = opacity * np.minimum(to_side[way] / fade_width, 1)
    pixels = np.dstack([np.minimum(colour, 255), opacity * 255]).astype(np.uint8)
    return pygame.image.frombytes(pixels.tobytes(), (side, side), "RGBA").convert_alpha()


def _directions_in(bits: int) -> list[int]:
    """Return the directions whose bits are set among the lowest four."""
    return [way for way in (UP, LEFT, DOWN, RIGHT) if (bits >> way) & 1]


@lru_cache(maxsize=2)
def _distances_to_sides(side: int) -> Mapping[int, NDArray[np.float32]]:
    """Return, for each direction, how far each pixel lies from that side of its tile, in tiles."""
    down, across = (np.mgrid[:side, :side].astype(np.float32) + 0.5) / side
    return {UP: down, LEFT: across, DOWN: 1 - down, RIGHT: 1 - across}


def _wall_colours(kind: int, edges: list[int], side: int) -> NDArray[np.float32]:
    """Return a wall's top, with a rim where it meets floor, and a front face if there is floor below it."""
    texture = _texture(kind, textures.PLAIN, side)
    colour = texture * 0.55 + np.array(COLOURS[kind], np.float32) * 0.5
    to_edge = dict(_distances_to_sides(side))
    on_top = np.ones((side, side), np.bool_)
    if DOWN in edges:
        on_top = to_edge[UP] < 1 - _FRONT
        on_front = to_edge[UP] > 1 - _FRONT
        colour[on_front] = (texture * 0.62)[on_front]
        to_edge[DOWN] = abs(to_edge[DOWN] - _FRONT)
    for way in edges:
        colour[on_top & (to_edge[way] < _RIM)] = theme.mix(COLOURS[kind], theme.WHITE, 0.4)
    return colour


def _floor_colours(kind: int, edges: list[int], side: int) -> NDArray[np.float32]:
    """Return a floor, shaded where it meets walls."""
    colour = _texture(kind, textures.FLOOR, side) * 0.3 + 6
    to_edge = _distances_to_sides(side)
    for way in edges:
        colour *= (0.45 + 0.55 * np.minimum(to_edge[way] / 0.25, 1))[..., None]
    return colour


@lru_cache(maxsize=2)
def fog(side: int) -> pygame.Surface:
    """Return a seamless cloud that covers FOG_TILES tiles each way, for tiles of `side` pixels.

    It is made by spectral synthesis: white noise, with each frequency f scaled by max(f, 2.5) ** -2.1.
    """
    frequencies = np.fft.fftfreq(_FOG_GRAIN, 1 / _FOG_GRAIN)
    amplitude = np.maximum(np.hypot(frequencies[:, None], frequencies), 2.5) ** -2.1
    noise = np.random.default_rng(3).normal(size=amplitude.shape)
    cloud = np.fft.ifft2(np.fft.fft2(noise) * amplitude).real
    thickness = np.clip(0.42 + (cloud - cloud.mean()) / (4.5 * cloud.std()), 0, 1)
    # Repeating the first row and column keeps the seam smooth when the picture is stretched.
    thickness = np.pad(thickness, (0, 1), "wrap")
    colours = _THIN_FOG + thickness[..., None] * np.subtract(_THICK_FOG, _THIN_FOG)
    small = pygame.surfarray.make_surface(colours)
    return pygame.transform.smoothscale(small.convert(), (side * FOG_TILES, side * FOG_TILES))


@lru_cache(maxsize=16)
def sprite(name: str, side: int) -> pygame.Surface:
    """Return one of the raycaster's sprites as a surface, `side` pixels square.

    Their glows have colour but no alpha, so each pixel is given the least alpha that can carry its colour.
    """
    left = textures.SPRITES.index(name) * SIDE
    texels = _sheet("sprites.png")[:SIDE, left : left + SIDE].astype(float)
    alpha = texels.max(2, keepdims=True)
    straight = np.dstack([texels[..., :3] * 255 / np.maximum(alpha, 1), alpha]).astype(np.uint8)
    picture = pygame.image.frombytes(straight.tobytes(), (SIDE, SIDE), "RGBA").convert_alpha()
    return pygame.transform.smoothscale(picture, (side, side))


@lru_cache(maxsize=24)
def _texture(kind: int, part: int, side: int) -> NDArray[np.float32]:
    """Return a district's wall or floor texture at a tile's size, indexed [y, x, channel]."""
    texels = _sheet("districts.jpg")[kind * SIDE : (kind + 1) * SIDE, part * SIDE : (part + 1) * SIDE]
    if part == textures.PLAIN:
        # A wall's coping and plinth would stripe its top.
        texels = texels[40:200, :160]
    height, width, _ = texels.shape
    picture = pygame.image.frombytes(texels.tobytes(), (width, height), "RGB")
    scaled = pygame.surfarray.array3d(pygame.transform.smoothscale(picture, (side, side)))
    return np.asarray(scaled.swapaxes(0, 1), np.float32)


_sheet = cache(textures.read)
