"""Mask files: rows in which '?' leaves a tile to the generator, or a picture of the maze's outline."""

from pathlib import Path

import numpy as np
from PIL import Image

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.formats.pictures import pixels
from mazesmith.formats.text import plain
from mazesmith.level.level import require_size
from mazesmith.level.regions import box_round, regions, rim
from mazesmith.level.tiles import FREE, PELLET, WALL, Grid, rows_of
from mazesmith.wording import counted, within

_LARGEST_AS_IT_IS = 128
_USUAL_AREA = 3600
_SMALLEST_PART = 9


def read(
    path: Path, size: tuple[int, int] | None = None, corridor: int = 1
) -> tuple[tuple[str, ...], list[str]]:
    """The rows, and remarks. A picture is fitted to `size`, if that is given and corridors are narrow."""
    if path.suffix.lower() in pixels.SUFFIXES:
        data = files.read_bytes(path)
        with within(path):
            return _of_picture(pixels.opened(data), size if corridor == 1 else None)
    source = files.read_text(path)
    with within(path):
        # Keys are read too, so that the request can say why a mask may not have them.
        return tuple(plain.drawing(source, f"?{plain.characters_of(source)}")), []


def _of_picture(image: Image.Image, size: tuple[int, int] | None) -> tuple[tuple[str, ...], list[str]]:
    dark = pixels.darkness(image)
    dark_shape = dark[rim(dark.shape)].mean() < 0.5
    shape = dark == dark_shape
    if size or max(shape.shape) > _LARGEST_AS_IT_IS:
        shape = np.pad(_fitted(shape[box_round(shape)], size), 1)
    grid = np.where(shape & ~rim(shape.shape), np.uint8(FREE), np.uint8(WALL))
    notes = [
        f"the maze fills what is {'black' if dark_shape else 'white'}, at {grid.shape[1]}x{len(grid)} tiles"
    ]
    notes += _join_parts(grid)
    return rows_of(grid), notes


def _fitted(shape: pixels.Bits, size: tuple[int, int] | None) -> pixels.Bits:
    """In the middle of the room inside the border, and not stretched."""
    height, width = shape.shape
    scale = (_USUAL_AREA / shape.size) ** 0.5
    room = (size[0] - 2, size[1] - 2) if size else (round(width * scale) | 1, round(height * scale) | 1)
    require_size(*room)
    if min(room) < 1:
        raise MazesmithError("the size leaves no room for the picture.")
    scale = min(room[0] / width, room[1] / height)
    drawn = max(1, round(width * scale)), max(1, round(height * scale))
    small = np.asarray(Image.fromarray(shape).convert("L").resize(drawn, Image.Resampling.BOX)) > 127
    spare = room[1] - drawn[1], room[0] - drawn[0]
    return np.pad(small, [(each // 2, each - each // 2) for each in spare])


def _join_parts(grid: Grid) -> list[str]:
    """By passages across the background, such as between a logo's letters."""
    found = sorted(regions(grid == FREE), key=len, reverse=True)
    parts = found[:1] + [part for part in found[1:] if len(part) >= _SMALLEST_PART]
    for speck in found[len(parts) :]:
        grid.flat[speck] = WALL
    if not parts:
        raise MazesmithError("nothing is left of the shape at this size. Give a larger --size.")
    inner = np.pad(grid == FREE, 1)
    coast = ~(inner[:-2, 1:-1] & inner[2:, 1:-1] & inner[1:-1, :-2] & inner[1:-1, 2:])
    joined, *waiting = (np.column_stack(np.divmod(part[coast.flat[part]], grid.shape[1])) for part in parts)
    while waiting:
        gaps = [abs(joined[:, None] - part).sum(axis=2) for part in waiting]
        nearest = min(range(len(gaps)), key=lambda at: gaps[at].min())
        ties = np.argwhere(gaps[nearest] == gaps[nearest].min())
        here, there = ties[len(ties) // 2]
        (y, x), (to_y, to_x) = joined[here], waiting[nearest][there]
        grid[y, min(x, to_x) : max(x, to_x) + 1] = grid[min(y, to_y) : max(y, to_y) + 1, to_x] = PELLET
        joined = np.concatenate([joined, waiting.pop(nearest)])
    notes = [f"its {len(parts)} parts are joined by passages"] * (len(parts) > 1)
    return notes + [f"{counted(len(found) - len(parts), 'speck')} left out"] * (len(found) > len(parts))
