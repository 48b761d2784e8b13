"""What the play scene shares with the views that plug into it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any, Generic, Self

import msgspec
from typing_extensions import TypeVar

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.ratings.play import Play, ViewName
from mazesmith.rules.game import IDLE, TICKS_PER_SECOND, Command, Game, Outcome
from mazesmith.rules.replay import Replay
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.shell.app import App

_GLANCE = 0.1
"""The share of a level below which time in a view does not count."""

_Game = TypeVar("_Game", bound=Game, default=Game, covariant=True)


@dataclass
class Stage(Generic[_Game]):
    """A game as its views share it, with what they show beside it."""

    app: App
    game: _Game
    title: str = ""
    best: float | None = None
    """The player's best time on this level, in seconds."""
    rival: _Game | None = None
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
        """Return whether the player may use that action here. A playtest can fix the view."""
        return action != "view" or not (self.app.visit and self.app.visit.view_fixed)


@dataclass(frozen=True)
class Result(Generic[_Game]):
    """How a level went, taken when it ended."""

    level: Level
    outcome: Outcome
    ticks: int
    seconds: float
    deaths: int
    score: int
    path: tuple[Position, ...]
    death_places: tuple[Position, ...]
    replay: Replay
    game: _Game
    view: ViewName | None = None
    speed: float | None = None
    as_played: bool = True
    """False if `level` is not the maze that the game was played in."""

    @classmethod
    def of(cls, game: Any, shown: Sequence[tuple[bool, float]] = ()) -> Self:
        """Take a game's result.

        `shown` has, for each tick that a person played, whether it was in first person and at what speed.
        """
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

    def for_final_maze(self, level: Level) -> Self:
        """Return the result to rate for the maze that the level became. The way taken lay in other mazes."""
        return replace(self, level=level, path=(), death_places=(), as_played=False)

    def play(self, player: str) -> Play:
        """Return the play as the ratings store keeps it, with no stars yet."""
        play = Play(level_id=self.level.id, player=player, view=self.view, speed=self.speed)
        if not self.as_played:
            return play
        return msgspec.structs.replace(
            play,
            outcome=self.outcome,
            seconds=round(self.seconds, 3),
            deaths=self.deaths,
            death_places=self.death_places,
            path=self.path,
            replay=self.replay.to_bytes(),
        )


def _view_name(share_inside: float) -> ViewName:
    """Name the view that a level was played in. A glance through the other does not count."""
    return "overhead" if share_inside < _GLANCE else "first-person" if share_inside > 1 - _GLANCE else "both"


class View:
    """A way of showing a game and of steering it. A scoreboard is a view that only shows."""

    captures_mouse = False
    pace = 1.0
    """Multiplies the game's speed while a person plays through this view."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage

    def ready(self) -> bool:
        """Return whether it can be shown yet. Until then the game is held, and `draw` shows why."""
        return True

    def enter(self) -> None:
        """Prepare to show: the player has switched to this view."""

    def poll(self) -> None:
        """Gather presses, 60 times a second: a slowed or quickened game asks for commands at another rate."""

    def command(self) -> Command:
        """Return the command for the next tick. Only the view that is showing is asked."""
        return IDLE

    def observe(self) -> None:
        """Take note of the tick that the game has just taken."""

    def draw(self, canvas: Canvas) -> None:
        """Draw the game as it stands."""
