"""How a player searches a run, tile by tile: for the nearest edge of the map, until a way out is known.

It makes for a key as soon as it sees one, and then for that key's door if it has met it.
"""

from collections.abc import Collection
from functools import lru_cache

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP, blocking
from mazesmith.rules.bots.skills import Skill
from mazesmith.rules.dice import Dice
from mazesmith.rules.run.sight import visible

_DETOUR = 60
"""How much farther it looks for a way to an exit or a key that it has seen."""
_STRAY_STEPS = 3
_TILES_REMEMBERED = 20_000


class Outlook:
    """What a player of one skill can make out on a level's walls. Every search of them can share it.

    The doors of the `keys` in hand stand open.
    """

    def __init__(self, level: Level, skill: Skill, keys: str = "") -> None:
        self.links = Links(level, keys=keys)
        self.skill = skill
        self._level = level
        self._keys = keys
        self._blocking = blocking(keys)
        self._opened = frozenset(level.find(keys.upper()) if keys else ())
        self._after: dict[str, Outlook] = {}
        self.keys_to_find = self.tiles_of("".join(key for key in level.keys if key not in keys))
        remembering = lru_cache(_TILES_REMEMBERED)
        self.view, self.beside = remembering(self._view), remembering(self._beside)

    def holding(self, key: str) -> "Outlook":
        if key not in self._after:
            self._after[key] = Outlook(self._level, self.skill, self._keys + key)
        return self._after[key]

    def tiles_of(self, characters: str) -> frozenset[int]:
        return frozenset(map(self.links.tile, self._level.find(characters) if characters else ()))

    def _view(self, tile: int) -> frozenset[int]:
        return frozenset(
            map(
                self.links.tile,
                visible(self._level, self.links.position(tile), self.skill.sight, self._opened),
            )
        )

    def _beside(self, tile: int) -> frozenset[int]:
        """The tiles next to an open one, wall or not. A wall has none: nobody can look round it."""
        row, column = self.links.position(tile)
        around = ((row + down, column + right) for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True))
        inside = [(y, x) for y, x in around if 0 <= y < self.links.height and 0 <= x < self.links.width]
        return frozenset(
            map(self.links.tile, () if self._level.rows[row][column] in self._blocking else inside)
        )


class Searcher:
    """It plans over what it has `seen` alone. `effort` counts the tiles that it has thought about."""

    def __init__(self, outlook: Outlook, exits: Collection[int], dice: Dice) -> None:
        self._outlook = outlook
        self._links = outlook.links
        self._skill = outlook.skill
        self._exits = frozenset(exits)
        self._dice = dice
        self._doors: frozenset[int] = frozenset()
        """Those that it has the key to, until it has been through one of their kind."""
        self._prizes = self._exits | outlook.keys_to_find
        self.seen: set[int] = set()
        self.effort = 0
        self._edges: set[int] = set()
        """The open tiles that it has seen, and that border one that it has not."""
        self._known_prizes: set[int] = set()
        self._next: dict[int, int] = {}
        self._goal = NOWHERE
        self._straying = 0

    def look_from(self, tile: int) -> frozenset[int]:
        """Gives what it sees for the first time."""
        if tile in self._prizes and tile not in self._exits:
            self._claim(tile)
        seen = self.seen
        beside = self._outlook.beside
        if new := self._outlook.view(tile) - seen:
            seen |= new
            self.effort += len(self._edges)
            self._edges = {each for each in self._edges | new if not beside(each) <= seen}
        if spotted := new & self._prizes:
            self._known_prizes |= spotted
            self._next = {}
            self._straying = 0
        return new

    def step_from(self, here: int, behind: int) -> int:
        """The tile to go to next, or NOWHERE if it has seen all that it can."""
        self.effort += 1
        strays = self._skill.strays
        if strays and not (self._straying or self._known_prizes) and self._dice.below(1000) < strays:
            self._next = {}
            self._straying = _STRAY_STEPS
        if self._straying:
            self._straying -= 1
            onward = [tile for tile in self._links[here] if tile not in (NOWHERE, behind)]
            return self._dice.pick(onward or [behind])
        if here not in self._next or not (self._goal in self._edges or self._goal in self._prizes):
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
            doors = outlook.tiles_of(kind.upper())
            self._doors |= doors
            self._edges |= {door for door in doors & self.seen if not outlook.beside(door) <= self.seen}
        self._prizes = self._exits | self._outlook.keys_to_find | self._doors
        self._known_prizes = self.seen & self._prizes
        self._next = {}
        self._straying = 0

    def _plan(self, start: int) -> None:
        links = self._links
        seen = self.seen
        edges = self._edges
        whim = self._skill.whim
        came_from = {start: start}
        ring = [start]
        steps = 0
        farthest = len(links.tiles)
        options: list[tuple[int, int]] = []
        # The way back to a door is known, however long it is.
        leeway = farthest if self._doors & seen else _DETOUR if self._known_prizes else whim
        while ring and steps <= farthest and (self._known_prizes or len(options) < len(edges)):
            onward: list[int] = []
            for here in ring:
                if here in self._prizes:
                    options = [(0, here)]
                    onward = []
                    break
                if here in edges:
                    farthest = min(farthest, steps + leeway)
                    options.append((steps + self._dice.below(whim) + 2 * self._gap_to_prize(here), here))
                for tile in links[here]:
                    if tile in seen and tile not in came_from:
                        came_from[tile] = here
                        onward.append(tile)
            ring = onward
            steps = steps + 1
        self.effort += len(came_from)
        self._goal = tile = min(options)[1] if options else start
        self._next = {}
        while tile != start:
            self._next[came_from[tile]] = tile
            tile = came_from[tile]

    def _gap_to_prize(self, tile: int) -> int:
        if not self._known_prizes:
            return 0
        row, column = self._links.position(tile)
        return min(abs(row - y) + abs(column - x) for y, x in map(self._links.position, self._known_prizes))
