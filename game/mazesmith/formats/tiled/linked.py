"""What a map keeps in other files: external tilesets, and objects' templates."""

from bisect import bisect_right
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

from msgspec.structs import replace

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import parse_json
from mazesmith.formats.tiled import document
from mazesmith.formats.tiled.document import Map, Object, Tile, Tileset
from mazesmith.formats.tiled.layer_data import WITHOUT_FLIPS
from mazesmith.formats.tilesets import tileset as ours
from mazesmith.wording import cause_of, within

_SUFFIXES = (".tsx", ".tsj", ".tx", ".tj", ".json", ".xml")


class PaintedTile(NamedTuple):
    """The tile that a gid stands for, with its tileset. `our_kind` is its name, if that set is ours."""

    tileset: Tileset
    tile: Tile
    our_kind: str | None = None


def read_tileset(path: Path) -> Tileset:
    """Read a tileset file, in XML or JSON."""
    text = _text_of(path)
    with within(path):
        as_xml = text.lstrip().startswith("<")
        fields = document.tileset_fields(document.parse_xml(text, "tileset")) if as_xml else parse_json(text)
        return document.converted(fields, Tileset)


class LinkedFiles:
    """The tilesets and templates that a map refers to, through which its tiles and objects are looked up.

    A file that cannot be read is done without, and `notes` says so. `has_ours` is whether any tileset is
    ours, and `names_tiles` whether any may say what its tiles are.
    """

    def __init__(self, tiled: Map, folder: Path, our_map: bool) -> None:
        self.notes: list[str] = []
        self._folder = folder
        self._template = cache(self._read_template)
        self.painted = cache(self._painted)
        # The only tileset of one of our maps is ours, whatever file it has been moved to.
        lone = our_map and len(tiled.tilesets) == 1 and tiled.tilesets[0].source
        given = sorted(tiled.tilesets, key=lambda each: each.firstgid)
        self._sets = [
            replace(each, name=ours.NAME) if lone else self._resolved(each, folder) for each in given
        ]
        self.has_ours = any(map(_is_ours, self._sets))
        self.names_tiles = self.has_ours or any(each.tiles for each in self._sets)

    def object_from(self, fields: dict[str, Any]) -> tuple[Object, PaintedTile | None]:
        """Return an object, filled in from its template, and the tile that it shows, if any."""
        name = fields.get("template")
        base, painted = self._template(name) if isinstance(name, str) else ({}, None)
        overrides = {key: value for key, value in fields.items() if value != "" or key not in base}
        thing = document.converted(base | overrides, Object)
        if thing.gid and "gid" in fields:
            painted = self.painted(thing.gid)
        return thing, painted

    def _painted(self, gid: int) -> PaintedTile:
        gid &= WITHOUT_FLIPS
        place = bisect_right(self._sets, gid, key=lambda each: each.firstgid)
        return _tile_of(self._sets[place - 1] if place else Tileset(), gid)

    def _resolved(self, given: Tileset, folder: Path) -> Tileset:
        """Return the tileset that a reference points to. Ours is known by its name, and is not read."""
        if not given.source:
            return given
        named = replace(given, name=PureWindowsPath(given.source).name)
        try:
            if not _is_ours(named):
                return replace(read_tileset(_beside(folder, given.source)), firstgid=given.firstgid)
        except MazesmithError as error:
            self.notes.append(f"a tileset's classes and alignment are not known: {cause_of(error)}")
        return named

    def _read_template(self, name: str) -> tuple[dict[str, Any], PaintedTile | None]:
        """Return the fields of a template's object, and the tile that it shows, if any."""
        try:
            path = _beside(self._folder, name)
            text = _text_of(path)
            with within(path):
                found = _template_fields(text)
                thing = document.converted(found.get("object"), Object)
                given = document.converted(found.get("tileset") or {}, Tileset)
        except MazesmithError as error:
            self.notes.append(f"objects lack their template: {cause_of(error)}")
            return {}, None
        gid = thing.gid & WITHOUT_FLIPS
        painted = _tile_of(self._resolved(given, path.parent), gid) if gid else None
        return found["object"], painted


def _template_fields(text: str) -> dict[str, Any]:
    if not text.lstrip().startswith("<"):
        return document.converted(parse_json(text), dict[str, Any])
    return {node.tag: document.object_fields(node) for node in document.parse_xml(text, "template")}


def _is_ours(tileset: Tileset) -> bool:
    return ours.NAME in tileset.name.lower()


def _tile_of(tileset: Tileset, gid: int) -> PaintedTile:
    number = gid - tileset.firstgid
    tiles = tileset.tiles
    tile = tiles.get(number) if isinstance(tiles, dict) else next((t for t in tiles if t.id == number), None)
    kinds = tuple(ours.LOCKS) if ours.LOCKS_NAME in tileset.name.lower() else ours.TILES
    known = _is_ours(tileset) and 0 <= number < len(kinds)
    return PaintedTile(tileset, tile or Tile(), kinds[number] if known else None)


def _beside(folder: Path, name: str) -> Path:
    """Find a file that a map names.

    A map may not send us to another disk or machine, so an absolute path counts only by its last part.
    """
    given = PureWindowsPath(name.replace("\0", ""))
    as_named = [] if given.anchor else [folder.joinpath(*given.parts)]
    for path in [*as_named, folder / given.name]:
        if path.suffix.lower() in _SUFFIXES and files.is_file(path):
            return path
    raise MazesmithError(f"{name[:100]!r} is not beside the map.")


def _text_of(path: Path) -> str:
    data = files.read_bytes(path)
    return files.decode(data, str(path), encoding=document.declared_encoding(data))
