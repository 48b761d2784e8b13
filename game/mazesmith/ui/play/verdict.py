"""The parts that both screens after a level share: how it went, and the stars."""

from dataclasses import dataclass

from mazesmith.rules.forge.game import Forge
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Box, Canvas, Point
from mazesmith.ui.maps import preview
from mazesmith.ui.saves.records import clock
from mazesmith.ui.view import Result

DEAF_TICKS = 20
"""Someone who is still steering when the level ends must not rate it by accident."""

_WORDS = ("Poor", "So-so", "Good", "Very good", "Loved it")


@dataclass(frozen=True)
class StarRow:
    centre: Point
    size: float

    def stars_at(self, position: Point) -> int:
        """0 if that is on none of them."""
        stars = round((position[0] - self.centre[0]) / (self.size * 1.2)) + 3
        return stars if 1 <= stars <= 5 and -0.7 < (position[1] - self.centre[1]) / self.size < 1.3 else 0

    def draw(self, canvas: Canvas, given: int, with_keys: bool) -> None:
        canvas.stars(self.centre, given, self.size)
        for stars, word in enumerate(_WORDS, 1):
            x, y = self.centre[0] + (stars - 3) * self.size * 1.2, self.centre[1] + self.size / 2
            if with_keys:
                canvas.key_cap(str(stars), (x, y + 24), 16, "centre")
            if stars == given or (not given and stars in (1, 5)):
                canvas.text(word, (x, y + 56), 16, theme.ACCENT if given else theme.MUTED, "centre")


def draw_played(canvas: Canvas, result: Result, box: Box, palette: theme.Palette) -> None:
    """The level, with a cross where each life was lost."""
    area = preview.draw_level(canvas, result.level, box, palette)
    tile = area.width / result.level.width
    arm = 7 if area.width > 300 else 4
    for row, column in result.death_places:
        x, y = area.left + (column + 0.5) * tile, area.top + (row + 0.5) * tile
        canvas.cross((x, y), arm, theme.BAD, arm * 0.6)


def draw_outcome(canvas: Canvas, result: Result, at: Point, scale: float = 1.0) -> None:
    """A title centred on `at`, over a row of figures."""
    chase = result.level.mode == "chase"
    (middle, top) = at
    title, colour = {
        "cleared": ("Level cleared" if chase else "Way out found", theme.GOOD),
        "lost": ("Game over" if chase else "Out of time", theme.BAD),
        "quit": ("Left early", theme.MUTED),
    }[result.outcome]
    if isinstance(result.game, Forge):
        title = "The last maze"
        colour = theme.ACCENT
    canvas.text(title, at, 56 * scale, colour, "centre", bold=True, glow=True)
    figures = [("TIME", clock(result.seconds))]
    if chase:
        figures = [("SCORE", f"{result.score:,}"), *figures, ("CAUGHT", str(result.deaths))]
    elif isinstance(result.game, TimedRun):
        left = clock(result.game.time_left / TICKS_PER_SECOND)
        figures = [("SCORE", f"{result.score:,}"), *figures, ("TIME LEFT", left)]
    else:
        figures.append(("STEPS", f"{len(result.path) - 1:,}"))
    for index, (name, value) in enumerate(figures):
        x = middle + (index - (len(figures) - 1) / 2) * 180 * scale
        canvas.text(name, (x, top + 88 * scale), max(14, 16 * scale), theme.MUTED, "centre")
        canvas.text(value, (x, top + 126 * scale), 36 * scale, align="centre", bold=True, width=170 * scale)
