"""`Level`, a rectangle of tiles, and the checks that keep it well formed.

Only the methods that return arrays need more than the standard library.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias, get_args

from mazesmith.errors import MazesmithError, WrongType
from mazesmith.level import tiles
from mazesmith.level.tiles import AnyArray, Grid, Position

Mode: TypeAlias = Literal["chase", "run"]
MODES: tuple[Mode, ...] = get_args(Mode)
Drawn: TypeAlias = Sequence[str] | Sequence[Sequence[str | int]] | AnyArray
"""The forms in which `Level` takes rows. See `as_rows`."""

DIFFICULTY = "difficulty"
"""The key under which an origin holds the figure reached, and the one target that is no measure."""
PARENTS = "parents"
"""The key under which an origin holds the levels that it was bred from, without their own origins."""


@dataclass(frozen=True, init=False, eq=False)
class Level:
    """A rectangle of tiles. It is always well formed, but only `check` says whether it is playable.

    Without a `mode`, rows with an exit make a run level and any others a chase level.
    `origin` is JSON data; generators record `generator`, `seed` and `settings` in it.
    Levels are equal when their ids are, whatever their origins.
    """

    rows: tuple[str, ...]
    mode: Mode
    colours: tuple[str, ...] | None
    origin: Mapping[str, Any]

    def __init__(
        self,
        rows: Drawn,
        *,
        mode: Mode | None = None,
        colours: Drawn | None = None,
        origin: Mapping[str, Any] | None = None,
    ) -> None:
        if not isinstance(origin, Mapping | None):
            raise WrongType(f"the origin must be a dictionary, not {type(origin).__name__}.")
        rows = as_rows(rows, tiles.NUMBERED, "tile")
        colours = None if colours is None else as_rows(colours, tiles.COLOUR_DIGITS, "colour")
        _require_rectangle(rows, tiles.CHARACTERS, "tile")
        if colours is not None:
            _require_rectangle(colours, tiles.COLOUR_DIGITS, "colour")
            if (len(colours), len(colours[0])) != (len(rows), len(rows[0])):
                raise MazesmithError(
                    f"the colours are {len(colours[0])}x{len(colours)} but the rows are "
                    f"{len(rows[0])}x{len(rows)}. Give every tile one colour."
                )
        if mode is None:
            mode = "run" if any("E" in row for row in rows) else "chase"
        if not isinstance(mode, str) or mode not in MODES:
            raise MazesmithError(f"the mode is {mode!r}. It must be 'chase' or 'run'.")
        object.__setattr__(self, "rows", tuple(rows))
        object.__setattr__(self, "mode", mode)
        object.__setattr__(self, "colours", None if colours is None else tuple(colours))
        object.__setattr__(self, "origin", dict(origin or {}))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Level) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __str__(self) -> str:
        return "\n".join(self.rows)

    @cached_property
    def id(self) -> str:
        """A hash of the mode, rows and colours. Stored ratings depend on this never changing."""
        text = "\n".join((self.mode, *self.rows, *(self.colours or ())))
        return hashlib.sha256(text.encode("ascii")).hexdigest()[:16]

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def height(self) -> int:
        return len(self.rows)

    @cached_property
    def keys(self) -> str:
        """The kinds of key that lie in the level, such as "xy"."""
        return "".join(key for key in tiles.KEYS if any(key in row for row in self.rows))

    @cached_property
    def has_locks(self) -> bool:
        """Whether the level has any key, or any door that needs one."""
        return bool(self.keys) or any(door in row for door in tiles.KEY_DOORS for row in self.rows)

    def with_origin(self, origin: Mapping[str, Any]) -> "Level":
        """Return the same level with another origin."""
        return Level(self.rows, mode=self.mode, colours=self.colours, origin=origin)

    def grid(self) -> Grid:
        """Return the tiles' character codes as a new uint8 array, indexed [row, column]."""
        return tiles.grid_of(self.rows)

    def colour_grid(self) -> Grid:
        """Return the colours 0 to 5 as a new uint8 array; all 0 for a level without colours."""
        digits = self.colours or ["0" * self.width] * self.height
        colours = tiles.grid_of(digits)
        colours -= ord("0")
        return colours

    def find(self, characters: str) -> list[Position]:
        """Return the (row, column) of every tile that is one of `characters`, in reading order."""
        pattern = re.compile(f"[{re.escape(characters)}]")
        return [(y, match.start()) for y, row in enumerate(self.rows) for match in pattern.finditer(row)]

    def neighbours(self, position: Position, keys: str = "") -> Iterator[Position]:
        """Yield the positions that a player who holds `keys` can step to.

        A chase wraps at its edges, and a step may change the colour by one at most.
        """
        # This does not read the tile table, so that the flood fill is an independent check of what does.
        rows = self.rows
        colours = self.colours
        height = len(rows)
        width = len(rows[0])
        wraps = self.mode == "chase"
        row, column = position
        for y, x in ((row - 1, column), (row, column - 1), (row + 1, column), (row, column + 1)):
            if wraps:
                y, x = y % height, x % width
            elif not (0 <= y < height and 0 <= x < width):
                continue
            tile = rows[y][x]
            if tile in "#-" or (y, x) == position:
                continue
            if tile in "XYZ" and tile.lower() not in keys:
                continue
            if colours is None or abs(ord(colours[y][x]) - ord(colours[row][column])) <= 1:
                yield y, x


