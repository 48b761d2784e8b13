"""The Forge: five minutes of chase in a maze that is bred anew, half by half, as it is cleared."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple, Self, TypeAlias

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.routes import Distances
from mazesmith.rules.chase.fruit import Fruit
from mazesmith.rules.chase.game import Chase, pellets_of
from mazesmith.rules.chase.ghosts import Ghost
from mazesmith.rules.chase.movers import Mover
from mazesmith.rules.chase.tuning import Tuning
from mazesmith.rules.forge.halves import (
    HEATS,
    OPENING_HEAT,
    Half,
    Side,
    fruit_places,
    joined,
    layout_of,
    require_forgeable,
)
from mazesmith.rules.game import RULES_VERSION, TICKS_PER_SECOND, Command, Happening, Phase, Setup
from mazesmith.rules.typed_json import convert

GAME_TICKS = 300 * TICKS_PER_SECOND
CAUGHT_COST = 5 * TICKS_PER_SECOND
LAST_SECONDS = 10

CHAIN_TICKS = 3 * TICKS_PER_SECOND
"""A chain slips back a step after this long with nothing eaten. Being caught breaks it."""
CHAIN_STEP = 30
MOST_MULTIPLIER = 10

TOP_PACE = 10
PACE_TICKS = 10 * TICKS_PER_SECOND
_SPEED_A_PACE = 3

FRUIT_POINTS_A_HEAT = 200
MELT_POINTS = 500
_FRUIT_STEPS = range(8, 17)

HalfSource: TypeAlias = Callable[["Forge", Side], Half | None]
"""Gives the next half for that side at once. With None, the old half is filled with pellets again."""


class Forging(NamedTuple):
    """A maze that the game went through, and when. The opening maze has no `half`."""

    level: Level
    heats: tuple[int, int]
    ticks: int = 0
    half: Half | None = None

    @property
    def heat(self) -> int:
        """The heat of the half that was laid last."""
        return self.half.heat if self.half else OPENING_HEAT


class Forge(Chase):
    """A chase that ends only when the time does. `level` is the maze as it now stands.

    Clearing a half makes a fruit appear in the other, and eating that replaces the cleared half with one
    from `next_half`. The chain counts pellets eaten without a long gap, and multiplies their points. The
    pace rises with the time since the last catch, and speeds everyone up.
    """

    name = "forge"
    since = 3

    def __init__(
        self,
        level: Level,
        setup: Setup,
        rules_version: int = RULES_VERSION,
        *,
        next_half: HalfSource = lambda *_: None,
    ) -> None:
        super().__init__(level, setup, rules_version)
        self.mazes = [Forging(level, (OPENING_HEAT, OPENING_HEAT))]
        self.chain = 0
        self.longest_chain = 0
        self.chain_ticks = 0
        self.score_by_second = [0]
        self.caught_at: list[int] = []
        self._next_half = next_half
        self._deaths_before = 0
        self._tunings = [_at_pace(self.tuning, pace) for pace in range(TOP_PACE + 1)]
        self._set_survival(0)

    @classmethod
    def replaying(
        cls, level: Level, setup: Setup, rules_version: int, extra_inputs: Mapping[str, Any]
    ) -> Self:
        halves = iter(extra_inputs["halves"])
        return cls(level, setup, rules_version, next_half=lambda *_: next(halves, None))

    @classmethod
    def read_extra_inputs(cls, document: Mapping[str, Any], level: Level) -> dict[str, Any]:
        halves = convert(document.get("halves"), tuple[Half, ...], "halves")
        # This raises unless each half fits the maze before it.
        reduce(joined, halves, require_forgeable(level))
        return {"halves": halves}

    def extra_inputs(self) -> dict[str, Any]:
        return {"halves": self.halves}

    @property
    def opening(self) -> Level:
        return self.mazes[0].level

    @property
    def halves(self) -> tuple[Half, ...]:
        """The halves that have been laid, in order."""
        return tuple(maze.half for maze in self.mazes if maze.half)

    @property
    def heats(self) -> tuple[int, int]:
        """The heats of the left half and the right."""
        return self.mazes[-1].heats

    @property
    def heat_due(self) -> int:
        """The next half's heat: one hotter if the player was not caught, or one cooler for each catch."""
        catches = self.deaths - self._deaths_before
        change = -catches if catches else 1
        return min(max(self.mazes[-1].heat + change, HEATS[0]), HEATS[-1])

    @property
    def time_ticks(self) -> int:
        return min(GAME_TICKS, self.play_ticks + CAUGHT_COST * self.deaths)

    @property
    def time_left(self) -> int:
        return GAME_TICKS - self.time_ticks

    @property
    def seconds_left(self) -> int:
        return -(-self.time_left // TICKS_PER_SECOND)

    @property
    def pace(self) -> int:
        """The step of speed, from 0 to TOP_PACE."""
        return self._survival_ticks // PACE_TICKS

    @property
    def chain_multiplier(self) -> int:
        """What the chain multiplies pellets and fruit by."""
        return min(1 + self.chain // CHAIN_STEP, MOST_MULTIPLIER)

    def pellets_in(self, side: Side) -> int:
        """Count the pellets left in one half."""
        columns = side.columns(self.level)
        return sum(column in columns for _, column in self.pellets)

    @property
    def _won(self) -> bool:
        return False

    def _play(self, command: Command) -> None:
        self._keep_chain()
        self._set_survival(self._survival_ticks + 1)
        super()._play(command)
        while len(self.score_by_second) <= self.time_ticks // TICKS_PER_SECOND:
            self.score_by_second.append(self.score)
        if not self.time_left and self.phase is not Phase.DYING:
            self._clear()
        elif self.time_left % TICKS_PER_SECOND == 0 and 0 < self.seconds_left <= LAST_SECONDS:
            self._announce(Happening.TIME_LOW, self.seconds_left)

    def _end_phase(self) -> None:
        if self.phase is Phase.DYING and not self.time_left:
            self._clear()
        else:
            fruit = self.fruit
            super()._end_phase()
            self.fruit = fruit

    def _get_caught(self) -> None:
        self.caught_at.append(self.time_ticks)
        self.chain = self.chain_ticks = 0
        self._set_survival(self.pace // 2 * PACE_TICKS)
        self._die()

    def _set_survival(self, ticks: int) -> None:
        """Set the time survived, and with it the pace."""
        self._survival_ticks = min(ticks, TOP_PACE * PACE_TICKS)
        self.tuning = self._tunings[self.pace]

    def _keep_chain(self) -> None:
        """Count down the chain's time, and let it slip a step when that runs out."""
        self.chain_ticks = max(0, self.chain_ticks - 1)
        if self.chain and not self.chain_ticks:
            if self.chain_multiplier > 1:
                self._announce(Happening.CHAIN_SLIPPED)
            self.chain = max(0, self.chain_multiplier - 2) * CHAIN_STEP
            self.chain_ticks = CHAIN_TICKS if self.chain else 0

    def _award(self, what: Happening, points: int, at: Mover | None = None) -> None:
        """Add points, multiplied by the chain and for a pellet by its half's heat.

        Ghosts pay the same anywhere, or else the power pellets of cool halves would pay most.
        """
        multiplier = self.chain_multiplier
        pellet = what in (Happening.PELLET, Happening.POWER)
        if pellet:
            points *= multiplier * self.heats[Side.of(self.player.column, self.level)]
        elif what is Happening.FRUIT_EATEN:
            points *= multiplier
        self._announce(what, points, at)
        self.score += points
        self.chain += pellet
        self.chain_ticks = CHAIN_TICKS
        self.longest_chain = max(self.longest_chain, self.chain)
        if self.chain_multiplier > multiplier:
            self._announce(Happening.CHAIN_UP, self.chain_multiplier)

    def _move_fruit(self) -> None:
        """Forge a half when its fruit is eaten, or set out a fruit for a half that is clear.

        There is one fruit at a time. If both halves are clear, the second waits for the first.
        """
        if fruit := self.fruit:
            if self.player.touches(fruit):
                self._award(Happening.FRUIT_EATEN, fruit.points, fruit)
                self.fruit = None
                self._forge(Side.of(fruit.column, self.level).other)
            return
        for side in Side:
            if not (self.fruit or self.pellets_in(side)):
                self._set_fruit(side)

    def _meet_ghosts(self) -> None:
        if self.phase is not Phase.FORGING:
            super()._meet_ghosts()

    def _set_fruit(self, cleared: Side) -> None:
        """Put a fruit in the half opposite the cleared one, a short way from the player."""
        links = self.layout.links
        heat = self.heats[cleared]
        tiles = [links.tile(place) for place in fruit_places(self.level, self.layout, cleared.other)]
        steps = Distances(links, [self.player.tile])
        tiles.sort(key=steps.__getitem__)
        in_reach = [tile for tile in tiles if steps[tile] in _FRUIT_STEPS]
        beyond = [tile for tile in tiles if steps[tile] >= _FRUIT_STEPS.stop]
        tile = self.dice.pick(in_reach or beyond[:1] or tiles[-1:])
        self.fruit = Fruit(links, tile, heat - 1, FRUIT_POINTS_A_HEAT * heat)
        self._announce(Happening.FRUIT_APPEARED, at=self.fruit)

    def _forge(self, side: Side) -> None:
        """Replace one half, if the new one fits. Then fill it with pellets, and melt the ghosts in it."""
        half = Half.of(self.level, side, self.heats[side])
        if (offered := self._next_half(self, side)) and offered.side == side:
            with suppress(MazesmithError):
                self.level = joined(self.level, offered)
                half = offered
        heats = (self.heats[0], half.heat) if side else (half.heat, self.heats[1])
        self.mazes.append(Forging(self.level, heats, self.time_ticks, half))
        self._deaths_before = self.deaths
        columns = side.columns(self.level)
        self.pellets |= {place: big for place, big in pellets_of(self.level).items() if place[1] in columns}
        melted = [
            ghost for ghost in self.ghosts if ghost.column in columns and self.layout.in_arena(ghost.tile)
        ]
        self.layout = layout_of(self.level)
        for mover in (self.player, *self.ghosts):
            mover.links = self.layout.links
        for ghost in melted:
            self._melt(ghost)
        self._enter(Phase.FORGING)
        self._announce(Happening.FORGED, half.heat)

    def _melt(self, ghost: Ghost) -> None:
        """Send a ghost in the half that changed home as if eaten, from the nearest corridor."""
        if not ghost.harmless:
            self._award(Happening.GHOST_MELTED, MELT_POINTS, ghost)
        links = self.layout.links
        row, column = ghost.row, ghost.column
        nearest = min(
            filter(self.layout.in_arena, range(len(links.tiles))),
            key=lambda tile: abs(tile // links.width - row) + abs(tile % links.width - column),
        )
        ghost.place(nearest, ghost.direction)
        ghost.get_eaten()


def _at_pace(slowest: Tuning, pace: int) -> Tuning:
    """Return the speeds at that pace. The chaser never hurries, as there are always few pellets left."""
    faster = _SPEED_A_PACE * pace
    return replace(
        slowest,
        player=slowest.player + faster,
        powered=slowest.powered + faster,
        ghost=slowest.ghost + faster,
        frightened=slowest.frightened + faster // 2,
        tunnel=slowest.tunnel + faster // 2,
        fright=slowest.fright - slowest.fright * pace // (3 * TOP_PACE),
        hurry=-1,
    )
