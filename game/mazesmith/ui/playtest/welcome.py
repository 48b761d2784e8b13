"""The screen that waits for the next participant."""

from collections.abc import Callable

from mazesmith.supply.playtests.playtest import Playtest, fresh_code
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, WIDTH, Canvas
from mazesmith.ui.draw.page import middle, part
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.playtest.consent import Consent
from mazesmith.ui.playtest.sitting import Sitting
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.wording import counted

_KEPT = "Your name or code, your answers and a recording of each game are kept for the organiser."
_SENT = "Your code, answers and recorded games go in one small file. Nobody gets it until you send it."
_SIGN_IN = "Give your name, or the code you were handed. The same one lets you carry on later."
_SIGN_IN_REMOTELY = "Read what you agree to, and take a code. You can stop and carry on later."


class Welcome(Scene):
    """In a room, it shows neither the pack's name nor anyone else's. `first` is whom to start with."""

    stack = (
        middle(50, 182),
        part(115, 182, 815, 420),
        part(815, 182, 1165, 420),
        middle(420, NARROW_HEIGHT),
    )

    def __init__(self, app: App, playtest: Playtest, first: str | None = None) -> None:
        super().__init__(app)
        self._playtest = playtest
        self._first = first
        self._finished = 0
        self._remote = playtest.results_in is not None
        self.menu = Menu(app, [], (430, 432, 420, 156), 52)

    def enter(self) -> None:
        self.menu.index = 0
        self.menu.items = [
            Button("Start", lambda: self._after_consent(self._ask_name)),
            Button("Close the playtest", self._ask_to_close),
        ]
        if not self._remote:
            self._finished = self._playtest.finished()
        elif latest := self._playtest.latest():
            self.menu.items[0].label = "Start as someone new"
            self.menu.items.insert(0, Button(f"Go on as {latest}", lambda: self._seat(latest)))
        name = self._first
        self._first = None
        if name:
            self._after_consent(lambda: self._seat(name))

    def handle(self, event: InputEvent) -> None:
        if event.does("back"):
            self._ask_to_close()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        heading = self._playtest.terms.title if self._playtest.terms else "Playtest"
        size = min(64, max(28, 64 * (canvas.across - 40) / max(1, canvas.text_width(heading, 64, bold=True))))
        canvas.text(
            heading, (WIDTH / 2, 110), size, theme.ACCENT, "centre", bold=True, glow=True, width=canvas.across
        )
        steps = (
            ("Sign in", _SIGN_IN_REMOTELY if self._remote else _SIGN_IN),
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
        if self.app.top is not self:
            return
        self.menu.draw(canvas)
        canvas.caption(_SENT if self._remote else _KEPT, 626, 70, 17, theme.MUTED)
        if self._finished:
            canvas.text(
                f"{self._finished:,} finished", ((WIDTH + canvas.across) / 2, 688), 17, theme.MUTED, "right"
            )
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _after_consent(self, go_on: Callable[[], None]) -> None:
        if self._playtest.terms:
            self.app.push(Consent(self.app, self._playtest.terms, go_on))
        else:
            go_on()

    def _ask_name(self) -> None:
        prompt, code = (
            ("Keep this code, or type one you were given", fresh_code())
            if self._remote
            else ("Your name or code", "")
        )
        self.app.push(TextEntry(self.app, prompt, code, self._seat, limit=40, selected=self._remote))

    def _seat(self, name: str) -> None:
        self.app.push(Sitting(self.app, self._playtest, self._playtest.join(name)))

    def _ask_to_close(self) -> None:
        buttons = [Button("Keep it open", lambda: None), Button("Close", self.app.pop)]
        self.app.push(Notice(self.app, "Close the playtest?", "Every answer so far is saved.", buttons))
