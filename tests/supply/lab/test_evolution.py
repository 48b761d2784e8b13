from concurrent.futures import Future
from dataclasses import replace

import pytest

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.generator.make import make, watch
from mazesmith.generator.request import Request
from mazesmith.generator.resolving import resolve
from mazesmith.supply.lab import by_eye, evolution
from mazesmith.supply.lab.recipe import Recipe
from tests.generator.asking import resolved
from tests.supply.lab.nearby import Nearby

ASKED = Request(generator="walls", seed=2, size=(11, 11), evaluations=3000)
WALLS = resolve(ASKED)


@pytest.fixture
def search(monkeypatch):
    monkeypatch.setattr(evolution, "Remote", Nearby)
    monkeypatch.setattr(evolution, "_SETTLING_SECONDS", 0)
    return evolution.Evolution()


def finish(search, seconds):
    while search.running:
        search.poll(seconds)


@pytest.mark.parametrize("seconds", [0, 10])
def test_at_any_speed_the_level_is_the_one_that_generate_makes(search, seconds):
    search.begin(WALLS)
    finish(search, seconds)
    assert (search.report.level, search.report.level.origin) == (make(WALLS), make(WALLS).origin)
    assert search.points == [(step.evaluations, step.best, step.mean) for step in watch(WALLS)]
    assert not search.resumable


def test_a_long_curve_is_thinned_evenly_and_keeps_both_ends(search, monkeypatch):
    monkeypatch.setattr(evolution, "_MOST_POINTS", 6)
    search.begin(WALLS)
    finish(search, 0)
    every = [step.evaluations for step in watch(WALLS)]
    kept = [every.index(point.evaluations) for point in search.points]
    assert search.generations == len(every) > 12
    assert len(kept) <= 6
    assert kept == [*range(0, len(every) - 1, kept[1]), len(every) - 1]


def test_a_pause_holds_and_a_new_request_drops_the_old_ones_answers(search):
    search.begin(WALLS)
    for _ in range(3):
        search.poll(0)
    search.running = False
    assert search.report.level.origin == {"unfinished": make(WALLS).origin}
    assert (search.poll(0), search.generations, search.resumable) == (False, 2, True)
    search.begin(replace(WALLS, size=(9, 9)))
    assert not search.poll(0)
    assert search.poll(0)
    assert (search.generations, search.report.level.width) == (1, 9)


def test_a_generator_that_was_passed_over_is_not_waited_for(search, monkeypatch):
    monkeypatch.setattr(evolution, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(search._remote, "call", lambda *_: Future())
    search.begin(resolved(generator="dwp"))
    search.poll(0)
    search.begin(WALLS)
    search.poll(0)
    assert search.poll(0)


def test_an_impossible_mask_is_reported_and_the_lab_goes_on(search):
    search.begin(replace(WALLS, mask=("#" * 11,) * 11))
    with pytest.raises(MazesmithError, match="mask"):
        finish(search, 0)
    assert not search.running
    search.begin(WALLS)
    finish(search, 10)
    assert search.report.finished


def test_a_recipe_keeps_weights_exactly_and_refuses_what_cannot_be_made():
    recipe = Recipe(ASKED).weighted("path", -0.05).weighted("own", 0).weighted("dead-ends", 1e-7)
    assert recipe.weights == {"path": -0.05, "dead-ends": 1e-7}
    assert recipe.for_generator("chromatic", "chase").asked == Request(generator="chromatic", seed=2)
    for wrong in (
        lambda: Recipe(ASKED).weighted("own", 0),
        lambda: recipe.set("density", 7),
        lambda: recipe.changed(size=(3, 3)),
        lambda: recipe.changed(size=(300, 30)),
    ):
        with pytest.raises(UsageError):
            wrong()


def test_a_new_process_takes_over_a_breeding_from_its_ratings(monkeypatch):
    monkeypatch.setattr(by_eye, "Remote", Nearby)
    session = by_eye.ByEye("ca", 3, "Ada")
    for _ in range(3):
        session.poll()
        session.stars = [1, 5, 2, 4, 3, 1, 1, 2, 5]
        session.breed()
    session.poll()
    assert session.brood.generation == 4
    assert by_eye.Breeder().brood("ca", 3, session.history) == session.brood
