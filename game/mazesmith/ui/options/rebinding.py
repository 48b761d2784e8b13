"""The screen on which a player chooses the keys and gamepad buttons."""

import pygame

from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.widgets import Button, Slider, Widget
from mazesmith.ui.shell import bindings
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_TIMEOUT_TICKS = 5 * TICKS_PER_SECOND


def controls_scene(app: App) -> MenuScene:
    """Return the Controls page: the look sensitivity, and a row for each action that can be rebound."""

    def put(sensitivity: float) -> None:
        app.change_settings(sensitivity=sensitivity)

    items: list[Widget] = [
        Slider("Look sensitivity", lambda: app.settings.sensitivity, put, 0.1, 4, 0.1, "{:.1f}×"),
        *(_BindingRow(app, action) for action in bindings.REBINDABLE),
        Button("Restore the usual keys", lambda: app.change_settings(bindings={}), detail=""),
    ]
    return MenuScene(app, "Controls", items, box=(290, 116, 700, 476), row=43)


class _BindingRow(Button):
    """A row that shows an action's keys and buttons, and asks for a new one when it is chosen."""

    def __init__(self, app: App, action: str) -> None:
        about = (
            "Select, then press a key or a gamepad button. The arrows, Enter and Esc always work the menus."
        )
        super().__init__(bindings.REBINDABLE[action], lambda: app.push(_Listening(app, action)), about, "")
        self._controls = app.controls
        self._bound_action = action

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        super().draw(canvas, box, focused)
        canvas.text("Gamepad", (box.left + 540, box.centery), 15, theme.MUTED, "right")
        for device, x in (("key", box.left + 270), ("pad", box.left + 554)):
            for label in self._controls.labels(self._bound_action, device)[:2]:
                x += canvas.key_cap(label, (x, box.centery), 17) + 6


class _Listening(Scene):
    """A dialog that binds the next key or button pressed to an action.

    It closes by itself after a while, because on a gamepad every button is a possible answer.
    """

    overlay = True

    def __init__(self, app: App, action: str) -> None:
        super().__init__(app)
        self._action = action
        self._ticks_left = _TIMEOUT_TICKS

    def handle(self, event: InputEvent) -> None:
        if event.kind == "click" or (event.kind == "press" and not event.repeat):
            self.app.pop()
            if event.source not in ("", "key:ESCAPE"):
                self._bind(event.source)

    def _bind(self, source: str) -> None:
        """Bind a key or button, and tell the player of any other action that it was taken from."""
        controls = self.app.controls
        before = controls.bound
        self.app.change_settings(bindings=bindings.rebound(self.app.settings.bindings, self._action, source))
        device, _, _ = source.partition(":")
        for action, name in bindings.REBINDABLE.items():
            if action != self._action and controls.bound[action] != before[action]:
                keys = " or ".join(controls.labels(action, device)) or "nothing"
                self.app.toast(f"That was taken from “{name}”, which is now on {keys}.")

    def tick(self) -> None:
        self._ticks_left -= 1
        if not self._ticks_left:
            self.app.pop()

    def draw(self, canvas: Canvas) -> None:
        canvas.dim()
        canvas.panel((390, 260, 500, 200), radius=20)
        title = bindings.REBINDABLE[self._action]
        canvas.text(title, (WIDTH / 2, 310), 32, theme.ACCENT, "centre", bold=True)
        prompt = "Press a key or button. Esc leaves it as it is."
        canvas.text(prompt, (WIDTH / 2, 364), 20, align="centre", width=460)
        canvas.bar((450, 412, 380, 8), self._ticks_left / _TIMEOUT_TICKS)
