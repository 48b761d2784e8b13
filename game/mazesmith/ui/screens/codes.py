"""The screen that opens a maze from a friend's code."""

from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.formats.codes import code
from mazesmith.level.level import Level
from mazesmith.supply.campaigns.packs import PackCampaign, from_code
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.browser import Browser
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.play.session import Session
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

_LONGEST_TYPED = 2000
_INSTRUCTIONS = (
    "Copy a friend's code, or the whole message that it came in, and paste it here.\n\n"
    "To share a maze of your own, copy its code from the pause menu."
)


class CodeScene(Browser):
    """A screen that reads a pasted or typed code, shows its maze and offers to play it.

    It starts with `text`, or else with the clipboard's text if that seems to hold a code.
    """

    hides_new_runs = True

    def __init__(self, app: App, text: str | None = None) -> None:
        super().__init__(app, "Maze code", [], "The very same maze, in this version or any later one", row=64)
        self._typed = ""
        self._show(None)
        if text is not None:
            self._read(text)
        elif code.holds_code(copied := clipboard.paste()):
            self._read(copied)

    def handle(self, event: InputEvent) -> None:
        if event.kind == "paste":
            self._paste()
        else:
            super().handle(event)

    def pictured(self) -> Level | None:
        return self._campaign.pack.levels[0] if self._campaign else None

    def draw_without_level(self, canvas: Canvas) -> None:
        self.draw_message(canvas, self._message, self._colour)

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        draw_parade(canvas, self.app, (self.menu.box.centerx, 520), 72)

    def _paste(self) -> None:
        self._read(clipboard.paste())

    def _type(self) -> None:
        def typed(text: str) -> None:
            self._typed = text
            self._read(text)

        self.app.push(TextEntry(self.app, "Maze code", self._typed, typed, _LONGEST_TYPED))

    def _read(self, text: str) -> None:
        """Decode the text in the background, and then show its maze or what is wrong with it."""
        self._show(None, "Reading the code")
        self.app.background.do(partial(_campaign_or_error, text), self._show_result)

    def _show_result(self, found: PackCampaign | str) -> None:
        if isinstance(found, str):
            self.app.sound.play("refuse")
            self._show(None, found, theme.BAD)
        else:
            self._show(found)

    def _show(
        self, campaign: PackCampaign | None, message: str = _INSTRUCTIONS, colour: theme.Colour = theme.MUTED
    ) -> None:
        """Show a campaign's maze with a Play button, or the message if there is no campaign."""
        self._campaign = campaign
        self._message = message
        self._colour = colour
        self.menu.items = [
            Button("Paste a code", self._paste, "Ctrl+V does this too, here or at the title screen."),
            Button("Type a code", self._type, "Capitals and small letters differ. Spaces do not count."),
        ]
        if campaign:
            play = Button("Play", lambda: self.app.push(Session(self.app, lambda: campaign)))
            self.menu.items.insert(0, play)
        self.menu.index = 0


def _campaign_or_error(text: str) -> PackCampaign | str:
    try:
        return from_code(text)
    except MazesmithError as error:
        return str(error)
