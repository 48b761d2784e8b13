"""Shortest routes in plain Python, for the rules, pictures and the lab.

Tiles are numbered row * width + column. `Links` is the level as a graph, `spread` is a breadth-first
search of it, and `Distances` is the distance field that the search leaves. Everything is worked out on
demand, so that huge levels start fast.

With keys, the search runs over states instead of tiles. A state is a tile with the set of keys in hand,
numbered keys * tile count + tile, where `keys` has a bit for each kind of key in the level.
"""

from array import array
from collections.abc import Iterable, Iterator, MutableSequence

from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR_OF_KEY, IMPASSABLE_TO_GHOSTS, Position, blocking

NOWHERE = -1

_MAX_CACHED_TILES = 100_000


def opposite(direction: int) -> int:
    """Return the direction that undoes a step. Up, left, down and right are 0 to 3."""
    return direction ^ 2


class Links(dict[int, tuple[int, ...]]):
    """A level as a graph: `links[tile][direction]` is the tile that a step leads to, or NOWHERE.

    It agrees with `Level.neighbours`, and caches each tile's links when they are first asked for.
    With `through_doors`, as a ghost on its way in or out moves, only walls are in the way.
    A door that needs a key is shut, unless that is among `keys`.
    """

    def __init__(self, level: Level, *, through_doors: bool = False, keys: str = "") -> None:
        self.width, self.height = level.width, level.height
        self.tiles = "".join(level.rows).encode()
        self._colours = b"" if through_doors else "".join(level.colours or ()).encode()
        self._closed = (IMPASSABLE_TO_GHOSTS if through_doors else blocking(keys)).encode()
        self._wraps = level.mode == "chase"

    def __missing__(self, tile: int) -> tuple[int, ...]:
        if len(self) > _MAX_CACHED_TILES:
            self.clear()
        width = self.width
        size = len(self.tiles)
        tiles = self.tiles
        closed = self._closed
        column = tile % width
        up, down = tile - width, tile + width
        left, right = tile - 1, tile + 1
        # A step off an edge that does not wrap stays where it is, and becomes NOWHERE below.
        if up < 0:
            up = up + size if self._wraps else tile
        if down >= size:
            down = down - size if self._wraps else tile
        if column == 0:
            left = left + width if self._wraps else tile
        if column == width - 1:
            right = right - width if self._wraps else tile
        steps = [
            NOWHERE if step == tile or tiles[step] in closed else step for step in (up, left, down, right)
        ]
        if colours := self._colours:
            steps = [NOWHERE if abs(colours[step] - colours[tile]) > 1 else step for step in steps]
        found = self[tile] = tuple(steps)
        return found

    def hold(self, keys: str) -> None:
        """Open the doors of these keys from now on, and shut all others."""
        self._closed = blocking(keys).encode()
        self.clear()

    def tile(self, position: Position) -> int:
        return position[0] * self.width + position[1]

    def position(self, tile: int) -> Position:
        return divmod(tile, self.width)

    def ways(self, tile: int) -> list[int]:
        """Return the open directions, in the order up, left, down, right."""
        return [direction for direction, step in enumerate(self[tile]) if step != NOWHERE]


def unreached(links: Links) -> "array[int]":
    """Return a distance field in which no tile has been reached."""
    return array("i", [NOWHERE]) * len(links.tiles)


def spread(links: Links, starts: Iterable[int], steps: MutableSequence[int] | None = None) -> Iterator[int]:
    """Yield every tile within reach of `starts`, nearest first, by breadth-first search.

    Each tile's distance is in `steps` when it is yielded.
    """
    steps = unreached(links) if steps is None else steps
    queue = array("i", starts)
    for start in queue:
        steps[start] = 0
    yield from queue
    for here in queue:
        for step in links[here]:
            if step != NOWHERE and steps[step] == NOWHERE:
                steps[step] = steps[here] + 1
                queue.append(step)
                yield step


