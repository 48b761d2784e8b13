"""Predicting bits by logistic context mixing. Part of version 1 of maze codes: frozen.

A *context* is anything already known that may bear on the next bit, such as the tiles above and to the
left. For each context the mixer counts the `no` and `yes` answers that have followed it. The counts give
a prediction as log odds, and online logistic regression learns how far to trust each context:

    prediction  = log2((yes + 1/8) / (no + 1/8))
    log_odds    = sum(weight * prediction)
    probability = 1 / (1 + 2 ** -log_odds)
    weight     += learning rate * prediction * (value - probability)

All of it is in fixed point, since a writer and a reader on different machines must predict exactly alike.
"""

from collections.abc import Hashable
from math import isqrt
from operator import mul

from mazesmith.formats.codes.arithmetic_coding import CERTAIN, Channel

_STEPS = 64
"""Odds are kept as logarithms, in this many steps to a doubling."""
_MAX_LOG_ODDS = 14 * _STEPS
_MAX_COUNT = 255
_UNIT_WEIGHT = 1 << 16
_LEARNING_DIVISOR = 1 << 14


def _probability(log_odds: int) -> int:
    """Return the logistic function of log odds. Six square roots take the 64th root without floats."""
    power = 1 << (32 * _STEPS + log_odds)
    for _ in range(_STEPS.bit_length() - 1):
        power = isqrt(power)
    return CERTAIN * power // (power + (1 << 32))


_PROBABILITIES = [_probability(log_odds) for log_odds in range(-_MAX_LOG_ODDS, _MAX_LOG_ODDS + 1)]
_LOGS = [((8 * count + 1) ** _STEPS).bit_length() for count in range(_MAX_COUNT + 1)]
"""The logarithm of 8 * count + 1, in steps, for each count."""
_UNSEEN = 0, 0


class ContextMixer:
    """An adaptive model that predicts each bit for the coder, and then learns from it."""

    def __init__(self) -> None:
        self._counts: dict[Hashable, tuple[int, int]] = {}
        self._weights: dict[Hashable, list[int]] = {}

    def copy(self) -> "ContextMixer":
        """Return a mixer that knows the same, and learns apart from this one."""
        copied = ContextMixer()
        copied._counts = dict(self._counts)
        copied._weights = dict(self._weights)
        return copied

    def bit(self, channel: Channel, value: bool, question: Hashable, *contexts: Hashable) -> bool:
        """Write or read one bit, as `Channel.bit` does, and learn from it.

        Each `question` has its own counts and weights, and must always come with as many contexts.
        """
        keys = [(question, place, context) for place, context in enumerate(contexts)]
        counts = [self._counts.get(key, _UNSEEN) for key in keys]
        predictions = [_LOGS[yes] - _LOGS[no] for no, yes in counts]
        weights = self._weights.get(question)
        if not weights:  # They start equal, and sum to 1.5.
            weights = [3 * _UNIT_WEIGHT // (2 * len(predictions))] * len(predictions)
        log_odds = sum(map(mul, weights, predictions)) // _UNIT_WEIGHT
        probability = _PROBABILITIES[min(max(log_odds, -_MAX_LOG_ODDS), _MAX_LOG_ODDS) + _MAX_LOG_ODDS]
        value = channel.bit(probability, value)
        error = value * CERTAIN - probability
        self._weights[question] = [
            weight + (prediction * error + _LEARNING_DIVISOR // 2) // _LEARNING_DIVISOR
            for weight, prediction in zip(weights, predictions, strict=True)
        ]
        for key, (no, yes) in zip(keys, counts, strict=True):
            if value:
                yes += 1
            else:
                no += 1
            self._counts[key] = (no, yes) if no + yes < _MAX_COUNT else (no // 2, yes // 2)
        return value
