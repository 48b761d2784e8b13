"""A Tiled map as a level: ours by its tileset, anyone else's by its layers' names and its tiles' classes."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

import numpy as np

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.formats.ends import add_ends
from mazesmith.formats.options import Reading
from mazesmith.formats.pack import Pack, parse_json
from mazesmith.formats.tiled import layer_data
from mazesmith.formats.tiled.building import MAP_VERSION, TERRAIN
from mazesmith.formats.tiled.document import Layer, Map, properties_of
from mazesmith.formats.tiled.kinds import kind_of
from mazesmith.formats.tiled.layers import flattened, layers_to_read, wall_layers
from mazesmith.formats.tiled.linked import LinkedFiles
from mazesmith.formats.tiled.objects import add_objects
from mazesmith.formats.tilesets.tileset import CHARACTERS, COLOURS
from mazesmith.level.level import Level, Mode
from mazesmith.level.tiles import EXIT, FLOOR, PELLET_CODES, START, WALL, Grid, rows_of
from mazesmith.wording import listing, require_version, within

_NO_COLOUR = 255
_MOST_TILES_LISTED = 8
_LONGEST_SPAN = 2**16
_SOLID_PROPERTY = re.compile("collid|collision|solid|wall", re.IGNORECASE)


def interpret(tiled: Map, folder: Path, reading: Reading) -> Pack:
    """Return a map's level, with notes on what was guessed or left out. `folder` holds the map's file."""
    if tiled.orientation not in ("orthogonal", "isometric"):
        raise MazesmithError(
            f"the map is {tiled.orientation}. Only orthogonal and isometric maps have square tiles."
        )
    properties = properties_of(tiled)
    our_map = "mazesmith" in properties
    wall_tiles = _tile_numbers(reading.wall_tiles)
    if re.fullmatch("[0-9]{1,9}", version := str(properties.get("mazesmith"))):
        require_version("map's Mazesmith layout", int(version), MAP_VERSION)
    linked = LinkedFiles(tiled, folder, our_map)
    every = [each for each in flattened(tiled.layers) if not (our_map and each.name == TERRAIN)]
    layers = layers_to_read(every, reading.wall_layer)
    walls, notes = wall_layers(layers, reading.wall_layer, optional=linked.has_ours or bool(wall_tiles))
    if wall_tiles and not walls:
        walls = [each for each in layers if each.type == "tilelayer"]
    painter = _Painter(tiled, linked, layers, walls, wall_tiles)
    grid = painter.grid
    notes += add_objects(grid, layers, walls, tiled, linked, painter.frame) + linked.notes
    if hidden := [each.name for each in every if each not in layers]:
        notes.append(f"hidden layers are left out: {listing(hidden)}")
    unused = [each.name for each in layers if each.type != "objectgroup" and each not in painter.used]
    if ignored := [name for name in unused if not (our_map and name == "floor")]:
        notes.append(f"layers are left out, in whole or in part: {listing(ignored)}")
    if not our_map:
        notes += _add_missing_ends(grid)
    mode, origin = _mode_and_origin(properties) if our_map else (None, None)
    level = Level(rows_of(grid), mode=mode, colours=painter.colour_rows(), origin=origin)
    return Pack("", [level], notes=notes)


class _Painter:
    """A map's tile layers, painted into one `grid`. `used` are those of which every tile meant something."""

    def __init__(
        self, tiled: Map, linked: LinkedFiles, layers: list[Layer], walls: list[Layer], wall_tiles: set[int]
    ) -> None:
        self._linked = linked
        self._wall_tiles = wall_tiles
        # Every layer of an infinite map counts towards its extent.
        read_all = tiled.infinite or linked.names_tiles
        tiles = [each for each in layers if each.type == "tilelayer"]
        if not read_all:
            tiles = [each for each in tiles if each in walls or kind_of(each.name)]
        self.frame, contents = layer_data.decode(tiled, tiles)
        self.grid = np.full((self.frame.height, self.frame.width), FLOOR, np.uint8)
        self._colours = np.full_like(self.grid, _NO_COLOUR)
        painted = list(zip(tiles, contents, strict=True))
        self.used: list[Layer] = []
        for layer, gids in painted:
            understood = self._paint(layer, gids, layer in walls)
            if understood:
                self.used.append(layer)
        if of_walls := [gids for layer, gids in painted if layer in walls]:
            self._require_walls_told_from_floor(np.array(of_walls))

    def colour_rows(self) -> tuple[str, ...] | None:
        """Return the level's colours as rows of digits, or None if no tile has one."""
        given = self._colours != _NO_COLOUR
        return rows_of(np.where(given, self._colours, 0) + np.uint8(ord("0"))) if given.any() else None

    def _paint(self, layer: Layer, gids: layer_data.Gids, holds_walls: bool) -> bool:
        """Paint a layer over all but walls, and return whether every tile of it was understood."""
        numbers, places = np.unique(gids, return_inverse=True)
        kinds = [self._kind(gid, layer, holds_walls) if gid else "floor" for gid in numbers.tolist()]
        marks = np.array([ord(CHARACTERS.get(kind or "", " ")) for kind in kinds], np.uint8)[places]
        palette = [COLOURS.index(kind) if kind in COLOURS else _NO_COLOUR for kind in kinds]
        colours = np.array(palette, np.uint8)[places]
        np.copyto(self.grid, marks, where=(marks != FLOOR) & (self.grid != WALL))
        np.copyto(self._colours, colours, where=colours != _NO_COLOUR)
        return None not in kinds

    def _kind(self, gid: int, layer: Layer, holds_walls: bool) -> str | None:
        """Return the kind of tile or the colour that a gid stands for in this layer, or None if unknown."""
        _, tile, our_kind = self._linked.painted(gid)
        if holds_walls and gid in self._wall_tiles:
            return "wall"
        kind = our_kind or kind_of(tile.class_, tile.type)
        if holds_walls and self._wall_tiles:
            return "floor" if kind in (None, "wall") else kind
        if holds_walls:
            return kind if our_kind or kind in CHARACTERS.keys() - {"door"} else "wall"
        kind = kind or kind_of(layer.name)
        # Another layer's walls may be a picture of them, which need not agree with what is solid.
        return kind if our_kind or kind in CHARACTERS.keys() - {"wall", "door"} else None

    def _require_walls_told_from_floor(self, gids: layer_data.Gids) -> None:
        """Refuse wall layers that leave no floor, or lack all of --wall-tiles, and list their tiles."""
        numbers, counts = np.unique(gids[gids > 0], return_counts=True)
        common = [(int(numbers[at]), counts[at]) for at in np.argsort(-counts, kind="stable")]
        unused = self._wall_tiles and not self._wall_tiles.intersection(numbers.tolist())
        if not unused and (self._wall_tiles or self._linked.has_ours or (self.grid != WALL).any()):
            return
        solid = [str(gid) for gid, _ in common if self._collides(gid)]
        cause = (
            "none of --wall-tiles is painted"
            if unused
            else "every tile is painted, so walls and floor share a layer"
        )
        hint = f", such as --wall-tiles {','.join(solid)}, which are marked as colliding" if solid else ""
        found = ", ".join(f"{gid} ({count:,} times)" for gid, count in common[:_MOST_TILES_LISTED])
        raise MazesmithError(f"{cause}. Name the walls with --wall-tiles{hint}. The tiles there are {found}.")

    def _collides(self, gid: int) -> bool:
        """Return whether a tile has a property that marks it as solid."""
        properties = properties_of(self._linked.painted(gid).tile)
        return any(
            _SOLID_PROPERTY.match(name) and value in (True, "true") for name, value in properties.items()
        )


