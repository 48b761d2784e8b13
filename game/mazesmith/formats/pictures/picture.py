"""Pictures of levels, made with no display."""

import math
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import Pack
from mazesmith.formats.pictures.sprites import CHROMATIC, LOOKS, MARKS, ROUTE, sprite, wall_stamps
from mazesmith.level.level import Level
from mazesmith.level.routes import solution as find_solution
from mazesmith.level.tiles import IMPASSABLE, KEY_DOORS, KEYS, PELLET_CODES, PELLET_TILES, WALL, Grid

_USUAL_TILE = 16
_LONGEST_SIDE = 4096
_SMALLEST_DETAILED_TILE = 4
_SMALLEST_MARKER = 9
_MOST_TILES_ON_A_SHEET = 30_000_000
SHEET_BACKGROUND = (58, 61, 78)
_CAPTION = (232, 234, 242)
_GAP = 12
_CAPTION_SIZE = 12
_SHEET_WIDTH = 1600
_SHEET_ASPECT = 1.3
_DRAWING_ORDER = f"-{KEY_DOORS}C{KEYS}GEP"
"""The marks that are drawn over the background. A mark may be larger than its tile, so the order shows."""


def draw(level: Level, tile: int | None = None, *, solution: bool = False) -> Image.Image:
    """Draw an RGB picture of exactly `tile` pixels a tile. `solution` adds a run's shortest route."""
    tile = tile or max(1, min(_USUAL_TILE, _LONGEST_SIDE // max(level.width, level.height)))
    image = Image.fromarray(_background(level, tile))
    if level.colours is not None and tile >= _SMALLEST_DETAILED_TILE:
        pen = ImageDraw.Draw(image)
        for ends in colour_barriers(level):
            pen.line([end * tile - 0.5 for end in ends], LOOKS["run"].wall, max(1, tile // 8))
    if solution and len(route := find_solution(level)) > 1:
        middle = (tile - 1) / 2
        points = [(column * tile + middle, row * tile + middle) for row, column in route]
        ImageDraw.Draw(image).line(points, ROUTE, max(1, tile // 3), joint="curve")
    for character in _DRAWING_ORDER:
        _draw_marks(image, level, character, tile)
    return image


def _draw_marks(image: Image.Image, level: Level, character: str, tile: int) -> None:
    """Draw every tile of one kind. Ends, keys and their doors stay visible however small the tiles are."""
    if character in "-CG":
        size = tile
    elif character in KEYS:
        size = max(tile * 11 // 8, _SMALLEST_MARKER)
    else:
        size = max(tile, _SMALLEST_MARKER)
    mark = sprite(character, size)
    shift = (tile - size) // 2
    for row, column in level.find(character):
        upright = character == "-" and _is_in_upright_wall(level, row, column)
        shown = mark.transpose(Image.Transpose.ROTATE_90) if upright else mark
        image.paste(shown, (column * tile + shift, row * tile + shift), shown)


def _is_in_upright_wall(level: Level, row: int, column: int) -> bool:
    return level.rows[row - 1][column] in IMPASSABLE and level.rows[row][column - 1] not in IMPASSABLE


def contact_sheet(
    levels: Sequence[Level],
    *,
    columns: int | None = None,
    tile: int | None = None,
    captions: Sequence[str] | None = None,
    solution: bool = False,
    width: int = _SHEET_WIDTH,
) -> Image.Image:
    """Draw levels side by side. Without `tile`, each is as large as a sheet about `width` wide allows."""
    widest = max(each.width for each in levels)
    tallest = max(each.height for each in levels)
    columns = min(
        len(levels), columns or math.ceil(math.sqrt(len(levels) * _SHEET_ASPECT * tallest / widest))
    )
    room = width // columns - _GAP
    sides = [max(each.width, each.height * widest // tallest) for each in levels]
    pictures = [
        draw(each, tile or max(1, min(_USUAL_TILE, room // side)), solution=solution)
        for each, side in zip(levels, sides, strict=True)
    ]
    lines = max((caption.count("\n") + 1 for caption in captions or ()), default=0)
    footer = lines * (_CAPTION_SIZE + 4)
    cell_width = max(each.width for each in pictures)
    cell_height = max(each.height for each in pictures)
    across, down = cell_width + _GAP, cell_height + footer + _GAP
    rows = math.ceil(len(levels) / columns)
    sheet = Image.new("RGB", (columns * across + _GAP, rows * down + _GAP), SHEET_BACKGROUND)
    font = ImageFont.load_default(_CAPTION_SIZE)
    for index, picture in enumerate(pictures):
        left = _GAP + index % columns * across
        top = _GAP + index // columns * down
        sheet.paste(
            picture, (left + (cell_width - picture.width) // 2, top + (cell_height - picture.height) // 2)
        )
        if captions and index < len(captions):
            # Its own strip keeps a long caption out of the next cell.
            strip = Image.new("RGB", (cell_width, footer + 2), SHEET_BACKGROUND)
            ImageDraw.Draw(strip).multiline_text((0, 2), captions[index], _CAPTION, font, spacing=3)
            sheet.paste(strip, (left, top + cell_height))
    return sheet


def colour_barriers(level: Level) -> list[tuple[int, int, int, int]]:
    """Return the (x, y, x, y) ends of each edge between open tiles whose colours forbid a step."""
    colours = level.colour_grid().astype(np.int8)
    is_open = level.grid() != WALL
    upright = (abs(np.diff(colours, axis=1)) > 1) & is_open[:, 1:] & is_open[:, :-1]
    flat = (abs(np.diff(colours, axis=0)) > 1) & is_open[1:] & is_open[:-1]
    edges = [(x + 1, y, x + 1, y + 1) for y, x in np.argwhere(upright).tolist()]
    edges += [(x, y + 1, x + 1, y + 1) for y, x in np.argwhere(flat).tolist()]
    return edges


def write(pack: Pack, stream: BinaryIO, solution: bool = False) -> None:
    """Write a PNG: one level alone, or several on a numbered contact sheet."""
    levels = pack.levels
    if len(levels) == 1:
        draw(levels[0], solution=solution).save(stream, "PNG")
        return
    tiles = len(levels) * max(each.width for each in levels) * max(each.height for each in levels)
    if tiles > _MOST_TILES_ON_A_SHEET:
        raise MazesmithError("the levels are too much for one sheet. Put {n} in the name for a file each.")
    captions = [f"{number}  {each.origin.get('generator', '')}" for number, each in enumerate(levels, 1)]
    width = min(max(_SHEET_WIDTH, math.isqrt(tiles) * 8), 2 * _LONGEST_SIDE)
    contact_sheet(levels, captions=captions, solution=solution, width=width).save(stream, "PNG")


def _background(level: Level, tile: int) -> Grid:
    """Return the pixels of floor, walls and pellets, copied from a stamp for each look that can occur."""
    look = LOOKS[level.mode]
    grid = level.grid()
    floors = (look.floor,) if level.colours is None else CHROMATIC
    contents = " " + PELLET_TILES
    stamps = []
    for floor in floors:
        for character in contents:
            stamp = Image.new("RGBA", (tile, tile), floor)
            if character in MARKS:
                stamp.alpha_composite(sprite(character, tile))
            stamps.append(np.asarray(stamp.convert("RGB")))
    stamp_of = level.colour_grid().astype(np.uint16) * len(contents)
    for offset, code in enumerate(PELLET_CODES, 1):
        stamp_of[grid == code] += offset
    walls = grid == WALL
    if tile < _SMALLEST_DETAILED_TILE or level.colours is not None:
        stamp_of[walls] = len(stamps)
        stamps.append(np.full((tile, tile, 3), look.edge, np.uint8))
    else:
        # Beyond the edge counts as open in a chase, which outlines the border on both sides.
        around = np.pad(~walls, 1, constant_values=level.mode == "chase").astype(np.uint16)
        shifts = [(y, x) for y in range(3) for x in range(3) if (y, x) != (1, 1)]
        openings = np.zeros_like(stamp_of)
        for bit, (y, x) in enumerate(shifts):
            openings |= around[y : y + level.height, x : x + level.width] << bit
        stamp_of[walls] = len(stamps) + openings[walls]
        stamps.extend(wall_stamps(look, tile))
    pixels: Grid = np.array(stamps)[stamp_of].transpose(0, 2, 1, 3, 4)
    return pixels.reshape(level.height * tile, level.width * tile, 3)
