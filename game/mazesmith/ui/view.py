"""What the play scene shares with the views that plug into it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.level.validate import require_playable
from mazesmith.ratings.play import Play, ViewName
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import IDLE, TICKS_PER_SECOND, Command, Outcome, Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Replay
from mazesmith.rules.run.game import Run
from mazesmith.rules.run.par import as_people_play
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.shell.app import App, Scene

_GLANCE = 0.1


def begin(level: Level, setup: Setup | None = None, source: str = "The level") -> Chase | Run:
    """The way into every game that a person plays, so that none starts without the flood fill."""
    return start(level, as_people_play(require_playable(level, source), setup or Setup()))


@dataclass
class Stage:
    app: App
    game: Chase | Run
    title: str = ""
    best: float | None = None
    """The player's best time on this level, in seconds."""
    rival: Chase | Run | None = None
    """The game that set that time, stepped beside this one."""
    high_score: int = 0
    watching: bool = False
    first_person: bool = False
    map_open: bool = False
    blend: float = 1.0
    """How far to draw things between where they were a tick ago and where they are."""

    @property
    def level(self) -> Level:
        return self.game.level

    @property
    def number(self) -> int:
        return self.game.setup.number

    def offers(self, action: str) -> bool:
        return action != "view" or not (self.app.visit and self.app.visit.view_fixed)


@dataclass(frozen=True)
class Result:
    level: Level
    outcome: Outcome
    ticks: int
    seconds: float
    deaths: int
    score: int
    path: tuple[Position, ...]
    death_places: tuple[Position, ...]
    replay: Replay
    game: Chase | Run
    view: ViewName | None = None
    speed: float | None = None

    @classmethod
    def of(cls, game: Chase | Run, shown: Sequence[tuple[bool, float]] = ()) -> "Result":
        """`shown` has, for each tick that a person played, whether in first person and at what speed."""
        inside = fmean(first_person for first_person, _ in shown) if shown else None
        return cls(
            view=None if inside is None else _view_name(inside),
            speed=round(fmean(speed for _, speed in shown), 2) if shown else None,
            level=game.level,
            outcome=game.outcome or "quit",
            ticks=game.time_ticks,
            seconds=game.time_ticks / TICKS_PER_SECOND,
            deaths=game.deaths,
            score=game.score,
            path=tuple(game.route),
            death_places=tuple(game.death_places),
            replay=Replay.of(game),
            game=game,
        )

    def play(self, player: str) -> Play:
        """As the ratings store keeps it, with no stars yet."""
        return Play(
            level_id=self.level.id,
            player=player,
            outcome=self.outcome,
            seconds=round(self.seconds, 3),
            deaths=self.deaths,
            view=self.view,
            speed=self.speed,
            death_places=self.death_places,
            path=self.path,
            replay=self.replay.to_bytes(),
        )


def _view_name(share_inside: float) -> ViewName:
    """A glance through the other view does not count."""
    return "overhead" if share_inside < _GLANCE else "first-person" if share_inside > 1 - _GLANCE else "both"


class View:
    """A way of showing a game and of steering it. A scoreboard is a view that only shows."""

    captures_mouse = False
    pace = 1.0
    """Multiplies the game's speed while a person plays through this view."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage

    def ready(self) -> bool:
        """Until this is true the game is held, and `draw` shows why."""
        return True

    def enter(self) -> None:
        """The player has switched to this view."""

    def poll(self) -> None:
        """Gather presses, 60 times a second: a slowed or quickened game asks for commands at another rate."""

    def command(self) -> Command:
        """Asked once a tick of the view that is showing."""
        return IDLE

    def observe(self) -> None:
        """The game has taken a tick."""

    def draw(self, canvas: Canvas) -> None:
        pass


@dataclass(frozen=True)
class ModeViews:
    """A mode's views. `results` makes a scene that calls its third argument to go on."""

    overhead: Callable[[Stage], View]
    first_person: Callable[[Stage], View]
    hud: Callable[[Stage], View]
    results: Callable[[Stage, Result, Callable[[], None]], Scene] | None = None
    opens_in_first_person: bool = False
