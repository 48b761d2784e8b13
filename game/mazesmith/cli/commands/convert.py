"""`mazesmith convert`: between formats, by extension."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli.progress import remark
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
    level: Annotated[int | None, typer.Option(metavar="N", help="Only this level, counted from 1.")] = None,
    solution: Solution = False,
    wall_layer: WallLayer = None,
    force: Annotated[bool, typer.Option("--force", help="Convert unplayable levels too.")] = False,
) -> None:
    """Convert levels to another format, and say what it cannot hold."""
    from mazesmith.formats import load, save
    from mazesmith.formats.registry import NUMBER, writer
    from mazesmith.level.validate import require_playable
    from mazesmith.wording import counted

    several = writer(target, solution=solution).several or NUMBER in target.name
    pack = load(source, wall_layer=wall_layer)
    if level is not None:
        if not 1 <= level <= len(pack.levels):
            raise UsageError(
                f"{source} has {counted(len(pack.levels), 'level')}, so there is no level {level}."
            )
        pack = replace(pack, levels=[pack.levels[level - 1]], command="")
    written = pack.levels if several else pack.levels[:1]
    for number, each in enumerate(() if force else written, level or 1):
        try:
            require_playable(each, f"{source}, level {number}")
        except MazesmithError as error:
            raise MazesmithError(f"{error}\nTo convert it all the same, add --force.") from None
    lost = save(pack, target, solution=solution)
    remark(pack.notes, source)
    remark(lost, target)
    print(f"Wrote {counted(len(written), 'level')} to {target}.")
