"""Every screen in turn, with something on it, for tests of how screens are laid out."""

from dataclasses import replace
from datetime import timedelta
from functools import partial
from unittest.mock import patch

from mazesmith import formats
from mazesmith.files import data_folder, shipped
from mazesmith.formats.codes import code
from mazesmith.formats.study import Terms
from mazesmith.generator.breeding import Finalist
from mazesmith.generator.request import Request
from mazesmith.level.level import MODES
from mazesmith.ratings.store import Store
from mazesmith.rules.begin import begin
from mazesmith.rules.bots import bot_for
from mazesmith.rules.game import Setup
from mazesmith.supply.campaigns.daily import today
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.supply.lab import by_eye, evolution
from mazesmith.supply.orders.order import Delivery
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.games.endless import endless
from mazesmith.ui.lab.finals import FinalsScene
from mazesmith.ui.lab.workbench import WorkbenchScene
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play.between.offer import OfferScene
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS, ExplainScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.session import Session
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.saves.records import DailyBest
from mazesmith.ui.screens.codes import CodeScene
from mazesmith.ui.screens.daily import scene as daily
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.view import Result
from tests.supply.lab.nearby import Nearby
from tests.ui.driver import Driver
from tests.ui.games.forge.tour import leg as forge
from tests.ui.playing import DASH, DEADLY, EASY, Stall, reach, reach_scores, settle

WHY = "A child of the maze that you gave five stars, bred twistier and more open, as you seem to like."
KEYED = "MZ1EbQse9XlxQGl1gjDivPPFJ5Om7p10AXAbyPjpCws9xNjkl2rl"


def shipped_level(pack, index=0):
    return formats.load(shipped("levels") / f"{pack}.json").levels[index]


class Shelf(Stall):
    """Its mazes come with the longest captions."""

    def __init__(self):
        self._mazes = {}
        for mode in ("chase", "run"):
            level = shipped_level(mode).with_origin({"difficulty": 100})
            maze = Delivery(
                level, why=WHY, differences=("fewer junctions", "longer corridors"), score_percent=125
            )
            self._mazes[mode] = replace(maze, descent="Child of this and a 5-star maze")

    def ready(self, order, *_):
        return self._mazes[order.mode]

    fetch = ready


def tour(**settings):
    """Yields a driver at each screen."""
    warm_up().wait()
    with (
        patch.object(evolution, "Remote", Nearby),
        patch.object(by_eye, "Remote", Nearby),
        patch.object(daily, "Remote", _Quick),
        Driver(TitleScene, explained=list(TOPICS), **settings) as driver,
    ):
        driver.app.prefetcher = Shelf()
        for leg in (
            _chase,
            _run,
            _timed_run,
            _pack,
            _daily,
            _code,
            forge,
            _views,
            _menus,
            _lab,
            _playtest,
            _study,
        ):
            for _ in leg(driver):
                yield driver
            while len(driver.app.scenes) > 1:
                driver.app.pop()


def _play_out(driver, ticks):
    game = reach(driver, PlayScene).stage.game
    bot = bot_for(game)
    while game.tick < ticks and not game.over:
        game.step(bot.command())
    return game


def _chase(driver):
    app = driver.app
    app.push(Session(app, partial(endless, app, "chase")))
    game = _play_out(driver, 900)
    driver.key("ESCAPE")
    yield
    driver.key("ESCAPE")
    while not game.over:
        game.step()
    reach(driver, OfferScene)
    yield driver.tick(30)
    yield driver.key("5")
    driver.key("RETURN")
    yield
    yield reach_scores(driver)
    app.push(RatingScene(app, Result.of(game), print, WHY))
    yield


def _run(driver):
    driver.app.push(Session(driver.app, partial(endless, driver.app, "run", timed=False)))
    _play_out(driver, 10**5)
    yield driver.tick(200)
    driver.key("RETURN")
    yield driver.tick(30)
    yield driver.key("ESCAPE")


def _timed_run(driver):
    app, keyed = driver.app, code.decode(KEYED)
    game = begin(keyed, Setup(number=12, score=123_450, time_left=9000))
    app.push(PlayScene(app, game, print, first_person=False, high_score=234_560, best_ticks=999))
    yield driver.tick(60)
    yield app.push(ExplainScene(app.top.stage))
    app.pop()
    app.pop()
    app.push(Session(app, partial(endless, app, "run")))
    _play_out(driver, 10**5)
    yield driver.tick(200)
    driver.key("RETURN")
    yield driver.tick(30)


