"""The run's scoreboard when the clock is one that runs out."""

from mazesmith.rules.game import TICKS_PER_SECOND, Phase
from mazesmith.rules.timed_run.game import LOW_TICKS, TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.run.hud import RunHud, whole_clock
from mazesmith.ui.view import Stage

_WORRYING = 3 * LOW_TICKS
_FILLING_TICKS = 50


class TimedHud(RunHud):
    signs = "+", "−"

    def __init__(self, stage: Stage[TimedRun]) -> None:
        super().__init__(stage)
        self._timed = stage.game

    def observe(self) -> None:
        super().observe()
        game = self._timed
        if game.commands and game.commands[-1].hint and not (game.can_afford_hint or game.hint_ticks):
            self._say("No time for a hint", theme.BAD)

    def _clock_ticks(self) -> int:
        """The maze's share is seen to run in, while nobody can move yet."""
        game = self._timed
        still = self.stage.app.settings.reduce_motion
        to_come = max(0, _FILLING_TICKS - game.tick) if game.phase is Phase.READY and not still else 0
        return game.time_left - game.allowance * to_come // _FILLING_TICKS

    def _clock_colour(self) -> theme.Colour:
        left = self._timed.time_left
        return theme.BAD if left <= LOW_TICKS else theme.ACCENT if left <= _WORRYING else theme.TEXT

    def _bar(self) -> tuple[float, theme.Colour]:
        colour = self._clock_colour()
        return self._clock_ticks() / self._timed.full_clock, theme.COOL if colour == theme.TEXT else colour

    def _target(self) -> tuple[str, str]:
        return "MAZE", str(self.stage.number)

    def _heading(self) -> list[tuple[str, theme.Colour]]:
        high = [(f"High score {self.stage.high_score:,}", theme.MUTED)] if self.stage.high_score else []
        return [(f"{self._timed.score:,} points", theme.ACCENT), *high]

    def _draw_news(self, canvas: Canvas) -> None:
        game = self._timed
        if game.outcome == "lost":
            self._banner(canvas, "Out of time", theme.BAD, 64)
            return
        super()._draw_news(canvas)
        if game.phase is Phase.READY:
            added = whole_clock(game.allowance) if game.allowance >= TICKS_PER_SECOND else "nothing"
            self._caption(canvas, f"This maze adds {added} to the clock", 262, theme.COOL)
        elif game.cleared:
            self._caption(canvas, f"+{game.score - game.setup.score:,} points", 290, theme.ACCENT)
