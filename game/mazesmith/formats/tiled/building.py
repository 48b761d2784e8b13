"""A level as a Tiled map: the tile layers `floor`, `walls` and `items`, and the object layer `objects`."""

import json
from typing import Any, BinaryIO
from xml.etree import ElementTree

import numpy as np

from mazesmith.formats.pack import Pack, origin_text
from mazesmith.formats.tiled import tileset
from mazesmith.formats.tiled.tileset import CHARACTERS, COLOURS, SIDE, TILES
from mazesmith.level.level import Level

_TILE_LAYERS = {"walls": ("wall",), "items": ("pellet", "power-pellet", "door", "checkpoint")}
_OBJECTS = ("start", "exit", "ghost")


def write_json(pack: Pack, stream: BinaryIO) -> None:
    document = _document(pack.levels[0])
    layers = []
    for layer in document.pop("layers"):
        key = "data" if "data" in layer else "objects"
        lines = layer.pop(key)
        body = ",\n   ".join(lines if key == "data" else map(json.dumps, lines))
        layers.append(f'  {json.dumps(layer)[:-1]}, "{key}": [\n   {body}]}}')
    head = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in document.items())
    stream.write(("{\n" + head + ' "layers": [\n' + ",\n".join(layers) + "]\n}\n").encode())


def write_xml(pack: Pack, stream: BinaryIO) -> None:
    document = _document(pack.levels[0])
    root = _element(None, "map", document, without=("type",))
    properties = _element(root, "properties", {})
    for each in document["properties"]:
        _element(properties, "property", each)
    tiles = document["tilesets"][0]
    node = _element(root, "tileset", tiles, without=("image", "imagewidth", "imageheight"))
    _element(
        node,
        "image",
        {"source": tiles["image"], "width": tiles["imagewidth"], "height": tiles["imageheight"]},
    )
    for tile in tiles["tiles"]:
        _element(node, "tile", tile)
    for layer in document["layers"]:
        node = _element(
            root, "layer" if "data" in layer else "objectgroup", layer, without=("type", "x", "y")
        )
        if "data" in layer:
            _element(node, "data", {"encoding": "csv"}).text = "\n" + ",\n".join(layer["data"]) + "\n"
        for each in layer.get("objects", ()):
            _element(node, "object", each)
    ElementTree.indent(root, " ")
    ElementTree.ElementTree(root).write(stream, "UTF-8", xml_declaration=True)
    stream.write(b"\n")


def _element(
    parent: ElementTree.Element | None, tag: str, fields: dict[str, Any], without: tuple[str, ...] = ()
) -> ElementTree.Element:
    attributes = {
        key: str(int(value) if isinstance(value, bool) else value)
        for key, value in fields.items()
        if key not in without and not isinstance(value, list)
    }
    return (
        ElementTree.Element(tag, attributes)
        if parent is None
        else ElementTree.SubElement(parent, tag, attributes)
    )


def _document(level: Level) -> dict[str, Any]:
    """The map in Tiled's JSON form, except that a tile layer's data is a list of CSV lines."""
    size = {"width": level.width, "height": level.height}
    layers: list[dict[str, Any]] = [
        {"name": name, "type": "tilelayer", **size, "data": rows}
        for name, rows in _tile_layers(level).items()
    ]
    places = [(kind, place) for kind in _OBJECTS for place in level.find(CHARACTERS[kind])]
    box = {"width": SIDE, "height": SIDE, "rotation": 0, "visible": True}
    objects = [
        {"id": number, "name": kind, "type": kind, "x": column * SIDE, "y": row * SIDE, **box}
        for number, (kind, (row, column)) in enumerate(places, 1)
    ]
    layers.append({"name": "objects", "type": "objectgroup", "draworder": "topdown", "objects": objects})
    properties = [
        {"name": "mazesmith", "type": "int", "value": tileset.MAP_VERSION},
        {"name": "mode", "type": "string", "value": level.mode},
    ]
    if level.origin:
        properties.append({"name": "origin", "type": "string", "value": origin_text(level)})
    tile_size = {"tilewidth": SIDE, "tileheight": SIDE}
    tiles = {
        "firstgid": 1,
        "name": tileset.NAME,
        **tile_size,
        "tilecount": len(TILES),
        "columns": tileset.COLUMNS,
        "margin": 0,
        "spacing": 0,
        "image": tileset.IMAGE,
        "imagewidth": tileset.SIZE[0],
        "imageheight": tileset.SIZE[1],
        "tiles": [{"id": index, "type": name} for index, name in enumerate(TILES)],
    }
    return {
        "type": "map",
        "version": "1.8",
        "tiledversion": "1.8.2",
        "orientation": "orthogonal",
        "renderorder": "right-down",
        **size,
        **tile_size,
        "infinite": False,
        "nextlayerid": len(layers) + 1,
        "nextobjectid": len(objects) + 1,
        "properties": properties,
        "tilesets": [tiles],
        "layers": [
            {"id": number, "x": 0, "y": 0, "opacity": 1, "visible": True, **layer}
            for number, layer in enumerate(layers, 1)
        ],
    }


def _tile_layers(level: Level) -> dict[str, list[str]]:
    grid = level.grid()
    first_floor = TILES.index("floor" if level.colours is None else COLOURS[0]) + 1
    layers = {"floor": level.colour_grid() + first_floor}
    for name, kinds in _TILE_LAYERS.items():
        layers[name] = np.zeros_like(grid)
        for kind in kinds:
            layers[name][grid == ord(CHARACTERS[kind])] = TILES.index(kind) + 1
    return {name: [",".join(map(str, row.tolist())) for row in gids] for name, gids in layers.items()}
