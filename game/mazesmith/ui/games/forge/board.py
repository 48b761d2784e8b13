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
from mazesmith.ui.games.chase.board import SMALL_PELLET, Board
from mazesmith.ui.games.forge import heat
from mazesmith.ui.games.forge.molten import depth_tile
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.outline import wall_patterns, wall_tile
from mazesmith.ui.maps.wall_painter import WallPainter

_PAINTED_AFTER = 6
"""Ticks into a forging, which hides the half meanwhile. Its first frame has enough to do."""


class TwoToneBoard(Board):
    _game: Forge

    def __init__(self, game: Forge, camera: Camera, palette: theme.Palette, colour_blind: bool) -> None:
        super().__init__(game, camera, palette)
        self._colour_blind = colour_blind
        self._mazes = 0
        self._painters: list[WallPainter] = []
        self._preparing: Iterator[object] = iter(())

    def draw(self, canvas: Canvas) -> None:
        self._catch_up()
        self._preparing = self._tiles_to_come()
        super().draw(canvas)

    def update(self, surface: pygame.Surface) -> None:
        game = self._game
        if self._mazes == len(game.mazes):
            next(self._preparing, None)
            super().update(surface)
        elif game.phase is not Phase.FORGING or game.phase_ticks >= _PAINTED_AFTER:
            self._catch_up()
            self.pellets = list(game.pellets)
            self._draw_ground(surface, *self._camera.visible())
            self.draw_pellets(surface, SMALL_PELLET, power=False)
        else:
            self.pellets = [place for place in self.pellets if place in game.pellets]

    def _catch_up(self) -> None:
        game = self._game
        forged = {maze.half.side if maze.half else None for maze in game.mazes[self._mazes :]}
        self._painters = [
            WallPainter(game.level, heat.palette(game.heats[side], self._colour_blind))
            if forged & {side, None}
            else self._painters[side]
            for side in Side
        ]
        self._mazes = len(game.mazes)

    def _tiles_to_come(self) -> Iterator[object]:
        """One a frame. A new half has much the same shapes as the old, in another colour."""
        patterns = np.unique(wall_patterns(np.pad(self._game.level.grid() == WALL, 1))).tolist()
        yield from map(depth_tile, patterns)
        for warmth in sorted(HEATS, key=lambda each: abs(each - self._game.heat_due)):
            palette = heat.palette(warmth, self._colour_blind)
            yield from filter(None, (wall_tile(pattern, self._camera.tile, palette) for pattern in patterns))

    def _draw_ground(self, surface: pygame.Surface, rows: range, columns: range) -> None:
        clip = surface.get_clip()
        level = self._game.level
        for side, painter in zip(Side, self._painters, strict=True):
            surface.set_clip(area_of(side.columns(level), level, self._camera).clip(clip))
            painter.draw(surface, self._camera)
        surface.set_clip(clip)


def area_of(columns: range, level: Level, camera: Camera) -> pygame.Rect:
    size = len(columns) * camera.tile, level.height * camera.tile
    return pygame.Rect(camera.to_screen(columns.start, 0), size)
