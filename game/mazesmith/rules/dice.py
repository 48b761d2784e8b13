"""Random numbers that no Python or numpy release can change."""

from collections.abc import Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_MASK = 2**64 - 1


class Dice:
    """A seeded stream of random integers: SplitMix64, by Steele, Lea and Flood."""

    def __init__(self, seed: int) -> None:
        self._state = seed & _MASK

    def below(self, limit: int) -> int:
        """Return a random integer from 0 to `limit` - 1."""
        self._state = (self._state + 0x9E3779B97F4A7C15) & _MASK
        mixed = self._state
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9 & _MASK
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB & _MASK
        bits = mixed ^ mixed >> 31
        return bits * limit >> 64

    def pick(self, items: Sequence[_Item]) -> _Item:
        """Return one of the items at random."""
        return items[self.below(len(items))]
