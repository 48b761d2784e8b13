"""The models of a player, and the medal times that follow the average one."""

import numpy as np
import pytest

from mazesmith import files, formats
from mazesmith.level.level import Level
from mazesmith.rules.bots import play, played
from mazesmith.rules.bots.skills import AVERAGE, EXPERT, NOVICE
from mazesmith.rules.game import Setup
from mazesmith.rules.kinds import start
from mazesmith.rules.run.game import Medal
from mazesmith.rules.run.par import with_medals
from tests.rules.mazes import ARCADE, scribble

RUNS = formats.load(files.shipped("levels") / "run.json").levels


def test_the_less_skill_the_more_deaths():
    deaths = [
        sum(play(ARCADE, seed, skill).deaths for seed in range(12)) for skill in (EXPERT, AVERAGE, NOVICE)
    ]
    assert deaths[0] < deaths[1] < deaths[2]


def test_a_novice_walks_farther_than_an_expert():
    expert, novice = (
        sum(play(level, seed, skill).steps for level in RUNS[4:8] for seed in range(4))
        for skill in (EXPERT, NOVICE)
    )
    assert novice > 1.1 * expert


@pytest.mark.parametrize("skill", [NOVICE, AVERAGE])
def test_a_fallible_explorer_still_finishes_any_run(skill):
    assert all(play(scribble(seed, "run"), seed, skill).cleared for seed in range(30))


def test_steps_are_the_tiles_walked():
    assert [play(Level([row])).steps for row in ("#P   E#", "#...P#")] == [4, 3]


@pytest.mark.parametrize("level", [RUNS[3], RUNS[7]], ids=["small", "middling"])
def test_the_average_player_wins_gold_now_and_then_and_a_medal_nearly_always(level):
    gold, _, bronze = with_medals(level, Setup()).medals
    times = np.array([played(level, seed, AVERAGE).time_ticks for seed in range(30)])
    assert 0.15 <= np.mean(times <= gold) <= 0.7 and np.mean(times <= bronze) >= 0.85


def test_medals_are_harder_to_win_at_a_harder_setting_and_always_apart():
    golds = [with_medals(RUNS[9], Setup(difficulty=name)).medals[0] for name in ("hard", "normal", "easy")]
    assert golds[0] < golds[2] and golds == sorted(golds)
    for seed in range(20):
        gold, silver, bronze = with_medals(scribble(seed, "run"), Setup()).medals
        assert 0 < gold < silver < bronze


def test_a_run_takes_its_medal_times_from_its_setup_and_the_next_run_does_not():
    game = start(Level(["#P E#"]), Setup(medals=(7, 8, 9), score_percent=150))
    assert game.medal_ticks == dict(zip(Medal, (7, 8, 9), strict=True))
    assert (game.next_setup().medals, game.next_setup().score_percent) == (None, 100)
