"""From a level to the raycaster's world. Only tiles near the eye are dressed, so size costs nothing."""

from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import (
    COLUMN_STEP,
    DOOR,
    DOWN,
    EXIT,
    KEYS,
    LEFT,
    RIGHT,
    ROW_STEP,
    UP,
    WALL,
    Grid,
    Position,
)
from mazesmith.ui.draw import theme
from mazesmith.ui.first_person import rays, textures
from mazesmith.ui.first_person.rays import Faces, World
from mazesmith.ui.first_person.textures import Picture, Textures
from mazesmith.ui.maps import colour_tiles
from mazesmith.ui.maps.districts import Districts

Flags: TypeAlias = NDArray[np.bool_]

_ROAMING = 6
_HALF = int(rays.SIGHT) + _ROAMING + 3
_CORNERS = ((UP, LEFT), (UP, RIGHT), (DOWN, LEFT), (DOWN, RIGHT))
_LANTERN_SPACING = 3
_GATE = (255, 150, 220)

# Walls met going up, left, down and right, then floors and lamps. The sun has set on the left of the map.
_DUSK = np.array(
    [
        (0.8, 0.76, 0.84),
        (0.62, 0.66, 0.86),
        (0.7, 0.72, 0.84),
        (1, 0.86, 0.78),
        (0.72, 0.7, 0.8),
        (1, 0.66, 0.24),
    ],
    np.float32,
)
_NEON = np.array([(1, 1, 1), (0.8, 0.8, 0.8), (1, 1, 1), (0.8, 0.8, 0.8), (1, 1, 1), (0, 0, 0)], np.float32)
# Coloured floors are lit in white, so that their colours stay true.
_COLOURED_FLOOR = (0.92, 0.92, 0.92)


class Scenery:
    """`top` and `left` are the place in the level of the world's first tile. In a chase the level repeats."""

    def __init__(self, level: Level, art: Textures, number: int = 1, colour_blind: bool = False) -> None:
        self.level = level
        self.art = art
        self.colour_blind = colour_blind
        self.districts = Districts(level)
        self._grid = level.grid()
        self._colours = level.colour_grid()
        self._palette = theme.palette(number, colour_blind)
        self._world: World | None = None
        self._opened: list[Position] = []
        self.top = self.left = 0
        self.tiles: Grid = self._grid[:0]

    def around(self, x: float, y: float) -> World:
        if self._world is None or max(abs(x - self.left - _HALF), abs(y - self.top - _HALF)) > _ROAMING:
            self.top, self.left = int(y) - _HALF, int(x) - _HALF
            self.tiles = self.near(self._grid, WALL)
            self._world = self._dress()
        return self._world

    def open_doors(self, opened: Collection[Position]) -> None:
        """All that have been opened so far."""
        if len(opened) != len(self._opened):
            self._opened = list(opened)
            self._world = None

    @property
    def rows(self) -> NDArray[np.int64]:
        return np.arange(self.top, self.top + 2 * _HALF)

    @property
    def columns(self) -> NDArray[np.int64]:
        return np.arange(self.left, self.left + 2 * _HALF)

    def near(self, values: NDArray[Any], outside: int = 0) -> NDArray[Any]:
        """The part of a level-sized array that the world covers."""
        rows = self.rows
        columns = self.columns
        (height, width) = values.shape
        part: NDArray[Any] = values[np.ix_(rows % height, columns % width)]
        if self.level.mode == "run":
            part[(rows < 0) | (rows >= height)] = outside
            part[:, (columns < 0) | (columns >= width)] = outside
        return part

    def _dress(self) -> World:
        tiles = self.tiles
        art = self.art
        chase = self.level.mode == "chase"
        walled = beside(tiles == WALL)
        lamps = np.zeros(tiles.shape, np.int32)
        if chase:
            faces = self._neon_walls(walled)
            floors = np.full(tiles.shape, art.page("floor", textures.neon_floor, self._palette))
        else:
            kinds = self.districts.kinds(self.rows, self.columns)
            parts = self._decorate(tiles, walled)
            faces = (walled * art.districts.take(kinds * art.districts.shape[1] + parts)).astype(np.uint16)
            floors = art.districts[:, textures.FLOOR][kinds]
            for way in range(4):
                lamps[parts[way] == textures.LANTERN] = _lamp(1 + COLUMN_STEP[way], 1 + ROW_STEP[way])
            lamps[tiles == EXIT] = _lamp(1, 1)
        light = (_NEON if chase else _DUSK).copy()
        if self.level.colours:
            floors = self._colour(faces, walled)
            light[rays.FLOOR_LIGHT] = _COLOURED_FLOOR
            light[rays.LAMP_LIGHT] *= 0.3
        if (doors := tiles == DOOR).any():
            faces[(beside(doors) != doors) & ~walled] = rays.FENCE + art.page("gate", textures.fence, _GATE)
        if self.level.has_locks:
            self._hang_doors(faces, floors)
        cells = _shades(walled) | floors.astype(np.int32) << rays.FLOOR_SHIFT | _spread(lamps)
        haze, gloss = (0.05, 0.5) if chase else (0.03, 0.1) if self.level.colours else (0.055, 0.16)
        faces = np.ascontiguousarray(faces.transpose(1, 2, 0))
        return World(faces, cells, art.atlas.texels, art.night if chase else art.sky, light, haze, gloss)

    def _hang_doors(self, faces: Faces, floors: Grid) -> None:
        """A shut door fills its tile, and an open one leaves a sill."""
        opened = np.zeros(self._grid.shape, np.bool_)
        for place in self._opened:
            opened[place] = True
        for kind in KEYS:
            if (doors := self.tiles == ord(kind.upper())).any():
                faces[beside(doors & ~self.near(opened))] = self.art.page(("door", kind), textures.door, kind)
                floors[doors] = self.art.page(("sill", kind), textures.sill, kind)

    def _neon_walls(self, walled: Flags) -> Faces:
        pages = [self.art.page(("neon", each), textures.neon_wall, self._palette, each) for each in range(4)]
        return np.asarray(walled * np.take(pages, wall_posts(walled)), np.uint16)

    def _decorate(self, tiles: Grid, walled: Flags) -> Grid:
        """What hangs on each wall: banners mark junctions and dead ends, and lanterns keep apart."""
        rows, columns = self.rows[:, None], self.columns
        mixed = (rows * 73856093 ^ columns * 19349663 ^ int(self.level.id[:7], 16)).astype(np.uint32)
        mixed *= np.uint32(2654435761)
        mixed = (mixed ^ mixed >> 15) * np.uint32(2246822519)
        luck = np.stack([(mixed >> 8 * way).astype(np.uint8) for way in range(4)])
        parts = np.where(luck < 70, np.uint8(textures.WEATHERED), np.uint8(textures.PLAIN))
        walls = walled.sum(0, dtype=np.uint8)
        faced = walled & ~np.roll(walled, 2, 0)
        hemmed = beside(walls > 0)[[LEFT, UP, LEFT, UP]]
        marked = faced & ((walls == 3) | (luck > np.where(hemmed, 215, 110)))
        parts[marked] = textures.BANNER + luck[marked] % 2
        lit = (rows % _LANTERN_SPACING == 1) & (columns % _LANTERN_SPACING == 1) & (tiles != WALL)
        chosen = (walled * (luck | 1)).argmax(0) == np.arange(4)[:, None, None]
        parts[lit & walled & chosen] = textures.LANTERN
        if self.level.keys:
            # A key would be lost against a banner.
            parts[:, np.isin(tiles, list(KEYS.encode()))] = textures.PLAIN
        return parts

    def _colour(self, faces: Faces, walled: Flags) -> Grid:
        """Fence off the barred steps, and give the floors."""
        colours = self.near(self._colours).astype(np.int8)
        barred = (abs(beside(colours) - colours) > 1) & ~walled
        faces[barred] = rays.FENCE + self.art.page("fence", textures.fence, theme.TEXT)
        pages = [self.art.page(("colour", each), _coloured, each, self.colour_blind) for each in range(6)]
        return np.array(pages, np.uint8)[colours]


