"""Turning a level into the `World` that the raycaster draws: wall faces, floors, shade and lamps.

Only a square of tiles round the eye is built, so a frame's cost does not depend on the level's size. The
square reaches past the limit of sight, and is built again when the eye strays from its middle. Decoration
comes from a hash of each tile's place in the level, so it stays the same when the square moves.

Arrays that describe faces are indexed [direction, row, column] here. `walled` is one of them: it says
whether the next tile in that direction is a wall.
"""

from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.level.level import Level
from mazesmith.level.tiles import (
    COLOUR_DIGITS,
    COLUMN_STEP,
    DOOR,
    DOOR_OF_KEY,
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
    codes_of,
)
from mazesmith.ui.draw import theme
from mazesmith.ui.first_person import rays, textures
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.rays import Faces, World
from mazesmith.ui.first_person.textures import Picture, Textures
from mazesmith.ui.maps import colour_tiles
from mazesmith.ui.maps.districts import Districts

Flags: TypeAlias = NDArray[np.bool_]

_ROAMING = 6
"""How many tiles the eye may stray from the world's middle."""
_RADIUS = int(rays.SIGHT) + _ROAMING + 3
_CORNERS = ((UP, LEFT), (UP, RIGHT), (DOWN, LEFT), (DOWN, RIGHT))
_LANTERN_SPACING = 3
_GATE_COLOUR = (255, 150, 220)

# Each face has a random byte. It is weathered below the first of these. If it can have a banner, it has one
# at a dead end, or else above the second, or above the third where the tile beside it has a wall too.
_WEATHERED_BELOW = 70
_BANNER_ABOVE = 110
_HEMMED_BANNER_ABOVE = 215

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
_LAMPS_ON_COLOURED_FLOOR = 0.3


class Scenery:
    """The look of one level in first person. A chase's level repeats beyond its edges, for its tunnels.

    `tiles` are those that the world covers, and `top` and `left` are the place in the level of the first.
    `number` is the level's place in the game, which picks a chase's palette.
    """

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
        """Return the world round a place in the level, built again only if necessary."""
        if self._world is None or max(abs(x - self.left - _RADIUS), abs(y - self.top - _RADIUS)) > _ROAMING:
            self.top, self.left = int(y) - _RADIUS, int(x) - _RADIUS
            self.tiles = self.near(self._grid, WALL)
            self._world = self._build_world()
        return self._world

    def open_doors(self, opened: Collection[Position]) -> None:
        """Show these doors as open. They must be all that have been opened so far."""
        if len(opened) != len(self._opened):
            self._opened = list(opened)
            self._world = None

    @property
    def rows(self) -> NDArray[np.int64]:
        """The rows of the level that the world covers, which may run past its edges."""
        return np.arange(self.top, self.top + 2 * _RADIUS)

    @property
    def columns(self) -> NDArray[np.int64]:
        """The columns of the level that the world covers, which may run past its edges."""
        return np.arange(self.left, self.left + 2 * _RADIUS)

    def near(self, values: NDArray[Any], outside: int = 0) -> NDArray[Any]:
        """Return the part of a level-sized array that the world covers. Beyond a run's edge is `outside`."""
        rows = self.rows
        columns = self.columns
        height, width = values.shape
        part: NDArray[Any] = values[np.ix_(rows % height, columns % width)]
        if self.level.mode == "run":
            part[(rows < 0) | (rows >= height)] = outside
            part[:, (columns < 0) | (columns >= width)] = outside
        return part

    def _build_world(self) -> World:
        """Build the world from `tiles`."""
        tiles = self.tiles
        art = self.art
        chase = self.level.mode == "chase"
        walled = neighbour_values(tiles == WALL)
        lamps = np.zeros(tiles.shape, np.int32)
        if chase:
            faces = self._neon_walls(walled)
            floors = np.full(tiles.shape, art.page("floor", textures.neon_floor, self._palette))
        else:
            kinds = self.districts.kinds(self.rows, self.columns)
            parts = self._decorate(tiles, walled)
            pages = art.districts.take(kinds * art.districts.shape[1] + parts)
            faces = (walled * pages).astype(np.uint16)
            floors = art.districts[:, textures.FLOOR][kinds]
            for direction in range(4):
                lamps[parts[direction] == textures.LANTERN] = _lamp(
                    1 + COLUMN_STEP[direction], 1 + ROW_STEP[direction]
                )
            lamps[tiles == EXIT] = _lamp(1, 1)
        light = (_NEON if chase else _DUSK).copy()
        if self.level.colours:
            floors = self._colour(faces, walled)
            light[rays.FLOOR_LIGHT] = _COLOURED_FLOOR
            light[rays.LAMP_LIGHT] *= _LAMPS_ON_COLOURED_FLOOR
        if (doors := tiles == DOOR).any():
            gate = art.page("gate", textures.fence, _GATE_COLOUR)
            faces[(neighbour_values(doors) != doors) & ~walled] = rays.FENCE + gate
        if self.level.has_locks:
            self._hang_doors(faces, floors)
        cells = _shades(walled) | floors.astype(np.int32) << rays.FLOOR_SHIFT | _spread(lamps)
        if chase:
            haze, gloss = 0.05, 0.5
        elif self.level.colours:
            haze, gloss = 0.03, 0.1
        else:
            haze, gloss = 0.055, 0.16
        faces = np.ascontiguousarray(faces.transpose(1, 2, 0))
        return World(faces, cells, art.atlas.texels, art.night if chase else art.sky, light, haze, gloss)

    def _hang_doors(self, faces: Faces, floors: Grid) -> None:
        """Add the keys' doors to `faces` and `floors`. A shut one fills its tile; an open one is a sill."""
        opened = np.zeros(self._grid.shape, np.bool_)
        for place in self._opened:
            opened[place] = True
        for kind in KEYS:
            if (doors := self.tiles == ord(DOOR_OF_KEY[kind])).any():
                faces[neighbour_values(doors & ~self.near(opened))] = self.art.page(
                    ("door", kind), textures.door, kind
                )
                floors[doors] = self.art.page(("sill", kind), textures.sill, kind)

    def _neon_walls(self, walled: Flags) -> Faces:
        """Return the pages of a chase's faces."""
        pages = [self.art.page(("neon", each), textures.neon_wall, self._palette, each) for each in range(4)]
        return np.asarray(walled * np.take(pages, wall_posts(walled)), np.uint16)

    def _decorate(self, tiles: Grid, walled: Flags) -> Grid:
        """Return which part of its district's textures each face of a run shows, such as `textures.PLAIN`."""
        rows, columns = self.rows[:, None], self.columns
        noise = _noise(rows, columns, int(self.level.id[:7], 16))
        parts = np.where(noise < _WEATHERED_BELOW, np.uint8(textures.WEATHERED), np.uint8(textures.PLAIN))

        # Banners mark dead ends and junctions, on a wall that can be walked straight up to.
        walls = walled.sum(0, dtype=np.uint8)
        dead_end = walls == 3
        open_opposite = walled & ~np.roll(walled, 2, 0)
        hemmed = neighbour_values(walls > 0)[[LEFT, UP, LEFT, UP]]
        by_chance = noise > np.where(hemmed, _HEMMED_BANNER_ABOVE, _BANNER_ABOVE)
        banners = open_opposite & (dead_end | by_chance)
        parts[banners] = textures.BANNER + noise[banners] % 2

        # Lanterns keep apart on a lattice of tiles, each of which has one on a random wall.
        lit = (rows % _LANTERN_SPACING == 1) & (columns % _LANTERN_SPACING == 1) & (tiles != WALL)
        chosen = (walled * (noise | 1)).argmax(0) == np.arange(4)[:, None, None]
        parts[lit & walled & chosen] = textures.LANTERN
        if self.level.keys:
            # A key would be lost against a banner.
            parts[:, np.isin(tiles, codes_of(KEYS))] = textures.PLAIN
        return parts

    def _colour(self, faces: Faces, walled: Flags) -> Grid:
        """Put a fence in `faces` wherever the colours bar a step, and return the pages of the floors."""
        colours = self.near(self._colours).astype(np.int8)
        barred = (abs(neighbour_values(colours) - colours) > 1) & ~walled
        faces[barred] = rays.FENCE + self.art.page("fence", textures.fence, theme.TEXT)
        pages = [
            self.art.page(("colour", each), _coloured, each, self.colour_blind)
            for each in range(len(COLOUR_DIGITS))
        ]
        return np.array(pages, np.uint8)[colours]


