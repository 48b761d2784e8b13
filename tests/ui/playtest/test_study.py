"""A study file, from the organiser to a tester and back."""

import json
import shutil
import sys
from pathlib import Path

import pygame
import pytest

import mazesmith
from mazesmith.cli import _study_beside_program
from mazesmith.formats import Pack, study
from mazesmith.ratings.store import Store
from mazesmith.rules.replay import Replay
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.playtest.consent import Consent
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.screens.title import TitleScene
from tests.ratings.helpers import play_of
from tests.ui.driver import Driver
from tests.ui.playtest.test_screens import LEVELS, clear_level, opened, sign_in

SAMPLE = Path(__file__).parents[2] / "formats/samples/study-v1.mzstudy"


@pytest.fixture
def make(cli, tmp_path):
    mazesmith.save(LEVELS, tmp_path / "pack.json")

    def call(*options, consent="We keep your answers.", status=0):
        (tmp_path / "consent.txt").write_text(consent, "utf-16")
        path = tmp_path / "mail" / "autumn.mzstudy"
        found = cli(
            "study", tmp_path / "pack.json", "-o", path, "--consent", tmp_path / "consent.txt", *options
        )
        assert found[0] == status
        return found[2] if status else path

    return call


def dropped(path, **settings):
    driver = Driver(TitleScene, **settings)
    driver.post(pygame.DROPFILE, file=str(path))
    return driver


def begin(driver):
    driver.choose("Start", "I agree")
    driver.key("RETURN")


def test_a_tester_plays_under_the_fixed_settings_and_sends_back_only_that(make, cli, tmp_path, monkeypatch):
    path = make("--speed", "1.5", "--difficulty", "Hard", "--title", "Autumn / mazes")
    Store().add(LEVELS[0], play_of(LEVELS[0], "private"))
    with dropped(path, game_speed=0.5) as driver:
        begin(driver)
        for stars in "42":
            clear_level(driver)
            driver.key(stars, "RETURN")
        driver.shot()
        code = driver.app.player
        driver.choose("Done")
        assert (driver.app.player, driver.app.settings.game_speed) == ("Player", 0.5)
    [answers] = path.parent.glob("*.json")
    assert answers.name == f"autumn-mazes-answers-{code.lower()}.json"

    monkeypatch.setenv("MAZESMITH_HOME", str(tmp_path / "organiser"))
    assert "2 new plays" in cli("ratings", "import", answers)[1]
    plays = list(Store().plays())
    assert [(p.player, p.rating, p.view, p.speed) for p in plays] == [
        (code, n, "overhead", 1.5) for n in (4, 2)
    ]
    assert Replay.from_bytes(plays[0].replay, "sent").setup.difficulty == "hard"
    cli("ratings", "report", "-o", tmp_path / "report.json", "--pack", path, "--playtest", path)
    assert len(json.loads((tmp_path / "report.json").read_text())["levels"]) == 2


def test_nothing_is_kept_without_consent_and_enter_alone_does_not_give_it(make):
    with dropped(make(consent="Clause.\n" * 40)) as driver:
        driver.choose("Start")
        turns = 0
        while isinstance(driver.app.top, Consent):
            driver.shot()
            driver.key("RETURN")
            turns += 1
        assert turns > 3 and isinstance(driver.app.top, Welcome)
    assert not Store().players()


def test_a_tester_who_closes_the_window_has_a_file_and_can_go_on(make):
    with dropped(path := make()) as driver:
        begin(driver)
        clear_level(driver)
        driver.key("3")
        code = driver.app.player
    [answers] = path.parent.glob("*.json")
    assert [play["rating"] for play in json.loads(answers.read_text())["plays"]] == [3]
    with dropped(path) as driver:
        driver.choose(f"Go on as {code}")
        assert driver.app.top.step.position == 2


@pytest.mark.parametrize("free", [False, True])
def test_the_view_and_speed_change_only_if_they_are_free(make, free):
    with dropped(make("--view", "free", "--speed", "free") if free else make()) as driver:
        begin(driver)
        driver.app.change_settings(explained=list(TOPICS))
        driver.choose("Play")
        playing = driver.app.top
        driver.key("V", "ESCAPE")
        driver.choose("Settings", "Game")
        assert playing.stage.first_person == free
        assert ("Game speed" in [item.label for item in driver.app.top.menu.items]) == free


def test_one_participants_settings_never_reach_the_next_or_the_disk(home):
    with opened() as driver:
        sign_in(driver, "Ada")
        driver.app.change_settings(game_speed=0.5, colour_blind=True, bindings={"right": ["key:J"]})
        driver.choose("Stop for now")
        sign_in(driver, "Bo")
        assert not driver.app.settings.colour_blind
        clear_level(driver)
    assert [(play.player, play.speed) for play in Store().plays()] == [("Bo", 1)]
    assert not (home / "settings.json").exists() and not (home / "scores.json").exists()


def test_in_a_room_no_file_is_written_and_nobody_is_named(make):
    playtest = Playtest.of_study(path := make(), Store(), remote=False)
    with Driver(lambda app: Welcome(app, playtest, "P01")) as driver:
        driver.choose("I agree")
        clear_level(driver)
        driver.key("3", "RETURN")
        driver.choose("Stop for now")
        assert [item.label for item in driver.app.top.menu.items] == ["Start", "Close the playtest"]
    assert list(path.parent.iterdir()) == [path]


def test_other_terms_make_another_playtest(make):
    ids = {
        Playtest.of_study(make(*options), Store()).id
        for options in ((), (), ("--title", "Again"), ("--speed", "0.8"))
    }
    assert len(ids | {Playtest(Pack("", LEVELS), Store(), "").id}) == 4


@pytest.mark.parametrize(
    ("options", "consent", "status", "cause"),
    [
        (("--speed", "3"), "x", 2, "0.5 to 1.5"),
        (("--view", "top"), "x", 2, "overhead"),
        ((), " ", 1, "plain text"),
        (("--title", "x" * 99), "x", 1, "80"),
    ],
)
def test_refusals(make, options, consent, status, cause):
    assert cause in make(*options, consent=consent, status=status)


def test_version_1_still_opens_as_the_same_playtest_and_a_newer_one_is_refused(tmp_path):
    found = study.read(SAMPLE)
    assert (found.terms.title, found.terms.speed, found.terms.view, list(found.pack.levels)) == (
        "Zoë’s mazes",
        None,
        "overhead",
        LEVELS,
    )
    assert Playtest.of_study(SAMPLE, Store(), remote=False).id == "zoë-s-mazes-1891e9d4"
    (newer := tmp_path / "a.mzstudy").write_bytes(
        SAMPLE.read_bytes().replace(b'"version": 1', b'"version": 3')
    )
    with pytest.raises(mazesmith.MazesmithError, match="version 3"):
        mazesmith.load(newer)


@pytest.mark.parametrize("program", ["Mazesmith.exe", "Mazesmith.app/Contents/MacOS/Mazesmith"])
def test_the_download_finds_a_study_beside_it(tmp_path, monkeypatch, program):
    monkeypatch.setattr(sys, "executable", str(tmp_path / program))
    shutil.copy(SAMPLE, tmp_path)
    (tmp_path / f"._{SAMPLE.name}").touch()
    assert _study_beside_program() is None
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert _study_beside_program() == tmp_path / SAMPLE.name
