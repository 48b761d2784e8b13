"""`mazesmith playtest`: take participants through a pack or a study."""

from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli.shared_options import Legend, WallLayer, WallTiles, level_reader
from mazesmith.errors import UsageError


def register(app: typer.Typer) -> None:
    app.command()(playtest)


def playtest(
    pack: Annotated[Path, typer.Argument(help="The levels to test, or a study file.")],
    player: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Start with this participant, without asking for a name."),
    ] = None,
    room: Annotated[
        bool, typer.Option("--room", help="Run a study on your own machine: no files to send back.")
    ] = False,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Take participants through a pack, blind and in a counterbalanced order, collecting ratings."""
    from mazesmith.formats import study
    from mazesmith.ratings.store import Store
    from mazesmith.supply.playtests.playtest import Playtest
    from mazesmith.ui.launch import open_playtest

    if player is not None and not player.strip():
        raise UsageError("--player needs a name or a code.")
    if pack.suffix.lower() == study.SUFFIX:
        test = Playtest.of_study(pack, Store(), remote=not room)
    else:
        read = level_reader(legend, wall_layer, wall_tiles)
        test = Playtest(read(pack), Store(), str(pack))
    open_playtest(test, player)
