"""`mazesmith replay`: show a recorded game, or check it with no window."""

import json
from pathlib import Path
from typing import Annotated

import typer


def register(app: typer.Typer) -> None:
    app.command()(replay)


def replay(
    file: Annotated[Path, typer.Argument(help="A .mzreplay file, as kept in the replays folder.")],
    as_json: Annotated[
        bool, typer.Option("--json", help="Play it with no window, and print how it ended as one object.")
    ] = False,
) -> None:
    """Show a recorded game."""
    from mazesmith.rules.replay import Playback, Replay

    recorded = Replay.load(file)
    if not as_json:
        from mazesmith.ui.launch import open_replay

        open_replay(recorded)
        return
    playback = Playback(recorded).finish()
    game = playback.game
    ending = {"outcome": game.outcome, "ticks": game.tick, "score": game.score, "deaths": game.deaths}
    print(json.dumps(ending | {"faithful": playback.faithful}))
