"""`mazesmith refine`: make a better pack from a rated one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mazesmith.cli.progress import bar, remark
from mazesmith.cli.repeats import numbers
from mazesmith.cli.shared_options import (
    Jobs,
    Legend,
    Players,
    Playtests,
    SamePeople,
    Sources,
    WallLayer,
    WallTiles,
    level_reader,
)

if TYPE_CHECKING:
    from mazesmith.supply.playtests.refining.replacing import Replacement


def register(app: typer.Typer) -> None:
    app.command()(refine)


def refine(
    source: Annotated[Path, typer.Argument(metavar="PACK", help="A pack or study that has been rated.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Its extension sets the format.")
    ],
    replace: Annotated[
        list[str] | None,
        typer.Option(metavar="3,7", help="Replace just these levels.", show_default="those that rated badly"),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Another seed, other replacements.")] = 0,
    playtests: Playtests = None,
    sources: Sources = None,
    players: Players = None,
    same_people: SamePeople = False,
    jobs: Jobs = None,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Keep the levels that rated well, and breed replacements for the rest from the best."""
    from mazesmith.formats import Pack, save
    from mazesmith.formats.registry import require_room
    from mazesmith.processes.workers import Workers
    from mazesmith.ratings.store import Store
    from mazesmith.ratings.taste.preferences import fit_sceptically, preferences
    from mazesmith.supply.playtests.refining.plan import plan_for
    from mazesmith.supply.playtests.refining.replacing import refined, replacements
    from mazesmith.supply.playtests.scoping import scope_of
    from mazesmith.wording import counted

    pack = level_reader(legend, wall_layer, wall_tiles)(source)
    store = Store()
    require_room(output, len(pack.levels))
    scope = scope_of(store, playtests or (), sources or (), players or (), same_people)
    plan = plan_for(pack.levels, store, scope, numbers("--replace", replace) if replace else None)
    with Workers(jobs) as workers, bar("Breeding") as show:
        made = replacements(plan, seed, workers, show)
    # Once a level is replaced, the pack's command no longer rebuilds it.
    command = "" if made else pack.command
    lost = save(Pack(pack.name, refined(plan, made), command), output)
    for place in plan.places:
        print(f"Level {place.number} {'is replaced' if place.goes else 'stays'}: {place.why}.")
        if place.goes:
            print(f"  {_described(made[place.number])}")
    if made:
        for mode, evidence in plan.evidence.items():
            for liked in preferences(evidence, fit_sceptically(evidence, mode)):
                print(f"In a {mode}, these players clearly like {liked.words}.")
    remark(lost, output)
    print(f"Wrote {counted(len(plan.places), 'level')} to {output}, {len(made):,} of them new.")


def _described(made: "Replacement") -> str:
    """Say where a replacement came from, and how its difficulty compares with the old level's."""
    origin = made.level.origin
    parents = " and ".join(map(str, made.parents))
    noun = "levels" if len(made.parents) > 1 else "level"
    descent = f"from {noun} {parents}" if parents else "afresh"
    difficulty = (
        "The old one's difficulty cannot be matched, as it is off the scale or has wide corridors"
        if made.aim is None
        else f"Its difficulty is {origin['difficulty']}, where the old one's was {made.aim}"
    )
    return f"The new one is bred {descent} by {origin['generator']}. {difficulty}."
