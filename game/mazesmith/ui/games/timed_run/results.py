"""The screen after a timed run, which shows the score and the clock in place of par."""

from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.games.run.results import RunResults
from mazesmith.ui.games.timed_run.hud import TimedHud
from mazesmith.wording import format_time


class TimedResults(RunResults):
    """A run's results, with the points that it earned."""

    game: TimedRun
    gem_sign = TimedHud.gem_sign
    hint_sign = TimedHud.hint_sign

    def _leading_figures(self) -> list[tuple[str, str]]:
        time_left = format_time(self.game.time_left / TICKS_PER_SECOND)
        return [("Score", f"{self.game.score:,}"), ("On the clock", time_left)]

    def _draw_remark(self, canvas: Canvas, at: Point) -> None:
        canvas.text(f"+{self.game.score - self.game.setup.score:,} points", at, 22, theme.ACCENT, "centre")
