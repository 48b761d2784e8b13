"""The record that describes a kind of game to the rest of the interface.

The session, the play scene, the sound and the menus know no game by name. They look its `GameKind` up in
`registry`, and do what that says. docs/contributors/new-game.md shows how to add one.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from mazesmith.level.level import Mode
from mazesmith.rules.game import Game, Outcome
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.campaign import Campaign, TableName
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.saves.records import PlayerRecord
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.sound import Soundtrack
from mazesmith.ui.view import Result, Stage, View
from mazesmith.wording import format_time

_Game = TypeVar("_Game", bound=Game)


class TitleTile(NamedTuple):
    """A tile on the title screen. Kinds that share one are offered in a list behind it."""

    label: str
    emblem: str
    blurb: str
    mode: Mode | None = None
    """Games of this mode that were left are listed behind it too."""


class MenuEntry(NamedTuple):
    """How a player starts this kind of game from the title screen."""

    tile: TitleTile
    campaign: Callable[[App, Campaign | None], Campaign]
    """Makes a new game's campaign. It may use the endless chase that the title screen has prepared."""
    label: str = "New game"
    """With the next two, its row in the list behind the tile."""
    summary: str = ""
    about: str = ""


@dataclass(frozen=True)
class Views(Generic[_Game]):
    """The ways to show and steer a game."""

    overhead: Callable[[Stage[_Game]], View]
    first_person: Callable[[Stage[_Game]], View]
    hud: Callable[[Stage[_Game]], View] = View
    """Drawn over either view."""
    results: Callable[[Stage[_Game], Result[_Game], Callable[[], None]], Scene] | None = None
    """Makes a screen that follows the level, and calls its last argument to go on."""
    opens_in_first_person: bool = False


class Control(NamedTuple):
    """A line of an explanation: the actions whose keys it shows, and what they do."""

    actions: tuple[str, ...]
    does: str


class Explanation(NamedTuple):
    """The card that is shown the first time that each view is played."""

    title: str
    aim: str
    overhead_controls: Sequence[Control] = ()
    first_person_controls: Sequence[Control] = ()
    draw_picture: Callable[[Canvas, App, float], None] | None = None
    """Draws under the aim, given the top of the card."""
    picture_height: float = 0


class Verdict(NamedTuple):
    """How a level went: a heading, and a row of named figures."""

    title: str
    colour: theme.Colour
    figures: Sequence[tuple[str, str]]


class ReplaySummary(NamedTuple):
    """A row in the list of replays."""

    label: str
    """Used if the replay has no title of its own."""
    figure: str
    detail: str


@dataclass(frozen=True)
class Scoring(Generic[_Game]):
    """How a kind of game enters the high scores."""

    table: TableName
    """The table of the game that the title screen starts. Other campaigns have their own."""
    column: str = "LEVEL"
    reached: Callable[[_Game], int] = lambda game: game.setup.number
    """Gives the figure in that column."""


@dataclass(frozen=True)
class PackMedals(Generic[_Game]):
    """The medals that a level of a pack can earn. Each `str` is the pack's key."""

    keep: Callable[[PlayerRecord, str, _Game], None]
    """Adds those of a cleared level to the player's record."""
    draw_in_play: Callable[[str, Canvas, Stage[_Game]], None]
    draw_with_stars: Callable[[_Game, Canvas], None]


OUTCOME_COLOURS: Mapping[Outcome, theme.Colour] = {
    "cleared": theme.GOOD,
    "lost": theme.BAD,
    "quit": theme.MUTED,
}


def plain_verdict(result: Result) -> Verdict:
    """Return a verdict with the score and the time."""
    title = {"cleared": "Level cleared", "lost": "Game over", "quit": "Left early"}[result.outcome]
    figures = [("SCORE", f"{result.score:,}"), ("TIME", format_time(result.seconds))]
    return Verdict(title, OUTCOME_COLOURS[result.outcome], figures)


def plain_summary(title: str, replay: Replay) -> ReplaySummary:
    """Return a replay's level number, score and outcome. `title` is that of its kind."""
    detail = {"cleared": "Cleared", "lost": "Game over"}.get(replay.result.outcome or "", "Left")
    return ReplaySummary(f"{title}, level {replay.setup.number}", f"{replay.result.score:,}", detail)


@dataclass(frozen=True, kw_only=True)
class GameKind(Generic[_Game]):
    """Everything that differs between kinds of game, outside their rules."""

    rules: type[_Game]
    title: str
    menu: MenuEntry | None = None

    # How it looks and sounds.
    views: Views[_Game]
    explanation: Explanation
    soundtrack: Soundtrack[_Game] = field(default_factory=Soundtrack)
    verdict: Callable[[Result[_Game]], Verdict] = plain_verdict
    summarise_replay: Callable[[str, Replay], ReplaySummary] = plain_summary

    # What is kept of it.
    scoring: Scoring[_Game] | None = None
    """None for a game with no score, in which nothing carries over from level to level."""
    pack_medals: PackMedals[_Game] | None = None
    keep_best: Callable[[App, Result[_Game], str], None] | None = None
    """Keeps a personal best for one level, given the level's title."""
    counts_when_left: bool = True
    """Whether a level that is left half-way is recorded and rated, which would show its maze."""
    rates_final_maze: bool = False
    """Whether the maze changes in play, so that stars go to the campaign's `level_to_rate` alone."""
    final_maze_note: str = ""
    """Says what such stars do, if the player's mazes are bred to taste."""

    # What the player may do.
    can_share: bool = True
    can_restart: bool = True
    """If not, the score is saved and the campaign is closed as soon as its last level ends."""
    pauses_between_levels: bool = False
    """Whether to ask what comes next after a level, where other kinds go straight on."""
    offers_after_loss: bool = True
    """Whether the mazes on offer after a lost level could open a new game."""
