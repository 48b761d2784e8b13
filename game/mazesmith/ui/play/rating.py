"""The stars, asked for after a level. One key answers."""

from collections.abc import Callable

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.maps import preview
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.saves.records import clock
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_WORDS = ("Skip", "Poor", "So-so", "Good", "Very good", "Loved it")
_MIDDLE, _STARS_Y, _STAR = 912, 446, 64
_SKIP = pygame.FRect(_MIDDLE - 70, 556, 140, 42)
# Someone who is still steering when the level ends must not rate it by accident.
_DEAF_TICKS = 20


class RatingScene(Scene):
    """Pops itself, then gives `on_done` the stars, or None for a skip. `note` goes under the level."""

    def __init__(
        self, app: App, result: Result, on_done: Callable[[int | None], object], note: str = ""
    ) -> None:
        super().__init__(app)
        self.result, self._on_done, self._note = result, on_done, note
        self.stars = 0
        self._age = 0

    def tick(self) -> None:
        self._age += 1

    def handle(self, event: InputEvent) -> None:
        if event.digit is not None and event.digit <= 5:
            self._answer(event.digit)
        elif goes_back(event):
            self._answer(0)
        elif event.does("confirm"):
            self._answer(self.stars)
        elif event.kind in ("point", "click"):
            self.stars = _stars_at(event.position)
            if event.kind == "click" and (self.stars or _SKIP.collidepoint(event.position)):
                self._answer(self.stars)
        elif (
            (step := event.does("right") - event.does("left"))
            and not event.repeat
            and self._age > _DEAF_TICKS
        ):
            self.stars = min(max(self.stars + step, 0), 5)
            self.app.sound.play("move")

    def _answer(self, stars: int) -> None:
        self.app.pop()
        self.app.sound.play("star" if stars else "back")
        self._on_done(stars or None)

    def draw(self, canvas: Canvas) -> None:
        result, controls = self.result, self.app.controls
        canvas.backdrop()
        palette = theme.palette(result.game.setup.number, self.app.settings.colour_blind)
        canvas.panel((90, 84, 520, 540), palette.floor, radius=20)
        area = preview.draw_level(canvas, result.level, (110, 104, 480, 464 if self._note else 500), palette)
        tile = area.width / result.level.width
        for row, column in result.death_places:
            x, y = area.left + (column + 0.5) * tile, area.top + (row + 0.5) * tile
            for slant in (-7, 7):
                canvas.lines([(x - 7, y - slant), (x + 7, y + slant)], theme.BAD, 4)
        canvas.text(self._note, (350, 594), 17, theme.MUTED, "centre", width=480)
        self._draw_outcome(canvas)
        canvas.panel((634, 326, 556, 298), radius=20)
        canvas.text("How was this maze?", (_MIDDLE, 372), 28, align="centre", bold=True)
        canvas.stars((_MIDDLE, _STARS_Y), self.stars, _STAR)
        for stars in range(1, 6):
            x, lit = _MIDDLE + (stars - 3) * _STAR * 1.2, stars == self.stars
            if not controls.using_pad:
                canvas.key_cap(str(stars), (x, 502), 16, "centre")
            if lit or (not self.stars and stars in (1, 5)):
                canvas.text(_WORDS[stars], (x, 534), 16, theme.ACCENT if lit else theme.MUTED, "centre")
        canvas.panel(_SKIP, None, theme.EDGE if self.stars else theme.ACCENT, 12)
        canvas.text("Skip", _SKIP.center, 20, theme.MUTED if self.stars else theme.ACCENT, "centre")
        choosing = ("←→", "Stars") if controls.using_pad else ("1–5", "Rate")
        canvas.hints([choosing, (controls.label("confirm"), "Rate" if self.stars else "Skip")])

    def _draw_outcome(self, canvas: Canvas) -> None:
        result = self.result
        chase = result.level.mode == "chase"
        title, colour = {
            "cleared": ("Level cleared" if chase else "Way out found", theme.GOOD),
            "lost": ("Game over", theme.BAD),
            "quit": ("Left early", theme.MUTED),
        }[result.outcome]
        canvas.text(title, (_MIDDLE, 130), 56, colour, "centre", bold=True, glow=True)
        figures = [("TIME", clock(result.seconds))]
        if chase:
            figures = [("SCORE", f"{result.score:,}"), *figures, ("CAUGHT", str(result.deaths))]
        else:
            figures.append(("STEPS", f"{len(result.path) - 1:,}"))
        for index, (name, value) in enumerate(figures):
            x = _MIDDLE + (index - (len(figures) - 1) / 2) * 180
            canvas.text(name, (x, 218), 16, theme.MUTED, "centre")
            canvas.text(value, (x, 256), 36, align="centre", bold=True, width=170)


def _stars_at(position: Point) -> int:
    stars = round((position[0] - _MIDDLE) / (_STAR * 1.2)) + 3
    return stars if 1 <= stars <= 5 and -_STAR * 0.7 < position[1] - _STARS_Y < _STAR * 1.3 else 0
