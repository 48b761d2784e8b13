"""After a run: the medal, the times, and the route taken beside the shortest."""

from collections.abc import Callable

import numpy as np
import pygame
from numpy.typing import NDArray

from mazesmith.level.tiles import CHECKPOINT
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.run.game import HINT_COST, Medal, Run, checkpoint_bonus
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas, Point
from mazesmith.ui.draw.page import HINTS, part
from mazesmith.ui.games.run import automap, medals
from mazesmith.ui.games.run.hud import RunHud, seconds, whole_clock
from mazesmith.ui.maps import chart, lock_marks, markers
from mazesmith.ui.menus.sharing import CodeButton
from mazesmith.ui.saves.records import clock
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result, Stage
from mazesmith.wording import counted

_PANELS = (pygame.FRect(392, 48, 420, 596), pygame.FRect(828, 48, 420, 596))
_WITHOUT_A_MEDAL = {"cleared": "Out at last", "lost": "Out of time", "quit": "Left early"}
_TRACING_TICKS = 80
# Tracing redraws the line every frame, which only a modest route can afford.
_MOST_TRACED = 3000


class ResultsScene(Scene):
    """The medal and figures of a run, beside two maps."""

    signs = RunHud.signs
    stack = (
        part(24, 40, 820, 652),
        part(820, 40, 1256, 652),
        HINTS,
    )

    def __init__(self, stage: Stage[Run], result: Result[Run], go_on: Callable[[], None]) -> None:
        super().__init__(stage.app)
        self.game = result.game
        self._best = stage.best
        self._go_on = go_on
        self.record = self.game.cleared and stage.best is not None and result.seconds < stage.best
        self._chart = chart.Chart(result.level)
        self._region = automap.frame_round(self._chart, automap.bounds(self.game.route + self.game.shortest))
        self._routes = (np.array(self.game.trail), np.array(self.game.shortest)[:, ::-1] + 0.5)
        self._still = self.app.settings.reduce_motion or max(map(len, self._routes)) > _MOST_TRACED
        self._age, self._code_button = 0, CodeButton(self.app, (_PANELS[1].centerx, _PANELS[1].bottom - 30))
        self._drawn: dict[int, tuple[object, pygame.Surface]] = {}

    def enter(self) -> None:
        if self.record:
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
        gain, loss = self.signs
        rows = self._leading_figures()
        if total := game.checkpoint_total:
            gems = total - len(game.checkpoints)
            won = gems * checkpoint_bonus(len(game.shortest) - 1, total, game.setup.difficulty)
            rows.append(("Gems", f"{gems} of {total}" + f", {gain}{seconds(won)}" * bool(won)))
        cost = seconds(game.hints * HINT_COST)
        rows.append(("Hints", f"{game.hints}, {loss}{cost}" if game.hints else "none"))
        return rows

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        self._draw_verdict(canvas)
        taken = len(self.game.route) - 1
        fewest = len(self.game.shortest) - 1
        extra = f", {taken - fewest:,} more than needed" if self.game.cleared and taken > fewest else ""
        captions = (("Your route", counted(taken, "step") + extra), ("The shortest", counted(fewest, "step")))
        for index, (panel, colour) in enumerate(zip(_PANELS, (automap.TRAIL, theme.GOOD), strict=True)):
            canvas.panel(panel, radius=20)
            canvas.text(captions[index][0], (panel.centerx, panel.top + 42), 28, colour, "centre", bold=True)
            canvas.text(
                captions[index][1], (panel.centerx, panel.top + 78), 18, theme.MUTED, "centre", width=390
            )
            box = canvas.rect((panel.left + 12, panel.top + 106, panel.width - 24, panel.height - 162))
            traced = 1.0 if self._still else min(1.0, self._age / _TRACING_TICKS)
            if self._drawn.get(index, (None,))[0] != (state := (box.size, traced)):
                route = self._routes[index]
                self._drawn[index] = (state, self._map(box.size, route[: round(len(route) * traced)], colour))
            canvas.surface.blit(self._drawn[index][1], box)
        self._code_button.draw(canvas, self.game.level)
        canvas.hints([(self.app.controls.label("confirm"), "Continue")])

    def _leading_figures(self) -> list[tuple[str, str]]:
        rows = [("Par", whole_clock(self.game.par_ticks))]
        if self._best is not None:
            rows.append(("Best before" if self.record else "Best", clock(self._best)))
        return rows

    def _draw_remark(self, canvas: Canvas, at: Point) -> None:
        """Say what time the next better medal needs."""
        limits = self.game.medal_ticks
        if self.game.medal is not Medal.GOLD:
            *_, better = (medal for medal, limit in limits.items() if limit < self.game.time_ticks)
            canvas.text(
                f"{better.capitalize()} at {whole_clock(limits[better])}", at, 19, theme.MUTED, "centre"
            )

    def _draw_verdict(self, canvas: Canvas) -> None:
        game = self.game
        x = 204
        medal = game.medal
        canvas.panel((32, 48, 344, 596), radius=20)
        canvas.sprite(medals.picture(medal, canvas.pixels(150)), (x, 156))
        title = medal.capitalize() if medal else _WITHOUT_A_MEDAL[game.outcome or "quit"]
        canvas.text(
            title,
            (x, 268),
            36,
            medals.METALS[medal] if medal else theme.MUTED,
            "centre",
            bold=True,
            glow=True,
        )
        canvas.text(
            clock(game.time_ticks / TICKS_PER_SECOND), (x, 332), 60, align="centre", bold=True, width=300
        )
        if self.record:
            canvas.text("A new best time!", (x, 384), 22, theme.GOOD, "centre", bold=True)
        elif game.cleared:
            self._draw_remark(canvas, (x, 384))
        for index, (name, value) in enumerate(self.figures()):
            y = 450 + 46 * index
            canvas.lines([(58, y - 23), (350, y - 23)], theme.EDGE, 1)
            taken = canvas.text(value, (350, y), 20, align="right", width=150)
            canvas.text(name, (58, y), 20, theme.MUTED, width=280 - taken)

    def _map(self, size: tuple[int, int], route: NDArray[np.float64], colour: theme.Colour) -> pygame.Surface:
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
        for place in {game.shortest[-1], game.route[-1] if game.cleared else game.shortest[-1]}:
            markers.goal(picture, placement.centre(place), radius * 1.2)
        return picture
