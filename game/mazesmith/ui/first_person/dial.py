"""A map of tiles, turned and seen through a porthole, in one pass over its pixels."""

import math

from numpy import uint64

from mazesmith.jit import kernel
from mazesmith.ui.first_person.atlas import Texels

_FIXED = 16


@kernel(allocates=False)
def paint_dial(
    kinds: Texels, pictures: Texels, x: float, y: float, turn: float, radius: float, dial: Texels
) -> None:
    """Within `radius` pixels of its middle, which lies at (x, y) among `kinds`.

    `pictures[kind]` is a tile's, as large as it shows.
    """
    side = pictures.shape[1]
    middle = len(dial) / 2
    one = 1 << _FIXED
    cosine, sine = math.cos(turn) / side, math.sin(turn) / side
    step_east, step_south = round(cosine * one), round(sine * one)
    for row in range(int(middle - radius) + 1, int(middle + radius) - 1):
        down = row + 0.5 - middle
        line = dial[row]
        half = int(math.sqrt(radius * radius - down * down))
        east = int((x + (0.5 - half) * cosine - down * sine) * one)
        south = int((y + (0.5 - half) * sine + down * cosine) * one)
        for column in range(uint64(middle - half), uint64(middle + half)):
            kind = kinds[uint64(south >> _FIXED), uint64(east >> _FIXED)]
            line[column] = pictures[
                kind, uint64((south & one - 1) * side >> _FIXED), uint64((east & one - 1) * side >> _FIXED)
            ]
            east, south = east + step_east, south + step_south
