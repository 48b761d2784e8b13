"""Keys and doors for a finished run. No wall is moved.

They form a chain, built from the exit backwards: a door cuts the start off from the exit, its key goes in a
nook on the start's side, the next door cuts the start off from that key, and so on. So every key is needed,
and they can be fetched in one order only, which makes the shortest walk the sum of its legs.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.finishing.run import shortest_path
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.level.graph import Ints, link_tiles, sweep
from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR, EXIT, FLOOR, KEYS, START, WALL, Grid, rows_of

_MOST_CHAINS = 40
_FEWEST_CHAINS = 4
_TILES_OF_EFFORT = 400_000
_MOST_GATES = 12
"""A door may stand in so many passages at once."""
_PLACES_WEIGHED = 120
_LEAST_LEEWAY = 3
_ERRAND_PER_ROOT_OF_FLOOR = 1.6
_ERRAND_PER_STEP = 0.6
_ELBOW_ROOM = 6
"""Steps that should part a key from the start and from its door."""
# What counts against a chain. A key whose errand is wholly off its aim costs 1.
_PER_DOOR_TILE = 0.08
_PER_GATE = 0.1
_FOR_A_CROOKED_GATE = 0.15
_PER_WAY_OUT_OF_A_NOOK = 0.2
_FOR_NO_NOOK = 0.5
_FOR_CROWDING = 0.8
_FOR_NO_ROOM_LEFT = 0.8
_FOR_AN_ALCOVE = 1.5
_SHORTEST_FAIR_ERRAND = 10
_FOR_A_CLOSET = 0.7
"""For a stage of the level, between one door and the next, that has far less than its share of the floor."""
_FAIR_COST_OF_A_KEY = 1.1


class Chain(NamedTuple):
    """`path` is the shortest walk. Less `cost` is better."""

    cost: float
    path: int
    grid: Grid

    @property
    def fair(self) -> bool:
        """If even the best chain is not, its walls have only shallow nooks, or need wide doors."""
        return self.cost <= _FAIR_COST_OF_A_KEY * len(self.level().keys)

    def level(self) -> Level:
        return Level(rows_of(self.grid), mode="run")


def chains(level: Level, keys: int, rng: Rng, path: float | None = None) -> list[Chain]:
    """Ways to lock the level, the best first; none if it has no room. `path` is a length to aim at."""
    locksmith = _Locksmith(level, rng)
    tries = min(max(_TILES_OF_EFFORT // (level.width * level.height), _FEWEST_CHAINS), _MOST_CHAINS)
    found: list[Chain] = []
    for tried in range(_MOST_CHAINS):
        if found and tried >= tries:
            break
        found += filter(None, [locksmith.chain(keys, path)])
    return sorted(found, key=lambda each: (0 if path is None else abs(each.path - path), each.cost))


class _Locksmith:
    """Tiles are flat numbers. In a grid being worked on, DOOR stands for any door that is shut."""

    def __init__(self, level: Level, rng: Rng) -> None:
        self._rng = rng
        self._plain = level.grid()
        self._no_colours = np.zeros_like(self._plain)
        self._links = np.zeros((self._plain.size, 4), np.int32)
        self._queue = np.zeros(self._plain.size, np.int32)
        self._start, self._exit = (int(np.argmax(self._plain == end)) for end in (START, EXIT))
        from_start, from_exit = (self._steps(self._plain, end) for end in (self._start, self._exit))
        self._direct = int(from_start[self._exit])
        self._aside = (from_start + from_exit > self._direct) & (self._plain.ravel() == FLOOR)
        self._usual_errand = min(
            _ERRAND_PER_ROOT_OF_FLOOR * math.sqrt((from_start >= 0).sum()), _ERRAND_PER_STEP * self._direct
        )

    def chain(self, keys: int, path: float | None) -> Chain | None:
        shut = self._plain.copy()
        locked = self._plain.copy()
        goal = self._exit
        walked = 0
        cost = 0.0
        floors = []
        for left in range(keys, 0, -1):
            from_goal = self._steps(shut, goal)
            from_start = self._steps(shut, self._start)
            to_goal = int(from_start[goal])
            floors.append((from_start >= 0).sum())
            gates = self._door(shut, goal, from_start, to_goal * uniform(self._rng) * 0.9 / left)
            if not gates:
                return None
            door = [tile for gate in gates for tile in gate]
            shut.flat[door] = DOOR
            locked.flat[door] = ord(KEYS[left - 1].upper())
            aim = self._usual_errand if path is None else (path - walked - to_goal) / left
            spot = self._key_place(shut, door, from_goal, to_goal, aim, left, exact=path is not None)
            if spot is None:
                return None
            goal, key_cost = spot
            shut.flat[goal] = locked.flat[goal] = ord(KEYS[left - 1])
            walked += int(from_goal[goal])
            cost += key_cost + sum(self._gate_cost(gate) for gate in gates)
        from_start = self._steps(shut, self._start)
        stages = -np.diff([*floors, (from_start >= 0).sum(), 0])
        cost += _FOR_A_CLOSET * np.maximum(0, 1 - 2 * stages / stages.mean()).sum()
        return Chain(cost, walked + int(from_start[goal]), locked)

    def _steps(self, grid: Grid, source: int) -> Ints:
        """It leaves the grid's links in `_links`."""
        steps = np.empty(grid.size, np.int32)
        link_tiles(grid, self._no_colours, False, self._links)
        sweep(self._links, source, steps, self._queue)
        return steps

    def _door(self, shut: Grid, goal: int, from_start: Ints, short_of_goal: float) -> list[list[int]]:
        """Where a maze has too many loops to be cut across, the door draws in round the goal."""
        while (
            not (gates := self._gates(shut, goal, from_start, short_of_goal))
            and short_of_goal > _LEAST_LEEWAY
        ):
            short_of_goal /= 3
        return gates

    def _gates(self, shut: Grid, goal: int, from_start: Ints, short_of_goal: float) -> list[list[int]]:
        """Straight rows of tiles, from wall to wall, that part the start from the goal.

        Each way round is barred where it is narrowest, about so far short of the goal, until none is left.
        """
        grid = shut.copy()
        gates = list[list[int]]()
        about = from_start[goal] - short_of_goal
        leeway = max(_LEAST_LEEWAY, min(from_start[goal] / 6, short_of_goal))
        while (steps := self._steps(grid, self._start))[goal] >= 0:
            way = shortest_path(steps, self._links, goal)[2:-1]
            nearest = sorted(way, key=lambda tile: abs(from_start[tile] - about))[:_PLACES_WEIGHED]
            on_the_way = set(way)
            options = [
                (self._gate_cost(gate) + _PER_DOOR_TILE * ((from_start[tile] - about) / leeway) ** 2, gate)
                for tile in nearest
                for gate in _rows_through(grid, tile)
                if len(on_the_way.intersection(gate)) == 1
            ]
            if not options or len(gates) == _MOST_GATES:
                return []
            gates.append(min(options)[1])
            grid.flat[gates[-1]] = DOOR
        for gate in gates[:-1]:
            grid.flat[gate] = FLOOR
            if self._steps(grid, self._start)[goal] < 0:
                gates.remove(gate)
            else:
                grid.flat[gate] = DOOR
        return gates

    def _gate_cost(self, gate: list[int]) -> float:
        """A gate is crooked if it has wall before or behind it, as in a bend or along the side of a room."""
        width = self._plain.shape[1]
        walls = sum(
            0 <= tile + step < self._plain.size and self._plain.flat[tile + step] == WALL
            for tile in gate
            for step in (-width, -1, 1, width)
        )
        return _PER_GATE + _PER_DOOR_TILE * len(gate) + _FOR_A_CROOKED_GATE * max(0, walls - 2)

    def _key_place(
        self, shut: Grid, door: list[int], from_goal: Ints, to_goal: int, aim: float, left: int, exact: bool
    ) -> tuple[int, float] | None:
        """A place on the start's side of the door whose errand adds about `aim` steps, and its cost."""
        from_start = self._steps(shut, self._start)
        errands = np.where(from_start >= 0, from_start + from_goal - to_goal, 0)
        places = np.flatnonzero((errands > 0) & self._aside & (shut.ravel() == FLOOR))
        if not len(places):
            return None
        around = self._links[places]
        errand = errands[places]
        leads_on = ((around >= 0) & (errands[around] > errand[:, None])).any(axis=1)
        ways_out = (around >= 0).sum(axis=1)
        room = np.minimum(from_start[places], self._gaps(places, door))
        costs = _PER_WAY_OUT_OF_A_NOOK * (ways_out - 1) + _FOR_NO_NOOK * leads_on
        costs += _FOR_CROWDING * np.maximum(0, 1 - room / _ELBOW_ROOM)
        costs += abs(errand - aim) / np.maximum(errand, aim)
        costs += _FOR_AN_ALCOVE * np.maximum(0, 1 - errand / min(max(aim, 1), _SHORTEST_FAIR_ERRAND))
        # The earlier doors and keys must fit between the start and this key.
        costs += _FOR_NO_ROOM_LEFT * np.maximum(0, (left - 1) / left - from_start[places] / to_goal)
        order = costs + (abs(errand - aim) if exact and left == 1 else _jitter(self._rng, len(places)))
        return int(places[order.argmin()]), float(costs[order.argmin()])

    def _gaps(self, places: NDArray[np.intp], door: list[int]) -> NDArray[np.intp]:
        """How far each is from the middle of the door, across any walls."""
        width = self._plain.shape[1]
        row, column = divmod(door[len(door) // 2], width)
        return np.asarray(abs(places // width - row) + abs(places % width - column))


def _rows_through(grid: Grid, tile: int) -> list[list[int]]:
    """The bare floor across and down through a tile, where it reaches from wall to wall."""
    width = grid.shape[1]
    rows = []
    row, column = divmod(tile, width)
    for line, at, stride in ((grid[row], column, 1), (grid[:, column], row, width)):
        tiles = b"#" + line.tobytes() + b"#"
        first = tiles.rfind(b"#", 0, at + 1)
        last = tiles.find(b"#", at + 1)
        if not tiles[first + 1 : last].strip(b" "):
            rows.append([tile + (place - at) * stride for place in range(first, last - 1)])
    return rows


def _jitter(rng: Rng, count: int) -> NDArray[np.float64]:
    """A little noise, so that one chain's keys differ from the next's."""
    return np.asarray((np.arange(1, count + 1) * (below(rng, 2**20) | 1) * 40503 % 1009) / 1009 * 0.3)
