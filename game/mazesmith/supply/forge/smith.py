"""Breeding the Forge's halves ahead of play, at every heat, so that the one that is due is ready."""

from typing import TYPE_CHECKING, NamedTuple

from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.rules.dice import Dice
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import HEATS, OPENING_HEAT, Half, Side, require_forgeable
from mazesmith.rules.game import Setup
from mazesmith.supply.forge.trails import with_trail
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

if TYPE_CHECKING:
    from mazesmith.generator.kinds.blocks.halves import Ancestor

_GENERATOR = "blocks"


class Recipe(NamedTuple):
    """What a half has at one heat.

    `loops` are those of the half with its mirror image. An arcade maze has 20 to 25.
    """

    loops: int
    pellets: int
    powers: int


RECIPES = dict(
    zip(
        HEATS,
        (Recipe(29, 54, 3), Recipe(25, 60, 2), Recipe(22, 64, 1), Recipe(19, 80, 1), Recipe(16, 80, 0)),
        strict=True,
    )
)


def _ancestor(level: Level) -> "Ancestor":
    # Imported here because it brings a generator with it, which the title screen does without.
    from mazesmith.generator.kinds.blocks.halves import Ancestor

    return Ancestor(level)


def breed_half(order: LevelOrder) -> Delivery:
    """Breed an ordinary mirrored maze, as a child of the order's `after` at its `heat`."""
    assert order.after
    with interpreted():
        return Delivery(_ancestor(order.after).child(RECIPES[order.heat].loops, order.seed))


class Smith:
    """Makes a game of the Forge from an arcade maze, and then supplies its halves.

    The prefetcher must have `breed_half` as its worker. No method waits for it.
    """

    def __init__(self, ancestor: Level, setup: Setup, prefetcher: LevelPrefetcher) -> None:
        with interpreted():
            maze = _ancestor(ancestor).redrawn()
        self._prefetcher = prefetcher
        self._seed = setup.seed
        self._dice = Dice(~setup.seed)
        self._parents = [maze, maze]
        """The mirrored maze that each side is half of."""
        self._past = [(OPENING_HEAT, maze)]
        for side in Side:
            maze = self._with_pellets(maze, side, OPENING_HEAT)
        self.game = Forge(require_forgeable(maze), setup, next_half=self._next_half)
        self._breed_ahead(OPENING_HEAT, Side.LEFT)

    def plain_maze(self) -> Level:
        """Return the walls as they stand, with an ordinary chase's pellets, to rate and breed from."""
        left, right = (Half.of(self._parents[side], side, OPENING_HEAT).rows for side in Side)
        rows = [one + other for one, other in zip(left, right, strict=True)]
        return Level(rows, mode="chase", origin={"generator": _GENERATOR, "forged": len(self.game.halves)})

    def _breed_ahead(self, heat: int, first: Side) -> None:
        """Order both sides at every heat, with the likeliest first."""
        # The same heat again is less likely than one step away, and more likely than two.
        heats = sorted(HEATS, key=lambda each: abs(each - heat) or 1.5)
        self._prefetcher.want(*(self._order(side, each) for each in heats for side in (first, first.other)))

    def _order(self, side: Side, heat: int) -> LevelOrder:
        return LevelOrder(_GENERATOR, "chase", 2 * self._seed + side, after=self._parents[side], heat=heat)

    def _next_half(self, game: Forge, side: Side) -> Half:
        """Return the bred half that is nearest to the heat that is due, with that heat's pellets."""
        due = game.heat_due
        orders = (self._order(side, heat) for heat in sorted(HEATS, key=lambda each: abs(each - due)))
        bred = next(filter(None, map(self._prefetcher.ready, orders)), None)
        self._parents[side] = maze = bred.level if bred else self._fallback(side, due)
        self._past.append((due, maze))
        self._breed_ahead(due, side.other)
        return Half.of(self._with_pellets(maze, side, due), side, due)

    def _fallback(self, side: Side, due: int) -> Level:
        """Return an earlier maze of this game, for when no child is ready. All of them meet one another."""
        return min(self._past, key=lambda each: (each[1] == self._parents[side], abs(each[0] - due)))[1]

    def _with_pellets(self, maze: Level, side: Side, heat: int) -> Level:
        return with_trail(maze, side, RECIPES[heat].pellets, RECIPES[heat].powers, self._dice)
