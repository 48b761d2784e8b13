"""The aim and the controls, shown the first time that each view of each mode is played."""

from typing import NamedTuple

from mazesmith.rules.chase.ghosts import GhostKind
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.forge.primer import PRIMER_HEIGHT, draw_primer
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


class _Game(NamedTuple):
    title: str
    aim: str
    picture_height: float = 0
    """The room that its aim and pictures need, beyond one line."""


_GAMES = {
    "chase": _Game("The chase", "Eat every pellet. A big one lets you eat the ghosts for a while.", 150),
    "forge": _Game("The Forge", "", PRIMER_HEIGHT - 30),
    "run": _Game("The run", "Find the exit. Beat par for gold; gems win time back."),
    "timed": _Game("Against the clock", "Find the exit before the clock runs out.", 64),
}
TOPICS = tuple(f"{name} {view}" for name in _GAMES for view in ("overhead", "first-person"))
_ABOUT_THE_CLOCK = "Each maze adds time and so does each gem. What you save carries over to the next."
_ABOUT_KEYS = "Each locked door opens to the key of its shape. Walk over a key to take it."
_KEYS_HEIGHT = 40
_HABITS = ("follows you", "lies in wait", "cuts you off", "loses heart")


def topic_of(stage: Stage) -> str:
    game = stage.game
    name = "forge" if isinstance(game, Forge) else "timed" if isinstance(game, TimedRun) else game.level.mode
    return f"{name} {'first-person' if stage.first_person else 'overhead'}"


class ExplainScene(Scene):
    overlay = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage.app)
        self._topic = topic_of(stage)
        self._keyed = stage.level.has_locks
        self._name, view = self._topic.split()
        self._opened = self.app.ticks
        self._rows = [
            row
            for row in (*_CONTROLS[f"{stage.level.mode} {view}"], (("pause",), "Pause"))
            if stage.offers(row[0][0])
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
        game = _GAMES[self._name]
        height = 204 + 44 * len(rows) + game.picture_height + _KEYS_HEIGHT * self._keyed
        top = 360 - height / 2
        canvas.dim()
        canvas.panel((260, top, 760, height), radius=20)
        canvas.text(game.title, (WIDTH / 2, top + 48), 36, theme.ACCENT, "centre", bold=True)
        canvas.text(game.aim, (WIDTH / 2, top + 94), 20, align="centre", width=720)
        if self._name == "chase":
            self._draw_ghosts(canvas, top + 166)
        elif self._name == "forge":
            draw_primer(canvas, self.app, top + 80)
        elif self._name == "timed":
            canvas.paragraph(_ABOUT_THE_CLOCK, (300, top + 112, 680, 64), 18, theme.COOL)
        if self._keyed:
            y = top + 130 + game.picture_height
            canvas.text(_ABOUT_KEYS, (WIDTH / 2, y), 18, theme.ACCENT, "centre", width=720)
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
