"""Looking back: high scores, best times and recorded games."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaign import PackCampaign
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.browser import Browser
from mazesmith.ui.menus.menu import MenuScene, Notice
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.scores import ScoresScene
from mazesmith.ui.play.session import Session
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.shell.app import App


def records_scene(app: App) -> MenuScene:
    items = [
        Button("High scores", lambda: app.push(ScoresScene(app)), "The ten best of each kind of chase."),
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
        self._read: dict[Path, Replay | str | None] = {}

    def show(self, rows: Sequence[tuple[Path, str, str, Callable[[Replay], object]]]) -> None:
        self._paths, self._read = [row[0] for row in rows], {}
        self.menu.items = [
            Button(label, partial(self._choose, path, action), detail=detail)
            for path, label, detail, action in rows
        ]

    def tick(self) -> None:
        if self._paths and (path := self._paths[self.menu.index]) not in self._read:
            self._read[path] = None
            self.app.background.do(partial(_open, path), partial(self._read.__setitem__, path))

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
    def _focused(self) -> Replay | str | None:
        return self._read.get(self._paths[self.menu.index]) if self._paths else None

    def _choose(self, path: Path, action: Callable[[Replay], object]) -> None:
        read = self._read.get(path)
        action(read if isinstance(read, Replay) else Replay.load(path))


class ReplaysScene(_ReplayList):
    empty = "Play a level and it will be here to watch."

    def __init__(self, app: App) -> None:
        super().__init__(
            app, "Replays", f"The latest {replays.LATEST_KEPT} games, kept in {replays.folder()}"
        )
        self.show(
            [
                (
                    each.path,
                    f"{each.mode.capitalize()}, {each.outcome}",
                    f"{each.when:%Y-%m-%d %H:%M}",
                    self.watch,
                )
                for each in replays.latest()
            ]
        )


class BestTimesScene(_ReplayList):
    empty = "Finish a run and your time will be here to beat."

    def __init__(self, app: App) -> None:
        super().__init__(app, "Best times", app.player)

    def enter(self) -> None:
        rows = []
        for best in reversed(self.app.records.value.of(self.app.player).best.values()):
            offer = partial(self._offer, best.title)
            rows.append((replays.best_path(best.replay), best.title, best.describe(), offer))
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
