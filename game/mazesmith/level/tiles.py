"""The tile table: one row for each kind of tile, saying what it is and whom it blocks.

The constants below the table are derived from it. A level's rows hold tiles as characters, so a set of
tiles is a string: `level.find(PELLET_TILES)`, or `character in OPAQUE`. A numpy grid holds each tile as
its *code*, the byte value of its character. `WALL` and the like are codes, and the tuples named `*_CODES`
serve both in `is_one_of` and in kernels, as `tile in IMPASSABLE_CODES`.

Two places do not read the table, on purpose. `Level.neighbours` states the rule of movement again, so
that the flood fill is an independent check, and `formats/codes/` must never change what it computes.

Importing this module needs only the standard library. `grid_of` loads numpy when it is called.
"""

from collections.abc import Sequence
from enum import Flag, auto
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Grid: TypeAlias = NDArray[np.uint8]
    """Tiles or colours, indexed [row, column]."""
    BoolGrid: TypeAlias = NDArray[np.bool_]
    AnyArray: TypeAlias = NDArray[Any]
else:
    # Annotations are evaluated at run time, when numpy may be absent.
    Grid = BoolGrid = AnyArray = Any

Position: TypeAlias = tuple[int, int]
"""(row, column), counted from 0. Messages for people count from 1."""


class Trait(Flag):
    """The flags of a row of the tile table."""

    NONE = 0
    BLOCKS_PLAYER = auto()
    BLOCKS_GHOSTS = auto()
    """Even a ghost on its way into or out of its house. Any other ghost goes where the player can."""
    BLOCKS_SIGHT = auto()
    PELLET = auto()
    """It must be eaten to clear a chase."""


class Tile(NamedTuple):
    """A row of the tile table. Stored files depend on its character, name and number."""

    character: str
    name: str
    """What a legend, a Tiled map or an LDtk project calls it."""
    number: int
    """What stands for it in a CSV grid or in an array given to `Level`."""
    traits: Trait = Trait.NONE
    opened_by: str = ""
    """The character of the key that stops it blocking, if there is one."""


_DOOR = Trait.BLOCKS_PLAYER | Trait.BLOCKS_SIGHT

TILES = (
    Tile("#", "wall",          1, Trait.BLOCKS_PLAYER | Trait.BLOCKS_GHOSTS | Trait.BLOCKS_SIGHT),
    Tile(" ", "floor",         0),
    Tile(".", "pellet",        4, Trait.PELLET),
    Tile("o", "power-pellet",  5, Trait.PELLET),
    Tile("P", "start",         2),
    Tile("E", "exit",          3),
    Tile("G", "ghost",         6),
    Tile("-", "door",          7, _DOOR),
    Tile("C", "checkpoint",    8),
    Tile("x", "key-x",         9),
    Tile("y", "key-y",        10),
    Tile("z", "key-z",        11),
    Tile("X", "door-x",       12, _DOOR, opened_by="x"),
    Tile("Y", "door-y",       13, _DOOR, opened_by="y"),
    Tile("Z", "door-z",       14, _DOOR, opened_by="z"),
)  # fmt: skip
"""Every kind of tile, in the order in which messages list them. The plain `door` is the ghost house's."""

BY_CHARACTER = {tile.character: tile for tile in TILES}
BY_NAME = {tile.name: tile for tile in TILES}


def characters_with(trait: Trait) -> str:
    """Return the characters of the tiles that have a trait, in the table's order."""
    return "".join(tile.character for tile in TILES if trait in tile.traits)


def blocking(keys: str = "") -> str:
    """Return the characters of the tiles that stop a player who holds these keys."""
    opened = [DOOR_OF_KEY[key] for key in KEYS if key in keys]
    return "".join(character for character in _BLOCKS_PLAYER if character not in opened)


def codes_of(characters: str) -> tuple[int, ...]:
    """Return the codes by which a grid holds these tiles."""
    return tuple(characters.encode("ascii"))


WALL = ord(BY_NAME["wall"].character)
FLOOR = ord(BY_NAME["floor"].character)
PELLET = ord(BY_NAME["pellet"].character)
POWER = ord(BY_NAME["power-pellet"].character)
START = ord(BY_NAME["start"].character)
EXIT = ord(BY_NAME["exit"].character)
GHOST = ord(BY_NAME["ghost"].character)
DOOR = ord(BY_NAME["door"].character)
CHECKPOINT = ord(BY_NAME["checkpoint"].character)
FREE = ord("?")
"""In a mask, a place that is left to evolution. No level holds it, so it has no row in the table."""

KEY_OF_DOOR = {tile.character: tile.opened_by for tile in TILES if tile.opened_by}
"""In a run, each key opens every door of its own letter, and is kept."""
DOOR_OF_KEY = {key: door for door, key in KEY_OF_DOOR.items()}
KEYS = "".join(DOOR_OF_KEY)
KEY_DOORS = "".join(KEY_OF_DOOR)
LOCK_TILES = KEYS + KEY_DOORS
KEY_SHAPES = dict(zip(KEYS, ("round", "triangle", "square"), strict=True))

CHARACTERS = "".join(BY_CHARACTER)
KEYLESS_CHARACTERS = "".join(character for character in CHARACTERS if character not in LOCK_TILES)
MASK_CHARACTERS = chr(FREE) + KEYLESS_CHARACTERS
NUMBERED = "".join(tile.character for tile in sorted(TILES, key=lambda tile: tile.number))
"""The tiles in the order of their numbers, from 0."""

_BLOCKS_PLAYER = characters_with(Trait.BLOCKS_PLAYER)
IMPASSABLE = blocking(KEYS)
"""The tiles that the player can never enter, whatever keys are held: the wall and the ghosts' door."""
IMPASSABLE_TO_GHOSTS = characters_with(Trait.BLOCKS_GHOSTS)
OPAQUE = characters_with(Trait.BLOCKS_SIGHT)
"""The tiles that end a line of sight. A key's door does so only until it is opened."""
PELLET_TILES = characters_with(Trait.PELLET)

IMPASSABLE_CODES = codes_of(IMPASSABLE)
PELLET_CODES = codes_of(PELLET_TILES)

COLOUR_DIGITS = "012345"
MAX_SIDE = 2048

UP, LEFT, DOWN, RIGHT = range(4)
ROW_STEP = (-1, 0, 1, 0)
COLUMN_STEP = (0, -1, 0, 1)


def rows_of(grid: Grid) -> tuple[str, ...]:
    """Return a grid of codes as rows of characters."""
    return tuple(row.tobytes().decode("ascii") for row in grid)


def grid_of(rows: Sequence[str]) -> Grid:
    """Return rows of characters as a new, writable grid of their codes."""
    import numpy as np

    return np.frombuffer(bytearray("".join(rows), "ascii"), np.uint8).reshape(len(rows), -1)


def is_one_of(grid: Grid, codes: Sequence[int]) -> BoolGrid:
    """Return where a grid holds any of a few codes. This is many times as fast as `np.isin`."""
    found: BoolGrid = grid == codes[0]
    for code in codes[1:]:
        found |= grid == code
    return found


def place_name(position: Position) -> str:
    """Return a position as messages give it, counted from 1."""
    return f"row {position[0] + 1}, column {position[1] + 1}"
