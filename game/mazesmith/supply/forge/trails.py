"""The pellets of a half: one unbranched trail in from the middle and back, so that a chain can be kept."""

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links, spread
from mazesmith.level.tiles import FLOOR, PELLET, PELLET_CODES, POWER, is_one_of, rows_of
from mazesmith.rules.dice import Dice
from mazesmith.rules.forge.halves import Side

_WALKS = 40
_MISSING_THE_MIDDLE = 12
"""A trail that ends away from the middle is as bad as one so many tiles too long."""


def with_trail(level: Level, side: Side, length: int, powers: int, dice: Dice) -> Level:
    """Replace one half's pellets by a trail of about that length, with power pellets spaced along it."""
    links = Links(level)
    columns = side.columns(level)
    grid = level.grid()
    middle = columns[0] if side else columns[-1]
    crossings = [
        tile for tile in spread(links, [links.tile(level.find("P")[0])]) if tile % level.width == middle
    ]

    def miss(trail: list[int]) -> int:
        return abs(len(trail) - length) + _MISSING_THE_MIDDLE * (trail[-1] % level.width != middle)

    walks = (_walk(links, dice.pick(crossings), columns, middle, length, dice) for _ in range(_WALKS))
    trail = [tile for tile in min(walks, key=miss) if links.tiles[tile] in (FLOOR, *PELLET_CODES)]
    half = grid[:, columns.start : columns.stop]
    half[is_one_of(half, PELLET_CODES)] = FLOOR
    grid.flat[trail] = PELLET
    grid.flat[[trail[len(trail) * (2 * index + 1) // (2 * powers)] for index in range(powers)]] = POWER
    return Level(rows_of(grid), mode="chase")


def _walk(links: Links, start: int, columns: range, middle: int, length: int, dice: Dice) -> list[int]:
    """Return a self-avoiding random walk, which returns to the middle only when nearly long enough."""
    trail = {start: None}
    here = start
    while len(trail) < 3 * length // 2:
        onward = [tile for tile in links[here] if tile != NOWHERE and tile % links.width in columns]
        onward = [tile for tile in onward if tile not in trail]
        home = [tile for tile in onward if tile % links.width == middle]
        away = [tile for tile in onward if tile not in home]
        if not onward:
            break
        here = dice.pick((home if len(trail) > 3 * length // 4 else away) or onward)
        trail[here] = None
    return list(trail)
