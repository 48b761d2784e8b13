"""Storing and looking up a player's plays, stars, choices, best times and progress."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress
from functools import partial

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.rules.game import Game
from mazesmith.rules.replay import Replay
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.records import BestTime, Records, Table
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result
from mazesmith.wording import counted

# Compiling would stall the window for longer than measuring this many tiles in plain Python takes.
_TILES_MEASURED_IN_PYTHON = 10_000


class KeptPlay:
    """A play that is stored as soon as it ends, so that quitting at the prompt loses only the stars."""

    def __init__(self, app: App, result: Result, measures: dict[str, float] | None) -> None:
        self._app = app
        self._level = result.level
        self._measures = measures
        self._play = result.play(app.player)
        self._stored = False
        app.background.do(partial(self._commit, None), failing="Ratings cannot be saved.")

    def rate(self, stars: int, announce: bool = True) -> None:
        """Give the play its stars, and with `announce` say so once they are saved."""
        say = (lambda _: self._app.toast(f"Saved: {counted(stars, 'star')}")) if announce else None
        self._app.background.do(partial(self._commit, stars), say, "Ratings cannot be saved.")

    def _commit(self, stars: int | None) -> None:
        """Store the play if that has not yet succeeded, and otherwise only its stars."""
        if self._stored:
            self._app.store.rate(self._play.id, stars)
            return
        play = msgspec.structs.replace(self._play, rating=stars)
        small = self._level.width * self._level.height < _TILES_MEASURED_IN_PYTHON
        with interpreted() if small else nullcontext():
            self._app.store.add(self._level, play, self._measures)
        self._stored = True


def keep_choice(app: App, chosen: Delivery, passed_over: Sequence[Delivery]) -> None:
    """Store which of the mazes on offer was chosen, as evidence of taste."""
    offered = {each.level: each.measures for each in (chosen, *passed_over)}
    if len(offered) > 1:
        app.background.do_quietly(
            partial(app.store.add_choice, app.player, offered), "Choices cannot be saved."
        )


def best_time(app: App, level: Level) -> BestTime | None:
    """Return the player's best time on a level, if it is a run that they have finished."""
    return app.record.best.get(level.id)


def best_replay(best: BestTime | None) -> Replay | None:
    """Load a best time's replay. The time still stands if that is gone; there is just nobody to race."""
    with suppress(MazesmithError):
        return Replay.load(replays.best_path(best.replay)) if best else None
    return None


def score_to_beat(app: App, table: Table) -> int:
    """Return the top score of a table, or 0."""
    return max((entry.score for entry in app.records.value.top(table)), default=0)


def cleared_in(app: App, pack: str) -> set[int]:
    """Return the numbers of the pack's levels that the player has cleared."""
    return set(app.record.packs.get(pack, ()))


def first_uncleared(app: App, pack: str, length: int) -> int:
    """Return the number of the first level not yet cleared, or 1 if all are."""
    cleared = cleared_in(app, pack)
    return next((number for number in range(1, length + 1) if number not in cleared), 1)


def keep_progress(app: App, pack: str, game: Game) -> None:
    """Mark a pack's level as cleared, with any medals that it earned."""
    medals = kind_of(game).pack_medals

    def add(records: Records) -> None:
        record = records.of(app.player)
        record.packs[pack] = sorted({*record.packs.get(pack, ()), game.setup.number})
        if medals:
            medals.keep(record, pack, game)

    app.records.update(add)
