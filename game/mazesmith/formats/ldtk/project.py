"""A pack as a project, with its levels side by side. Ids come from the levels, so the bytes repeat."""

import uuid
from itertools import accumulate
from typing import Any, BinaryIO

import msgspec
import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.formats.ldtk import definitions as defined
from mazesmith.formats.ldtk.definitions import all_set_to
from mazesmith.formats.pack import Pack, origin_text
from mazesmith.formats.pictures.sprites import LOOKS
from mazesmith.formats.tilesets import tileset
from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL

_BACKGROUND = defined.hex_of(LOOKS["chase"].floor)
_GAP = 4
_MOST_TILES = 2_000_000
"""Each wall and pellet is an object of its own, in the file and in the editor."""


def write(pack: Pack, stream: BinaryIO, side: int) -> None:
    """Write a pack as one project, with tiles of `side` pixels."""
    if sum(level.width * level.height for level in pack.levels) > _MOST_TILES:
        raise MazesmithError(
            f"a project holds up to {_MOST_TILES:,} tiles. Write fewer levels, or Tiled maps."
        )
    name = " ".join(level.id for level in pack.levels)
    coloured = any(level.colours for level in pack.levels)
    first = pack.levels[0]
    lefts = accumulate(((level.width + _GAP) * side for level in pack.levels), initial=0)
    project = {
        "__header__": {"fileType": "LDtk Project JSON", "app": "LDtk", "appVersion": "1.5.3"},
        "iid": _iid(name),
        "dummyWorldIid": _iid(name, "world"),
        "jsonVersion": "1.5.3",
        "appBuildId": 0,
        "nextUid": defined.FIRST_LEVEL + len(pack.levels) + 1,
        "identifierStyle": "Free",
        "worldLayout": "Free",
        "levelNamePattern": "Level_%idx1",
        "imageExportMode": "None",
        "exportLevelBg": True,
        "backupLimit": 10,
        **all_set_to(first.width * side, "worldGridWidth defaultLevelWidth"),
        **all_set_to(first.height * side, "worldGridHeight defaultLevelHeight"),
        **all_set_to(side, "defaultGridSize defaultEntityWidth defaultEntityHeight"),
        **all_set_to(0, "defaultPivotX defaultPivotY"),
        **all_set_to(_BACKGROUND, "bgColor defaultLevelBgColor"),
        **all_set_to(False, "minifyJson externalLevels exportTiled simplifiedExport backupOnSave"),
        **all_set_to(None, "pngFilePattern backupRelPath tutorialDesc"),
        **all_set_to([], "toc customCommands flags worlds"),
        "defs": defined.definitions(side, coloured, any(level.has_locks for level in pack.levels)),
        "levels": [
            _level(level, number, next(lefts), side, coloured) for number, level in enumerate(pack.levels, 1)
        ],
    }
    stream.write(msgspec.json.encode(project) + b"\n")


def _level(level: Level, number: int, left: int, side: int, coloured: bool) -> dict[str, Any]:
    """Return a level with its layers, standing `left` pixels from the world's left edge."""
    key = f"{number} {level.id}"
    uid = defined.FIRST_LEVEL + number

    def layer(name: str, **content: Any) -> dict[str, Any]:
        return {
            "__identifier": name,
            "__type": "Entities" if name == "Entities" else "IntGrid",
            "__cWid": level.width,
            "__cHei": level.height,
            "__gridSize": side,
            "__opacity": 1,
            "iid": _iid(key, name),
            "levelId": uid,
            "layerDefUid": defined.LAYERS[name],
            "visible": True,
            **all_set_to(0, "__pxTotalOffsetX __pxTotalOffsetY pxOffsetX pxOffsetY seed"),
            **all_set_to(None, "__tilesetDefUid __tilesetRelPath overrideTilesetUid"),
            **all_set_to([], "optionalRules intGridCsv autoLayerTiles gridTiles entityInstances"),
            **content,
        }

    walls = (level.grid() == WALL).astype(np.uint8).ravel().tolist()
    drawn = {"__tilesetDefUid": defined.TILESET, "__tilesetRelPath": tileset.image_name(side)}
    layers = [
        layer("Entities", entityInstances=_entities(level, key, left, side)),
        layer("Walls", intGridCsv=walls, autoLayerTiles=_wall_tiles(level, side), **drawn),
    ]
    if coloured:
        # In LDtk 0 is an empty cell, so the colours count from 1.
        colours = level.colour_grid() + 1 if level.colours else level.colour_grid()
        layers.append(layer("Colours", intGridCsv=colours.ravel().tolist()))
    fields = {"mode": level.mode, "level_id": level.id, "origin": origin_text(level)}
    return {
        "identifier": f"Level_{number}",
        "iid": _iid(key),
        "uid": uid,
        "pxWid": level.width * side,
        "pxHei": level.height * side,
        "worldDepth": 0,
        "useAutoIdentifier": False,
        "__neighbours": [],
        "worldX": left,
        "worldY": 0,
        **all_set_to(_BACKGROUND, "__bgColor __smartColor"),
        **all_set_to(0.5, "bgPivotX bgPivotY"),
        **all_set_to(None, "bgColor bgRelPath bgPos __bgPos externalRelPath"),
        "fieldInstances": [_field(name, value) for name, value in fields.items()],
        "layerInstances": layers,
    }


def _wall_tiles(level: Level, side: int) -> list[dict[str, Any]]:
    """Return the tiles that the auto-layer rules would draw, which LDtk stores with the level."""
    return [
        {
            "px": [place % level.width * side, place // level.width * side],
            "src": tileset.corner_of(tile, side),
            "t": tile,
            "d": [defined.FIRST_RULE + tile, place],
            "f": 0,
            "a": 1,
        }
        for place, tile in enumerate(tileset.wall_tiles(level).ravel().tolist())
        if tile >= 0
    ]


def _entities(level: Level, key: str, left: int, side: int) -> list[dict[str, Any]]:
    return [
        {
            "__identifier": defined.entity_name(kind),
            "__grid": [column, row],
            "__pivot": [0, 0],
            "__tags": [],
            "__tile": defined.rectangle_of(kind, side),
            "__smartColor": defined.entity_colour(kind),
            "iid": _iid(key, f"{row},{column}"),
            "width": side,
            "height": side,
            "defUid": uid,
            "px": [column * side, row * side],
            "__worldX": left + column * side,
            "__worldY": row * side,
            "fieldInstances": [],
        }
        for kind, uid in defined.ENTITIES.items()
        for row, column in level.find(tileset.CHARACTERS[kind])
    ]


def _field(name: str, value: str) -> dict[str, Any]:
    return {
        "__identifier": name,
        "__type": "String",
        "__value": value,
        "__tile": None,
        "defUid": defined.FIELDS[name],
        "realEditorValues": [{"id": "V_String", "params": [value]}],
    }


def _iid(*names: str) -> str:
    """Return an instance id, a UUID that depends only on these names."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, " ".join(("mazesmith", *names))))
