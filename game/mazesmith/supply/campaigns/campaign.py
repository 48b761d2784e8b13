"""What a session asks of whatever supplies its levels."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.rules.begin import begin
from mazesmith.rules.game import Game, Setup
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher


class TableName(NamedTuple):
    """Names a table of high scores: by a key in stored files, and by a title for players."""

    key: str
    title: str


class EndlessRecipe(NamedTuple):
    """What is stored of an endless campaign, so that a game that was left can be continued."""

    mode: Mode
    generator: str
    size: Size | None
    seed: int
    seeded: bool
    """Whether the player chose the seed."""


class Campaign(ABC):
    """The levels of one game, numbered from 1. Only `key`, `title` and `fetch` must be given."""

    key: str
    """The key of its table of scores, which is the same for campaigns whose scores can be compared."""
    title: str
    length: int | None = None
    """The number of levels, or None if there is no last one."""
    seed = 0
    kind: type[Game] | None = None
    """The kind of game that its levels are played as, if not the usual one for each."""
    keeps_progress = False
    """Whether the levels cleared are remembered, so that a game begins at the first of the others."""
    makes_offers = False
    """Whether the player chooses each next level from an `offer`."""
    failure_title = "This level cannot be played"

    @abstractmethod
    def fetch(self, number: int, prefetcher: LevelPrefetcher) -> Delivery | None:
        """Return the level, or None while it is being made. Work on the next one follows."""

    @property
    def recipe(self) -> EndlessRecipe | None:
        """What makes this campaign again, or None if its games cannot be continued."""
        return None

    def prepare(self, number: int, prefetcher: LevelPrefetcher) -> None:
        """Start making a level that will be wanted soon."""

    def follow(self, number: int, level: Level, prefetcher: LevelPrefetcher) -> None:
        """Start making what comes after a level that is in play, but was not fetched."""
        self.prepare(number + 1, prefetcher)

    def setup(self, number: int = 1, difficulty: str = "normal") -> Setup:
        """Return the setup of a new game that begins at that level."""
        return Setup(number=number, difficulty=difficulty, seed=self.seed + number - 1)

    def begin(self, level: Level, setup: Setup) -> Game:
        """Start a game on a level that has been fetched."""
        return begin(level, setup, self.kind)

    def level_to_rate(self, game: Game) -> Level | None:
        """Return the level that stars for this game go to, or None if there is nothing to rate."""
        return game.level

    def offer(self, number: int, level: Level, stars: int | None) -> list[LevelOrder]:
        """Return the levels that may follow the one of that number, given its stars."""
        return []

    def choose(self, number: int, order: LevelOrder) -> None:
        """Take the player's choice from an offer as the level of that number."""

    def ending_title(self, cleared: bool) -> str:
        """Return the heading of the scores that are shown when a game ends."""
        return "Well played" if cleared else "Game over"

    def close(self) -> None:
        """Stop any work of its own. No more levels will be asked for."""
