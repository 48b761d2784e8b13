"""A level as a Tiled map: the tile layers `floor`, `walls` and `items`, and the object layer `objects`."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mazesmith.formats.options import Style
from mazesmith.formats.pack import origin_text, version_for
from mazesmith.formats.tiled.wang import OwnTileset
from mazesmith.formats.tilesets import tileset
from mazesmith.formats.tilesets.joining import wang_id
from mazesmith.formats.tilesets.tileset import CHARACTERS, COLOURS, LOCKS, TILES
from mazesmith.level.level import Level
from mazesmith.level.tiles import BY_CHARACTER, WALL, blocking

MAP_VERSION = 2
"""The newest version of our layers and properties. Version 2 adds keys and doors.

A map holds its own version in the property `mazesmith`.
"""
TERRAIN = "terrain"
"""The layer that shows the walls when a developer's tiles meet at corners, half a tile out of step."""

_ITEMS = ("pellet", "power-pellet", "door", "checkpoint")
_OBJECTS = ("start", "exit", "ghost")
_SOLID = {BY_CHARACTER[character].name for character in blocking()}
_OUR_TILE_COUNT = tileset.COLUMNS * tileset.ROWS


def map_of(level: Level, style: Style, own: OwnTileset | None, folder: Path) -> dict[str, Any]:
    """Return a level as a map in Tiled's JSON form, except that tile layers hold lists of CSV lines.

    `own` is a developer's tileset to draw it with, and `folder` is where the map will be written.
    """
    side = style.side
    objects = _objects(level, style)
    tilesets = [_our_tileset(side)]
    if level.has_locks:
        tilesets.append(_locks_tileset(side))
    first_own = 1 + sum(each["tilecount"] for each in tilesets)
    if own:
        tilesets.append(_own_tileset(own, first_own, folder))
    layers = _tile_layers(level, own, first_own, side)
    layers.append({"name": "objects", "type": "objectgroup", "draworder": "topdown", "objects": objects})
    origin = {"origin": origin_text(level)} if level.origin else {}
    return {
        "type": "map",
        "version": "1.8",
        "tiledversion": "1.8.2",
        "orientation": "orthogonal",
        "renderorder": "right-down",
        "width": level.width,
        "height": level.height,
        "tilewidth": side,
        "tileheight": side,
        "infinite": False,
        "nextlayerid": len(layers) + 1,
        "nextobjectid": len(objects) + 1,
        "properties": _properties(mazesmith=version_for([level]), mode=level.mode, **origin),
        "tilesets": tilesets,
        "layers": [
            {"id": number, "x": 0, "y": 0, "opacity": 1, "visible": True, **layer}
            for number, layer in enumerate(layers, 1)
        ],
    }


def _tile_layers(level: Level, own: OwnTileset | None, first_own: int, side: int) -> list[dict[str, Any]]:
    """Return the tile layers, lowest first. `first_own` is the first gid of the developer's tileset."""
    grid = level.grid()
    first_floor = "floor" if level.colours is None else COLOURS[0]
    floor = level.colour_grid() + np.int64(TILES.index(first_floor) + 1)
    if own and own.floor is not None and level.colours is None:
        floor[:] = first_own + own.floor
    gids = {kind: TILES.index(kind) + 1 for kind in _ITEMS}
    gids |= {kind: gid for gid, kind in enumerate(LOCKS, _OUR_TILE_COUNT + 1) if level.has_locks}
    items = sum((grid == ord(CHARACTERS[kind])) * np.int64(gid) for kind, gid in gids.items())
    walls = [_layer("walls", tileset.wall_tiles(level) + 1)]
    if own:
        chosen = own.tiles_for(grid == WALL)
        theirs = np.where(chosen < 0, 0, first_own + chosen)
        shifted = _layer(TERRAIN, theirs) | {"offsetx": side / 2, "offsety": side / 2}
        walls = [walls[0] | {"visible": False}, shifted] if own.by_corners else [_layer("walls", theirs)]
    return [_layer("floor", floor), *walls, _layer("items", np.asarray(items))]


