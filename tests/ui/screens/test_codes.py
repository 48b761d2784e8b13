import pygame
import pytest

from mazesmith.formats.codes import code
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.screens.codes import CodeScene
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell import clipboard
from tests.ui.driver import Driver
from tests.ui.playing import EASY, LONG, SEALED, playing, reach, settle, sitting


@pytest.fixture
def title():
    with Driver(TitleScene, explained=list(TOPICS), window=(640, 360)) as driver:
        clipboard.copy("")
        yield driver


def copied(driver):
    settle(driver)
    return code.decode(clipboard.paste())


def test_the_pause_menu_copies_the_code_and_stays_open():
    with playing(LONG) as driver:
        driver.key("ESCAPE")
        driver.choose("Copy this maze's code")
        assert (copied(driver), driver.app.top.title) == (LONG, "Paused")


def test_a_playtest_offers_no_code():
    with playing(LONG) as driver:
        driver.app.begin_visit("P01", None, False)
        driver.key("ESCAPE")
        assert not any("code" in item.label for item in driver.app.top.menu.items)


def test_a_key_a_button_and_a_click_each_copy_the_level_on_show():
    with sitting(EASY) as driver:
        scene = reach(driver, RatingScene)
        for ask in (lambda: driver.key("C"), lambda: driver.pad("x"), lambda: driver.click((522, 596))):
            clipboard.copy("")
            ask()
            assert (copied(driver), driver.app.top) == (EASY, scene)


def test_pasting_at_the_title_shows_the_maze_and_one_key_plays_it(title):
    clipboard.copy(f"beat this!\n{code.encode(LONG)} :)")
    title.post(pygame.KEYDOWN, scancode=pygame.KSCAN_V, key=pygame.K_v, mod=pygame.KMOD_LCTRL)
    settle(title)
    title.key("RETURN")
    assert reach(title, PlayScene).stage.level == LONG


def test_a_code_can_be_typed(title):
    title.choose("Maze code", "Type a code")
    title.type(code.encode(EASY))
    title.key("RETURN")
    settle(title)
    assert title.app.top.pictured() == EASY


def test_what_cannot_be_played_says_why_and_offers_no_play(title, monkeypatch):
    said = []
    monkeypatch.setattr(CodeScene, "draw_message", lambda _, canvas, words, colour: said.append(words))
    title.choose("Maze code")
    for text, cause in (("hello", "no maze code"), (code.encode(SEALED), "row 2, column 2")):
        clipboard.copy(text)
        title.choose("Paste a code")
        settle(title)
        title.shot()
        assert cause in said[-1] and title.app.top.menu.items[0].label != "Play"
