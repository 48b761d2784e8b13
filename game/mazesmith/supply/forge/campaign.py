"""The campaign of one game of the Forge."""

from mazesmith.level.level import Level
from mazesmith.rules.game import Game, Setup
from mazesmith.supply.campaigns.campaign import Campaign, TableName
from mazesmith.supply.forge.smith import Smith, breed_half
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.orders.prefetching import LevelPrefetcher

FORGE_TABLE = TableName("forge", "The Forge")


class ForgeCampaign(Campaign):
    """One Forge, which opens on the first maze of the `opening` campaign of chases."""

    key, title = FORGE_TABLE
    length = 1
    failure_title = "The Forge cannot be lit"

    def __init__(self, opening: Campaign) -> None:
        self._opening = opening
        self.seed = opening.seed
        # A process of its own, so that a half never queues behind a generator that is compiling.
        self.halves = LevelPrefetcher(worker=breed_half)
        self._smith: Smith | None = None

    def prepare(self, number: int, prefetcher: LevelPrefetcher) -> None:
        self._opening.prepare(number, prefetcher)

    def fetch(self, number: int, prefetcher: LevelPrefetcher) -> Delivery | None:
        delivery = self._opening.fetch(number, prefetcher)
        if delivery is None:
            return None
        # The chases that would follow it are not needed.
        prefetcher.want()
        return Delivery(delivery.level)

    def begin(self, level: Level, setup: Setup) -> Game:
        self._smith = Smith(level, setup, self.halves)
        return self._smith.game

    def level_to_rate(self, game: Game) -> Level | None:
        return self._smith.plain_maze() if self._smith and self._smith.game.halves else None

    def ending_title(self, cleared: bool) -> str:
        return self.title

    def close(self) -> None:
        self.halves.close()
