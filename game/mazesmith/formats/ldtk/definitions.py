"""The part of a project that is the same for every pack: its layers, entities, rules and fields."""

from typing import Any

from mazesmith.formats.pictures.sprites import CHROMATIC, LOOKS, MARKS, Colour
from mazesmith.formats.tilesets import tileset
from mazesmith.formats.tilesets.joining import AROUND, wang_id

TILESET = 1
RULE_GROUP = 2
LOCKS_TILESET = 9
LAYERS = {"Entities": 3, "Walls": 4, "Colours": 5}
FIELDS = {"mode": 6, "level_id": 7, "origin": 8}
ENTITIES = {kind: 10 + n for n, kind in enumerate(tileset.CHARACTERS) if kind not in ("wall", "floor")}
FIRST_RULE, FIRST_LEVEL = 100, 1000
"""A rule's uid is the first's plus its tile's number."""


def definitions(side: int, coloured: bool, locks: bool) -> dict[str, Any]:
    colours = [_value(n + 1, f"colour_{n}", colour) for n, colour in enumerate(CHROMATIC)]
    joined = {
        "uid": RULE_GROUP,
        "name": "Joined walls",
        "active": True,
        "isOptional": False,
        "usesWizard": False,
    }
    joined |= {"color": None, "icon": None, "biomeRequirementMode": 0, "requiredBiomeValues": []}
    joined["rules"] = [_rule(join, tile) for join, tile in tileset.WALL_TILES.items()]
    walls = _layer("Walls", side, [_value(1, "wall", LOOKS["chase"].edge)])
    return {
        "layers": [
            _layer("Entities", side, []),
            walls | {"tilesetDefUid": TILESET, "autoRuleGroups": [joined]},
            *[_layer("Colours", side, colours)] * coloured,
        ],
        "entities": [_entity(kind, side) for kind in ENTITIES if locks or kind not in tileset.LOCKS],
        "tilesets": [_tileset(side, locks=False), *[_tileset(side, locks=True)] * locks],
        "enums": [],
        "externalEnums": [],
        "levelFields": [_field(name) for name in FIELDS],
    }


def hex_of(colour: Colour) -> str:
    return "#" + bytes(colour).hex().upper()


def entity_name(kind: str) -> str:
    return kind.title().replace("-", "")


def entity_colour(kind: str) -> str:
    return hex_of(MARKS[tileset.CHARACTERS[kind]])


def rectangle_of(kind: str, side: int) -> dict[str, int]:
    if kind in tileset.LOCKS:
        left = list(tileset.LOCKS).index(kind) * side
        return {"tilesetUid": LOCKS_TILESET, "x": left, "y": 0, "w": side, "h": side}
    x, y = tileset.corner_of(tileset.TILES.index(kind), side)
    return {"tilesetUid": TILESET, "x": x, "y": y, "w": side, "h": side}


def _value(value: int, name: str, colour: Colour) -> dict[str, Any]:
    return {"value": value, "identifier": name, "color": hex_of(colour), "tile": None, "groupUid": 0}


def _layer(name: str, side: int, values: list[dict[str, Any]]) -> dict[str, Any]:
    kind = "IntGrid" if values else "Entities"
    return {
        "__type": kind,
        "type": kind,
        "identifier": name,
        "uid": LAYERS[name],
        "gridSize": side,
        "intGridValues": values,
        **_all(1, "displayOpacity inactiveOpacity"),
        **_all(0, "guideGridWid guideGridHei pxOffsetX pxOffsetY tilePivotX tilePivotY"),
        **_all(0, "parallaxFactorX parallaxFactorY"),
        **_all(True, "canSelectWhenInactive renderInWorldView parallaxScaling hideFieldsWhenInactive"),
        **_all(False, "hideInList useAsyncRender"),
        **_all([], "requiredTags excludedTags uiFilterTags intGridValuesGroups autoRuleGroups"),
        **_all(None, "doc uiColor autoSourceLayerDefUid tilesetDefUid biomeFieldUid"),
        "autoTilesKilledByOtherLayerUid": None,
    }