class Distances:
    """A distance field: the steps from each tile to the nearest goal. It searches only as far as asked.

    Where a step cannot always be undone, `back` gives the tiles from which each is reached.
    """

    def __init__(self, links: Links, goals: Iterable[int], back: Links | None = None) -> None:
        self._links = links
        self._steps = unreached(links)
        self._search = spread(links if back is None else back, list(goals), self._steps)

    def __getitem__(self, tile: int) -> int:
        """Return the steps from `tile`, or NOWHERE if there is no way."""
        if self._steps[tile] == NOWHERE:
            for found in self._search:
                if found == tile:
                    break
        return self._steps[tile]

    def direction(self, tile: int) -> int:
        """Return the first direction that leads nearer; NOWHERE at a goal or with no way to one."""
        nearer = self[tile] - 1
        for direction, step in enumerate(self._links[tile]):
            if nearer >= 0 and step != NOWHERE and self._steps[step] == nearer:
                return direction
        return NOWHERE

    def path(self, tile: int) -> Iterator[int]:
        """Yield the tiles of a shortest way, `tile` and the goal included."""
        yield tile
        while (direction := self.direction(tile)) != NOWHERE:
            tile = self._links[tile][direction]
            yield tile


class _KeyedLinks(Links):
    """The graph of states: a copy of the level for each set of keys, joined where a key is picked up.

    That step cannot be undone, so with `backwards` the links give the states that lead to each state.
    """

    def __init__(self, level: Level, *, backwards: bool) -> None:
        super().__init__(level)
        self._unlocked = Links(level, keys=level.keys)
        self._backwards = backwards
        bits = {key: 1 << place for place, key in enumerate(level.keys)}
        self._gives = {ord(key): bit for key, bit in bits.items()}
        # Whoever stands on a key holds it, just as whoever stands in its door does.
        self._needs = self._gives | {ord(DOOR_OF_KEY[key]): bit for key, bit in bits.items()}
        self._size = len(self.tiles)
        self.tiles *= 1 << len(level.keys)

    def __missing__(self, state: int) -> tuple[int, ...]:
        size = self._size
        tiles = self.tiles
        gives = self._gives
        needs = self._needs
        held, tile = divmod(state, size)
        if self._backwards:
            return tuple(
                before * size + step
                for before in {held, held & ~gives.get(tiles[tile], 0)}
                for step in self._unlocked[tile]
                if step != NOWHERE and not needs.get(tiles[step], 0) & ~before
            )
        following = []
        for step in self._unlocked[tile]:
            after = held | gives.get(tiles[step], 0)
            shut = step == NOWHERE or needs.get(tiles[step], 0) & ~after
            following.append(NOWHERE if shut else after * size + step)
        return tuple(following)


class WayOut:
    """Shortest walks to the nearest exit, which fetch whatever keys they need."""

    def __init__(self, level: Level) -> None:
        self._keys = level.keys
        self._size = level.width * level.height
        links = _KeyedLinks(level, backwards=False) if level.keys else Links(level)
        exits = [links.tile(place) for place in level.find("E")]
        goals = (copy + tile for copy in range(0, len(links.tiles), self._size) for tile in exits)
        back = _KeyedLinks(level, backwards=True) if level.keys else None
        self._distances = Distances(links, goals, back)

    def walk(self, tile: int, keys: str = "") -> Iterator[int]:
        """Yield the tiles from `tile`, with `keys` in hand, to the exit, both included; none if cut off."""
        state = tile + self._size * sum(1 << self._keys.index(key) for key in keys)
        if self._distances[state] != NOWHERE:
            yield from (each % self._size for each in self._distances.path(state))


def solution(level: Level) -> list[Position]:
    """Return a shortest walk from the start to the nearest exit; empty for a chase, or if there is none."""
    starts = level.find("P")
    if level.mode != "run" or not starts:
        return []
    links = Links(level)
    return [links.position(tile) for tile in WayOut(level).walk(links.tile(starts[0]))]
