"""What a request fixes in place before evolution starts: the mask and the checkpoints.

A mask is split into two grids. The *pins* are the tiles that the search and the finishing must leave as
they are. The *overlay* holds what is laid over the finished maze, such as a drawn ghost house. In both,
FREE marks a place about which the grid has nothing to say.
"""

import re

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.generator.request import Size
from mazesmith.level.level import Mode
from mazesmith.level.measure_kernels import MAX_CHECKPOINTS
from mazesmith.level.regions import regions, rim
from mazesmith.level.tiles import (
    CHECKPOINT,
    DOOR,
    EXIT,
    FLOOR,
    FREE,
    GHOST,
    LOCK_TILES,
    MASK_CHARACTERS,
    PELLET,
    POWER,
    START,
    WALL,
    Grid,
    Position,
    grid_of,
    place_name,
)

_MARKS = (START, EXIT, CHECKPOINT)
# The checkpoints of the paper's two arenas, as (row, column).
_PAPER_30X30 = ((6, 24), (12, 18), (18, 12), (24, 6))
_PAPER_50X20 = ((5, 15), (15, 15), (5, 35), (15, 35))


def check_mask(mask: tuple[str, ...]) -> Size:
    """Return a mask's size, or raise `MazesmithError` if it is not well formed."""
    if isinstance(mask, str) or not any(mask):
        raise MazesmithError("The mask is empty. Give its rows, made of '#', '.' and '?'.")
    for y, row in enumerate(mask):
        if stray := re.search(f"[^{re.escape(MASK_CHARACTERS)}]", row):
            remedy = (
                "A mask cannot place keys or their doors: leave them out, and use --set keys=N."
                if stray.group() in LOCK_TILES
                else "Use '#' for wall, '.' or a space for floor, '?' for free, and a level's other tiles."
            )
            place = place_name((y, stray.start()))
            raise MazesmithError(f"The mask has {stray.group()!r} at {place}. {remedy}")
        if len(row) != len(mask[0]):
            raise MazesmithError(f"The mask's row {y + 1} has {len(row)} tiles but row 1 has {len(mask[0])}.")
    for mark in "PE":
        if "".join(mask).count(mark) > 1:
            raise MazesmithError(f"The mask has more than one '{mark}'. Keep one.")
    return len(mask[0]), len(mask)


def pins_of(mask: tuple[str, ...], size: Size, mode: Mode) -> tuple[Grid, Grid]:
    """Return the pins and the overlay of a mask, which may be empty.

    The border is wall unless the mask opens it. Floor that the mask shuts off, such as a ghost house or
    the outside of an outline, is pinned as wall so that nothing is placed there. The overlay restores it.
    """
    drawn = grid_of(mask) if mask else np.full(size[::-1], FREE, np.uint8)
    read_as_floor = (PELLET,) if mode == "chase" else (PELLET, POWER, GHOST, DOOR)
    drawn[np.isin(drawn, read_as_floor)] = FLOOR
    if mask:
        drawn[cut_off(drawn)] = WALL

    pins = drawn.copy()
    for edge in (pins[0], pins[-1], pins[:, 0], pins[:, -1]):
        edge[edge == FREE] = WALL
    pins[np.isin(pins, (POWER, GHOST))] = FLOOR
    shut = _shut_off(pins)
    drawn[shut & (drawn == POWER)] = FLOOR
    pins[beside(pins == DOOR) & (pins == FREE)] = FLOOR
    pins[shut | (pins == DOOR)] = WALL

    left_to_pins = ((drawn == FLOOR) & ~shut) | np.isin(drawn, _MARKS)
    return pins, np.where(left_to_pins, np.uint8(FREE), drawn)


def cut_off(drawn: Grid) -> NDArray[np.bool_]:
    """Mark the free tiles that a mask's walls part from its start or exit, or else its largest region."""
    free: NDArray[np.bool_] = (drawn == FREE) & ~rim(drawn.shape)
    if WALL not in drawn[1:-1, 1:-1]:
        return np.zeros_like(free)
    parts = regions(free | ~np.isin(drawn, (FREE, WALL)))
    main = max(
        parts,
        key=lambda part: (np.isin(drawn.flat[part], (START, EXIT)).any(), free.flat[part].sum()),
        default=np.zeros(0, np.intp),
    )
    free.flat[main] = False
    return free


def _shut_off(pins: Grid) -> NDArray[np.bool_]:
    """Mark the pinned floor from which no free tile, start, exit or checkpoint can be reached."""
    inside = np.isin(pins, (FREE, *_MARKS))
    shut: NDArray[np.bool_] = (pins == FLOOR) & inside.any()
    height, width = pins.shape
    waiting = np.argwhere(shut & beside(inside)).tolist()
    while waiting:
        y, x = waiting.pop()
        if 0 <= y < height and 0 <= x < width and shut[y, x]:
            shut[y, x] = False
            waiting += [y - 1, x], [y + 1, x], [y, x - 1], [y, x + 1]
    return shut


def beside(places: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Mark every tile that has a marked tile above, below, left or right of it."""
    padded = np.pad(places, 1)
    return padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]


def paper_checkpoints(size: Size) -> list[Position]:
    """Return the checkpoints of Ashlock, Lee and McGuinness, scaled from their arena of nearer shape."""
    width, height = size[0] - 2, size[1] - 2
    if width >= 2 * height:
        scaled = [(1 + y * height // 20, 1 + x * width // 50) for y, x in _PAPER_50X20]
    else:
        scaled = [(1 + y * height // 30, 1 + x * width // 30) for y, x in _PAPER_30X30]
    return list(dict.fromkeys(scaled))


def read_checkpoints(text: str, size: Size) -> list[Position]:
    """Return the places that the `checkpoints` setting names. "auto" and "none" name no places."""
    if text == "paper":
        return paper_checkpoints(size)
    if text in ("auto", "none"):
        return []
    if not re.fullmatch(r"\d{1,5} *, *\d{1,5}([; ]+\d{1,5} *, *\d{1,5})*;?", text):
        raise UsageError(
            f"The setting checkpoints takes auto, none, paper or places like 7,25;13,19, not '{text}'."
        )
    places = [(int(row) - 1, int(column) - 1) for row, column in re.findall(r"(\d+) *, *(\d+)", text)]
    for row, column in places:
        if not (0 < row < size[1] - 1 and 0 < column < size[0] - 1):
            raise UsageError(
                f"The checkpoint at {place_name((row, column))} is not inside the border "
                f"of a {size[0]}x{size[1]} level."
            )
    if len(places) > MAX_CHECKPOINTS:
        raise UsageError(f"There are {len(places)} checkpoints, over the limit of {MAX_CHECKPOINTS}.")
    return list(dict.fromkeys(places))
