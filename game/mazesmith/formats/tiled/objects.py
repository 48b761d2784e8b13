"""Where a Tiled map's objects stand, and what they stand for."""

import math
from dataclasses import dataclass

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.formats.tiled.document import Layer, Map, Object
from mazesmith.formats.tiled.kinds import SPAWN, kind_of
from mazesmith.formats.tiled.layer_data import Frame, offset_of
from mazesmith.formats.tiled.linked import Linked, Painted
from mazesmith.formats.tilesets.tileset import CHARACTERS
from mazesmith.level.tiles import PELLET, POWER, START, WALL, Grid
from mazesmith.wording import counted, listing

_PLACED = CHARACTERS.keys() - {"wall", "floor"}


@dataclass
class _Found:
    """`bounds` are its left, top, right and bottom, in tiles."""

    thing: Object
    layer: Layer
    label: str
    kind: str | None
    bounds: tuple[float, float, float, float]

    def refused(self, what: str, problem: str) -> MazesmithError:
        return MazesmithError(
            f"layer {self.layer.name!r}: the {what} at x {self.thing.x:g}, y {self.thing.y:g} {problem}"
        )


def add_objects(
    grid: Grid, layers: list[Layer], walls: list[Layer], tiled: Map, linked: Linked, frame: Frame
) -> list[str]:
    """Gives remarks on what was guessed or left out."""
    found = [
        _found(*linked.thing(fields), layer, tiled, frame) for layer in layers for fields in layer.objects
    ]
    has_start = START in grid or any(each.kind == "start" for each in found)
    thin = 0
    for each in found:
        if each.kind == SPAWN and not has_start:
            each.kind = "start"
            has_start = True
        elif each.layer in walls and each.kind not in ("start", "exit", "ghost") and not each.thing.text:
            each.kind = "wall" if _is_shape(each) else None
            thin += bool(each.kind and _build_wall(grid, each))
        elif each.kind not in _PLACED:
            each.kind = None
    pellets = np.isin(grid, (PELLET, POWER))
    for each in found:
        if each.kind in _PLACED:
            _place(grid, each)
    covered = int((pellets & ~np.isin(grid, (PELLET, POWER))).sum())
    guesses = {
        f"{e.label!r} as {e.kind}": None for e in found if e.kind in _PLACED and e.kind not in e.label.lower()
    }
    ignored = [each.label or "unnamed" for each in found if not each.kind]
    labels = listing(list(dict.fromkeys(ignored)))
    notes = {
        f"{counted(covered, 'pellet')} under objects left out, as a tile holds one thing": covered,
        f"objects are read so: {', '.join(list(guesses)[:12])}": guesses,
        f"walls thinner than a tile are made a tile thick: {counted(thin, 'rectangle')}": thin,
        f"{counted(len(ignored), 'object')} of no known kind left out: {labels}": ignored,
    }
    return [note for note, applies in notes.items() if applies]


def _found(thing: Object, painted: Painted | None, layer: Layer, tiled: Map, frame: Frame) -> _Found:
    inherited = (painted.our_kind or "", painted.tile.class_, painted.tile.type) if painted else ("",)
    names = [name for name in (inherited[0], thing.class_, thing.type, thing.name, *inherited[1:]) if name]
    label = next((name for name in names if kind_of(name) == kind_of(*names)), "") or " ".join(names)
    kind = kind_of(*names or [layer.name])
    return _Found(
        thing, layer, label or layer.name * bool(kind), kind, _bounds(thing, painted, layer, tiled, frame)
    )


def _place(grid: Grid, found: _Found) -> None:
    """Mark the tile under the object's centre."""
    left, top, right, bottom = found.bounds
    row, column = math.floor((top + bottom) / 2), math.floor((left + right) / 2)
    inside = 0 <= row < len(grid) and 0 <= column < grid.shape[1]
    if not inside or grid[row, column] == WALL:
        where = "in a wall" if inside else "outside the map"
        raise found.refused(str(found.kind), f"is {where}. Move it onto an open tile.")
    if chr(grid[row, column]) not in "PE":
        grid[row, column] = ord(CHARACTERS[str(found.kind)])


def _is_shape(found: _Found) -> bool:
    thing = found.thing
    (left, top, right, bottom) = found.bounds
    if thing.polygon or thing.polyline or thing.ellipse or thing.rotation % 90:
        raise found.refused("shape", "is not an upright rectangle. Draw walls as tiles or rectangles.")
    return right > left or bottom > top


def _build_wall(grid: Grid, found: _Found) -> bool:
    """Wall up the tiles whose centres it covers. If it is too thin to cover any, those under its middle."""
    left, top, right, bottom = found.bounds
    spans = []
    thin = False
    for low, high, size in ((top, bottom, len(grid)), (left, right, grid.shape[1])):
        first = math.ceil(low - 0.5)
        last = math.ceil(high - 0.5)
        if first == last:
            # One that lies along the map's edge is its boundary.
            first = min(max(math.floor((low + high) / 2), 0), size - 1) if high > 0 and low < size else -1
            last = first + 1
            thin = True
        spans.append(slice(max(0, first), max(0, last)))
    grid[spans[0], spans[1]] = WALL
    return thin


def _bounds(
    thing: Object, painted: Painted | None, layer: Layer, tiled: Map, frame: Frame
) -> tuple[float, float, float, float]:
    isometric = tiled.orientation == "isometric"
    x = 0.0
    y = 0.0
    across = thing.width
    down = thing.height
    if painted:
        x, y, across, down = _picture_box(thing, painted, tiled)
        if isometric:
            # A picture stands upright on the screen, on the tile above the middle of its foot.
            step_x, step_y = (x + across / 2) / tiled.tilewidth, (y + down) / tiled.tileheight
            x, y = ((step_y + sign * step_x - 1) * tiled.tileheight for sign in (1, -1))
            across = down = tiled.tileheight
    cos, sin = (round(turn(math.radians(thing.rotation)), 12) for turn in (math.cos, math.sin))
    corners = [
        (thing.x + a * cos - b * sin, thing.y + a * sin + b * cos)
        for a, b in ((x, y), (x + across, y + down))
    ]
    width = tiled.tileheight if isometric else tiled.tilewidth
    (shift_x, shift_y) = offset_of(layer, tiled)
    left, right = sorted(at / width + shift_x - frame.left for at, _ in corners)
    top, bottom = sorted(at / tiled.tileheight + shift_y - frame.top for _, at in corners)
    return left, top, right, bottom


def _picture_box(thing: Object, painted: Painted, tiled: Map) -> tuple[float, float, float, float]:
    """Where a tile object's picture lies from its point, and how large it is."""
    tileset, tile, _ = painted
    natural = (
        tile.imagewidth or tileset.tilewidth or tiled.tilewidth,
        tile.imageheight or tileset.tileheight or tiled.tileheight,
    )
    width = thing.width or natural[0]
    height = thing.height or natural[1]
    anchor = tileset.objectalignment
    if anchor in ("", "unspecified"):
        anchor = "bottom" if tiled.orientation == "isometric" else "bottomleft"
    x = 0 if "left" in anchor else -width if "right" in anchor else -width / 2
    y = 0 if "top" in anchor else -height if "bottom" in anchor else -height / 2
    offset = tileset.tileoffset
    return x + offset.x * width / natural[0], y + offset.y * height / natural[1], width, height
