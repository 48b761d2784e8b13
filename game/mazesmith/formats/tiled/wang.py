"""A developer's own tileset, and choosing its wall tiles by its Wang set.

A Wang set says which terrain each tile shows on each of its sides and corners. For every shape of wall,
the tile is chosen whose wall terrain differs least from that shape.
"""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import msgspec
import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.formats.tiled.linked import read_tileset
from mazesmith.formats.tilesets.joining import JOINS, SIDE_BITS, joins_of, wang_id
from mazesmith.wording import counted, within

_WALL_NAMES = re.compile("wall|rock|solid|cliff|hedge|brick|block|stone", re.IGNORECASE)
_REMEDY = "In Tiled, add a terrain set with a terrain called wall, and mark the tiles with it."
_SIDES = (0, 2, 4, 6)
_CORNERS = (1, 3, 5, 7)
_WRONG_SIDE_COST = len(_CORNERS) + 1
"""A wrong side shows more than any number of wrong corners, which cost 1 each."""
_SHEET_FIELDS = (
    "tilewidth",
    "tileheight",
    "tilecount",
    "columns",
    "margin",
    "spacing",
    "imagewidth",
    "imageheight",
)


class _Colour(msgspec.Struct):
    """A terrain, which Tiled's files call a colour."""

    name: str = ""
    color: str = "#ff0000"
    tile: int = -1
    probability: float = 1


class _WangTile(msgspec.Struct):
    """A tile, and the number of its terrain on each side and corner, clockwise from the top."""

    tileid: Annotated[int, msgspec.Meta(ge=0, lt=2**24)]
    wangid: Annotated[list[int], msgspec.Meta(min_length=8, max_length=8)]


class _WangSet(msgspec.Struct):
    """A set of terrains. Its `type` says whether tiles match by "corner", by "edge" or by both."""

    name: str = ""
    type: str = "mixed"
    tile: int = -1
    colors: list[_Colour] = []
    wangtiles: list[_WangTile] = []


class OwnTileset:
    """A developer's tileset, with a tile chosen for each shape of wall.

    `walls` has a tile for each join, or with `by_corners` for each set of corners that are wall.
    `floor` is a tile of one other terrain, if there is one.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._found = read_tileset(path)
        with within(path):
            self.side = self._found.tilewidth
            if not (self.side and self.side == self._found.tileheight and self._found.image):
                raise MazesmithError("the tileset must be one image, cut into square tiles.")
            chosen, self._colour, self._terrain_notes = _wall_terrain(self._found.wangsets)
        self.wang_set: dict[str, Any] = msgspec.to_builtins(chosen)
        self.by_corners = chosen.type == "corner"
        self._compared = {"corner": _CORNERS, "edge": _SIDES}.get(chosen.type, range(8))
        with_wall = [each for each in chosen.wangtiles if self._colour in each.wangid]
        without_wall = [each for each in chosen.wangtiles if self._colour not in each.wangid]
        self.floor = next((each.tileid for each in without_wall if len(set(each.wangid) - {0}) == 1), None)
        corner_sets = [bits for bits in range(1, 256) if not bits & SIDE_BITS]
        shapes = corner_sets if self.by_corners else JOINS
        best = {bits: min(with_wall, key=lambda tile: self._misfit(tile, bits)) for bits in shapes}
        self.walls = {bits: each.tileid for bits, each in best.items()}
        self._lacking = {bits for bits, each in best.items() if self._misfit(each, bits)}
        self._missed: set[int] = set()

    def tiles_for(self, walls: NDArray[np.bool_]) -> NDArray[np.int64]:
        """Return the place in the tileset for each tile of a level, or -1 where no wall is drawn.

        With `by_corners`, each lies over the point where four tiles meet.
        """
        bits = joins_of(walls)
        if self.by_corners:
            padded = np.pad(walls, ((0, 1), (0, 1)), "edge").astype(np.uint8)
            bits[:] = (
                padded[:-1, 1:] << 1 | padded[1:, 1:] << 3 | padded[1:, :-1] << 5 | padded[:-1, :-1] << 7
            )
            walls = bits > 0
        self._missed |= self._lacking.intersection(np.unique(bits[walls]).tolist())
        table = np.zeros(256, np.int64)
        table[list(self.walls)] = list(self.walls.values())
        return np.where(walls, table[bits], -1)

    def notes(self) -> list[str]:
        """Return notes on a guessed terrain, and on any shapes that `tiles_for` has had no tile for."""
        if not self._missed:
            return self._terrain_notes
        lacking = f"{self._path.name} has no tile for {counted(len(self._missed), 'shape')} of wall"
        return [*self._terrain_notes, f"{lacking}, so the nearest is used"]

    def sheet(self, folder: Path) -> dict[str, Any]:
        """Return the fields that name the tileset's image and cut it up, for a map in `folder`."""
        found = self._found
        image = (self._path.parent / self._found.image).absolute()
        with suppress(ValueError):  # On another Windows drive, there is no relative path.
            image = Path(os.path.relpath(image, folder.absolute()))
        clear = {"transparentcolor": found.transparentcolor} if found.transparentcolor else {}
        # A set with our name in it would be read back as ours.
        name = re.sub("(?i)mazesmith", "own", found.name or self._path.stem)
        return {
            "name": name,
            **{key: getattr(found, key) for key in _SHEET_FIELDS},
            "image": image.as_posix(),
            **clear,
        }

    def _misfit(self, tile: _WangTile, bits: int) -> int:
        """Return how badly a tile fits a shape of wall; 0 is exactly."""
        wanted = wang_id(bits)
        return sum(
            _WRONG_SIDE_COST if at in _SIDES else 1
            for at in self._compared
            if (tile.wangid[at] == self._colour) != wanted[at]
        )


def _wall_terrain(given: Any) -> tuple[_WangSet, int, list[str]]:
    """Find the wall terrain. Return its Wang set, its number there, and a note if it is a guess."""
    try:
        sets = msgspec.convert(given, list[_WangSet], strict=False)
    except msgspec.ValidationError:
        raise MazesmithError("its Wang sets cannot be read. Save it again from Tiled 1.5 or newer.") from None
    terrains = [
        (each, number, colour.name)
        for each in sets
        for number, colour in enumerate(each.colors, 1)
        if any(number in tile.wangid for tile in each.wangtiles)
    ]
    if not terrains:
        raise MazesmithError(f"it has no Wang set. {_REMEDY}")

    def likeness_to_wall(terrain: tuple[_WangSet, int, str]) -> tuple[bool, bool]:
        _, _, name = terrain
        return "wall" in name.lower(), bool(_WALL_NAMES.search(name))

    chosen, number, name = max(terrains, key=likeness_to_wall)
    sure = len(terrains) == 1 or "wall" in name.lower()
    notes = [] if sure else [f"the terrain {name!r} is used for walls. To choose, call one wall"]
    return chosen, number, notes
