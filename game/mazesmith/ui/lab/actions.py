"""What the lab's screens have in common: playing a level, saving it, and asking before leaving."""

from collections.abc import Callable
from functools import partial

from mazesmith.level.level import Level
from mazesmith.rules.game import Setup
from mazesmith.supply.lab import saving
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.keeping import KeptPlay
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Result


def play(app: App, level: Level, title: str, then: Callable[[int | None], object] | None = None) -> None:
    """Play a level, and then ask for stars as the game does.

    With `then`, the level cannot be restarted, and the stars are asked for whatever the settings say and are
    passed to it.
    """
    kept: list[KeptPlay] = []

    def rated(stars: int | None) -> None:
        if stars:
            kept[-1].rate(stars)
        if then:
            then(stars)

    def finished(result: Result) -> None:
        if result.game.play_ticks and (then or (app.settings.ask_ratings and result.outcome != "quit")):
            app.push(RatingScene(app, result, rated))

    def ended(result: Result) -> None:
        kept.append(KeptPlay(app, result, None))

    setup = Setup(difficulty=app.settings.difficulty)
    app.push(PlayScene(app, level, finished, title, can_restart=then is None, setup=setup, on_end=ended))


def confirm_leaving(app: App, question: str, consequence: str) -> None:
    """Ask whether to leave the top scene, and close it if the answer is yes."""
    buttons = [Button("Stay", lambda: None), Button("Leave", app.pop)]
    app.push(Notice(app, question, consequence, buttons))


class Saver:
    """Adds levels to a pack. It asks which pack, and offers the same one next time."""

    def __init__(self, app: App) -> None:
        self._app = app
        self._name = "lab"
        self.saved: Level | None = None
        """The level that was last saved."""

    def save(self, level: Level) -> None:
        """Ask for a pack, and add the level to it in the background."""
        prompt = "Add it to which pack? A name, or a path"
        self._app.push(TextEntry(self._app, prompt, self._name, partial(self._append, level), limit=200))

    def _append(self, level: Level, name: str) -> None:
        path = saving.pack_path(name)
        self._name = name

        def done(sentence: str) -> None:
            self.saved = level
            self._app.toast(sentence)

        self._app.background.do(partial(saving.append, level, path), done, "The level was not saved.")
