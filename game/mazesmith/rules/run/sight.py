"""What can be seen from a tile, looking all round."""

from collections.abc import Container, Iterator
from functools import cache
from typing import TypeAlias

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position, blocking

SIGHT = 10

_OPAQUE = blocking()
_Rays: TypeAlias = dict[Position, "_Rays"]


def visible(
    level: Level, eye: Position, reach: int = SIGHT, opened: Container[Position] = ()
) -> Iterator[Position]:
    """The open tiles in line of sight and the walls that end it, some more than once.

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
            if rows[y][x] in _OPAQUE and (y, x) not in opened:
                yield y, x
            elif (
                rows[from_y][x] not in _OPAQUE
                or rows[y][from_x] not in _OPAQUE
                or (from_y, x) in opened
                or (y, from_x) in opened
            ):
                yield y, x
                waiting.append((onward, y, x))


@cache
def _rays(reach: int) -> _Rays:
    """A line to each tile within sight, as a tree in which lines that begin alike share their beginning."""
    tree: _Rays = {}
    span = range(-reach, reach + 1)
    for down, right in ((y, x) for y in span for x in span if y * y + x * x <= reach * (reach + 1)):
        branch = tree
        length = max(abs(down), abs(right))
        for step in range(1, length + 1):
            offset = _nearest(down * step, length), _nearest(right * step, length)
            branch = branch.setdefault(offset, {})
    return tree


def _nearest(numerator: int, denominator: int) -> int:
    magnitude = (2 * abs(numerator) + denominator - 1) // (2 * denominator)
    return magnitude if numerator >= 0 else -magnitude