def _add_missing_ends(grid: Grid) -> list[str]:
    """Add any missing start or exit to someone else's map that has no pellets, and return notes."""
    if not np.isin(grid, PELLET_CODES).any():
        return add_ends(grid)
    both = START in grid and EXIT in grid
    return ["it has pellets and an exit, and is read as a run"] if both else []


def _tile_numbers(given: str | Sequence[int] | None) -> set[int]:
    """Parse --wall-tiles, such as "1,2,5-9" or a list, into gids."""
    if given is None:
        return set()
    try:
        parts = given.split(",") if isinstance(given, str) else list(given)
        spans = [[int(end) for end in str(part).split("-", 1)] for part in parts]
        if all(0 < span[0] <= span[-1] < span[0] + _LONGEST_SPAN for span in spans):
            return {number for span in spans for number in range(span[0], span[-1] + 1)}
    except (TypeError, ValueError):
        pass
    raise UsageError(f"--wall-tiles takes tiles' numbers from 1, such as 1,2 or 5-9, not {given!r}.")


def _mode_and_origin(properties: dict[str, Any]) -> tuple[Mode | None, dict[str, Any] | None]:
    with within("the property 'origin'"):
        origin = parse_json(str(properties.get("origin") or "{}"))
    mode = str(properties.get("mode") or "").strip().lower()
    return cast(Mode, mode) or None, origin if isinstance(origin, dict) else None
