"""The title screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mazesmith import formats
from mazesmith.formats import study
from mazesmith.rules.replay import SUFFIX, Replay
from mazesmith.supply.campaigns.daily import today
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import logo
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.draw.page import pane
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.spec import MenuEntry, TitleTile
from mazesmith.ui.menus.tile_menu import TileButton, TileMenu
from mazesmith.ui.options.pages import settings_scene
from mazesmith.ui.options.players import players_scene
from mazesmith.ui.options.taste import TasteScene
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.screens.codes import CodeScene
from mazesmith.ui.screens.custom import CustomScene
from mazesmith.ui.screens.daily.scene import DailyScene
from mazesmith.ui.screens.demo import Demo
from mazesmith.ui.screens.history import records_scene
from mazesmith.ui.screens.packs import PackScene, PacksScene
from mazesmith.ui.screens.starting import StartScene, entries_behind, games_left, menu_entries
from mazesmith.ui.shell import clipboard
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_MENU_CENTRE = 318
_MENU_LEFT = 50
_MENU_WIDTH = 536
_GAP = 12
_ROWS = ((200, 160), (376, 80), (468, 80), (560, 80))
"""The top and height of each row of tiles."""
_ABOUT_DAILY = "One maze a day, the same for everyone."
# The generator starts once the window is up and moving, so that it does not slow the start.
_TICKS_BEFORE_PREPARING = 30


class TitleScene(Scene):
    """The main menu of tiles, beside a demo game. It also opens dropped files and pasted codes."""

    stack = (
        pane(18, 10, 618, 710),
        pane(618, 16, 1242, 704),
    )

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.demo = Demo(app)
        self._prepared: Endless | None = None
        """An endless chase whose first level is bred in advance, in case the player chooses one."""

        def link(label: str, emblem: str, make_scene: Callable[[App], Scene], about: str) -> TileButton:
            """Return a tile that opens another screen."""
            return TileButton(label, emblem, lambda: app.push(make_scene(app)), about)

        self._player_button = link("", "player", players_scene, "Change who is playing.")
        self._daily_button = link("Daily maze", "daily", DailyScene, "")
        self._game_buttons = {
            tile: TileButton(tile.label, tile.emblem, partial(self._play, tile))
            for tile in (entry.tile for entry in menu_entries())
        }
        rows = [
            list(self._game_buttons.values()),
            [
                self._daily_button,
                link("Custom game", "custom", CustomScene, "Choose the generator, size and seed."),
                link("Packs", "packs", PacksScene, "Sets of levels, with medals to win."),
            ],
            [
                link("Maze code", "code", CodeScene, "Play a friend's maze. Ctrl+V pastes its code here."),
                link("Lab", "lab", _lab, "Watch mazes evolve, and steer them."),
                link("Your taste", "taste", TasteScene, "What the game has learnt from your stars."),
            ],
            [
                link("Records", "records", records_scene, "High scores, best times and replays."),
                self._player_button,
                link(
                    "Settings", "settings", settings_scene, "Difficulty, picture, sound, controls, comfort."
                ),
                TileButton("Quit", "quit", app.quit),
            ],
        ]
        self.menu = TileMenu(app, [tile for row in rows for tile in row], _tile_boxes(rows))

    def enter(self) -> None:
        self._player_button.label = self.app.player
        self._prepared = None
        self._ticks_shown = 0
        self._update_game_buttons()
        self._update_daily_button()

    def handle(self, event: InputEvent) -> None:
        if event.kind == "drop":
            self._open_file(Path(event.text))
        elif event.kind == "paste":
            self.app.push(CodeScene(self.app, clipboard.paste()))
        elif event.does("back"):
            # Going back only moves to the last tile, which is Quit.
            self.menu.index = len(self.menu.items) - 1
        else:
            self.menu.handle(event)

    def tick(self) -> None:
        self.app.sound.music("menu")
        self.demo.tick()
        self._ticks_shown += 1
        if self._ticks_shown == _TICKS_BEFORE_PREPARING:
            self._prepared = endless(self.app, "chase")
            self._prepared.prepare(1, self.app.prefetcher)

    def draw(self, canvas: Canvas) -> None:
        canvas.backdrop()
        self.demo.draw(canvas, (620, 24, 620, 672))
        canvas.sprite(logo(canvas.pixels(104)), (_MENU_CENTRE, 86))
        canvas.text("Mazes that evolve to suit you", (_MENU_CENTRE, 162), 23, theme.COOL, "centre")
        self.menu.draw(canvas)
        canvas.text(self.menu.focused.help, (_MENU_CENTRE, 672), 19, theme.MUTED, "centre", width=540)

    def _update_game_buttons(self) -> None:
        """Mark the tiles that have a game to continue."""
        for tile, button in self._game_buttons.items():
            left = games_left(self.app, tile)
            button.badge = bool(left)
            if left:
                button.help = f"Continue from level {left[0].standing.number}, or begin anew."
            else:
                button.help = tile.blurb

    def _update_daily_button(self) -> None:
        """Show the streak on the daily maze's tile, with a mark if it has yet to be kept up today."""
        streak = self.app.record.streak(today())
        played = today() in self.app.record.days
        self._daily_button.badge = bool(streak) and not played
        reminder = "Come back tomorrow!" if played else "Play today to keep it up."
        self._daily_button.help = f"{streak:,}-day streak. {reminder}" if streak else _ABOUT_DAILY

    def _play(self, tile: TitleTile) -> None:
        """Start the tile's game, or list its games if there is a choice."""
        # Only the session's first game gets the prepared chase.
        prepared = iter([self._prepared])

        def begin(entry: MenuEntry) -> Session:
            return Session(self.app, lambda: entry.campaign(self.app, next(prepared, None)))

        first, *others = entries_behind(tile)
        has_choice = others or games_left(self.app, tile)
        self.app.push(StartScene(self.app, tile, begin) if has_choice else begin(first))

    def _open_file(self, path: Path) -> None:
        """Open a replay, a study or a file of levels, according to its suffix."""
        if path.suffix.lower() == SUFFIX:
            self.app.push(ReplayScene(self.app, Replay.load(path)))
        elif path.suffix.lower() == study.SUFFIX:
            self.app.push(Welcome(self.app, Playtest.of_study(path, self.app.store)))
        else:
            self.app.push(PackScene(self.app, formats.load(path), str(path)))


def _tile_boxes(rows: list[list[TileButton]]) -> list[Box]:
    """Return each tile's box, row by row. The tiles of a row share the menu's width equally."""
    boxes: list[Box] = []
    for row, (top, height) in zip(rows, _ROWS, strict=True):
        spacing = (_MENU_WIDTH + _GAP) / len(row)
        boxes += [(_MENU_LEFT + spacing * place, top, spacing - _GAP, height) for place in range(len(row))]
    return boxes


def _lab(app: App) -> Scene:
    """Return the lab's first screen. The lab is imported only when it is opened."""
    from mazesmith.ui.lab.entrance import LabScene

    return LabScene(app)
