"""The overhead view's tiles and sprites, cut from the first-person textures."""

from functools import cache, lru_cache

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.ui.draw import theme
from mazesmith.ui.first_person import textures
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.scenery import beside
from mazesmith.ui.maps.districts import COLOURS

# A code: four bits for the sides where wall meets floor, four for unseen neighbours, then these.
_WALL = 1 << 8
_SEEN = 1 << 9
_KIND_SHIFT = 10
_FRONT = 0.3

FOG_TILES = 8
_FOG_GRAIN = 96
_THIN_FOG = (17, 19, 44)
_THICK_FOG = (62, 66, 116)


def codes(walls: NDArray[np.bool_], seen: NDArray[np.bool_], kinds: NDArray[np.uint8]) -> NDArray[np.int64]:
    """What decides each tile's picture. An unseen tile is 0, and gives nothing away to its neighbours."""
    known = beside(np.pad(seen, 1, constant_values=True))
    solid = beside(np.pad(walls, 1, constant_values=True))
    known = known[:, 1:-1, 1:-1]
    solid = solid[:, 1:-1, 1:-1]
    sides = np.packbits([*(known & (solid != walls)), *~known], axis=0, bitorder="little")[0]
    found: NDArray[np.int64] = seen * (sides + walls * _WALL + _SEEN + (kinds.astype(int) << _KIND_SHIFT))
    return found


@lru_cache(maxsize=2048)
def tile(code: int, side: int) -> pygame.Surface:
    """It fades into the fog on its unseen sides."""
    kind = code >> _KIND_SHIFT
    edges = [way for way in range(4) if code >> way & 1]
    down, across = (np.mgrid[:side, :side].astype(np.float32) + 0.5) / side
    edge_gaps = {UP: down, LEFT: across, DOWN: 1 - down, RIGHT: 1 - across}
    gaps = dict(edge_gaps)
    if code & _WALL:
        colour = _texture(kind, textures.PLAIN, side) * 0.55 + np.array(COLOURS[kind], np.float32) * 0.5
        if DOWN in edges:
            colour[down > 1 - _FRONT] = (_texture(kind, textures.PLAIN, side) * 0.62)[down > 1 - _FRONT]
            gaps[DOWN] = abs(gaps[DOWN] - _FRONT)
        for way in edges:
            rim = (gaps[way] < 0.06) & ((down < 1 - _FRONT) | (DOWN not in edges))
            colour[rim] = theme.mix(COLOURS[kind], theme.WHITE, 0.4)
    else:
        colour = _texture(kind, textures.FLOOR, side) * 0.3 + 6
        for way in edges:
            colour *= (0.45 + 0.55 * np.minimum(gaps[way] / 0.25, 1))[..., None]
    clear = np.ones((side, side), np.float32)
    for way in range(4):
        if code >> 4 + way & 1:
            clear = clear * np.minimum(edge_gaps[way] / (0.3 if code & _WALL else 0.8), 1)
    pixels = np.dstack([np.minimum(colour, 255), clear * 255]).astype(np.uint8)
    return pygame.image.frombytes(pixels.tobytes(), (side, side), "RGBA").convert_alpha()


@lru_cache(maxsize=2)
def fog(side: int) -> pygame.Surface:
    """Cloud over FOG_TILES tiles each way. It joins up with itself."""
    waves = np.fft.fftfreq(_FOG_GRAIN, 1 / _FOG_GRAIN)
    strength = np.maximum(np.hypot(waves[:, None], waves), 2.5) ** -2.1
    noise = np.random.default_rng(3).normal(size=strength.shape)
    cloud = np.fft.ifft2(np.fft.fft2(noise) * strength).real
    thickness = np.pad(np.clip(0.42 + (cloud - cloud.mean()) / (4.5 * cloud.std()), 0, 1), (0, 1), "wrap")
    small = pygame.surfarray.make_surface(
        _THIN_FOG + thickness[..., None] * np.subtract(_THICK_FOG, _THIN_FOG)
    )
    return pygame.transform.smoothscale(small.convert(), (side * FOG_TILES,) * 2)


@lru_cache(maxsize=16)
def sprite(name: str, side: int) -> pygame.Surface:
    """The sheet's glows have colour but no alpha, so they are given as much as they need."""
    left = textures.SPRITES.index(name) * SIDE
    texels = _sheet("sprites.png")[:SIDE, left : left + SIDE].astype(float)
    alpha = texels.max(2, keepdims=True)
    straight = np.dstack([texels[..., :3] * 255 / np.maximum(alpha, 1), alpha]).astype(np.uint8)
    picture = pygame.image.frombytes(straight.tobytes(), (SIDE, SIDE), "RGBA").convert_alpha()
    return pygame.transform.smoothscale(picture, (side, side))


@lru_cache(maxsize=24)
def _texture(kind: int, part: int, side: int) -> NDArray[np.float32]:
    texels = _sheet("districts.jpg")[kind * SIDE : (kind + 1) * SIDE, part * SIDE : (part + 1) * SIDE]
    # A wall's coping and plinth would stripe its top.
    texels = texels[40:200, :160] if part == textures.PLAIN else texels
    picture = pygame.image.frombytes(texels.tobytes(), texels.shape[1::-1], "RGB")
    scaled = pygame.surfarray.array3d(pygame.transform.smoothscale(picture, (side, side)))
    return np.asarray(scaled.swapaxes(0, 1), np.float32)


_sheet = cache(textures.read)
