"""Looking back: high scores, best times and recorded games."""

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
from mazesmith.ui.menus.widgets import Button, Row
from mazesmith.ui.play.between.scores import ScoresScene
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.replays import SavedReplay
from mazesmith.ui.shell.app import App

_Opened: TypeAlias = Replay | str | None
"""A replay, why it cannot be read, or None while it is being read."""


def records_scene(app: App) -> MenuScene:
    items = [
        Button("High scores", lambda: app.push(ScoresScene(app)), "The ten best of each kind of game."),
        Button(
            "Best times", lambda: app.push(BestTimesScene(app)), "Your fastest runs, to race or to watch."
        ),
        Button("Replays", lambda: app.push(ReplaysScene(app)), "Every game is recorded."),
    ]
    return MenuScene(app, "Records", items, box=(430, 230, 420, 300), row=56)


class _ReplayList(Browser):
    """Each row stands for a replay file, which is read when the row is reached."""

    empty = ""

    def __init__(self, app: App, title: str, subtitle: str = "") -> None:
        super().__init__(app, title, [], subtitle)
        self._paths: list[Path] = []
        self._read: dict[Path, _Opened] = {}

    def show(self, rows: Mapping[Path, Button]) -> None:
        self._paths = list(rows)
        self._read = {}
        self.menu.items = list(rows.values())

    def read(self, path: Path) -> _Opened:
        if path not in self._read:
            self._read[path] = None
            self.app.background.do(partial(_open, path), partial(self._read.__setitem__, path))
        return self._read[path]

    def opening(self, path: Path, action: Callable[[Replay], object]) -> Callable[[], object]:
        return lambda: action(read if isinstance(read := self._read.get(path), Replay) else Replay.load(path))

    def tick(self) -> None:
        if self._paths:
            self.read(self._paths[self.menu.index])

    def pictured(self) -> Level | None:
        return self._focused.level if isinstance(self._focused, Replay) else None

    def draw_instead(self, canvas: Canvas) -> None:
        if isinstance(self._focused, str):
            self.say(canvas, self._focused, theme.BAD)
        elif not self._paths:
            canvas.panel((76, 126, 588, 474))
            canvas.paragraph(self.empty, (130, 150, 480, 426), 21, theme.MUTED)

    def watch(self, replay: Replay) -> None:
        self.app.push(ReplayScene(self.app, replay))

    @property
    def _focused(self) -> _Opened:
        return self._read.get(self._paths[self.menu.index]) if self._paths else None


class ReplaysScene(_ReplayList):
    empty = "Play a level and it will be here to watch."

    def __init__(self, app: App) -> None:
        super().__init__(
            app, "Replays", f"The latest {replays.LATEST_KEPT} games, kept in {replays.folder()}"
        )
        titles = replays.titles(app.warn).value.titles
        self.menu.row = 64
        self.show(
            {
                each.path: _ReplayRow(
                    each, titles.get(each.path.name, ""), self.read, self.opening(each.path, self.watch)
                )
                for each in replays.latest()
            }
        )


class _ReplayRow(Row):
    """The file's name tells it a little at once, and the rest follows when the row first shows."""

    def __init__(
        self, saved: SavedReplay, title: str, read: Callable[[Path], _Opened], action: Callable[[], object]
    ) -> None:
        when = f"{saved.when.day} {saved.when:%b %Y, %H:%M}"
        super().__init__(title or saved.mode.capitalize(), when, action)
        self._title = title
        self._when = when
        self._replay = partial(read, saved.path)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        if isinstance(replay := self._replay(), Replay):
            kind = kind_of(replay.kind)
            label, self.figure, self.detail = kind.summarise_replay(kind.title, replay)
            self.label = self._title or label
            self.note = f"{kind.title} · {self._when}"
        elif replay:
            self.detail = "Cannot be read"
        super().draw(canvas, box, focused)


class BestTimesScene(_ReplayList):
    empty = "Finish a run and your time will be here to beat."

    def __init__(self, app: App) -> None:
        super().__init__(app, "Best times", app.player)

    def enter(self) -> None:
        rows = {}
        for best in reversed(self.app.record.best.values()):
            path = replays.best_path(best.replay)
            offer = self.opening(path, partial(self._offer, best.title))
            rows[path] = Button(best.title, offer, detail=best.describe())
        self.show(rows)

    def _offer(self, title: str, replay: Replay) -> None:
        def race() -> None:
            self.app.push(Session(self.app, partial(PackCampaign, Pack(title, [replay.level]))))

        buttons = [Button("Race it", race), Button("Watch it", partial(self.watch, replay))]
        self.app.push(Notice(self.app, title, "", [*buttons, Button("Back", lambda: None)]))


def _open(path: Path) -> Replay | str:
    try:
        return Replay.load(path)
    except MazesmithError as error:
        return str(error)
