from concurrent.futures import Future
from datetime import date, timedelta

import pytest

from mazesmith.formats.codes import code
from mazesmith.rules.game import Setup
from mazesmith.rules.replay import Ending, Playback
from mazesmith.supply.campaigns.daily_bot import DailyBot
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves.records import PlayerRecord
from mazesmith.ui.screens.daily import month, scene
from mazesmith.ui.screens.daily.results import beats
from mazesmith.ui.screens.daily.scene import DailyScene
from mazesmith.ui.shell import clipboard
from tests.supply.lab.nearby import Nearby
from tests.ui.driver import Driver
from tests.ui.playing import DASH, EASY, Stall, reach, settle

TODAY = date(2027, 3, 2)
DAY = timedelta(1)


@pytest.fixture
def calendar(monkeypatch):
    """Its last entry is today."""
    days = [TODAY]
    monkeypatch.setattr("mazesmith.supply.campaigns.daily.today", lambda: days[-1])
    monkeypatch.setattr(scene, "Remote", Nearby)
    return days


def opened(chase=EASY, window=(640, 360), **settings):
    def daily(app):
        app.prefetcher = Stall(chase=chase, run=DASH)
        return DailyScene(app)

    driver = Driver(daily, explained=list(TOPICS), ask_ratings=False, window=window, **settings)
    driver.tick(2)
    return driver


def finish(driver, bonus=0):
    game = reach(driver, PlayScene).stage.game
    game.score += bonus
    while not game.over:
        game.step()
    reach(driver, DailyScene)
    driver.tick()


def test_a_days_best_is_kept_beats_the_bot_and_is_copied_with_its_maze(calendar):
    with opened() as driver:
        driver.app.records.update(lambda records: records.of("Player").days.append(TODAY - DAY))
        for bonus in (0, 1500, 20):
            driver.key("RETURN")
            finish(driver, bonus)
        order = driver.app.prefetcher.orders[0]
        assert (order.seed, order.taste_of) == (20270302, None)
    with opened() as driver:
        assert driver.app.top.contests[0].best.beat_bot
        driver.pad("right", "a")
        settle(driver)
        assert clipboard.paste().splitlines()[:2] == [
            "Mazesmith daily chase, 2 Mar 2027",
            "1,730 points · no life lost · best of 3 · beat the bot's 230 · 2-day streak",
        ]
        assert code.decode(clipboard.paste()) == EASY
        driver.pad("right", "a")
        assert isinstance(driver.app.top, ReplayScene)


def test_a_past_day_can_be_played_but_does_not_mend_a_streak(calendar):
    with opened(difficulty="easy") as driver:
        driver.click(month.EARLIER.center)
        driver.click(month.cell_of(date(2027, 2, 28)).center)
        driver.key("RETURN")
        finish(driver)
        (best,) = driver.app.record.dailies
        assert (best.day, driver.app.prefetcher.orders[-1].seed) == (date(2027, 2, 28), 20270228)
        assert not driver.app.record.days
        driver.key("RIGHT", "RETURN")
        settle(driver)
        assert "28 Feb 2027, easy, played late" in clipboard.paste()


def test_a_game_belongs_to_the_day_it_began_and_one_that_is_left_counts_only_as_a_try(calendar):
    with opened() as driver:
        driver.key("RETURN")
        game = reach(driver, PlayScene).stage.game
        driver.until(lambda: game.score)
        driver.key("ESCAPE")
        driver.choose("Leave")
        assert not driver.app.record.days and not driver.app.top.contests[0].best
        driver.key("RETURN")
        reach(driver, PlayScene)
        calendar.append(TODAY + DAY)
        finish(driver)
        assert (driver.app.record.days, driver.app.top.contests[0].best.tries) == ([TODAY], 2)
        assert driver.app.top.menu.items[-1].label == "3"


def test_a_run_goes_by_its_time(calendar, overhead_runs):
    with opened() as driver:
        driver.key("DOWN", "RETURN")
        game = reach(driver, PlayScene).stage.game
        driver.hold("RIGHT")
        driver.until(lambda: game.over)
        driver.release("RIGHT")
        driver.key("RETURN", "X")
        best = driver.app.top.contests[1].best
        assert (best.ticks, driver.app.record.days) == (game.time_ticks, [TODAY])
        bots = [Ending("cleared", 0, 0, 0, best.ticks + lag) for lag in (-1, 0, 1)]
        assert [beats(best, bot) for bot in bots] == [False, False, True]


def test_the_screen_works_before_the_maze_and_the_bot_have_come(calendar, monkeypatch):
    monkeypatch.setattr(Nearby, "call", lambda *_: Future())
    with opened(chase=None) as driver:
        driver.shot()
        driver.key("RETURN")
        driver.app.prefetcher.mazes["chase"] = EASY
        finish(driver)
        driver.shot()
        assert driver.app.top.contests[0].best.score == 230


@pytest.mark.parametrize(("window", "way"), [((640, 360), "right"), ((360, 640), "down")])
def test_a_pad_finds_the_calendar_where_it_is_shown_and_reaches_every_button(calendar, window, way):
    with opened(window=window) as driver:
        driver.pad(way, way, way)
        assert month.PANEL.contains(driver.app.top.menu.box_of(driver.app.top.menu.index))
        menu, found, waiting = driver.app.top.menu, {0}, [0]
        while waiting:
            here = waiting.pop()
            for step in ("up", "down", "left", "right"):
                menu.index = here
                driver.pad(step)
                waiting += {menu.index} - found
                found.add(menu.index)
        assert len(found) == len(menu.items)


@pytest.mark.parametrize(
    ("days_ago", "streak", "longest"),
    [((), 0, 0), ((0, 1, 2), 3, 3), ((1, 2), 2, 2), ((2, 3), 0, 2), ((0, 2, 3, 4), 1, 3)],
)
def test_a_streak_lasts_until_a_whole_day_is_missed(days_ago, streak, longest):
    record = PlayerRecord(days=[TODAY - count * DAY for count in days_ago])
    assert (record.streak(TODAY), record.longest_streak()) == (streak, longest)


def test_the_bots_game_is_the_same_for_everyone_and_can_be_watched():
    first, second = (DailyBot().game(DASH, Setup(seed=5)) for _ in range(2))
    assert first == second and first.result.outcome == "cleared"
    assert Playback(first).finish().faithful
