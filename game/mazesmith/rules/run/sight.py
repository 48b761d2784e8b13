"""The field of view from a tile, by ray casting all round.

A straight line of tiles runs from the eye to each tile in range. Lines that begin alike are merged into a
prefix tree, which is built once for each range, so one wall cuts off every line that passes through it.
"""

from collections.abc import Container, Iterator
from functools import cache
from typing import TypeAlias

from mazesmith.level.level import Level
from mazesmith.level.tiles import OPAQUE, Position

SIGHT = 10

_Rays: TypeAlias = dict[Position, "_Rays"]
"""The offsets from the eye that lines go to next, each with the rest of those lines."""


def visible(
    level: Level, eye: Position, reach: int = SIGHT, opened: Container[Position] = ()
) -> Iterator[Position]:
    """Yield the open tiles in line of sight and the walls that end it, some more than once.

    A door ends it too, unless it is among those `opened`.
    """
    rows = level.rows
    height = level.height
    width = level.width
    row, column = eye
    yield eye
    waiting = [(_rays(reach), row, column)]
    while waiting:
        rays, from_y, from_x = waiting.pop()
        for (down, right), onward in rays.items():
            y, x = row + down, column + right
            if not (0 <= y < height and 0 <= x < width):
                continue
            if rows[y][x] in OPAQUE and (y, x) not in opened:
                yield y, x
            # A diagonal step cannot squeeze between two walls.
            elif (
                rows[from_y][x] not in OPAQUE
                or rows[y][from_x] not in OPAQUE
                or (from_y, x) in opened
                or (y, from_x) in opened
            ):
                yield y, x
                waiting.append((onward, y, x))


@cache
def _rays(reach: int) -> _Rays:
    """Return the prefix tree of the lines to every tile within `reach`."""
    tree: _Rays = {}
    span = range(-reach, reach + 1)
    for down, right in ((y, x) for y in span for x in span if y * y + x * x <= reach * (reach + 1)):
        branch = tree
        length = max(abs(down), abs(right))
        for step in range(1, length + 1):
            offset = _rounded(down * step, length), _rounded(right * step, length)
            branch = branch.setdefault(offset, {})
    return tree


def _rounded(numerator: int, denominator: int) -> int:
    """Round a fraction to the nearest integer, and a half towards zero."""
    magnitude = (2 * abs(numerator) + denominator - 1) // (2 * denominator)
    return magnitude if numerator >= 0 else -magnitude
