"""The possibility filter: proposals are read from the tape, and the rooms that fit are kept.

Rooms are (top, left, height, width) in cells, and touch with no wall between. A proposal's fields, from its
lowest bit up, are:

    host        4 or more bits   the room to build beside
    side        2 bits           above, below, left or right of the host
    corridor    3 bits           a corridor if all are 0, and otherwise a room
    size        4 bits           a corridor's length, 1 to 16, or a room's two sides, each 2 to 4
    offset      4 bits           its place along the host's wall

Occupied cells are kept in a bitmap, so that the test for overlap takes one word for each row of the room.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.kinds.dwp.automaton import Tape, new_tape, read_bits
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

Room = tuple[int, int, int, int]

TOP, LEFT, HEIGHT, WIDTH = range(4)
"""The columns of an array of rooms."""

RECENT_ROOMS = 10
_RECENT_BITS = 4
_LEAST_HOST_BITS = 8
# The side, whether it is a corridor, the size, and the offset along the wall.
_SHAPE_BITS = 2 + 3 + 4 + 4
# A whole proposal must fit in the 32 bits that `read_bits` promises.
_MOST_HOST_BITS = 32 - _SHAPE_BITS
_ABOVE, _BELOW, _TO_THE_LEFT, _TO_THE_RIGHT = range(4)
_MARGIN = 16
"""As wide as the longest corridor, so that no proposal reaches beyond it."""


class Lot(NamedTuple):
    """A grid to build on, the rules for building, and the scratch space of `lay_out`.

    - `blocked[strip, row]` has a bit for each of the 64 cells from column 32 * strip on, so that any room
      lies within one word of each row. A blocked margin round the grid makes a test of its bounds needless.
    - `taken` is the same bitmap with the rooms built so far.
    - `rooms` begins with the starting rooms, of which there are `starting_count`.
    - `live` lists the rooms that may still be built beside, and `refusals` counts each room's failed
      proposals.
    """

    blocked: NDArray[np.int64]
    taken: NDArray[np.int64]
    rooms: Ints
    starting_count: int
    live: Ints
    refusals: Ints
    tape: Tape
    proposals: int
    host_bits: int
    recent: bool
    patience: int


def new_lot(
    forbidden: NDArray[np.bool_], first: list[Room], *, most: int, proposals: int, recent: bool, patience: int
) -> Lot:
    """Return a lot with these `forbidden` cells and `first` rooms, which may hold `most` rooms.

    With `recent`, only the newest live rooms are hosts. A room is retired once `patience` proposals beside
    it have been refused; with 0, none ever is.
    """
    cells = forbidden.copy()
    for top, left, height, width in first:
        cells[top : top + height, left : left + width] = True
    blocked = _bitmap_of(cells)
    most = max(len(first), min(most, cells.size))
    rooms = np.zeros((most, 4), np.int32)
    rooms[: len(first)] = np.reshape(first, (-1, 4))
    bits_for_any_room = min(_MOST_HOST_BITS, max(_LEAST_HOST_BITS, (most - 1).bit_length()))
    host_bits = _RECENT_BITS if recent else bits_for_any_room
    return Lot(
        blocked=blocked,
        taken=blocked.copy(),
        rooms=rooms,
        starting_count=len(first),
        live=np.zeros(most, np.int32),
        refusals=np.zeros(most, np.int32),
        tape=new_tape(proposals * (host_bits + _SHAPE_BITS)),
        proposals=proposals,
        host_bits=host_bits,
        recent=recent,
        patience=patience,
    )


def _bitmap_of(cells: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Add the blocked margin, and pack the cells into strips that are 64 wide and overlap by 32."""
    strips = (cells.shape[1] + 2 * _MARGIN) // 32 + 1
    margins = ((_MARGIN, _MARGIN), (_MARGIN, 32 * (strips + 1) - cells.shape[1] - _MARGIN))
    packed = np.packbits(np.pad(cells, margins, constant_values=True), axis=1, bitorder="little")
    words = np.ascontiguousarray(packed).view("<u4").astype(np.int64).T
    return np.ascontiguousarray(words[:-1] | words[1:] << 32)


