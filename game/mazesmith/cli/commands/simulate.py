"""`mazesmith simulate`: a bot plays each level."""

import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from mazesmith.cli.shared_options import Legend, WallLayer, WallTiles, level_reader
from mazesmith.errors import MazesmithError, UsageError

if TYPE_CHECKING:
    from mazesmith.rules.replay import Replay


def register(app: typer.Typer) -> None:
    app.command()(simulate)


def simulate(
    file: Annotated[Path, typer.Argument(help="A pack or a single level.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print a list, one object a level.")] = False,
    screenshot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Save a picture of the first level in mid-game.")
    ] = None,
    replay: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the first level's game as a .mzreplay file.")
    ] = None,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, max=2**63 - 1, help="Another seed, another game.")
    ] = 0,
    skill: Annotated[
        str, typer.Option(metavar="novice|average|expert", help="The model of a player.")
    ] = "expert",
    legend: Legend = None,
    wall_layer: WallLayer = None,
    wall_tiles: WallTiles = None,
) -> None:
    """Have a bot play each level under the real rules, with no display.

    The exit status is 1 if a level is unplayable, but not if the bot merely loses.
    """
    from mazesmith.level.validate import require_playable
    from mazesmith.rules.bots import Trial, played
    from mazesmith.rules.bots.skills import skill_named
    from mazesmith.rules.replay import SUFFIX, Replay
    from mazesmith.wording import counted

    for option, path, suffix in (("--screenshot", screenshot, ".png"), ("--replay", replay, SUFFIX)):
        if path and path.suffix.lower() != suffix:
            raise UsageError(f"{path}: {option} writes a {suffix} file. Give a name that ends in {suffix}.")
    player = skill_named(skill)
    pack = level_reader(legend, wall_layer, wall_tiles)(file)
    entries: list[dict[str, Any]] = []
    first_game = None
    unplayable = 0
    for number, level in enumerate(pack.levels, 1):
        entry = {"id": level.id, "level": number, "mode": level.mode}
        try:
            require_playable(level, f"{file}, level {number},")
        except MazesmithError as error:
            print(f"mazesmith: {error}", file=sys.stderr)
            unplayed = Trial(cleared=False, ticks=0, deaths=0, difficulty=0, steps=0)
            entries.append(entry | asdict(unplayed) | {"difficulty": None, "score": 0})
            unplayable += 1
            continue
        game = played(level, seed, player)
        first_game = first_game or game
        entries.append(entry | asdict(Trial.of(game)) | {"score": game.score})
        if not as_json:
            print(_summary(entries[-1]), flush=True)
    if as_json:
        print("[" + ",\n ".join(map(json.dumps, entries)) + "]")
    elif len(entries) > 1:
        cleared = sum(entry["cleared"] for entry in entries)
        print(f"{cleared:,} of {counted(len(entries), 'level')} cleared.")
    if first_game and replay:
        Replay.of(first_game).save(replay)
    if first_game and screenshot:
        _save_mid_game_picture(Replay.of(first_game), screenshot)
    if unplayable:
        raise typer.Exit(1)


def _summary(entry: dict[str, Any]) -> str:
    """Return the line that is printed for one level's game."""
    from mazesmith.rules.game import TICKS_PER_SECOND
    from mazesmith.wording import counted

    outcome = "cleared in" if entry["cleared"] else "not cleared after"
    parts = [f"{outcome} {entry['ticks'] / TICKS_PER_SECOND:.1f} s"]
    if entry["mode"] == "chase":
        parts += [counted(entry["deaths"], "death"), f"score {entry['score']:,}"]
    return f"Level {entry['level']} ({entry['mode']}, {entry['id']}): {', '.join(parts)}."


def _save_mid_game_picture(replay: "Replay", path: Path) -> None:
    """Save a screenshot of the first moment of play that is at least a third of the way through."""
    from mazesmith.rules.game import Phase
    from mazesmith.rules.replay import Playback
    from mazesmith.ui.screenshot import save_screenshot

    playback = Playback(replay)
    game = playback.game
    wanted_ticks = replay.result.time_ticks // 3
    while not playback.finished:
        if game.phase is Phase.PLAYING and game.play_ticks >= wanted_ticks:
            break
        playback.step()
    save_screenshot(game, path)
