"""Playing the levels of a pack, or the one level of a maze code."""

import hashlib
from collections.abc import Sequence

from mazesmith.formats import Pack
from mazesmith.formats.codes import code
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.supply.orders.captions import origin_in_words
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.orders.prefetching import LevelPrefetcher


class PackCampaign(Campaign):
    """A pack's levels in order.

    `source` names the pack in errors. `why` is shown as each level's caption, in place of its origin.
    """

    keeps_progress = True

    def __init__(self, pack: Pack, source: str = "", why: str = "") -> None:
        self.pack = pack
        self._why = why
        self.length = len(pack.levels)
        self.key = pack_key(pack.levels)
        self.title = pack.name
        self._source = source or pack.name

    def ending_title(self, cleared: bool) -> str:
        return "Pack complete" if cleared and self.length != 1 else super().ending_title(cleared)

    def fetch(self, number: int, prefetcher: LevelPrefetcher) -> Delivery:
        place = self._source if self.length == 1 else f"{self._source}, level {number},"
        level = require_playable(self.pack.levels[number - 1], place)
        return Delivery(level, why=self._why or origin_in_words(level))


def from_code(text: str) -> PackCampaign:
    """Return a campaign of the one level whose maze code is in a text. It has passed the flood fill."""
    level = require_playable(code.decode(text), "The maze of that code")
    return PackCampaign(Pack(f"Shared maze {level.id[:4]}", [level]), why="From a maze code.")


def pack_key(levels: Sequence[Level]) -> str:
    """Return the key under which a pack's progress and scores are kept.

    It depends on the levels alone, so the file can be moved or renamed.
    """
    return hashlib.sha256(" ".join(level.id for level in levels).encode()).hexdigest()[:16]
