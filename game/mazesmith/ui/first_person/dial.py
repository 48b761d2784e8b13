"""Painting the chase's radar: a rotated map of tiles inside a circle, in one pass over its pixels.

This is inverse mapping. A pixel that is (right, down) from the dial's middle shows this place on the map,
where `side` is a tile's size in pixels:

    east  = x + (right * cos turn - down * sin turn) / side
    south = y + (right * sin turn + down * cos turn) / side

Along a row both grow by constant steps, which are added in fixed point. Their whole parts pick the tile,
and their fractions the pixel of its picture.
"""

import math

from numpy import uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person.atlas import Texels

_FRACTION_BITS = 16
_ONE = 1 << _FRACTION_BITS
_FRACTION = _ONE - 1


@kernel(allocates=False)
def paint_dial(
    kinds: Texels, pictures: Texels, x: float, y: float, turn: float, radius: float, dial: Texels
) -> None:
    """Paint `dial` within `radius` pixels of its middle, which shows the place (x, y) on the map.

    `kinds` holds each tile's kind, and `pictures[kind]` is that kind's picture, as large as it shows.
    """
    side = pictures.shape[1]
    middle = len(dial) / 2
    cosine, sine = math.cos(turn) / side, math.sin(turn) / side
    step_east, step_south = round(cosine * _ONE), round(sine * _ONE)
    for row in range(int(middle - radius) + 1, int(middle + radius) - 1):
        down = row + 0.5 - middle
        line = dial[row]
        half_width = int(math.sqrt(radius * radius - down * down))
        east = int((x + (0.5 - half_width) * cosine - down * sine) * _ONE)
        south = int((y + (0.5 - half_width) * sine + down * cosine) * _ONE)
        for column in range(uint64(middle - half_width), uint64(middle + half_width)):
            kind = kinds[uint64(south >> _FRACTION_BITS), uint64(east >> _FRACTION_BITS)]
            u = uint64((east & _FRACTION) * side >> _FRACTION_BITS)
            v = uint64((south & _FRACTION) * side >> _FRACTION_BITS)
            line[column] = pictures[kind, v, u]
            east, south = east + step_east, south + step_south
