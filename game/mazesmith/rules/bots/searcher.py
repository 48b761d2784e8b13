"""How a simulated player searches a run, tile by tile: frontier-based exploration, with noise.

The *frontier* is the open tiles that it has seen and that border one that it has not. A *prize* is an exit, a
key, or a door whose key it holds. It plans by breadth-first search over the tiles that it has seen. If that
finds a prize it goes there, and otherwise it goes to the frontier tile of least

    cost = steps + random(0 .. frontier_noise - 1) + 2 * (Manhattan distance to the nearest prize seen)

So it makes for a key as soon as it sees one, and then for that key's door if it has met it.
"""

from collections.abc import Collection
from functools import lru_cache

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import COLUMN_STEP, DOOR_OF_KEY, ROW_STEP, blocking
from mazesmith.rules.bots.skills import LAPSE_SCALE, Skill
from mazesmith.rules.dice import Dice
from mazesmith.rules.run.sight import visible

_DETOUR = 60
"""How much farther it looks for a way to an exit or a key that it has seen."""
_STRAY_STEPS = 3
_PRIZE_PULL = 2
_TILES_CACHED = 20_000


class Outlook:
    """A cache of what a player of one skill sees from each tile, which all searches of a level can share.

    The doors of the `keys` in hand stand open.
    """

    def __init__(self, level: Level, skill: Skill, keys: str = "") -> None:
        self.links = Links(level, keys=keys)
        self.skill = skill
        self._level = level
        self._keys = keys
        self._blocking = blocking(keys)
        self._opened = frozenset(level.find(_doors_of(keys)) if keys else ())
        self._with_key: dict[str, Outlook] = {}
        self.keys_to_find = self.tiles_of("".join(key for key in level.keys if key not in keys))
        self.view = lru_cache(_TILES_CACHED)(self._view)
        self.beside = lru_cache(_TILES_CACHED)(self._beside)

    def holding(self, key: str) -> "Outlook":
        """Return the outlook with one more key in hand."""
        if key not in self._with_key:
            self._with_key[key] = Outlook(self._level, self.skill, self._keys + key)
        return self._with_key[key]

    def tiles_of(self, characters: str) -> frozenset[int]:
        """Return the tiles that hold any of these characters."""
        return frozenset(map(self.links.tile, self._level.find(characters) if characters else ()))

    def _view(self, tile: int) -> frozenset[int]:
        """Return the tiles that can be seen from one."""
        places = visible(self._level, self.links.position(tile), self.skill.sight, self._opened)
        return frozenset(map(self.links.tile, places))

    def _beside(self, tile: int) -> frozenset[int]:
        """Return the tiles next to an open one, wall or not. A wall has none: nobody can look round it."""
        row, column = self.links.position(tile)
        if self._level.rows[row][column] in self._blocking:
            return frozenset()
        around = ((row + down, column + right) for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True))
        inside = [(y, x) for y, x in around if 0 <= y < self.links.height and 0 <= x < self.links.width]
        return frozenset(map(self.links.tile, inside))


