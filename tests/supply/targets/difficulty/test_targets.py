"""Breeding to a difficulty. tests/bench/difficulty.py is the proof at length."""

import numpy as np
import pytest

import mazesmith
from mazesmith.errors import UsageError
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.level.validate import problems
from mazesmith.rules import bots
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.supply.targets.breed import breed
from mazesmith.supply.targets.difficulty.mutations import Mutator
from mazesmith.supply.targets.difficulty.scale import gauge, run_difficulty, run_ticks
from tests.generator.asking import resolved
from tests.rules.mazes import ARCADE, scribble


def bred(generator, aim, **asked):
    targets = {"difficulty": aim} | asked.pop("targets", {})
    return breed(resolved(generator=generator, targets=targets, **asked), hurried=True)


def really(level, games):
    return [bots.play(level, seed, AVERAGE) for seed in range(games)]


def test_a_hard_chase_costs_more_lives_under_the_real_rules_and_the_surrogate_knows_how_many():
    levels = [bred("blocks", aim) for aim in (20, 80)]
    easy, hard = (np.mean([trial.deaths for trial in really(level, 24)]) for level in levels)
    assert hard > 2 * easy
    assert [len(level.find("G")) for level in levels] == [4, 4]
    assert [level.origin["difficulty"] for level in levels] == pytest.approx([20, 80], abs=10)
    assert [100 * easy / 3, 100 * hard / 3] == pytest.approx([20, 80], abs=18)


@pytest.mark.parametrize("aim", [20, 60])
def test_a_run_takes_as_long_under_the_real_rules_as_its_difficulty_says(aim):
    level = bred("walker", aim)
    assert run_difficulty(np.mean([trial.ticks for trial in really(level, 16)])) == pytest.approx(aim, abs=12)


def test_the_scale_of_runs_starts_at_eight_seconds_and_doubles_every_25_points():
    assert [run_ticks(points) / 60 for points in (0, 25, 100)] == [8, 16, 128]


def test_a_hard_run_is_not_one_whose_exit_is_beside_the_start():
    assert min(measure(bred("walker", 75, seed=seed))["path"] for seed in range(6)) >= 40


@pytest.mark.parametrize("mode", ["chase", "run"])
def test_any_playable_level_can_be_gauged(mode):
    readings = [gauge(scribble(seed, mode)).play(3).reading for seed in range(60)]
    assert all(reading <= 100 for reading in readings) and len(set(readings)) > 3


def test_the_surrogate_dies_where_a_player_must_and_nowhere_else():
    assert [gauge(Level([row])).play(5).reading for row in ("#.P   G ..#", "#.P     ..#")] == [100, 0]


@pytest.mark.parametrize(
    ("change", "tile", "sign"),
    [
        (Mutator.add_power, "o", 1),
        (Mutator.drop_power, "o", -1),
        (Mutator.empty_corridor, ".", -1),
        (Mutator.fill_corridor, ".", 1),
        (Mutator.add_ghost, "G", 1),
    ],
)
def test_a_change_does_as_its_name_says_and_leaves_the_walls(change, tile, sign):
    changed = change(Mutator(ARCADE, (), stream(1)))
    assert np.sign(len(changed.find(tile)) - len(ARCADE.find(tile))) == sign
    assert changed.find("#") == ARCADE.find("#") and not problems(changed)


def test_a_masks_ends_stay_where_they_are_drawn():
    mask = ("?" * 15, "?P" + "?" * 13, *["?" * 15] * 11, "?" * 13 + "E?", "?" * 15)
    level = bred("walker", 10, mask=mask)
    assert (level.find("P"), level.find("E")) == ([(1, 1)], [(13, 13)])


def test_another_target_is_still_met():
    assert measure(bred("blocks", 25, targets={"tunnels": 1}, evaluations=3000))["tunnels"] == 1


def test_a_curve_runs_from_the_first_level_to_the_last():
    levels = mazesmith.generate("walker", count=3, size=(15, 15), targets={"difficulty": "10:40"})
    assert [level.origin["targets"] for level in levels] == [{"difficulty": aim} for aim in (10, 25, 40)]
    assert [level.origin["difficulty"] for level in levels] == pytest.approx([10, 25, 40], abs=5)


def test_a_difficulty_out_of_reach_gives_a_level_and_says_how_near_it_came():
    with pytest.warns(UserWarning, match="not the 100 asked for"):
        [level] = mazesmith.generate("walker", size=(9, 9), targets={"difficulty": 100})
    assert level.origin["difficulty"] < 40


@pytest.mark.parametrize("aim", [101, -1, "hard", "20:101", "20:", "1:2:x", "nan"])
def test_a_bad_difficulty_is_refused(aim):
    with pytest.raises(UsageError, match="target for difficulty"):
        mazesmith.generate("walker", targets={"difficulty": aim})