def _coloured(number: int, colour_blind: bool) -> Picture:
    return textures.from_surface(colour_tiles.tile(number, 256, colour_blind))


def beside(values: NDArray[Any]) -> NDArray[Any]:
    """Each tile's neighbours, indexed [direction, row, column]. The world's edge is out of sight."""
    return np.stack([np.roll(values, -ROW_STEP[way] - COLUMN_STEP[way], way % 2) for way in range(4)])


def wall_posts(walled: Flags) -> NDArray[np.int64]:
    """For each face, 1 if its wall ends on the left, plus 2 if it ends on the right."""
    ends = [~walled & ~beside(walled[way]) for way in range(4)]
    return np.array([ends[way][(way + 1) % 4] + 2 * ends[way][(way + 3) % 4] for way in range(4)])


def _shades(walled: Flags) -> NDArray[np.int32]:
    corners = [
        np.roll(walled[side], -ROW_STEP[end], 0) & ~walled[end] & ~walled[side] for end, side in _CORNERS
    ]
    return np.asarray(np.packbits([*walled, *corners], axis=0, bitorder="little")[0], np.int32)


def _lamp(x: int, y: int) -> int:
    """A lamp that many half tiles from a cell's corner."""
    origin = int(2 * rays.LAMP_ORIGIN)
    return (origin + x) << rays.LAMP_X_SHIFT | (origin + y) << rays.LAMP_Y_SHIFT


def _spread(lamps: NDArray[np.int32]) -> NDArray[np.int32]:
    """Tell each cell of a lamp in any of the eight round it. With none, its lamp is out of reach."""
    lit = np.zeros_like(lamps)
    rows, columns = np.nonzero(lamps[1:-1, 1:-1])
    found = lamps[rows + 1, columns + 1]
    for down, across in sorted(np.ndindex(3, 3), key=lambda place: place == (1, 1)):
        lit[rows + down, columns + across] = found + _lamp(2 - 2 * across, 2 - 2 * down) - _lamp(0, 0)
    return lit
