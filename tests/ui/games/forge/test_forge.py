from unittest.mock import patch

import numpy as np
import pygame
import pytest

from mazesmith.ratings.history import read_history
from mazesmith.rules.game import Phase
from mazesmith.rules.replay import Playback, Replay
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.results import ForgeResults
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.play.watching import ReplayScene
from mazesmith.ui.saves import replays
from tests.rules.test_replay import SAMPLES
from tests.supply.forge.anvil import Prompt, ancestors, smith_for
from tests.ui.driver import Driver
from tests.ui.games.forge.tour import forge_a_half
from tests.ui.playing import Stall, forge_session, reach, reach_scores, settle


def forging(first_person, **settings):
    """Return frames from throughout a forging of the left half, and one from after it."""
    warm_up().wait()
    game = smith_for(6).game
    with Driver(
        lambda app: PlayScene(app, game, print, first_person=first_person, record=False),
        explained=list(TOPICS),
        window=(640, 360),
        **settings,
    ) as driver:
        # Pellets go between this frame and the next, as one may in the tick that the fruit does.
        driver.shot()
        forge_a_half(driver.app.top)
        frames = []
        while game.phase is Phase.FORGING:
            frames.append(pygame.surfarray.array3d(driver.shot()).astype(int))
            driver.tick(9)
        return frames, pygame.surfarray.array3d(driver.shot()).astype(int)


def molten_share(frame):
    return (
        (frame[..., 0] > 235) & (frame[..., 1] > 70) & (frame[..., 1] < 190) & (frame[..., 2] < 70)
    ).mean()


@pytest.mark.parametrize("first_person", [False, True])
def test_the_walls_glow_and_cool_but_not_with_reduced_motion(first_person):
    frames, after = forging(first_person)
    glows = [molten_share(frame) - molten_share(after) for frame in frames]
    assert max(glows) > 0.015 and max(glows[0], glows[-1]) < 0.002
    frames, after = forging(first_person, reduce_motion=True)
    assert max(molten_share(frame) - molten_share(after) for frame in frames) < 0.002
    assert abs(frames[2] - frames[-3]).mean() > 0.5


def test_from_above_only_the_cleared_half_changes_and_it_takes_its_heats_colour():
    frames, after = forging(False)
    left, right = np.s_[170:310, 40:345], np.s_[335:470, 40:345]

    def share(frame, part, heat):
        return (abs(frame[part] - heat_style.palette(heat).fill).sum(-1) < 12).mean()

    assert share(frames[0], left, 2) > 0.1 > share(after, left, 2) and share(after, left, 3) > 0.1
    assert all(share(frame, right, 2) > 0.1 for frame in (*frames, after))


def test_a_game_ends_in_its_graph_stars_and_own_table_and_its_last_maze_can_breed():
    with (
        patch("mazesmith.supply.forge.campaign.LevelPrefetcher", lambda **_: Prompt()),
        patch("mazesmith.rules.forge.game.GAME_TICKS", 300),
        Driver(forge_session, explained=list(TOPICS), window=(640, 360)) as driver,
    ):
        app = driver.app
        app.prefetcher = Stall(chase=ancestors()[0])
        scene = reach(driver, PlayScene)
        game = scene.stage.game
        forge_a_half(scene)
        results = reach(driver, ForgeResults)
        driver.tick(60)
        assert results.shown == 1
        driver.key("LEFT")
        driver.tick(60)
        assert results.shown == 0
        driver.key("RETURN")
        reach(driver, RatingScene)
        driver.key("5")
        table = reach_scores(driver).table
        settle(driver)
        [entry] = app.records.value.scores
        assert (table.game, entry.game, entry.score, entry.level) == ("forge", "forge", game.score, 1)
        with app.store.database.reading() as connection:
            [met] = read_history(connection, "chase", app.player, 9)
        assert met.stars == 5 and met.level.find("#") == game.level.find("#")
        assert met.level.origin["generator"] == "blocks"
        assert Replay.load(replays.latest()[0].path).extra_inputs == {"halves": game.halves}
        driver.choose("Play again")
        assert reach(driver, PlayScene).stage.game is not game


def test_a_replay_is_watched_through_the_forges_own_views():
    replay = Replay.load(SAMPLES / "forge-3.mzreplay")
    with Driver(lambda app: ReplayScene(app, replay), window=(640, 360)) as driver:
        scene = driver.app.top
        assert isinstance(scene.playback, Playback) and type(scene.view).__name__ == "ForgeOverhead"
