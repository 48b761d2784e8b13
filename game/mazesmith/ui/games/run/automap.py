"""The run's maps, which show only what has been seen: a small one round the player, and the whole."""

import numpy as np
import pygame

from mazesmith.level.tiles import EXIT, Position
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

TRAIL = (255, 214, 150)

_SMALL_TILES = 15
_SMALL_TILE = 12
_LARGE = pygame.FRect(250, 116, 780, 500)
_LARGE_OPACITY = 150
_TRAIL_ON_SMALL = 600
_TICKS_A_REDRAW = 3
_SHOWN_WHOLE = 90
_FEWEST_SHOWN = 40


def frame_round(chart: Chart, places: pygame.Rect) -> pygame.Rect:
    """The whole of a level that is small enough, or else the part round these tiles."""
    if max(chart.whole.size) <= _SHOWN_WHOLE:
        return chart.whole
    margins = (max(6, _FEWEST_SHOWN - side) for side in places.size)
    return places.inflate(*margins).clamp(chart.whole).clip(chart.whole)


def bounds(places: list[Position]) -> pygame.Rect:
    array = np.array(places)
    (top, left), (bottom, right) = array.min(0).tolist(), array.max(0).tolist()
    return pygame.Rect(left, top, right - left + 1, bottom - top + 1)


def point_to_exit(canvas: Canvas, box: pygame.Rect, goal: Point) -> None:
    """Mark the box's edge on the way to a pixel outside it."""
    if not box.collidepoint(goal):
        markers.goal(canvas.surface, _edge_towards(box, goal), canvas.pixels(8))


def point_to_doors(canvas: Canvas, box: pygame.Rect, placement: Placement, game: Run) -> None:
    """The same for a door that has been seen, while its key is in hand and unused."""
    locks = game.locks
    used = {game.level.rows[row][column].lower() for row, column in locks.opened}
    waiting = {kind: place for place, kind in locks.shut.items() if kind not in used and game.seen[place]}
    for kind, place in waiting.items():
        if kind in locks.held and not box.collidepoint(at := placement.centre(place)):
            markers.stamp(canvas.surface, keys.plate(kind, canvas.pixels(18)), _edge_towards(box, at))


def _edge_towards(box: pygame.Rect, pixel: Point) -> Point:
    away = pygame.Vector2(pixel) - box.center
    away /= max(abs(away.x) / box.width, abs(away.y) / box.height) * 2
    return box.centerx + away.x, box.centery + away.y


class Automap:
    def __init__(self, stage: Stage[Run], game: Run) -> None:
        self.stage = stage
        self.game = game
        self.chart = Chart(game.level)
        self._explored = bounds(game.route)
        self._steps = 0
        self._panels = CachedPanels()
        self._eye = Eye(0, 0, 0)
        self._drawn: dict[bool, tuple[object, pygame.Surface, Placement]] = {}

    def observe(self) -> None:
        if self._steps != len(self.game.route):
            self._explored.union_ip(bounds(self.game.route[self._steps :]))
            self._steps = len(self.game.route)

    def draw(self, canvas: Canvas, eye: Eye, small: bool) -> None:
        if self.stage.map_open and not self.game.outcome:
            region = self._region(large=True)
            box = _LARGE.inflate(min(0, _LARGE.height * region.width / region.height - _LARGE.width), 0)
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
        side = _SMALL_TILES * _SMALL_TILE
        box = pygame.FRect(canvas.bounds.right - side - 26, canvas.bounds.top + 26, side, side)
        canvas.panel(box.inflate(12, 12), chart.UNKNOWN, radius=10)
        self._draw_map(canvas, canvas.rect(box), self._eye, large=False)
        # The sign for an exit that is off the map glows past the panel.
        return box.inflate(44, 44)

    def _draw_map(self, canvas: Canvas, box: pygame.Rect, eye: Eye, large: bool) -> None:
        surface = canvas.surface
        game = self.game
        state = (box.size, len(game.route), self.stage.app.settings.colour_blind)
        if large not in self._drawn or self._drawn[large][0] != state:
            self._drawn[large] = (state, *self._chart(box.size, large))
        _, picture, placement = self._drawn[large]
        left, top = box.topleft
        if not large:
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
            return frame_round(self.chart, self._explored.inflate(2 * SIGHT, 2 * SIGHT))
        row, column = self.game.route[-1]
        return pygame.Rect(column, row, 1, 1).inflate(_SMALL_TILES + 1, _SMALL_TILES + 1)

    def _chart(self, size: tuple[int, int], large: bool) -> tuple[pygame.Surface, Placement]:
        game = self.game
        region = self._region(large)
        if not large:
            size = (region.width * -(-size[0] // _SMALL_TILES),) * 2
        picture = pygame.Surface(size, pygame.SRCALPHA)
        picture.fill(chart.UNKNOWN)
        placement = chart.fitted(region, picture.get_rect(), size[1] // 7)
        region = region.clip(self.chart.whole)
        self.chart.draw(
            picture, placement, region, self.stage.app.settings.colour_blind, np.asarray(game.seen)
        )
        if large:
            outline = pygame.Rect(
                placement.pixel(0, 0), pygame.Vector2(self.chart.whole.size) * placement.tile
            )
            pygame.draw.rect(picture, theme.EDGE, outline, 1)
        locks = game.locks
        lock_marks.draw_some(picture, placement, game.level, filter(game.has_seen, locks.opened), shut=False)
        trail = game.trail if large else game.trail[-_TRAIL_ON_SMALL:]
        chart.draw_path(picture, placement, trail, theme.mix(TRAIL, theme.BACKGROUND, 0.35), 0.12)
        radius = max(size[1] / 110, placement.tile * 0.42)
        markers.start(picture, placement.centre(game.route[0]), radius)
        lock_marks.draw_some(
            picture, placement, game.level, filter(game.has_seen, [*locks.shut, *locks.lying])
        )
        for place in game.checkpoints:
            if game.seen[place]:
                markers.checkpoint(picture, placement.centre(place), radius * 1.2)
        tiles = self.chart.grid[region.top : region.bottom, region.left : region.right]
        for row, column in np.argwhere(tiles == EXIT).tolist():
            markers.goal(picture, placement.centre((row + region.top, column + region.left)), radius * 1.2)
        if large:
            # The maze shows through whatever is not yet known.
            picture = picture.convert()
            picture.set_colorkey(chart.UNKNOWN)
        return picture, placement
