"""The daily maze."""

from datetime import UTC, date, datetime

from mazesmith.generator.registry import DEFAULT_GENERATOR
from mazesmith.level.level import Mode
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher


class Daily(Campaign):
    """One level that is the same for everyone on a day, which changes at midnight UTC."""

    length = 1

    def __init__(self, mode: Mode, day: date | None = None) -> None:
        self.mode = mode
        self.day = day or today()
        self.seed = int(f"{self.day:%Y%m%d}")
        self.key = f"daily {self.day}"
        self.title = f"Daily, {self.day.day} {self.day:%b}"
        self.order = LevelOrder(DEFAULT_GENERATOR[mode], mode, self.seed)

    def prepare(self, number: int, prefetcher: LevelPrefetcher) -> None:
        prefetcher.want(self.order)

    def fetch(self, number: int, prefetcher: LevelPrefetcher) -> Delivery | None:
        return prefetcher.fetch(self.order)


def today() -> date:
    """Return the day of the daily maze, which is the same all over the world."""
    return datetime.now(UTC).date()
