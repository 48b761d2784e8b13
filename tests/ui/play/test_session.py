from dataclasses import replace

import pygame
import pytest

from mazesmith.ratings.store import Store
from mazesmith.rules.game import Phase
from mazesmith.rules.replay import Playback, Replay
from mazesmith.supply.campaigns.packs import pack_key
from mazesmith.ui.games.chase.medals import chase_best
from mazesmith.ui.games.registry import KINDS
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.play import keeping
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS, ExplainScene
from mazesmith.ui.play.pause import PauseScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from mazesmith.ui.view import View
from tests.ui.driver import Driver
from tests.ui.playing import (
    DASH,
    DEADLY,
    EASY,
    LONG,
    OTHER,
    SEALED,
    playing,
    reach,
    reach_scores,
    settle,
    sitting,
)


def test_one_key_rates_a_level_and_all_about_the_play_is_stored_at_once():
    with sitting(EASY, OTHER, player="Zoë") as driver:
        score = reach(driver, RatingScene).result.score
        driver.key("4")
        settle(driver)
        (play,) = Store().plays()
        assert (play.rating, play.player, play.outcome, play.deaths) == (4, "Zoë", "cleared", 0)
        assert play.path == ((1, 4), (1, 3), (1, 2), (1, 1))
        assert 0.2 < play.seconds < 0.6
        assert Playback(Replay.from_bytes(play.replay)).finish().faithful
        assert Store().levels() == {EASY.id: EASY}
        game = reach(driver, PlayScene).stage.game
        assert (game.level, game.setup.number, game.score) == (OTHER, 2, score)


@pytest.mark.parametrize(
    ("answer", "stars"),
    [
        (lambda driver: driver.key("KP_2"), 2),
        (lambda driver: driver.key("RETURN"), None),
        (lambda driver: driver.key("ESCAPE"), None),
        (lambda driver: driver.click((1066, 446)), 5),
        (lambda driver: (driver.tick(30), driver.pad("right", "right", "right", "a")), 3),
        (lambda driver: driver.key("RIGHT", "RETURN"), None),
        (lambda driver: driver.post(pygame.QUIT), None),
    ],
    ids=["keypad", "skip", "escape", "mouse", "gamepad", "still-steering", "window-closed"],
)
def test_ways_to_answer(answer, stars):
    with sitting(EASY) as driver:
        reach(driver, RatingScene)
        answer(driver)
    assert [play.rating for play in Store().plays()] == [stars]


def test_a_lost_game_is_rated_too_and_enters_the_high_scores():
    with sitting(DEADLY) as driver:
        reach(driver, RatingScene)
        driver.key("1")
        assert reach_scores(driver).title == "Game over"
        (entry,) = driver.app.records.value.scores
        assert entry.score > 0
        driver.choose("Play again")
        game = reach(driver, PlayScene).stage.game
        assert (game.score, game.lives) == (0, 3)
    (play,) = Store().plays()
    assert (play.rating, play.outcome, play.deaths, len(play.death_places)) == (1, "lost", 3, 3)


def test_closing_the_window_in_mid_game_keeps_the_score_and_the_replay():
    with sitting(LONG) as driver:
        game = driver.app.top.stage.game
        driver.until(lambda: game.score == 50)
        driver.post(pygame.QUIT)
        assert [entry.score for entry in driver.app.records.value.scores] == [50]
    (kept,) = replays.latest()
    assert Playback(Replay.load(kept.path)).finish().game.score == 50


def test_leaving_during_the_victory_dance_leaves():
    with sitting(EASY, OTHER) as driver:
        game = driver.app.top.stage.game
        driver.until(lambda: game.phase is Phase.CLEARED)
        driver.key("ESCAPE")
        driver.choose("Leave")
        driver.key("3")
        assert not driver.app.scenes


def test_a_level_that_arrives_while_the_player_is_away_waits_for_them():
    with sitting(EASY, OTHER) as driver:
        reach(driver, RatingScene)
        driver.key("3")
        driver.post(pygame.WINDOWFOCUSLOST)
        reach(driver, PauseScene)
        assert driver.app.scenes[-2].stage.game.tick == 0
        driver.key("RETURN")
        assert driver.app.top.stage.game.tick == 1


def test_a_pack_goes_on_from_where_that_player_left_it():
    with sitting(EASY, OTHER, player="Ada") as driver:
        reach(driver, RatingScene)
    for player, level in (("ada", OTHER), ("Bo", EASY)):
        with sitting(EASY, OTHER, player=player) as driver:
            assert driver.app.top.stage.level == level


def test_an_unplayable_level_never_starts_and_can_be_skipped():
    with sitting(EASY, SEALED, OTHER, explained=list(TOPICS), ask_ratings=False) as driver:
        assert "row 2, column 2" in reach(driver, Notice).text
        driver.choose("Skip this level")
        assert reach(driver, PlayScene).stage.level == OTHER


def test_an_unwritable_folder_still_plays_and_says_what_cannot_be_saved(home, capsys):
    home.write_text("in the way")
    with sitting(EASY) as driver:
        reach(driver, RatingScene)
        driver.key("5")
        reach_scores(driver)
        settle(driver)
        assert driver.app.records.value.scores[0].score >= 30
        assert not any(text.startswith("Saved") for text in driver.app.toasts.texts)
    said = capsys.readouterr().err
    assert all(f"{what} cannot be saved" in said for what in ("settings", "scores", "Ratings", "Replays"))
    assert home.read_text() == "in the way"


