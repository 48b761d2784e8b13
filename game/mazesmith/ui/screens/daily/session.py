"""The session that plays a daily maze and keeps its result."""

from collections.abc import Callable
from datetime import date
from functools import partial

from mazesmith.level.level import Mode
from mazesmith.rules.game import Phase
from mazesmith.rules.replay import Ending
from mazesmith.supply.campaigns import daily
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.strip import draw_empty_strip
from mazesmith.ui.play import loading
from mazesmith.ui.play.session import Session
from mazesmith.ui.saves.records import DailyBest
from mazesmith.ui.screens.daily.results import add_try, score_or_time
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result, Stage


class DailySession(Session):
    """A session of one daily game, which then goes back to the calendar.

    `bot_result` gives the bot's result, once that is known.
    """

    def __init__(self, app: App, mode: Mode, day: date, bot_result: Callable[[], Ending | None]) -> None:
        super().__init__(app, partial(daily.Daily, mode, day))
        self._mode = mode
        self._day = day
        self._bot_result = bot_result
        self._late = day != daily.today()

    def _play(self, loaded: loading.LoadedLevel) -> None:
        super()._play(loaded)
        self._scene.draw_strip = self._draw_target

    def _draw_target(self, canvas: Canvas, stage: Stage) -> None:
        """Say what the bot scored, while the game gets ready."""
        bot = self._bot_result()
        if bot and stage.game.phase is Phase.READY:
            box = draw_empty_strip(canvas, stage, 380)
            words = f"Beat the bot's {score_or_time(self._mode, bot.score, bot.time_ticks)}"
            canvas.text(words, box.center, 24, theme.COOL, "centre", bold=True, width=box.width - 36)

    def _keep(self, result: Result) -> None:
        super()._keep(result)
        played = DailyBest(
            day=self._day,
            mode=self._mode,
            difficulty=result.game.setup.difficulty,
            speed=self._tally.speed,
            score=result.score,
            ticks=result.ticks,
            cleared=result.game.cleared,
            deaths=result.deaths,
            unfinished=result.outcome == "quit",
            late=self._late,
        )
        self.app.records.update(lambda records: add_try(records.of(self.app.player), played))
        # A game that runs past midnight belongs to the day on which it began, but a restart begins anew.
        self._late = self._day != daily.today()

    def _go_on(self, result: Result) -> None:
        self.app.pop()
