"""`mazesmith convert`: convert between formats, which are known by their extensions."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli.progress import remark
from mazesmith.cli.repeats import combined, numbers
from mazesmith.cli.shared_options import (
    Legend,
    Points,
    Solution,
    Tileset,
    TileSize,
    WallLayer,
    WallTiles,
    level_reader,
)
from mazesmith.errors import MazesmithError, UsageError


def register(app: typer.Typer) -> None:
    app.command()(convert)


def convert(
    sources: Annotated[
        list[Path], typer.Argument(metavar="IN...", help="Files of levels, which are joined.")
    ],
    target: Annotated[
        Path,
        typer.Argument(
            metavar="OUT", help="Its extension sets the format. With {n} in the name, a file a level."
        ),
    ],
    level: Annotated[
        list[str] | None,
        typer.Option(metavar="N", help="Only these levels, counted from 1 through all, such as 3,7 or 2-5."),
    ] = None,
    solution: Solution = False,
    tile_size: TileSize = None,
    tileset: Tileset = None,
    points: Points = False,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
    force: Annotated[bool, typer.Option("--force", help="Convert unplayable levels too.")] = False,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="When joining, replace OUT if it exists.")
    ] = False,
) -> None:
    """Convert levels to another format, and say what it cannot hold."""
    from mazesmith.files import is_file
    from mazesmith.formats import Pack, Style, save
    from mazesmith.formats.registry import NUMBER, require_room, writer
    from mazesmith.level.validate import require_playable
    from mazesmith.wording import counted

    style = Style(tile_size=tile_size, tileset=tileset, points=points)
    several = writer(target, solution=solution, style=style).several or NUMBER in target.name
    # `convert *.txt`, with no output named, would otherwise write over the last of them.
    joining = len(sources) > 1
    like_an_input = target.suffix in {each.suffix for each in sources}
    if joining and like_an_input and is_file(target) and not overwrite:
        raise UsageError(
            f"{target} exists, and may be meant as an input. Name a new file last, or add --overwrite."
        )
    packs = list(map(level_reader(legend, wall_layer, wall_tiles), sources))
    given = [
        (each, f"{source}, level {number}")
        for source, pack in zip(sources, packs, strict=True)
        for number, each in enumerate(pack.levels, 1)
    ]

    def picked(named: Sequence[str]) -> list[int]:
        """Return the numbers of the levels to write, having checked that they can be written."""
        by_default = list(range(1, len(given) + 1)) if several or joining else [1]
        chosen = numbers("--level", named) or by_default
        require_room(target, len(chosen), solution=solution)
        for number in chosen:
            if not 1 <= number <= len(given):
                whose = f"{sources[0]} has" if len(sources) == 1 else "The files have"
                raise UsageError(f"{whose} {counted(len(given), 'level')}, so there is no level {number}.")
            if force:
                continue
            try:
                require_playable(*given[number - 1])
            except MazesmithError as error:
                raise MazesmithError(f"{error}\nTo convert it all the same, add --force.") from None
        return chosen

    written = combined("--level", level, picked)
    pack = Pack(target.stem, []) if joining else packs[0]
    if level or joining:
        pack = replace(pack, levels=[given[number - 1][0] for number in written], command="")
    remark(save(pack, target, solution=solution, style=style), target)
    print(f"Wrote {counted(len(written), 'level')} to {target}.")
