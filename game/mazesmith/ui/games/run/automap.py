"""The run's automaps, which show only what has been seen: a minimap round the player, and a large map.

Each has a static layer (tiles, trail, keys and gems) that is cached until the player reaches another
tile. The arrows and the hint are drawn over it. A *region* is a rectangle of tiles, and a *box* is one of
pixels or of design units.
"""

import math
from typing import NamedTuple

import numpy as np
import pygame

from mazesmith.level.tiles import EXIT, KEY_OF_DOOR, Position
from mazesmith.rules.run.game import Run
from mazesmith.rules.run.sight import SIGHT
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import keys
from mazesmith.ui.draw.canvas import Box, Canvas, Point
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.games.run.cached_panels import CachedPanels
from mazesmith.ui.maps import chart, lock_marks, markers
from mazesmith.ui.maps.chart import Chart, Placement
from mazesmith.ui.view import Stage

TRAIL_COLOUR = (255, 214, 150)

_SMALL_TILES = 15
_SMALL_TILE_SIZE = 12
_LARGE_BOX = pygame.FRect(250, 116, 780, 500)
_LARGE_OPACITY = 150
_TRAIL_ON_SMALL = 600
_TICKS_A_REDRAW = 3
_LONGEST_SHOWN_WHOLE = 90
_FEWEST_TILES_SHOWN = 40


class _Layer(NamedTuple):
    """A map's cached static layer."""

    key: object
    """What it was drawn for. It is drawn again when this changes."""
    picture: pygame.Surface
    placement: Placement


def region_showing(chart: Chart, places: pygame.Rect) -> pygame.Rect:
    """Return the region that a map should show: all of a small level, or else the part round `places`."""
    if max(chart.whole.size) <= _LONGEST_SHOWN_WHOLE:
        return chart.whole
    margins = (max(6, _FEWEST_TILES_SHOWN - side) for side in places.size)
    return places.inflate(*margins).clamp(chart.whole).clip(chart.whole)


def bounding_region(places: list[Position]) -> pygame.Rect:
    """Return the smallest region that holds these tiles."""
    array = np.array(places)
    top, left = array.min(0).tolist()
    bottom, right = array.max(0).tolist()
    return pygame.Rect(left, top, right - left + 1, bottom - top + 1)


def point_to_exit(canvas: Canvas, box: pygame.Rect, goal: Point) -> None:
    """Mark the exit's direction on the edge of the box, if its pixel `goal` lies outside."""
    if not box.collidepoint(goal):
        markers.exit_star(canvas.surface, _edge_towards(box, goal), canvas.pixels(8))


def point_to_doors(canvas: Canvas, box: pygame.Rect, placement: Placement, game: Run) -> None:
    """Mark on the box's edge the direction of a door seen outside it, for each key held and not yet used."""
    locks = game.locks
    used = {KEY_OF_DOOR[game.level.rows[row][column]] for row, column in locks.opened}
    doors = {key: place for place, key in locks.shut.items() if key not in used and game.seen[place]}
    for key, place in doors.items():
        at = placement.centre(place)
        if key in locks.held and not box.collidepoint(at):
            markers.stamp(canvas.surface, keys.plate(key, canvas.pixels(18)), _edge_towards(box, at))


def _edge_towards(box: pygame.Rect, pixel: Point) -> Point:
    """Return where the line from the box's centre to a pixel crosses the box's edge."""
    away = pygame.Vector2(pixel) - box.center
    away /= max(abs(away.x) / box.width, abs(away.y) / box.height) * 2
    return box.centerx + away.x, box.centery + away.y


