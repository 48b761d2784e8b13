"""`mazesmith check`: validate and measure."""

import json
import sys
import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from mazesmith.cli.shared_options import Legend, WallLayer, WallTiles, level_reader
from mazesmith.errors import MazesmithError

_HEADLINE_MEASURES = {
    "chase": ("pellets", "loops", "dead-ends", "tunnels"),
    "run": ("path", "turns", "dead-ends", "loops"),
}


def register(app: typer.Typer) -> None:
    app.command()(check)


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE", help="Packs or single levels.")],
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a list, one object a level, with every measure.")
    ] = False,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Flood-fill and measure levels. The exit status is 1 if any is unreadable or unplayable."""
    from mazesmith.level.check import prepare_to_measure, report
    from mazesmith.level.validate import key_faults
    from mazesmith.wording import counted

    entries: list[dict[str, Any]] = []
    unreadable = 0
    for path in files:
        try:
            pack = level_reader(legend, wall_layer, wall_tiles)(path)
        except MazesmithError as error:
            print(f"mazesmith: {error}", file=sys.stderr)
            unreadable += 1
            continue
        prepare_to_measure(pack.levels)
        for number, level in enumerate(pack.levels, 1):
            place = {
                "file": str(path),
                "level": number,
                "mode": level.mode,
                "width": level.width,
                "height": level.height,
            }
            entry = place | asdict(report(level))
            entries.append(entry)
            _print_entry(entry, as_json, every_measure=len(files) == len(pack.levels) == 1)
            if entry["playable"]:
                for fault in key_faults(level):
                    print(f"{path}, level {number}: the exit is in reach, but {fault}.", file=sys.stderr)
    playable = sum(entry["playable"] for entry in entries)
    if as_json:
        print("[" + ",\n ".join(map(json.dumps, entries)) + "]")
    elif len(entries) > 1:
        print(f"{playable:,} of {counted(len(entries), 'level')} playable.")
    if unreadable or playable < len(entries):
        raise typer.Exit(1)


def _print_entry(entry: dict[str, Any], as_json: bool, every_measure: bool) -> None:
    """Print one level's problems or, unless the output is JSON, its measures."""
    heading = "{file}, level {level} ({mode}, {width}x{height}, {id})".format_map(entry)
    measures = entry["measures"]
    if not entry["playable"]:
        print(f"{heading} is not playable:", *entry["problems"], sep="\n  ", file=sys.stderr)
    elif every_measure and not as_json:
        listing = "  ".join(f"{name}={value}" for name, value in measures.items())
        print(f"{heading} is playable:")
        print(
            textwrap.fill(listing, 100, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
        )
    elif not as_json:
        names = list(_HEADLINE_MEASURES[entry["mode"]])
        if "keys" in measures:
            names.append("keys")
        print(f"{heading} is playable:", *(f"{name}={measures[name]}" for name in names))
