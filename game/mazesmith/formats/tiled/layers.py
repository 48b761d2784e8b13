"""Which of a map's layers count, and which of those hold the walls."""

from collections.abc import Iterator

from msgspec.structs import replace

from mazesmith.errors import MazesmithError
from mazesmith.formats.tiled.document import Layer
from mazesmith.formats.tiled.kinds import kind_of
from mazesmith.wording import listing

_OURS = ("floor", "walls", "items", "objects")


def flattened(layers: list[Layer], group: Layer | None = None) -> Iterator[Layer]:
    """Yield the layers from all groups, each with its groups' offsets and visibility applied."""
    group = group or Layer()
    for layer in layers:
        shifts = {"offsetx": layer.offsetx + group.offsetx, "offsety": layer.offsety + group.offsety}
        whole = replace(layer, visible=layer.visible and group.visible, **shifts)
        if layer.type == "group":
            yield from flattened(layer.layers, whole)
        else:
            yield whole


def layers_to_read(layers: list[Layer], wall_layer: str | None) -> list[Layer]:
    """Return the visible layers, and the hidden ones that still count.

    Collisions and spawns are often hidden for good. Such a layer counts unless one shows in its place.
    """
    shown = [each for each in layers if each.visible]

    def counts(hidden: Layer) -> bool:
        if any(_plain(each.name) == _plain(hidden.name) for each in shown):
            return False
        if _plain(hidden.name) in (*_OURS, _plain(wall_layer or "walls")):
            return True
        kind = kind_of(hidden.name)
        if kind:
            return all(kind_of(each.name) != kind for each in shown)
        objects_show = any(each.objects and kind_of(each.name) != "wall" for each in shown)
        return hidden.type == "objectgroup" and not objects_show

    return [each for each in layers if each.visible or counts(each)]


def wall_layers(layers: list[Layer], name: str | None, *, optional: bool) -> tuple[list[Layer], list[str]]:
    """Return the layers that hold the walls, and a note if they are a guess.

    `name` is the user's choice. Without one, `optional` allows there to be no such layer.
    """
    candidates = [layer for layer in layers if layer.type in ("tilelayer", "objectgroup")]
    found = [layer for layer in candidates if layer.name == name]
    found = found or [layer for layer in candidates if _plain(layer.name) == _plain(name or "walls")]
    if found or (optional and name is None):
        return found, []
    if not candidates:
        raise MazesmithError("the map has no layer of tiles or objects. Draw the walls in Tiled.")
    tiles = [layer for layer in candidates if layer.type == "tilelayer"]
    guessed = [layer for layer in candidates if kind_of(layer.name) == "wall"]
    if not guessed and len(tiles) == 1:
        guessed = tiles
    if guessed and name is None:
        return guessed, [f"the walls are taken from {listing([each.name for each in guessed])}"]
    cause = "it is not clear which layer holds the walls" if name is None else f"there is no layer {name!r}"
    raise MazesmithError(f"{cause}. Give --wall-layer one of: {listing([each.name for each in candidates])}.")


def _plain(name: str) -> str:
    return name.strip().lower()
