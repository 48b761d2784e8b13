"""Black-and-white pictures as grids, whether at one pixel a tile or enlarged.

The picture is thresholded into dark and light. Rows of pixels that are alike form a *band*, and so do
columns. If narrow and wide bands take turns, they are thin walls and cells, and each band is one tile.
Otherwise a tile's size is the greatest common divisor of the bands' widths. One pixel is then sampled
from the middle of each tile.
"""

import io
import warnings

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from mazesmith.errors import MazesmithError
from mazesmith.formats.ends import WALLED, add_ends
from mazesmith.formats.pack import Pack
from mazesmith.formats.pictures.picture import SHEET_BACKGROUND
from mazesmith.level.level import Level, require_size
from mazesmith.level.regions import bounding_box, regions, rim
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid, rows_of

SUFFIXES = (".png", ".gif", ".bmp", ".jpg", ".jpeg", ".pbm", ".pgm")
Bits = NDArray[np.bool_]

_FORMATS = ("PNG", "GIF", "BMP", "JPEG", "PPM")
_MOST_PIXELS = 40_000_000
_LEAST_CONTRAST = 60
_VIVID = 100
"""A pixel is a colour, and neither dark nor light, if its channels differ by more than this."""
_MOST_IN_BETWEEN = 0.3
"""The largest share of a maze's pixels that may be coloured or mid-grey."""
_CRISP_SHADES = 8
"""A picture with no more colours than this has not been blurred by scaling or compression."""
_NEARLY_WHITE = 200
_NEARLY_ALL = 0.9
_RED, _GREEN = 0, 1
_STRAY_PIXELS = 2
_FAINT_EDGE = 0.03
_MOST_OPENINGS = 4
_LARGEST_MARK = 9


def opened(data: bytes) -> Image.Image:
    """Decode a picture as RGB. What is transparent becomes white, or black behind a white drawing."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=_FORMATS) as stored,
        ):
            if stored.width * stored.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            sixteen_bit = stored.mode.startswith("I")
            eight_bit = stored.point(lambda value: value / 257) if sixteen_bit else stored
            image = ImageOps.exif_transpose(eight_bit).convert("RGBA")
    except Image.DecompressionBombError:
        raise MazesmithError(
            f"the picture is over the limit of {_MOST_PIXELS:,} pixels. Make it smaller."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise MazesmithError("this is not a picture that can be read. Save it again as a PNG.") from None
    solid = np.asarray(image.convert("L"))[np.asarray(image.getchannel("A")) > 127]
    behind = "black" if solid.size and solid.min() > _NEARLY_WHITE else "white"
    return Image.alpha_composite(Image.new("RGBA", image.size, behind), image).convert("RGB")


def darkness(image: Image.Image) -> Bits:
    """Return which pixels are nearer to the picture's darkest shade than to its lightest."""
    grey = np.asarray(image.convert("L"))
    darkest = int(grey.min())
    lightest = int(grey.max())
    if lightest - darkest < _LEAST_CONTRAST:
        raise MazesmithError("the picture is all one shade. Draw it in black and white.")
    return grey < (darkest + lightest) / 2


def parse(data: bytes) -> Pack:
    """Read a picture of a maze as a run, with notes on what was guessed."""
    image = opened(data)
    if image.getpixel((0, 0)) == SHEET_BACKGROUND:
        raise MazesmithError("this is a contact sheet. Give the pack that it was made from.")
    colours = np.asarray(image)
    brightest = colours.max(axis=2)
    vivid = np.ptp(colours, axis=2) > _VIVID
    low, high = int(brightest.min()), int(brightest.max())
    in_between = abs(brightest - np.float32((low + high) / 2)) < (high - low) / 4
    if (vivid | in_between).mean() > _MOST_IN_BETWEEN:
        raise MazesmithError(
            "the picture has too many shades or colours to be a maze. Draw it in black and white."
        )
    dark = darkness(image) & ~vivid
    drawn = dark if dark.mean() < _NEARLY_ALL else dark | vivid
    rows, columns = _tile_centres(drawn, crisp=image.getcolors(_CRISP_SHADES) is not None)
    require_size(len(columns), len(rows))
    picked = np.ix_(rows, columns)
    dark = dark[picked]
    marked = vivid[picked]
    dark_walls = _has_dark_walls(dark)
    grid = np.where((dark == dark_walls) & ~marked, np.uint8(WALL), np.uint8(FLOOR))
    notes = [f"{'black' if dark_walls else 'white'} is read as wall, in a grid of {len(columns)}x{len(rows)}"]
    notes += _mark_ends(grid, marked, colours[picked])
    inside = grid[bounding_box(grid != FLOOR)]
    if inside.shape != grid.shape and (inside == WALL)[rim(inside.shape)].mean() >= WALLED:
        grid = inside
        notes.append("the margin is left out")
    notes += add_ends(grid)
    return Pack("", [Level(rows_of(grid), mode="run")], notes=notes)


