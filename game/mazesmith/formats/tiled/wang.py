"""A developer's own tileset, and choosing its wall tiles by its Wang set."""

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
from mazesmith.formats.tilesets.joining import JOINS, joins_of, wang_id
from mazesmith.wording import counted, within

_WALL_NAMES = re.compile("wall|rock|solid|cliff|hedge|brick|block|stone", re.IGNORECASE)
_REMEDY = "In Tiled, add a terrain set with a terrain called wall, and mark the tiles with it."
_SIDES = (0, 2, 4, 6)
_CORNERS = (1, 3, 5, 7)


class _Colour(msgspec.Struct):
    name: str = ""
    color: str = "#ff0000"
    tile: int = -1
    probability: float = 1


class _WangTile(msgspec.Struct):
    tileid: Annotated[int, msgspec.Meta(ge=0, lt=2**24)]
    wangid: Annotated[list[int], msgspec.Meta(min_length=8, max_length=8)]


class _WangSet(msgspec.Struct):
    name: str = ""
    type: str = "mixed"
    tile: int = -1
    colors: list[_Colour] = []
    wangtiles: list[_WangTile] = []


class OwnTileset:
    """`walls` has a tile for each join, or with `by_corners` for each set of corners that are wall."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._found = read_tileset(path)
        with within(path):
            self.side = self._found.tilewidth
            if not (self.side and self.side == self._found.tileheight and self._found.image):
                raise MazesmithError("the tileset must be one image, cut into square tiles.")
            chosen, self._colour, self.notes = _wall_terrain(self._found.wangsets)
        self.wang_set: dict[str, Any] = msgspec.to_builtins(chosen)
        self.by_corners = chosen.type == "corner"
        self._counted = {"corner": _CORNERS, "edge": _SIDES}.get(chosen.type, range(8))
        self._tiles = chosen.wangtiles
        plain = [each for each in self._tiles if self._colour not in each.wangid]
        self.floor = next((each.tileid for each in plain if len(set(each.wangid) - {0}) == 1), None)
        corners = [bits for bits in range(1, 256) if not bits & 0b01010101]
        self._wanted = corners if self.by_corners else JOINS
        best = {
            bits: min(
                (each for each in self._tiles if each not in plain), key=lambda t: self._misfit(t, bits)
            )
            for bits in self._wanted
        }
        self.walls = {bits: each.tileid for bits, each in best.items()}
        self._lacking = {bits for bits, each in best.items() if self._misfit(each, bits)}
        self._missed: set[int] = set()

    def tiles_for(self, walls: NDArray[np.bool_]) -> NDArray[np.int64]:
        """Places in the tileset, or -1. By corners, each lies over the meeting of four tiles."""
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

    def remarks(self) -> list[str]:
        """Once it has been used."""
        lacking = f"{self._path.name} has no tile for {counted(len(self._missed), 'shape')} of wall"
        return self.notes + [f"{lacking}, so the nearest is used"] * bool(self._missed)

    def sheet(self, folder: Path) -> dict[str, Any]:
        """How its image is cut up, for a map in that folder."""
        found = self._found
        image = (self._path.parent / self._found.image).absolute()
        with suppress(ValueError):  # On another Windows drive, there is no relative path.
            image = Path(os.path.relpath(image, folder.absolute()))
        names = (
            "tilewidth",
            "tileheight",
            "tilecount",
            "columns",
            "margin",
            "spacing",
            "imagewidth",
            "imageheight",
        )
        clear = {"transparentcolor": found.transparentcolor} if found.transparentcolor else {}
        name = re.sub("(?i)mazesmith", "own", found.name or self._path.stem)
        return {
            "name": name,
            **{key: getattr(found, key) for key in names},
            "image": image.as_posix(),
            **clear,
        }

    def _misfit(self, tile: _WangTile, bits: int) -> int:
        """A wrong side shows more than any number of wrong corners."""
        wanted = wang_id(bits)
        return sum(
            5 if at in _SIDES else 1
            for at in self._counted
            if (tile.wangid[at] == self._colour) != wanted[at]
        )


def _wall_terrain(given: Any) -> tuple[_WangSet, int, list[str]]:
    """The set, the number of its wall colour, and a remark if that is a guess."""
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
    chosen, number, name = max(
        terrains, key=lambda t: ("wall" in t[2].lower(), bool(_WALL_NAMES.search(t[2])))
    )
    sure = len(terrains) == 1 or "wall" in name.lower()
    return (
        chosen,
        number,
        [] if sure else [f"the terrain {name!r} is used for walls. To choose, call one wall"],
    )