def _coloured(number: int, colour_blind: bool) -> Picture:
    return textures.from_surface(colour_tiles.tile(number, SIDE, colour_blind))


def _noise(rows: NDArray[np.int64], columns: NDArray[np.int64], seed: int) -> NDArray[np.uint8]:
    """Return a random byte for each face: the four bytes of a multiplicative hash of its tile's place."""
    mixed = (rows * 73856093 ^ columns * 19349663 ^ seed).astype(np.uint32)
    mixed *= np.uint32(2654435761)
    mixed = (mixed ^ mixed >> 15) * np.uint32(2246822519)
    return np.stack([(mixed >> 8 * direction).astype(np.uint8) for direction in range(4)])


def neighbour_values(values: NDArray[Any]) -> NDArray[Any]:
    """Return each tile's neighbours, indexed [direction, row, column].

    They wrap round at the edges, which in a world are out of sight.
    """
    return np.stack(
        [
            np.roll(values, -ROW_STEP[direction] - COLUMN_STEP[direction], direction % 2)
            for direction in range(4)
        ]
    )


def wall_posts(walled: Flags) -> NDArray[np.int64]:
    """Return for each face 1 if its wall ends on the left, plus 2 if it ends on the right."""
    ends = [~walled & ~neighbour_values(walled[direction]) for direction in range(4)]
    return np.array(
        [
            ends[direction][(direction + 1) % 4] + 2 * ends[direction][(direction + 3) % 4]
            for direction in range(4)
        ]
    )


def _shades(walled: Flags) -> NDArray[np.int32]:
    """Return each cell's bits of shade. A corner counts only if neither side next to it is a wall."""
    corners = [
        np.roll(walled[side], -ROW_STEP[end], 0) & ~walled[end] & ~walled[side] for end, side in _CORNERS
    ]
    return np.asarray(np.packbits([*walled, *corners], axis=0, bitorder="little")[0], np.int32)


def _lamp(x: int, y: int) -> int:
    """Return a cell's bits for a lamp that is so many half tiles from its corner."""
    origin = int(2 * rays.LAMP_ORIGIN)
    return (origin + x) << rays.LAMP_X_SHIFT | (origin + y) << rays.LAMP_Y_SHIFT


def _spread(lamps: NDArray[np.int32]) -> NDArray[np.int32]:
    """Copy each lamp to the eight cells round it. A cell left with 0 has a lamp that is out of reach."""
    lit = np.zeros_like(lamps)
    rows, columns = np.nonzero(lamps[1:-1, 1:-1])
    found = lamps[rows + 1, columns + 1]
    # The middle comes last, so that a cell keeps its own lamp.
    for down, across in sorted(np.ndindex(3, 3), key=lambda place: place == (1, 1)):
        lit[rows + down, columns + across] = found + _lamp(2 - 2 * across, 2 - 2 * down) - _lamp(0, 0)
    return lit
