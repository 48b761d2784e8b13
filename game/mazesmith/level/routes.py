"""A level as numbered tiles and the steps between them. Worked out on demand, so huge levels start fast."""

from array import array
from collections import deque
from collections.abc import Iterable, Iterator

from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR, WALL, Position

NOWHERE = -1

_TILES_REMEMBERED = 100_000


def opposite(direction: int) -> int:
    return direction ^ 2


class Links(dict[int, tuple[int, ...]]):
    """For a tile, the tile that each direction leads to, or NOWHERE. It agrees with `Level.neighbours`.

    With `through_doors`, as a ghost on its way in or out moves, only walls are in the way.
    """

    def __init__(self, level: Level, *, through_doors: bool = False) -> None:
        self.width, self.height = level.width, level.height
        self.tiles = "".join(level.rows).encode()
        self._colours = b"" if through_doors else "".join(level.colours or ()).encode()
        self._closed = (WALL,) if through_doors else (WALL, DOOR)
        self._wraps = level.mode == "chase"

    def __missing__(self, tile: int) -> tuple[int, ...]:
        if len(self) > _TILES_REMEMBERED:
            self.clear()
        width, size, tiles, closed = self.width, len(self.tiles), self.tiles, self._closed
        column = tile % width
        up, left, down, right = tile - width, tile - 1, tile + width, tile + 1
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

    def tile(self, position: Position) -> int:
        return position[0] * self.width + position[1]

    def position(self, tile: int) -> Position:
        return divmod(tile, self.width)

    def ways(self, tile: int) -> list[int]:
        """The open directions, in the order up, left, down, right."""
        return [direction for direction, step in enumerate(self[tile]) if step != NOWHERE]


class Distances:
    """Steps to the nearest of some goals, by a breadth-first search that goes only as far as it is asked."""

    def __init__(self, links: Links, goals: Iterable[int]) -> None:
        self._links = links
        self._frontier = deque(goals)
        self._steps = array("i", [NOWHERE]) * len(links.tiles)
        for goal in self._frontier:
            self._steps[goal] = 0

    def __getitem__(self, tile: int) -> int:
        """The steps from `tile`, or NOWHERE if there is no way."""
        steps, frontier, links = self._steps, self._frontier, self._links
        while steps[tile] == NOWHERE and frontier:
            here = frontier.popleft()
            for step in links[here]:
                if step != NOWHERE and steps[step] == NOWHERE:
                    steps[step] = steps[here] + 1
                    frontier.append(step)
        return steps[tile]

    def direction(self, tile: int) -> int:
        """The first direction that leads nearer; NOWHERE at a goal or with no way to one."""
        nearer = self[tile] - 1
        for direction, step in enumerate(self._links[tile]):
            if nearer >= 0 and step != NOWHERE and self._steps[step] == nearer:
                return direction
        return NOWHERE

    def path(self, tile: int) -> Iterator[int]:
        """The tiles of a shortest way, `tile` and the goal included."""
        yield tile
        while (direction := self.direction(tile)) != NOWHERE:
            tile = self._links[tile][direction]
            yield tile


def spread(links: Links, starts: Iterable[int]) -> Iterator[int]:
    """Every tile within reach, nearest first."""
    frontier = deque(starts)
    reached = set(frontier)
    while frontier:
        here = frontier.popleft()
        yield here
        for step in links[here]:
            if step != NOWHERE and step not in reached:
                reached.add(step)
                frontier.append(step)
