"""The screen that waits for the next participant."""

from mazesmith.supply.playtest import Playtest
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import NARROW_HEIGHT, WIDTH, Canvas
from mazesmith.ui.draw.page import middle, part
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.playtest.sitting import Sitting
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.wording import counted

_KEPT = "Your name or code, your answers and a recording of each game are kept for the organiser."


class Welcome(Scene):
    """It shows neither the pack's name nor anyone else's. `first` is a participant to start with at once."""

    stack = (
        middle(50, 182),
        part(115, 182, 815, 420),
        part(815, 182, 1165, 420),
        middle(420, NARROW_HEIGHT),
    )

    def __init__(self, app: App, playtest: Playtest, first: str | None = None) -> None:
        super().__init__(app)
        self._playtest, self._first, self._finished = playtest, first, 0
        items = [Button("Start", self._ask_name), Button("Close the playtest", self._ask_to_close)]
        self.menu = Menu(app, items, (450, 456, 380, 112), 56)

    def enter(self) -> None:
        self.menu.index = 0
        name, self._first = self._first, None
        if name:
            self._seat(name)
        else:
            self._finished = self._playtest.finished()

    def handle(self, event: InputEvent) -> None:
        if event.does("back"):
            self._ask_to_close()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        canvas.text("Playtest", (WIDTH / 2, 110), 64, theme.ACCENT, "centre", bold=True, glow=True)
        steps = (
            ("Sign in", "Give your name, or the code you were handed. The same one lets you carry on later."),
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
        canvas.caption(_KEPT, 620, 70, 17, theme.MUTED)
        if self._finished:
            canvas.text(
                f"{self._finished:,} finished", ((WIDTH + canvas.across) / 2, 688), 17, theme.MUTED, "right"
            )
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _ask_name(self) -> None:
        self.app.push(TextEntry(self.app, "Your name or code", "", self._seat, limit=40))

    def _seat(self, name: str) -> None:
        self.app.guest = name
        self.app.change(explained=[])
        self.app.push(Sitting(self.app, self._playtest, self._playtest.join(name)))

    def _ask_to_close(self) -> None:
        buttons = [Button("Keep it open", lambda: None), Button("Close", self.app.pop)]
        self.app.push(Notice(self.app, "Close the playtest?", "Every answer so far is saved.", buttons))
