"""Fixed-point trigonometry, because the C library's results differ from machine to machine.

A heading has FULL_TURN units to a circle, clockwise from east, and a sine is scaled by ONE:

    sine(heading) = ONE * sin(2 * pi * heading / FULL_TURN)

It is looked up in a table of one quarter of the wave, which is itself worked out in integers.
"""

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
    """Return the sines from 0 to a quarter turn, both included."""
    return tuple(_taylor_sine(_HALF_PI * step // _STEPS) for step in range(_STEPS + 1))


def _taylor_sine(angle: int) -> int:
    """Return ONE * (x - x^3/3! + x^5/5! - ... - x^15/15!), where x = angle / _PRECISION in radians."""
    total = term = angle
    for power in range(3, 16, 2):
        term = -term * angle * angle // (_PRECISION * _PRECISION * power * (power - 1))
        total += term
    return (total * ONE + _PRECISION // 2) // _PRECISION


def sine(heading: int) -> int:
    """Return the sine of a heading, scaled by ONE."""
    quarter, step = divmod((heading + _STEP // 2) // _STEP, _STEPS)
    value = _quarter_wave()[_STEPS - step if quarter % 2 else step]
    return -value if quarter % 4 > 1 else value


def cosine(heading: int) -> int:
    """Return the cosine of a heading, scaled by ONE."""
    return sine(heading + QUARTER_TURN)


def bearing(east: int, south: int) -> int:
    """Return the heading of a vector: 0 is east, and it grows clockwise."""
    wave = _quarter_wave()
    across = abs(east)
    down = abs(south)
    # The arctangent, by binary search for the first step at which sin / cos >= down / across.
    step = bisect_left(range(_STEPS), True, key=lambda at: wave[at] * across >= wave[_STEPS - at] * down)
    heading = step * _STEP if east >= 0 else FULL_TURN // 2 - step * _STEP
    return (heading if south >= 0 else -heading) % FULL_TURN


def shorter_way(turn: int) -> int:
    """Return the same turn, within half a circle either way."""
    return (turn + FULL_TURN // 2) % FULL_TURN - FULL_TURN // 2
