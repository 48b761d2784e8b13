"""The bonus fruit, which wanders in by a tunnel, round the house and out again."""

from collections import deque
from collections.abc import Sequence
from itertools import islice

from mazesmith.level.routes import NOWHERE, Distances, Links, opposite, spread
from mazesmith.level.tiles import DOWN
from mazesmith.rules.chase.layout import Layout
from mazesmith.rules.chase.movers import RailMover
from mazesmith.rules.chase.tuning import FRUIT_POINTS
from mazesmith.rules.dice import Dice

_LARGEST_TOUR = 4096
"""The most tiles of a level in which fruit tours the house. In a larger one it would pass the player by."""
_RANDOM_WALK_STEPS = 45
_RANDOM_WALK_AREA = 60


class Fruit(RailMover):
    """A fruit that follows a list of directions and is then `gone`. With none, it `stays` until eaten."""

    def __init__(
        self, links: Links, tile: int, kind: int, points: int, directions: Sequence[int] = ()
    ) -> None:
        super().__init__(links, tile, directions[0] if directions else DOWN)
        self.kind = kind
        self.points = points
        self.stays = not directions
        self.gone = False
        self._directions = deque(directions)

    def _choose(self) -> int:
        self.gone = not self._directions
        return NOWHERE if self.gone else self._directions.popleft()


def wandering_fruit(layout: Layout, number: int, player_tile: int, dice: Dice) -> Fruit:
    """Make the fruit for the level of this number, with its route. After the last kind, kinds are random."""
    if layout.mouths and len(layout.links.tiles) <= _LARGEST_TOUR:
        tile, directions = _tour(layout, dice)
    else:
        tile, directions = _random_walk(layout, player_tile, dice)
    kind = number - 1 if number <= len(FRUIT_POINTS) else dice.below(len(FRUIT_POINTS))
    return Fruit(layout.links, tile, kind, FRUIT_POINTS[kind], directions)


def _tour(layout: Layout, dice: Dice) -> tuple[int, list[int]]:
    """Return the first tile and the directions of a route in by a tunnel, round the house and out by one."""
    links = layout.links
    entrance, inward = dice.pick(layout.mouths)
    way_out, _ = dice.pick(layout.mouths)
    from_entrance = Distances(links, [entrance])
    corners = layout.house_corners
    first = min(range(len(corners)), key=lambda index: from_entrance[corners[index]])
    tile = entrance
    directions = []
    for goal in (*corners[first:], *corners[: first + 1], way_out):
        distances = Distances(links, [goal])
        while (direction := distances.direction(tile)) != NOWHERE:
            directions.append(direction)
            tile = links[tile][direction]
    return entrance, directions or [opposite(inward)]


def _random_walk(layout: Layout, player_tile: int, dice: Dice) -> tuple[int, list[int]]:
    """Return the first tile and the directions of a walk near the player that avoids turning back."""
    links = layout.links
    nearby = list(islice(spread(links, [player_tile]), _RANDOM_WALK_AREA))
    farther_half = nearby[len(nearby) // 2 :]
    first = tile = dice.pick(farther_half)
    directions: list[int] = []
    for _ in range(_RANDOM_WALK_STEPS):
        ways = links.ways(tile)
        onward = [way for way in ways if not directions or way != opposite(directions[-1])]
        directions.append(dice.pick(onward or ways))
        tile = links[tile][directions[-1]]
    return first, directions
