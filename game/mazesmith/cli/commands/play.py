"""`mazesmith play`: go straight into a level."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mazesmith.cli.shared_options import Legend, WallLayer, WallTiles, level_reader
from mazesmith.errors import MazesmithError, UsageError, unknown

if TYPE_CHECKING:
    from mazesmith.formats import Pack
    from mazesmith.level.level import Mode
    from mazesmith.supply.campaigns.packs import PackCampaign

_LARGE_LEVEL_TILES = 500_000
"""Checking a level with more tiles than this is slow enough to be announced."""


def register(app: typer.Typer) -> None:
    app.command()(play)


def play(
    file: Annotated[
        Path | None,
        typer.Argument(
            help="A pack or a level, in any format, or a maze code. Without one, play is endless."
        ),
    ] = None,
    mode: Annotated[
        str | None,
        typer.Option(
            metavar="chase|run", help="The game to play. With a file, only its levels of that mode."
        ),
    ] = None,
    generator: Annotated[
        str | None, typer.Option(metavar="NAME", help="A name from `mazesmith generators`.")
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(metavar="N", help="The same seed gives the same levels; with a file, the same ghosts."),
    ] = None,
    player: Annotated[
        str | None, typer.Option(metavar="NAME", help="Whose ratings, scores and progress these are.")
    ] = None,
    level: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, help="The level to begin at.", show_default="the first not yet cleared"
        ),
    ] = None,
    forge: Annotated[
        bool, typer.Option("--forge", help="Five minutes in a maze that evolves as you play.")
    ] = False,
    wander: Annotated[bool, typer.Option("--wander", help="Endless runs with no clock to run out.")] = False,
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Go straight into a level."""
    from mazesmith.ratings.play import tidy_name
    from mazesmith.ui.launch import open_endless, open_forge, open_pack

    chosen_mode = None if mode is None else _mode_named(mode)
    if player is not None:
        player = tidy_name(player)
        if not player:
            raise UsageError("--player needs a name.")
    if forge:
        if wander or any(given is not None for given in (file, mode, generator, seed, level)):
            raise UsageError("--forge breeds its own maze, and goes with no option but --player.")
        open_forge(player=player)
    elif wander and (file or chosen_mode == "chase"):
        raise UsageError("--wander is for endless runs, so it does not go with a file or with --mode chase.")
    elif file is None:
        endless_mode, generator = _resolve_mode_and_generator("run" if wander else chosen_mode, generator)
        open_endless(endless_mode, generator, seed, player=player, first=level, timed=not wander)
    elif generator is not None:
        raise UsageError("Give a file or --generator, not both: a file's levels are already made.")
    else:
        read = level_reader(legend, wall_layer, wall_tiles)
        first = level or 1
        campaign = _campaign_from_code(file, chosen_mode, first)
        if campaign is None:
            campaign = _campaign_from_pack(read(file), file, chosen_mode, first)
        campaign.seed = seed or 0
        open_pack(campaign, player=player, first=level)


def _mode_named(name: str) -> "Mode":
    from mazesmith.level.level import MODES

    for mode in MODES:
        if mode == name.strip().lower():
            return mode
    raise unknown("mode", name, MODES)


def _resolve_mode_and_generator(mode: "Mode | None", generator: str | None) -> "tuple[Mode, str | None]":
    """Check the mode and generator of an endless game, and return them with the mode filled in."""
    from mazesmith.generator.request import Request
    from mazesmith.generator.resolving import resolve

    if generator is None:
        return mode or "chase", None
    request = resolve(Request(generator=generator, mode=mode))
    return request.mode or "chase", request.generator


def _campaign_from_code(given: Path, mode: "Mode | None", first: int) -> "PackCampaign | None":
    """Return the campaign of a maze code, or None if the argument is a file or is meant for one.

    A mistyped "MZ1 plans.json" must be reported as a missing file, and not as a damaged code.
    """
    from mazesmith import files
    from mazesmith.formats.codes import code
    from mazesmith.supply.campaigns.packs import from_code

    if files.is_file(given) or not code.holds_code(str(given)):
        return None
    try:
        campaign = from_code(str(given))
    except MazesmithError:
        if given.suffix[1:].isalnum():
            return None
        raise
    if first > 1 or mode not in (None, campaign.pack.levels[0].mode):
        raise UsageError("A maze code holds one level, of its own mode. Leave out --level and --mode.")
    return campaign


def _campaign_from_pack(pack: "Pack", file: Path, mode: "Mode | None", first: int) -> "PackCampaign":
    """Return a campaign of the pack's levels, refusing an unplayable first one before a window opens."""
    from mazesmith.cli.progress import remark
    from mazesmith.level.validate import require_playable
    from mazesmith.supply.campaigns.packs import PackCampaign

    levels = [level for level in pack.levels if mode in (None, level.mode)]
    if not levels:
        raise MazesmithError(f"{file} has no {mode} level. Leave out --mode to play what it has.")
    if first > len(levels):
        raise UsageError(f"--level is {first}, but the last level of {file} is number {len(levels)}.")
    first_level = levels[first - 1]
    if first_level.width * first_level.height > _LARGE_LEVEL_TILES:
        remark(["checking a large level, which takes some seconds"], file)
    require_playable(first_level, str(file) if len(levels) == 1 else f"{file}, level {first},")
    return PackCampaign(replace(pack, levels=levels), str(file))
