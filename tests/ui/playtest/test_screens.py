import pytest

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.level.level import Level
from mazesmith.ratings.store import Store
from mazesmith.rules.replay import Replay
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.play.explain import ExplainScene
from mazesmith.ui.playtest.questions import Questions
from mazesmith.ui.playtest.welcome import Welcome
from tests.ui.driver import Driver

ORIGIN = {"generator": "telltale"}
LEVELS = [Level(["#" * (n + 3), f"#P{'.' * n}#", "#" * (n + 3)], origin=ORIGIN) for n in (2, 3)]


def opened(player=None):
    playtest = Playtest(Pack("telltale", LEVELS), Store(), "telltale.json")
    return Driver(lambda app: Welcome(app, playtest, player))


def clear_level(driver):
    """Gives whether the controls were explained."""
    driver.choose("Play")
    driver.tick(2)
    if explained := isinstance(driver.app.top, ExplainScene):
        driver.key("RETURN")
    playing = driver.app.top
    driver.shot()
    driver.hold("RIGHT")
    driver.until(lambda: driver.app.top is not playing)
    driver.release("RIGHT")
    driver.tick(30)
    driver.shot()
    return explained


def answers():
    return [(p.player, p.position, p.level_id, p.rating, p.difficulty, p.comment) for p in Store().plays()]


def sign_in(driver, name):
    driver.shot()
    driver.choose("Start")
    driver.type(name)
    driver.key("RETURN")
    driver.shot()


def test_two_participants_play_blind_in_different_orders(monkeypatch, home):
    shown, draw_text = [], Canvas.text
    monkeypatch.setattr(
        Canvas, "text", lambda self, text, *a, **k: shown.append(text) or draw_text(self, text, *a, **k)
    )
    with opened() as driver:
        sign_in(driver, "Ada")
        assert clear_level(driver)
        driver.key("4", "2", "UP", "RETURN")
        driver.type("=neat")
        driver.key("RETURN")
        driver.choose("Continue")
        assert not clear_level(driver)
        driver.key("5", "RETURN")
        driver.shot()
        driver.choose("Next participant")
        sign_in(driver, "Bo")
        assert clear_level(driver)
        driver.pad("right", "right", "a", "a")
    one, two = (level.id for level in LEVELS)
    assert answers() == [
        ("Ada", 1, one, 4, 2, "=neat"),
        ("Ada", 2, two, 5, None, ""),
        ("Bo", 1, two, 2, None, ""),
    ]
    play = next(Store().plays())
    assert (play.source, play.outcome, play.deaths, play.path[-1]) == ("playtest", "cleared", 0, (1, 3))
    assert play.seconds > 0 and Replay.from_bytes(play.replay, "stored").level == LEVELS[0]
    assert {"Thank you!", "1 finished"} <= set(shown)
    assert not [text for text in shown if "telltale" in text or one in text]
    assert not list(home.rglob("*.mzreplay"))


def test_stars_are_required_and_a_closed_window_resumes_at_the_questions():
    with opened("Ada") as driver:
        clear_level(driver)
        driver.key("RETURN", "ESCAPE")
        assert isinstance(driver.app.top, Questions)
    with opened("ada") as driver:
        driver.choose("Rate it")
        driver.tick(30)
        driver.click((954, 197))
    assert answers() == [("Ada", 1, LEVELS[0].id, 4, None, "")]
    with opened("Ada") as driver:
        assert driver.app.top.step.position == 2


@pytest.mark.parametrize("method", ["add", "rate"])
def test_nothing_moves_on_until_it_is_saved(monkeypatch, method):
    def full(*_):
        raise MazesmithError("the disk is full")

    with opened("Ada") as driver:
        with monkeypatch.context() as patch:
            patch.setattr(Store, method, full)
            clear_level(driver)
            driver.key("3", "RETURN")
            assert Store().count() == 0 and len(driver.app.scenes) == 3
        driver.key("RETURN")
        driver.tick(30)
        if method == "add":
            driver.key("3", "RETURN")
        assert driver.app.top.step.position == 2
    assert answers() == [("Ada", 1, LEVELS[0].id, 3, None, "")]


def test_the_command_refuses_a_bad_pack_before_opening_a_window(cli, tmp_path):
    (tmp_path / "shut.txt").write_text("#####\n#P#.#\n#####\n")
    status, _, err = cli("playtest", tmp_path / "shut.txt")
    assert status == 1 and "row 2, column 4" in err
