"""Where a Tiled map's objects stand, and what they stand for."""

import math
import re

from mazesmith.errors import MazesmithError
from mazesmith.formats.tiled.document import Layer, Map, Object
from mazesmith.formats.tiled.layer_data import Frame
from mazesmith.formats.tiled.tileset import CHARACTERS
from mazesmith.level.tiles import WALL, Grid

_KINDS = {name.replace("-", ""): name for name in CHARACTERS if name not in ("wall", "floor")}
_KINDS |= dict.fromkeys(("player", "playerstart", "playerspawn", "spawn"), "start")
_KINDS |= dict.fromkeys(("goal", "finish"), "exit")


def kind_of(thing: Object) -> str | None:
    """By its class or its name, whatever the letter case and numbering: "Ghost 2" is a ghost."""
    words = (re.sub("[^a-z]", "", word.lower()) for word in (thing.class_, thing.type, thing.name))
    return next((_KINDS[word] for word in words if word in _KINDS), None)


def place(grid: Grid, kind: str, thing: Object, layer: Layer, tiled: Map, frame: Frame) -> None:
    """Mark the tile under the object's centre."""
    left, top, right, bottom = _bounds(thing, layer, tiled, frame)
    row, column = math.floor((top + bottom) / 2), math.floor((left + right) / 2)
    inside = 0 <= row < frame.height and 0 <= column < frame.width
    if not inside or grid[row, column] == WALL:
        raise MazesmithError(
            f"layer {layer.name!r}: the {kind} at x {thing.x:g}, y {thing.y:g} is "
            f"{'in a wall' if inside else 'outside the map'}. Move it onto an open tile."
        )
    if chr(grid[row, column]) not in "PE":
        grid[row, column] = ord(CHARACTERS[kind])


def build_walls(grid: Grid, layer: Layer, tiled: Map, frame: Frame) -> None:
    """Wall up each tile whose centre one of the layer's rectangles covers."""
    for thing in layer.objects:
        if thing.polygon or thing.polyline or thing.ellipse or thing.rotation % 90:
            raise MazesmithError(
                f"layer {layer.name!r}: the shape at x {thing.x:g}, y {thing.y:g} is not an upright "
                "rectangle. Draw walls as tiles or rectangles."
            )
        left, top, right, bottom = (
            max(0, math.ceil(edge - 0.5)) for edge in _bounds(thing, layer, tiled, frame)
        )
        grid[top:bottom, left:right] = WALL


def _bounds(thing: Object, layer: Layer, tiled: Map, frame: Frame) -> tuple[float, float, float, float]:
    """Left, top, right and bottom in tiles, from two opposite corners."""
    isometric = tiled.orientation == "isometric"
    # A tile object hangs from its bottom corner, and any other from its top one.
    across, down = thing.width, -thing.height if thing.gid else thing.height
    if isometric and thing.gid:
        across = down = -tiled.tileheight
    cos, sin = math.cos(math.radians(thing.rotation)), math.sin(math.radians(thing.rotation))
    x, y = thing.x + layer.offsetx, thing.y + layer.offsety
    tile_width = tiled.tileheight if isometric else tiled.tilewidth
    left, right = sorted(each / tile_width - frame.left for each in (x, x + across * cos - down * sin))
    top, bottom = sorted(each / tiled.tileheight - frame.top for each in (y, y + across * sin + down * cos))
    return left, top, right, bottom
