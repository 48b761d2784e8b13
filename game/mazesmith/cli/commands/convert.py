"""`mazesmith convert`: between formats, by extension."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli.progress import remark
from mazesmith.cli.repeats import combined, numbers
from mazesmith.cli.shared_options import Solution, WallLayer
from mazesmith.errors import MazesmithError, UsageError


def register(app: typer.Typer) -> None:
    app.command()(convert)


def convert(
    source: Annotated[
        Path, typer.Argument(metavar="IN", help="A .json, .txt, .lay, .map, .tmx or .tmj file.")
    ],
    target: Annotated[
        Path,
        typer.Argument(
            metavar="OUT", help="Any of those, or .png, .svg or .npz. With {n} in the name, a file a level."
        ),
    ],
    level: Annotated[
        list[str] | None,
        typer.Option(metavar="N", help="Only these levels, counted from 1, such as 3,7 or 2-5."),
    ] = None,
    solution: Solution = False,
    wall_layer: WallLayer = None,
    force: Annotated[bool, typer.Option("--force", help="Convert unplayable levels too.")] = False,
) -> None:
    """Convert levels to another format, and say what it cannot hold."""
    from mazesmith.formats import load, save
    from mazesmith.formats.registry import NUMBER, require_room, writer
    from mazesmith.level.validate import require_playable
    from mazesmith.wording import counted

    several = writer(target, solution=solution).several or NUMBER in target.name
    pack = load(source, wall_layer=wall_layer)

    def picked(given: Sequence[str]) -> list[int]:
        """The numbers of the levels that will be written."""
        chosen = numbers("--level", given)
        require_room(target, len(chosen), solution=solution)
        chosen = chosen or list(range(1, len(pack.levels) + 1 if several else 2))
        for number in chosen:
            if not 1 <= number <= len(pack.levels):
                raise UsageError(
                    f"{source} has {counted(len(pack.levels), 'level')}, so there is no level {number}."
                )
            try:
                if not force:
                    require_playable(pack.levels[number - 1], f"{source}, level {number}")
            except MazesmithError as error:
                raise MazesmithError(f"{error}\nTo convert it all the same, add --force.") from None
        return chosen

    written = combined("--level", level, picked)
    if level:
        pack = replace(pack, levels=[pack.levels[number - 1] for number in written], command="")
    lost = save(pack, target, solution=solution)
    remark(pack.notes, source)
    remark(lost, target)
    print(f"Wrote {counted(len(written), 'level')} to {target}.")
