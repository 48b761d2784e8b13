"""What a level takes from its parents: their style, and their walls outside a band that is bred anew.

This is crossover on finished levels, for a generator that cannot turn the parents into genes of its own.
The parents' tiles become a mask, with one band of rows or columns left free for the search to fill. The
first parent's measures become a taste that peaks at them, so that the new band looks like the rest.
"""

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

_BAND_PERCENT = 40
_HOUSE_REACH = 6
"""The most steps from a ghost or a door at which floor still counts as part of the house."""
_MARGIN_ROUND_GHOSTS = 3
_STYLE_MEASURES = ("corners", "dead-ends", "junctions", "detours", "open-squares", "floor")
_STARS_FOR_TWICE_AS_MANY = 1.0
_STARS_FOR_TWICE_THE_FLOOR = 8.0
"""This is high, or a generator would rather leave the new band solid than fill it in another style."""
_STYLE_CURVE_REACH = 4
"""How far a style curve slopes on each side of its peak, as a multiple of the peak."""
_LEAST_STYLE_SCALE = 10


def with_inheritance(request: ResolvedRequest, generator: Generator) -> ResolvedRequest:
    """Return the request with its parents in terms that the generator can use.

    A mask or a taste that the request has of its own takes precedence over what is inherited.
    """
    if not request.like:
        return request
    if not request.mask and generator.reads_parents(request):
        # Its own genes keep the style too, unless the rest of the level has to be made up.
        if request.mode == "chase" or request.taste:
            return request
        return replace(request, taste=_style(request))
    mask = inherited_tiles(request)
    if request.mask:
        mask = np.where(grid_of(request.mask) == FREE, _walls_only(mask), grid_of(request.mask))
    return replace(request, mask=rows_of(mask), taste={**_style(request), **request.taste}, like=())


def inherited_tiles(request: ResolvedRequest) -> Grid:
    """Return a mask of the parents' tiles, with one band left free.

    A chase has the first parent on both sides of a band of rows. A run's band is of rows or of columns,
    with the first parent on its larger side and the second on the other.
    """
    rng = stream("inheritance", request.seed)
    chase = request.mode == "chase"
    first = _fitted(request.like[0], request.size)
    second = _fitted(request.like[1], request.size) if len(request.like) > 1 else first
    tiles = first.copy()
    # A band of columns is a band of rows in a transposed view.
    band_of_rows = chase or below(rng, 2)
    child = tiles if band_of_rows else tiles.T
    donor = second if band_of_rows else second.T
    length = max(2, len(child) * _BAND_PERCENT // 100)
    top = below(rng, len(child) - length + 1)
    if not chase:
        smaller_side = slice(top + length, None) if 2 * top + length > len(child) else slice(top)
        child[smaller_side] = donor[smaller_side]
    child[top : top + length] = FREE
    return _with_fixtures(tiles, first) if chase else _walls_only(tiles)


def without_added_pellets(level: Level, inherited: ResolvedRequest) -> Level:
    """Take the pellets off a chase where its parent had bare floor, unless that would leave none.

    They are there because finishing lays pellets on all of a mask's floor.
    """
    if level.mode != "chase" or not inherited.mask or "pellets" in inherited.targets:
        return level
    grid = level.grid()
    grid[(grid == PELLET) & (grid_of(inherited.mask) == FLOOR)] = FLOOR
    return Level(rows_of(grid), mode=level.mode, origin=level.origin) if PELLET in grid else level


def _fitted(parent: Level, size: Size) -> Grid:
    """Return a parent's tiles, cut to the size or padded with FREE. A coloured parent gives only FREE.

    A run is aligned at its top left corner, and a chase about its middle.
    """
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
    height = min(inner.shape[0], room.shape[0])
    width = min(inner.shape[1], room.shape[1])
    centred = parent.mode == "chase"
    _window(room, height, width, centred)[:] = _window(inner, height, width, centred)
    return tiles


def _window(grid: Grid, height: int, width: int, centred: bool) -> Grid:
    """Return a view of this size, in the middle of the grid or at its top left corner."""
    top = (grid.shape[0] - height) // 2 if centred else 0
    left = (grid.shape[1] - width) // 2 if centred else 0
    return grid[top : top + height, left : left + width]


def _walls_only(tiles: Grid) -> Grid:
    return np.where(np.isin(tiles, (FREE, WALL)), tiles, np.uint8(FLOOR))


def _with_fixtures(tiles: Grid, parent: Grid) -> Grid:
    """Return the tiles with a chase parent's start, power pellets, ghosts and house put back in the band."""
    kept = np.isin(parent, (GHOST, DOOR))
    for _ in range(_MARGIN_ROUND_GHOSTS):
        kept |= beside(kept)
    rows, columns = np.nonzero(kept)
    # Ghosts that stand together have a house, door or no door. Scattered ones would pin the whole maze.
    if len(rows) and np.ptp(rows) * np.ptp(columns) <= parent.size // 3:
        kept[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1] = True
    # The start of a mirrored maze is off its middle, and must not make the mask lopsided.
    kept |= np.isin(parent, (START, POWER)) | (parent[:, ::-1] == START)
    return np.where(kept, parent, tiles)


def _style(request: ResolvedRequest) -> Taste:
    """Return a taste that peaks at the first parent's measures, scaled to the request's area."""
    parent = request.like[0]
    values = measure(parent)
    growth = request.size[0] * request.size[1] / (parent.width * parent.height)
    taste: dict[str, list[list[float]]] = {}
    for name in _STYLE_MEASURES:
        peak = round(values[name] * growth)
        reach = _STYLE_CURVE_REACH * max(peak, _LEAST_STYLE_SCALE)
        stars = _STARS_FOR_TWICE_THE_FLOOR if name == "floor" else _STARS_FOR_TWICE_AS_MANY
        drop = _STYLE_CURVE_REACH * stars
        taste[name] = [[peak - reach, -drop], [peak, 0.0], [peak + reach, -drop]]
    return taste
