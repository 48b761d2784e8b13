"""From rooms that touch to a level: a cell becomes a tile, with a line of tiles for walls between cells.

Each room has three door genes: which earlier room its door leads to, which a second door would lead to, and
whether it has that second door. First doors alone join all rooms without a loop.
"""

import numpy as np

from mazesmith.generator.kinds.dwp.rooms import HEIGHT, LEFT, TOP, WIDTH
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.tiles import FLOOR, Grid

DOOR_GENES = 3
_FIRST_DOOR, _SECOND_DOOR, _HAS_SECOND = range(DOOR_GENES)
_PLACE_GENES = 2
_PLACES = 1 << 20
"""The values of a door's gene, which is taken modulo the number of places that the door could have."""


@kernel(allocates=False)
def randomise_doors(rng: Rng, doors: Ints, second_share: float) -> None:
    """Fill the door genes at random, giving about this share of the rooms a second door."""
    for locus in range(len(doors)):
        is_place = locus % DOOR_GENES < _PLACE_GENES
        doors[locus] = below(rng, _PLACES) if is_place else int(uniform(rng) < second_share)


@kernel(allocates=False)
def mutate_doors(rng: Rng, genomes: Ints, adding: bool) -> None:
    """Change one or two door genes of each genome. Only with `adding` do second doors come and go."""
    for doors in genomes:
        for _ in range(1 + below(rng, 2)):
            first = DOOR_GENES * below(rng, len(doors) // DOOR_GENES)
            gene = below(rng, DOOR_GENES if adding else _PLACE_GENES)
            doors[first + gene] = below(rng, _PLACES) if gene < _PLACE_GENES else 1 - doors[first + gene]


@kernel
def build(rooms: Ints, doors: Ints, draft: Grid) -> None:
    """Carve the rooms and their doors into `draft`, which comes in as solid wall."""
    height, width = draft.shape
    tiles = draft.reshape(height * width)
    owner = np.empty(height * width, np.int32)
    for tile in range(len(owner)):
        owner[tile] = NOWHERE
    places = np.empty(2 * (height + width), np.int32)
    for room in range(len(rooms)):
        top = 2 * rooms[room, TOP] + 1
        left = 2 * rooms[room, LEFT] + 1
        tall = 2 * rooms[room, HEIGHT] - 1
        wide = 2 * rooms[room, WIDTH] - 1
        corner = top * width + left
        # Only earlier rooms own tiles yet. Look beyond the top, bottom, left and right walls.
        count = _list_door_places(owner, corner, 1, wide, -width, places, 0)
        count = _list_door_places(owner, corner + (tall - 1) * width, 1, wide, width, places, count)
        count = _list_door_places(owner, corner, width, tall, -1, places, count)
        count = _list_door_places(owner, corner + wide - 1, width, tall, 1, places, count)
        for first in range(corner, corner + tall * width, width):
            for tile in range(first, first + wide):
                tiles[tile] = FLOOR
                owner[tile] = room
        if count:
            genes = DOOR_GENES * room
            first_door = doors[genes + _FIRST_DOOR] % count
            tiles[places[first_door]] = FLOOR
            if count > 1 and doors[genes + _HAS_SECOND]:
                second_door = (first_door + 1 + doors[genes + _SECOND_DOOR] % (count - 1)) % count
                tiles[places[second_door]] = FLOOR


@kernel(allocates=False)
def _list_door_places(
    owner: Ints, first: int, along: int, length: int, out: int, places: Ints, count: int
) -> int:
    """Append to `places` the middle of each stretch of one wall that has a room beyond it.

    The wall lies one step `out` from the `length` tiles that run from `first` by steps of `along`. `count` is
    the length of the list, and its new length is returned.
    """
    beyond = first + 2 * out
    if not 0 <= beyond < len(owner):
        return count
    began = 0
    for place in range(1, length + 1):
        room = owner[beyond + began * along]
        if place == length or owner[beyond + place * along] != room:
            if room != NOWHERE:
                places[count] = first + out + (began + place) // 2 * along
                count += 1
            began = place
    return count
