"""Mask files: rows in which '?' leaves a tile to the generator, or a picture of the maze's outline."""

from pathlib import Path

import numpy as np
from PIL import Image

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.formats.pictures import pixels
from mazesmith.formats.text import plain
from mazesmith.level.level import require_size
from mazesmith.level.regions import Places, bounding_box, regions, rim
from mazesmith.level.tiles import FREE, PELLET, WALL, Grid, rows_of
from mazesmith.wording import counted, within

_LARGEST_UNSCALED = 128
"""A picture of up to this many pixels a side is read at a tile a pixel, unless a size is given."""
_USUAL_AREA = 3600
_SMALLEST_PART = 9


def read(
    path: Path, size: tuple[int, int] | None = None, corridor: int = 1
) -> tuple[tuple[str, ...], list[str]]:
    """Return a mask file's rows, and notes on how it was read.

    A picture is fitted to `size`, if that is given and corridors are one tile wide.
    """
    if path.suffix.lower() in pixels.SUFFIXES:
        data = files.read_bytes(path)
        with within(path):
            return _of_picture(pixels.opened(data), size if corridor == 1 else None)
    source = files.read_text(path)
    with within(path):
        # Keys are read too, so that the request can say why a mask may not have them.
        return tuple(plain.drawing(source, f"?{plain.characters_of(source)}")), []


def _of_picture(image: Image.Image, size: tuple[int, int] | None) -> tuple[tuple[str, ...], list[str]]:
    """Read a silhouette as a mask. Its background is the shade that most of the picture's edge has."""
    dark = pixels.darkness(image)
    dark_shape = dark[rim(dark.shape)].mean() < 0.5
    shape = dark == dark_shape
    if size or max(shape.shape) > _LARGEST_UNSCALED:
        shape = np.pad(_fitted(shape[bounding_box(shape)], size), 1)
    grid = np.where(shape & ~rim(shape.shape), np.uint8(FREE), np.uint8(WALL))
    notes = [
        f"the maze fills what is {'black' if dark_shape else 'white'}, at {grid.shape[1]}x{len(grid)} tiles"
    ]
    notes += _join_parts(grid)
    return rows_of(grid), notes


def _fitted(shape: pixels.Bits, size: tuple[int, int] | None) -> pixels.Bits:
    """Scale a shape, without stretching it, and centre it in the room inside a level's border."""
    height, width = shape.shape
    if size:
        room = size[0] - 2, size[1] - 2
    else:
        usual_scale = (_USUAL_AREA / shape.size) ** 0.5
        room = round(width * usual_scale) | 1, round(height * usual_scale) | 1  # Odd sides.
    require_size(*room)
    if min(room) < 1:
        raise MazesmithError("the size leaves no room for the picture.")
    scale = min(room[0] / width, room[1] / height)
    drawn = max(1, round(width * scale)), max(1, round(height * scale))
    small = np.asarray(Image.fromarray(shape).convert("L").resize(drawn, Image.Resampling.BOX)) > 127
    spare = room[1] - drawn[1], room[0] - drawn[0]
    return np.pad(small, [(each // 2, each - each // 2) for each in spare])


def _join_parts(grid: Grid) -> list[str]:
    """Wall up a shape's specks, join its other parts, such as a logo's letters, and return notes."""
    found = sorted(regions(grid == FREE), key=len, reverse=True)
    parts = found[:1] + [part for part in found[1:] if len(part) >= _SMALLEST_PART]
    for speck in found[len(parts) :]:
        grid.flat[speck] = WALL
    if not parts:
        raise MazesmithError("nothing is left of the shape at this size. Give a larger --size.")
    _dig_passages(grid, parts)
    notes = []
    if len(parts) > 1:
        notes.append(f"its {len(parts)} parts are joined by passages")
    if len(found) > len(parts):
        notes.append(f"{counted(len(found) - len(parts), 'speck')} left out")
    return notes


def _dig_passages(grid: Grid, parts: list[Places]) -> None:
    """Join the parts by L-shaped passages, always to the nearest one left, as in Prim's algorithm."""
    inner = np.pad(grid == FREE, 1)
    on_outline = ~(inner[:-2, 1:-1] & inner[2:, 1:-1] & inner[1:-1, :-2] & inner[1:-1, 2:])
    outlines = [np.column_stack(np.divmod(part[on_outline.flat[part]], grid.shape[1])) for part in parts]
    joined, *waiting = outlines
    while waiting:
        distances = [abs(joined[:, None] - part).sum(axis=2) for part in waiting]
        nearest = min(range(len(distances)), key=lambda at: distances[at].min())
        ties = np.argwhere(distances[nearest] == distances[nearest].min())
        here, there = ties[len(ties) // 2]
        y, x = joined[here]
        to_y, to_x = waiting[nearest][there]
        grid[y, min(x, to_x) : max(x, to_x) + 1] = PELLET
        grid[min(y, to_y) : max(y, to_y) + 1, to_x] = PELLET
        joined = np.concatenate([joined, waiting.pop(nearest)])
