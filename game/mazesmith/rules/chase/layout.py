"""What a chase level's tiles amount to: its tunnels, its ghost house and who starts where."""

from functools import cached_property
from itertools import islice
from typing import NamedTuple

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Distances, Links, opposite, spread
from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP

_TUNNEL_LENGTH = 5
_HOUSE_TILES = 40


class Berth(NamedTuple):
    """Where a ghost starts, whether that is behind a door, and where it goes when eaten."""

    start: int
    housed: bool
    home: int


class Layout:
    def __init__(self, level: Level) -> None:
        self.links = Links(level)
        self.ghost_links = Links(level, through_doors=True)
        self.start = self.links.tile(level.find("P")[0])
        self._level = level
        self._from_start = Distances(self.links, [self.start])
        self._ways: dict[int, Distances] = {}
        self.mouths = self._find_mouths()
        """(tile, inward direction) at each end of each tunnel."""
        self.tunnel_tiles = {tile for mouth in self.mouths for tile in self._tunnel(*mouth)}
        self.berths = self._find_berths()
        """Ghosts that start outside come first, then the housed from the door inwards, then the walled-in."""

    def in_arena(self, tile: int) -> bool:
        """Whether the player can get there."""
        return self._from_start[tile] != NOWHERE

    def behind_door(self, tile: int) -> bool:
        return not self.in_arena(tile) and self.way_out[tile] != NOWHERE

    def way_home(self, home: int) -> Distances:
        # Each field is the size of the level, so only the most recent are kept.
        if home not in self._ways and len(self._ways) * len(self.links.tiles) > 20_000_000:
            del self._ways[next(iter(self._ways))]
        if home not in self._ways:
            self._ways[home] = Distances(self.ghost_links, [home])
        return self._ways[home]

    @cached_property
    def way_out(self) -> Distances:
        """For tiles outside the arena, the way into it."""
        links = self.ghost_links
        gates = (links.tile(place) for place in self._level.find("-"))
        doorsteps = {
            step for gate in gates for step in links[gate] if step != NOWHERE and self.in_arena(step)
        }
        return Distances(links, sorted(doorsteps))

    @cached_property
    def landmarks(self) -> list[int]:
        """Open tiles at the four corners of the house, in order round it; with no house, the middle."""
        links = self.links
        housed = [berth.start for berth in self.berths if berth.housed]
        inside = [links.position(tile) for tile in islice(spread(links, housed[:1]), _HOUSE_TILES)]
        inside = inside or [(links.height // 2, links.width // 2)]
        rows, columns = zip(*inside, strict=True)
        top, left, bottom, right = min(rows) - 2, min(columns) - 2, max(rows) + 2, max(columns) + 2
        arena = [links.position(tile) for tile in spread(links, [self.start])]
        return [
            links.tile(min((((y - row) ** 2 + (x - column) ** 2), (y, x)) for y, x in arena)[1])
            for row, column in ((top, left), (top, right), (bottom, right), (bottom, left))
        ]

    def _find_mouths(self) -> list[tuple[int, int]]:
        links = self.links
        width = self.links.width
        edges = [(row * width, LEFT) for row in range(links.height)] + [(x, UP) for x in range(width)]
        mouths = []
        for tile, outward in edges:
            far = links[tile][outward]
            if far != NOWHERE and links[far][opposite(outward)] == tile and self.in_arena(tile):
                mouths += [(tile, RIGHT if outward == LEFT else DOWN), (far, outward)]
        return mouths

    def _tunnel(self, tile: int, inward: int) -> list[int]:
        """The straight corridor behind a mouth, where ghosts slow down."""
        found: list[int] = []
        while len(found) < _TUNNEL_LENGTH and set(self.links.ways(tile)) == {inward, opposite(inward)}:
            found.append(tile)
            tile = self.links[tile][inward]
        return found

    def _find_berths(self) -> list[Berth]:
        starts = [self.links.tile(place) for place in self._level.find("G")]
        outside = [tile for tile in starts if self.in_arena(tile)]
        shut = [tile for tile in starts if not self.in_arena(tile)]
        housed = sorted((tile for tile in shut if self.way_out[tile] > 0), key=self.way_out.__getitem__)
        house = Distances(self.ghost_links, housed)
        return [
            *(Berth(tile, False, list(house.path(tile))[-1]) for tile in outside),
            *(Berth(tile, True, tile) for tile in housed),
            *(Berth(tile, False, tile) for tile in shut if self.way_out[tile] == NOWHERE),
        ]
