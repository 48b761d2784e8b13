"""Endless play in which each maze descends from those that the player liked, and is one of three on offer."""

from dataclasses import replace

from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

DIFFICULTY_OFFSETS = (-14, 0, 14)
"""For each place on offer, the points of difficulty above what suits the player."""
MIDDLE = 1

_CHILDREN_BY_STARS = {None: (0,), 1: (), 2: (), 3: (0, 2), 4: (0, 1, 2), 5: (0, 1, 2)}
"""The places that go to children of the maze just played."""
_SEEDS_APART = 10**9


class Lineage(Endless):
    """An endless campaign that is bred for one player.

    Six levels are bred while one is played: for each of the three places on offer, a child of that level and
    a child of other mazes. So the offer can follow the stars the moment that they are given.
    """

    makes_offers = True

    def __init__(
        self, mode: Mode, generator: str | None, size: Size | None, player: str, timed: bool = False
    ) -> None:
        super().__init__(mode, generator, size, timed=timed)
        self.player = player
        self._chosen: dict[int, LevelOrder] = {}

    def order(self, number: int) -> LevelOrder:
        return self._chosen.get(number) or replace(super().order(number), taste_of=self.player)

    def offer(self, number: int, level: Level, stars: int | None) -> list[LevelOrder]:
        return [
            self._order_for(number, level, place, place in _CHILDREN_BY_STARS[stars]) for place in range(3)
        ]

    def choose(self, number: int, order: LevelOrder) -> None:
        self._chosen[number] = order

    def _following(self, number: int, level: Level) -> list[LevelOrder]:
        offers = self.offer(number, level, None), self.offer(number, level, 5), self.offer(number, level, 1)
        return [offer[place] for place in (MIDDLE, 0, 2) for offer in offers]

    def _order_for(self, number: int, level: Level, place: int, kin: bool) -> LevelOrder:
        """Return the order for one place of the offer that follows that level."""
        usual = super().order(number + 1)
        seed = usual.seed + _SEEDS_APART * (1 + 2 * place + kin)
        return replace(
            usual,
            seed=seed,
            taste_of=self.player,
            after=level,
            kin=kin,
            difficulty_offset=DIFFICULTY_OFFSETS[place],
        )


def arrivals(offer: list[LevelOrder], prefetcher: LevelPrefetcher) -> list[Delivery | None]:
    """Hurry an offer's levels along, and return those that are ready. One that cannot be made stays None."""
    prefetcher.hurry(offer[MIDDLE], *offer)
    return [prefetcher.ready(each) for each in offer]
