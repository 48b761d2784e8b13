"""The menu over a paused game."""

from collections.abc import Callable

from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.options.pages import settings_scene
from mazesmith.ui.play.explain import ExplainScene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Stage


class PauseScene(Notice):
    def __init__(
        self, stage: Stage, restart: Callable[[], None] | None, leave: Callable[[], None], why: str
    ) -> None:
        app = stage.app
        buttons = [
            Button("Resume", lambda: None),
            *([Button("Restart level", restart)] if restart else []),
            Button("How to play", lambda: app.push(ExplainScene(stage))),
            Button("Settings", lambda: app.push(settings_scene(app))),
            Button("Leave", leave),
        ]
        super().__init__(app, "Paused", why, buttons)
        # These two come back to the pause menu, so they must not close it.
        self.menu.items[-3:-1] = buttons[-3:-1]

    def handle(self, event: InputEvent) -> None:
        # Pause may be bound to a key that the menu needs.
        if event.does("pause") and not event.actions & {"confirm", "up", "down"}:
            self.app.pop()
        else:
            super().handle(event)

    def draw(self, canvas: Canvas) -> None:
        if self.app.top is self:
            super().draw(canvas)
