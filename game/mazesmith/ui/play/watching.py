"""Watching a recorded game."""

from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.replay import Playback, Replay
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import goes_back
from mazesmith.ui.menus.sharing import asks_to_copy, copy_code
from mazesmith.ui.play.scene import StageScene
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Stage

_SPEEDS = (0.25, 0.5, 1, 2, 4, 8)
_LINGER = 3 * TICKS_PER_SECOND
_KEYS_SHOWN = 3 * TICKS_PER_SECOND


class ReplayScene(StageScene):
    """Plays a replay at a speed that the viewer chooses, and closes by itself a little after the end."""

    def __init__(self, app: App, replay: Replay) -> None:
        self.playback = Playback(replay)
        super().__init__(app, Stage(app, self.playback.game, "Replay", watching=True))
        self._speed_index = _SPEEDS.index(1)
        self._paused = False
        self._since_end = self._idle = 0

    @property
    def speed(self) -> float:
        return 0 if self._paused or self.playback.finished else _SPEEDS[self._speed_index]

    def handle(self, event: InputEvent) -> None:
        self._idle = 0
        if goes_back(event):
            self.app.pop()
        elif asks_to_copy(event):
            copy_code(self.app, self.stage.level)
        elif event.does("view"):
            self.switch_view()
        elif event.does("confirm") or event.does("pause") or event.kind == "click":
            self._paused = not self._paused
            (self.app.sound.pause if self._paused else self.app.sound.resume)()
        elif step := event.does("right") - event.does("left"):
            self._speed_index = min(max(self._speed_index + step, 0), len(_SPEEDS) - 1)

    def step(self) -> None:
        self.playback.step()

    def tick(self) -> None:
        if self._paused or not self.view.ready():
            return
        self._idle += 1
        self.run_clock()
        self._since_end += self.playback.finished
        if self._since_end == 1 and not self.playback.faithful:
            self.app.warn("This replay did not come out as it was recorded. Its file may have been changed.")
        if self._since_end >= _LINGER:
            self.app.pop()

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        bounds = canvas.bounds
        label = self.app.controls.label
        played = self.stage.game.tick / max(1, self.playback.replay.result.ticks)
        canvas.surface.fill(
            theme.ACCENT, canvas.rect((bounds.left, bounds.bottom - 4, bounds.width * played, 4))
        )
        if self._idle < _KEYS_SHOWN:
            canvas.panel((250, bounds.bottom - 58, 780, 46), alpha=235)
            pausing = (label("confirm"), "Play" if self._paused else "Pause")
            speed = ("←→", f"Speed {_SPEEDS[self._speed_index]:g}×")
            others = [(label("view"), "View"), (label("copy"), "Code"), (label("back"), "Leave")]
            canvas.hints([pausing, speed, *others], bounds.bottom - 35, 750)
