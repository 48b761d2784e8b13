"""Guessing bits from their contexts, by logistic mixing. Part of version 1 of maze codes: frozen.

It uses whole numbers alone, since a writer and a reader on different machines must guess exactly alike.
"""

from collections.abc import Hashable
from math import isqrt
from operator import mul

from mazesmith.formats.codes.arithmetic_coding import CERTAIN, Channel

_STEPS = 64
"""Odds are kept as logarithms, in this many steps to a doubling."""
_SUREST = 14 * _STEPS
_MOST_COUNTED = 255
_WHOLE_WEIGHT = 1 << 16
_SLOWNESS = 1 << 14


def _chance(odds: int) -> int:
    power = 1 << (32 * _STEPS + odds)
    for _ in range(_STEPS.bit_length() - 1):
        power = isqrt(power)
    return CERTAIN * power // (power + (1 << 32))


_CHANCES = [_chance(odds) for odds in range(-_SUREST, _SUREST + 1)]
_LOGS = [((8 * count + 1) ** _STEPS).bit_length() for count in range(_MOST_COUNTED + 1)]
_UNSEEN = 0, 0


class ContextMixer:
    """It learns from every bit that passes through it."""

    def __init__(self) -> None:
        self._counts: dict[Hashable, tuple[int, int]] = {}
        self._weights: dict[Hashable, list[int]] = {}

    def copy(self) -> "ContextMixer":
        twin = ContextMixer()
        twin._counts = dict(self._counts)
        twin._weights = dict(self._weights)
        return twin

    def bit(self, channel: Channel, value: bool, question: Hashable, *contexts: Hashable) -> bool:
        """Each context votes by what followed it before, and is heeded as far as it has been right."""
        keys = [(question, place, context) for place, context in enumerate(contexts)]
        counts = [self._counts.get(key, _UNSEEN) for key in keys]
        votes = [_LOGS[yes] - _LOGS[no] for no, yes in counts]
        weights = self._weights.get(question) or [3 * _WHOLE_WEIGHT // (2 * len(votes))] * len(votes)
        odds = sum(map(mul, weights, votes)) // _WHOLE_WEIGHT
        chance = _CHANCES[min(max(odds, -_SUREST), _SUREST) + _SUREST]
        value = channel.bit(chance, value)
        error = value * CERTAIN - chance
        self._weights[question] = [
            weight + (vote * error + _SLOWNESS // 2) // _SLOWNESS
            for weight, vote in zip(weights, votes, strict=True)
        ]
        for key, (no, yes) in zip(keys, counts, strict=True):
            no = no + (not value)
            yes = yes + value
            self._counts[key] = (no, yes) if no + yes < _MOST_COUNTED else (no // 2, yes // 2)
        return value
