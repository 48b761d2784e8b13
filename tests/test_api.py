import re
import runpy
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

import mazesmith
from mazesmith.files import shipped
from tests.formats.levels import ALL, RUN

DOCS = Path(__file__).parent.parent / "docs"
LIGHT_USE = """
import sys, mazesmith
level = mazesmith.load(sys.argv[1])[0]
assert mazesmith.check(level).playable
mazesmith.save(level, sys.argv[2])
print(*{"numba", "pygame"} & set(sys.modules))
"""


def test_loading_checking_and_saving_need_neither_numba_nor_pygame(tmp_path):
    command = [sys.executable, "-c", LIGHT_USE, shipped("levels") / "chase.json", tmp_path / "a.png"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "\n"


def test_generate_gives_what_the_command_writes(cli, tmp_path):
    cli("generate", "walker", "--seed", 5, "--count", 3, "--size", "13x9", "-o", tmp_path / "a.json")
    assert mazesmith.generate("walker", seed=5, count=3, size=(13, 9)) == mazesmith.load(tmp_path / "a.json")


def test_a_closure_steers_the_search():
    def walls_in_the_middle(sign):
        [level] = mazesmith.generate(
            "walker", size=(15, 15), evaluations=100, fitness=lambda level: sign * level.rows[7].count("#")
        )
        return level.rows[7].count("#")

    assert walls_in_the_middle(1) >= walls_in_the_middle(-1) + 3


def test_an_error_in_a_fitness_function_reaches_its_author():
    with pytest.raises(ZeroDivisionError):
        mazesmith.generate("walker", fitness=lambda level: 1 / 0)


@pytest.mark.parametrize(
    "option",
    [
        {"fitness": {"path": 1}},
        {"targets": "path=9"},
        {"settings": ["braid"]},
        {"mask": 5},
        {"mask": [["?"]]},
    ],
)
def test_an_option_of_the_wrong_kind_is_explained(option):
    with pytest.raises(mazesmith.MazesmithError, match=f"The {next(iter(option))} must be"):
        mazesmith.generate("walker", **option)


@pytest.mark.parametrize("extension", ["json", "tmx", "tmj", "npz"])
def test_an_origin_that_is_not_json_is_explained(tmp_path, extension):
    with pytest.raises(mazesmith.MazesmithError, match="origin cannot be stored"):
        mazesmith.save(mazesmith.Level(["#P.#"], origin={"tags": {1}}), tmp_path / f"a.{extension}")


@pytest.mark.parametrize("size", [15, "15x15", (15,), (15.5, 15), [(9, 9), (9,)]])
def test_a_malformed_size_is_explained(size):
    with pytest.raises(mazesmith.MazesmithError, match="width, height"):
        mazesmith.generate("walker", size=size)


def test_an_unmet_target_warns():
    with pytest.warns(UserWarning, match="path is"):
        mazesmith.generate("walker", size=(9, 9), targets={"path": 900}, evaluations=10)


def test_check_takes_a_level_several_or_a_file(tmp_path):
    mazesmith.save(iter(ALL), str(tmp_path / "a.json"))
    reports = mazesmith.check(tmp_path / "a.json")
    assert reports == mazesmith.check(ALL)
    assert reports[1] == mazesmith.check(RUN)
    assert (reports[1].playable, reports[1].measures["path"]) == (True, 7)


def test_swapped_arguments_are_a_type_error():
    with pytest.raises(TypeError, match="Expected a Level"):
        mazesmith.save("a.json", [RUN])


def test_the_docs_name_the_whole_api():
    page = (DOCS / "reference/api.md").read_text("utf-8")
    assert sorted(re.findall(r"^### `(\w+)", page, re.MULTILINE)) == mazesmith.__all__


def test_the_example_game_can_be_won(monkeypatch, capsys):
    import pygame

    from mazesmith.level.routes import solution

    pack = shipped("levels") / "run.json"
    keys = {(-1, 0): pygame.K_UP, (1, 0): pygame.K_DOWN, (0, -1): pygame.K_LEFT, (0, 1): pygame.K_RIGHT}
    route = solution(mazesmith.load(pack)[0])
    steps = [keys[b[0] - a[0], b[1] - a[1]] for a, b in pairwise(route)]
    events = iter(
        [*(pygame.event.Event(pygame.KEYDOWN, key=key) for key in steps), pygame.event.Event(pygame.QUIT)]
    )
    monkeypatch.setattr(pygame.event, "wait", lambda: next(events))
    monkeypatch.setattr(sys, "argv", ["lantern.py", str(pack)])
    runpy.run_path(str(DOCS / "examples/lantern.py"), run_name="__main__")
    assert capsys.readouterr().out.endswith(f"Level 1 done in {len(steps)} steps.\n")
