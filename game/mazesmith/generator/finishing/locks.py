"""Keys and doors for a finished run. No wall is moved.

They form a chain, built from the exit backwards: a door cuts the start off from the exit, its key goes in a
nook on the start's side, the next door cuts the start off from that key, and so on. So every key is needed,
and they can be fetched in one order only, which makes the shortest walk the sum of its legs.

Where a maze has loops, a door has to stand in several passages at once. Each part of it, a straight row of
tiles from wall to wall, is a *gate*. A key's *errand* is the number of steps that fetching it adds:

    errand = steps(start, key) + steps(key, goal) - steps(start, goal)

where the goal is what its door guards. The search is greedy with random restarts: several chains are built,
and ranked by a cost that adds up their flaws.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.finishing.run import shortest_path
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.level.graph import Ints, link_tiles, sweep
from mazesmith.level.level import Level
from mazesmith.level.tiles import DOOR, EXIT, FLOOR, KEY_DOORS, KEYS, START, WALL, Grid, rows_of

_MOST_CHAINS = 40
_FEWEST_CHAINS = 4
_TILES_OF_EFFORT = 400_000
"""Divided by the level's area, this gives the number of chains to try."""
_MOST_GATES = 12
"""The most passages in which one door may stand."""
_GATE_PLACES_TRIED = 120
_LEAST_LEEWAY = 3
_ERRAND_PER_ROOT_OF_FLOOR = 1.6
_ERRAND_PER_STEP = 0.6
_KEY_CLEARANCE = 6
"""Steps that should part a key from the start and from its door."""
_SHORTEST_FAIR_ERRAND = 10

# What counts against a chain. A key whose errand is wholly off its aim costs 1.
_COST_PER_DOOR_TILE = 0.08
_COST_PER_GATE = 0.1
_COST_OF_A_CROOKED_GATE = 0.15
_COST_PER_WAY_OUT = 0.2
_COST_OF_NO_NOOK = 0.5
_COST_OF_CROWDING = 0.8
_COST_OF_NO_ROOM_LEFT = 0.8
_COST_OF_A_SHORT_ERRAND = 1.5
_COST_OF_A_SMALL_STAGE = 0.7
"""A stage is the floor between one door and the next. It is small below half of an even share."""
_FAIR_COST_OF_A_KEY = 1.1
_MOST_JITTER = 0.3


class Chain(NamedTuple):
    """One way to lock a level. `path` is the length of its shortest walk, and a lower `cost` is better."""

    cost: float
    path: int
    grid: Grid

    @property
    def fair(self) -> bool:
        """Whether the cost is low enough for the number of keys.

        If even the best chain is not fair, the maze has only shallow nooks, or needs wide doors.
        """
        return self.cost <= _FAIR_COST_OF_A_KEY * len(self.level().keys)

    def level(self) -> Level:
        return Level(rows_of(self.grid), mode="run")