def _tile_centres(dark: Bits, *, crisp: bool) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return a row of pixels for each row of tiles, and a column for each column."""
    row_edges = _edges(dark, crisp)
    column_edges = _edges(dark.T, crisp)
    bands = [np.diff(row_edges), np.diff(column_edges)]
    if _has_thin_walls(bands):
        return _middles(row_edges), _middles(column_edges)
    side = _tile_side(bands, crisp)
    return _centres(row_edges, side), _centres(column_edges, side)


def _tile_side(bands: list[NDArray[np.intp]], crisp: bool) -> float:
    """Estimate a tile's side in pixels from the widths of the bands, down and across."""
    # The outermost bands may be a margin of any width, so they count only where there are too few others.
    inner = [widths[1:-1] for widths in bands]
    has_inner = all(map(len, inner))
    widths = np.concatenate(inner if has_inner else bands)
    divisor = float(np.gcd.reduce(widths))
    if divisor == 1 and widths.min() > 2:  # The picture was scaled by a fraction.
        return float(widths[widths < 1.5 * widths.min()].mean())
    if crisp and any(len(each) <= 1 for each in inner):
        return float(np.gcd.reduce(np.concatenate(bands)))
    return divisor


def _middles(edges: NDArray[np.intp]) -> NDArray[np.intp]:
    return (edges[:-1] + edges[1:] - 1) // 2


def _centres(edges: NDArray[np.intp], side: float) -> NDArray[np.intp]:
    """Divide each band into whole tiles of about `side` pixels, and return the middle of each tile."""
    widths = np.diff(edges)
    counts = np.maximum(np.rint(widths / side), 1).astype(int)
    spans = zip(edges[:-1], widths, counts, strict=True)
    return np.concatenate([first + (2 * np.arange(n) + 1) * width // (2 * n) for first, width, n in spans])


def _edges(dark: Bits, crisp: bool) -> NDArray[np.intp]:
    """Return the edges of the bands of like rows, without the faint echoes that blur makes."""
    changes = (dark[1:] != dark[:-1]).sum(axis=1)
    if not crisp and len(changes):
        near = np.lib.stride_tricks.sliding_window_view(np.pad(changes, 1), 3)
        peaks = (changes > near[:, 0]) & (changes >= near[:, 2])
        changes = peaks & (near.sum(axis=1) > max(_STRAY_PIXELS, _FAINT_EDGE * changes.max()))
    return np.concatenate([[0], np.flatnonzero(changes) + 1, [len(dark)]]).astype(np.intp)


def _has_thin_walls(bands: list[NDArray[np.intp]]) -> bool:
    """Return whether narrow and wide bands take turns both ways. Then each is a tile."""

    def alternates(widths: NDArray[np.intp]) -> bool:
        narrow, wide = sorted((widths[1:-1:2], widths[2:-1:2]), key=lambda each: each.max())
        least_wide = 1.5 * narrow.max() if narrow.min() > 1 else 2 * narrow.max() + 3
        return bool(wide.min() >= least_wide)

    return all(len(widths) >= 5 and alternates(widths) for widths in bands)


def _has_dark_walls(dark: Bits) -> bool:
    """Return whether the dark tiles are the walls, judging by the picture's edge.

    Within a white margin, the dark is taken for passages if it is one piece with many gaps round it.
    """
    if dark[rim(dark.shape)].any():
        return bool(dark[rim(dark.shape)].mean() >= 1 - WALLED)
    inside = dark[bounding_box(dark)]
    gaps = sum(1 for _ in regions(~inside & rim(inside.shape)))
    one_piece = max(map(len, regions(dark)), default=0) == dark.sum()
    return not inside.all() and not (one_piece and gaps > _MOST_OPENINGS)


def _mark_ends(grid: Grid, marked: Bits, colours: Grid) -> list[str]:
    """Mark a spot of green as the start and one of red as the exit, and return a note.

    Any other colour, such as that of a drawn solution, is floor.
    """
    notes = []
    channel = colours.argmax(axis=2)
    for end, own, name in ((START, _GREEN, "green as the start"), (EXIT, _RED, "red as the exit")):
        spots = list(regions(marked & (channel == own)))
        if len(spots) == 1 and len(spots[0]) <= _LARGEST_MARK:
            grid.flat[spots[0][len(spots[0]) // 2]] = end
            marked.flat[spots[0]] = False
            notes.append(name)
    if marked.any():
        notes.append("other colours as floor")
    return [f"it is read with {', '.join(notes)}"] if notes else []