def _rule(join: int, tile: int) -> dict[str, Any]:
    """In a pattern, 1 is wall, -1 is anything else, and 0 does not matter."""
    pattern = [0, 0, 0, 0, 1, 0, 0, 0, 0]
    bits = wang_id(join)
    for at, (down, across) in enumerate(AROUND):
        if at % 2 == 0 or (bits[at - 1] and bits[(at + 1) % len(bits)]):
            pattern[4 + 3 * down + across] = 1 if bits[at] else -1
    return {
        "uid": FIRST_RULE + tile,
        "size": 3,
        "pattern": pattern,
        "tileRectsIds": [[tile]],
        "tileIds": [tile],  # For readers older than version 1.5.
        "outOfBoundsValue": 0,
        "tileMode": "Single",
        "checker": "None",
        "perlinScale": 0.2,
        **_all(1, "alpha chance xModulo yModulo perlinOctaves"),
        **_all(0, "xOffset yOffset pivotX pivotY tileXOffset tileYOffset perlinSeed"),
        **_all(0, "tileRandomXMin tileRandomXMax tileRandomYMin tileRandomYMax"),
        **_all(True, "active breakOnMatch"),
        **_all(False, "flipX flipY perlinActive invalidated"),
    }


def _entity(kind: str, side: int) -> dict[str, Any]:
    return {
        "identifier": entity_name(kind),
        "uid": ENTITIES[kind],
        "color": entity_colour(kind),
        "tilesetId": LOCKS_TILESET if kind in tileset.LOCKS else TILESET,
        "tileRect": rectangle_of(kind, side),
        "renderMode": "Tile",
        "tileRenderMode": "FitInside",
        "maxCount": int(kind == "start"),
        "limitScope": "PerLevel",
        "limitBehavior": "MoveLastOne",
        "tileOpacity": 1,
        **_all(side, "width height"),
        **_all(0, "fillOpacity lineOpacity pivotX pivotY"),
        **_all(False, "exportToToc allowOutOfBounds resizableX resizableY keepAspectRatio hollow showName"),
        **_all([], "tags nineSliceBorders fieldDefs"),
        **_all(None, "doc uiTileRect minWidth maxWidth minHeight maxHeight"),
    }


def _tileset(side: int, *, locks: bool) -> dict[str, Any]:
    columns, rows = (len(tileset.LOCKS), 1) if locks else (tileset.COLUMNS, tileset.ROWS)
    return {
        "__cWid": columns,
        "__cHei": rows,
        "identifier": entity_name(tileset.LOCKS_NAME if locks else tileset.NAME),
        "uid": LOCKS_TILESET if locks else TILESET,
        "relPath": tileset.image_name(side, locks=locks),
        "pxWid": columns * side,
        "pxHei": rows * side,
        "tileGridSize": side,
        **_all(0, "spacing padding"),
        **_all([], "tags enumTags customData savedSelections"),
        **_all(None, "embedAtlas tagsSourceEnumUid cachedPixelData"),
    }


def _field(name: str) -> dict[str, Any]:
    return {
        "identifier": name,
        "uid": FIELDS[name],
        "__type": "String",
        "type": "F_String",
        "canBeNull": True,
        "editorDisplayMode": "Hidden",
        "editorDisplayPos": "Above",
        "editorDisplayScale": 1,
        "editorLinkStyle": "StraightArrow",
        "allowedRefs": "OnlySame",
        "allowedRefTags": [],
        **_all(True, "editorCutLongValues editorShowInWorld autoChainRef allowOutOfLevelRef"),
        **_all(False, "isArray editorAlwaysShow exportToToc searchable symmetricalRef useForSmartColor"),
        **_all(None, "doc min max regex acceptFileTypes defaultOverride textLanguageMode tilesetUid"),
        **_all(None, "arrayMinLength arrayMaxLength allowedRefsEntityUid"),
        **_all(None, "editorTextPrefix editorTextSuffix editorDisplayColor"),
    }


def _all(value: object, names: str) -> dict[str, Any]:
    return dict.fromkeys(names.split(), value)
