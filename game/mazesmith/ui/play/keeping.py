"""What is kept of a player's games: plays and their stars, choices, best times, scores and progress."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress
from datetime import date
from functools import partial
from hashlib import sha256

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.medals import ChaseMedal, medals_won
from mazesmith.rules.game import Game
from mazesmith.rules.replay import SUFFIX, Replay
from mazesmith.rules.run.game import Medal, Run
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.records import BestTime, ChaseBest, HighScore, PlayerRecord, Records, Table
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result
from mazesmith.wording import counted

# Compiling would stall the window for longer than measuring this many tiles in plain Python takes.
_TILES_MEASURED_IN_PYTHON = 10_000


class KeptPlay:
    """A play goes to the store when it ends, so that quitting at the prompt loses only the stars."""

    def __init__(self, app: App, result: Result, measures: dict[str, float] | None) -> None:
        self._app = app
        self._level = result.level
        self._measures = measures
        self._play = result.play(app.player)
        self._stored = False
        app.background.do(partial(self._commit, None), failing="Ratings cannot be saved.")

    def rate(self, stars: int, announce: bool = True) -> None:
        say = (lambda _: self._app.toast(f"Saved: {counted(stars, 'star')}")) if announce else None
        self._app.background.do(partial(self._commit, stars), say, "Ratings cannot be saved.")

    def _commit(self, stars: int | None) -> None:
        if self._stored:
            self._app.store.rate(self._play.id, stars)
            return
        play = msgspec.structs.replace(self._play, rating=stars)
        small = self._level.width * self._level.height < _TILES_MEASURED_IN_PYTHON
        with interpreted() if small else nullcontext():
            self._app.store.add(self._level, play, self._measures)
        self._stored = True


def keep_choice(app: App, chosen: Delivery, passed_over: Sequence[Delivery]) -> None:
    offered = {each.level: each.measures for each in (chosen, *passed_over)}
    if len(offered) > 1:
        app.background.do_quietly(
            partial(app.store.add_choice, app.player, offered), "Choices cannot be saved."
        )


def best_time(app: App, level: Level) -> BestTime | None:
    return app.record.best.get(level.id)


def best_replay(best: BestTime | None) -> Replay | None:
    """A best time still stands when its replay is gone; there is just nobody to race."""
    with suppress(MazesmithError):
        return Replay.load(replays.best_path(best.replay)) if best else None
    return None


def keep_best_time(app: App, result: Result, title: str) -> None:
    best = best_time(app, result.level)
    level = result.level
    if not isinstance(result.game, Run) or not result.game.cleared or (best and best.ticks <= result.ticks):
        return
    name = f"{level.id}-{sha256(app.player.casefold().encode()).hexdigest()[:8]}{SUFFIX}"
    # A medal won under other times stays won.
    medal = next((each.value for each in Medal if each in (result.game.medal, best and best.medal)), None)
    entry = BestTime(ticks=result.ticks, medal=medal, title=title, day=str(date.today()), replay=name)
    app.background.do_quietly(partial(result.replay.save, replays.best_path(name)), replays.UNSAVED)
    app.records.update(lambda records: records.of(app.player).best.update({level.id: entry}))


def high_score(player: str, game: Game, level: int, names: tuple[str, str], speed: int) -> HighScore:
    """`names` are its table's key and title."""
    return HighScore(
        player=player,
        score=game.score,
        level=level,
        difficulty=game.setup.difficulty,
        day=str(date.today()),
        game=names[0],
        title=names[1],
        speed=speed,
    )


def score_to_beat(app: App, table: Table) -> int:
    return max((entry.score for entry in app.records.value.top(table)), default=0)


def cleared_in(app: App, pack: str) -> set[int]:
    return set(app.record.packs.get(pack, ()))


def first_uncleared(app: App, pack: str, length: int) -> int:
    cleared = cleared_in(app, pack)
    return next((number for number in range(1, length + 1) if number not in cleared), 1)


def chase_best(record: PlayerRecord, pack: str, number: int) -> ChaseBest:
    """A level that was cleared before there were medals has the first."""
    cleared = (ChaseMedal.CLEARED,) if number in record.packs.get(pack, ()) else ()
    return record.chases.get(pack, {}).get(number) or ChaseBest(medals=cleared)


def keep_progress(app: App, pack: str, game: Chase | Run) -> None:
    """For a level that has been cleared."""
    number = game.setup.number

    def add(records: Records) -> None:
        record = records.of(app.player)
        record.packs[pack] = sorted({*record.packs.get(pack, ()), number})
        if isinstance(game, Chase):
            before = chase_best(record, pack, number)
            record.chases.setdefault(pack, {})[number] = ChaseBest(
                score=max(before.score, game.score - game.setup.score),
                medals=tuple(each for each in ChaseMedal if each in {*before.medals, *medals_won(game)}),
            )

    app.records.update(add)
