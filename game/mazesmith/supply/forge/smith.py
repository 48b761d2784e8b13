"""Breeds both halves ahead of play, at every heat, so that the one that is due is ready."""

from typing import NamedTuple

from mazesmith.generator.kinds.blocks.halves import Ancestor
from mazesmith.jit import interpreted
from mazesmith.level.level import Level
from mazesmith.rules.dice import Dice
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import HEATS, OPENING_HEAT, Half, Side, require_forgeable
from mazesmith.rules.game import Setup
from mazesmith.supply.forge.trails import with_trail
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

_GENERATOR = "blocks"


class Recipe(NamedTuple):
    """`loops` are those of the half with its mirror image. An arcade maze has 20 to 25."""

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


def breed_half(order: LevelOrder) -> Delivery:
    """An ordinary mirrored maze, which is a child of `after` at the heat `challenge`."""
    assert order.after
    with interpreted():
        return Delivery(Ancestor(order.after).child(RECIPES[order.challenge].loops, order.seed))


class Smith:
    """Makes a game from an arcade maze, and then its halves. No method waits for `ahead`.

    `ahead` must have `breed_half` as its worker.
    """

    def __init__(self, ancestor: Level, setup: Setup, ahead: LevelPrefetcher) -> None:
        with interpreted():
            maze = Ancestor(ancestor).redrawn()
        self._ahead = ahead
        self._seed = setup.seed
        self._dice = Dice(~setup.seed)
        self._parents = [maze, maze]
        """The mirrored maze that each side is half of."""
        self._past = [(OPENING_HEAT, maze)]
        for side in Side:
            maze = self._furnished(maze, side, OPENING_HEAT)
        self.game = Forge(require_forgeable(maze), setup, self._next_half)
        self._breed_ahead(OPENING_HEAT, Side.LEFT)

    def plain_maze(self) -> Level:
        """The walls as they stand, with an ordinary chase's pellets: a level to rate and breed from."""
        left, right = (Half.of(self._parents[side], side, OPENING_HEAT).rows for side in Side)
        rows = [one + other for one, other in zip(left, right, strict=True)]
        return Level(rows, mode="chase", origin={"generator": _GENERATOR, "forged": len(self.game.halves)})

    def _breed_ahead(self, heat: int, first: Side) -> None:
        """The likeliest come first: those a step hotter or cooler than the half that was laid last."""
        heats = sorted(HEATS, key=lambda each: abs(each - heat) or 1.5)
        self._ahead.want(*(self._order(side, each) for each in heats for side in (first, first.other)))

    def _order(self, side: Side, heat: int) -> LevelOrder:
        return LevelOrder(
            _GENERATOR, "chase", 2 * self._seed + side, after=self._parents[side], challenge=heat
        )

    def _next_half(self, game: Forge, side: Side) -> Half:
        due = game.heat_due
        orders = (self._order(side, heat) for heat in sorted(HEATS, key=lambda each: abs(each - due)))
        bred = next(filter(None, map(self._ahead.ready, orders)), None)
        self._parents[side] = maze = bred.level if bred else self._stand_in(side, due)
        self._past.append((due, maze))
        self._breed_ahead(due, side.other)
        return Half.of(self._furnished(maze, side, due), side, due)

    def _stand_in(self, side: Side, due: int) -> Level:
        """Every maze of a game meets every other. The pellets, at least, will be those that are due."""
        return min(self._past, key=lambda each: (each[1] == self._parents[side], abs(each[0] - due)))[1]

    def _furnished(self, maze: Level, side: Side, heat: int) -> Level:
        return with_trail(maze, side, RECIPES[heat].pellets, RECIPES[heat].powers, self._dice)
