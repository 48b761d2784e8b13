"""How a player searches a run, tile by tile: for the nearest edge of the map, until a way out is known."""

from collections.abc import Collection
from functools import lru_cache

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP
from mazesmith.rules.bots.skills import Skill
from mazesmith.rules.dice import Dice
from mazesmith.rules.sight import visible

_DETOUR = 60
"""How much farther it looks for a way to an exit that it has seen."""
_STRAY_STEPS = 3
_TILES_REMEMBERED = 20_000


class Outlook:
    """What a player of one skill can make out on a level's walls. Every search of them can share it."""

    def __init__(self, level: Level, skill: Skill) -> None:
        self.links, self.skill, self._level = Links(level), skill, level
        remembering = lru_cache(_TILES_REMEMBERED)
        self.view, self.beside = remembering(self._view), remembering(self._beside)

    def _view(self, tile: int) -> frozenset[int]:
        return frozenset(
            map(self.links.tile, visible(self._level, self.links.position(tile), self.skill.sight))
        )

    def _beside(self, tile: int) -> frozenset[int]:
        """The tiles next to an open one, wall or not. A wall has none: nobody can look round it."""
        row, column = self.links.position(tile)
        around = ((row + down, column + right) for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True))
        inside = [(y, x) for y, x in around if 0 <= y < self.links.height and 0 <= x < self.links.width]
        return frozenset(map(self.links.tile, () if self._level.rows[row][column] in "#-" else inside))


class Searcher:
    """It plans over what it has `seen` alone. `effort` counts the tiles that it has thought about."""

    def __init__(self, outlook: Outlook, exits: Collection[int], dice: Dice) -> None:
        self._outlook, self._links, self._skill = outlook, outlook.links, outlook.skill
        self._exits, self._dice = frozenset(exits), dice
        self.seen: set[int] = set()
        self.effort = 0
        self._edges: set[int] = set()
        """The open tiles that it has seen, and that border one that it has not."""
        self._known_exits: set[int] = set()
        self._next: dict[int, int] = {}
        self._goal = NOWHERE
        self._straying = 0

    def look_from(self, tile: int) -> frozenset[int]:
        """Gives what it sees for the first time."""
        seen, beside = self.seen, self._outlook.beside
        if new := self._outlook.view(tile) - seen:
            seen |= new
            self.effort += len(self._edges)
            self._edges = {each for each in self._edges | new if not beside(each) <= seen}
        if spotted := new & self._exits:
            self._known_exits |= spotted
            self._next, self._straying = {}, 0
        return new

    def step_from(self, here: int, behind: int) -> int:
        """The tile to go to next, or NOWHERE if it has seen all that it can."""
        self.effort += 1
        strays = self._skill.strays
        if strays and not (self._straying or self._known_exits) and self._dice.below(1000) < strays:
            self._next, self._straying = {}, _STRAY_STEPS
        if self._straying:
            self._straying -= 1
            onward = [tile for tile in self._links[here] if tile not in (NOWHERE, behind)]
            return self._dice.pick(onward or [behind])
        if here not in self._next or not (self._goal in self._edges or self._goal in self._exits):
            self._plan(here)
        return self._next.get(here, NOWHERE)

    def _plan(self, start: int) -> None:
        links, seen, edges, whim = self._links, self.seen, self._edges, self._skill.whim
        came_from, ring, steps, farthest = {start: start}, [start], 0, len(links.tiles)
        options: list[tuple[int, int]] = []
        while ring and steps <= farthest and (self._known_exits or len(options) < len(edges)):
            onward: list[int] = []
            for here in ring:
                if here in self._exits:
                    options, onward = [(0, here)], []
                    break
                if here in edges:
                    farthest = min(farthest, steps + (_DETOUR if self._known_exits else whim))
                    options.append((steps + self._dice.below(whim) + 2 * self._gap_to_exit(here), here))
                for tile in links[here]:
                    if tile in seen and tile not in came_from:
                        came_from[tile] = here
                        onward.append(tile)
            ring, steps = onward, steps + 1
        self.effort += len(came_from)
        self._goal = tile = min(options)[1] if options else start
        self._next = {}
        while tile != start:
            self._next[came_from[tile]] = tile
            tile = came_from[tile]

    def _gap_to_exit(self, tile: int) -> int:
        if not self._known_exits:
            return 0
        row, column = self._links.position(tile)
        return min(abs(row - y) + abs(column - x) for y, x in map(self._links.position, self._known_exits))
