"""Forges whose halves are bred on the spot, by compiled kernels."""

from functools import cache

from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.generator.kinds.blocks.halves import Ancestor
from mazesmith.rules.game import Setup
from mazesmith.supply.forge.smith import RECIPES, Smith
from mazesmith.supply.orders.order import Delivery


class Prompt:
    """Stands in for the generator's process."""

    def want(self, *orders):
        self.wanted = orders

    def ready(self, order):
        return Delivery(Ancestor(order.after).child(RECIPES[order.heat].loops, order.seed))

    def close(self):
        pass


class Idle(Prompt):
    """One that never delivers."""

    def ready(self, order):
        return None


@cache
def ancestors():
    return formats.load(shipped("levels") / "chase.json").levels


def smith_for(seed=0, ahead=None, difficulty="normal"):
    return Smith(
        ancestors()[seed % len(ancestors())], Setup(seed=seed, difficulty=difficulty), ahead or Prompt()
    )
