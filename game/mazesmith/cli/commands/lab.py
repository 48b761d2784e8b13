"""`mazesmith lab`: watch and steer evolution."""

from typing import Annotated

import typer

from mazesmith.errors import UsageError


def register(app: typer.Typer) -> None:
    app.command()(lab)


def lab(
    player: Annotated[str | None, typer.Option(metavar="NAME", help="Whose ratings these are.")] = None,
) -> None:
    """Watch mazes evolve, steer them, and breed them by eye."""
    from mazesmith.ratings.play import tidy_name

    if player is not None:
        player = tidy_name(player)
        if not player:
            raise UsageError("--player needs a name.")

    from mazesmith.ui.lab.entrance import LabScene
    from mazesmith.ui.launch import run

    run(LabScene, player=player)
