"""The possibility filter: proposals are read from the tape, and the rooms that fit are kept.

Rooms are (top, left, height, width) in cells, and touch with no wall between.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.kinds.dwp.automaton import Tape, new_tape, read_bits
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

Room = tuple[int, int, int, int]

RECENT_ROOMS = 10
_RECENT_BITS = 4
_LEAST_CHOOSING_BITS = 8
# The side, whether it is a corridor, the size, and the offset along the wall.
_SHAPE_BITS = 2 + 3 + 4 + 4
_ABOVE, _BELOW, _LEFT, _RIGHT = range(4)
_MARGIN = 16


class Lot(NamedTuple):
    """A grid to build on, and the rules for building.

    `blocked[strip, row]` has a bit for each of the 64 cells from column 32 * strip on, so that any room lies
    within one word of each row. A blocked margin round the grid makes a test of its bounds needless.
    `rooms` begins with the `founded` starting rooms.
    """

    blocked: NDArray[np.int64]
    taken: NDArray[np.int64]
    rooms: Ints
    founded: int
    live: Ints
    refusals: Ints
    tape: Tape
    proposals: int
    choosing_bits: int
    recent: bool
    patience: int


def new_lot(
    forbidden: NDArray[np.bool_], first: list[Room], *, most: int, proposals: int, recent: bool, patience: int
) -> Lot:
    """A room is retired once `patience` proposals beside it have been refused; with 0, none ever is."""
    cells = forbidden.copy()
    for top, left, height, width in first:
        cells[top : top + height, left : left + width] = True
    strips = (cells.shape[1] + 2 * _MARGIN) // 32 + 1
    margins = ((_MARGIN, _MARGIN), (_MARGIN, 32 * (strips + 1) - cells.shape[1] - _MARGIN))
    packed = np.packbits(np.pad(cells, margins, constant_values=True), axis=1, bitorder="little")
    halves = np.ascontiguousarray(packed).view("<u4").astype(np.int64).T
    blocked = np.ascontiguousarray(halves[:-1] | halves[1:] << 32)
    most = max(len(first), min(most, cells.size))
    rooms = np.zeros((most, 4), np.int32)
    rooms[: len(first)] = np.reshape(first, (-1, 4))
    choosing = _RECENT_BITS if recent else min(19, max(_LEAST_CHOOSING_BITS, (most - 1).bit_length()))
    live, refusals = np.zeros((2, most), np.int32)
    tape = new_tape(proposals * (choosing + _SHAPE_BITS))
    return Lot(
        blocked,
        blocked.copy(),
        rooms,
        len(first),
        live,
        refusals,
        tape,
        proposals,
        choosing,
        recent,
        patience,
    )


@kernel(allocates=False)
def lay_out(lot: Lot) -> int:
    """Fill `lot.rooms` from `lot.tape`; gives their number."""
    blocked, taken, rooms, count, live, refusals, tape, proposals, choosing, recent, patience = lot
    for strip in range(len(taken)):
        for row in range(taken.shape[1]):
            taken[strip, row] = blocked[strip, row]
    for room in range(count):
        live[room] = room
        refusals[room] = 0
    alive = count
    for proposal in range(proposals):
        if count == len(rooms) or not alive:
            break
        bits = read_bits(tape, proposal * (choosing + _SHAPE_BITS))
        choice = _remainder(bits & (1 << choosing) - 1, min(alive, RECENT_ROOMS) if recent else alive)
        place = alive - 1 - choice if recent else choice
        host = np.uint32(live[np.uint32(place)])
        top, left, height, width = _beside(
            rooms[host, 0], rooms[host, 1], rooms[host, 2], rooms[host, 3], bits >> choosing
        )
        strip = (left + _MARGIN) >> 5
        shift = (left + _MARGIN) & 31
        span = (1 << width) - 1 << shift
        used = 0
        for row in range(4):
            used |= taken[np.uint32(strip), np.uint32(top + _MARGIN + min(row, height - 1))]
        for row in range(4, height):
            used |= taken[np.uint32(strip), np.uint32(top + _MARGIN + row)]
        if not used & span:
            for row in range(top + _MARGIN, top + _MARGIN + height):
                taken[strip, row] |= span
                taken[strip + 1, row] |= span >> 32
                taken[max(0, strip - 1), row] |= span << 32 if strip else 0
            rooms[count, 0] = top
            rooms[count, 1] = left
            rooms[count, 2] = height
            rooms[count, 3] = width
            live[alive] = count
            refusals[count] = 0
            count = count + 1
            alive = alive + 1
        elif patience:
            refusals[host] += 1
            if refusals[host] >= patience:
                alive -= 1
                if not recent:
                    live[place] = live[alive]
                for later in range(place, alive if recent else place):
                    live[later] = live[later + 1]
    return count


@kernel(allocates=False)
def packing(rooms: Ints, corridor_worth: float) -> float:
    """The rooms' area squared, over that of their bounding box."""
    area = 0.0
    bottom = 0
    right = 0
    top = left = 1 << 30
    for room in range(len(rooms)):
        worth = corridor_worth if min(rooms[room, 2], rooms[room, 3]) == 1 else 1.0
        area += worth * rooms[room, 2] * rooms[room, 3]
        top, bottom = min(top, rooms[room, 0]), max(bottom, rooms[room, 0] + rooms[room, 2])
        left, right = min(left, rooms[room, 1]), max(right, rooms[room, 1] + rooms[room, 3])
    return area * area / ((bottom - top) * (right - left)) if area else 0.0


@kernel(allocates=False)
def _beside(top: int, left: int, height: int, width: int, bits: int) -> Room:
    """The room that the bits propose beside this one. The two share at least one cell's length of wall."""
    side = bits & 3
    corridor = bits >> 2 & 7 == 0
    size = bits >> 5 & 15
    offset = bits >> 9 & 15
    upright = side <= _BELOW
    tall = (size + 1 if upright else 1) if corridor else 2 + (size & 3) % 3
    wide = (1 if upright else size + 1) if corridor else 2 + (size >> 2) % 3
    places = width + wide - 1 if upright else height + tall - 1
    # Beside a long starting room there are more places than offsets, which then spread out.
    along = _remainder(offset, places) if places <= 16 else offset * (places - 1) // 15
    if upright:
        return top - tall if side == _ABOVE else top + height, left - wide + 1 + along, tall, wide
    return top - tall + 1 + along, left - wide if side == _LEFT else left + width, tall, wide


@kernel(allocates=False)
def _remainder(number: int, divisor: int) -> int:
    """Unsigned 32-bit division is the processor's quickest."""
    return int(np.int64(np.uint32(number) % np.uint32(divisor)))
