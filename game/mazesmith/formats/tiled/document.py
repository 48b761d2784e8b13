"""The parts of a Tiled map that we read, from its JSON or XML form. Layer data stays undecoded.

The structs have the field names of Tiled's JSON format. XML is first rearranged into that form.
"""

import re
from typing import Annotated, Any, TypeVar
from xml.etree import ElementTree
from xml.parsers import expat

import msgspec
from msgspec import Meta, Raw, Struct

from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import parse_json
from mazesmith.level.level import require_size

_Part = TypeVar("_Part")
_FAR = 10**9
_Pixels = Annotated[float, Meta(ge=-_FAR, le=_FAR)]
_Offset = Annotated[int, Meta(ge=-_FAR, le=_FAR)]
_Count = Annotated[int, Meta(ge=0, lt=2**32)]
_Side = Annotated[int, Meta(ge=1, lt=2**32)]

_REMEDY = "Open it in Tiled and save it again."
_LAYER_TYPES = {
    "layer": "tilelayer",
    "objectgroup": "objectgroup",
    "group": "group",
    "imagelayer": "imagelayer",
}
_DECLARED_CODE_PAGE = re.compile(
    rb"""(?i)\s*<\?xml[^>]*encoding=["']((?:iso-8859|windows|cp|latin|shift|euc|gb|big5|koi8)[\w-]*)["']"""
)
_FEED_CHARACTERS = 2**16
# One level of the largest size in the XML encoding has a little over 12 million.
_MOST_ELEMENTS = 16_000_000


class Chunk(Struct, eq=False):
    """A rectangle of a tile layer, with its data still encoded. An infinite map's layers have many."""

    width: _Count = 0
    height: _Count = 0
    x: _Offset = 0
    y: _Offset = 0
    data: Raw = Raw()


class Object(Struct):
    """A shape, point or picture on an object layer, placed in pixels."""

    name: str = ""
    type: str = ""
    class_: str = msgspec.field(default="", name="class")
    x: _Pixels = 0
    y: _Pixels = 0
    width: _Pixels = 0
    height: _Pixels = 0
    rotation: _Pixels = 0
    gid: _Count = 0
    polygon: Any = None
    polyline: Any = None
    ellipse: Any = None
    text: Any = None


class Layer(Chunk):
    """A layer of any type, or a group of layers. A finite tile layer is its own one chunk."""

    name: str = ""
    type: str = ""
    offsetx: _Pixels = 0
    offsety: _Pixels = 0
    compression: str = ""
    chunks: list[Chunk] = []
    visible: bool = True
    objects: list[dict[str, Any]] = []
    """Each becomes an `Object` once its template has filled it in."""
    layers: "list[Layer]" = []


class Property(Struct):
    """A custom property of a map or a tile."""

    name: str
    value: Any = None


class Tile(Struct):
    """What a tileset says about one of its tiles."""

    id: _Count = 0
    type: str = ""
    class_: str = msgspec.field(default="", name="class")
    imagewidth: _Count = 0
    imageheight: _Count = 0
    properties: list[Property] | dict[str, Any] = []


class Offset(Struct):
    """The shift in pixels with which a tileset's tiles are drawn."""

    x: _Pixels = 0
    y: _Pixels = 0


class Tileset(Struct):
    """A tileset, or a reference to one in the file `source`."""

    firstgid: _Side = 1
    name: str = ""
    source: str = ""
    tilewidth: _Count = 0
    tileheight: _Count = 0
    tilecount: _Count = 0
    columns: _Count = 0
    margin: _Count = 0
    spacing: _Count = 0
    image: str = ""
    imagewidth: _Count = 0
    imageheight: _Count = 0
    transparentcolor: str = ""
    objectalignment: str = ""
    tileoffset: Offset = msgspec.field(default_factory=Offset)
    tiles: list[Tile] | dict[int, Tile] = []
    wangsets: Any = []


class Map(Struct):
    """A whole map. Its width and height are in tiles."""

    width: _Count
    height: _Count
    tilewidth: _Side
    tileheight: _Side
    orientation: str = "orthogonal"
    infinite: bool = False
    layers: list[Layer] = []
    tilesets: list[Tileset] = []
    properties: list[Property] | dict[str, Any] = []


def properties_of(owner: Map | Tile) -> dict[str, Any]:
    """Return custom properties by name, whether they were saved as a list or as a dictionary."""
    given = owner.properties
    return given if isinstance(given, dict) else {each.name: each.value for each in given}


def converted(fields: Any, kind: type[_Part]) -> _Part:
    """Convert fields to one of the structs, reading numbers from text as XML needs."""
    try:
        return msgspec.convert(fields, kind, strict=False)
    except (msgspec.ValidationError, RecursionError) as error:
        raise _not_a_map(error) from None


def from_json(text: str) -> Map:
    """Parse a map in Tiled's JSON form."""
    try:
        return msgspec.json.decode(text, type=Map, strict=False)
    except (msgspec.DecodeError, RecursionError) as error:
        if not isinstance(error, msgspec.ValidationError):
            parse_json(text)  # It raises an error with a line and column.
        raise _not_a_map(error) from None


def declared_encoding(data: bytes) -> str | None:
    """Return any code page that the XML declaration names. Unicode is told by its bytes instead."""
    match = _DECLARED_CODE_PAGE.match(data[:200])
    return match[1].decode() if match else None


