"""Decoding tile layers, never to more than the size that they declare."""

import base64
import math
import sys
import zlib
from typing import NamedTuple, TypeAlias

import msgspec
import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.files import MAX_FILE_BYTES
from mazesmith.formats.tiled.document import Chunk, Layer, Map
from mazesmith.level.level import require_size
from mazesmith.wording import within

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

Gids: TypeAlias = NDArray[np.uint32]

WITHOUT_FLIPS = 0x0FFFFFFF
"""The mask that clears the top four bits of a gid, which flip or turn its tile."""
_GID_BYTES = 4
_ZLIB_OR_GZIP = 32 + zlib.MAX_WBITS
_REMEDY = "Save the map again from Tiled."


class Frame(NamedTuple):
    """The part of the map, in tiles, that becomes the level."""

    left: int
    top: int
    width: int
    height: int


class _Piece(NamedTuple):
    """A decoded chunk, and where its top left tile lies in the map."""

    x: int
    y: int
    gids: Gids


def decode(tiled: Map, layers: list[Layer]) -> tuple[Frame, list[Gids]]:
    """Return one frame, and each layer's gids over it.

    The frame covers all that is painted and, unless the map is infinite, the whole map.
    """
    if not tiled.infinite:
        require_size(tiled.width, tiled.height)
    chunks = [_chunks_of(layer, tiled) for layer in layers]
    for chunk in (chunk for each in chunks for chunk in each):
        require_size(chunk.width, chunk.height)
    _require_room(sum(chunk.width * chunk.height for each in chunks for chunk in each))
    pieces = []
    for layer, each in zip(layers, chunks, strict=True):
        with within(f"layer {layer.name!r}"):
            x, y = (math.floor(shift + 0.5) for shift in offset_of(layer, tiled))
            compression = layer.compression.lower()
            pieces.append([_Piece(chunk.x + x, chunk.y + y, _gids(chunk, compression)) for chunk in each])
    frame = _painted_frame([piece for each in pieces for piece in each])
    if not tiled.infinite:
        left, top = min(frame.left, 0), min(frame.top, 0)
        right = max(frame.left + frame.width, tiled.width)
        bottom = max(frame.top + frame.height, tiled.height)
        frame = Frame(left, top, right - left, bottom - top)
    if not frame.width or not frame.height:
        raise MazesmithError("the map is empty. Paint some tiles in Tiled.")
    require_size(frame.width, frame.height)
    _require_room(frame.width * frame.height * len(layers))
    return frame, [_assembled(frame, each) for each in pieces]


def offset_of(layer: Layer, tiled: Map) -> tuple[float, float]:
    """Return a layer's (x, y) offset in tiles. Tiled gives it on the screen, where isometric axes slant."""
    across, down = layer.offsetx / tiled.tilewidth, layer.offsety / tiled.tileheight
    return (down + across, down - across) if tiled.orientation == "isometric" else (across, down)


def _chunks_of(layer: Layer, tiled: Map) -> list[Chunk]:
    return layer.chunks if layer.chunks or tiled.infinite else [layer]


def _require_room(tiles: int) -> None:
    if _GID_BYTES * tiles > MAX_FILE_BYTES:
        raise MazesmithError("the layers unpack to more than the limit of 256 MB. Merge or remove some.")


def _gids(chunk: Chunk, compression: str) -> Gids:
    """Decode a chunk, which must hold exactly as many tiles as it declares."""
    count = chunk.width * chunk.height
    raw = bytes(chunk.data)
    too_many = MazesmithError(
        f"it holds more than its limit of {chunk.width}x{chunk.height} tiles, the size it declares. {_REMEDY}"
    )
    if raw.count(b",") > count:
        raise too_many
    try:
        data = msgspec.json.decode(raw or b"[]", type=list[int] | str)
        if isinstance(data, str):
            packed = base64.b64decode("".join(data.split()), validate=True)
            # Room for one gid more shows whether there are too many.
            gids = np.frombuffer(_unpacked(packed, compression, _GID_BYTES * (count + 1)), "<u4")
        else:
            gids = np.array(data, np.uint32)
    except (msgspec.DecodeError, ValueError, OverflowError, zlib.error, zstd.ZstdError) as error:
        cause = str(error).replace("JSON is malformed: ", "")
        raise MazesmithError(f"its data is damaged: {cause}. {_REMEDY}") from None
    if len(gids) > count:
        raise too_many
    if len(gids) < count:
        raise MazesmithError(
            f"it holds {len(gids)} tiles, too few for {chunk.width}x{chunk.height}. {_REMEDY}"
        )
    return np.asarray(gids & WITHOUT_FLIPS, np.uint32).reshape(chunk.height, chunk.width)


def _unpacked(data: bytes, compression: str, most: int) -> bytes:
    if compression in ("zlib", "gzip"):
        return zlib.decompressobj(_ZLIB_OR_GZIP).decompress(data, most)
    if compression == "zstd":
        return zstd.ZstdDecompressor().decompress(data, most)
    if compression:
        raise MazesmithError(f"its compression, {compression!r}, is not zlib, gzip or zstd. {_REMEDY}")
    return data


def _painted_frame(pieces: list[_Piece]) -> Frame:
    """Return the bounding box of the painted tiles."""
    xs = []
    ys = []
    for x, y, gids in pieces:
        if gids.any():
            xs += (x + np.flatnonzero(gids.any(axis=0))[[0, -1]]).tolist()
            ys += (y + np.flatnonzero(gids.any(axis=1))[[0, -1]]).tolist()
    if not xs:
        return Frame(0, 0, 0, 0)
    return Frame(min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1)


def _assembled(frame: Frame, pieces: list[_Piece]) -> Gids:
    """Return one layer's pieces in a single grid, clipped to the frame."""
    whole = np.zeros((frame.height, frame.width), np.uint32)
    for piece in pieces:
        x, y = piece.x - frame.left, piece.y - frame.top
        inside = piece.gids[max(0, -y) : max(0, frame.height - y), max(0, -x) : max(0, frame.width - x)]
        x, y = max(0, x), max(0, y)
        whole[y : y + inside.shape[0], x : x + inside.shape[1]] = inside
    return whole