class Searcher:
    """One search of a run. At each tile, call `look_from` and then `step_from`.

    It plans only over the tiles that it has `seen`. `effort` counts the tiles that it has thought about.
    """

    def __init__(self, outlook: Outlook, exits: Collection[int], dice: Dice) -> None:
        self._outlook = outlook
        self._links = outlook.links
        self._skill = outlook.skill
        self._exits = frozenset(exits)
        self._dice = dice
        self._doors: frozenset[int] = frozenset()
        """The doors that it has the key to, until it has been through one of their kind."""
        self._prizes = self._exits | outlook.keys_to_find
        self.seen: set[int] = set()
        self.effort = 0
        self._frontier: set[int] = set()
        self._known_prizes: set[int] = set()
        self._next: dict[int, int] = {}
        """The planned route to `_goal`, as each tile's next."""
        self._goal = NOWHERE
        self._straying = 0

    def look_from(self, tile: int) -> frozenset[int]:
        """Arrive at a tile and look round. Return the tiles that it sees for the first time."""
        if tile in self._prizes and tile not in self._exits:
            self._claim(tile)
        seen = self.seen
        beside = self._outlook.beside
        if new := self._outlook.view(tile) - seen:
            seen |= new
            self.effort += len(self._frontier)
            self._frontier = {each for each in self._frontier | new if not beside(each) <= seen}
        if spotted := new & self._prizes:
            self._known_prizes |= spotted
            self._next = {}
            self._straying = 0
        return new

    def step_from(self, here: int, behind: int) -> int:
        """Return the tile to go to next, or NOWHERE if it has seen all that it can."""
        self.effort += 1
        lapses = self._skill.wandering_lapses
        if lapses and not (self._straying or self._known_prizes) and self._dice.below(LAPSE_SCALE) < lapses:
            self._next = {}
            self._straying = _STRAY_STEPS
        if self._straying:
            self._straying -= 1
            onward = [tile for tile in self._links[here] if tile not in (NOWHERE, behind)]
            return self._dice.pick(onward or [behind])
        goal_stands = self._goal in self._frontier or self._goal in self._prizes
        if here not in self._next or not goal_stands:
            self._plan(here)
        return self._next.get(here, NOWHERE)

    def _claim(self, tile: int) -> None:
        """Take a key, or pass a door."""
        kind = chr(self._links.tiles[tile])
        if tile in self._doors:
            self._doors -= self._outlook.tiles_of(kind)
        else:
            self._outlook = outlook = self._outlook.holding(kind)
            self._links = outlook.links
            doors = outlook.tiles_of(_doors_of(kind))
            self._doors |= doors
            self._frontier |= {door for door in doors & self.seen if not outlook.beside(door) <= self.seen}
        self._prizes = self._exits | self._outlook.keys_to_find | self._doors
        self._known_prizes = self.seen & self._prizes
        self._next = {}
        self._straying = 0

    def _plan(self, start: int) -> None:
        """Choose a goal and a route to it, searching a little way past the nearest frontier tile."""
        links = self._links
        seen = self.seen
        frontier = self._frontier
        frontier_noise = self._skill.frontier_noise
        came_from = {start: start}
        ring = [start]
        steps = 0
        farthest = len(links.tiles)
        options: list[tuple[int, int]] = []
        leeway = self._leeway()
        while ring and steps <= farthest and (self._known_prizes or len(options) < len(frontier)):
            onward: list[int] = []
            for here in ring:
                if here in self._prizes:
                    options = [(0, here)]
                    onward = []
                    break
                if here in frontier:
                    farthest = min(farthest, steps + leeway)
                    cost = steps + self._dice.below(frontier_noise) + _PRIZE_PULL * self._gap_to_prize(here)
                    options.append((cost, here))
                for tile in links[here]:
                    if tile in seen and tile not in came_from:
                        came_from[tile] = here
                        onward.append(tile)
            ring = onward
            steps += 1
        self.effort += len(came_from)
        self._goal = tile = min(options)[1] if options else start
        self._next = {}
        while tile != start:
            self._next[came_from[tile]] = tile
            tile = came_from[tile]

    def _leeway(self) -> int:
        """Return how many steps past the nearest frontier tile a plan searches."""
        if self._doors & self.seen:
            # The way back to a door is known, however long it is.
            return len(self._links.tiles)
        return _DETOUR if self._known_prizes else self._skill.frontier_noise

    def _gap_to_prize(self, tile: int) -> int:
        """Return the Manhattan distance to the nearest prize that it has seen, or 0 if there is none."""
        if not self._known_prizes:
            return 0
        row, column = self._links.position(tile)
        return min(abs(row - y) + abs(column - x) for y, x in map(self._links.position, self._known_prizes))


def _doors_of(keys: str) -> str:
    return "".join(DOOR_OF_KEY[key] for key in keys)
