"""The screen that sets up a custom endless game."""

from mazesmith.errors import MazesmithError
from mazesmith.generator.registry import DEFAULT_GENERATOR, generators
from mazesmith.generator.request import Size
from mazesmith.generator.spec import Generator
from mazesmith.level.level import Level, Mode
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.endless import endless
from mazesmith.ui.menus.browser import PICTURE, Browser
from mazesmith.ui.menus.widgets import Button, Choice, TextField, Widget
from mazesmith.ui.options.pages import difficulty_choice
from mazesmith.ui.play.between.waiting import draw_waiting
from mazesmith.ui.play.session import Session
from mazesmith.ui.shell.app import App

_SIZE_FACTORS = {"small": 0.7, "standard": 1.0, "large": 1.5, "huge": 2.5}
_SEED_DIGITS = 15
_GAMES: dict[tuple[Mode, bool], str] = {
    ("chase", True): "Chase",
    ("run", True): "Run",
    ("run", False): "Wander",
}
"""The name of each choice of game, by its mode and whether it is timed. A chase counts as timed."""
_ABOUT_MODES = "Chase: eat every pellet. Run: find each exit before the clock runs out. Wander: no limit."
_ABOUT_SEEDS = "The same seed gives everyone the same mazes. Leave it empty for mazes bred to your taste."


def size_of(generator: Generator, mode: Mode, name: str) -> Size:
    """Return the width and height that a size's name, such as "large", means for a generator and mode."""
    limits = zip(generator.sizes[mode], generator.smallest[mode], generator.largest, strict=True)
    width, height = (_scaled_side(usual, _SIZE_FACTORS[name], least, most) for usual, least, most in limits)
    return width, height


def _scaled_side(usual: int, factor: float, least: int, most: int) -> int:
    """Scale a side, within limits. It changes by an even amount, since thin-walled mazes need odd sides."""
    even_change = 2 * round(usual * (factor - 1) / 2)
    return min(max(usual + even_change, least), most)


def _size_label(generator: Generator, mode: Mode, name: str) -> str:
    width, height = size_of(generator, mode, name)
    return f"{name.capitalize()}, {width}×{height}"


class CustomScene(Browser):
    """A menu of the mode, generator, size, difficulty and seed, beside the first maze that they give."""

    hides_new_runs = True

    def __init__(self, app: App) -> None:
        super().__init__(app, "Custom game", [], row=64)
        self.seed: int | None = None
        self._timed = True
        self._level: Level | None = None
        self._ticks_waited = 0

    @property
    def generator(self) -> Generator:
        """The generator that is chosen for the mode, or the default if that one does not suit it."""
        mode = self.app.settings.mode
        chosen = generators().get(self.app.settings.generators.get(mode, ""))
        return chosen if chosen and mode in chosen.modes else generators()[DEFAULT_GENERATOR[mode]]

    def enter(self) -> None:
        self._refresh()

    def tick(self) -> None:
        self._ticks_waited += 1
        try:
            delivery = self.app.prefetcher.fetch(self._campaign.order(1))
            self._level = delivery.level if delivery else None
        except MazesmithError as error:
            self._error = str(error)

    def pictured(self) -> Level | None:
        return self._level

    def draw_without_level(self, canvas: Canvas) -> None:
        if self._error:
            self.draw_message(canvas, self._error, theme.BAD)
        else:
            draw_waiting(canvas, self.app, (PICTURE.centerx, PICTURE.centery - 50), self._ticks_waited)

    def _new_campaign(self) -> Endless:
        settings = self.app.settings
        generator = self.generator
        size = size_of(generator, settings.mode, settings.size)
        return endless(self.app, settings.mode, generator.name, size, self.seed, self._timed)

    def _refresh(self) -> None:
        """Make a new campaign from the present choices, and rebuild the menu to match."""
        self._campaign = self._new_campaign()
        self._level = None
        self._error = ""
        self._ticks_waited = 0
        self.menu.items = self._items()

    def _items(self) -> list[Widget]:
        """Return the menu's rows for the present choices."""
        app = self.app
        generator = self.generator
        mode = self.app.settings.mode

        def change(**changes: object) -> None:
            app.change_settings(**changes)
            self._refresh()

        def choose_game(chosen: tuple[Mode, bool]) -> None:
            chosen_mode, self._timed = chosen
            change(mode=chosen_mode)

        def choose_generator(name: str) -> None:
            change(generators={**app.settings.generators, mode: name})

        def choose_size(name: str) -> None:
            change(size=name)

        names = {name: each.title for name, each in generators().items() if mode in each.modes}
        sizes = {name: _size_label(generator, mode, name) for name in _SIZE_FACTORS}
        game = mode, self._timed or mode == "chase"
        return [
            Button("Play", self._play, "Begin with this maze; new ones follow, each harder than the last."),
            Choice("Mode", _GAMES, lambda: game, choose_game, _ABOUT_MODES),
            Choice("Kind of maze", names, lambda: generator.name, choose_generator, generator.summary),
            Choice("Size", sizes, lambda: app.settings.size, choose_size, "Large mazes scroll."),
            difficulty_choice(app),
            TextField("Seed", self._seed_text, self._set_seed, _SEED_DIGITS, _ABOUT_SEEDS, "Random"),
            Button("Another maze", self._show_another),
        ]

    def _seed_text(self) -> str:
        return "" if self.seed is None else str(self.seed)

    def _set_seed(self, text: str) -> None:
        if text and not text.isdecimal():
            self.app.toast(f"A seed is a whole number, such as 42. '{text}' is not one.")
            return
        self.seed = int(text) if text else None
        self._refresh()

    def _show_another(self) -> None:
        if self.seed is not None:
            self.seed += 1
        self._refresh()

    def _play(self) -> None:
        # The first game gets the campaign whose maze is on show, and each later one gets a new campaign.
        on_show = iter([self._campaign])
        self.app.push(Session(self.app, lambda: next(on_show, None) or self._new_campaign()))