def _layer(name: str, gids: NDArray[np.int64]) -> dict[str, Any]:
    rows = [",".join(map(str, row.tolist())) for row in gids]
    return {"name": name, "type": "tilelayer", "width": gids.shape[1], "height": len(gids), "data": rows}


def _objects(level: Level, style: Style) -> list[dict[str, Any]]:
    """Return the start, exits and ghosts as objects."""
    side = style.side
    places = [(kind, place) for kind in _OBJECTS for place in level.find(CHARACTERS[kind])]
    # YATI, the importer for Godot 4, makes a solid body of any rectangle that does not say otherwise.
    box = {"width": side, "height": side, "properties": _properties(godot_node_type="area")}
    point = {"width": 0, "height": 0, "point": True}
    shape = point if style.points else box
    shift = side // 2 if style.points else 0
    return [
        {"id": number, "name": kind, "type": kind, "x": column * side + shift, "y": row * side + shift}
        | {"rotation": 0, "visible": True, **shape}
        for number, (kind, (row, column)) in enumerate(places, 1)
    ]


def _our_tileset(side: int) -> dict[str, Any]:
    joined = [{"tileid": tile, "wangid": wang_id(join)} for join, tile in tileset.WALL_TILES.items() if join]
    colour = {"name": "wall", "color": "#56aaff", "tile": -1, "probability": 1}
    wang_set = {"name": "walls", "type": "mixed", "tile": -1, "colors": [colour], "wangtiles": joined}
    sheet = _sheet(TILES, tileset.COLUMNS, tileset.image_name(side), side)
    return {"firstgid": 1, "name": tileset.NAME, **sheet, "wangsets": [wang_set]}


def _locks_tileset(side: int) -> dict[str, Any]:
    sheet = _sheet(tuple(LOCKS), len(LOCKS), tileset.image_name(side, locks=True), side)
    return {"firstgid": _OUR_TILE_COUNT + 1, "name": tileset.LOCKS_NAME, **sheet}


def _sheet(kinds: tuple[str, ...], columns: int, image: str, side: int) -> dict[str, Any]:
    """Return the fields of one of our tilesets, whose image holds these kinds in reading order."""
    rows = math.ceil(len(kinds) / columns)
    return {
        "tilewidth": side,
        "tileheight": side,
        "tilecount": columns * rows,
        "columns": columns,
        "margin": 0,
        "spacing": 0,
        "image": image,
        "imagewidth": columns * side,
        "imageheight": rows * side,
        "tiles": [_tile(index, kind, side) for index, kind in enumerate(kinds)],
    }


def _own_tileset(own: OwnTileset, first: int, folder: Path) -> dict[str, Any]:
    """Return a developer's tileset with its walls made to collide. It is a copy: Phaser reads no links."""
    walls = () if own.by_corners else sorted(set(own.walls.values()))
    tiles = [_tile(index, "wall", own.side) for index in walls]
    return {"firstgid": first, **own.sheet(folder), "tiles": tiles, "wangsets": [own.wang_set]}


def _tile(index: int, kind: str, side: int) -> dict[str, Any]:
    """Return a tile's entry in a tileset, with a collision box if it is solid.

    Phaser and Arcade hand a game a tile's properties more readily than its class, so its kind is in both.
    """
    if kind not in _SOLID:
        return {"id": index, "type": kind, "properties": _properties(kind=kind)}
    box = {"id": 1, "name": "", "type": "", "x": 0, "y": 0, "width": side, "height": side, "rotation": 0}
    group = {"name": "", "type": "objectgroup", "draworder": "index", "x": 0, "y": 0, "opacity": 1}
    shape = {"id": 2, **group, "visible": True, "objects": [box | {"visible": True}]}
    return {
        "id": index,
        "type": kind,
        "properties": _properties(collides=True, kind=kind),
        "objectgroup": shape,
    }


def _properties(**values: bool | int | str) -> list[dict[str, Any]]:
    kinds = {bool: "bool", int: "int", str: "string"}
    return [{"name": name, "type": kinds[type(value)], "value": value} for name, value in values.items()]