def as_rows(drawn: Drawn, numbered: str, kind: str) -> tuple[str, ...]:
    """Return rows, in any form that `Level` takes, as strings.

    A row is a string, or a list of characters, of their codes, or of their places in `numbered`.
    `kind` is what errors call a cell.
    """
    if isinstance(drawn, str | bytes):
        raise WrongType("the rows must be a list of strings, one for each row, not a single string.")

    def character(cell: object) -> str:
        if isinstance(cell, str) and len(cell) == 1:
            return cell
        if isinstance(cell, int | float) and cell in range(128):
            return numbered[int(cell)] if cell < len(numbered) else chr(int(cell))
        raise WrongType(
            f"{cell!r:.30} is not a {kind}. Give a character, or a number from 0 to {len(numbered) - 1}."
        )

    def text(row: Any) -> str:
        if isinstance(row, str):
            return str(row)
        cells = _without_numpy(row) if isinstance(row, Iterable) else row
        return "".join(character(_without_numpy(cell)) for cell in _listed(cells))

    return tuple(map(text, _listed(drawn)))


def _without_numpy(value: Any) -> Any:
    """Return a numpy array as a list, a numpy scalar as Python's own, and anything else as it is."""
    return value.tolist() if hasattr(value, "tolist") else value


def _listed(given: Any) -> Iterable[Any]:
    if isinstance(given, Mapping | Set) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0:
        raise WrongType(f"the rows must be a list of strings or of lists, or a 2-D array, not {given!r:.30}.")
    return given


def require_size(width: int, height: int) -> None:
    """Refuse a size that is over the limit for a level."""
    if max(width, height) > tiles.MAX_SIDE:
        raise MazesmithError(
            f"the level is {width}x{height} tiles, over the limit of {tiles.MAX_SIDE}x{tiles.MAX_SIDE}."
        )


def _require_rectangle(rows: Sequence[str], allowed: str, kind: str) -> None:
    if not any(rows):
        raise MazesmithError(f"the level is empty: it has no {kind}s.")
    width = len(rows[0])
    require_size(width, len(rows))
    stray = re.compile(f"[^{re.escape(allowed)}]")
    for y, row in enumerate(rows):
        if match := stray.search(row):
            raise MazesmithError(
                f"{tiles.place_name((y, match.start()))}: {match.group()!r} is not a {kind}. "
                f"Use {' '.join(map(repr, allowed))}."
            )
        if len(row) != width:
            raise MazesmithError(
                f"row {y + 1} has {len(row)} {kind}s but row 1 has {width}. Make all rows the same length."
            )
