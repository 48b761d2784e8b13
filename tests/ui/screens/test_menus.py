from dataclasses import replace

import pygame
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.generator.registry import generators
from mazesmith.level.level import Level
from mazesmith.rules.game import Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.replay import Replay
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.orders.prefetching import LevelPrefetcher
from mazesmith.ui.games.forge.kind import FORGE
from mazesmith.ui.games.run.kind import RUN
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.records import BestTime
from mazesmith.ui.screens.custom import size_of
from mazesmith.ui.screens.packs import PackScene
from mazesmith.ui.screens.title import TitleScene
from tests.generator.asking import resolved
from tests.ui.driver import Driver
from tests.ui.playing import EASY, reach, settle


@pytest.fixture
def orders(monkeypatch):
    """Stands in for the generating process, and lists what it is asked for."""
    asked = []

    def fetch(self, order, *later):
        asked.append(order)
        if order.seed == 13:
            raise MazesmithError("unlucky")
        return Delivery(EASY)

    monkeypatch.setattr(LevelPrefetcher, "fetch", fetch)
    monkeypatch.setattr(LevelPrefetcher, "want", lambda self, *orders: None)
    return asked


@pytest.fixture
def title(orders, monkeypatch):
    # The clipboard may still hold a maze code from another test.
    monkeypatch.setattr("mazesmith.ui.shell.clipboard.paste", lambda: "")
    with Driver(TitleScene, explained=list(TOPICS), window=(640, 360)) as driver:
        yield driver


def stored_settings():
    with Driver(TitleScene) as driver:
        return driver.app.settings


@pytest.mark.parametrize(
    "path",
    [
        ["Run"],
        ["Maze code", "Type a code"],
        ["Custom game"],
        ["Packs"],
        ["Your taste"],
        ["Player", "New player"],
        *(["Records", page] for page in ("High scores", "Best times", "Replays")),
        *(["Settings", page] for page in ("Game", "Picture", "Sound", "Controls", "Comfort")),
    ],
    ids="/".join,
)
def test_every_screen_opens_draws_and_leads_back(title, path):
    title.choose(*path)
    settle(title)
    title.shot()
    assert len(title.app.scenes) == len(path) + 1
    title.key(*["ESCAPE"] * len(path))
    assert isinstance(title.app.top, TitleScene)
    assert not title.app.toasts.texts


@pytest.mark.parametrize(("taste", "whose"), [(True, "Player"), (False, None)])
def test_endless_play_uses_taste_unless_it_is_switched_off(title, orders, taste, whose):
    if not taste:
        title.choose("Your taste", "Breed mazes to my taste")
        title.key("ESCAPE")
    title.choose("Chase")
    reach(title, PlayScene)
    assert orders[-1].taste_of == whose


def test_a_custom_game_plays_what_its_preview_showed(title, orders):
    title.choose("Custom game", "Kind of maze", "Size", "Difficulty")
    previewed = orders[-1]
    assert previewed.generator != "blocks"
    assert previewed.size > generators()[previewed.generator].sizes["chase"]
    title.choose("Play")
    assert reach(title, PlayScene).stage.game.setup.difficulty == "hard"
    assert orders[-1] == previewed


@pytest.mark.parametrize(("typed", "seed", "shown"), [("42", 42, EASY), ("13", 13, None), ("4x", None, EASY)])
def test_typing_a_seed(title, typed, seed, shown):
    title.choose("Custom game", "Seed")
    title.type(typed)
    title.key("RETURN")
    title.shot()
    assert (title.app.top.seed, title.app.top.pictured()) == (seed, shown)


def test_every_size_on_offer_is_one_that_its_generator_accepts():
    for generator in generators().values():
        for mode in generator.modes:
            sizes = [size_of(generator, mode, name) for name in ("small", "standard", "large", "huge")]
            assert sizes == sorted(sizes)
            for size in sizes:
                assert resolved(generator=generator.name, mode=mode, size=size).size == size


def test_the_mouse_alone_sets_a_volume_and_it_persists(title):
    def click(label, share=0.5):
        menu = title.app.top.menu
        box = menu.box_of([item.label for item in menu.items].index(label))
        title.click((box.left + box.width * share, box.centery))

    click("Settings")
    click("Sound")
    click("Music", 0.5)
    title.click((0, 0), button=3)
    assert title.app.top.title == "Settings"
    assert stored_settings().music_volume == 0


def test_a_gamepad_alone_names_a_player(title):
    title.pad("down", "down", "down", "right", "a", "a")
    title.pad("up", "up", "up", "a", "right", "a", "start")
    assert stored_settings().player == "Ij"


def test_a_rebound_key_steers_and_persists(title):
    title.choose("Settings", "Controls", "Up, forward")
    title.key("I")
    title.hold("I")
    assert title.app.controls.held("up")
    assert stored_settings().bindings["up"][0] == "key:I"


def test_own_packs_are_listed_and_a_broken_one_says_why(title, home):
    (home / "packs").mkdir()
    (home / "packs" / "broken.json").write_text("{")
    (home / "packs" / "mine.txt").write_text(str(EASY))
    title.choose("Packs")
    settle(title)
    title.choose("broken.json")
    assert "broken.json" in title.app.toasts.texts[0]
    title.choose("mine", "Level 1")
    assert reach(title, PlayScene).stage.level == EASY


def test_a_dropped_file_plays_and_the_game_can_then_be_watched(title, tmp_path):
    (tmp_path / "mine.txt").write_text(str(EASY))
    title.post(pygame.DROPFILE, file=str(tmp_path / "mine.txt"))
    title.choose("Level 1")
    reach(title, RatingScene)
    title.key("ESCAPE", "RETURN", "ESCAPE", "X", "ESCAPE")
    settle(title)
    title.choose("Records", "Replays")
    settle(title)
    title.shot()
    row = title.app.top.menu.focused
    assert (row.label, row.figure, row.detail) == ("mine", "130", "Cleared, no life lost")
    title.key("RETURN")
    assert reach(title, ReplayScene).stage.level == EASY


def test_taking_another_actions_key_says_what_that_action_has_now(title):
    title.choose("Settings", "Controls", "Hint")
    title.key("M")
    assert title.app.toasts.texts == ["That was taken from “Map”, which is now on H."]


def test_a_packs_run_is_hidden_until_it_has_been_finished(title):
    pictures = []
    for last_row in ("#E  #", "###E#"):
        run = Level(["#####", "#P  #", "### #", last_row, "#####"])
        title.app.push(PackScene(title.app, Pack("one", [run]), "one.json"))
        pictures.append(pygame.image.tobytes(title.shot(), "RGB"))
    title.app.records.value.of("Player").best[run.id] = BestTime(ticks=60)
    assert pictures[0] == pictures[1] and not title.app.top.hides(run)


def test_a_replay_with_no_title_still_says_what_it_was(title):
    chase = Replay.of(start(EASY, Setup(number=3, score=1200)))
    ending = replace(chase.result, outcome="lost", time_ticks=90)
    replays.keep(replace(chase, result=ending))
    title.choose("Records", "Replays")
    settle(title)
    title.shot()
    row = title.app.top.menu.focused
    assert (row.label, row.figure, row.detail) == ("Chase, level 3", "1,200", "Game over")
    run = replace(chase, result=ending)
    assert RUN.summarise_replay("Run", run) == ("Run, level 3", "0:01.5", "Out of time")
    forge = replace(chase, extra_inputs={"halves": (None, None)})
    assert FORGE.summarise_replay("Forge", forge) == ("Forge", "1,200", "Left, 2 halves forged")
