import gzip
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.rules.bots import played
from mazesmith.rules.game import Command
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Ending, Playback, Replay
from tests.rules.mazes import hold, playing

SAMPLES = Path(__file__).parent / "samples"
SHORT = Replay.of(played(Level(["P  E"]))).to_bytes()


def altered(**changes):
    return json.dumps(json.loads(gzip.decompress(SHORT)) | changes).encode()


@pytest.mark.parametrize(
    ("name", "result"),
    [
        ("chase-1", Ending(outcome="cleared", ticks=7201, score=9780, deaths=1, time_ticks=6361)),
        ("run-1", Ending(outcome="cleared", ticks=536, score=0, deaths=0, time_ticks=566)),
        ("run-keys-3", Ending(outcome="cleared", ticks=4163, score=0, deaths=0, time_ticks=3383)),
        ("timed-run-3", Ending(outcome="cleared", ticks=4163, score=2495, deaths=0, time_ticks=3383)),
        ("timed-run-lost-3", Ending(outcome="lost", ticks=1020, score=9050, deaths=0, time_ticks=600)),
        ("forge-3", Ending(outcome="cleared", ticks=20520, score=206260, deaths=8, time_ticks=18000)),
    ],
)
def test_stored_replays_play_back_as_they_always_did(name, result):
    playback = Playback(Replay.load(SAMPLES / f"{name}.mzreplay")).finish()
    assert (Ending.of(playback.game), playback.faithful) == (result, True)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.mzreplay")), ids=lambda path: path.stem)
def test_a_stored_game_is_recorded_again_as_it_was(path):
    again = Replay.of(Playback(Replay.load(path)).finish().game)
    assert gzip.decompress(again.to_bytes()) == gzip.decompress(path.read_bytes())


def test_a_game_left_unfinished_is_kept_with_its_setup_and_every_field(tmp_path):
    game = playing(["P   ", "   E"], colours=["0123", "5554"], number=3, difficulty="hard", seed=2**70)
    hold(game, 9, Command(1, 20, -30, 40, -50, 60, hint=True))
    Replay.of(game).save(tmp_path / "game.mzreplay")
    again = Playback(Replay.load(tmp_path / "game.mzreplay")).finish().game
    assert (again.level, again.setup, again.commands) == (game.level, game.setup, game.commands)
    assert (again.player.x, again.over) == (game.player.x, False)


def test_a_best_run_keeps_step_with_a_live_one_and_waits_at_the_exit():
    best = Playback(Replay.from_bytes(SHORT))
    live = start(best.replay.level)
    for command in best.replay.commands():
        assert live.step(command) == best.step() and live.player.x == best.game.player.x
    assert (best.finished, best.step(), best.game.route[-1]) == (True, [], (0, 3))


def test_a_replay_with_other_commands_is_not_faithful():
    ticks = Replay.from_bytes(SHORT).result.ticks
    assert not Playback(Replay.from_bytes(altered(commands=[[ticks]]))).finish().faithful


def test_an_unpacked_replay_saved_by_an_editor_still_reads():
    assert Replay.from_bytes(altered().decode().encode("utf-16")) == Replay.from_bytes(SHORT)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "this is not a replay"),
        (b'{"format": "mazesmith-pack"}', "this is not a replay"),
        (SHORT[:-20], "cut short"),
        (altered(version=3), "format is version 3, newer"),
        (altered(rules=7), "rule set is version 7, newer"),
        (altered(rules=None), "no rule set version"),
        (altered(commands=[[5]]), "do not add up"),
        (altered(commands=[[]]), r"commands\[0\]"),
        (altered(setup={"difficulty": "brutal"}), "brutal"),
        (altered(setup={"lives": True}), "setup.lives must be a whole number"),
        (altered(setup={"medals": [1, 2]}), "setup.medals must have 3 items"),
        (altered(setup=[]), "setup must be an object"),
        (altered(result={"outcome": "won"}), "result.outcome must be one of"),
        (altered(result={"outcome": None}), "result.ticks is missing"),
        (altered(kind="snake"), "Unknown kind of game 'snake'"),
        (altered(kind="forge"), "halves must be a list"),
        (altered(setup={"number": 0}), "from 1 up"),
        (altered(level={"rows": ["P#E"]}), "row 1, column 3 cannot be reached"),
        (altered(level={"rows": ["P?E"]}), "'\\?' is not a tile"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_replay_is_refused_by_name(data, message):
    with pytest.raises(MazesmithError, match=f"(?s)^old.mzreplay: .*{message}") as refusal:
        Replay.from_bytes(data, "old.mzreplay")
    assert refusal.value.exit_status == 1


@given(st.integers(0, len(SHORT) - 1), st.integers(1, 255))
def test_a_changed_byte_is_noticed_or_harmless(place, flip):
    data = bytearray(SHORT)
    data[place] ^= flip
    try:
        assert Replay.from_bytes(bytes(data)) == Replay.from_bytes(SHORT)
    except MazesmithError as error:
        assert "damaged" in str(error) or "not a replay" in str(error)
