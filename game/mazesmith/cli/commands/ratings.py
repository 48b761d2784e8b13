"""`mazesmith ratings`: export, import, report and delete."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mazesmith.errors import MazesmithError, UsageError

if TYPE_CHECKING:
    from mazesmith.ratings.store import Store


def register(app: typer.Typer) -> None:
    ratings = typer.Typer(help="Move, explain and delete the stored ratings.", no_args_is_help=True)
    ratings.command("export")(export)
    ratings.command("import")(import_)
    ratings.command("report")(report)
    ratings.command("delete")(delete)
    app.add_typer(ratings, name="ratings")


def export(
    file: Annotated[
        Path, typer.Argument(help="A .csv for a table, or a .json for everything, levels included.")
    ],
    player: Annotated[str | None, typer.Option(metavar="NAME", help="Only this player's plays.")] = None,
    replays: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write each recorded game here, for `replay`.")
    ] = None,
) -> None:
    """Write the plays and ratings to a file."""
    from mazesmith.files import MAX_FILE_BYTES
    from mazesmith.ratings import exporting
    from mazesmith.ratings.store import Store
    from mazesmith.rules.replay import SUFFIX
    from mazesmith.wording import counted

    store = Store()
    if player is not None:
        _stored_player(store, player)
    plays, rated = exporting.export(store, file, player=player)
    print(f"Wrote {counted(plays, 'play')}, {rated:,} of them rated, to {file}.")
    if replays:
        written = exporting.export_replays(store, replays, SUFFIX, player=player)
        print(f"Wrote {counted(written, 'replay')} to {replays}.")
    if file.stat().st_size > MAX_FILE_BYTES:
        print(
            f"That is over the 256 MB that import reads. To merge, import {store.path} itself.",
            file=sys.stderr,
        )


def import_(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="Exports, spreadsheets saved as CSV, or ratings.sqlite files."
        ),
    ],
    pack: Annotated[
        list[Path] | None,
        typer.Option("--pack", metavar="PACK", help="Levels that a CSV names. May be repeated."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="For text that is not Unicode, such as cp1252.")
    ] = None,
) -> None:
    """Merge ratings into the store, without duplicates. A CSV needs only level_id,player,rating."""
    from mazesmith.formats import load
    from mazesmith.ratings.importing import merge
    from mazesmith.ratings.store import Store
    from mazesmith.wording import counted

    tally = merge(Store(), files, [level for path in pack or () for level in load(path).levels], encoding)
    print(f"Imported {counted(tally.new, 'new play')}; {tally.known:,} already here.")
    if tally.choices:
        print(f"Imported {counted(tally.choices, 'choice')} between mazes.")
    if tally.completed:
        print(f"Added the rating to {counted(tally.completed, 'play')} stored without one.")
    if tally.disputed:
        print(
            f"Kept the stored rating of {counted(tally.disputed, 'play')} that the import rates differently."
        )


def report(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The .html page to write.")],
    pack: Annotated[
        Path | None,
        typer.Option("--pack", metavar="PACK", help="Only this pack's levels, numbered as in it."),
    ] = None,
) -> None:
    """Write one self-contained HTML page that explains the ratings."""
    if output.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"{output}: the report is a web page. End the name in .html.")
    from mazesmith.files import write_file
    from mazesmith.formats import load
    from mazesmith.ratings.report.page import page
    from mazesmith.ratings.store import Store

    write_file(output, page(Store(), load(pack) if pack else None))
    print(f"Wrote {output}.")


def delete(
    player: Annotated[str, typer.Argument(help="The player's name or the participant's code.")],
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")] = False,
) -> None:
    """Delete one player's plays, ratings, choices, comments and their replays for good."""
    from mazesmith.ratings.store import Store
    from mazesmith.wording import counted

    store = Store()
    name, plays = _stored_player(store, player)
    what = f"{name!r} and their {counted(plays, 'play')}"
    if not yes:
        typer.confirm(f"Delete {what} for good?", abort=True)
    store.forget(name)
    print(f"Deleted {what}. Exports and reports written earlier still hold them.")


def _stored_player(store: "Store", player: str) -> tuple[str, int]:
    from mazesmith.ratings.play import person

    players = store.players()
    for name, plays in players.items():
        if person(name) == person(player):
            return name, plays
    listing = ", ".join(map(repr, list(players)[:30])) + (", …" if len(players) > 30 else "")
    raise MazesmithError(f"{store.path} holds no player called {player!r}. It holds {listing or 'nobody'}.")
