"""Choosing the mode, generator, size, difficulty and seed, with the first maze on show."""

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
from mazesmith.ui.options.pages import difficulty_choice, setting
from mazesmith.ui.play.between.waiting import draw_waiting
from mazesmith.ui.play.session import Session
from mazesmith.ui.shell.app import App

_SIZES = {"small": 0.7, "standard": 1.0, "large": 1.5, "huge": 2.5}
_SEED_DIGITS = 15
_GAMES: dict[tuple[Mode, bool], str] = {
    ("chase", True): "Chase",
    ("run", True): "Run",
    ("run", False): "Wander",
}


def size_of(generator: Generator, mode: Mode, name: str) -> Size:
    """Sides change by even amounts, since thin-walled mazes need odd ones."""
    limits = zip(generator.sizes[mode], generator.smallest[mode], generator.largest, strict=True)
    width, height = (
        min(max(usual + 2 * round(usual * (_SIZES[name] - 1) / 2), least), most)
        for usual, least, most in limits
    )
    return width, height


class CustomScene(Browser):
    hides_new_runs = True

    def __init__(self, app: App) -> None:
        super().__init__(app, "Custom game", [], row=64)
        self.seed: int | None = None
        self._timed = True
        self._level: Level | None = None
        self._waited = 0

    @property
    def generator(self) -> Generator:
        mode = self.app.settings.mode
        chosen = generators().get(self.app.settings.generators.get(mode, ""))
        return chosen if chosen and mode in chosen.modes else generators()[DEFAULT_GENERATOR[mode]]

    def enter(self) -> None:
        self._choose_again()

    def tick(self) -> None:
        self._waited += 1
        try:
            delivery = self.app.prefetcher.fetch(self._campaign.order(1))
            self._level = delivery.level if delivery else None
        except MazesmithError as error:
            self._trouble = str(error)

    def pictured(self) -> Level | None:
        return self._level

    def draw_instead(self, canvas: Canvas) -> None:
        if self._trouble:
            self.say(canvas, self._trouble, theme.BAD)
        else:
            draw_waiting(canvas, self.app, (PICTURE.centerx, PICTURE.centery - 50), self._waited)

    def _new_campaign(self) -> Endless:
        settings = self.app.settings
        generator = self.generator
        size = size_of(generator, settings.mode, settings.size)
        return endless(self.app, settings.mode, generator.name, size, self.seed, self._timed)

    def _choose_again(self) -> None:
        self._campaign = self._new_campaign()
        self._level = None
        self._trouble = ""
        self._waited = 0
        self.menu.items = self._items()

    def _items(self) -> list[Widget]:
        app = self.app
        generator = self.generator
        mode = self.app.settings.mode

        def change(**changes: object) -> None:
            app.change(**changes)
            self._choose_again()

        def choose_game(chosen: tuple[Mode, bool]) -> None:
            self._timed = chosen[1]
            change(mode=chosen[0])

        def choose_generator(name: str) -> None:
            change(generators={**app.settings.generators, mode: name})

        names = {name: each.title for name, each in generators().items() if mode in each.modes}
        sizes = {
            name: "{}, {}×{}".format(name.capitalize(), *size_of(generator, mode, name)) for name in _SIZES
        }
        game = mode, self._timed or mode == "chase"
        about_modes = (
            "Chase: eat every pellet. Run: find each exit before the clock runs out. Wander: no limit."
        )
        about_seeds = (
            "The same seed gives everyone the same mazes. Leave it empty for mazes bred to your taste."
        )
        return [
            Button("Play", self._play, "Begin with this maze; new ones follow, each harder than the last."),
            Choice("Mode", _GAMES, lambda: game, choose_game, about_modes),
            Choice("Kind of maze", names, lambda: generator.name, choose_generator, generator.summary),
            Choice(
                "Size", sizes, setting(app, "size")[0], lambda name: change(size=name), "Large mazes scroll."
            ),
            difficulty_choice(app),
            TextField("Seed", self._seed_text, self._set_seed, _SEED_DIGITS, about_seeds, "Random"),
            Button("Another maze", self._another),
        ]

    def _seed_text(self) -> str:
        return "" if self.seed is None else str(self.seed)

    def _set_seed(self, text: str) -> None:
        if text and not text.isdecimal():
            self.app.toast(f"A seed is a whole number, such as 42. '{text}' is not one.")
            return
        self.seed = int(text) if text else None
        self._choose_again()

    def _another(self) -> None:
        if self.seed is not None:
            self.seed += 1
        self._choose_again()

    def _play(self) -> None:
        on_show = [self._campaign]
        self.app.push(Session(self.app, lambda: on_show.pop() if on_show else self._new_campaign()))
