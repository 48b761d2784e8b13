"""The replay file as docs/reference/replays.md describes it, for those who read or write one themselves."""

import gzip
import json
from pathlib import Path

import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.level.tiles import RIGHT
from mazesmith.rules.bots import played
from mazesmith.rules.game import Happening
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Playback, Replay
from tests.rules.mazes import hold

EXAMPLE = {
    "format": "mazesmith-replay",
    "version": 1,
    "rules": 1,
    "level": {"mode": "chase", "rows": ["#P.#"]},
    "setup": {"number": 1, "lives": None, "score": 0, "difficulty": "normal", "seed": 0},
    "result": {"outcome": "cleared", "ticks": 244, "score": 10, "deaths": 0, "time_ticks": 4},
    "commands": [[120], [4, 3], [120]],
}


def read(**changes):
    return Replay.from_bytes(json.dumps(EXAMPLE | changes).encode())


def test_the_documented_example_plays_and_is_what_the_game_writes():
    assert Playback(read()).finish().faithful
    game = start(Level(["#P.#"]))
    for ticks, direction in ((120, -1), (4, RIGHT), (120, -1)):
        hold(game, ticks, direction)
    written = json.loads(gzip.decompress(Replay.of(game).to_bytes()))
    assert written | {"level": EXAMPLE["level"]} == EXAMPLE


def test_a_command_may_last_one_tick_and_a_game_none():
    assert Playback(read(commands=[[120], [1, 3], [123]])).finish().faithful
    unplayed = Replay.from_bytes(Replay.of(start(Level(["#P.#"]))).to_bytes())
    assert Playback(unplayed).finished


@pytest.mark.parametrize(
    "changes",
    [
        {"commands": [[0, 3], [244]]},
        {"commands": [[-1], [245]]},
        {"commands": [[244, *[0] * 9]]},
        {"commands": [[244, 0, 2**40]]},
        {"version": 0},
        {"rules": "1"},
    ],
    ids=str,
)
def test_impossible_commands_and_versions_are_damage(changes):
    with pytest.raises(MazesmithError, match="damaged"):
        read(**changes)


def test_a_small_file_that_unpacks_beyond_the_limit_is_refused(monkeypatch):
    text = json.dumps(EXAMPLE).encode()
    monkeypatch.setattr("mazesmith.files.MAX_FILE_BYTES", len(text))
    assert Replay.from_bytes(gzip.compress(text)) == read()
    with pytest.raises(MazesmithError, match="larger than the limit"):
        Replay.from_bytes(gzip.compress(text + b" "))


def test_a_playback_that_has_ended_does_not_repeat_its_last_events():
    playback = Playback(read(commands=[[120]], result=EXAMPLE["result"] | {"ticks": 120})).finish()
    assert [event.what for event in playback.game.events] == [Happening.GO]
    assert (playback.step(), playback.game.events) == ([], [])


def test_rules_2_hold_a_chases_worth_and_a_runs_medal_times():
    chase, run = (
        Playback(Replay.load(Path(__file__).parent / f"samples/{mode}-2.mzreplay")).finish()
        for mode in ("chase", "run")
    )
    assert chase.faithful and chase.game.score == 1.5 * played(chase.game.level).score
    assert run.faithful and (run.game.par_ticks, run.game.medal.value) == (30, "silver")
    assert json.loads(gzip.decompress(Replay.of(run.game).to_bytes()))["rules"] == 2
