"""The Records screens: high scores, best times and recorded games."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TypeAlias

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.menus.browser import Browser
from mazesmith.ui.menus.menu import MenuScene, Notice
from mazesmith.ui.menus.widgets import Button, TwoLineButton
from mazesmith.ui.play.between.scores import ScoresScene
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.replays import SavedReplay
from mazesmith.ui.shell.app import App

_ReadResult: TypeAlias = Replay | str | None
"""A replay, the reason that it cannot be read, or None while it is being read."""


def records_scene(app: App) -> MenuScene:
    """Return the menu that leads to the high scores, best times and replays."""
    items = [
        Button("High scores", lambda: app.push(ScoresScene(app)), "The ten best of each kind of game."),
        Button(
            "Best times", lambda: app.push(BestTimesScene(app)), "Your fastest runs, to race or to watch."
        ),
        Button("Replays", lambda: app.push(ReplaysScene(app)), "Every game is recorded."),
    ]
    return MenuScene(app, "Records", items, box=(430, 230, 420, 300), row=56)


class _ReplayList(Browser):
    """A list in which each row stands for a replay file, which is read when the row is reached."""

    empty_message = ""

    def __init__(self, app: App, title: str, subtitle: str = "") -> None:
        super().__init__(app, title, [], subtitle)
        self._paths: list[Path] = []
        self._cache: dict[Path, _ReadResult] = {}

    def show(self, rows: Mapping[Path, Button]) -> None:
        """Replace the rows, which are given by the paths of their replays."""
        self._paths = list(rows)
        self._cache = {}
        self.menu.items = list(rows.values())

    def read(self, path: Path) -> _ReadResult:
        """Return what is known of a replay so far. The first call starts reading it in the background."""
        if path not in self._cache:
            self._cache[path] = None
            self.app.background.do(partial(_replay_or_error, path), partial(self._cache.__setitem__, path))
        return self._cache[path]

    def with_replay(self, path: Path, action: Callable[[Replay], object]) -> Callable[[], object]:
        """Return a button's action, which passes the replay to `action`, reading it now if need be."""

        def act() -> object:
            cached = self._cache.get(path)
            return action(cached if isinstance(cached, Replay) else Replay.load(path))

        return act

    def tick(self) -> None:
        if self._paths:
            self.read(self._paths[self.menu.index])

    def pictured(self) -> Level | None:
        return self._focused.level if isinstance(self._focused, Replay) else None

    def draw_without_level(self, canvas: Canvas) -> None:
        if isinstance(self._focused, str):
            self.draw_message(canvas, self._focused, theme.BAD)
        elif not self._paths:
            canvas.panel((76, 126, 588, 474))
            canvas.paragraph(self.empty_message, (130, 150, 480, 426), 21, theme.MUTED)

    def watch(self, replay: Replay) -> None:
        self.app.push(ReplayScene(self.app, replay))

    @property
    def _focused(self) -> _ReadResult:
        return self._cache.get(self._paths[self.menu.index]) if self._paths else None


class ReplaysScene(_ReplayList):
    """The list of the latest games, to watch."""

    empty_message = "Play a level and it will be here to watch."

    def __init__(self, app: App) -> None:
        super().__init__(
            app, "Replays", f"The latest {replays.LATEST_KEPT} games, kept in {replays.folder()}"
        )
        titles = replays.titles(app.warn).value.titles
        self.menu.row = 64
        rows = {}
        for saved in replays.latest():
            title = titles.get(saved.path.name, "")
            rows[saved.path] = _ReplayRow(saved, title, self.read, self.with_replay(saved.path, self.watch))
        self.show(rows)


class _ReplayRow(TwoLineButton):
    """A row that shows what the file's name says at once, and the rest when the file has been read."""

    def __init__(
        self,
        saved: SavedReplay,
        title: str,
        read: Callable[[Path], _ReadResult],
        action: Callable[[], object],
    ) -> None:
        when = f"{saved.when.day} {saved.when:%b %Y, %H:%M}"
        super().__init__(title or saved.mode.capitalize(), when, action)
        self._title = title
        self._when = when
        self._read_replay = partial(read, saved.path)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        replay = self._read_replay()
        if isinstance(replay, Replay):
            kind = kind_of(replay.kind)
            summary = kind.summarise_replay(kind.title, replay)
            self.label = self._title or summary.label
            self.figure = summary.figure
            self.detail = summary.detail
            self.note = f"{kind.title} · {self._when}"
        elif replay:
            self.detail = "Cannot be read"
        super().draw(canvas, box, focused)


class BestTimesScene(_ReplayList):
    """The list of the player's fastest runs, to race or to watch."""

    empty_message = "Finish a run and your time will be here to beat."

    def __init__(self, app: App) -> None:
        super().__init__(app, "Best times", app.player)

    def enter(self) -> None:
        rows = {}
        for best in reversed(self.app.record.best.values()):
            path = replays.best_path(best.replay)
            action = self.with_replay(path, partial(self._race_or_watch, best.title))
            rows[path] = Button(best.title, action, detail=best.describe())
        self.show(rows)

    def _race_or_watch(self, title: str, replay: Replay) -> None:
        """Ask whether to race a best run or to watch it."""

        def race() -> None:
            self.app.push(Session(self.app, partial(PackCampaign, Pack(title, [replay.level]))))

        buttons = [Button("Race it", race), Button("Watch it", partial(self.watch, replay))]
        self.app.push(Notice(self.app, title, "", [*buttons, Button("Back", lambda: None)]))


def _replay_or_error(path: Path) -> Replay | str:
    try:
        return Replay.load(path)
    except MazesmithError as error:
        return str(error)
