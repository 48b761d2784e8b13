"""A half seen from above as it is forged: its walls run like metal from the old shape into the new.

This is a morph between two signed distance fields. Each pixel has a depth, which is how far inside a wall
it lies, and is negative in a corridor. With `flow` and `local` from the heat wave at that pixel:

    depth = old + (new - old) * flow - _THINNING * sin(pi * flow)
    colour = table[local, depth]

For speed, depths are whole steps, `flow` is in fixed point, and the colour table is made once a forging.
"""

from functools import lru_cache

import numpy as np
import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.halves import Side
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.theme import Palette
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.wave import HeatWave, Values
from mazesmith.ui.maps.outline import INSET, shaded, wall_depth, wall_patterns

_TILE = 24
"""A tile's side in pixels, whatever the window. The picture is stretched, so its cost stays the same."""
# How many steps each quantity is rounded to.
_DEPTH_STEPS = 128
_PROGRESS_STEPS = 64
_DISTANCE_STEPS = 256
_FLOW_BITS = 7
_TABLE_ROW = 2 * _DEPTH_STEPS
"""The first half of each row of the colour table is for walls that have thinned below _SHALLOWEST."""
# Depths, in tiles.
_SHALLOWEST = -0.5
_DEEPEST = 0.8
_DEPTH_STEP = (_DEEPEST - _SHALLOWEST) / (_DEPTH_STEPS - 1)
_THINNING = 0.2
"""Tiles by which walls draw back in mid-flow, or the old and the new together would fill every corridor."""
_HOT_RAMP = {
    -0.4: theme.mix(heat_style.FLOOR, heat_style.EMBER, 0.2),
    -0.1: theme.mix(heat_style.FLOOR, heat_style.EMBER, 0.55),
    -0.02: heat_style.EMBER,
    0.05: (255, 250, 226),
    0.16: heat_style.FLAME,
    0.42: heat_style.EMBER,
    0.8: (190, 40, 16),
}
"""The colour of glowing metal at each depth. It is white hot just inside a wall's edge."""
_RGB_MASKS = (0xFF0000, 0xFF00, 0xFF, 0)


class MoltenHalf:
    """Makes the frames of one forging."""

    def __init__(self, wave: HeatWave, colour_blind: bool) -> None:
        self._wave = wave
        start, stop = wave.columns.start, wave.columns.stop
        self.columns = range(start - 1, stop) if wave.side is Side.RIGHT else range(start, stop + 1)
        """The half's columns, and one of the other half's for the glow to fade out over."""
        self._old = _depths(wave.before.level, self.columns)
        self._change = _depths(wave.after.level, self.columns) - self._old
        height, width = self._old.shape
        x = self.columns.start + np.arange(width // 2) * 2 / _TILE
        y = np.arange(height // 2) * 2 / _TILE
        distances = wave.distance(x.astype(np.float32), y.astype(np.float32)[:, None])
        self._distances = (distances * (_DISTANCE_STEPS - 1)).astype(np.intp)
        """The distance from the wave's source of each square of four pixels, in steps."""
        old = heat_style.palette(wave.before.heats[wave.side], colour_blind)
        new = heat_style.palette(wave.after.heats[wave.side], colour_blind)
        self._colours = _colour_table(wave, old, new)
        self._picture = pygame.Surface((width, height), 0, 32, _RGB_MASKS)

    def picture(self, progress: float) -> pygame.Surface:
        """Return the frame at this point of the forging. The same surface is used for every frame."""
        # These depend on distance alone, so they are worked out for each distance and not for each pixel.
        local = self._wave.local_progress(np.linspace(0, 1, _DISTANCE_STEPS), progress)
        flow = self._wave.flow(local)
        row_middles = np.round(local * (_PROGRESS_STEPS - 1)) * _TABLE_ROW + _DEPTH_STEPS
        thinning = _THINNING / _DEPTH_STEP * np.sin(np.pi * flow)

        flows = self._by_pixel((1 << _FLOW_BITS) * flow)
        depths = self._old + ((self._change * flows) >> _FLOW_BITS)
        entries = depths + self._by_pixel(row_middles - thinning)
        pygame.surfarray.pixels2d(self._picture).T[...] = self._colours.take(entries)
        return self._picture

    def _by_pixel(self, by_distance: Values) -> Values:
        """Spread a value for each distance over the picture's pixels, as whole numbers."""
        return by_distance.astype(np.int16).take(self._distances).repeat(2, 0).repeat(2, 1)


def _depths(level: Level, columns: range) -> Values:
    """Return the depth of every pixel in these columns of a level, in steps."""
    walls = np.pad(level.grid() == WALL, 1)[:, columns.start : columns.stop + 2]
    return np.vstack(
        [np.hstack([depth_tile(pattern) for pattern in row]) for row in wall_patterns(walls).tolist()]
    )


@lru_cache(maxsize=512)
def depth_tile(pattern: int) -> Values:
    """Return the depth of each pixel, in steps, of a tile with this pattern of walls round it."""
    depth = wall_depth(pattern, _TILE)
    depth = np.full((_TILE, _TILE), -INSET) if depth is None else depth.T.clip(-INSET, _DEEPEST)
    return np.round((depth - _SHALLOWEST) / _DEPTH_STEP).astype(np.int16)


def _colour_table(wave: HeatWave, old: Palette, new: Palette) -> Values:
    """Return packed colours, flattened from a row for each step of `local` and a column for each depth."""
    depth = (_SHALLOWEST + _DEPTH_STEP * np.arange(-_DEPTH_STEPS, _DEPTH_STEPS)).astype(np.float32)
    local = np.linspace(0, 1, _PROGRESS_STEPS)[:, None, None]
    flow = wave.flow(local)
    cold = shaded(depth, _TILE, old) * (1 - flow) + shaded(depth, _TILE, new) * flow
    channels = np.array(list(_HOT_RAMP.values())).T
    hot = np.transpose([np.interp(depth, list(_HOT_RAMP), channel) for channel in channels])
    colours = cold + (hot - cold) * wave.glow(local)
    red, green, blue = np.moveaxis(colours.round().astype(np.uint32), -1, 0)
    return np.asarray(red << 16 | green << 8 | blue).ravel()
