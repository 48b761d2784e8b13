"""The Forge's walls and pellets from above, each half in the colours of its heat."""

from collections.abc import Iterator

import numpy as np
import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import HEATS, Side
from mazesmith.rules.game import Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.chase.board import SMALL_PELLET_RADIUS, Board
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.molten import depth_tile
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.outline import wall_patterns, wall_tile
from mazesmith.ui.maps.wall_painter import WallPainter

_REPAINT_TICK = 6
"""How far into a forging the new half is painted. The first frame is busy, and the animation hides it."""


class TwoToneBoard(Board):
    """A board with a wall painter for each half, which is replaced when that half is forged."""

    _game: Forge

    def __init__(self, game: Forge, camera: Camera, palette: theme.Palette, colour_blind: bool) -> None:
        super().__init__(game, camera, palette)
        self._colour_blind = colour_blind
        self._mazes_seen = 0
        self._painters: dict[Side, WallPainter] = {}
        self._cache_warmer: Iterator[object] = iter(())

    def draw(self, canvas: Canvas) -> None:
        self._renew_painters()
        self._cache_warmer = self._warm_tile_caches()
        super().draw(canvas)

    def update(self, surface: pygame.Surface) -> None:
        """Erase eaten pellets, or repaint the whole board once a half has been forged."""
        game = self._game
        if self._mazes_seen == len(game.mazes):
            next(self._cache_warmer, None)
            super().update(surface)
        elif game.phase is not Phase.FORGING or game.phase_ticks >= _REPAINT_TICK:
            self._renew_painters()
            self.pellets = list(game.pellets)
            self._draw_ground(surface, *self._camera.visible())
            self.draw_pellets(surface, SMALL_PELLET_RADIUS, power=False)
        else:
            self.pellets = [place for place in self.pellets if place in game.pellets]

    def _renew_painters(self) -> None:
        """Make a new painter for each side that has changed since the last call."""
        game = self._game
        for maze in game.mazes[self._mazes_seen :]:
            # The opening maze has no forged half: both of its sides are new.
            for side in [maze.half.side] if maze.half else Side:
                palette = heat_style.palette(game.heats[side], self._colour_blind)
                self._painters[side] = WallPainter(game.level, palette)
        self._mazes_seen = len(game.mazes)

    def _warm_tile_caches(self) -> Iterator[object]:
        """Draw the tiles that a forging will need, one for each step of the iterator, which is one a frame.

        A new half has much the same wall shapes as the old, in another colour. The likeliest heat is first.
        """
        patterns = np.unique(wall_patterns(np.pad(self._game.level.grid() == WALL, 1))).tolist()
        yield from map(depth_tile, patterns)
        for heat in sorted(HEATS, key=lambda each: abs(each - self._game.heat_due)):
            palette = heat_style.palette(heat, self._colour_blind)
            yield from filter(None, (wall_tile(pattern, self._camera.tile, palette) for pattern in patterns))

    def _draw_ground(self, surface: pygame.Surface, rows: range, columns: range) -> None:
        clip = surface.get_clip()
        level = self._game.level
        for side, painter in self._painters.items():
            surface.set_clip(area_of(side.columns(level), level, self._camera).clip(clip))
            painter.draw(surface, self._camera)
        surface.set_clip(clip)


def area_of(columns: range, level: Level, camera: Camera) -> pygame.Rect:
    """Return the pixels that these columns of the level cover."""
    size = len(columns) * camera.tile, level.height * camera.tile
    return pygame.Rect(camera.to_screen(columns.start, 0), size)
