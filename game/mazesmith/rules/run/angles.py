"""Sines and bearings in whole numbers: the C library's differ from machine to machine."""

from bisect import bisect_left
from functools import cache

from mazesmith.rules.game import FULL_TURN

ONE = 1 << 14
QUARTER_TURN = FULL_TURN // 4

_STEPS = 1024
_STEP = QUARTER_TURN // _STEPS
_PRECISION = 10**18
_HALF_PI = 1_570_796_326_794_896_619


@cache
def _quarter_wave() -> tuple[int, ...]:
    return tuple(_taylor_sine(_HALF_PI * step // _STEPS) for step in range(_STEPS + 1))


def _taylor_sine(angle: int) -> int:
    total = term = angle
    for power in range(3, 16, 2):
        term = -term * angle * angle // (_PRECISION * _PRECISION * power * (power - 1))
        total += term
    return (total * ONE + _PRECISION // 2) // _PRECISION


def sine(heading: int) -> int:
    """Scaled by ONE."""
    quarter, step = divmod((heading + _STEP // 2) // _STEP, _STEPS)
    value = _quarter_wave()[_STEPS - step if quarter % 2 else step]
    return -value if quarter % 4 > 1 else value


def cosine(heading: int) -> int:
    return sine(heading + QUARTER_TURN)


def bearing(east: int, south: int) -> int:
    """The heading of a vector: 0 is east, and it grows clockwise."""
    wave = _quarter_wave()
    across = abs(east)
    down = abs(south)
    step = bisect_left(range(_STEPS), True, key=lambda at: wave[at] * across >= wave[_STEPS - at] * down)
    heading = step * _STEP if east >= 0 else FULL_TURN // 2 - step * _STEP
    return (heading if south >= 0 else -heading) % FULL_TURN


def shorter_way(turn: int) -> int:
    """The same turn, within half a circle either way."""
    return (turn + FULL_TURN // 2) % FULL_TURN - FULL_TURN // 2
