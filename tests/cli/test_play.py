import pytest

from mazesmith import formats
from mazesmith.formats import Pack
from mazesmith.formats.codes import code
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Replay
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher
from mazesmith.ui.play.scene import StageScene
from mazesmith.ui.shell.app import App
from tests.ui.playing import DASH, EASY, OTHER, SEALED


@pytest.fixture
def shown(monkeypatch):
    """The player and game of the first level that comes up; the window then closes."""
    found = []

    def run(app):
        while not isinstance(app.top, StageScene):
            app.advance(1 / 60)
        found.extend((app.player, app.top.stage.game))

    monkeypatch.setattr(App, "run", run)
    monkeypatch.setattr("pygame.quit", lambda: None)
    return found


def test_a_file_goes_straight_into_the_level_asked_for(cli, shown, tmp_path):
    formats.save(Pack("mixed", [DASH, EASY, OTHER]), tmp_path / "pack.json")
    arguments = ("--mode", "Chase", "--level", 2, "--seed", 7, "--player", " Zoë ")
    assert cli("play", tmp_path / "pack.json", *arguments)[0] == 0
    player, game = shown
    assert (player, game.level, game.setup.seed) == ("Zoë", OTHER, 8)


def test_a_generator_and_seed_reach_the_supply(cli, shown, monkeypatch):
    orders = []
    monkeypatch.setattr(
        LevelPrefetcher, "fetch", lambda self, order, *later: orders.append(order) or Delivery(EASY)
    )
    assert cli("play", "--generator", "Walker", "--mode", "chase", "--seed", 5)[0] == 0
    assert orders == [LevelOrder("walker", "chase", 5)]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "empty"),
        (str(SEALED), "row 2, column 2"),
        ("###\n#P?\n###", "line 2, column 3"),
        (None, "no such file"),
    ],
)
def test_a_bad_level_file_is_refused_before_any_window(cli, shown, tmp_path, content, said):
    if content is not None:
        (tmp_path / "level.txt").write_text(content)
    status, _, error = cli("play", tmp_path / "level.txt")
    assert (status, shown) == (1, [])
    assert "level.txt" in error
    assert said in error


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--mode", "race"], "chase, run"),
        (["--generator", "bloks"], "blocks"),
        (["x.txt", "--generator", "blocks"], "not both"),
        (["--player", " "], "name"),
        (["--forge", "--seed", "3"], "--player"),
        (["--wander", "--mode", "chase"], "endless runs"),
    ],
)
def test_wrong_usage(cli, shown, arguments, said):
    status, _, error = cli("play", *arguments)
    assert status == 2
    assert said in error


def test_replay_shows_a_recording_and_refuses_anything_else(cli, shown, tmp_path):
    Replay.of(start(EASY)).save(tmp_path / "game.mzreplay")
    assert cli("replay", tmp_path / "game.mzreplay")[0] == 0
    assert shown[1].level == EASY
    (tmp_path / "game.mzreplay").write_text("not a game")
    status, _, error = cli("replay", tmp_path / "game.mzreplay")
    assert status == 1
    assert "game.mzreplay" in error


def test_a_code_goes_straight_into_its_maze_even_inside_a_message(cli, shown):
    assert cli("play", f"Try {code.encode(OTHER)}. Good luck!")[0] == 0
    assert shown[1].level == OTHER


def test_a_bad_code_is_refused_before_any_window_and_a_missing_file_is_still_a_file(cli, shown):
    for given, said in (
        (code.encode(OTHER)[:-3], "cut short"),
        (code.encode(SEALED), "row 2, column 2"),
        ("MZ1-levels.json", "no such file"),
    ):
        status, _, error = cli("play", given)
        assert (status, shown) == (1, []) and said in error


@pytest.mark.parametrize(("option", "timed"), [("--mode=run", True), ("--wander", False)])
def test_endless_runs_are_timed_unless_asked_to_wander(cli, shown, monkeypatch, option, timed):
    monkeypatch.setattr(LevelPrefetcher, "fetch", lambda *_: Delivery(DASH))
    monkeypatch.setattr(LevelPrefetcher, "want", lambda *_: None)
    assert cli("play", option)[0] == 0
    assert (shown[1].level, shown[1].setup.time_left is not None) == (DASH, timed)


def test_the_forge_can_be_gone_straight_into(cli, shown, monkeypatch):
    monkeypatch.setattr(LevelPrefetcher, "want", lambda *_: None)
    assert cli("play", "--forge")[0] == 0
    assert isinstance(shown[1], Forge)
