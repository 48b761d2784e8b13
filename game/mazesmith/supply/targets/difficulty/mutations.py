"""Mutations that make a chase easier or harder. They keep a maze mirrored, and a mask's tiles as they are."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from mazesmith.generator.rng import Rng, below
from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links, spread
from mazesmith.level.tiles import FLOOR, FREE, GHOST, PELLET, PELLET_CODES, POWER, WALL, grid_of, rows_of

_FEWEST_PELLETS_PER_CENT = 55
_FLOOR_PER_POWER_PELLET = 20
_FEWEST_POWER_PELLETS = 2
_ROOM_ROUND_POWER = 5
_LONGEST_TUNNEL = 4
_ROWS_BETWEEN_TUNNELS = 5
_MOST_GHOSTS = 8
_FAR_PARTS = 8
"""A ghost that is added outside the house goes in the farthest of so many parts of the arena."""


class Mutator:
    """The mutations of one level. Each returns a new level, or None if there is no place for it.

    A *corridor* is a stretch of tiles that have two ways out, and a *twin* is a tile's mirror image.
    """

    def __init__(self, level: Level, mask: tuple[str, ...], rng: Rng) -> None:
        self._level = level
        self._rng = rng
        self._links = Links(level)
        grid = level.grid()
        self._tiles = grid.ravel()
        self._mirrored = np.array_equal(grid == WALL, grid[:, ::-1] == WALL)
        self._pins = grid_of(mask).ravel() if mask else np.full(grid.size, FREE, np.uint8)
        self._arena = list(spread(self._links, [self._links.tile(level.find("P")[0])]))
        """The tiles that the player can reach, from the start outwards."""
        self._power = self._holding(POWER)

    def add_power(self) -> Level | None:
        """Turn a pellet into a power pellet, unless the level has enough for its size."""
        if len(self._power) * _FLOOR_PER_POWER_PELLET >= len(self._arena):
            return None
        return self._set(self._power_place(), POWER)

    def drop_power(self) -> Level | None:
        """Turn a power pellet into a pellet, if the level has more than a pair."""
        return self.drop_last_power() if len(self._power) > _FEWEST_POWER_PELLETS else None

    def drop_last_power(self) -> Level | None:
        """Turn a power pellet into a pellet, however few are left."""
        return self._set(self._pick([[tile] for tile in self._power]), PELLET)

    def move_power(self) -> Level | None:
        """Swap a power pellet with a pellet."""
        old = self._pick([[tile] for tile in self._power])
        new = self._power_place()
        return self._set(old + new, PELLET, POWER) if old and new else None

    def empty_corridor(self) -> Level | None:
        """Take the pellets out of a corridor, unless the level has few already."""
        if 100 * len(self._holding(PELLET)) < _FEWEST_PELLETS_PER_CENT * self._corridor_tiles:
            return None
        tiles = self._pick([corridor for corridor in self._corridors if all(self._tiles[corridor] == PELLET)])
        # A junction's pellet goes too, if that would leave it alone.
        lone = [end for end in self._ends(tiles) if not self._pellets_beside(end) - {*tiles}]
        return self._set(tiles + [end for end in lone if self._tiles[end] == PELLET], FLOOR)

    def fill_corridor(self) -> Level | None:
        """Put pellets in an empty corridor that is not a tunnel."""
        inner = (corridor for corridor in self._corridors if not any(map(self._on_border, corridor)))
        tiles = self._pick([corridor for corridor in inner if all(self._tiles[corridor] == FLOOR)])
        return self._set(tiles + [end for end in self._ends(tiles) if self._tiles[end] == FLOOR], PELLET)

    def open_tunnel(self) -> Level | None:
        """Dig a tunnel through the left and right edges, well away from any other."""
        width = self._level.width
        tunnels = []
        for row in range(2, self._level.height - 2):
            left = self._wall_to_dig(row * width, 1)
            right = self._wall_to_dig((row + 1) * width - 1, -1)
            around = self._level.rows[max(0, row - _ROWS_BETWEEN_TUNNELS) : row + _ROWS_BETWEEN_TUNNELS + 1]
            if left and right and all(each[0] == "#" for each in around):
                tunnels.append(left + right)
        return self._set(self._pick(tunnels), FLOOR)

    def close_tunnel(self) -> Level | None:
        """Wall up a tunnel that has nothing in it."""
        tunnels = (corridor for corridor in self._corridors if any(map(self._on_border, corridor)))
        empty = [tunnel for tunnel in tunnels if all(self._tiles[tunnel] == FLOOR)]
        return self._set(self._pick(empty), WALL)

    def add_ghost(self) -> Level | None:
        """Add a ghost: in the house if that has room, and otherwise far from the start."""
        ghosts = [self._links.tile(place) for place in self._level.find("G")]
        house = spread(self._links, [tile for tile in ghosts if tile not in self._arena])
        far = self._arena[-len(self._arena) // _FAR_PARTS :]
        place = self._pick([[tile] for tile in house if self._tiles[tile] == FLOOR])
        place = place or self._pick([[tile] for tile in far if self._tiles[tile] in (FLOOR, PELLET)])
        return self._set(place, GHOST, both_sides=False) if 0 < len(ghosts) < _MOST_GHOSTS else None

    @cached_property
    def _corridors(self) -> list[list[int]]:
        """The tiles of each corridor, found as connected components."""
        waiting = dict.fromkeys(tile for tile in self._arena if len(self._links.ways(tile)) == 2)
        found = []
        while waiting:
            corridor = [waiting.popitem()[0]]
            for tile in corridor:
                for step in self._links[tile]:
                    if step in waiting:
                        del waiting[step]
                        corridor.append(step)
            found.append(corridor)
        return found

    @property
    def _corridor_tiles(self) -> int:
        return sum(map(len, self._corridors))

    def _holding(self, kind: int) -> list[int]:
        return [tile for tile in self._arena if self._tiles[tile] == kind]

    def _ends(self, corridor: list[int]) -> list[int]:
        """Return the junctions or dead ends at which a corridor ends."""
        return sorted({step for tile in corridor for step in self._links[tile]} - {*corridor, NOWHERE})

    def _pellets_beside(self, tile: int) -> set[int]:
        return {step for step in self._links[tile] if step != NOWHERE and self._tiles[step] in PELLET_CODES}

    def _on_border(self, tile: int) -> bool:
        row, column = self._links.position(tile)
        return row in (0, self._level.height - 1) or column in (0, self._level.width - 1)

    def _power_place(self) -> list[int]:
        """Pick a pellet that is clear of the power pellets, the start and its own twin, if there is one."""

        def roomy(tile: int) -> bool:
            others = [*self._power, self._arena[0], *self._twin(tile)]
            row, column = self._links.position(tile)
            places = map(self._links.position, others)
            return all(abs(row - y) + abs(column - x) >= _ROOM_ROUND_POWER for y, x in places)

        return self._pick([[tile] for tile in self._holding(PELLET) if roomy(tile)])

    def _wall_to_dig(self, mouth: int, step: int) -> list[int]:
        """Return the wall between the edge and a corridor, if digging it leaves the walls beside it whole."""
        width = self._level.width
        for length in range(_LONGEST_TUNNEL + 1):
            tile = mouth + step * length
            if self._tiles[tile] != WALL:
                return list(range(mouth, tile, step)) if tile in self._arena else []
            if any(self._tiles[tile + rows * width] != WALL for rows in (-2, -1, 1, 2)):
                break
        return []

    def _twin(self, tile: int) -> Iterator[int]:
        """Yield a tile's twin, if the walls are mirrored and it is not in the middle column."""
        twin = tile + self._level.width - 1 - 2 * (tile % self._level.width)
        if self._mirrored and twin != tile:
            yield twin

    def _pick(self, choices: list[list[int]]) -> list[int]:
        """Pick at random one group of tiles that the mask leaves free. It is empty if there is none."""
        free = [tiles for tiles in choices if (self._pins[tiles] == FREE).all()]
        return free[below(self._rng, len(free))] if free else []

    def _set(self, tiles: list[int], *kinds: int, both_sides: bool = True) -> Level | None:
        """Return the level with some tiles changed, or None if there are no tiles.

        `kinds` is one kind for all the tiles, or one for each. A tile's twin follows if it was the same.
        """
        if not tiles:
            return None
        if len(kinds) == 1:
            kinds *= len(tiles)
        changed = self._tiles.copy()
        for tile, kind in zip(tiles, kinds, strict=True):
            twins = self._twin(tile) if both_sides else ()
            for each in (tile, *twins):
                if self._tiles[each] == self._tiles[tile] and self._pins[each] == FREE:
                    changed[each] = kind
        return Level(rows_of(changed.reshape(self._level.height, -1)), mode="chase")
