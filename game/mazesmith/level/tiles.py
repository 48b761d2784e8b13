"""Tiles as the byte values of their characters, which is how grids hold them."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Grid: TypeAlias = NDArray[np.uint8]
"""Tiles or colours, indexed [row, column]."""

Position: TypeAlias = tuple[int, int]
"""(row, column), counted from 0. Messages for people count from 1."""

WALL = ord("#")
FLOOR = ord(" ")
PELLET = ord(".")
POWER = ord("o")
START = ord("P")
EXIT = ord("E")
GHOST = ord("G")
DOOR = ord("-")
CHECKPOINT = ord("C")
FREE = ord("?")
"""In a mask, a tile that is left to evolution."""

KEYS, KEY_DOORS = "xyz", "XYZ"
"""In a run, each key opens every door of its own letter, and is kept."""
KEY_SHAPES = dict(zip(KEYS, ("round", "triangle", "square"), strict=True))

KEYLESS_CHARACTERS = "# .oPEG-C"
CHARACTERS = f"{KEYLESS_CHARACTERS}{KEYS}{KEY_DOORS}"
NUMBERED = f" #PE.oG-C{KEYS}{KEY_DOORS}"
"""The tiles in the order of their numbers, from 0, in a CSV grid or an array."""
MASK_CHARACTERS = f"?{KEYLESS_CHARACTERS}"
COLOUR_DIGITS = "012345"
MAX_SIDE = 2048

UP, LEFT, DOWN, RIGHT = range(4)
ROW_STEP = (-1, 0, 1, 0)
COLUMN_STEP = (0, -1, 0, 1)


def blocking(keys: str = "") -> str:
    """The tiles that stop a player who holds these keys."""
    return "#-" + "".join(door for door in KEY_DOORS if door.lower() not in keys)


def rows_of(grid: Grid) -> tuple[str, ...]:
    return tuple(row.tobytes().decode("ascii") for row in grid)


def grid_of(rows: tuple[str, ...]) -> Grid:
    """A fresh, writable grid."""
    return np.frombuffer(bytearray("".join(rows), "ascii"), np.uint8).reshape(len(rows), -1)


def place_name(position: Position) -> str:
    return f"row {position[0] + 1}, column {position[1] + 1}"
