"""From rooms that touch to a level: a cell becomes a tile, with a line of tiles for walls between cells.

Each room has three door genes: which earlier room its door leads to, which a second door would lead to, and
whether it has that second door. First doors alone join all rooms without a loop.
"""

import numpy as np

from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import FLOOR, Grid

DOOR_GENES = 3
_PLACES = 1 << 20


@kernel(allocates=False)
def draw_doors(rng: Rng, doors: Ints, second_share: float) -> None:
    for locus in range(len(doors)):
        is_place = locus % DOOR_GENES < 2
        doors[locus] = below(rng, _PLACES) if is_place else int(uniform(rng) < second_share)


@kernel(allocates=False)
def move_doors(rng: Rng, genomes: Ints, adding: bool) -> None:
    """Move a door or two; with `adding`, second doors also come and go."""
    for doors in genomes:
        for _ in range(1 + below(rng, 2)):
            first = DOOR_GENES * below(rng, len(doors) // DOOR_GENES)
            gene = below(rng, DOOR_GENES if adding else 2)
            doors[first + gene] = below(rng, _PLACES) if gene < 2 else 1 - doors[first + gene]


@kernel
def build(rooms: Ints, doors: Ints, draft: Grid) -> None:
    """`draft` comes in as solid wall."""
    height, width = draft.shape
    tiles = draft.reshape(height * width)
    owner = np.empty(height * width, np.int32)
    for tile in range(len(owner)):
        owner[tile] = NOWHERE
    slots = np.empty(2 * (height + width), np.int32)
    for room in range(len(rooms)):
        top, left = 2 * rooms[room, 0] + 1, 2 * rooms[room, 1] + 1
        tall = 2 * rooms[room, 2] - 1
        wide = 2 * rooms[room, 3] - 1
        corner = top * width + left
        count = _note_slots(owner, corner, 1, wide, -width, slots, 0)
        count = _note_slots(owner, corner + (tall - 1) * width, 1, wide, width, slots, count)
        count = _note_slots(owner, corner, width, tall, -1, slots, count)
        count = _note_slots(owner, corner + wide - 1, width, tall, 1, slots, count)
        for first in range(corner, corner + tall * width, width):
            for tile in range(first, first + wide):
                tiles[tile] = FLOOR
                owner[tile] = room
        if count:
            first = doors[DOOR_GENES * room] % count
            tiles[slots[first]] = FLOOR
            if count > 1 and doors[DOOR_GENES * room + 2]:
                tiles[slots[(first + 1 + doors[DOOR_GENES * room + 1] % (count - 1)) % count]] = FLOOR


@kernel(allocates=False)
def _note_slots(owner: Ints, first: int, along: int, length: int, out: int, slots: Ints, count: int) -> int:
    """List the middle of each stretch of this wall that has a room beyond it. Gives the list's length."""
    beyond = first + 2 * out
    if not 0 <= beyond < len(owner):
        return count
    began = 0
    for place in range(1, length + 1):
        room = owner[beyond + began * along]
        if place == length or owner[beyond + place * along] != room:
            if room != NOWHERE:
                slots[count] = first + out + (began + place) // 2 * along
                count += 1
            began = place
    return count
