import json

import pytest

from mazesmith import Level, load, save
from mazesmith.generator.registry import generators
from mazesmith.level.measures import MEASURES
from tests.formats.levels import ALL, CHASE, RUN

SEALED = Level(["#####", "#P#.#", "#####"])


@pytest.fixture
def pack(tmp_path):
    save(ALL, tmp_path / "pack.json")
    return tmp_path / "pack.json"


def test_check_gives_an_object_a_level(cli, pack):
    status, output, errors = cli("check", pack, "--json")
    entries = json.loads(output)
    assert (status, errors) == (0, "")
    assert [(each["id"], each["playable"], each["problems"]) for each in entries] == [
        (level.id, True, []) for level in ALL
    ]
    assert (list(entries[1]["measures"]), entries[1]["measures"]["path"]) == (list(MEASURES), 7)


def test_check_names_the_place_that_cannot_be_reached(cli, tmp_path):
    save([RUN, SEALED], tmp_path / "a.txt")
    status, output, errors = cli("check", tmp_path / "a.txt")
    assert status == 1
    assert "1 of 2 levels playable" in output
    assert "a.txt, level 2" in errors
    assert "row 2, column 4" in errors


def test_check_goes_on_past_an_unreadable_file(cli, pack, tmp_path):
    status, output, errors = cli("check", tmp_path / "gone.json", pack, "--json")
    assert (status, len(json.loads(output))) == (1, 3)
    assert "gone.json: there is no such file" in errors


def test_convert_says_which_levels_a_one_level_format_leaves_out(cli, pack, tmp_path):
    status, output, errors = cli("convert", pack, tmp_path / "a.tmx")
    assert (status, load(tmp_path / "a.tmx")) == (0, [CHASE])
    assert "Wrote 1 level" in output
    assert "2 levels left out" in errors


def test_convert_picks_a_level(cli, pack, tmp_path):
    assert cli("convert", pack, tmp_path / "a.tmj", "--level", 2)[::2] == (0, "")
    assert load(tmp_path / "a.tmj") == [RUN]
    assert cli("convert", pack, tmp_path / "a.tmj", "--level", 4)[0] == 2


def test_convert_refuses_an_unplayable_level_unless_forced(cli, tmp_path):
    (tmp_path / "hunt.lay").write_text("%%%%\n%PG%\n%%%%")
    status, _, errors = cli("convert", tmp_path / "hunt.lay", tmp_path / "a.txt")
    assert (status, (tmp_path / "a.txt").exists()) == (1, False)
    assert "no pellet" in errors
    assert cli("convert", tmp_path / "hunt.lay", tmp_path / "a.txt", "--force")[0] == 0
    assert (tmp_path / "a.txt").read_text() == "####\n#PG#\n####\n"


@pytest.mark.parametrize(("name", "cause"), [("a.svg", "can only be written"), ("a.png", "contact sheet")])
def test_a_picture_of_a_pack_cannot_be_read(cli, pack, tmp_path, name, cause):
    cli("convert", pack, tmp_path / name)
    status, _, errors = cli("check", tmp_path / name)
    assert status == 1 and cause in errors


def test_generators_lists_every_name_setting_and_fitness(cli):
    status, output, _ = cli("generators")
    listed = json.loads(cli("generators", "--json")[1])
    assert status == 0
    assert MEASURES.items() <= listed["fitnesses"].items()
    assert all(f"\n  {name} " in output for name in MEASURES)
    for generator, entry in zip(generators().values(), listed["generators"], strict=True):
        assert f"{generator.name}: " in output
        for mode in generator.modes:
            for name, setting in generator.settings_for(mode).items():
                assert f"  {name}={setting.default}".lower() in output
                assert entry["modes"][mode]["settings"][name]["default"] == setting.default