def _pack(driver):
    app = driver.app
    app.push(Session(app, partial(PackCampaign, formats.Pack("pack", [EASY]))))
    yield _play_out(driver, 1)
    yield reach(driver, RatingScene)


class _Quick(Nearby):
    """The bot plays a tiny maze instead."""

    def call(self, method, level, setup):
        return super().call(method, EASY if level.mode == "chase" else DASH, setup)


def _daily(driver):
    def fill(records):
        record = records.of(driver.app.player)
        record.days = [today() - timedelta(days) for days in range(120)]
        for mode in MODES:
            best = DailyBest(
                day=today(), mode=mode, difficulty="normal", score=12_340, ticks=45_678, cleared=True
            )
            record.put_daily(best)

    driver.app.records.update(fill)
    yield driver.choose("Daily maze")
    yield driver.tick(2)


def _code(driver):
    for text in ("MZ1 and so on", KEYED):
        driver.app.push(CodeScene(driver.app, text))
        yield settle(driver)


def _views(driver):
    app = driver.app
    coloured = next(each for each in formats.load(shipped("levels") / "run-tour.json").levels if each.colours)
    for level in (shipped_level("chase"), coloured):
        for inside in (False, True):
            game = begin(level, Setup(number=12, score=123_450, lives=5, score_percent=125))
            app.push(PlayScene(app, game, print, "Daily, 21 Dec", inside, high_score=234_560, best_ticks=999))
            yield driver.tick(200)
            yield app.push(ExplainScene(app.top.stage))
            app.pop()
            app.pop()


def _menus(driver):
    app = driver.app
    settle(driver)
    yield
    pages = [("Settings", page) for page in ("Game", "Picture", "Sound", "Comfort")]
    lists = [("Records", "Best times"), ("Records", "Replays", "Endless, level 1"), ("Packs", None)]
    for path in (
        *pages,
        ("Settings", "Controls", "Hint"),
        *lists,
        ("Run",),
        ("Custom game",),
        ("Your taste",),
        ("Player",),
    ):
        for label in path:
            driver.choose(label) if label else driver.key("RETURN")
            driver.tick()
            if label == "Replays":
                # Its rows are read when they are first drawn.
                driver.shot()
            yield settle(driver)
        while len(app.scenes) > 1:
            app.pop()
    app.toast(WHY)
    yield app.push(Notice(app, "Something went wrong", WHY * 6))
    driver.until(lambda: not app.toasts.texts)


def _lab(driver):
    app = driver.app
    yield driver.choose("Lab")
    driver.key("DOWN", "RETURN")
    yield driver.tick()
    app.push(WorkbenchScene(app, Request(generator="walls", seed=2, size=(11, 11), evaluations=1500)))
    yield driver.until(lambda: not app.top.evolution.running)
    for page in ("Fitness", "Settings"):
        yield driver.choose(page)
        driver.key("ESCAPE")
    yield app.push(
        FinalsScene(app, [Finalist(number, shipped_level("run", number)) for number in (1, 5, 10)])
    )
    for stars in (3, 4, 5):
        app.top._rated(stars)
    yield


def _playtest(driver):
    app = driver.app
    yield app.push(Welcome(app, Playtest(formats.Pack("study", [DEADLY]), Store(), "study")))
    driver.key("RETURN")
    driver.type("P01")
    yield driver.key("RETURN")
    app.change_settings(explained=list(TOPICS))
    driver.key("RETURN")
    yield driver.until(lambda: type(app.top).__name__ == "Questions")


def _study(driver):
    app, consent = driver.app, "We keep your answers, and a recording of each game, for a year. " * 30
    terms = Terms(title="Autumn mazes: which of these should we ship?", consent=consent)
    playtest = Playtest(formats.Pack("study", [DEADLY]), Store(), "study", terms, data_folder() / "Downloads")
    yield app.push(Welcome(app, playtest))
    yield driver.choose("Start")
    yield driver.key(*["RIGHT"] * 9)
    yield driver.choose("I agree")
    driver.key("RETURN")
    app.change_settings(explained=list(TOPICS))
    driver.key("RETURN")
    driver.until(lambda: type(app.top).__name__ == "Questions")
    driver.tick(30)
    yield driver.key("4", "RETURN")
    yield driver.choose("Done")
