"""What the game has learnt from the player's stars, in plain words."""

from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.level.level import MODES, Mode
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.options.pages import taste_toggle
from mazesmith.ui.shell.app import App


class TasteScene(MenuScene):
    def __init__(self, app: App) -> None:
        subtitle = f"What the stars given by {app.player} say so far"
        super().__init__(app, "Your taste", [taste_toggle(app)], subtitle, (390, 534, 500, 48))
        self.words: dict[Mode, list[str]] = {}
        for mode in MODES:
            app.background.do(partial(_words, mode, app.player), partial(self.words.__setitem__, mode))

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        for x, mode in zip((76, 652), MODES, strict=True):
            canvas.panel((x, 140, 552, 360))
            canvas.sprite(emblem(mode, canvas.pixels(60), theme.COOL), (x + 56, 186))
            canvas.text(f"In the {mode}", (x + 102, 186), 30, theme.COOL, bold=True)
            y = 250.0
            for sentence in self.words.get(mode, ["Reading your ratings…"]):
                canvas.disc((x + 36, y), 4, theme.ACCENT)
                y = canvas.paragraph(sentence, (x + 54, y), 470, 20) + 12


def _words(mode: Mode, player: str) -> list[str]:
    from mazesmith.supply.taste import plain_words

    try:
        return plain_words(mode, player)
    except MazesmithError as error:
        return [str(error)]
