"""The aim and the controls, shown the first time that each view of each kind of game is played."""

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.games.registry import KINDS, kind_of
from mazesmith.ui.games.spec import Control
from mazesmith.ui.shell.app import Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Stage

_DEAF_TICKS = 45
_ABOUT_KEYS = "Each locked door opens to the key of its shape. Walk over a key to take it."
_KEYS_HEIGHT = 40

TOPICS = tuple(f"{name} {view}" for name in KINDS for view in ("overhead", "first-person"))
"""The names under which the settings remember which explanations have been shown."""


def topic_of(stage: Stage) -> str:
    """Return the name of the explanation of a stage's game and view."""
    return f"{stage.game.name} {'first-person' if stage.first_person else 'overhead'}"


class ExplainScene(Scene):
    """A card over the game with its kind's `Explanation`. Any key closes it."""

    overlay = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage.app)
        self._topic = topic_of(stage)
        self._keyed = stage.level.has_locks
        self._opened = self.app.ticks
        self._card = card = kind_of(stage.game).explanation
        controls = card.first_person_controls if stage.first_person else card.overhead_controls
        self._rows = [
            row for row in (*controls, Control(("pause",), "Pause")) if stage.offers(row.actions[0])
        ]

    def handle(self, event: InputEvent) -> None:
        # Any key will do, but not at once: the player may have been steering when this came up.
        any_key = event.kind == "press" and not event.repeat and self.app.ticks - self._opened > _DEAF_TICKS
        if any_key or event.kind == "click" or any(map(event.does, ("confirm", "back", "pause"))):
            self.app.pop()
            if self._topic not in self.app.settings.explained:
                self.app.change_settings(explained=[*self.app.settings.explained, self._topic])

    def draw(self, canvas: Canvas) -> None:
        rows = self._rows
        card = self._card
        height = 204 + 44 * len(rows) + card.picture_height + _KEYS_HEIGHT * self._keyed
        top = 360 - height / 2
        canvas.dim()
        canvas.panel((260, top, 760, height), radius=20)
        canvas.text(card.title, (WIDTH / 2, top + 48), 36, theme.ACCENT, "centre", bold=True)
        canvas.text(card.aim, (WIDTH / 2, top + 94), 20, align="centre", width=720)
        if card.draw_picture:
            card.draw_picture(canvas, self.app, top)
        if self._keyed:
            y = top + 130 + card.picture_height
            canvas.text(_ABOUT_KEYS, (WIDTH / 2, y), 18, theme.ACCENT, "centre", width=720)
        for index, (actions, does) in enumerate(rows):
            y = top + height - 52 - 44 * (len(rows) - index)
            self._draw_keys(canvas, actions, y)
            canvas.text(does, (WIDTH / 2 + 24, y), 21, width=340)
        canvas.hints([(self.app.controls.label("confirm"), "Got it")], top + height - 38)

    def _draw_keys(self, canvas: Canvas, actions: tuple[str, ...], y: float) -> None:
        """Draw the keys bound to some actions, ending at the middle of the card, with one alternative set."""
        controls = self.app.controls
        labels = [controls.labels(action, "pad" if controls.using_pad else "key") for action in actions]
        x = WIDTH / 2
        for index, group in enumerate(reversed(list(zip(*labels, strict=False))[:2])):
            if index:
                x -= canvas.text("or", (x - 4, y), 16, theme.MUTED, "right") + 12
            for label in reversed(group):
                x -= canvas.key_cap(label, (x, y), 18, "right") + 4
