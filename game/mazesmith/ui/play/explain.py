"""The aim and the controls, shown the first time that each view of each mode is played."""

from mazesmith.rules.ghosts import GhostKind
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Stage

_DEAF_TICKS = 45
_STEER = ("up", "left", "down", "right")
_TURN = ("turn_left", "turn_right")
_RUN_AIDS = ((("hint",), "Hint, for 10 seconds on the clock"), (("map",), "Map"))
_CONTROLS: dict[str, tuple[tuple[tuple[str, ...], str], ...]] = {
    "chase overhead": ((_STEER, "Steer"), (("view",), "Step inside the maze")),
    "chase first-person": (
        (("left", "right"), "Take the next turning"),
        (("down",), "Turn round"),
        (("view",), "See it from above"),
    ),
    "run overhead": ((_STEER, "Walk"), *_RUN_AIDS, (("view",), "Step inside the maze")),
    "run first-person": (
        (("up", "down"), "Walk"),
        (_TURN, "Turn, or move the mouse"),
        (("strafe_left", "strafe_right"), "Step sideways"),
        *_RUN_AIDS,
        (("view",), "See it from above"),
    ),
}
TOPICS = tuple(_CONTROLS)
_AIMS = {
    "chase": "Eat every pellet. A big one lets you eat the ghosts for a while.",
    "run": "Find the exit. Beat par for gold; checkpoints win time back.",
}
_HABITS = ("follows you", "lies in wait", "cuts you off", "loses heart")


def topic_of(stage: Stage) -> str:
    return f"{stage.level.mode} {'first-person' if stage.first_person else 'overhead'}"


class ExplainScene(Scene):
    overlay = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage.app)
        self._mode, self._topic = stage.level.mode, topic_of(stage)
        self._opened = self.app.ticks
        self._rows = [
            row for row in (*_CONTROLS[self._topic], (("pause",), "Pause")) if stage.offers(row[0][0])
        ]

    def handle(self, event: InputEvent) -> None:
        # Any key will do, but not at once: the player may have been steering when this came up.
        any_key = event.kind == "press" and not event.repeat and self.app.ticks - self._opened > _DEAF_TICKS
        if any_key or event.kind == "click" or any(map(event.does, ("confirm", "back", "pause"))):
            self.app.pop()
            if self._topic not in self.app.settings.explained:
                self.app.change(explained=[*self.app.settings.explained, self._topic])

    def draw(self, canvas: Canvas) -> None:
        rows = self._rows
        height = 204 + 44 * len(rows) + (150 if self._mode == "chase" else 0)
        top = 360 - height / 2
        canvas.dim()
        canvas.panel((260, top, 760, height), radius=20)
        canvas.text(f"The {self._mode}", (WIDTH / 2, top + 48), 36, theme.ACCENT, "centre", bold=True)
        canvas.text(_AIMS[self._mode], (WIDTH / 2, top + 94), 20, align="centre", width=720)
        if self._mode == "chase":
            self._draw_ghosts(canvas, top + 166)
        for index, (actions, does) in enumerate(rows):
            y = top + height - 52 - 44 * (len(rows) - index)
            self._draw_keys(canvas, actions, y)
            canvas.text(does, (WIDTH / 2 + 24, y), 21, width=340)
        canvas.hints([(self.app.controls.label("confirm"), "Got it")], top + height - 38)

    def _draw_ghosts(self, canvas: Canvas, y: float) -> None:
        settings = self.app.settings
        frame = 0 if settings.reduce_motion else self.app.ticks // 6
        for kind in GhostKind:
            x = WIDTH / 2 + (kind - 1.5) * 160
            canvas.sprite(
                cast.ghost(kind, canvas.pixels(72), -1, frame, "normal", settings.colour_blind), (x, y)
            )
            colour = cast.ghost_colour(kind, settings.colour_blind)
            canvas.text(kind.nickname, (x, y + 54), 20, colour, "centre", bold=True)
            canvas.text(_HABITS[kind], (x, y + 78), 16, theme.MUTED, "centre")

    def _draw_keys(self, canvas: Canvas, actions: tuple[str, ...], y: float) -> None:
        controls = self.app.controls
        labels = [controls.labels(action, "pad" if controls.using_pad else "key") for action in actions]
        x = WIDTH / 2
        for index, group in enumerate(reversed(list(zip(*labels, strict=False))[:2])):
            if index:
                x -= canvas.text("or", (x - 4, y), 16, theme.MUTED, "right") + 12
            for label in reversed(group):
                x -= canvas.key_cap(label, (x, y), 18, "right") + 4
