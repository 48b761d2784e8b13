"""Leaving an endless game, and going on with it in another sitting."""

import msgspec
import pygame
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.level.level import Level
from mazesmith.ratings.store import Store
from mazesmith.rules.game import Phase
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play.between.offer import OfferScene
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.screens.starting import StartScene, continued_session
from mazesmith.ui.screens.title import TitleScene
from tests.ui.driver import Driver
from tests.ui.playing import DEADLY, EASY, Stall, reach, reach_scores, settle

HALL = Level(["############", "#P C      E#", "############"])


@pytest.fixture(autouse=True)
def no_demo(monkeypatch):
    monkeypatch.setattr("mazesmith.ui.screens.demo.Demo._begin", lambda _: None)


def window(*path, chase=DEADLY, **settings):
    def title(app):
        app.prefetcher = Stall(chase=chase, run=HALL)
        return TitleScene(app)

    driver = Driver(title, explained=list(TOPICS), window=(640, 360), **settings)
    driver.choose(*path)
    return driver


def game_of(driver):
    return reach(driver, PlayScene).stage.game


def hurry(game, until):
    while not until():
        game.step()


def state(game):
    return game.tick, game.score, game.lives, game.pellets, [(each.x, each.y) for each in game.ghosts]


def test_a_chase_goes_on_from_the_very_tick_and_enters_one_score():
    with window("Chase") as driver:
        game = game_of(driver)
        hurry(game, lambda: game.phase is Phase.DYING)
        tick, *rest = state(game)
        driver.post(pygame.QUIT)
        assert [each.score for each in driver.app.records.value.scores] == [game.score]
    with window("Chase", "Continue", difficulty="easy") as driver:
        game = game_of(driver)
        assert (state(game), game.lives, game.setup.difficulty) == ((tick, *rest), 2, "normal")
        game.score += 500
        hurry(game, lambda: game.over)
        reach(driver, OfferScene)
        driver.key("RETURN")
        reach_scores(driver)
    with window("Chase") as driver:
        assert [each.score for each in driver.app.records.value.scores] == [game.score]
        assert game_of(driver).score == 0


def test_a_game_left_between_levels_or_before_it_moves_keeps_its_lives_score_and_slowness():
    with window("Chase", chase=EASY, game_speed=0.5) as driver:
        game = game_of(driver)
        driver.tick()
        game.lives = 1
        hurry(game, lambda: game.over)
        score = reach(driver, OfferScene).result.score
    for _ in range(2):
        with window("Chase", "Continue", game_speed=1.0) as driver:
            game = game_of(driver)
            assert (game.setup.number, game.lives, game.score) == (2, 1, score)
            driver.key("ESCAPE")
            driver.choose("Save and leave")
            (left,) = driver.app.record.left
            assert (left.speed, len(driver.app.records.value.scores)) == (50, 1)
    assert len(list(Store().plays())) == 1


def test_a_game_can_be_continued_in_one_window_only():
    with window("Chase") as driver:
        game = game_of(driver)
        hurry(game, lambda: game.score)
    with window() as first, window() as second:
        (left,) = second.app.record.left
        first.app.push(continued_session(first.app, left))
        with pytest.raises(MazesmithError, match="already been continued"):
            continued_session(second.app, left)


def test_a_damaged_game_says_so_and_stays():
    def damage(records):
        records.of("Player").left = [msgspec.structs.replace(records.of("Player").left[0], replay=b"junk")]

    with window("Chase") as driver:
        game = game_of(driver)
        hurry(game, lambda: game.score)
        driver.key("ESCAPE")
        driver.choose("Save and leave")
        driver.app.records.update(damage)
        driver.choose("Chase", "Continue")
        assert "The game that you left" in reach(driver, Notice).text
        driver.choose("Leave")
        assert len(driver.app.record.left) == 1


def test_a_timed_run_keeps_its_clock_cannot_be_restarted_and_ends_in_a_table(overhead_runs):
    with window("Run", "Against the clock") as driver:
        game = game_of(driver)
        driver.hold("RIGHT")
        driver.until(lambda: game.score)
        driver.release("RIGHT")
        hurry(game, lambda: game.play_ticks > 21 * 60)
        driver.key("ESCAPE")
        assert "Restart level" not in [item.label for item in driver.app.top.menu.items]
        before = game.time_left, game.player.x, game.checkpoints
        driver.choose("Save and leave")
        assert isinstance(driver.app.top, TitleScene), "the stars would show the whole maze"
    assert not replays.latest() and not list(Store().plays())
    with window("Run", "Continue") as driver:
        game = game_of(driver)
        assert (game.time_left, game.player.x, game.checkpoints) == before
        hurry(game, lambda: game.over)
        driver.until(lambda: not isinstance(driver.app.top, PlayScene))
        driver.key("RETURN")
        reach(driver, RatingScene)
        driver.key("RETURN")
        scores = reach_scores(driver)
        assert [(each.title, each.score) for each in driver.app.records.value.top(scores.table)] == [
            ("Endless run", 50)
        ]
        driver.choose("Play again")
        assert (game_of(driver).time_left, game_of(driver).score) == (game.full_clock, 0)


def test_wandering_has_no_clock_and_no_score_and_is_kept_beside_a_timed_run(overhead_runs):
    for name in ("Against the clock", "Wander"):
        with window("Run", name) as driver:
            game = game_of(driver)
            driver.hold("RIGHT")
            driver.until(lambda game=game: game.cleared)
    assert not isinstance(game, TimedRun)
    with window("Run") as driver:
        settle(driver)
        driver.shot()
        notes = [row.note for row in reach(driver, StartScene).menu.items[:2]]
        assert notes == ["Wander, level 2", "Endless run, level 2"]
        assert len(driver.app.records.value.scores) == 1
        driver.key("RETURN")
        assert game_of(driver).setup.time_left is None
