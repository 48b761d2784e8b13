"""The screen between the levels of an endless game, with a generator that answers at once."""

import pygame
import pytest

from mazesmith.level.level import Level
from mazesmith.ratings.store import Store
from mazesmith.supply.orders.order import Delivery
from mazesmith.ui.games.endless import endless
from mazesmith.ui.maps.glimpse import glimpse
from mazesmith.ui.options.taste import TasteScene, TasteSummary
from mazesmith.ui.play.between.offer import OfferScene
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.session import Session
from tests.ui.driver import Driver
from tests.ui.playing import DEADLY, EASY, reach, reach_scores, settle


def maze_for(kin, difficulty_offset):
    """Each place has a corridor of its own length, and kin have a power pellet."""
    row = f"#{'o' if kin else '.'}{'.' * (4 + difficulty_offset // 14)}P#"
    return Level(["#" * len(row), row, "#" * len(row)], origin={"difficulty": 44 + difficulty_offset})


class Nursery:
    warm = False

    def __init__(self, first):
        self.first, self.late, self._made = first, (), {}

    def ready(self, order):
        level = maze_for(order.kin, order.difficulty_offset) if order.after else self.first
        maze = Delivery(
            level,
            why="Because.",
            differences=("twistier",),
            score_percent=150 if order.difficulty_offset > 0 else 100,
        )
        return (
            None
            if order.after and order.difficulty_offset in self.late
            else self._made.setdefault(order, maze)
        )

    def fetch(self, order):
        return self.ready(order)

    def want(self, *_):
        pass

    hurry = close = want

    def notices(self):
        return []


def game(first=EASY, seed=None, **settings):
    def session(app):
        app.prefetcher = Nursery(first)
        return Session(app, lambda: endless(app, "chase", seed=seed))

    return Driver(session, explained=list(TOPICS), **settings)


def next_game(driver):
    driver.until(lambda: isinstance(driver.app.top, PlayScene))
    settle(driver)
    return driver.app.top.stage.game


def test_the_cards_follow_the_stars_at_once_and_the_stars_are_safe_before_any_choice():
    with game() as driver:
        scene = reach(driver, OfferScene)
        for key, kin in (("5", 3), ("1", 0), ("3", 2)):
            driver.key(key)
            driver.shot()
            settle(driver)
            assert sum(bool(maze.level.find("o")) for maze in scene.mazes) == kin
            assert [play.rating for play in Store().plays()] == [int(key)]


@pytest.mark.parametrize(
    "answer",
    [
        lambda driver: driver.key("4", "RIGHT", "RETURN"),
        lambda driver: (driver.click((1097, 124)), driver.click((1000, 480))),
        lambda driver: driver.pad(*["right"] * 4, "a", "right", "a"),
    ],
    ids=["keys", "mouse", "gamepad"],
)
def test_the_chosen_maze_is_played_for_its_worth_and_the_choice_is_stored(answer):
    with game() as driver:
        reach(driver, OfferScene)
        driver.tick(30)
        answer(driver)
        played = next_game(driver)
        assert (played.level, played.setup.number, played.setup.score_percent) == (maze_for(True, 14), 2, 150)
        assert [each.offered for each in Store().choices()] == [
            tuple(maze_for(True, n).id for n in (14, -14, 0))
        ]
        assert next(Store().plays()).rating == 4


@pytest.mark.parametrize("keys", [["RETURN"], ["ESCAPE"], ["0"], ["RIGHT", "DOWN", "RETURN"]], ids=str)
def test_one_key_skips_both_and_teaches_nothing_even_for_someone_still_steering(keys):
    with game() as driver:
        reach(driver, OfferScene)
        driver.key(*keys)
        assert next_game(driver).level == maze_for(False, 0)
        assert (Store().count(), Store().choices()) == (0, [])


def test_a_maze_that_is_not_ready_cannot_be_chosen_and_a_skip_takes_one_that_is():
    with game() as driver:
        driver.app.prefetcher.late = (0,)
        scene = reach(driver, OfferScene)
        driver.key("5", "RETURN")
        driver.shot()
        assert driver.app.top is scene
        driver.key("ESCAPE")
        assert next_game(driver).level == maze_for(True, -14)


def test_after_a_lost_game_the_choice_opens_the_next_one():
    with game(DEADLY) as driver:
        reach(driver, OfferScene)
        driver.tick(30)
        driver.key("2", "LEFT", "RETURN")
        reach_scores(driver)
        driver.choose("Play again")
        played = next_game(driver)
        assert (played.level, played.setup.number, played.score) == (maze_for(False, -14), 1, 0)


def test_stars_given_with_the_arrows_survive_the_window_closing():
    with game() as driver:
        reach(driver, OfferScene)
        driver.tick(30)
        driver.key("RIGHT", "RIGHT", "DOWN")
        driver.post(pygame.QUIT)
    assert [play.rating for play in Store().plays()] == [2]


@pytest.mark.parametrize("choice", [{"seed": 7}, {"taste": False}])
def test_a_seed_or_the_setting_leaves_only_the_stars(choice):
    with game(**choice) as driver:
        assert reach(driver, RatingScene).result.outcome == "cleared"


def test_the_pause_menu_says_why_the_level_is_here():
    with game() as driver:
        reach(driver, PlayScene)
        driver.key("ESCAPE")
        assert driver.app.top.text == "Because."


def test_a_runs_card_is_the_same_whatever_lies_out_of_sight():
    cards = [glimpse(Level(["#####", "#P  #", "### #", row, "#####"])) for row in ("#E  #", "###E#")]
    assert cards[0] == cards[1] and len(cards[0].find(" ")) == 3


def test_the_taste_screen_shows_a_first_rating():
    with game() as driver:
        reach(driver, OfferScene)
        driver.key("5")
        driver.app.push(scene := TasteScene(driver.app))
        settle(driver)
        portrait, chase = scene.summaries["chase"], pygame.image.tobytes(driver.shot(), "RGB")
        assert isinstance(portrait, TasteSummary) and [each[:2] for each in portrait.tree[0]] == [(EASY, 5)]
        driver.key("RIGHT")
        assert scene.mode == "run" and pygame.image.tobytes(driver.shot(), "RGB") != chase
