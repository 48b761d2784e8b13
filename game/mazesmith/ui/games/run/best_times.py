"""Keeping a player's best time on each level, with its replay to race."""

from datetime import date
from functools import partial
from hashlib import sha256

from mazesmith.rules.replay import SUFFIX
from mazesmith.rules.run.game import Medal, Run
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.records import BestTime
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result


def keep_best_time(app: App, result: Result[Run], title: str) -> None:
    """Keep a run's time and replay, if it found the way out faster than the player has before."""
    level = result.level
    best = app.record.best.get(level.id)
    if not result.game.cleared or (best and best.ticks <= result.ticks):
        return
    player_hash = sha256(app.player.casefold().encode()).hexdigest()[:8]
    name = f"{level.id}-{player_hash}{SUFFIX}"
    # A medal won under other times stays won. `Medal` lists the best first.
    won = (result.game.medal, best.medal if best else None)
    medal = next((each.value for each in Medal if each in won), None)
    entry = BestTime(ticks=result.ticks, medal=medal, title=title, day=str(date.today()), replay=name)
    app.background.do_quietly(partial(result.replay.save, replays.best_path(name)), replays.UNSAVED)
    app.records.update(lambda records: records.of(app.player).best.update({level.id: entry}))