def from_xml(text: str) -> Map:
    """Parse a map in Tiled's XML form."""
    root = parse_xml(text, "map")
    try:
        layers = _layers(root)
    except RecursionError as error:
        raise _not_a_map(error) from None
    tilesets = [tileset_fields(node) for node in root.iterfind("tileset")]
    return converted({**root.attrib, "layers": layers, "tilesets": tilesets, **_property_fields(root)}, Map)


def object_fields(node: ElementTree.Element) -> dict[str, Any]:
    """Return an XML object in the JSON form, with True for each child, such as its shape."""
    return {**node.attrib, **{shape.tag: True for shape in node}}


def tileset_fields(node: ElementTree.Element) -> dict[str, Any]:
    """Return an XML tileset in the JSON form."""

    def wang_set(each: ElementTree.Element) -> dict[str, Any]:
        tiles = [
            {**tile.attrib, "wangid": tile.get("wangid", "").split(",")} for tile in each.iterfind("wangtile")
        ]
        return {
            **each.attrib,
            "colors": [one.attrib for one in each.iterfind("wangcolor")],
            "wangtiles": tiles,
        }

    return {
        **node.attrib,
        **_image_fields(node),
        **{offset.tag: offset.attrib for offset in node.iterfind("tileoffset")},
        "tiles": [
            {**tile.attrib, **_image_fields(tile), **_property_fields(tile)} for tile in node.iterfind("tile")
        ],
        "wangsets": [wang_set(each) for each in node.iterfind("wangsets/wangset")],
    }


def _image_fields(owner: ElementTree.Element) -> dict[str, Any]:
    names = {"source": "image", "width": "imagewidth", "height": "imageheight", "trans": "transparentcolor"}
    fields = {}
    for image in owner.iterfind("image"):
        for key, value in image.attrib.items():
            if key in names:
                fields[names[key]] = "#" + value.lstrip("#") if key == "trans" else value
    return fields


def _property_fields(owner: ElementTree.Element) -> dict[str, Any]:
    return {
        "properties": [{"value": node.text, **node.attrib} for node in owner.iterfind("properties/property")]
    }


def _not_a_map(cause: object) -> MazesmithError:
    return MazesmithError(f"this is not a Tiled map as Tiled saves it: {cause}. {_REMEDY}")


def parse_xml(text: str, tag: str) -> ElementTree.Element:
    """Parse XML whose root must be `tag`. It is fed in pieces, so that an oversized map is refused early."""
    if "<!ENTITY" in text:
        raise _not_a_map("it declares XML entities")
    if text.count("<") > _MOST_ELEMENTS:
        raise MazesmithError(
            f"the map is over the limit of {_MOST_ELEMENTS:,} XML tags. Save its layers as CSV."
        )
    body = text.lstrip()
    if not body:
        raise MazesmithError("the file is empty.")
    parser: Any = ElementTree.XMLPullParser(["start"])
    root: ElementTree.Element | None = None
    try:
        for start in range(0, len(body), _FEED_CHARACTERS):
            parser.feed(body[start : start + _FEED_CHARACTERS])
            for _, node in parser.read_events():
                if root is None:
                    root = _checked_root(node, tag)
        parser.close()
        if root is None:
            _, node = next(parser.read_events())
            root = _checked_root(node, tag)
    except ElementTree.ParseError as error:
        line, column = error.position
        line += text.count("\n", 0, len(text) - len(body))
        cause = expat.ErrorString(error.code)
        raise MazesmithError(
            f"line {line}, column {column + 1}: this is not valid XML: {cause}. "
            "Mend it there, or copy the file again."
        ) from None
    return root


def _checked_root(root: ElementTree.Element, tag: str) -> ElementTree.Element:
    if root.tag != tag:
        raise _not_a_map(f"it holds <{root.tag}>, not <{tag}>")
    sides = [root.get(side, "") for side in ("width", "height")]
    if root.get("infinite") != "1" and all(re.fullmatch("[0-9]{1,20}", side) for side in sides):
        require_size(*map(int, sides))
    return root


def _layers(parent: ElementTree.Element) -> list[dict[str, Any]]:
    """Return the layers of an XML map or group in the JSON form."""
    layers = []
    for node in parent:
        if node.tag not in _LAYER_TYPES:
            continue
        layer: dict[str, Any] = {**node.attrib, "type": _LAYER_TYPES[node.tag], "layers": _layers(node)}
        layer["objects"] = [object_fields(each) for each in node.iterfind("object")]
        if (data := node.find("data")) is not None:
            encoding = data.get("encoding", "")
            layer["compression"] = data.get("compression", "")
            layer["chunks"] = [
                {**each.attrib, "data": _as_json(each, encoding)} for each in data.iterfind("chunk")
            ]
            layer["data"] = _as_json(data, encoding)
        layers.append(layer)
    return layers


def _as_json(data: ElementTree.Element, encoding: str) -> Raw:
    """Return a layer's XML data as JSON would hold it: a base64 string, or a list of numbers."""
    if encoding.lower() == "base64":
        return Raw(msgspec.json.encode(data.text or ""))
    if encoding:
        numbers = data.text or ""
    else:
        numbers = ",".join(tile.get("gid", "0") for tile in data.iterfind("tile"))
    return Raw(f"[{numbers.rstrip().rstrip(',')}]".encode())
