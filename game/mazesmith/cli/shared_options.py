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
