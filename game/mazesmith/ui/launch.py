"""Opening the window, and leaving nothing behind when it closes."""

import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Mode
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.draw.art.cast import heroine
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.forge.kind import forge_campaign
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.saves import error_log
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.app import App, Scene

# Python's own 5 ms would let a busy thread hold up a frame that long at every swap.
_THREAD_SLICE = 0.0005
_ERRORS_TO_GIVE_UP, _SOON = 3, 5.0
"""So many errors within so many seconds mean that going home does not help."""


def run(
    make_scene: Callable[[App], Scene],
    *,
    player: str | None = None,
    home: Callable[[App], Scene] = TitleScene,
) -> None:
    """Show a scene, and whatever follows it, until none is left or the window is closed.

    An unexpected error leads back to `home`.
    """
    app = App(player)
    usual_slice = sys.getswitchinterval()
    try:
        sys.setswitchinterval(_THREAD_SLICE)
        with suppress(KeyboardInterrupt):
            app.window.set_icon(heroine(64, -1, 0))
            app.push(make_scene(app))
            _run_through_errors(app, home)
    finally:
        app.close()
        pygame.quit()
        sys.setswitchinterval(usual_slice)


def _run_through_errors(app: App, home: Callable[[App], Scene]) -> None:
    failed_at: list[float] = []
    while True:
        try:
            return app.run()
        except Exception as error:
            message = _wind_up(app, error)
            failed_at.append(time.monotonic())
            if sum(failed_at[-1] - moment < _SOON for moment in failed_at) >= _ERRORS_TO_GIVE_UP:
                raise MazesmithError(f"the game keeps failing, so it has closed. {message}") from None
            app.push(home(app))
            app.push(Notice(app, "Something went wrong", message))


def _wind_up(app: App, error: Exception) -> str:
    """Close every scene, which saves its play and score, and write a log. Gives what to tell the player."""
    screens = [type(scene).__name__ for scene in app.scenes]
    saved = "Your game was ended, and its score kept."
    try:
        app.quit()
    except Exception as second:
        error = second
        saved = "Your game was ended, and may not have been saved."
    try:
        return f"{saved} The details are in {error_log.write(error, screens)}"
    except MazesmithError as refusal:
        traceback.print_exception(error)
        return f"{saved} The details could not be written: {refusal}"


def open_title(file: Path | None = None) -> None:
    """`file` is opened as if it had been dropped there."""

    def make_scene(app: App) -> Scene:
        if file:
            pygame.event.post(pygame.Event(pygame.DROPFILE, file=str(file)))
        return TitleScene(app)

    run(make_scene)


def open_endless(
    mode: Mode,
    generator: str | None,
    seed: int | None,
    *,
    player: str | None,
    first: int | None,
    timed: bool = True,
) -> None:
    _open_game(
        lambda app: Session(app, lambda: endless(app, mode, generator, None, seed, timed), first), player
    )


def open_forge(*, player: str | None) -> None:
    _open_game(lambda app: Session(app, partial(forge_campaign, app)), player)


def open_pack(campaign: PackCampaign, *, player: str | None, first: int | None) -> None:
    _open_game(lambda app: Session(app, lambda: campaign, first), player)


def open_replay(replay: Replay) -> None:
    run(lambda app: ReplayScene(app, replay))


def open_playtest(playtest: Playtest, player: str | None) -> None:
    run(lambda app: Welcome(app, playtest, player), home=lambda app: Welcome(app, playtest, None))


def _open_game(make_game: Callable[[App], Scene], player: str | None) -> None:
    """Leaving the game leads to the title screen."""

    def make_scene(app: App) -> Scene:
        app.push(TitleScene(app))
        return make_game(app)

    run(make_scene, player=player)
