"""The parts of a Tiled map that we read, from its JSON or XML form. Layer data stays undecoded."""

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
_FEED = 2**16
# One level of the largest size in the XML encoding has a little over 12 million.
_MOST_ELEMENTS = 16_000_000


class Chunk(Struct, eq=False):
    width: _Count = 0
    height: _Count = 0
    x: _Offset = 0
    y: _Offset = 0
    data: Raw = Raw()


class Object(Struct):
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
    name: str
    value: Any = None


class Tile(Struct):
    id: _Count = 0
    type: str = ""
    class_: str = msgspec.field(default="", name="class")
    imagewidth: _Count = 0
    imageheight: _Count = 0
    properties: list[Property] | dict[str, Any] = []


class Offset(Struct):
    x: _Pixels = 0
    y: _Pixels = 0


class Tileset(Struct):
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
    given = owner.properties
    return given if isinstance(given, dict) else {each.name: each.value for each in given}


def converted(fields: Any, kind: type[_Part]) -> _Part:
    try:
        return msgspec.convert(fields, kind, strict=False)
    except (msgspec.ValidationError, RecursionError) as error:
        raise _not_a_map(error) from None


def from_json(text: str) -> Map:
    try:
        return msgspec.json.decode(text, type=Map, strict=False)
    except (msgspec.DecodeError, RecursionError) as error:
        if not isinstance(error, msgspec.ValidationError):
            parse_json(text)
        raise _not_a_map(error) from None


def declared_encoding(data: bytes) -> str | None:
    """The code page that the XML declaration names. Unicode is told by its bytes, whatever is declared."""
    match = _DECLARED_CODE_PAGE.match(data[:200])
    return match[1].decode() if match else None


def from_xml(text: str) -> Map:
    root = parse_xml(text, "map")
    try:
        layers = _layers(root)
    except RecursionError as error:
        raise _not_a_map(error) from None
    tilesets = [tileset_fields(node) for node in root.iterfind("tileset")]
    return converted({**root.attrib, "layers": layers, "tilesets": tilesets, **_property_fields(root)}, Map)


def object_fields(node: ElementTree.Element) -> dict[str, Any]:
    return {**node.attrib, **{shape.tag: True for shape in node}}


def tileset_fields(node: ElementTree.Element) -> dict[str, Any]:
    """In the JSON form."""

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
    given = [pair for image in owner.iterfind("image") for pair in image.attrib.items() if pair[0] in names]
    return {names[key]: f"#{value.lstrip('#')}" if key == "trans" else value for key, value in given}


def _property_fields(owner: ElementTree.Element) -> dict[str, Any]:
    return {
        "properties": [{"value": node.text, **node.attrib} for node in owner.iterfind("properties/property")]
    }


def _not_a_map(cause: object) -> MazesmithError:
    return MazesmithError(f"this is not a Tiled map as Tiled saves it: {cause}. {_REMEDY}")


def parse_xml(text: str, tag: str) -> ElementTree.Element:
    """Fed in pieces, so that an oversized map is refused by its first line."""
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
        for start in range(0, len(body), _FEED):
            parser.feed(body[start : start + _FEED])
            for _, node in parser.read_events():
                root = _checked_root(node, tag) if root is None else root
        parser.close()
        root = _checked_root(next(parser.read_events())[1], tag) if root is None else root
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
    if encoding.lower() == "base64":
        return Raw(msgspec.json.encode(data.text or ""))
    numbers = (
        data.text or "" if encoding else ",".join(tile.get("gid", "0") for tile in data.iterfind("tile"))
    )
    return Raw(f"[{numbers.rstrip().rstrip(',')}]".encode())
