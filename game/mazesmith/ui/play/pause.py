"""The menu over a paused game."""

from collections.abc import Callable

from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.menus.sharing import copy_code, expect_copy
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.options.pages import settings_scene
from mazesmith.ui.play.explain import ExplainScene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Stage


class PauseScene(Notice):
    """The pause menu. `why` is the level's caption, and `restart` is None where that is not allowed."""

    def __init__(self, stage: Stage, restart: Callable[[], None] | None, leave: Button, why: str) -> None:
        app = stage.app
        # A playtest's mazes are not its participants' to pass on.
        shareable = kind_of(stage.game).can_share and not app.visit
        if shareable:
            expect_copy(stage.level)
        staying = [
            Button("How to play", lambda: app.push(ExplainScene(stage))),
            *([Button("Copy this maze's code", lambda: copy_code(app, stage.level))] if shareable else []),
            Button("Settings", lambda: app.push(settings_scene(app))),
        ]
        again = [Button("Restart level", restart)] if restart else []
        super().__init__(app, "Paused", why, [Button("Resume", lambda: None), *again, *staying, leave])
        # Unlike a notice's buttons, these must not close it.
        self.menu.items[-1 - len(staying) : -1] = staying

    def handle(self, event: InputEvent) -> None:
        # Pause may be bound to a key that the menu needs.
        if event.does("pause") and not event.actions & {"confirm", "up", "down"}:
            self.app.pop()
        else:
            super().handle(event)

    def draw(self, canvas: Canvas) -> None:
        if self.app.top is self:
            super().draw(canvas)
