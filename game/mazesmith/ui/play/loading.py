"""Getting a level ready to play, beside the frames."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from typing import NamedTuple

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import Setup
from mazesmith.rules.replay import Playback, Replay
from mazesmith.rules.run.game import Run
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.play import keeping
from mazesmith.ui.saves.records import LeftGame
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import begin


class Ready(NamedTuple):
    delivery: Delivery
    game: Chase | Run
    rival: Replay | None = None


def in_thread(work: Callable[[], Ready | None]) -> "Future[Ready]":
    """If the work gives up, the future never comes."""
    coming: Future[Ready] = Future()

    def attempt() -> None:
        try:
            if ready := work():
                coming.set_result(ready)
        except Exception as error:
            coming.set_exception(error)

    # A daemon, since the flood fill of a vast level takes seconds and must not hold up quitting.
    threading.Thread(target=attempt, daemon=True).start()
    return coming


def fresh(app: App, campaign: Campaign, setup: Setup, abandoned: threading.Event) -> Ready | None:
    while (delivery := campaign.fetch(setup.number, app.prefetcher)) is None:
        if abandoned.wait(0.03):
            return None
    return begun(app, delivery, setup)


def begun(app: App, delivery: Delivery, setup: Setup) -> Ready:
    best = keeping.best_time(app, delivery.level) if app.settings.race_best else None
    return Ready(
        delivery, begin(delivery.level, replace(setup, worth=delivery.worth)), keeping.best_replay(best)
    )


def resumed(app: App, campaign: Campaign, left: LeftGame) -> Ready:
    """Every command is played again but the last, which was to leave, so leaving changes nothing."""
    playback = Playback(Replay.from_bytes(left.replay, "The game that you left"))
    for _ in range(playback.replay.result.ticks - 1):
        playback.step()
    campaign.follow(left.standing.number, playback.game.level, app.prefetcher)
    return Ready(Delivery(playback.game.level, why=left.why), playback.game)
