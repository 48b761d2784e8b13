"""A half seen from above as it is forged: its walls run like metal from the old shape into the new."""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.theme import Palette
from mazesmith.ui.games.forge import heat
from mazesmith.ui.games.forge.wave import Values, Wave
from mazesmith.ui.maps.outline import INSET, shaded, wall_depth, wall_patterns

_TILE = 24
"""Pixels, whatever the window: the picture is stretched, and its cost stays the same."""
_DEPTHS = 128
_STAGES = 64
_DISTANCES = 256
_SHALLOWEST = -0.5
_DEEPEST = 0.8
_STEP = (_DEEPEST - _SHALLOWEST) / (_DEPTHS - 1)
_THINNING = 0.2
"""Tiles by which walls draw back in mid-flow, or the old and the new together would fill every corridor."""
_WHITE_HOT = (255, 250, 226)


class Molten:
    """It blends how deep in a wall each pixel lies, and looks the colour up by that and the wave's stage."""

    def __init__(self, wave: Wave, colour_blind: bool) -> None:
        self._wave = wave
        own = wave.columns
        self.columns = columns = range(own.start - wave.side, own.stop + wave.side.other)
        """The half's, and one of the other's for the glow to fade out over."""
        self._old = _depths(wave.before.level, columns)
        self._change = _depths(wave.after.level, columns) - self._old
        height, width = self._old.shape
        x, y = columns.start + np.arange(width // 2) * 2 / _TILE, np.arange(height // 2) * 2 / _TILE
        distances = wave.distance(x.astype(np.float32), y.astype(np.float32)[:, None]) * (_DISTANCES - 1)
        self._distances = distances.astype(np.intp)
        """Of each square of four pixels."""
        old, new = (heat.palette(maze.heats[wave.side], colour_blind) for maze in (wave.before, wave.after))
        self._colours = _colours(wave, old, new)
        self._picture = pygame.Surface((width, height), 0, 32, (0xFF0000, 0xFF00, 0xFF, 0))

    def picture(self, progress: float) -> pygame.Surface:
        stage = self._wave.stage(np.linspace(0, 1, _DISTANCES), progress)
        flow = self._wave.flow(stage)
        rows = np.round(stage * (_STAGES - 1)) * 2 * _DEPTHS + _DEPTHS
        thinning = _THINNING / _STEP * np.sin(np.pi * flow)
        shares, offsets = (
            each.astype(np.int16).take(self._distances).repeat(2, 0).repeat(2, 1)
            for each in (128 * flow, rows - thinning)
        )
        found = self._old + (self._change * shares >> 7) + offsets
        pygame.surfarray.pixels2d(self._picture).T[...] = self._colours.take(found)
        return self._picture


def _depths(level: Level, columns: range) -> Values:
    walls = np.pad(level.grid() == WALL, 1)[:, columns.start : columns.stop + 2]
    return np.vstack(
        [np.hstack([depth_tile(pattern) for pattern in row]) for row in wall_patterns(walls).tolist()]
    )


@lru_cache(maxsize=512)
def depth_tile(pattern: int) -> Values:
    depth = wall_depth(pattern, _TILE)
    depth = np.full((_TILE, _TILE), -INSET) if depth is None else depth.T.clip(-INSET, _DEEPEST)
    return np.round((depth - _SHALLOWEST) / _STEP).astype(np.int16)


def _colours(wave: Wave, old: Palette, new: Palette) -> Values:
    """For each stage, a colour for each depth, with room before them for walls that have thinned away."""
    depth = (_SHALLOWEST + _STEP * np.arange(-_DEPTHS, _DEPTHS)).astype(np.float32)
    stage = np.linspace(0, 1, _STAGES)[:, None, None]
    flow = wave.flow(stage)
    glow = wave.glow(stage)
    cold = shaded(depth, _TILE, old) * (1 - flow) + shaded(depth, _TILE, new) * flow
    shades = (theme.mix(heat.FLOOR, heat.EMBER, 0.2), theme.mix(heat.FLOOR, heat.EMBER, 0.55), heat.EMBER)
    ramp = np.array([*shades, _WHITE_HOT, heat.FLAME, heat.EMBER, (190, 40, 16)])
    hot = np.transpose(
        [np.interp(depth, (-0.4, -0.1, -0.02, 0.05, 0.16, 0.42, 0.8), each) for each in ramp.T]
    )
    red, green, blue = np.moveaxis((cold + (hot - cold) * glow).round().astype(np.uint32), -1, 0)
    return np.asarray(red << 16 | green << 8 | blue).ravel()
