"""The static layer of a chase seen from above: walls, coloured tiles and pellets."""

import math
from functools import lru_cache

import pygame

from mazesmith.level.tiles import IMPASSABLE, Position
from mazesmith.rules.chase.game import Chase
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import colour_tiles
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.wall_painter import WallPainter

# In tiles.
SMALL_PELLET_RADIUS = 0.125
POWER_PELLET_RADIUS = 0.36


class Board:
    """Draws the maze and its pellets, and keeps a drawn picture up to date as they are eaten."""

    def __init__(self, game: Chase, camera: Camera, palette: theme.Palette) -> None:
        self.palette = palette
        self._game = game
        self._camera = camera
        self._walls = WallPainter(game.level, palette)
        self.pellets: list[Position] = []
        """The pellets of both sizes that were in view at the last `draw` or `update`."""

    def draw(self, canvas: Canvas) -> None:
        """Draw the part of the maze in view, without the power pellets, which are animated."""
        surface = canvas.surface
        camera = self._camera
        pellets = self._game.pellets
        plate = camera.area.inflate(canvas.pixels(12), canvas.pixels(12))
        rim = canvas.pixels(16)
        pygame.draw.rect(surface, self.palette.floor, plate, rim, border_radius=rim)
        rows, columns = camera.visible()
        # Search whichever is smaller: the pellets or the tiles in view.
        if len(pellets) < len(rows) * len(columns):
            self.pellets = [place for place in pellets if place[0] in rows and place[1] in columns]
        else:
            self.pellets = [(row, column) for row in rows for column in columns if (row, column) in pellets]
        surface.set_clip(camera.area)
        self._draw_ground(surface, rows, columns)
        self.draw_pellets(surface, SMALL_PELLET_RADIUS, power=False)
        surface.set_clip(None)

    def update(self, surface: pygame.Surface) -> None:
        """Erase the pellets eaten since the last call from a surface that shows the whole board."""
        if len(self.pellets) == len(self._game.pellets):
            return
        for row, column in set(self.pellets).difference(self._game.pellets):
            surface.set_clip((self._camera.to_screen(column, row), (self._camera.tile,) * 2))
            self._draw_ground(surface, range(row, row + 1), range(column, column + 1))
        surface.set_clip(None)
        self.pellets = list(self._game.pellets)

    def draw_pellets(self, surface: pygame.Surface, radius: float, power: bool) -> None:
        """Draw either the power pellets or the small ones in view. `radius` is in tiles."""
        tile = self._camera.tile
        pellets = self._game.pellets
        picture = pellet_picture(tile * radius, self.palette.pellet)
        left, top = picture.get_rect(center=self._camera.to_screen(0.5, 0.5)).topleft
        surface.fblits(
            [(picture, (left + x * tile, top + y * tile)) for y, x in self.pellets if pellets[y, x] == power]
        )

    def _draw_ground(self, surface: pygame.Surface, rows: range, columns: range) -> None:
        """Draw the walls inside the surface's clip, and the tiles' colours in these rows and columns."""
        level = self._game.level
        camera = self._camera
        colour_blind = theme.is_colour_blind(self.palette)
        self._walls.draw(surface, camera)
        # No generator colours a chase, but a pack may, and the colours then bar the way.
        if level.colours:
            surface.fblits(
                (
                    colour_tiles.tile(int(level.colours[y][x]), camera.tile, colour_blind),
                    camera.to_screen(x, y),
                )
                for y in rows
                for x in columns
                if level.rows[y][x] not in IMPASSABLE
            )


@lru_cache(maxsize=64)
def pellet_picture(radius: float, colour: theme.Colour) -> pygame.Surface:
    """Return a glowing pellet. `radius` is that of its core, in pixels."""
    picture = shapes.glow(math.ceil(radius * 2.6) + 1, colour, 0.6).copy()
    core = shapes.disc(radius, colour)
    picture.blit(core, core.get_rect(center=picture.get_rect().center))
    return picture
