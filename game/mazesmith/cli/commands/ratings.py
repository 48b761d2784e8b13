"""`mazesmith ratings`: export, import, report and delete."""

import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mazesmith.cli.progress import remark
from mazesmith.cli.repeats import combined
from mazesmith.cli.shared_options import (
    Legend,
    Players,
    Playtests,
    SamePeople,
    Sources,
    level_reader,
)
from mazesmith.errors import MazesmithError, UsageError, unknown
from mazesmith.wording import counted

if TYPE_CHECKING:
    from mazesmith.formats import Pack
    from mazesmith.ratings.store import PlayerActivity

_DAY_FIRST = {"day-first": True, "month-first": False}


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
    players: Players = None,
    replays: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write each recorded game here, for `replay`.")
    ] = None,
) -> None:
    """Write the plays and ratings to a file."""
    from mazesmith.files import MAX_FILE_BYTES
    from mazesmith.ratings import exporting
    from mazesmith.ratings.store import Store
    from mazesmith.rules.replay import SUFFIX
    from mazesmith.supply.playtests.scoping import stored_players

    store = Store()
    names = combined("--player", players, lambda given: stored_players(store, given))
    plays, rated = exporting.export(store, file, players=names)
    print(f"Wrote {counted(plays, 'play')}, {rated:,} of them rated, to {file}.")
    if replays:
        written = exporting.export_replays(store, replays, SUFFIX, players=names)
        print(f"Wrote {counted(written, 'replay')} to {replays}.")
    if file.suffix.lower() == ".json" and file.stat().st_size > MAX_FILE_BYTES:
        print(
            f"That is over the 256 MB that import reads. To merge, import {store.path} itself.",
            file=sys.stderr,
        )


def import_(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="Exports, CSV files, workbooks or ratings.sqlite files."),
    ],
    pack: Annotated[
        list[Path] | None,
        typer.Option("--pack", metavar="PACK", help="Levels that a sheet names. May be repeated."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="For text that is not Unicode, such as cp1252.")
    ] = None,
    legend: Legend = None,
    dates: Annotated[
        str | None, typer.Option(metavar="day-first|month-first", help="How to read a date such as 3/4/2026.")
    ] = None,
) -> None:
    """Merge ratings into the store, without duplicates. A sheet needs only level, player and rating."""
    from mazesmith.ratings.importing import merge
    from mazesmith.ratings.sheets.reading import Hints
    from mazesmith.ratings.store import Store

    if dates is not None and dates.lower() not in _DAY_FIRST:
        raise unknown("order of dates", dates, _DAY_FIRST)
    read = level_reader(legend, None, None)
    packs = list(dict.fromkeys(tuple(read(path).levels) for path in pack or ()))
    # A sheet can name levels by number only if there is just one pack.
    numbered = [level.id for level in packs[0]] if len(packs) == 1 else []
    hints = Hints(numbered, encoding, _DAY_FIRST.get((dates or "").lower()))
    tally = merge(Store(), files, [level for levels in packs for level in levels], hints)
    for source, remarks in tally.remarks:
        remark(remarks, source)
    print(f"Imported {counted(tally.new, 'new play')}; {tally.known:,} already here.")
    if tally.choices:
        print(f"Imported {counted(tally.choices, 'choice')} between mazes.")
    if tally.completed:
        print(f"Filled in {counted(tally.completed, 'stored play')} from a fuller copy.")
    if tally.disputed:
        print(
            f"Kept the stored rating of {counted(tally.disputed, 'play')} that the import rates differently."
        )


def report(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="An .html page, or .json for its figures.")
    ],
    pack: Annotated[
        list[Path] | None,
        typer.Option("--pack", metavar="PACK", help="Only this pack's levels. Repeat it to compare packs."),
    ] = None,
    playtests: Playtests = None,
    sources: Sources = None,
    players: Players = None,
    same_people: SamePeople = False,
    legend: Legend = None,
    hide_names: Annotated[
        bool, typer.Option("--hide-names", help="Call people Player 1, 2 and so on.")
    ] = False,
) -> None:
    """Say which levels to keep or cut, and explain the ratings."""
    suffix = output.suffix.lower()
    if suffix not in (".html", ".htm", ".json"):
        raise UsageError(f"{output}: end the name in .html (a web page) or .json (its figures).")
    from mazesmith.files import write_file
    from mazesmith.ratings.report.as_json import as_json, require_replaceable
    from mazesmith.ratings.report.findings import find
    from mazesmith.ratings.report.page import page
    from mazesmith.ratings.store import Store
    from mazesmith.supply.playtests.scoping import scope_of

    if suffix == ".json":
        require_replaceable(output)
    store = Store()
    packs = combined("--pack", pack, partial(_packs, legend))
    scope = scope_of(store, playtests or (), sources or (), players or (), same_people)
    with store.database.reading() as connection:
        findings = find(connection, packs, scope, hide_names=hide_names)
        write_file(output, as_json(findings) if suffix == ".json" else page(connection, findings))
    verdicts = Counter(
        each.standing.verdict for mode in findings.modes for each in mode.levels if each.standing
    )
    print(f"Wrote {output}.")
    if verdicts:
        print(f"Keep {verdicts['keep']:,}, cut {verdicts['cut']:,}, undecided {verdicts['undecided']:,}.")


def delete(
    player: Annotated[str, typer.Argument(help="The player's name or the participant's code.")],
    playtests: Playtests = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")] = False,
) -> None:
    """Delete one player's plays, ratings, choices, comments and their replays for good."""
    from mazesmith.ratings.store import Store
    from mazesmith.supply.playtests.scoping import stored_players, stored_playtest

    store = Store()
    name, *others = stored_players(store, [player])
    if others:
        raise UsageError("Delete one player at a time.")
    chosen = {stored_playtest(store, each) for each in playtests or ()}
    held = store.activity_of(name)
    going = [each for each in held if each.playtest in chosen or not chosen]
    for each in held:
        print(f"{'Goes' if each in going else 'Stays'}: {_described(each)}")
    if not going:
        raise MazesmithError(f"{name!r} has nothing there. Nothing was deleted.")
    if len(going) > 1 and not chosen:
        print(f"If {name!r} is not one person in all of these, choose with --playtest ID.", file=sys.stderr)
    plays = counted(sum(each.plays for each in going), "play")
    what = f"{name!r} and their {plays}" if going == held else f"{plays} of {name!r}"
    if not yes:
        typer.confirm(f"Delete {what} for good?", abort=True)
    store.forget(name, [each.playtest for each in going])
    print(f"Deleted {what}. Exports and reports written earlier still hold them.")


def _packs(legend: list[str] | None, paths: Sequence[Path]) -> "list[Pack]":
    """Load the packs to compare.

    If two share a name, as a pack and its refinement do, all of them are named after their files.
    """
    packs = list(map(level_reader(legend, None, None), paths))
    clash = len({pack.name for pack in packs}) < len(packs)
    return [replace(pack, name=path.stem) if clash else pack for pack, path in zip(packs, paths, strict=True)]


def _described(held: "PlayerActivity") -> str:
    """Say what is stored of a player in one playtest, or outside playtests."""
    choices = f" and {counted(held.choices, 'choice')}" if held.choices else ""
    where = f"in playtest {held.playtest}" if held.playtest else "outside playtests (--playtest none)"
    when = f", last on {held.last_at[:10]}" if held.last_at else ""
    return f"{counted(held.plays, 'play')}{choices} {where}{when}"
