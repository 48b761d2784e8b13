"""Getting a level ready to play. These functions may take seconds, so they run in a thread."""

import threading
from concurrent.futures import CancelledError
from dataclasses import replace
from typing import NamedTuple

from mazesmith.rules.game import Game, Setup
from mazesmith.rules.replay import Playback, Replay
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.play import keeping
from mazesmith.ui.saves.records import SavedGame
from mazesmith.ui.shell.app import App

_SECONDS_BETWEEN_ASKING = 0.03


class LoadedLevel(NamedTuple):
    """A game that is ready to play, with the replay to race if there is one."""

    delivery: Delivery
    game: Game
    rival: Replay | None = None


def fetch(app: App, campaign: Campaign, setup: Setup, abandoned: threading.Event) -> LoadedLevel:
    """Wait for the campaign's level and begin a game on it, unless the wait is `abandoned` first."""
    while (delivery := campaign.fetch(setup.number, app.prefetcher)) is None:
        if abandoned.wait(_SECONDS_BETWEEN_ASKING):
            raise CancelledError
    return begin(app, campaign, delivery, setup)


def begin(app: App, campaign: Campaign, delivery: Delivery, setup: Setup) -> LoadedLevel:
    """Begin a game on a level that has been delivered."""
    best = keeping.best_time(app, delivery.level) if app.settings.race_best else None
    game = campaign.begin(delivery.level, replace(setup, score_percent=delivery.score_percent))
    return LoadedLevel(delivery, game, keeping.best_replay(best))


def resume(app: App, campaign: Campaign, left: SavedGame) -> LoadedLevel:
    """Restore a level that was left, by playing every command again but the last, which was to leave."""
    playback = Playback(Replay.from_bytes(left.replay, "The game that you left"))
    for _ in range(playback.replay.result.ticks - 1):
        playback.step()
    campaign.follow(left.standing.number, playback.game.level, app.prefetcher)
    return LoadedLevel(Delivery(playback.game.level, why=left.why), playback.game)
