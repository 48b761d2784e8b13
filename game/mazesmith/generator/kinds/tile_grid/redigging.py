"""The mutation that lengthens a `direct` path: wall up a stretch of it, and dig a new one at random.

Most single flips of a long path cut it. A stretch that is dug so as to touch no other floor never does, and
makes no shortcut either.

A route is an array that holds its length and then its tiles, so its tiles count from 1.
"""

import numpy as np

from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints

OPEN, SOLID = range(2)
"""The values of a locus."""

_LONGEST_STRETCH = 14
_LONGEST_DIG = 22
_ATTEMPTS = 6


@kernel(allocates=False)
def redig(rng: Rng, genome: Ints, across: int, route: Ints) -> bool:
    """Wall up all but the route, try to dig a stretch of it anew, and return whether the route changed."""
    for locus in range(len(genome)):
        genome[locus] = SOLID
    set_stretch(genome, across, route, 0, route[0] + 1, OPEN)
    for _ in range(_ATTEMPTS):
        first = 1 + below(rng, route[0] - 2)
        last = min(first + 2 + below(rng, _LONGEST_STRETCH), route[0])
        set_stretch(genome, across, route, first, last, SOLID)
        if _dig(rng, genome, across, locus_of(route[first], across), locus_of(route[last], across)):
            for index in range(first + 1, last):
                if genome[locus_of(route[index], across)]:
                    return True
        set_stretch(genome, across, route, first, last, OPEN)
    return False


@kernel(allocates=False)
def _dig(rng: Rng, genome: Ints, across: int, tip: int, goal: int) -> bool:
    """Dig a random walk from `tip` to `goal` that touches no other floor, and return whether it arrived.

    A walk that gets stuck or grows too long is filled in again.
    """
    dug = 0
    while dug < _LONGEST_DIG:
        chosen = NOWHERE
        seen = 0
        arrived = False
        for way in range(4):
            step = beside(tip, way, across, len(genome))
            if step < 0 or not genome[step]:
                continue
            touches_floor = arrives = False
            for onward in range(4):
                ahead = beside(step, onward, across, len(genome))
                arrives |= ahead == goal
                touches_floor |= ahead >= 0 and ahead != tip and ahead != goal and not genome[ahead]
            if not touches_floor:
                seen += 1
                if below(rng, seen) == 0:
                    chosen = step
                    arrived = arrives
        if not seen:
            break
        genome[chosen] = OPEN
        tip = chosen
        dug += 1
        if arrived:
            return True
    for _ in range(dug):
        genome[tip] = SOLID
        for way in range(4):
            step = beside(tip, way, across, len(genome))
            if step >= 0 and not genome[step]:
                tip = step
                break
    return False


@kernel(allocates=False)
def set_stretch(genome: Ints, across: int, route: Ints, after: int, before: int, bit: int) -> None:
    """Set the loci of the route's tiles strictly between the indices `after` and `before`."""
    for index in range(after + 1, before):
        genome[locus_of(route[index], across)] = bit


@kernel(allocates=False)
def locus_of(tile: int, across: int) -> int:
    """Return the locus of a tile of the terrain, which unlike the genome has a border."""
    return tile - across - 1 - 2 * int(np.int64(np.uint32(tile) // np.uint32(across + 2)))


@kernel(allocates=False)
def beside(locus: int, way: int, across: int, length: int) -> int:
    """Return the locus above, below, left or right of this one, for `way` 0 to 3, or NOWHERE at the edge."""
    if way < 2:
        step = locus + (across if way else -across)
        return step if 0 <= step < length else NOWHERE
    column = np.int64(np.uint32(locus) % np.uint32(across))
    if way == 2:
        return locus - 1 if column else NOWHERE
    return locus + 1 if column < across - 1 else NOWHERE
