"""Playing a daily maze: what is kept of it, and how a result is put into words."""

from collections.abc import Callable
from datetime import date
from functools import partial

from msgspec.structs import replace

from mazesmith.level.level import Mode
from mazesmith.rules.game import TICKS_PER_SECOND, Phase
from mazesmith.rules.replay import Ending
from mazesmith.supply.campaigns import daily
from mazesmith.supply.campaigns.daily_bot import ranking_key
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.strip import draw_empty_strip
from mazesmith.ui.play import loading
from mazesmith.ui.play.session import Session
from mazesmith.ui.saves.records import DailyBest, PlayerRecord, clock
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result, Stage


class DailySession(Session):
    """One game, and then back to the calendar. `bot` gives the bot's result, once that is known."""

    def __init__(self, app: App, mode: Mode, day: date, bot: Callable[[], Ending | None]) -> None:
        super().__init__(app, partial(daily.Daily, mode, day))
        self._mode = mode
        self._day = day
        self._bot = bot
        self._late = day != daily.today()

    def _play(self, loaded: loading.LoadedLevel) -> None:
        super()._play(loaded)
        self._scene.draw_strip = self._draw_target

    def _draw_target(self, canvas: Canvas, stage: Stage) -> None:
        """Say what the bot scored, while the game gets ready."""
        bot = self._bot()
        if bot and stage.game.phase is Phase.READY:
            box = draw_empty_strip(canvas, stage, 380)
            words = f"Beat the bot's {figure(self._mode, bot.score, bot.time_ticks)}"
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
        self.app.records.update(lambda records: _add(records.of(self.app.player), played))
        # A game that runs past midnight belongs to the day on which it began, but a restart begins anew.
        self._late = self._day != daily.today()

    def _go_on(self, result: Result) -> None:
        self.app.pop()


def _add(record: PlayerRecord, played: DailyBest) -> None:
    if not (played.late or played.unfinished):
        record.days = sorted({*record.days, played.day})
    before = record.daily(played.contest) or replace(played, tries=0)
    best = max(before, played, key=lambda each: (not each.unfinished, _rank(each)))
    record.put_daily(replace(best, tries=before.tries + 1, beat_bot=before.beat_bot))


def _rank(result: DailyBest) -> int:
    return ranking_key(result.mode, result.score, result.ticks)


def beats(best: DailyBest, bot: Ending) -> bool:
    return _rank(best) > ranking_key(best.mode, bot.score, bot.time_ticks)


def figure(mode: Mode, score: int, ticks: int) -> str:
    return f"{score:,}" if mode == "chase" else clock(ticks / TICKS_PER_SECOND)


def result_in_words(best: DailyBest, bot: Ending | None, streak: int) -> str:
    """For a chat message. It owns up to whatever makes the result easier to come by."""
    terms = [best.difficulty] * (best.difficulty != "normal")
    terms += [f"{best.speed}% speed"] * (best.speed < 100) + ["played late"] * best.late
    heading = ", ".join([f"Mazesmith daily {best.mode}", f"{best.day.day} {best.day:%b %Y}", *terms])
    facts = [figure(best.mode, best.score, best.ticks) + " points" * (best.mode == "chase")]
    if best.mode == "chase" and best.cleared:
        facts.append("cleared" if best.deaths else "no life lost")
    facts.append("first try" if best.tries == 1 else f"best of {best.tries}")
    if bot:
        verb = "beat the bot's" if beats(best, bot) else "the bot had"
        facts.append(f"{verb} {figure(best.mode, bot.score, bot.time_ticks)}")
    if streak > 1 and not best.late:
        facts.append(f"{streak:,}-day streak")
    return f"{heading}\n{' · '.join(facts)}"
