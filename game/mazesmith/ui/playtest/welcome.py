"""The screen that waits for the next participant."""

from collections.abc import Callable

from mazesmith.supply.playtests.playtest import Playtest, fresh_code
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, WIDTH, Canvas
from mazesmith.ui.draw.page import middle_pane, pane
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.playtest.consent import Consent
from mazesmith.ui.playtest.sitting import Sitting
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.wording import counted

_PRIVACY_IN_A_ROOM = (
    "Your name or code, your answers and a recording of each game are kept for the organiser."
)
_PRIVACY_REMOTELY = (
    "Your code, answers and recorded games go in one small file. Nobody gets it until you send it."
)
_SIGN_IN_IN_A_ROOM = "Give your name, or the code you were handed. The same one lets you carry on later."
_SIGN_IN_REMOTELY = "Read what you agree to, and take a code. You can stop and carry on later."


class Welcome(Scene):
    """The first screen of a playtest, which signs participants in.

    In a room, it shows neither the pack's name nor anyone else's. `first` names a participant to start with.
    """

    stack = (
        middle_pane(50, 182),
        pane(115, 182, 815, 420),
        pane(815, 182, 1165, 420),
        middle_pane(420, NARROW_HEIGHT),
    )

    def __init__(self, app: App, playtest: Playtest, first: str | None = None) -> None:
        super().__init__(app)
        self._playtest = playtest
        self._first_participant = first
        self._finished_count = 0
        self._remote = playtest.answers_folder is not None
        self.menu = Menu(app, [], (430, 432, 420, 156), 52)

    def enter(self) -> None:
        self.menu.index = 0
        self.menu.items = [
            Button("Start", lambda: self._after_consent(self._ask_name)),
            Button("Close the playtest", self._ask_to_close),
        ]
        if not self._remote:
            self._finished_count = self._playtest.finished()
        elif latest := self._playtest.latest():
            self.menu.items[0].label = "Start as someone new"
            self.menu.items.insert(0, Button(f"Go on as {latest}", lambda: self._begin_sitting(latest)))
        name = self._first_participant
        self._first_participant = None
        if name:
            self._after_consent(lambda: self._begin_sitting(name))

    def handle(self, event: InputEvent) -> None:
        if event.does("back"):
            self._ask_to_close()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        self._draw_heading(canvas)
        self._draw_steps(canvas)
        if self.app.top is not self:
            return
        self.menu.draw(canvas)
        canvas.caption(_PRIVACY_REMOTELY if self._remote else _PRIVACY_IN_A_ROOM, 626, 70, 17, theme.MUTED)
        if self._finished_count:
            canvas.text(
                f"{self._finished_count:,} finished",
                ((WIDTH + canvas.text_room) / 2, 688),
                17,
                theme.MUTED,
                "right",
            )
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _draw_heading(self, canvas: Canvas) -> None:
        """Draw the study's title, in smaller type if it is long."""
        heading = self._playtest.terms.title if self._playtest.terms else "Playtest"
        full_width = max(1, canvas.text_width(heading, 64, bold=True))
        size_to_fit = 64 * (canvas.text_room - 40) / full_width
        size = min(64, max(28, size_to_fit))
        canvas.text(
            heading,
            (WIDTH / 2, 110),
            size,
            theme.ACCENT,
            "centre",
            bold=True,
            glow=True,
            width=canvas.text_room,
        )

    def _draw_steps(self, canvas: Canvas) -> None:
        """Draw the three numbered cards that say what a participant will do."""
        steps = (
            ("Sign in", _SIGN_IN_REMOTELY if self._remote else _SIGN_IN_IN_A_ROOM),
            (f"Play {counted(len(self._playtest.levels), 'maze')}", "Take a break between them if you like."),
            ("Say what you think", "Give each maze one to five stars. The mazes are on trial, not you."),
        )
        for index, (title, text) in enumerate(steps):
            x = WIDTH / 2 + (index - 1) * 350
            canvas.panel((x - 165, 192, 330, 218))
            canvas.disc((x, 238), 22, theme.COOL)
            canvas.text(str(index + 1), (x, 238), 24, theme.BACKGROUND, "centre", bold=True)
            canvas.text(title, (x, 290), 25, align="centre", bold=True, width=290)
            canvas.paragraph(text, (x - 150, 310, 300, 92), 17, theme.MUTED)

    def _after_consent(self, go_on: Callable[[], None]) -> None:
        """Call `go_on` once the participant has agreed to the study's terms, or at once if it has none."""
        if self._playtest.terms:
            self.app.push(Consent(self.app, self._playtest.terms, go_on))
        else:
            go_on()

    def _ask_name(self) -> None:
        if self._remote:
            prompt = "Keep this code, or type one you were given"
            code = fresh_code()
        else:
            prompt = "Your name or code"
            code = ""
        self.app.push(TextEntry(self.app, prompt, code, self._begin_sitting, limit=40, selected=self._remote))

    def _begin_sitting(self, name: str) -> None:
        self.app.push(Sitting(self.app, self._playtest, self._playtest.join(name)))

    def _ask_to_close(self) -> None:
        buttons = [Button("Keep it open", lambda: None), Button("Close", self.app.pop)]
        self.app.push(Notice(self.app, "Close the playtest?", "Every answer so far is saved.", buttons))
