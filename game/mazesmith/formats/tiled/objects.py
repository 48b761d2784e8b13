"""Where a Tiled map's objects stand, and what they stand for."""

import math
from dataclasses import dataclass

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.formats.tiled.document import Layer, Map, Object
from mazesmith.formats.tiled.kinds import SPAWN, kind_of
from mazesmith.formats.tiled.layer_data import Frame, offset_of
from mazesmith.formats.tiled.linked import LinkedFiles, PaintedTile
from mazesmith.level.tiles import BY_NAME, EXIT, PELLET_CODES, START, WALL, Grid
from mazesmith.wording import counted, listing

_PLACED = BY_NAME.keys() - {"wall", "floor"}
"""The kinds of object that mark one tile."""
_MOST_GUESSES_LISTED = 12


@dataclass
class _MapObject:
    """An object, with the kind of tile that it is taken for.

    `label` is what notes call it. `bounds` are its left, top, right and bottom, in tiles.
    """

    thing: Object
    layer: Layer
    label: str
    kind: str | None
    bounds: tuple[float, float, float, float]

    def refused(self, what: str, problem: str) -> MazesmithError:
        """Return an error that says where the object is."""
        return MazesmithError(
            f"layer {self.layer.name!r}: the {what} at x {self.thing.x:g}, y {self.thing.y:g} {problem}"
        )


def add_objects(
    grid: Grid, layers: list[Layer], walls: list[Layer], tiled: Map, linked: LinkedFiles, frame: Frame
) -> list[str]:
    """Draw the layers' objects into the grid, and return notes on what was guessed or left out."""
    found = [
        _identify(*linked.object_from(fields), layer, tiled, frame)
        for layer in layers
        for fields in layer.objects
    ]
    has_start = START in grid or any(each.kind == "start" for each in found)
    thin = 0
    for each in found:
        if each.kind == SPAWN and not has_start:
            each.kind = "start"
            has_start = True
        elif each.layer in walls and each.kind not in ("start", "exit", "ghost") and not each.thing.text:
            each.kind = "wall" if _is_wall_rectangle(each) else None
            if each.kind:
                was_thin = _build_wall(grid, each)
                thin += was_thin
        elif each.kind not in _PLACED:
            each.kind = None
    pellets = np.isin(grid, PELLET_CODES)
    for each in found:
        if each.kind in _PLACED:
            _place(grid, each)
    notes = []
    if covered := int((pellets & ~np.isin(grid, PELLET_CODES)).sum()):
        notes.append(f"{counted(covered, 'pellet')} under objects left out, as a tile holds one thing")
    if guesses := _guesses(found):
        notes.append(f"objects are read so: {', '.join(guesses[:_MOST_GUESSES_LISTED])}")
    if thin:
        notes.append(f"walls thinner than a tile are made a tile thick: {counted(thin, 'rectangle')}")
    if ignored := [each.label or "unnamed" for each in found if not each.kind]:
        labels = listing(list(dict.fromkeys(ignored)))
        notes.append(f"{counted(len(ignored), 'object')} of no known kind left out: {labels}")
    return notes


def _guesses(found: list[_MapObject]) -> list[str]:
    """Return a phrase for each label that was read as a kind which it does not name."""
    guessed = [each for each in found if each.kind in _PLACED and each.kind not in each.label.lower()]
    return list(dict.fromkeys(f"{each.label!r} as {each.kind}" for each in guessed))


def _identify(
    thing: Object, painted: PaintedTile | None, layer: Layer, tiled: Map, frame: Frame
) -> _MapObject:
    """Work out an object's kind from its own names and its tile's, or if it has none, from its layer's."""
    names = [thing.class_, thing.type, thing.name]
    if painted:
        names = [painted.our_kind or "", *names, painted.tile.class_, painted.tile.type]
    names = [name for name in names if name]
    if names:
        kind = kind_of(*names)
        label = next((name for name in names if kind_of(name) == kind), " ".join(names))
    else:
        kind = kind_of(layer.name)
        label = layer.name if kind else ""
    return _MapObject(thing, layer, label, kind, _bounds(thing, painted, layer, tiled, frame))


