"""Endless play in which each maze descends from those that the player liked, and is one of three on offer."""

from dataclasses import replace

from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.supply.campaigns.campaign import Endless
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

CHALLENGES = (-14, 0, 14)
"""The places on offer, as points of difficulty above what suits the player."""
MIDDLE = 1

_KIN_BY_STARS = {None: (0,), 1: (), 2: (), 3: (0, 2), 4: (0, 1, 2), 5: (0, 1, 2)}
"""The places that go to children of the maze just played."""
_SEEDS_APART = 10**9


class Lineage(Endless):
    """A brood is bred while its elder is played: for each place, one child of it and one of other mazes.

    So the offer can follow the stars the moment that they are given.
    """

    def __init__(
        self, mode: Mode, generator: str | None, size: Size | None, player: str, timed: bool = False
    ) -> None:
        super().__init__(mode, generator, size, timed=timed)
        self.player = player
        self._chosen: dict[int, LevelOrder] = {}

    def order(self, number: int) -> LevelOrder:
        return self._chosen.get(number) or replace(super().order(number), taste_of=self.player)

    def offer(self, number: int, level: Level, stars: int | None) -> list[LevelOrder]:
        """What may follow the level of that number."""
        return [self._child(number, level, place, place in _KIN_BY_STARS[stars]) for place in range(3)]

    def arrivals(self, offer: list[LevelOrder], ahead: LevelPrefetcher) -> list[Delivery | None]:
        """Those that are ready. One that cannot be made stays None."""
        ahead.hurry(offer[MIDDLE], *offer)
        return [ahead.ready(each) for each in offer]

    def choose(self, number: int, order: LevelOrder) -> None:
        """The level of that number, which is 1 for the start of a new game."""
        self._chosen[number] = order

    def _following(self, number: int, level: Level) -> list[LevelOrder]:
        offers = self.offer(number, level, None), self.offer(number, level, 5), self.offer(number, level, 1)
        return [offer[place] for place in (MIDDLE, 0, 2) for offer in offers]

    def _child(self, number: int, level: Level, place: int, kin: bool) -> LevelOrder:
        usual = super().order(number + 1)
        seed = usual.seed + _SEEDS_APART * (1 + 2 * place + kin)
        return replace(
            usual, seed=seed, taste_of=self.player, after=level, kin=kin, challenge=CHALLENGES[place]
        )
