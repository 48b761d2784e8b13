"""The screen before an endless game, which offers to continue one that was left or to begin another."""

from collections.abc import Callable
from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.replay import Replay
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.endless import endless
from mazesmith.ui.games.registry import KINDS
from mazesmith.ui.games.spec import MenuEntry, TitleTile
from mazesmith.ui.menus.browser import PICTURE, Browser
from mazesmith.ui.menus.widgets import TwoLineButton
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.play.session import Session
from mazesmith.ui.saves.records import SavedGame
from mazesmith.ui.shell.app import App
from mazesmith.wording import counted, format_whole_seconds

_ROWS_ABOVE_THE_PARADE = 4


class StartScene(Browser):
    """A list of the games behind a tile of the title screen: those that were left, then the new ones.

    The game takes this scene's place, so that leaving it leads to the title. `begin` makes a new game.
    """

    hides_new_runs = True

    def __init__(self, app: App, tile: TitleTile, begin: Callable[[MenuEntry], Session]) -> None:
        self._tile = tile
        self._left_games = games_left(app, tile)
        self._entries = entries_behind(tile)
        self._levels: dict[int, Level | None] = {}
        """The level of each game that was left, by its row."""
        rows = [
            TwoLineButton(
                "Continue",
                f"{left.title}, level {left.standing.number}",
                partial(self._start, continued_session, app, left),
                *_figure_and_detail(left),
            )
            for left in self._left_games
        ]
        rows += [
            TwoLineButton(each.label, each.summary, partial(self._start, begin, each))
            for each in self._entries
        ]
        super().__init__(app, f"The {tile.label.lower()}", rows, row=75)
        for row, left in enumerate(self._left_games):
            app.background.do(partial(_level_of, left), partial(self._levels.__setitem__, row))

    def pictured(self) -> Level | None:
        return self._levels.get(self.menu.index)

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if len(self.menu.items) <= _ROWS_ABOVE_THE_PARADE:
            draw_parade(canvas, self.app, (self.menu.box.centerx, 520), 72)

    def draw_without_level(self, canvas: Canvas) -> None:
        descriptions = ["It goes on from where you left it."] * len(self._left_games)
        descriptions += [entry.about for entry in self._entries]
        picture = emblem(self._tile.emblem, canvas.pixels(170), theme.TEXT)
        canvas.sprite(picture, (PICTURE.centerx, PICTURE.top + 140))
        text_box = PICTURE.left + 36, PICTURE.top + 250, PICTURE.w - 72, 200
        canvas.paragraph(descriptions[self.menu.index], text_box, 20)

    def _start(self, make_session: Callable[..., Session], *arguments: object) -> None:
        self.app.pop()
        self.app.push(make_session(*arguments))


def menu_entries() -> list[MenuEntry]:
    """Return the ways to start each kind of game that the title screen offers."""
    return [kind.menu for kind in KINDS.values() if kind.menu]


def entries_behind(tile: TitleTile) -> list[MenuEntry]:
    """Return the new games that a tile leads to."""
    return [entry for entry in menu_entries() if entry.tile == tile]


def games_left(app: App, tile: TitleTile) -> list[SavedGame]:
    """Return the games behind a tile that the player can continue."""
    return [left for left in app.record.left if left.mode == tile.mode]


def continued_session(app: App, left: SavedGame) -> Session:
    """Return a session that goes on with a game that was left."""
    seed = left.seed if left.seeded else None
    timed = left.standing.time_left is not None
    return Session(app, partial(endless, app, left.mode, left.generator, left.size, seed, timed), left=left)


def _figure_and_detail(left: SavedGame) -> tuple[str, str]:
    """Return the two texts at the right of a Continue row: the score, and the time or lives left."""
    setup = left.standing
    if setup.time_left is not None:
        time_left = format_whole_seconds(setup.time_left // TICKS_PER_SECOND)
        return counted(setup.score, "point"), f"{time_left} on the clock"
    if setup.lives is not None:
        lives = "1 life" if setup.lives == 1 else f"{setup.lives} lives"
        return counted(setup.score, "point"), f"{lives}, {setup.difficulty}"
    return "", ""


def _level_of(left: SavedGame) -> Level | None:
    """Return the level that a game was left in, or None if it has no replay that can be read.

    A damaged replay is reported only if the game is chosen.
    """
    try:
        return Replay.from_bytes(left.replay).level
    except MazesmithError:
        return None
