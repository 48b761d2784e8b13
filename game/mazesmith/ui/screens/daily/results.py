"""A player's results on a daily maze: keeping the best, comparing it with the bot's, and wording it."""

from msgspec.structs import replace

from mazesmith.level.level import Mode
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.replay import Ending
from mazesmith.supply.campaigns.daily_bot import ranking_key
from mazesmith.ui.saves.records import DailyBest, PlayerRecord
from mazesmith.wording import format_time


def add_try(record: PlayerRecord, played: DailyBest) -> None:
    """Count a try in the player's record and streak, and keep its result if that is their best."""
    if not (played.late or played.unfinished):
        record.days = sorted({*record.days, played.day})
    before = record.daily(played.key) or replace(played, tries=0)
    # Any finished try is better than an unfinished one.
    best = max(before, played, key=lambda each: (not each.unfinished, _rank(each)))
    record.put_daily(replace(best, tries=before.tries + 1, beat_bot=before.beat_bot))


def _rank(result: DailyBest) -> int:
    return ranking_key(result.mode, result.score, result.ticks)


def beats(best: DailyBest, bot: Ending) -> bool:
    """Return whether the player's result is strictly better than the bot's."""
    return _rank(best) > ranking_key(best.mode, bot.score, bot.time_ticks)


def score_or_time(mode: Mode, score: int, ticks: int) -> str:
    """Format the figure that decides a contest: a chase's score, or a run's time."""
    return f"{score:,}" if mode == "chase" else format_time(ticks / TICKS_PER_SECOND)


def result_in_words(best: DailyBest, bot: Ending | None, streak: int) -> str:
    """Return a result as two lines for a chat message."""
    own = score_or_time(best.mode, best.score, best.ticks)
    facts = [f"{own} points" if best.mode == "chase" else own]
    if best.mode == "chase" and best.cleared:
        facts.append("cleared" if best.deaths else "no life lost")
    facts.append("first try" if best.tries == 1 else f"best of {best.tries}")
    if bot:
        verb = "beat the bot's" if beats(best, bot) else "the bot had"
        facts.append(f"{verb} {score_or_time(best.mode, bot.score, bot.time_ticks)}")
    if streak > 1 and not best.late:
        facts.append(f"{streak:,}-day streak")
    return f"{_heading(best)}\n{' · '.join(facts)}"


def _heading(best: DailyBest) -> str:
    """Name the maze, and declare whatever may have made the result easier to come by."""
    parts = [f"Mazesmith daily {best.mode}", f"{best.day.day} {best.day:%b %Y}"]
    if best.difficulty != "normal":
        parts.append(best.difficulty)
    if best.speed < 100:
        parts.append(f"{best.speed}% speed")
    if best.late:
        parts.append("played late")
    return ", ".join(parts)
