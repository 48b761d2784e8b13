"""A level as a Tiled map: the tile layers `floor`, `walls` and `items`, and the object layer `objects`."""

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
from mazesmith.level.tiles import WALL

MAP_VERSION = 2
"""Of our layers and properties. 2 adds keys and doors. A map holds its own in the property `mazesmith`."""
TERRAIN = "terrain"
"""The layer that shows the walls when a developer's tiles meet at corners, half a tile out of step."""

_ITEMS = ("pellet", "power-pellet", "door", "checkpoint")
_OBJECTS = ("start", "exit", "ghost")
_SOLID = ("wall", "door", *(kind for kind in LOCKS if kind.startswith("door")))
_OUR_TILE_COUNT = tileset.COLUMNS * tileset.ROWS


def map_of(level: Level, style: Style, own: OwnTileset | None, folder: Path) -> dict[str, Any]:
    """In Tiled's JSON form, except that a tile layer's data is a list of CSV lines."""
    side = style.side
    objects = _objects(level, style)
    tilesets = [_our_tileset(side), *[_locks_tileset(side)] * level.has_locks]
    first_own = 1 + sum(each["tilecount"] for each in tilesets)
    layers = [*_tile_layers(level, own, first_own, side)]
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
        "tilesets": [*tilesets, *([_own_tileset(own, first_own, folder)] if own else [])],
        "layers": [
            {"id": number, "x": 0, "y": 0, "opacity": 1, "visible": True, **layer}
            for number, layer in enumerate(layers, 1)
        ],
    }


def _tile_layers(level: Level, own: OwnTileset | None, first_own: int, side: int) -> list[dict[str, Any]]:
    grid = level.grid()
    floor = level.colour_grid() + np.int64(TILES.index("floor" if level.colours is None else COLOURS[0]) + 1)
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
    side = style.side
    places = [(kind, place) for kind in _OBJECTS for place in level.find(CHARACTERS[kind])]
    # YATI, the importer for Godot 4, makes a solid body of any rectangle that does not say otherwise.
    box = {"width": side, "height": side, "properties": _properties(godot_node_type="area")}
    shape, shift = ({"width": 0, "height": 0, "point": True}, side // 2) if style.points else (box, 0)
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
    rows = -(-len(kinds) // columns)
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
    """A copy, since Phaser reads no other file, in which the walls collide."""
    walls = () if own.by_corners else sorted(set(own.walls.values()))
    tiles = [_tile(index, "wall", own.side) for index in walls]
    return {"firstgid": first, **own.sheet(folder), "tiles": tiles, "wangsets": [own.wang_set]}


def _tile(index: int, kind: str, side: int) -> dict[str, Any]:
    """Phaser and Arcade hand a game a tile's properties more readily than its class, so it is in both."""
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
