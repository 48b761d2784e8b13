"""Options that several commands take."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from mazesmith.cli.progress import remark

if TYPE_CHECKING:
    from mazesmith.formats import Pack

WallLayer: TypeAlias = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The layer that holds the walls of a Tiled map made elsewhere."),
]
Solution: TypeAlias = Annotated[
    bool, typer.Option("--solution", help="Draw a run's shortest route in an .svg or .png.")
]
Jobs: TypeAlias = Annotated[
    int | None, typer.Option(metavar="N", help="Processes to use at most.", show_default="one for each core")
]
Scheduler: TypeAlias = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Do the work on this Dask scheduler's cluster.")
]
Playtests: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(
        "--playtest",
        metavar="ID|FILE",
        help="Only this playtest: its id, study or pack, or none. May be repeated.",
    ),
]
Sources: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(
        "--source", metavar="NAME", help="Only played, playtest, by-eye or imported. May be repeated."
    ),
]
Players: TypeAlias = Annotated[
    list[str] | None, typer.Option("--player", metavar="NAME", help="Only this player's. May be repeated.")
]
SamePeople: TypeAlias = Annotated[
    bool, typer.Option("--same-people", help="A code such as P01 is one person in every playtest.")
]
Legend: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(metavar="KIND=SYMBOL,...", help="How to read someone else's grid: 'wall=X,start=A,exit=B'."),
]
WallTiles: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(metavar="1,2", help="The wall tiles of a Tiled map that has walls and floor on one layer."),
]
TileSize: TypeAlias = Annotated[
    int | None, typer.Option(metavar="N", help="In pixels, for Tiled and LDtk.", show_default="32")
]
Tileset: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Draw a Tiled map's walls by this tileset's Wang set.")
]
Points: TypeAlias = Annotated[
    bool, typer.Option("--points", help="Make a Tiled map's start, exit and ghosts points.")
]


def level_reader(
    legend: list[str] | None, wall_layer: str | None, wall_tiles: list[str] | None
) -> "Callable[[Path], Pack]":
    """Return a function that loads a file as these options say, and prints what was guessed or left out."""
    from mazesmith.formats import Reading, load

    legends = ",".join(legend) if legend else None
    tiles = ",".join(wall_tiles) if wall_tiles else None

    def read(path: Path) -> "Pack":
        pack = load(path, Reading(legend=legends, wall_layer=wall_layer, wall_tiles=tiles))
        remark(pack.notes, path)
        return pack

    return read
