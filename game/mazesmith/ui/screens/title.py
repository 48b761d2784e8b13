"""The title screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mazesmith import formats
from mazesmith.formats import study
from mazesmith.level.level import MODES, Mode
from mazesmith.rules.replay import SUFFIX, Replay
from mazesmith.supply.campaign import Daily, Endless
from mazesmith.supply.playtest import Playtest
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import logo
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.draw.page import part
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.menus.tile_menu import TileButton, TileMenu
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.options.pages import settings_scene
from mazesmith.ui.options.players import players_scene
from mazesmith.ui.options.taste import TasteScene
from mazesmith.ui.play.session import Session, endless
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.screens.custom import CustomScene
from mazesmith.ui.screens.demo import Demo
from mazesmith.ui.screens.history import records_scene
from mazesmith.ui.screens.packs import PackScene, PacksScene
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MIDDLE = 318
# The generator starts once the window is up and moving, so that it does not slow the start.
_TICKS_BEFORE_PREPARING = 30


class TitleScene(Scene):
    stack = (
        part(18, 10, 618, 710),
        part(618, 16, 1242, 704),
    )

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.demo = Demo(app)
        self._prepared: Endless | None = None

        def opening(label: str, picture: str, make: Callable[[App], Scene], about: str) -> TileButton:
            return TileButton(label, picture, lambda: app.push(make(app)), about)

        self._player = opening("", "player", players_scene, "Change who is playing.")
        tiles = [
            TileButton(
                "Chase", "chase", partial(self._play, "chase"), "Eat every pellet and dodge the ghosts."
            ),
            TileButton(
                "Run", "run", partial(self._play, "run"), "Find the exit from inside, against the clock."
            ),
            TileButton("Daily maze", "daily", self._offer_daily, "One maze a day, the same for everyone."),
            opening("Custom game", "custom", CustomScene, "Choose the generator, size and seed."),
            opening("Packs", "packs", PacksScene, "Sets of levels that remember how far you got."),
            opening("Lab", "lab", _lab, "Watch mazes evolve, and steer them."),
            opening("Your taste", "taste", TasteScene, "What the game has learnt from your stars."),
            opening("Records", "records", records_scene, "High scores, best times and replays."),
            self._player,
            opening("Settings", "settings", settings_scene, "Difficulty, picture, sound, controls, comfort."),
            TileButton("Quit", "quit", app.quit),
        ]
        large = [(50 + 274 * column, 212, 262, 124) for column in range(2)]
        small = [(50 + 182.6 * (index % 3), 356 + 94 * (index // 3), 170.8, 82) for index in range(9)]
        self.menu = TileMenu(app, tiles, [*large, *small])

    def enter(self) -> None:
        self._player.label = self.app.player
        self._prepared, self._age = None, 0

    def handle(self, event: InputEvent) -> None:
        if event.kind == "drop":
            self._open(Path(event.text))
        elif event.does("back"):
            self.menu.index = len(self.menu.items) - 1
        else:
            self.menu.handle(event)

    def tick(self) -> None:
        self.app.sound.music("menu")
        self.demo.tick()
        self._age += 1
        if self._age == _TICKS_BEFORE_PREPARING:
            self._prepared = endless(self.app, "chase")
            self._prepared.prepare(1, self.app.ahead)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        self.demo.draw(canvas, (620, 24, 620, 672))
        canvas.sprite(logo(canvas.pixels(104)), (_MIDDLE, 92))
        canvas.text("Mazes that evolve to suit you", (_MIDDLE, 168), 23, theme.COOL, "centre")
        self.menu.draw(canvas)
        canvas.text(self.menu.focused.help, (_MIDDLE, 664), 19, theme.MUTED, "centre", width=540)

    def _play(self, mode: Mode) -> None:
        def campaign() -> Endless:
            prepared, self._prepared = self._prepared, None
            return prepared if prepared and prepared.mode == mode else endless(self.app, mode)

        self.app.push(Session(self.app, campaign))

    def _offer_daily(self) -> None:
        def play(mode: Mode) -> None:
            self.app.push(Session(self.app, partial(Daily, mode)))

        buttons = [Button(mode.capitalize(), partial(play, mode)) for mode in MODES]
        self.app.push(Notice(self.app, "Daily maze", "", [*buttons, Button("Back", lambda: None)]))

    def _open(self, path: Path) -> None:
        if path.suffix.lower() == SUFFIX:
            self.app.push(ReplayScene(self.app, Replay.load(path)))
        elif path.suffix.lower() == study.SUFFIX:
            self.app.push(Welcome(self.app, Playtest.of_study(path, self.app.store)))
        else:
            self.app.push(PackScene(self.app, formats.load(path), str(path)))


def _lab(app: App) -> Scene:
    from mazesmith.ui.lab.entrance import LabScene

    return LabScene(app)
