"""`mazesmith study`: make one file to send to testers."""

import math
from pathlib import Path
from typing import Annotated, get_args

import typer

from mazesmith.cli.shared_options import Legend, WallLayer, WallTiles, level_reader
from mazesmith.errors import MazesmithError, UsageError, unknown


def register(app: typer.Typer) -> None:
    app.command()(study)


def study(
    source: Annotated[Path, typer.Argument(metavar="PACK", help="The levels to test.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The .mzstudy file to write.")
    ],
    consent: Annotated[
        Path, typer.Option(metavar="FILE", help="A text file, which testers must agree to before they play.")
    ],
    title: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Testers see this.", show_default="the file's name")
    ] = None,
    speed: Annotated[str, typer.Option(metavar="N|free", help="The game speed, from 0.5 to 1.5.")] = "1",
    view: Annotated[
        str,
        typer.Option(metavar="usual|overhead|first-person|free", help="Usual is overhead in a chase only."),
    ] = "usual",
    difficulty: Annotated[
        str, typer.Option(metavar="easy|normal|hard", help="Lives, ghosts and par.")
    ] = "normal",
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Make a study file, for testers who are not in the room."""
    from mazesmith.files import read_text
    from mazesmith.formats.study import SUFFIX, Study, StudyView, terms_from, write
    from mazesmith.level.validate import require_playable
    from mazesmith.rules.game import DIFFICULTIES
    from mazesmith.supply.playtests.playtest import playtest_id
    from mazesmith.wording import counted

    if output.suffix.lower() != SUFFIX:
        raise UsageError(f"{output}: end the name in {SUFFIX}.")
    if view.lower() not in get_args(StudyView):
        raise unknown("view", view, get_args(StudyView))
    if difficulty.lower() not in DIFFICULTIES:
        raise unknown("difficulty", difficulty, DIFFICULTIES)
    text = read_text(consent).strip()
    if not text or text.startswith(("{\\rtf", "%PDF")):
        raise MazesmithError(f"{consent}: write what testers agree to in it, as plain text.")
    fixed = {"speed": _speed(speed), "view": view.lower(), "difficulty": difficulty.lower()}
    terms = terms_from({"title": " ".join((title or output.stem).split()), "consent": text, **fixed})
    pack = level_reader(legend, wall_layer, wall_tiles)(source)
    for number, level in enumerate(pack.levels, 1):
        require_playable(level, f"{source}, level {number}")
    write(Study(terms, pack), output)
    key = playtest_id(pack.levels, terms)
    print(f"Wrote {counted(len(pack.levels), 'level')} to {output}, as playtest {key}.")
    print("Testers drop it on the game's title screen, and send back the file that they are shown.")


def _speed(text: str) -> float | None:
    """Parse `--speed`, which may have a decimal comma. None leaves the speed to the tester."""
    if text.strip().lower() == "free":
        return None
    try:
        speed = float(text.replace(",", "."))
    except ValueError:
        speed = math.nan
    if not 0.5 <= speed <= 1.5:
        raise UsageError(f"--speed takes a number from 0.5 to 1.5, or free, not '{text}'.")
    return speed
