"""A map in Tiled's JSON form, written as `.tmj` or `.tmx`. A tile layer's data comes as CSV lines."""

import json
from typing import Any, BinaryIO
from xml.etree import ElementTree

_Fields = dict[str, Any]
# The tags of a list's members. Those of properties and Wang sets also get an element round them.
_TAGS = {
    "properties": "property",
    "tilesets": "tileset",
    "tiles": "tile",
    "objects": "object",
    "wangsets": "wangset",
    "colors": "wangcolor",
    "wangtiles": "wangtile",
}
_WRAPPED = ("properties", "wangsets")
_JSON_ONLY = {"map": ("type",), "layer": ("type", "x", "y"), "objectgroup": ("type", "x", "y")}


def write_json(document: _Fields, stream: BinaryIO) -> None:
    """Write a map as JSON, with a line for each row of tiles and each object. It consumes `document`."""
    layers = []
    for layer in document.pop("layers"):
        key = "data" if "data" in layer else "objects"
        lines = layer.pop(key)
        body = ",\n   ".join(lines if key == "data" else map(json.dumps, lines))
        unclosed = json.dumps(layer).removesuffix("}")
        layers.append(f'  {unclosed}, "{key}": [\n   {body}]}}')
    head = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in document.items())
    stream.write(("{\n" + head + ' "layers": [\n' + ",\n".join(layers) + "]\n}\n").encode())


def write_xml(document: _Fields, stream: BinaryIO) -> None:
    """Write a map as XML, with its tile layers in CSV."""
    root = _element("map", document)
    ElementTree.indent(root, " ")
    ElementTree.ElementTree(root).write(stream, "UTF-8", xml_declaration=True)
    stream.write(b"\n")


def _element(tag: str, fields: _Fields) -> ElementTree.Element:
    """Return part of a map as an XML element, with its lists as children and the rest as attributes."""
    node = ElementTree.Element(tag)
    for key, value in fields.items():
        if key in _TAGS:
            parent = ElementTree.SubElement(node, key) if key in _WRAPPED else node
            parent.extend([_element(_TAGS[key], each) for each in value])
        elif key == "layers":
            node.extend([_element("layer" if "data" in each else "objectgroup", each) for each in value])
        elif key == "data":
            ElementTree.SubElement(node, key, encoding="csv").text = "\n" + ",\n".join(value) + "\n"
        elif key == "image":
            picture = {"source": value, "width": fields["imagewidth"], "height": fields["imageheight"]}
            clear = {"trans": fields["transparentcolor"].lstrip("#")} if "transparentcolor" in fields else {}
            node.append(_element(key, picture | clear))
        elif key in ("objectgroup", "point"):
            node.append(_element(key, {} if value is True else value))
        elif key not in (*_JSON_ONLY.get(tag, ()), "imagewidth", "imageheight", "transparentcolor"):
            node.set(key, _as_text(value, tag))
    return node


def _as_text(value: object, tag: str) -> str:
    if isinstance(value, bool):
        return str(value).lower() if tag == "property" else str(int(value))
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)
