import numpy as np
import pytest

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.generator.engine.fitness import objective, read_fitness, score_of
from mazesmith.generator.make import make, request_of, shortfalls
from mazesmith.level.measures import MEASURES, measure
from tests.generator.asking import resolved


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("path", {"path": 1}),
        ("Path + 2*dead-ends - loops", {"path": 1, "dead-ends": 2, "loops": -1}),
        ("path=1, dead_ends=0.5, loops=-2", {"path": 1, "dead-ends": 0.5, "loops": -2}),
        ("path:3+F4", {"path": 3, "dead-ends": 1}),
        ("sum + path*2", {"path": 3, "dead-ends": 1}),
        ("path-dead-ends-dead-end-depth", {"path": 1, "dead-ends": -1, "dead-end-depth": -1}),
        ("-0.5 turns", {"turns": -0.5}),
    ],
)
def test_a_fitness_reads_as_people_type_it(text, weights):
    assert read_fitness(text) == weights


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"generator": "blocs"}, "Did you mean 'blocks'"),
        ({"size": (9, 9)}, "smallest size is 16x15"),
        ({"size": (3000, 31)}, "limit is"),
        ({"fitness": "path +"}, "from character 6"),
        ({"fitness": ""}, "weighted sum"),
        ({"fitness": "length"}, "Unknown fitness 'length'"),
        ({"fitness": "own", "mode": "run"}, "no score of its own"),
        ({"settings": {"mutation": "lots"}}, "mutation takes a number from 0 to 1"),
        ({"settings": {"population": "8.5"}}, "whole number"),
        ({"settings": {"k": 1}}, "Unknown blocks chase setting 'k'"),
        ({"settings": {"k": 5}, "mode": "run"}, "only 4 checkpoints"),
        ({"settings": {"checkpoints": "1,1"}, "mode": "run"}, "row 1, column 1 is not inside"),
        ({"targets": {"density": 40}}, "share from 0 to 1"),
        ({"targets": {"path": float("nan")}}, "must be a number"),
        ({"evaluations": 0}, "1 or more"),
        ({"mask": ("?" * 20,) * 20, "size": (21, 21)}, "mask is 20x20"),
    ],
)
def test_a_senseless_request_is_refused_with_the_cause(asked, message):
    with pytest.raises(UsageError, match=message):
        resolved(**{"generator": "blocks"} | asked)


@pytest.mark.parametrize("path", [0, 10, 15, 20, 29, 99])
def test_taste_is_its_curves_joined_by_straight_lines(path):
    values = np.zeros(len(MEASURES))
    values[list(MEASURES).index("path")] = path
    goal = objective({}, {}, {"path": [[10, 1], [20, 4], [30, 2]], "loops": [[5, 0.5]]})
    assert score_of(values, 0.0, goal) == pytest.approx(np.interp(path, [10, 20, 30], [1, 4, 2]) + 0.5)


def small_run(**asked):
    return resolved(generator="blocks-free", mode="run", **{"size": (14, 14), "evaluations": 3000} | asked)


@pytest.mark.parametrize(
    "target",
    [{"path": 31}, {"dead-ends": 9}, {"loops": 40}, {"turns": 7}, {"density": 0.35}, {"diameter": 33}],
)
def test_a_target_within_reach_is_met(target):
    request = small_run(targets=target)
    level = make(request)
    assert {name: measure(level)[name] for name in target} == pytest.approx(target, abs=0.005)
    assert shortfalls(level) == []


def test_a_missed_target_says_how_near_it_came():
    request = small_run(targets={"path": 500})
    level = make(request)
    path = measure(level)["path"]
    assert shortfalls(level) == [f"path is {path}, not the 500 asked for (off by {500 - path})"]


def test_k_checkpoints_lie_on_the_way():
    level = make(small_run(settings={"checkpoints": "3,11;7,7;11,3", "k": 3}))
    assert level.find("C") == [(2, 10), (6, 6), (10, 2)]
    assert measure(level)["checkpoints"] == 3


def test_a_python_fitness_steers_and_is_not_claimed_to_be_rebuildable():
    level = make(small_run(fitness=lambda level: -level.rows[3].count("#"), evaluations=600))
    assert level.rows[3].count("#") == 2
    with pytest.raises(MazesmithError, match="cannot be rebuilt"):
        request_of(level)


def test_a_python_fitness_must_return_a_number():
    with pytest.raises(MazesmithError, match="returned None"):
        make(small_run(fitness=lambda level: None))


def test_a_mask_that_walls_the_exit_off_is_refused():
    mask = ("#########", "#P??#??E#", *["#???#???#"] * 4, "#########")
    with pytest.raises(MazesmithError, match="mask leaves no room"):
        make(small_run(mask=mask, size=None, evaluations=50))
