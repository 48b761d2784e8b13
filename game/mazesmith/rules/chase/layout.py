"""What a chase level's tiles amount to: its tunnels, its ghost house and who starts where.

A level does not mark these, so they are found by breadth-first search. The *arena* is every tile that the
player can reach. A *house* is any place outside the arena from which doors lead into it, and a *doorstep* is
the arena's tile outside such a door. A *tunnel* is where the arena wraps round an edge of the level.
"""

from functools import cached_property
from itertools import islice
from typing import NamedTuple

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Distances, Links, opposite, spread
from mazesmith.level.tiles import LEFT, UP, Position

_TUNNEL_LENGTH = 5
_HOUSE_TILES = 40
"""No more of the house than this is explored to find its corners."""
_HOUSE_MARGIN = 2
_CACHED_DISTANCES = 20_000_000


class Spawn(NamedTuple):
    """Where a ghost starts, whether that is behind a door, and where it goes when eaten."""

    start: int
    housed: bool
    home: int


class Layout:
    """The fixed geography of a chase level. `ghost_links` pass through doors, and `links` do not."""

    def __init__(self, level: Level) -> None:
        self.links = Links(level)
        self.ghost_links = Links(level, through_doors=True)
        self.start = self.links.tile(level.find("P")[0])
        self._level = level
        self._from_start = Distances(self.links, [self.start])
        self._ways_home: dict[int, Distances] = {}
        self.mouths = self._find_mouths()
        """The (tile, inward direction) at each end of each tunnel."""
        self.tunnel_tiles = {tile for mouth in self.mouths for tile in self._tunnel(*mouth)}
        self.spawns = self._find_spawns()
        """One for each ghost: those outside, then the housed from the door inwards, then the walled-in."""

    def in_arena(self, tile: int) -> bool:
        """Return whether the player can reach a tile."""
        return self._from_start[tile] != NOWHERE

    def behind_door(self, tile: int) -> bool:
        """Return whether a tile is in a house."""
        return not self.in_arena(tile) and self.way_out[tile] != NOWHERE

    def way_home(self, home: int) -> Distances:
        """Return the distances to an eaten ghost's home, through doors."""
        cache = self._ways_home
        if home not in cache:
            # Each entry is the size of the level, so only the most recent are kept.
            if len(cache) * len(self.links.tiles) > _CACHED_DISTANCES:
                del cache[next(iter(cache))]
            cache[home] = Distances(self.ghost_links, [home])
        return cache[home]

    @cached_property
    def way_out(self) -> Distances:
        """The distances to the nearest doorstep, by which a ghost leaves its house."""
        links = self.ghost_links
        doors = (links.tile(place) for place in self._level.find("-"))
        doorsteps = {
            step for door in doors for step in links[door] if step != NOWHERE and self.in_arena(step)
        }
        return Distances(links, sorted(doorsteps))

    @cached_property
    def house_corners(self) -> list[int]:
        """The arena's tiles at the four corners of the house, clockwise; with no house, round the middle."""
        links = self.links
        housed = [spawn.start for spawn in self.spawns if spawn.housed]
        inside = [links.position(tile) for tile in islice(spread(links, housed[:1]), _HOUSE_TILES)]
        inside = inside or [(links.height // 2, links.width // 2)]
        rows, columns = zip(*inside, strict=True)
        top, bottom = min(rows) - _HOUSE_MARGIN, max(rows) + _HOUSE_MARGIN
        left, right = min(columns) - _HOUSE_MARGIN, max(columns) + _HOUSE_MARGIN
        arena = [links.position(tile) for tile in spread(links, [self.start])]
        corners = (top, left), (top, right), (bottom, right), (bottom, left)
        return [links.tile(_nearest(arena, *corner)) for corner in corners]

    def _find_mouths(self) -> list[tuple[int, int]]:
        links = self.links
        left_edge = [(row * links.width, LEFT) for row in range(links.height)]
        top_edge = [(column, UP) for column in range(links.width)]
        mouths = []
        for tile, outward in left_edge + top_edge:
            far = links[tile][outward]
            if far != NOWHERE and links[far][opposite(outward)] == tile and self.in_arena(tile):
                mouths += [(tile, opposite(outward)), (far, outward)]
        return mouths

    def _tunnel(self, tile: int, inward: int) -> list[int]:
        """Return the tiles of the straight corridor behind a mouth, where ghosts slow down."""
        found: list[int] = []
        while len(found) < _TUNNEL_LENGTH and set(self.links.ways(tile)) == {inward, opposite(inward)}:
            found.append(tile)
            tile = self.links[tile][inward]
        return found

    def _find_spawns(self) -> list[Spawn]:
        starts = [self.links.tile(place) for place in self._level.find("G")]
        outside = [tile for tile in starts if self.in_arena(tile)]
        shut_in = [tile for tile in starts if not self.in_arena(tile)]
        housed = sorted((tile for tile in shut_in if self.way_out[tile] > 0), key=self.way_out.__getitem__)
        walled_in = [tile for tile in shut_in if self.way_out[tile] == NOWHERE]
        # A ghost that starts outside shares the nearest housed one's home. With none, its home is its start.
        to_house = Distances(self.ghost_links, housed)
        return [
            *(Spawn(tile, housed=False, home=list(to_house.path(tile))[-1]) for tile in outside),
            *(Spawn(tile, housed=True, home=tile) for tile in housed),
            *(Spawn(tile, housed=False, home=tile) for tile in walled_in),
        ]


def _nearest(places: list[Position], row: int, column: int) -> Position:
    """Return the place nearest a row and column in a straight line. Ties go in reading order."""
    return min(places, key=lambda place: ((place[0] - row) ** 2 + (place[1] - column) ** 2, place))
