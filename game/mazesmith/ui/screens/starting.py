"""Before an endless game: continue one that was left, or begin another."""

from collections.abc import Callable
from functools import partial

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level, Mode
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.replay import Replay
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.browser import PICTURE, Browser
from mazesmith.ui.menus.widgets import Row
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.play.session import Session, continuing
from mazesmith.ui.saves.records import LeftGame, whole_seconds
from mazesmith.ui.shell.app import App
from mazesmith.wording import counted

_ROWS_ABOVE_THE_PARADE = 4
_NEW_GAMES = {
    "chase": {
        True: (
            "New game",
            "From level 1",
            "Each maze is faster than the last. Your lives and score carry over.",
        ),
    },
    "run": {
        True: (
            "Against the clock",
            "One clock for the whole game",
            "Every maze adds time to one clock, and so does every gem. What you save carries over, and the "
            "game ends when it runs out. The mazes grow, and from the third they have locked doors.",
        ),
        False: (
            "Wander",
            "No limit and no score",
            "The same growing mazes, with all the time in the world. Medals and best times still count.",
        ),
    },
}
"""By whether it is timed: its name, a few words and a few more."""


class StartScene(Browser):
    """The game takes its place, so that leaving leads to the title. `begin` is told whether it is timed."""

    hides_new_runs = True

    def __init__(self, app: App, mode: Mode, begin: Callable[[bool], Session]) -> None:
        self._mode = mode
        self._left = games_left(app, mode)
        self._levels: dict[LeftGame, Level | None] = {}
        rows = [
            Row(
                "Continue",
                f"{left.title}, level {left.standing.number}",
                partial(self._start, continuing, app, left),
                *_standing(left),
            )
            for left in self._left
        ]
        for timed, (name, words, _) in _NEW_GAMES[mode].items():
            rows.append(Row(name, words, partial(self._start, begin, timed)))
        super().__init__(app, f"The {mode}", rows, row=75)
        for left in self._left:
            app.background.do(partial(_level_of, left), partial(self._levels.__setitem__, left))

    def pictured(self) -> Level | None:
        return self._levels.get(self._left[self.menu.index]) if self.menu.index < len(self._left) else None

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if len(self.menu.items) <= _ROWS_ABOVE_THE_PARADE:
            draw_parade(canvas, self.app, (self.menu.box.centerx, 520), 72)

    def draw_instead(self, canvas: Canvas) -> None:
        abouts = ["It goes on from where you left it."] * len(self._left)
        abouts += [about for *_, about in _NEW_GAMES[self._mode].values()]
        canvas.sprite(
            emblem(self._mode, canvas.pixels(170), theme.TEXT), (PICTURE.centerx, PICTURE.top + 140)
        )
        canvas.paragraph(
            abouts[self.menu.index], (PICTURE.left + 36, PICTURE.top + 250, PICTURE.w - 72, 200), 20
        )

    def _start(self, make: Callable[..., Session], *arguments: object) -> None:
        self.app.pop()
        self.app.push(make(*arguments))


def games_left(app: App, mode: Mode) -> list[LeftGame]:
    return [left for left in app.record.left if left.mode == mode]


def _standing(left: LeftGame) -> tuple[str, str]:
    setup = left.standing
    if setup.time_left is not None:
        time_left = whole_seconds(setup.time_left // TICKS_PER_SECOND)
        return counted(setup.score, "point"), f"{time_left} on the clock"
    if setup.lives is not None:
        return (
            counted(setup.score, "point"),
            f"{setup.lives} {'life' if setup.lives == 1 else 'lives'}, {setup.difficulty}",
        )
    return "", ""


def _level_of(left: LeftGame) -> Level | None:
    """A damaged one is reported if it is chosen."""
    try:
        return Replay.from_bytes(left.replay).level
    except MazesmithError:
        return None
