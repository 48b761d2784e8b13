"""`mazesmith playtest`."""

from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli.shared_options import WallLayer
from mazesmith.errors import UsageError


def register(app: typer.Typer) -> None:
    app.command()(playtest)


def playtest(
    pack: Annotated[Path, typer.Argument(help="The levels to test.")],
    player: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Start with this participant, without asking for a name."),
    ] = None,
    wall_layer: WallLayer = None,
) -> None:
    """Take participants through a pack, blind and in a counterbalanced order, collecting ratings."""
    from mazesmith.formats import load
    from mazesmith.ratings.store import Store
    from mazesmith.supply.playtest import Playtest
    from mazesmith.ui.launch import open_playtest

    if player is not None and not player.strip():
        raise UsageError("--player needs a name or a code.")
    open_playtest(Playtest(load(pack, wall_layer=wall_layer), Store(), str(pack)), player)
