"""`mazesmith generate`: write a pack."""

import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

from mazesmith.cli.progress import bar, remark
from mazesmith.cli.repeats import combined, warn_of_last
from mazesmith.cli.shared_options import (
    Jobs,
    Legend,
    Points,
    Scheduler,
    Solution,
    Tileset,
    TileSize,
    WallLayer,
    WallTiles,
    level_reader,
)
from mazesmith.errors import MazesmithError, UsageError

if TYPE_CHECKING:
    from mazesmith.level.level import Mode
    from mazesmith.supply.packs.order import PackOrder

# These say where and how fast, not what, so the command recorded in a pack leaves them out.
_UNRECORDED = ("generator", "output", "jobs", "scheduler", "solution", "tile_size", "tileset", "points")


def register(app: typer.Typer) -> None:
    app.command()(generate)


def generate(
    context: typer.Context,
    generator: Annotated[
        str, typer.Argument(help="A name from `mazesmith generators`, or several joined by commas.")
    ],
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Its extension sets the format. With {n} in the name, a file a level.",
        ),
    ],
    mode: Annotated[
        str | None,
        typer.Option(
            metavar="chase|run", help="The game to make levels for.", show_default="the generator's"
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same levels.")] = 0,
    count: Annotated[int, typer.Option(metavar="N", help="Levels to make, none a copy or mirror image.")] = 1,
    size: Annotated[
        list[str] | None,
        typer.Option(metavar="WxH", help="In tiles, the border included; or several, to share the count."),
    ] = None,
    fitness: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SUM", help="Measures to maximise, such as 'path + 2*dead-ends'. Repeats add up."
        ),
    ] = None,
    search: Annotated[
        str,
        typer.Option(metavar="best|paper", help="Our best search, or the published one and its settings."),
    ] = "best",
    evaluations: Annotated[
        int | None, typer.Option(metavar="N", help="The search's budget for each level.")
    ] = None,
    target: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MEASURE=N",
            help="Such as path=120, a range path=80..120, or a curve difficulty=20:80. May be repeated.",
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A generator's setting. May be repeated."),
    ] = None,
    mask: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="A text level with ? on the tiles left to evolution, or a picture."
        ),
    ] = None,
    corridor: Annotated[int, typer.Option(metavar="1|2|3", help="How many tiles wide the passages are.")] = 1,
    like: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Breed relatives of this file's levels. May be repeated."),
    ] = None,
    diversity: Annotated[
        float,
        typer.Option(metavar="SHARE", help="The least share of tiles in which any two levels' walls differ."),
    ] = 0.0,
    ramp: Annotated[
        bool, typer.Option("--ramp", help="Order the levels from easy to hard by bot play.")
    ] = False,
    cleared: Annotated[bool, typer.Option("--cleared", help="Keep only levels that the bot clears.")] = False,
    taste: Annotated[bool, typer.Option("--taste", help="Steer by the stored ratings.")] = False,
    player: Annotated[
        str | None, typer.Option(metavar="NAME", help="Whose taste to follow.", show_default="everyone's")
    ] = None,
    name: Annotated[
        str | None,
        typer.Option("--name", metavar="NAME", help="The pack's name.", show_default="the generator's"),
    ] = None,
    solution: Solution = False,
    tile_size: TileSize = None,
    tileset: Tileset = None,
    points: Points = False,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Write a pack of new levels. An interrupted job resumes when the command is run again."""
    from mazesmith.formats import Pack, Style, save
    from mazesmith.formats import mask as mask_file
    from mazesmith.formats.registry import require_room
    from mazesmith.generator.request import Request
    from mazesmith.processes.workers import Workers
    from mazesmith.supply.packs import filling
    from mazesmith.supply.packs.journal import Journal
    from mazesmith.supply.packs.order import order_for
    from mazesmith.wording import counted

    style = Style(tile_size=tile_size, tileset=tileset, points=points)
    pinned = None
    if mask:
        mask_size = _size(size[-1].split(",")[0]) if size else None
        pinned, notes = mask_file.read(mask, mask_size, corridor)
        remark(notes, mask)
    read = level_reader(legend, wall_layer, wall_tiles)
    request = Request(
        generator=generator,
        mode=cast(Any, mode and mode.lower()),
        seed=seed,
        fitness=" + ".join(fitness) if fitness else None,
        search=cast(Any, search.lower()),
        evaluations=evaluations,
        targets=cast(Any, _pairs(target, "--target", "path=120")),
        settings=_pairs(settings, "--set", "mutation=0.1"),
        mask=pinned,
        corridor=corridor,
        like=[level for path in like or () for level in read(path).levels],
    )

    def ordered(sizes: Sequence[str]) -> "PackOrder":
        return order_for(
            request,
            [_size(each) for text in sizes for each in text.split(",")],
            count=count,
            diversity=diversity,
            ramp=ramp,
            cleared=cleared,
            taste=taste,
            player=player,
        )

    order = combined("--size", size, ordered)
    requests = order.requests
    require_room(output, order.count, solution=solution, style=style)
    if taste:
        _print_taste(requests[0].mode, player)
    name = name or ", ".join(dict.fromkeys(each.generator for each in requests))
    resume = output.with_name(f"{output.name[:100]}.{order.key()}.resume")
    with Workers(jobs, scheduler) as workers, Journal(resume) as journal:
        if journal.earlier:
            print(
                f"Resuming from {resume}, with {counted(len(journal.earlier), 'task')} done.", file=sys.stderr
            )
        try:
            with bar("Generating") as show:
                levels = filling.fill(order, workers, journal, show)
            # Ratings change, so with taste only each level's origin can rebuild it.
            command = "" if taste else _recorded_command(context)
            lost = save(Pack(name, levels, command), output, solution=solution, style=style)
        except (KeyboardInterrupt, MazesmithError):
            if journal.holds_work:
                print(f"Stopped. The work so far is kept in {resume} for the next run.", file=sys.stderr)
            raise
    remark(filling.unmet(order, levels), output)
    remark(lost, output)
    print(f"Wrote {counted(count, f'{requests[0].mode} level')} to {output}.")


def _print_taste(mode: "Mode", player: str | None) -> None:
    """Say what taste will steer the levels, and suggest a difficulty that suits the player."""
    from mazesmith.ratings.play import person
    from mazesmith.ratings.store import Store
    from mazesmith.supply.learning.taste import plain_words, suited_difficulty

    if player is not None and person(player) not in map(person, Store().players()):
        print(
            f"No player called {player!r} has rated anything, so the others' ratings stand in.",
            file=sys.stderr,
        )
    print("Taste:", *plain_words(mode, player), file=sys.stderr)
    if player is not None and (suited := suited_difficulty(mode, player, Store())).attempts:
        hint = f"Taste steers shape alone. To suit their skill, add --target difficulty={suited.figure:.0f}."
        print(hint, file=sys.stderr)


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*([0-9]{1,12})\s*[xX×]\s*([0-9]{1,12})\s*", text)
    if match is None:
        raise UsageError(f"--size takes a width and a height, such as 28x31, not '{text}'.")
    return int(match[1]), int(match[2])


def _pairs(given: list[str] | None, flag: str, example: str) -> dict[str, str]:
    """Parse the NAME=VALUE pairs of a repeated option. Of several values for one name, the last is used."""
    from mazesmith.generator.resolving import normalised_name

    for text in given or ():
        if "=" not in text:
            raise UsageError(f"{flag} takes a name and a value, such as {example}, not '{text}'.")
    # A comma parts two pairs only before a name, as a value may hold commas of its own.
    pairs = (pair for text in given or () for pair in re.split(r",(?=\s*[A-Za-z][\w-]*\s*=)", text))
    values: dict[str, list[str]] = {}
    for pair in pairs:
        name, _, value = pair.partition("=")
        values.setdefault(normalised_name(name), []).append(value)
    for name, own in values.items():
        if len(set(own)) > 1:
            warn_of_last(f"{flag} {name}", own[-1], "it takes one value")
    return {name: own[-1] for name, own in values.items()}


def _recorded_command(context: typer.Context) -> str:
    """Return the command line with its options in a fixed order, and without those at their defaults."""
    words = ["mazesmith", "generate", context.params["generator"]]
    for option in context.command.params:
        given = context.params.get(str(option.name))
        if option.name in _UNRECORDED or given == option.default:
            continue
        flag = option.opts[0]
        values = given if isinstance(given, list | tuple) else [given]
        for value in values:
            words += [flag] if value is True else [flag, str(value)]

    return shlex.join(words)