@kernel(allocates=False)
def lay_out(lot: Lot) -> int:
    """Fill `lot.rooms` with the proposals on `lot.tape` that fit, and return the number of rooms."""
    blocked, taken, rooms, count, live, refusals, tape, proposals, host_bits, recent, patience = lot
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
        bits = read_bits(tape, proposal * (host_bits + _SHAPE_BITS))
        hosts = min(alive, RECENT_ROOMS) if recent else alive
        choice = _remainder(bits & ((1 << host_bits) - 1), hosts)
        place = alive - 1 - choice if recent else choice
        host = np.uint32(live[np.uint32(place)])
        top, left, height, width = _proposed_room(
            rooms[host, TOP], rooms[host, LEFT], rooms[host, HEIGHT], rooms[host, WIDTH], bits >> host_bits
        )
        strip = (left + _MARGIN) >> 5
        shift = (left + _MARGIN) & 31
        span = ((1 << width) - 1) << shift
        used = 0
        # Always reading four rows gives a loop of fixed length, which covers all but long corridors.
        for row in range(4):
            used |= taken[np.uint32(strip), np.uint32(top + _MARGIN + min(row, height - 1))]
        for row in range(4, height):
            used |= taken[np.uint32(strip), np.uint32(top + _MARGIN + row)]
        if not used & span:
            for row in range(top + _MARGIN, top + _MARGIN + height):
                taken[strip, row] |= span
                taken[strip + 1, row] |= span >> 32
                taken[max(0, strip - 1), row] |= span << 32 if strip else 0
            rooms[count, TOP] = top
            rooms[count, LEFT] = left
            rooms[count, HEIGHT] = height
            rooms[count, WIDTH] = width
            live[alive] = count
            refusals[count] = 0
            count += 1
            alive += 1
        elif patience:
            refusals[host] += 1
            if refusals[host] >= patience:
                alive -= 1
                if recent:
                    # The list must stay in order of age.
                    for later in range(place, alive):
                        live[later] = live[later + 1]
                else:
                    live[place] = live[alive]
    return count


@kernel(allocates=False)
def packing(rooms: Ints, corridor_weight: float) -> float:
    """Return the packing score: area * area / (the area of the rooms' bounding box).

    A corridor's cells count for `corridor_weight` each in `area`.
    """
    area = 0.0
    bottom = right = 0
    top = left = 1 << 30
    for room in range(len(rooms)):
        height = rooms[room, HEIGHT]
        width = rooms[room, WIDTH]
        weight = corridor_weight if min(height, width) == 1 else 1.0
        area += weight * height * width
        top = min(top, rooms[room, TOP])
        left = min(left, rooms[room, LEFT])
        bottom = max(bottom, rooms[room, TOP] + height)
        right = max(right, rooms[room, LEFT] + width)
    return area * area / ((bottom - top) * (right - left)) if area else 0.0


@kernel(allocates=False)
def _proposed_room(top: int, left: int, height: int, width: int, bits: int) -> Room:
    """Return the room that the bits propose beside this host. The two share at least one cell of wall."""
    side = bits & 3
    corridor = bits >> 2 & 7 == 0
    size = bits >> 5 & 15
    offset = bits >> 9 & 15
    vertical = side <= _BELOW
    if corridor:
        # A corridor points away from its host.
        tall = size + 1 if vertical else 1
        wide = 1 if vertical else size + 1
    else:
        tall = 2 + (size & 3) % 3
        wide = 2 + (size >> 2) % 3
    places = width + wide - 1 if vertical else height + tall - 1
    # Beside a long starting room there are more places than offsets, which then spread out.
    along = _remainder(offset, places) if places <= 16 else offset * (places - 1) // 15
    if vertical:
        new_top = top - tall if side == _ABOVE else top + height
        return new_top, left - wide + 1 + along, tall, wide
    new_left = left - wide if side == _TO_THE_LEFT else left + width
    return top - tall + 1 + along, new_left, tall, wide


@kernel(allocates=False)
def _remainder(number: int, divisor: int) -> int:
    """Return number % divisor, by unsigned 32-bit division, which is the processor's quickest."""
    return int(np.int64(np.uint32(number) % np.uint32(divisor)))
