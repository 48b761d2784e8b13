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
_DOOR_COLOUR = (255, 214, 236)


class WallPainter:
    """Draws a level's floor, outlined walls and ghost doors, from a cache of square patches."""

    def __init__(self, level: Level, palette: Palette) -> None:
        self.palette = palette
        self._grid = np.pad(level.grid(), 1, constant_values=tiles.FLOOR)
        """The level, with a border of floor so that every tile has eight neighbours."""
        self._patches: dict[tuple[int, int, int], pygame.Surface] = {}
        """By their top row, their left column and the pixels in a tile."""

    def draw(self, surface: pygame.Surface, camera: Camera) -> None:
        """Draw what the camera sees. Only those patches are kept, so memory does not grow with the level."""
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
        """Return the patch that is `span` tiles square from (top, left), with tiles of `side` pixels."""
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
        # A door reaches past its tile to meet the walls, so those just outside the patch are drawn too.
        length = round(side * (1 + 2 * INSET))
        thickness = max(1, round(side * 0.14))
        for row, column in np.argwhere(near == tiles.DOOR).tolist():
            horizontal = self._is_door_horizontal(top + row, left + column)
            size = (length, thickness) if horizontal else (thickness, length)
            door = shapes.rounded_box(size, 0, _DOOR_COLOUR, None, 1, 255)
            patch.blit(door, door.get_rect(center=((column - 0.5) * side, (row - 0.5) * side)))
        return patch

    def _is_door_horizontal(self, row: int, column: int) -> bool:
        """Return whether a door in the padded grid has a wall or another door on its left and its right."""
        return all(self._grid[row, beside] in tiles.IMPASSABLE_CODES for beside in (column - 1, column + 1))
