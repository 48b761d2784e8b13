"""The screen after a run: the medal, the times, and the route taken beside the shortest."""

from collections.abc import Callable

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import CHECKPOINT
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.run.game import HINT_COST, Medal, Run, checkpoint_bonus
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas, Point
from mazesmith.ui.draw.page import HINTS, pane
from mazesmith.ui.games.run import automap, medals
from mazesmith.ui.games.run.hud import RunHud, in_seconds, whole_clock
from mazesmith.ui.maps import chart, lock_marks, markers
from mazesmith.ui.menus.sharing import CodeButton
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result, Stage
from mazesmith.wording import counted, format_time

_PANELS = (pygame.FRect(392, 48, 420, 596), pygame.FRect(828, 48, 420, 596))
_WITHOUT_A_MEDAL = {"cleared": "Out at last", "lost": "Out of time", "quit": "Left early"}
_TRACING_TICKS = 80
# Tracing redraws the line every frame, which only a modest route can afford.
_MOST_TRACED = 3000


class RunResults(Scene):
    """Shows the medal and figures of a run, beside two maps on which the routes are traced."""

    gem_sign = RunHud.gem_sign
    hint_sign = RunHud.hint_sign
    stack = (
        pane(24, 40, 820, 652),
        pane(820, 40, 1256, 652),
        HINTS,
    )

    def __init__(self, stage: Stage[Run], result: Result[Run], go_on: Callable[[], None]) -> None:
        super().__init__(stage.app)
        self.game = result.game
        self._best = stage.best
        self._go_on = go_on
        self.is_record = self.game.cleared and stage.best is not None and result.seconds < stage.best
        self._chart = chart.Chart(result.level)
        both_routes = automap.bounding_region(self.game.route + self.game.shortest)
        self._region = automap.region_showing(self._chart, both_routes)
        shortest = [(column + 0.5, row + 0.5) for row, column in self.game.shortest]
        self._routes = (np.array(self.game.trail), np.array(shortest))
        """The (x, y) points of the route for each of the two panels."""
        self._still = self.app.settings.reduce_motion or max(map(len, self._routes)) > _MOST_TRACED
        self._age = 0
        self._code_button = CodeButton(self.app, (_PANELS[1].centerx, _PANELS[1].bottom - 30))
        self._maps: dict[int, pygame.Surface] = {}
        self._map_keys: dict[int, object] = {}
        """What each panel's cached map was drawn for."""

    def enter(self) -> None:
        if self.is_record:
            self.app.sound.play("record")

    def tick(self) -> None:
        self._age += 1

    def handle(self, event: InputEvent) -> None:
        if self._code_button.handle(event, self.game.level):
            return
        if event.kind == "click" or event.does("confirm") or event.does("back"):
            self._go_on()

    def figures(self) -> list[tuple[str, str]]:
        """Return the rows of the table under the time, as names and values."""
        game = self.game
        rows = self._leading_figures()
        if total := game.checkpoint_total:
            gems = total - len(game.checkpoints)
            won = gems * checkpoint_bonus(len(game.shortest) - 1, total, game.setup.difficulty)
            bonus = f", {self.gem_sign}{in_seconds(won)}" if won else ""
            rows.append(("Gems", f"{gems} of {total}{bonus}"))
        cost = in_seconds(game.hints * HINT_COST)
        rows.append(("Hints", f"{game.hints}, {self.hint_sign}{cost}" if game.hints else "none"))
        return rows

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        self._draw_verdict(canvas)
        taken = len(self.game.route) - 1
        fewest = len(self.game.shortest) - 1
        extra = f", {taken - fewest:,} more than needed" if self.game.cleared and taken > fewest else ""
        self._draw_route(canvas, 0, "Your route", counted(taken, "step") + extra, automap.TRAIL_COLOUR)
        self._draw_route(canvas, 1, "The shortest", counted(fewest, "step"), theme.GOOD)
        self._code_button.draw(canvas, self.game.level)
        canvas.hints([(self.app.controls.label("confirm"), "Continue")])

    def _draw_route(self, canvas: Canvas, index: int, title: str, caption: str, colour: theme.Colour) -> None:
        """Draw one of the two panels, with its route traced as far as it has got."""
        panel = _PANELS[index]
        canvas.panel(panel, radius=20)
        canvas.text(title, (panel.centerx, panel.top + 42), 28, colour, "centre", bold=True)
        canvas.text(caption, (panel.centerx, panel.top + 78), 18, theme.MUTED, "centre", width=390)
        box = canvas.rect((panel.left + 12, panel.top + 106, panel.width - 24, panel.height - 162))
        traced = 1.0 if self._still else min(1.0, self._age / _TRACING_TICKS)
        if self._map_keys.get(index) != (box.size, traced):
            self._map_keys[index] = (box.size, traced)
            route = self._routes[index]
            self._maps[index] = self._map_picture(box.size, route[: round(len(route) * traced)], colour)
        canvas.surface.blit(self._maps[index], box)

    def _leading_figures(self) -> list[tuple[str, str]]:
        """Return the table's rows that come before the gems and the hints."""
        rows = [("Par", whole_clock(self.game.par_ticks))]
        if self._best is not None:
            rows.append(("Best before" if self.is_record else "Best", format_time(self._best)))
        return rows

    def _draw_remark(self, canvas: Canvas, at: Point) -> None:
        """Say what time the next better medal needs."""
        limits = self.game.medal_ticks
        if self.game.medal is not Medal.GOLD:
            missed = [medal for medal, limit in limits.items() if limit < self.game.time_ticks]
            better = missed[-1]
            words = f"{better.capitalize()} at {whole_clock(limits[better])}"
            canvas.text(words, at, 19, theme.MUTED, "centre")

    def _draw_verdict(self, canvas: Canvas) -> None:
        """Draw the left panel: the medal, the time and the table of figures."""
        game = self.game
        x = 204
        medal = game.medal
        canvas.panel((32, 48, 344, 596), radius=20)
        canvas.sprite(medals.picture(medal, canvas.pixels(150)), (x, 156))
        title = medal.capitalize() if medal else _WITHOUT_A_MEDAL[game.outcome or "quit"]
        colour = medals.METALS[medal] if medal else theme.MUTED
        canvas.text(title, (x, 268), 36, colour, "centre", bold=True, glow=True)
        time = format_time(game.time_ticks / TICKS_PER_SECOND)
        canvas.text(time, (x, 332), 60, align="centre", bold=True, width=300)
        if self.is_record:
            canvas.text("A new best time!", (x, 384), 22, theme.GOOD, "centre", bold=True)
        elif game.cleared:
            self._draw_remark(canvas, (x, 384))
        for index, (name, value) in enumerate(self.figures()):
            y = 450 + 46 * index
            canvas.lines([(58, y - 23), (350, y - 23)], theme.EDGE, 1)
            taken = canvas.text(value, (350, y), 20, align="right", width=150)
            canvas.text(name, (58, y), 20, theme.MUTED, width=280 - taken)

    def _map_picture(
        self, size: tuple[int, int], route: NDArray[np.float64], colour: theme.Colour
    ) -> pygame.Surface:
        """Return a picture of the level with a route drawn on it."""
        game = self.game
        picture = pygame.Surface(size)
        picture.fill(theme.PANEL)
        placement = chart.fitted(self._region, picture.get_rect(), WIDTH // 24)
        self._chart.draw(picture, placement, self._region, self.app.settings.colour_blind, plain=True)
        chart.draw_path(picture, placement, route, theme.WHITE if game.level.colours else colour)
        radius = max(size[0] / 80, placement.tile * 0.42)
        for row, column in np.argwhere(self._chart.grid == CHECKPOINT).tolist():
            ink = theme.MUTED if (row, column) in game.checkpoints else theme.COOL
            markers.checkpoint(picture, placement.centre((row, column)), radius * 1.2, ink)
        lock_marks.draw_locks(picture, placement, game.level)
        markers.start(picture, placement.centre(game.route[0]), radius)
        # A level can have several exits, and the player may have left by one that is not the nearest.
        exits = {game.shortest[-1]}
        if game.cleared:
            exits.add(game.route[-1])
        for place in exits:
            markers.exit_star(picture, placement.centre(place), radius * 1.2)
        return picture
