"""What a level takes from its parents: their style, and their walls outside a band that is bred anew."""

from dataclasses import replace

import numpy as np

from mazesmith.generator.masks import beside
from mazesmith.generator.request import ResolvedRequest, Size, Taste
from mazesmith.generator.rng import below, stream
from mazesmith.generator.spec import Generator
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.tiles import DOOR, FLOOR, FREE, GHOST, PELLET, POWER, START, WALL, Grid, grid_of, rows_of
from mazesmith.level.validate import flood

_NEW_PER_CENT = 40
_HOUSE_REACH = 6
_ROUND_A_GHOST = 3
_STYLE = ("corners", "dead-ends", "junctions", "detours", "open-squares", "floor")
_STARS_FOR_TWICE_AS_MANY = 1.0
_STARS_FOR_TWICE_THE_FLOOR = 8.0
"""High, or a generator would rather leave the new band solid than fill it in another style."""


def inheriting(request: ResolvedRequest, generator: Generator) -> ResolvedRequest:
    """The request with its parents in the generator's own terms. What else it asks for comes first."""
    if not request.like:
        return request
    if not request.mask and generator.reads_parents(request):
        # Its own genes keep the style too, unless the rest of the level has to be made up.
        return (
            request if request.mode == "chase" or request.taste else replace(request, taste=_style(request))
        )
    mask = inherited_tiles(request)
    if request.mask:
        mask = np.where(grid_of(request.mask) == FREE, _walls_only(mask), grid_of(request.mask))
    return replace(request, mask=rows_of(mask), taste={**_style(request), **request.taste}, like=())


def inherited_tiles(request: ResolvedRequest) -> Grid:
    """A mask. A run has one parent on each side of the new band, which lies across it or down it."""
    rng = stream("inheritance", request.seed)
    chase = request.mode == "chase"
    first, second = (_fitted(parent, request.size) for parent in (request.like * 2)[:2])
    tiles = first.copy()
    turned, other = (tiles, second) if chase or below(rng, 2) else (tiles.T, second.T)
    length = max(2, len(turned) * _NEW_PER_CENT // 100)
    top = below(rng, len(turned) - length + 1)
    if not chase:
        beyond = slice(top + length, None) if 2 * top + length > len(turned) else slice(top)
        turned[beyond] = other[beyond]
    turned[top : top + length] = FREE
    return _with_fixtures(tiles, first) if chase else _walls_only(tiles)


def left_bare(level: Level, inherited: ResolvedRequest) -> Level:
    """Finishing lays pellets on all of a mask's floor. This takes them off where the parent had none."""
    if level.mode != "chase" or not inherited.mask or "pellets" in inherited.targets:
        return level
    grid = level.grid()
    grid[(grid == PELLET) & (grid_of(inherited.mask) == FLOOR)] = FLOOR
    return Level(rows_of(grid), mode=level.mode, origin=level.origin) if PELLET in grid else level


def _fitted(parent: Level, size: Size) -> Grid:
    """Cut or padded to the size: a run from its top left corner, and a chase about its middle."""
    grid = parent.grid()
    tiles = np.full(size[::-1], FREE, np.uint8)
    if parent.colours:
        return tiles
    if parent.mode == "chase":
        # Floor out of reach is left as drawn only where it is a house.
        house = (grid == GHOST) | (grid == DOOR)
        for _ in range(_HOUSE_REACH):
            house |= beside(house) & (grid != WALL)
        grid[~flood(parent, parent.find("P")[0]) & ~house] = WALL
    if grid.shape == tiles.shape:
        return grid
    inner = grid[1:-1, 1:-1]
    room = tiles[1:-1, 1:-1]
    shared = np.minimum(inner.shape, room.shape)
    source, target = (
        tuple(
            slice(at, at + side)
            for at, side in zip((each.shape - shared) // 2 * (parent.mode == "chase"), shared, strict=True)
        )
        for each in (inner, room)
    )
    room[target] = inner[source]
    return tiles


def _walls_only(tiles: Grid) -> Grid:
    return np.where(np.isin(tiles, (FREE, WALL)), tiles, np.uint8(FLOOR))


def _with_fixtures(tiles: Grid, parent: Grid) -> Grid:
    """A chase keeps its start, power pellets, ghosts and house, wherever the band lies."""
    kept = np.isin(parent, (GHOST, DOOR))
    for _ in range(_ROUND_A_GHOST):
        kept |= beside(kept)
    rows, columns = np.nonzero(kept)
    # Ghosts that stand together have a house, door or no door. Scattered ones would pin the whole maze.
    if len(rows) and np.ptp(rows) * np.ptp(columns) <= parent.size // 3:
        kept[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1] = True
    # The start of a mirrored maze is off its middle, and must not make the mask lopsided.
    kept |= np.isin(parent, (START, POWER)) | (parent[:, ::-1] == START)
    return np.where(kept, parent, tiles)


def _style(request: ResolvedRequest) -> Taste:
    parent = request.like[0]
    values = measure(parent)
    growth = request.size[0] * request.size[1] / (parent.width * parent.height)
    peaks = {name: round(values[name] * growth) for name in _STYLE}
    stars = dict.fromkeys(_STYLE, _STARS_FOR_TWICE_AS_MANY) | {"floor": _STARS_FOR_TWICE_THE_FLOOR}
    return {
        name: [[peak + sign * 4 * max(peak, 10), -4 * abs(sign) * stars[name]] for sign in (-1, 0, 1)]
        for name, peak in peaks.items()
    }
