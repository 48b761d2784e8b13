"""Opening the window, and leaving nothing behind when it closes."""

import sys
from collections.abc import Callable
from contextlib import suppress

import pygame

from mazesmith.level.level import Mode
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaign import Campaign, PackCampaign
from mazesmith.supply.playtest import Playtest
from mazesmith.ui.draw.art.cast import heroine
from mazesmith.ui.play.session import Session, endless
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.app import App, Scene

# Python's own 5 ms would let a busy thread hold up a frame that long at every swap.
_THREAD_SLICE = 0.0005


def run(make_scene: Callable[[App], Scene], *, player: str | None = None) -> None:
    """Show a scene, and whatever follows it, until none is left or the window is closed."""
    app = App(player)
    usual_slice = sys.getswitchinterval()
    try:
        sys.setswitchinterval(_THREAD_SLICE)
        with suppress(KeyboardInterrupt):
            app.window.set_icon(heroine(64, -1, 0))
            app.push(make_scene(app))
            app.run()
    finally:
        app.close()
        pygame.quit()
        sys.setswitchinterval(usual_slice)


def open_title() -> None:
    run(TitleScene)


def open_endless(
    mode: Mode, generator: str | None, seed: int | None, *, player: str | None, first: int | None
) -> None:
    _open_game(lambda app: endless(app, mode, generator, seed=seed), player, first)


def open_pack(campaign: PackCampaign, *, player: str | None, first: int | None) -> None:
    _open_game(lambda _: campaign, player, first)


def open_replay(replay: Replay) -> None:
    run(lambda app: ReplayScene(app, replay))


def open_playtest(playtest: Playtest, player: str | None) -> None:
    run(lambda app: Welcome(app, playtest, player))


def _open_game(make_campaign: Callable[[App], Campaign], player: str | None, first: int | None) -> None:
    """Leaving the game leads to the title screen."""

    def make_scene(app: App) -> Scene:
        app.push(TitleScene(app))
        return Session(app, lambda: make_campaign(app), first)

    run(make_scene, player=player)
