"""The part of a project that is the same for every pack: its layers, entities, rules and fields."""

from typing import Any

from mazesmith.formats.pictures.sprites import CHROMATIC, LOOKS, MARKS, Colour
from mazesmith.formats.tilesets import tileset
from mazesmith.formats.tilesets.joining import AROUND, wang_id

# Every definition and level in a project has a number of its own, its uid.
TILESET = 1
RULE_GROUP = 2
LOCKS_TILESET = 9
LAYERS = {"Entities": 3, "Walls": 4, "Colours": 5}
FIELDS = {"mode": 6, "level_id": 7, "origin": 8}
ENTITIES = {kind: 10 + n for n, kind in enumerate(tileset.CHARACTERS) if kind not in ("wall", "floor")}
FIRST_LEVEL = 1000
FIRST_RULE = 100
"""A rule's uid is the first's plus its tile's number."""


def definitions(side: int, coloured: bool, locks: bool) -> dict[str, Any]:
    """Return a project's `defs`. The colour layer and the keys are there only if some level has them."""
    joined_walls = {
        "uid": RULE_GROUP,
        "name": "Joined walls",
        "active": True,
        "isOptional": False,
        "usesWizard": False,
        "color": None,
        "icon": None,
        "biomeRequirementMode": 0,
        "requiredBiomeValues": [],
        "rules": [_rule(join, tile) for join, tile in tileset.WALL_TILES.items()],
    }
    walls = _layer("Walls", side, [_int_grid_value(1, "wall", LOOKS["chase"].edge)])
    walls |= {"tilesetDefUid": TILESET, "autoRuleGroups": [joined_walls]}
    layers = [_layer("Entities", side, []), walls]
    if coloured:
        colours = [_int_grid_value(n + 1, f"colour_{n}", colour) for n, colour in enumerate(CHROMATIC)]
        layers.append(_layer("Colours", side, colours))
    tilesets = [_tileset(side, locks=False)]
    if locks:
        tilesets.append(_tileset(side, locks=True))
    return {
        "layers": layers,
        "entities": [_entity(kind, side) for kind in ENTITIES if locks or kind not in tileset.LOCKS],
        "tilesets": tilesets,
        "enums": [],
        "externalEnums": [],
        "levelFields": [_field(name) for name in FIELDS],
    }


def hex_of(colour: Colour) -> str:
    """Return a colour as "#RRGGBB"."""
    return "#" + bytes(colour).hex().upper()


def entity_name(kind: str) -> str:
    """Return a tile's name as an LDtk identifier, such as "PowerPellet"."""
    return kind.title().replace("-", "")


def entity_colour(kind: str) -> str:
    """Return the colour in which the editor marks this kind of tile."""
    return hex_of(MARKS[tileset.CHARACTERS[kind]])


def rectangle_of(kind: str, side: int) -> dict[str, int]:
    """Return the tileset and the rectangle in it that show this kind of tile."""
    if kind in tileset.LOCKS:
        left = list(tileset.LOCKS).index(kind) * side
        return {"tilesetUid": LOCKS_TILESET, "x": left, "y": 0, "w": side, "h": side}
    x, y = tileset.corner_of(tileset.TILES.index(kind), side)
    return {"tilesetUid": TILESET, "x": x, "y": y, "w": side, "h": side}


def _int_grid_value(value: int, name: str, colour: Colour) -> dict[str, Any]:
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
        **all_set_to(1, "displayOpacity inactiveOpacity"),
        **all_set_to(0, "guideGridWid guideGridHei pxOffsetX pxOffsetY tilePivotX tilePivotY"),
        **all_set_to(0, "parallaxFactorX parallaxFactorY"),
        **all_set_to(True, "canSelectWhenInactive renderInWorldView parallaxScaling hideFieldsWhenInactive"),
        **all_set_to(False, "hideInList useAsyncRender"),
        **all_set_to([], "requiredTags excludedTags uiFilterTags intGridValuesGroups autoRuleGroups"),
        **all_set_to(None, "doc uiColor autoSourceLayerDefUid tilesetDefUid biomeFieldUid"),
        "autoTilesKilledByOtherLayerUid": None,
    }


def _rule(join: int, tile: int) -> dict[str, Any]:
    """Return the auto-layer rule that draws `tile` on walls with this join.

    Its pattern is 3x3 in reading order: 1 is wall, -1 is anything else, and 0 does not matter.
    """
    pattern = [0, 0, 0, 0, 1, 0, 0, 0, 0]
    bits = wang_id(join)
    for at, (down, across) in enumerate(AROUND):
        is_side = at % 2 == 0
        between_walls = bits[at - 1] and bits[(at + 1) % len(bits)]
        if is_side or between_walls:
            pattern[3 * (down + 1) + across + 1] = 1 if bits[at] else -1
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
        **all_set_to(1, "alpha chance xModulo yModulo perlinOctaves"),
        **all_set_to(0, "xOffset yOffset pivotX pivotY tileXOffset tileYOffset perlinSeed"),
        **all_set_to(0, "tileRandomXMin tileRandomXMax tileRandomYMin tileRandomYMax"),
        **all_set_to(True, "active breakOnMatch"),
        **all_set_to(False, "flipX flipY perlinActive invalidated"),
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
        **all_set_to(side, "width height"),
        **all_set_to(0, "fillOpacity lineOpacity pivotX pivotY"),
        **all_set_to(
            False, "exportToToc allowOutOfBounds resizableX resizableY keepAspectRatio hollow showName"
        ),
        **all_set_to([], "tags nineSliceBorders fieldDefs"),
        **all_set_to(None, "doc uiTileRect minWidth maxWidth minHeight maxHeight"),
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
        **all_set_to(0, "spacing padding"),
        **all_set_to([], "tags enumTags customData savedSelections"),
        **all_set_to(None, "embedAtlas tagsSourceEnumUid cachedPixelData"),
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
        **all_set_to(True, "editorCutLongValues editorShowInWorld autoChainRef allowOutOfLevelRef"),
        **all_set_to(
            False, "isArray editorAlwaysShow exportToToc searchable symmetricalRef useForSmartColor"
        ),
        **all_set_to(None, "doc min max regex acceptFileTypes defaultOverride textLanguageMode tilesetUid"),
        **all_set_to(None, "arrayMinLength arrayMaxLength allowedRefsEntityUid"),
        **all_set_to(None, "editorTextPrefix editorTextSuffix editorDisplayColor"),
    }


def all_set_to(value: object, names: str) -> dict[str, Any]:
    """Return fields that all have one value. `names` are parted by spaces."""
    return dict.fromkeys(names.split(), value)
