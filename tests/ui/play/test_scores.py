from datetime import date

from mazesmith.formats import Pack
from mazesmith.supply.campaigns.daily import Daily
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.supply.campaigns.lineage import Lineage
from mazesmith.supply.campaigns.packs import PackCampaign
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.between.scores import ScoresScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.saves.json_file import JsonFile
from mazesmith.ui.saves.records import TABLE_LENGTH, HighScore, Records
from tests.ui.playing import DEADLY, EASY, OTHER, reach, sitting


def saved_scores():
    return JsonFile("scores", Records, print).value.scores


def finish(driver):
    reach(driver, RatingScene)
    driver.key("3")
    return driver.app.top


def test_only_games_that_can_be_compared_share_a_table():
    alike = [Endless("chase"), Lineage("chase", None, None, "Al"), Endless("chase", "blocks", (28, 31))]
    others = [
        Endless("chase", seed=1),
        Endless("chase", seed=2),
        Endless("chase", size=(42, 47)),
        Endless("chase", "ca"),
        Endless("run", "ca", timed=True),
        Endless("run", timed=True),
        Endless("run"),
        Daily("chase", date(2026, 1, 5)),
        Daily("chase", date(2027, 1, 5)),
        PackCampaign(Pack("Endless", [EASY])),
        PackCampaign(Pack("Endless", [OTHER])),
    ]
    assert {each.key for each in alike} == {"endless"}
    assert len({each.key for each in (*others, alike[0])}) == len(others) + 1


def test_a_high_score_is_saved_at_once_and_then_takes_the_name_typed():
    with sitting(DEADLY) as driver:
        assert isinstance(finish(driver), TextEntry)
        assert [entry.player for entry in saved_scores()] == ["Player"]
        driver.type("Z")
        driver.type("oë")
        driver.key("RETURN")
        assert isinstance(driver.app.top, ScoresScene)
        assert ([entry.player for entry in saved_scores()], driver.app.player) == (["Zoë"], "Player")


def test_a_score_outside_the_table_asks_for_no_name():
    key = PackCampaign(Pack("test", [DEADLY])).key
    with sitting(DEADLY) as driver:
        great = HighScore(player="Al", score=9999, level=1, difficulty="normal", day="", game=key)
        driver.app.records.update(lambda records: records.scores.extend([great] * TABLE_LENGTH))
        assert isinstance(finish(driver), ScoresScene)
        driver.choose("Play again")
        assert reach(driver, PlayScene).stage.high_score == 9999


def test_slowing_any_part_of_a_game_puts_it_in_a_slowed_table():
    with sitting(EASY, DEADLY, explained=list(TOPICS), game_speed=0.5) as driver:
        driver.tick(5)
        driver.app.change_settings(game_speed=1.5)
        finish(driver)
        finish(driver)
        driver.key("RETURN")
        driver.choose("Play again")
        finish(driver)
    assert [entry.speed for entry in saved_scores()] == [50, 100]