def chains(level: Level, keys: int, rng: Rng, path: float | None = None) -> list[Chain]:
    """Return ways to lock the level, best first, or none if it has no room. `path` is a length to aim at."""
    builder = _ChainBuilder(level, rng)
    tries = min(max(_TILES_OF_EFFORT // (level.width * level.height), _FEWEST_CHAINS), _MOST_CHAINS)
    found: list[Chain] = []
    for tried in range(_MOST_CHAINS):
        if found and tried >= tries:
            break
        if chain := builder.chain(keys, path):
            found.append(chain)
    return sorted(found, key=lambda each: (0 if path is None else abs(each.path - path), each.cost))


class _ChainBuilder:
    """A builder of random chains for one level.

    Tiles are flat numbers. In a grid being worked on, DOOR stands for any door that is shut.
    """

    def __init__(self, level: Level, rng: Rng) -> None:
        self._rng = rng
        self._plain = level.grid()
        self._no_colours = np.zeros_like(self._plain)
        self._links = np.zeros((self._plain.size, 4), np.int32)
        self._queue = np.zeros(self._plain.size, np.int32)
        self._start = int(np.argmax(self._plain == START))
        self._exit = int(np.argmax(self._plain == EXIT))
        from_start = self._steps(self._plain, self._start)
        from_exit = self._steps(self._plain, self._exit)
        self._direct = int(from_start[self._exit])
        self._off_route = (from_start + from_exit > self._direct) & (self._plain.ravel() == FLOOR)
        self._usual_errand = min(
            _ERRAND_PER_ROOT_OF_FLOOR * math.sqrt((from_start >= 0).sum()), _ERRAND_PER_STEP * self._direct
        )

    def chain(self, keys: int, path: float | None) -> Chain | None:
        """Build one chain from the exit backwards, or return None if a door or a key finds no place."""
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
            short_of_goal = to_goal * uniform(self._rng) * 0.9 / left
            gates = self._door(shut, goal, from_start, short_of_goal)
            if not gates:
                return None
            door = [tile for gate in gates for tile in gate]
            shut.flat[door] = DOOR
            locked.flat[door] = ord(KEY_DOORS[left - 1])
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
        cost += _COST_OF_A_SMALL_STAGE * np.maximum(0, 1 - 2 * stages / stages.mean()).sum()
        return Chain(cost, walked + int(from_start[goal]), locked)

    def _steps(self, grid: Grid, source: int) -> Ints:
        """Return each tile's steps from `source`, or -1 out of reach. The grid's links stay in `_links`."""
        steps = np.empty(grid.size, np.int32)
        link_tiles(grid, self._no_colours, False, self._links)
        sweep(self._links, source, steps, self._queue)
        return steps

    def _door(self, shut: Grid, goal: int, from_start: Ints, short_of_goal: float) -> list[list[int]]:
        """Return the gates of a door about `short_of_goal` steps before the goal, or none if there is none.

        Where a maze has too many loops to be cut across, the door moves nearer to the goal.
        """
        while True:
            gates = self._gates(shut, goal, from_start, short_of_goal)
            if gates or short_of_goal <= _LEAST_LEEWAY:
                return gates
            short_of_goal /= 3

    def _gates(self, shut: Grid, goal: int, from_start: Ints, short_of_goal: float) -> list[list[int]]:
        """Return gates that together part the start from the goal, or none if that fails.

        Each way round is barred where it is narrowest, about so far short of the goal, until none is left.
        """
        grid = shut.copy()
        gates: list[list[int]] = []
        about = from_start[goal] - short_of_goal
        leeway = max(_LEAST_LEEWAY, min(from_start[goal] / 6, short_of_goal))
        while (steps := self._steps(grid, self._start))[goal] >= 0:
            way = shortest_path(steps, self._links, goal)[2:-1]
            nearest = sorted(way, key=lambda tile: abs(from_start[tile] - about))[:_GATE_PLACES_TRIED]
            on_the_way = set(way)
            options = [
                (
                    self._gate_cost(gate) + _COST_PER_DOOR_TILE * ((from_start[tile] - about) / leeway) ** 2,
                    gate,
                )
                for tile in nearest
                for gate in _gates_through(grid, tile)
                if len(on_the_way.intersection(gate)) == 1
            ]
            if not options or len(gates) == _MOST_GATES:
                return []
            gates.append(min(options)[1])
            grid.flat[gates[-1]] = DOOR
        # A later gate may have made an earlier one needless.
        for gate in gates[:-1]:
            grid.flat[gate] = FLOOR
            if self._steps(grid, self._start)[goal] < 0:
                gates.remove(gate)
            else:
                grid.flat[gate] = DOOR
        return gates

    def _gate_cost(self, gate: list[int]) -> float:
        """Return the cost of a gate, which grows with its width and if it is crooked.

        A gate is crooked if it has wall before or behind it, as in a bend or along the side of a room.
        """
        width = self._plain.shape[1]
        walls = sum(
            0 <= tile + step < self._plain.size and self._plain.flat[tile + step] == WALL
            for tile in gate
            for step in (-width, -1, 1, width)
        )
        return _COST_PER_GATE + _COST_PER_DOOR_TILE * len(gate) + _COST_OF_A_CROOKED_GATE * max(0, walls - 2)

    def _key_place(
        self, shut: Grid, door: list[int], from_goal: Ints, to_goal: int, aim: float, left: int, exact: bool
    ) -> tuple[int, float] | None:
        """Return a place for a key on the start's side of the door, and its cost; or None if there is none.

        Its errand should be about `aim` steps. `left` counts the keys still to place, this one included.
        With `exact`, the last key placed meets its aim as nearly as it can.
        """
        from_start = self._steps(shut, self._start)
        errands = np.where(from_start >= 0, from_start + from_goal - to_goal, 0)
        places = np.flatnonzero((errands > 0) & self._off_route & (shut.ravel() == FLOOR))
        if not len(places):
            return None
        around = self._links[places]
        errand = errands[places]
        leads_on = ((around >= 0) & (errands[around] > errand[:, None])).any(axis=1)
        ways_out = (around >= 0).sum(axis=1)
        room = np.minimum(from_start[places], self._gaps(places, door))
        costs = _COST_PER_WAY_OUT * (ways_out - 1) + _COST_OF_NO_NOOK * leads_on
        costs += _COST_OF_CROWDING * np.maximum(0, 1 - room / _KEY_CLEARANCE)
        costs += abs(errand - aim) / np.maximum(errand, aim)
        costs += _COST_OF_A_SHORT_ERRAND * np.maximum(0, 1 - errand / min(max(aim, 1), _SHORTEST_FAIR_ERRAND))
        # The earlier doors and keys must fit between the start and this key.
        costs += _COST_OF_NO_ROOM_LEFT * np.maximum(0, (left - 1) / left - from_start[places] / to_goal)
        bias = abs(errand - aim) if exact and left == 1 else _jitter(self._rng, len(places))
        best = (costs + bias).argmin()
        return int(places[best]), float(costs[best])

    def _gaps(self, places: NDArray[np.intp], door: list[int]) -> NDArray[np.intp]:
        """Return each place's Manhattan distance from the middle of the door, across any walls."""
        width = self._plain.shape[1]
        row, column = divmod(door[len(door) // 2], width)
        return np.asarray(abs(places // width - row) + abs(places % width - column))


def _gates_through(grid: Grid, tile: int) -> list[list[int]]:
    """Return the row and the column through a tile, each if it is bare floor from wall to wall."""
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
    """Return `count` small costs, so that one chain's keys differ from the next's.

    They are a multiplicative hash of each index with one random odd number, which takes a single draw.
    """
    multiplier = below(rng, 2**20) | 1
    hashes = np.arange(1, count + 1) * multiplier * 40503 % 1009
    return np.asarray(hashes / 1009 * _MOST_JITTER)
