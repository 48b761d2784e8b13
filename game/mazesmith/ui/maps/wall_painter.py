"""A level's floor and walls, painted in patches as they come into view."""

import numpy as np
import pygame

from mazesmith.level import tiles
from mazesmith.level.level import Level
from mazesmith.ui.draw import shapes
from mazesmith.ui.draw.theme import Palette
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.outline import INSET, wall_patterns, wall_tile

_PATCH_PIXELS = 256
_DOOR = (255, 214, 236)


class WallPainter:
    def __init__(self, level: Level, palette: Palette) -> None:
        self.palette = palette
        self._grid = np.pad(level.grid(), 1, constant_values=tiles.FLOOR)
        self._patches: dict[tuple[int, int, int], pygame.Surface] = {}

    def draw(self, surface: pygame.Surface, camera: Camera) -> None:
        """Only the patches in view are kept, so memory does not grow with the level."""
        rows, columns = camera.visible()
        span = max(1, _PATCH_PIXELS // camera.tile)
        in_view = [
            (top, left, camera.tile)
            for top in range(rows.start // span * span, rows.stop, span)
            for left in range(columns.start // span * span, columns.stop, span)
        ]
        self._patches = {key: self._patches.get(key) or self._paint(*key, span) for key in in_view}
        clip = surface.get_clip()
        surface.set_clip(camera.area.clip(clip))
        for (top, left, _), patch in self._patches.items():
            surface.blit(patch, camera.to_screen(left, top))
        surface.set_clip(clip)

    def _paint(self, top: int, left: int, side: int, span: int) -> pygame.Surface:
        near = self._grid[top : top + span + 2, left : left + span + 2]
        height, width = near.shape[0] - 2, near.shape[1] - 2
        patterns = wall_patterns(near == tiles.WALL)
        pictures = {
            pattern: wall_tile(pattern, side, self.palette) for pattern in np.unique(patterns).tolist()
        }
        patch = pygame.Surface((width * side, height * side)).convert()
        patch.fill(self.palette.floor)
        patch.fblits(
            (picture, (column * side, row * side))
            for row, line in enumerate(patterns.tolist())
            for column, pattern in enumerate(line)
            if (picture := pictures[pattern])
        )
        for row, column in np.argwhere(near == tiles.DOOR).tolist():
            size = (round(side * (1 + 2 * INSET)), max(1, round(side * 0.14)))
            if self._stands_upright(top + row, left + column):
                size = size[::-1]
            door = shapes.rounded_box(size, 0, _DOOR, None, 1, 255)
            patch.blit(door, door.get_rect(center=((column - 0.5) * side, (row - 0.5) * side)))
        return patch

    def _stands_upright(self, row: int, column: int) -> bool:
        return not np.isin(self._grid[row, [column - 1, column + 1]], (tiles.WALL, tiles.DOOR)).all()
