"""Black-and-white pictures as grids, whether at one pixel a tile or enlarged."""

import io
import warnings

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from mazesmith.errors import MazesmithError
from mazesmith.formats.ends import WALLED, add_ends
from mazesmith.formats.pack import Pack
from mazesmith.formats.pictures.picture import SHEET
from mazesmith.level.level import Level, require_size
from mazesmith.level.regions import box_round, regions, rim
from mazesmith.level.tiles import EXIT, FLOOR, START, WALL, Grid, rows_of

SUFFIXES = (".png", ".gif", ".bmp", ".jpg", ".jpeg", ".pbm", ".pgm")
Bits = NDArray[np.bool_]

_FORMATS = ("PNG", "GIF", "BMP", "JPEG", "PPM")
_MOST_PIXELS = 40_000_000
_LEAST_CONTRAST = 60
_VIVID = 100
_MOST_IN_BETWEEN = 0.3
_CRISP_SHADES = 8
_STRAY_PIXELS = 2
_FAINT_EDGE = 0.03
_MOST_OPENINGS = 4
_LARGEST_MARK = 9


def opened(data: bytes) -> Image.Image:
    """As RGB, with what is clear made white, or black behind a white drawing."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=_FORMATS) as stored,
        ):
            if stored.width * stored.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            deep = stored.mode.startswith("I")
            image = ImageOps.exif_transpose(stored.point(lambda v: v / 257) if deep else stored).convert(
                "RGBA"
            )
    except Image.DecompressionBombError:
        raise MazesmithError(
            f"the picture is over the limit of {_MOST_PIXELS:,} pixels. Make it smaller."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise MazesmithError("this is not a picture that can be read. Save it again as a PNG.") from None
    solid = np.asarray(image.convert("L"))[np.asarray(image.getchannel("A")) > 127]
    behind = "black" if solid.size and solid.min() > 200 else "white"
    return Image.alpha_composite(Image.new("RGBA", image.size, behind), image).convert("RGB")


def darkness(image: Image.Image) -> Bits:
    grey = np.asarray(image.convert("L"))
    darkest = int(grey.min())
    lightest = int(grey.max())
    if lightest - darkest < _LEAST_CONTRAST:
        raise MazesmithError("the picture is all one shade. Draw it in black and white.")
    return grey < (darkest + lightest) / 2


def parse(data: bytes) -> Pack:
    image = opened(data)
    if image.getpixel((0, 0)) == SHEET:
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
    rows, columns = tile_centres(
        dark if dark.mean() < 0.9 else dark | vivid, crisp=image.getcolors(_CRISP_SHADES) is not None
    )
    require_size(len(columns), len(rows))
    picked = np.ix_(rows, columns)
    dark = dark[picked]
    marked = vivid[picked]
    dark_walls = _has_dark_walls(dark)
    grid = np.where((dark == dark_walls) & ~marked, np.uint8(WALL), np.uint8(FLOOR))
    notes = [f"{'black' if dark_walls else 'white'} is read as wall, in a grid of {len(columns)}x{len(rows)}"]
    notes += _mark_ends(grid, marked, colours[picked])
    inside = grid[box_round(grid != FLOOR)]
    if inside.shape != grid.shape and (inside == WALL)[rim(inside.shape)].mean() >= WALLED:
        grid = inside
        notes.append("the margin is left out")
    notes += add_ends(grid)
    return Pack("", [Level(rows_of(grid), mode="run")], notes=notes)


def tile_centres(dark: Bits, *, crisp: bool) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A row of pixels for each row of tiles, and a column for each column."""
    edges = [_edges(side, crisp) for side in (dark, dark.T)]
    inner = [np.diff(each)[1:-1] for each in edges]
    every = np.concatenate([np.diff(each) for each in edges] if crisp or not all(map(len, inner)) else inner)
    if _has_thin_walls([np.diff(each) for each in edges]):
        return (edges[0][:-1] + edges[0][1:] - 1) // 2, (edges[1][:-1] + edges[1][1:] - 1) // 2
    bands = np.concatenate(inner) if all(map(len, inner)) else every
    unit = float(np.gcd.reduce(bands))
    if unit == 1 and bands.min() > 2:
        unit = bands[bands < 1.5 * bands.min()].mean()
    elif not all(len(each) > 1 for each in inner):
        unit = float(np.gcd.reduce(every))

    def centres(cuts: NDArray[np.intp]) -> NDArray[np.intp]:
        counts = np.maximum(np.rint(np.diff(cuts) / unit), 1).astype(int)
        spans = zip(cuts[:-1], np.diff(cuts), counts, strict=True)
        return np.concatenate(
            [first + (2 * np.arange(n) + 1) * width // (2 * n) for first, width, n in spans]
        )

    return centres(edges[0]), centres(edges[1])


def _edges(dark: Bits, crisp: bool) -> NDArray[np.intp]:
    """Where one band of like rows ends and the next begins, without the faint echoes that blur makes."""
    changes = (dark[1:] != dark[:-1]).sum(axis=1)
    if not crisp and len(changes):
        near = np.lib.stride_tricks.sliding_window_view(np.pad(changes, 1), 3)
        peaks = (changes > near[:, 0]) & (changes >= near[:, 2])
        changes = peaks & (near.sum(axis=1) > max(_STRAY_PIXELS, _FAINT_EDGE * changes.max()))
    return np.concatenate([[0], np.flatnonzero(changes) + 1, [len(dark)]]).astype(np.intp)


def _has_thin_walls(bands: list[NDArray[np.intp]]) -> bool:
    """Whether narrow and wide bands take turns both ways. Then each is a tile."""

    def alternates(widths: NDArray[np.intp]) -> bool:
        narrow, wide = sorted((widths[1:-1:2], widths[2:-1:2]), key=lambda each: each.max())
        return bool(wide.min() >= (1.5 * narrow.max() if narrow.min() > 1 else 2 * narrow.max() + 3))

    return all(len(widths) >= 5 and alternates(widths) for widths in bands)


def _has_dark_walls(dark: Bits) -> bool:
    """The edge shows. Within a white margin, black passages leave many gaps round their outside."""
    if dark[rim(dark.shape)].any():
        return bool(dark[rim(dark.shape)].mean() >= 1 - WALLED)
    inside = dark[box_round(dark)]
    gaps = sum(1 for _ in regions(~inside & rim(inside.shape)))
    one_piece = max(map(len, regions(dark)), default=0) == dark.sum()
    return not inside.all() and not (one_piece and gaps > _MOST_OPENINGS)


def _mark_ends(grid: Grid, marked: Bits, colours: Grid) -> list[str]:
    """A spot of green is the start and one of red the exit. Any other colour is floor, such as a solution."""
    notes = []
    channel = colours.argmax(axis=2)
    for end, own, name in ((START, 1, "green as the start"), (EXIT, 0, "red as the exit")):
        spots = list(regions(marked & (channel == own)))
        if len(spots) == 1 and len(spots[0]) <= _LARGEST_MARK:
            grid.flat[spots[0][len(spots[0]) // 2]] = end
            marked.flat[spots[0]] = False
            notes.append(name)
    notes += ["other colours as floor"] * bool(marked.any())
    return [f"it is read with {', '.join(notes)}"] if notes else []
