import json

import pytest
from PIL import Image

from mazesmith import formats
from mazesmith.level.level import Level
from mazesmith.rules.replay import Playback, Replay

EASY, HOPELESS, RUN, SEALED = (Level([row]) for row in ("#P....#", "#.P  G .#", "#P  E#", "#P#.#"))


@pytest.fixture
def pack(tmp_path):
    def write(*levels):
        formats.save(formats.Pack("test", levels), tmp_path / "pack.json")
        return tmp_path / "pack.json"

    return write


def test_json_has_one_object_a_level_and_losing_is_no_error(cli, pack):
    status, out, _ = cli("simulate", pack(EASY, HOPELESS, RUN), "--json")
    entries = json.loads(out)
    assert [(entry["id"], entry["cleared"], entry["deaths"]) for entry in entries] == [
        (EASY.id, True, 0),
        (HOPELESS.id, False, 3),
        (RUN.id, True, 0),
    ]
    assert status == 0 and 40 < entries[2]["ticks"] < 50


def test_an_unplayable_level_is_named_and_the_rest_are_played(cli, pack):
    status, out, err = cli("simulate", pack(SEALED, EASY))
    assert status == 1 and "level 1, is not playable" in err and "row 1, column 4" in err
    assert "Level 2 (chase" in out and "1 of 2 levels cleared" in out


@pytest.mark.parametrize("level", [EASY, RUN], ids=["chase", "run"])
def test_a_screenshot_and_a_replay_need_no_display(cli, pack, tmp_path, monkeypatch, level):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"):
        monkeypatch.delenv(name, raising=False)
    picture, replay = tmp_path / "new" / "game.png", tmp_path / "game.mzreplay"
    status, out, _ = cli("simulate", pack(level), "--json", "--screenshot", picture, "--replay", replay)
    with Image.open(picture) as image:
        assert status == 0 and len(image.getcolors(2**24)) > 100
    assert Playback(Replay.load(replay)).finish().game.play_ticks == json.loads(out)[0]["ticks"]


@pytest.mark.parametrize("option", ["--screenshot", "--replay"])
def test_an_output_cannot_take_the_place_of_the_pack(cli, pack, option):
    status, _, err = cli("simulate", path := pack(EASY), option, path)
    assert status == 2 and "ends in" in err and formats.load(path).levels == [EASY]


def test_a_skill_is_named_in_any_case_and_the_json_has_its_steps(cli, pack):
    status, out, _ = cli("simulate", pack(RUN), "--json", "--skill", "Novice")
    assert (status, json.loads(out)[0]["steps"]) == (0, 3)
    status, _, err = cli("simulate", pack(RUN), "--skill", "avrage")
    assert status == 2 and "average" in err