def _place(grid: Grid, found: _MapObject) -> None:
    """Mark the tile under the object's centre, unless the start or an exit is there."""
    left, top, right, bottom = found.bounds
    row, column = math.floor((top + bottom) / 2), math.floor((left + right) / 2)
    inside = 0 <= row < len(grid) and 0 <= column < grid.shape[1]
    if not inside or grid[row, column] == WALL:
        where = "in a wall" if inside else "outside the map"
        raise found.refused(str(found.kind), f"is {where}. Move it onto an open tile.")
    if grid[row, column] not in (START, EXIT):
        grid[row, column] = ord(BY_NAME[str(found.kind)].character)


def _is_wall_rectangle(found: _MapObject) -> bool:
    """Return whether an object of a wall layer is more than a point. Refuse all but upright rectangles."""
    thing = found.thing
    left, top, right, bottom = found.bounds
    if thing.polygon or thing.polyline or thing.ellipse or thing.rotation % 90:
        raise found.refused("shape", "is not an upright rectangle. Draw walls as tiles or rectangles.")
    return right > left or bottom > top


def _build_wall(grid: Grid, found: _MapObject) -> bool:
    """Wall up the tiles whose centres a rectangle covers, and return whether it was too thin to cover any.

    A thin one walls up the tiles under its middle instead.
    """
    left, top, right, bottom = found.bounds
    spans = []
    thin = False
    for low, high, size in ((top, bottom, len(grid)), (left, right, grid.shape[1])):
        first = math.ceil(low - 0.5)
        last = math.ceil(high - 0.5)
        if first == last:
            # One that lies along the map's edge is its boundary.
            middle = min(max(math.floor((low + high) / 2), 0), size - 1)
            first = middle if high > 0 and low < size else -1
            last = first + 1
            thin = True
        spans.append(slice(max(0, first), max(0, last)))
    grid[spans[0], spans[1]] = WALL
    return thin


def _bounds(
    thing: Object, painted: PaintedTile | None, layer: Layer, tiled: Map, frame: Frame
) -> tuple[float, float, float, float]:
    """Return an object's left, top, right and bottom, in tiles from the frame's corner.

    Two opposite corners (a, b) of its box are turned about the object's own point, to
    (thing.x + a cos - b sin, thing.y + a sin + b cos). On an isometric map, Tiled measures both axes in
    pixels of a tile's height.
    """
    isometric = tiled.orientation == "isometric"
    x, y = 0.0, 0.0
    across, down = thing.width, thing.height
    if painted:
        x, y, across, down = _picture_box(thing, painted, tiled)
        if isometric:
            # A picture stands upright on the screen, on the tile above the middle of its foot.
            foot_x = (x + across / 2) / tiled.tilewidth
            foot_y = (y + down) / tiled.tileheight
            x = (foot_y + foot_x - 1) * tiled.tileheight
            y = (foot_y - foot_x - 1) * tiled.tileheight
            across = down = tiled.tileheight
    angle = math.radians(thing.rotation)
    # Rounding makes a quarter turn exact.
    cos, sin = round(math.cos(angle), 12), round(math.sin(angle), 12)
    corners = [
        (thing.x + a * cos - b * sin, thing.y + a * sin + b * cos)
        for a, b in ((x, y), (x + across, y + down))
    ]
    width = tiled.tileheight if isometric else tiled.tilewidth
    shift_x, shift_y = offset_of(layer, tiled)
    left, right = sorted(at / width + shift_x - frame.left for at, _ in corners)
    top, bottom = sorted(at / tiled.tileheight + shift_y - frame.top for _, at in corners)
    return left, top, right, bottom


def _picture_box(thing: Object, painted: PaintedTile, tiled: Map) -> tuple[float, float, float, float]:
    """Return the x and y of a tile object's picture from the object's point, and its width and height."""
    tileset, tile, _ = painted
    natural_width = tile.imagewidth or tileset.tilewidth or tiled.tilewidth
    natural_height = tile.imageheight or tileset.tileheight or tiled.tileheight
    width = thing.width or natural_width
    height = thing.height or natural_height
    anchor = tileset.objectalignment
    if anchor in ("", "unspecified"):
        anchor = "bottom" if tiled.orientation == "isometric" else "bottomleft"
    x = _aligned(anchor, "left", "right", width) + tileset.tileoffset.x * width / natural_width
    y = _aligned(anchor, "top", "bottom", height) + tileset.tileoffset.y * height / natural_height
    return x, y, width, height


def _aligned(anchor: str, near: str, far: str, size: float) -> float:
    """Return where a picture begins along one axis, when anchored at its near side, far side or middle."""
    if near in anchor:
        return 0
    return -size if far in anchor else -size / 2
