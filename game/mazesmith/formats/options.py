"""What a user can say about how a level file is read or written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path

from mazesmith.errors import UsageError
from mazesmith.formats.tilesets.tileset import USUAL_SIDE

_SMALLEST_TILE = 4
_LARGEST_TILE = 256


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The options for reading someone else's file.

    `legend` is for text grids, and the rest for Tiled maps. Each may be text, as typed after its flag.
    """

    legend: str | Mapping[str, object] | None = None
    wall_layer: str | None = None
    wall_tiles: str | Sequence[int] | None = None


@dataclass(frozen=True, kw_only=True)
class Style:
    """The options for writing a Tiled map or an LDtk project.

    `tileset` is a Tiled tileset with a Wang set. `points` writes objects as points instead of rectangles.
    """

    tile_size: int | None = None
    tileset: Path | None = None
    points: bool = False

    def __post_init__(self) -> None:
        size = self.tile_size
        if size is not None and not (isinstance(size, Integral) and _SMALLEST_TILE <= size <= _LARGEST_TILE):
            raise UsageError(
                f"The tile size is in pixels, from {_SMALLEST_TILE} to {_LARGEST_TILE}, not {size!r}."
            )

    @property
    def side(self) -> int:
        """The side of a tile in pixels."""
        return int(self.tile_size or USUAL_SIDE)
