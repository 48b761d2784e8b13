"""The ways into the game with a window. They survive errors, and leave nothing behind on closing."""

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
from mazesmith.ui.draw.art.cast import FACING_PLAYER, heroine
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.forge.kind import forge_campaign
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.saves import error_log
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.app import App, Scene

# Python's own 5 ms would let a busy thread hold up a frame that long at every switch of threads.
_SWITCH_INTERVAL = 0.0005
# This many errors within this many seconds mean that going back to the home scene does not help.
_ERRORS_TO_GIVE_UP = 3
_ERROR_WINDOW_SECONDS = 5.0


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
    usual_interval = sys.getswitchinterval()
    try:
        sys.setswitchinterval(_SWITCH_INTERVAL)
        with suppress(KeyboardInterrupt):
            app.window.set_icon(heroine(64, FACING_PLAYER, frame=0))
            app.push(make_scene(app))
            _run_through_errors(app, home)
    finally:
        app.close()
        pygame.quit()
        sys.setswitchinterval(usual_interval)


def _run_through_errors(app: App, home: Callable[[App], Scene]) -> None:
    """Run the app, and start again from `home` after an unexpected error, unless errors keep coming."""
    failed_at: list[float] = []
    while True:
        try:
            return app.run()
        except Exception as error:
            message = _close_scenes_and_log(app, error)
            failed_at.append(time.monotonic())
            recent = [moment for moment in failed_at if failed_at[-1] - moment < _ERROR_WINDOW_SECONDS]
            if len(recent) >= _ERRORS_TO_GIVE_UP:
                raise MazesmithError(f"the game keeps failing, so it has closed. {message}") from None
            app.push(home(app))
            app.push(Notice(app, "Something went wrong", message))


def _close_scenes_and_log(app: App, error: Exception) -> str:
    """Close every scene, which saves its play and score, and log the error. Return a message to show."""
    screens = [type(scene).__name__ for scene in app.scenes]
    saved = "Your game was ended, and its score kept."
    try:
        app.quit()
    except Exception as closing_error:
        error = closing_error
        saved = "Your game was ended, and may not have been saved."
    try:
        return f"{saved} The details are in {error_log.write(error, screens)}"
    except MazesmithError as log_error:
        traceback.print_exception(error)
        return f"{saved} The details could not be written: {log_error}"


def open_title(file: Path | None = None) -> None:
    """Open the title screen. `file` is opened as if it had been dropped there."""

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
    """Open an endless game, at level number `first` if that is given."""

    def make_game(app: App) -> Scene:
        return Session(app, partial(endless, app, mode, generator, seed=seed, timed=timed), first)

    _open_game(make_game, player)


def open_forge(*, player: str | None) -> None:
    """Open a game of the Forge."""
    _open_game(lambda app: Session(app, partial(forge_campaign, app)), player)


def open_pack(campaign: PackCampaign, *, player: str | None, first: int | None) -> None:
    """Open a pack at level number `first`, or else at the first that the player has not cleared."""
    _open_game(lambda app: Session(app, lambda: campaign, first), player)


def open_replay(replay: Replay) -> None:
    """Open a replay to watch. Leaving it closes the window."""
    run(lambda app: ReplayScene(app, replay))


def open_playtest(playtest: Playtest, player: str | None) -> None:
    """Open a playtest, with `player` as its first participant if that is given."""
    run(lambda app: Welcome(app, playtest, player), home=lambda app: Welcome(app, playtest, None))


def _open_game(make_game: Callable[[App], Scene], player: str | None) -> None:
    """Open a game on top of the title screen, so that leaving the game leads there."""

    def make_scene(app: App) -> Scene:
        app.push(TitleScene(app))
        return make_game(app)

    run(make_scene, player=player)