class Automap:
    """Draws the minimap and the large map over either view."""

    def __init__(self, stage: Stage[Run]) -> None:
        self.stage = stage
        self.game = game = stage.game
        self.chart = Chart(game.level)
        self._explored = bounding_region(game.route)
        self._steps = 0
        self._panels = CachedPanels()
        self._eye = Eye(0, 0, 0)
        self._layers: dict[bool, _Layer] = {}
        """By whether the map is the large one."""

    def observe(self) -> None:
        """Extend the explored region by the steps taken since the last call."""
        if self._steps != len(self.game.route):
            self._explored.union_ip(bounding_region(self.game.route[self._steps :]))
            self._steps = len(self.game.route)

    def draw(self, canvas: Canvas, eye: Eye, small: bool) -> None:
        """Draw the large map if it is open, or else the minimap if `small` asks for it."""
        if self.stage.map_open and not self.game.outcome:
            region = self._region(large=True)
            width = _LARGE_BOX.height * region.width / region.height
            box = _LARGE_BOX.inflate(min(0, width - _LARGE_BOX.width), 0)
            canvas.panel(box.inflate(20, 20), chart.UNKNOWN, alpha=_LARGE_OPACITY)
            self._draw_map(canvas, canvas.rect(box), eye, large=True)
        elif small:
            self._eye = eye
            self._panels.draw(
                canvas,
                self._draw_small,
                self.game.tick // _TICKS_A_REDRAW,
                self.stage.app.settings.colour_blind,
            )

    def _draw_small(self, canvas: Canvas) -> Box:
        side = _SMALL_TILES * _SMALL_TILE_SIZE
        box = pygame.FRect(canvas.bounds.right - side - 26, canvas.bounds.top + 26, side, side)
        canvas.panel(box.inflate(12, 12), chart.UNKNOWN, radius=10)
        self._draw_map(canvas, canvas.rect(box), self._eye, large=False)
        # The sign for an exit that is off the map glows past the panel.
        return box.inflate(44, 44)

    def _draw_map(self, canvas: Canvas, box: pygame.Rect, eye: Eye, large: bool) -> None:
        """Draw a map in a box of pixels: its cached layer, and then the hint and the markers."""
        surface = canvas.surface
        game = self.game
        key = (box.size, len(game.route), self.stage.app.settings.colour_blind)
        if large not in self._layers or self._layers[large].key != key:
            self._layers[large] = _Layer(key, *self._draw_layer(box.size, large))
        _, picture, placement = self._layers[large]
        left, top = box.topleft
        if not large:
            # The minimap slides under the player, who stays in its middle.
            x, y = placement.pixel(eye.x, eye.y)
            left, top = round(box.centerx - x), round(box.centery - y)
        placement = Placement(placement.left + left, placement.top + top, placement.tile)
        surface.set_clip(box)
        surface.blit(picture, (left, top))
        if game.hint_path:
            chart.draw_path(surface, placement, [(x + 0.5, y + 0.5) for y, x in game.hint_path], theme.GOOD)
        size = max(canvas.pixels(7), placement.tile * 0.55)
        if rival := self.stage.rival:
            at = placement.pixel(rival.player.x, rival.player.y)
            markers.arrow(surface, at, size * 0.85, rival.player.angle, markers.RIVAL)
        surface.set_clip(None)
        markers.arrow(surface, placement.pixel(eye.x, eye.y), size, eye.angle)
        point_to_exit(canvas, box, placement.centre(game.shortest[-1]))
        point_to_doors(canvas, box, placement, game)

    def _region(self, large: bool) -> pygame.Rect:
        if large:
            return region_showing(self.chart, self._explored.inflate(2 * SIGHT, 2 * SIGHT))
        row, column = self.game.route[-1]
        return pygame.Rect(column, row, 1, 1).inflate(_SMALL_TILES + 1, _SMALL_TILES + 1)

    def _draw_layer(self, size: tuple[int, int], large: bool) -> tuple[pygame.Surface, Placement]:
        """Return the static layer for a map of this size, and where the level's tiles lie on it."""
        region = self._region(large)
        if not large:
            # It is a little larger than its box, to leave room for sliding.
            side = region.width * math.ceil(size[0] / _SMALL_TILES)
            size = (side, side)
        picture = pygame.Surface(size, pygame.SRCALPHA)
        picture.fill(chart.UNKNOWN)
        placement = chart.fitted(region, picture.get_rect(), largest=picture.height // 7)
        region = region.clip(self.chart.whole)
        colour_blind = self.stage.app.settings.colour_blind
        self.chart.draw(picture, placement, region, colour_blind, np.asarray(self.game.seen))
        if large:
            level_size = pygame.Vector2(self.chart.whole.size) * placement.tile
            pygame.draw.rect(picture, theme.EDGE, pygame.Rect(placement.pixel(0, 0), level_size), 1)
        trail = self.game.trail if large else self.game.trail[-_TRAIL_ON_SMALL:]
        self._draw_marks(picture, placement, region, trail)
        if large:
            # The maze shows through whatever is not yet known.
            picture = picture.convert()
            picture.set_colorkey(chart.UNKNOWN)
        return picture, placement

    def _draw_marks(
        self, picture: pygame.Surface, placement: Placement, region: pygame.Rect, trail: list[Point]
    ) -> None:
        """Draw the trail, the start and the exits, with the doors, keys and gems that have been seen."""
        game = self.game
        locks = game.locks
        lock_marks.draw_locks_at(
            picture, placement, game.level, filter(game.has_seen, locks.opened), shut=False
        )
        chart.draw_path(picture, placement, trail, theme.mix(TRAIL_COLOUR, theme.BACKGROUND, 0.35), 0.12)
        radius = max(picture.height / 110, placement.tile * 0.42)
        markers.start(picture, placement.centre(game.route[0]), radius)
        doors_and_keys = filter(game.has_seen, [*locks.shut, *locks.lying])
        lock_marks.draw_locks_at(picture, placement, game.level, doors_and_keys)
        for place in game.checkpoints:
            if game.seen[place]:
                markers.checkpoint(picture, placement.centre(place), radius * 1.2)
        tiles = self.chart.grid[region.top : region.bottom, region.left : region.right]
        for row, column in np.argwhere(tiles == EXIT).tolist():
            markers.exit_star(
                picture, placement.centre((row + region.top, column + region.left)), radius * 1.2
            )
