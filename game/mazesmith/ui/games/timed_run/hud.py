"""The HUD of a timed run."""

from mazesmith.rules.game import TICKS_PER_SECOND, Phase
from mazesmith.rules.timed_run.game import LOW_TICKS, TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.run.hud import RunHud, whole_clock

_WARNING_TICKS = 3 * LOW_TICKS
_FILLING_TICKS = 50


class TimedHud(RunHud):
    """The run's HUD, with a clock that counts down and the score in place of the level's title."""

    game: TimedRun
    gem_sign = "+"
    hint_sign = "−"

    def observe(self) -> None:
        super().observe()
        game = self.game
        asked_for_hint = game.commands and game.commands[-1].hint
        if asked_for_hint and not (game.can_afford_hint or game.hint_ticks):
            self._show_message("No time for a hint", theme.BAD)

    def _clock_ticks(self) -> int:
        """Return the time to show. Before play starts, this maze's allowance is counted up onto the clock."""
        game = self.game
        if game.phase is not Phase.READY or self.stage.app.settings.reduce_motion:
            return game.time_left
        to_come = max(0, _FILLING_TICKS - game.tick)
        return game.time_left - game.allowance * to_come // _FILLING_TICKS

    def _clock_colour(self) -> theme.Colour:
        if self.game.time_left <= LOW_TICKS:
            return theme.BAD
        if self.game.time_left <= _WARNING_TICKS:
            return theme.ACCENT
        return theme.TEXT

    def _bar(self) -> tuple[float, theme.Colour]:
        colour = self._clock_colour() if self.game.time_left <= _WARNING_TICKS else theme.COOL
        return self._clock_ticks() / self.game.full_clock, colour

    def _target(self) -> tuple[str, str]:
        return "MAZE", str(self.stage.number)

    def _heading(self) -> list[tuple[str, theme.Colour]]:
        lines = [(f"{self.game.score:,} points", theme.ACCENT)]
        if self.stage.high_score:
            lines.append((f"High score {self.stage.high_score:,}", theme.MUTED))
        return lines

    def _draw_message(self, canvas: Canvas) -> None:
        game = self.game
        if game.outcome == "lost":
            self._draw_banner(canvas, "Out of time", theme.BAD, 64)
            return
        super()._draw_message(canvas)
        if game.phase is Phase.READY:
            added = whole_clock(game.allowance) if game.allowance >= TICKS_PER_SECOND else "nothing"
            self._draw_caption(canvas, f"This maze adds {added} to the clock", 262, theme.COOL)
        elif game.cleared:
            self._draw_caption(canvas, f"+{game.score - game.setup.score:,} points", 290, theme.ACCENT)
