"""The screen after a Forge: a graph of the score, and the mazes that the game went through."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import pygame

from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.game import GAME_TICKS, Forge, Forging
from mazesmith.rules.forge.halves import Side
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.draw.page import HEADING, HINTS, pane
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result, Stage
from mazesmith.wording import format_whole_seconds

_GRAPH = pygame.FRect(138, 156, 656, 236)
_STRIP = pygame.FRect(72, 476, 736, 164)
_MAZE = pygame.FRect(856, 144, 352, 390)
_MAZE_X = _MAZE.centerx
_TICKS_A_MAZE = 24
_DEAF_TICKS = 30
_BAR_HEIGHT_A_HEAT = 9
_GRID_LINES = 4


class ForgeResults(Scene):
    """Shows a Forge's graph and mazes. It steps through the mazes by itself until the player picks one."""

    stack = (HEADING, pane(50, 122, 830, 660), pane(830, 122, 1230, 660), HINTS)

    def __init__(self, stage: Stage[Forge], _: Result, go_on: Callable[[], None]) -> None:
        super().__init__(stage.app)
        self.game = stage.game
        self._go_on = go_on
        self._age = 0
        self._slideshow = not self.app.settings.reduce_motion
        self.shown = 0 if self._slideshow else len(self.game.mazes) - 1
        """The index of the maze that is shown large."""
        self._top_score = _round_up(self.game.score / _GRID_LINES) * _GRID_LINES

    def tick(self) -> None:
        self._age += 1
        if self._slideshow:
            self.shown = min(self._age // _TICKS_A_MAZE, len(self.game.mazes) - 1)

    def handle(self, event: InputEvent) -> None:
        if self._age < _DEAF_TICKS:
            return
        pointed = self._maze_at(event.position) if event.kind in ("point", "click") else None
        if pointed is not None:
            self._show(pointed)
        elif event.does("confirm") or goes_back(event) or event.kind == "click":
            self._go_on()
        elif step := event.does("right") - event.does("left"):
            self._show((self.shown + step) % len(self.game.mazes))

    def draw(self, canvas: Canvas) -> None:
        game = self.game
        canvas.backdrop()
        facts = (
            f"Halves forged: {len(game.halves)}",
            f"Longest chain: {game.longest_chain:,}",
            f"Caught: {game.deaths}",
        )
        canvas.heading(f"{game.score:,} points", "   ·   ".join(facts))
        for box in ((56, 128, 768, 324), _STRIP.inflate(32, 24), (836, 128, 388, 524)):
            canvas.panel(box, heat_style.FLOOR, radius=18)
        self._draw_graph(canvas)
        self._draw_strip(canvas)
        self._draw_shown(canvas, game.mazes[self.shown])
        canvas.hints([("←→", "Mazes"), (self.app.controls.label("confirm"), "Go on")])

    def _show(self, index: int) -> None:
        if index != self.shown:
            self.app.sound.play("move")
        self.shown = index
        self._slideshow = False

    def _maze_at(self, position: Point) -> int | None:
        """Return the index of the maze whose stretch of the graph, or whose thumbnail, is at a position."""
        if _GRAPH.collidepoint(position):
            return sum(_x_of(maze.ticks) <= position[0] for maze in self.game.mazes) - 1
        for index, box in enumerate(self._thumbnail_boxes()):
            if box.collidepoint(position):
                return index
        return None

    def _thumbnail_boxes(self) -> list[pygame.FRect]:
        count = len(self.game.mazes)
        rows = _thumbnail_rows(count)
        across = math.ceil(count / rows)
        height = _STRIP.height / rows
        width = min(_STRIP.width / across, height)
        left = _STRIP.centerx - across * width / 2
        places = (divmod(index, across) for index in range(count))
        return [pygame.FRect(left + x * width, _STRIP.top + y * height, width, height) for y, x in places]

    def _draw_graph(self, canvas: Canvas) -> None:
        self._draw_heat_bars(canvas)
        self._draw_axes(canvas)
        self._draw_score_line(canvas)
        legend = "Line: the score.   Bars: each new half's heat.   ×: caught."
        canvas.text(legend, (_GRAPH.centerx, 438), 14, theme.MUTED, "centre", width=_GRAPH.width)

    def _draw_heat_bars(self, canvas: Canvas) -> None:
        """Draw a bar over the time that each maze lasted, and highlight the one that is shown."""
        game = self.game
        ends = [*(maze.ticks for maze in game.mazes[1:]), game.time_ticks]
        for index, (maze, end) in enumerate(zip(game.mazes, ends, strict=True)):
            left = _x_of(maze.ticks)
            width = _x_of(end) - left
            if index == self.shown:
                canvas.surface.fill(theme.LIGHT, canvas.rect((left, _GRAPH.top, width, _GRAPH.height)))
            colour = heat_style.palette(maze.heat, self.app.settings.colour_blind).line
            height = _BAR_HEIGHT_A_HEAT * maze.heat
            bar = (left + 1, _GRAPH.bottom - height, width - 2, height)
            canvas.panel(bar, theme.mix(heat_style.FLOOR, colour, 0.55), edge=None, radius=2)

    def _draw_axes(self, canvas: Canvas) -> None:
        colour = theme.mix(heat_style.FLOOR, theme.EDGE, 0.6)
        for line in range(_GRID_LINES + 1):
            score = self._top_score * line // _GRID_LINES
            y = self._y_of(score)
            canvas.lines([(_GRAPH.left, y), (_GRAPH.right, y)], colour, 1)
            canvas.text(f"{score:,}", (_GRAPH.left - 8, y), 14, theme.MUTED, "right", width=68)
        for seconds in range(0, GAME_TICKS // TICKS_PER_SECOND + 1, 60):
            at = _x_of(seconds * TICKS_PER_SECOND), _GRAPH.bottom + 19
            canvas.text(format_whole_seconds(seconds), at, 14, theme.MUTED, "centre", width=52)

    def _draw_score_line(self, canvas: Canvas) -> None:
        """Draw the score against time, with a cross wherever the player was caught."""
        game = self.game
        scores = [*game.score_by_second, game.score]
        ticks = [*range(0, TICKS_PER_SECOND * len(game.score_by_second), TICKS_PER_SECOND), game.time_ticks]
        points = [(_x_of(tick), self._y_of(score)) for tick, score in zip(ticks, scores, strict=True)]
        canvas.lines(points, theme.TEXT, 2)
        for caught in game.caught_at:
            canvas.cross((_x_of(caught), self._y_of(scores[caught // TICKS_PER_SECOND])), 5, theme.BAD, 2.5)

    def _y_of(self, score: int) -> float:
        return _GRAPH.bottom - _GRAPH.height * score / self._top_score

    def _draw_strip(self, canvas: Canvas) -> None:
        for index, (maze, box) in enumerate(zip(self.game.mazes, self._thumbnail_boxes(), strict=True)):
            side = min((box.width - 8) / maze.level.width, (box.height - 8) / maze.level.height)
            size = canvas.pixels(side * maze.level.width), canvas.pixels(side * maze.level.height)
            canvas.sprite(_thumbnail(maze, size, self.app.settings.colour_blind), box.center)
            if index == self.shown:
                canvas.panel(box, None, theme.TEXT, 6)

    def _draw_shown(self, canvas: Canvas, maze: Forging) -> None:
        colour_blind = self.app.settings.colour_blind
        heat_style.draw_maze(canvas, maze, _MAZE, colour_blind)
        for side, heat in zip(Side, maze.heats, strict=True):
            x = _MAZE_X + (88 if side is Side.RIGHT else -88)
            colour = heat_style.palette(heat, colour_blind).line
            heat_style.draw_pips(canvas, (x - 46, 564), heat, colour_blind, step=12)
            canvas.text(heat_style.NAMES[heat], (x - 8, 564), 19, colour, bold=True, width=86)
        words = "The opening maze"
        if maze.half:
            when = format_whole_seconds(maze.ticks // TICKS_PER_SECOND)
            words = f"{maze.half.side.name.capitalize()} half forged at {when}"
        canvas.text(words, (_MAZE_X, 614), 19, align="centre", width=_MAZE.width)


def _x_of(ticks: int) -> float:
    return _GRAPH.left + _GRAPH.width * ticks / GAME_TICKS


def _thumbnail_rows(count: int) -> int:
    if count <= 8:
        return 1
    return 2 if count <= 28 else 3


def _round_up(least: float) -> int:
    """Round a number up to one significant figure, and to a multiple of 100 that is at least 100."""
    unit = int(10 ** max(2, len(str(int(least))) - 1))
    return unit * max(1, math.ceil(least / unit))


@lru_cache(maxsize=64)
def _thumbnail(maze: Forging, size: tuple[int, int], colour_blind: bool) -> pygame.Surface:
    """Return a small picture of a maze, in which the half that had just been forged is the brighter."""
    pixels = np.full((maze.level.height, maze.level.width, 3), heat_style.FLOOR, np.uint8)
    for side in Side:
        columns = side.columns(maze.level)
        brightness = 0.9 if maze.half is None or maze.half.side == side else 0.4
        line = heat_style.palette(maze.heats[side], colour_blind).line
        colour = theme.mix(heat_style.FLOOR, line, brightness)
        half = slice(columns.start, columns.stop)
        pixels[:, half][maze.level.grid()[:, half] == WALL] = colour
    picture = pygame.surfarray.make_surface(pixels.swapaxes(0, 1)).convert()
    # Enlarging by whole pixels and then shrinking smoothly keeps the walls' edges sharp.
    enlarged = pygame.transform.scale_by(picture, size[0] // maze.level.width + 2)
    return pygame.transform.smoothscale(enlarged, size)
