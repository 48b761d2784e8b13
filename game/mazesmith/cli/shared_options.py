"""Options that several commands take."""

from typing import Annotated, TypeAlias

import typer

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
