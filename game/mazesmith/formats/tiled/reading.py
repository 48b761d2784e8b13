"""A Tiled map as a level: ours by its tileset, anyone else's by the name of its wall layer."""

import re
from collections.abc import Iterator
from typing import Any, cast

import numpy as np
from msgspec.structs import replace

from mazesmith.errors import MazesmithError
from mazesmith.formats.ends import with_ends
from mazesmith.formats.pack import Pack, parse_json
from mazesmith.formats.tiled import layer_data, objects, tileset
from mazesmith.formats.tiled.document import Layer, Map
from mazesmith.formats.tiled.tileset import CHARACTERS, COLOURS, TILES
from mazesmith.level.level import Level, Mode
from mazesmith.level.tiles import FLOOR, PELLET, POWER, WALL, Grid, rows_of
from mazesmith.wording import counted, listing, require_version, within

_NO_COLOUR = 255


def interpret(tiled: Map, wall_layer: str | None) -> Pack:
    if tiled.orientation not in ("orthogonal", "isometric"):
        raise MazesmithError(
            f"the map is {tiled.orientation}. Only orthogonal and isometric maps have square tiles."
        )
    given = tiled.properties
    properties = given if isinstance(given, dict) else {each.name: each.value for each in given}
    if re.fullmatch("[0-9]{1,9}", version := str(properties.get("mazesmith"))):
        require_version("map's Mazesmith layout", int(version), tileset.MAP_VERSION)
    ours = _our_gids(tiled, "mazesmith" in properties)
    layers = list(_flattened(tiled.layers, 0, 0))
    walls = _wall_layers(layers, wall_layer, bool(ours))
    # Every layer of an infinite map counts towards its extent.
    painted = [
        each for each in layers if each.type == "tilelayer" and (ours or tiled.infinite or each in walls)
    ]
    frame, contents = layer_data.decode(tiled, painted)
    grid = np.full((frame.height, frame.width), FLOOR, np.uint8)
    colours = np.full_like(grid, _NO_COLOUR)
    used = [
        layer
        for layer, gids in zip(painted, contents, strict=True)
        if _paint(grid, colours, gids, ours, layer in walls)
    ]
    for layer in walls:
        objects.build_walls(grid, layer, tiled, frame)
    notes = _place_objects(grid, [layer for layer in layers if layer not in walls], tiled, frame, ours)
    if ignored := [each.name for each in layers if each.type != "objectgroup" and each not in used]:
        notes.append(f"layers are left out, in whole or in part: {listing(ignored)}")
    if "mazesmith" not in properties and not np.isin(grid, (PELLET, POWER)).any():
        bare, grid = grid, with_ends(grid)
        notes += [] if grid is bare else ["a missing start or exit is added"]
    coloured = (colours != _NO_COLOUR).any()
    digits = rows_of(np.where(colours == _NO_COLOUR, 0, colours) + np.uint8(ord("0"))) if coloured else None
    mode, origin = _mode_and_origin(properties) if "mazesmith" in properties else (None, None)
    return Pack("", [Level(rows_of(grid), mode=mode, colours=digits, origin=origin)], notes=notes)


def _our_gids(tiled: Map, our_map: bool) -> range:
    """The numbers of our tileset's tiles, which may have been moved to a file of its own."""
    for each in tiled.tilesets:
        if tileset.NAME in (each.name or re.split(r"[/\\]", each.source)[-1]).lower():
            return range(each.firstgid, each.firstgid + len(TILES))
    if our_map and len(tiled.tilesets) == 1 and tiled.tilesets[0].source:
        return range(tiled.tilesets[0].firstgid, tiled.tilesets[0].firstgid + len(TILES))
    return range(0)


def _flattened(layers: list[Layer], across: float, down: float) -> Iterator[Layer]:
    for layer in layers:
        moved = replace(layer, offsetx=layer.offsetx + across, offsety=layer.offsety + down)
        yield from (
            _flattened(layer.layers, moved.offsetx, moved.offsety) if layer.type == "group" else [moved]
        )


def _wall_layers(layers: list[Layer], name: str | None, optional: bool) -> list[Layer]:
    candidates = [layer for layer in layers if layer.type in ("tilelayer", "objectgroup")]
    wanted = (name or "walls").strip().lower()
    found = [layer for layer in candidates if layer.name == name]
    found = found or [layer for layer in candidates if layer.name.strip().lower() == wanted]
    if found or (optional and name is None):
        return found
    if not candidates:
        raise MazesmithError("the map has no layer of tiles or objects. Draw the walls in Tiled.")
    cause = "it is not clear which layer holds the walls" if name is None else f"there is no layer {name!r}"
    raise MazesmithError(f"{cause}. Give --wall-layer one of: {listing([each.name for each in candidates])}.")


def _paint(grid: Grid, colours: Grid, gids: layer_data.Gids, ours: range, is_wall_layer: bool) -> bool:
    """Add a layer to the level. False if it has tiles that mean nothing to us."""
    foreign = gids != 0
    for gid, name in zip(ours, TILES, strict=False):
        here = gids == gid
        foreign &= ~here
        if name in COLOURS:
            colours[here] = COLOURS.index(name)
        elif name != "floor":
            grid[here & (grid != WALL)] = ord(CHARACTERS[name])
    if is_wall_layer:
        grid[foreign] = WALL
    return is_wall_layer or (bool(ours) and not foreign.any())


def _place_objects(
    grid: Grid, layers: list[Layer], tiled: Map, frame: layer_data.Frame, ours: range
) -> list[str]:
    ignored = 0
    for layer in layers:
        for thing in layer.objects:
            gid = thing.gid & layer_data.WITHOUT_FLIPS
            kind = TILES[ours.index(gid)] if gid in ours else objects.kind_of(thing)
            if kind is not None and kind in CHARACTERS:
                objects.place(grid, kind, thing, layer, tiled, frame)
            else:
                ignored += 1
    return [f"{counted(ignored, 'object')} of no known kind left out"] if ignored else []


def _mode_and_origin(properties: dict[str, Any]) -> tuple[Mode | None, dict[str, Any] | None]:
    with within("the property 'origin'"):
        origin = parse_json(str(properties.get("origin") or "{}"))
    mode = str(properties.get("mode") or "").strip().lower()
    return cast(Mode, mode) or None, origin if isinstance(origin, dict) else None