def test_replays_that_cannot_be_saved_are_reported_once(home, capsys):
    home.write_text("in the way")
    with sitting(EASY, OTHER, explained=list(TOPICS), ask_ratings=False) as driver:
        assert reach_scores(driver).title == "Pack complete"
        settle(driver)
    assert capsys.readouterr().err.count("Replays cannot be saved") == 1


def test_the_controls_are_explained_on_first_play_only():
    with sitting(LONG, taste=True) as driver:
        game = driver.app.top.stage.game
        driver.tick(200)
        assert isinstance(driver.app.top, ExplainScene)
        assert game.tick == 0
        driver.key("RETURN")
    with sitting(LONG, taste=True) as driver:
        driver.tick(5)
        assert isinstance(driver.app.top, PlayScene)


def test_one_key_switches_the_view_and_the_game_waits_for_a_view_that_is_not_ready(monkeypatch):
    class Inside(View):
        compiled = False

        def ready(self):
            return self.compiled

    chase = KINDS["chase"]
    monkeypatch.setitem(KINDS, "chase", replace(chase, views=replace(chase.views, first_person=Inside)))
    with playing(LONG) as driver:
        scene = driver.app.top
        driver.key("V")
        driver.tick(100)
        scene.view.compiled = True
        driver.tick(30)
        assert (type(scene.view), scene.stage.game.play_ticks) == (Inside, 0)
        driver.tick(60)
        driver.key("V")
        assert not scene.stage.first_person
        assert scene.stage.game.play_ticks > 0


def run_dash(driver, dawdle):
    scene = driver.app.top
    driver.until(lambda: scene.stage.game.play_ticks > 40)
    driver.hold("RIGHT")
    driver.tick()
    driver.release("RIGHT")
    driver.tick(dawdle)
    driver.hold("RIGHT")
    driver.until(lambda: driver.app.top is not scene)
    driver.release("RIGHT")
    driver.tick(200)
    driver.key("RETURN")
    reach(driver, RatingScene)
    driver.key("0")
    return scene.stage


def test_only_a_faster_run_becomes_the_best_and_the_best_is_raced(overhead_runs):
    with sitting(DASH) as driver:
        stages = []
        for dawdle in (30, 60, 0):
            reach(driver, PlayScene)
            stages.append(run_dash(driver, dawdle))
            driver.choose("Race your best")
        first, slower, faster = stages
        assert first.rival is None
        assert slower.rival.time_ticks == first.game.time_ticks
        assert slower.best == faster.best == first.game.time_ticks / 60
        assert keeping.best_time(driver.app, DASH).ticks == faster.game.time_ticks


def test_a_replay_shows_the_same_game_at_any_speed_and_closes_itself():
    results = []
    with playing(DEADLY, results.append) as driver:
        driver.until(lambda: results)
    with Driver(lambda app: ReplayScene(app, results[0].replay)) as driver:
        scene = driver.app.top
        driver.key("RIGHT", "RIGHT")
        driver.shot()
        driver.until(lambda: not driver.app.scenes, limit=results[0].game.tick // 4 + 200)
        assert scene.playback.faithful
        assert not driver.app.toasts.texts


def test_old_replays_make_room_but_renamed_ones_stay(monkeypatch):
    monkeypatch.setattr(replays, "LATEST_KEPT", 2)
    with playing(EASY) as driver:
        replay = Replay.of(driver.app.top.stage.game)
    replay.save(replays.folder() / "0-my-favourite.mzreplay")
    for _ in range(4):
        replays.keep(replay, "A title")
    assert len(replays.latest()) == 2
    assert set(replays.titles(pytest.fail).value.titles) == {each.path.name for each in replays.latest()}
    assert (replays.folder() / "0-my-favourite.mzreplay").exists()


@pytest.mark.parametrize("key", ["RETURN", "DOWN"])
def test_the_pause_menu_works_whatever_key_pauses(key):
    with sitting(LONG, explained=list(TOPICS), bindings={"pause": [f"key:{key}"]}) as driver:
        driver.key(key)
        driver.choose("Leave")
        assert not driver.app.scenes


def test_nothing_moves_for_a_count_of_three_after_a_pause():
    with playing(LONG) as driver:
        game = driver.app.top.stage.game
        driver.key("ESCAPE", "ESCAPE")
        paused_at, counts = game.tick, set()
        for ticks in (5, 25, 25):
            driver.tick(ticks)
            counts.add(pygame.image.tobytes(driver.shot(), "RGB"))
        assert (game.tick, len(counts)) == (paused_at, 3)
        driver.tick(20)
        assert game.tick > paused_at


def test_a_rival_sets_off_when_the_player_does(overhead_runs):
    with sitting(DASH) as driver:
        run_dash(driver, 90)
        driver.choose("Race your best")
        stage = reach(driver, PlayScene).stage
        driver.tick(400)
        assert stage.game.time_ticks == 0 and stage.rival.time_ticks <= 1
        driver.hold("RIGHT")
        driver.tick(30)
        assert stage.rival.time_ticks == pytest.approx(stage.game.time_ticks, abs=1) != 0


def test_medals_add_up_over_games_and_a_level_cleared_long_ago_has_the_first():
    pack = pack_key([EASY, OTHER])
    for deaths, points in (([(1, 1)], 0), ([], -110)):
        with sitting(EASY, OTHER) as driver:
            driver.app.records.update(lambda records: records.of("Player").packs.update({pack: [2]}))
            game = driver.app.top.stage.game
            game.death_places, game.score = deaths, points
            driver.shot()
            reach(driver, RatingScene)
            driver.shot()
            first, second = (chase_best(driver.app.record, pack, number) for number in (1, 2))
            assert (len(first.medals), first.score) == (2 if deaths else 3, 130)
            assert second.medals == ("cleared",)
