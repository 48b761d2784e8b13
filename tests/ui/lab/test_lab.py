import sqlite3
from contextlib import closing

import pygame
import pytest

from mazesmith.formats import load
from mazesmith.generator import registry
from mazesmith.generator.make import make, request_of
from mazesmith.generator.request import Request
from mazesmith.generator.resolving import resolve
from mazesmith.supply.lab import by_eye, evolution
from mazesmith.supply.lab.evolution import CurvePoint
from mazesmith.supply.lab.recipe import Recipe
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.lab import breeding, recipe_menus
from mazesmith.ui.lab.board import BOX
from mazesmith.ui.lab.curve import fitness_range, format_number, stages
from mazesmith.ui.lab.entrance import LabScene
from mazesmith.ui.lab.finals import FinalsScene
from mazesmith.ui.lab.workbench import WorkbenchScene
from mazesmith.ui.menus.menu import Notice
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.play.between.rating import RatingScene
from mazesmith.ui.play.explain import TOPICS
from mazesmith.ui.play.scene import PlayScene
from tests.supply.lab.nearby import Nearby
from tests.ui.driver import Driver

WALLS = Request(generator="walls", seed=2, size=(11, 11), evaluations=1500)


@pytest.fixture(autouse=True)
def nearby(monkeypatch):
    monkeypatch.setattr(evolution, "Remote", Nearby)
    monkeypatch.setattr(by_eye, "Remote", Nearby)


@pytest.fixture
def lab():
    with Driver(lambda app: WorkbenchScene(app, WALLS), explained=list(TOPICS)) as driver:
        driver.bench = driver.app.top
        settle(driver)
        yield driver


def settle(lab):
    """Let the search finish, and draw a frame so that the board knows where its tiles are."""
    lab.until(lambda: not lab.bench.evolution.running)
    lab.shot()


def drag(lab, source, target, button=1):
    places = [lab.app.page().canvas.point(lab.bench.board.centre_of(place)) for place in (source, target)]
    lab.post(pygame.MOUSEBUTTONDOWN, pos=places[0], button=button)
    lab.post(pygame.MOUSEMOTION, pos=places[1], rel=(1, 1))
    lab.post(pygame.MOUSEBUTTONUP, pos=places[1], button=button)
    lab.shot()


def stored(home):
    """Return the source and the rating of each play in the store, oldest first."""
    with closing(sqlite3.connect(home / "ratings.sqlite")) as database:
        return database.execute("SELECT source, rating FROM plays ORDER BY rowid").fetchall()


def test_a_painted_wall_cuts_the_way_and_evolution_goes_round_what_is_pinned(lab):
    board = lab.bench.board
    drag(lab, (5, 1), (5, 9))
    assert board.sheet.level.rows[5] == "#" * 11
    assert board.sheet.problems
    lab.choose("Play")
    assert lab.app.top is lab.bench
    assert "not playable" in lab.app.toasts.texts[-1]

    drag(lab, (5, 7), (5, 7), button=3)
    lab.choose("Evolve round the pins")
    settle(lab)
    assert board.sheet.level.rows[5].replace("C", " ") == "####### ###"
    assert (5, 7) in board.sheet.path
    assert board.sheet.level == make(request_of(board.sheet.level))


def test_a_checkpoint_is_dragged_and_undo_takes_back_the_whole_stroke(lab):
    board = lab.bench.board
    before = board.sheet
    checkpoint = before.level.find("C")[0]
    drag(lab, checkpoint, (2, 2))
    moved = board.sheet
    assert (moved.tile((2, 2)), moved.tile(checkpoint)) == ("C", " ")
    assert set(moved.level.find("#")) == set(before.level.find("#")) - {(2, 2)}
    lab.key("Z")
    assert board.sheet is before


def test_a_gamepad_can_paint_and_leaving_unsaved_work_asks_first(lab):
    lab.choose("Edit tiles")
    lab.pad("y", "right", "down", "a", "b")
    assert lab.bench.board.sheet.pins == {(2, 2): "."}
    lab.pad("b")
    assert isinstance(lab.app.top, Notice)


def test_weights_and_settings_restart_the_search_and_a_bad_value_changes_nothing(lab):
    lab.choose("Fitness")
    lab.focus("turns")
    lab.key("RIGHT", "RIGHT", "ESCAPE")
    lab.choose("Settings", "density")
    lab.type("x")
    lab.key("RETURN")
    assert "takes a number" in lab.app.toasts.texts[-1]
    lab.key("RIGHT")
    settle(lab)
    origin = lab.bench.board.sheet.level.origin
    assert origin["fitness"] == "1*own + 0.1*turns"
    assert origin["settings"]["density"] > Recipe(WALLS).request.settings["density"]


def test_every_generators_every_setting_can_be_shown_and_changed(lab):
    class Bench:
        def follow(self, recipe):
            self.recipe = recipe

    bench = Bench()
    canvas = lab.app.page().canvas
    for name, generator in registry.generators().items():
        for mode in generator.modes:
            bench.recipe = usual = Recipe(Request(generator=name, mode=mode))
            for row in recipe_menus.settings(bench):
                bench.recipe = usual
                row.draw(canvas, pygame.FRect(0, 0, 300, 36), focused=False)
                changed = row.adjust(1) and (
                    bench.recipe != usual or (row.adjust(-1) and bench.recipe != usual)
                )
                assert changed or row.label == "checkpoints"


def test_the_level_can_be_saved_and_played(lab, home):
    lab.choose("Save to a pack")
    lab.key("RETURN")
    lab.app.background.collect(wait=True)
    assert load(home / "packs" / "lab.json").levels == [make(resolve(WALLS))]
    lab.choose("Play")
    assert lab.app.top.stage.level == make(resolve(WALLS))


def test_a_change_of_scoring_starts_a_new_part_of_the_curve():
    points = [CurvePoint(index, best, 0) for index, best in enumerate((10, 400, 399, -0.5, -0.1))]
    assert stages(points) == [points[:3], points[3:]]


def test_a_mean_sunk_by_a_penalty_does_not_flatten_the_curve():
    assert fitness_range([CurvePoint(1, 30, 12), CurvePoint(2, 35, -3.4e8), CurvePoint(3, 42, -8e8)]) == (
        12,
        42,
    )
    assert fitness_range([CurvePoint(1, 0.5, -4), CurvePoint(2, 2, -1)]) == (-4, 2)


def test_large_figures_stay_short():
    assert [format_number(value) for value in (42.55, 24_016, -343_749_991, 2e10)] == [
        "42.55",
        "24,016",
        "−3.4e8",
        "2e10",
    ]


def test_a_search_paused_before_its_first_maze_does_not_leave_the_board_blank():
    with Driver(lambda app: WorkbenchScene(app, WALLS)) as driver:
        driver.key("RETURN")
        assert not driver.app.top.evolution.running
        assert driver.app.top.board.sheet is None
        middle = driver.shot().subsurface(driver.app.page().canvas.rect(BOX.inflate(-80, -80)))
        assert pygame.surfarray.array2d(middle).std() > 0


def test_breeding_by_eye_from_the_first_brood_to_the_unmasking(home):
    warm_up().wait()
    with Driver(lambda app: breeding.BreedingScene(app, "ca", 4), explained=list(TOPICS)) as driver:
        scene = driver.app.top
        favourites = []
        for generation in range(10):
            driver.tick()
            favourites.append(scene.session.brood.levels[2])
            driver.key(*"215321234", "RETURN")
            assert len(scene.session.history) == generation + 1
        finals = driver.app.top
        assert isinstance(finals, FinalsScene)
        assert {(each.generation, each.level) for each in finals.finalists} == {
            (n, favourites[n - 1]) for n in (1, 5, 10)
        }
        for stars, finalist in zip("345", finals.finalists, strict=True):
            assert not finals.revealed
            driver.shot()
            driver.key("RETURN")
            stage = driver.app.top.stage
            assert isinstance(driver.app.top, PlayScene)
            assert (stage.level, stage.first_person, stage.title[:4]) == (finalist.level, True, "Maze")
            driver.until(lambda stage=stage: stage.game.play_ticks)
            driver.key("ESCAPE")
            driver.choose("Leave")
            assert isinstance(driver.app.top, RatingScene)
            driver.key(stars)
        assert finals.revealed
        driver.shot()
    by_sight = [("by-eye", int(stars)) for stars in "215321234" * 10]
    assert stored(home) == [*by_sight, ("played", 3), ("played", 4), ("played", 5)]


def test_the_focus_stays_on_save_when_the_arrow_is_let_go():
    with Driver(lambda app: breeding.BreedingScene(app, "ca", 4)) as driver:
        driver.tick()
        driver.key(*"215321234", "LEFT", "RETURN")
        assert isinstance(driver.app.top, TextEntry)


def test_breeding_needs_all_nine_and_keeps_those_given_on_quitting(home):
    with Driver(LabScene) as driver:
        driver.choose("Breed a run")
        driver.shot()
        x, y = breeding.stars_centre(4)
        driver.click((x + 30, y))
        driver.pad("a", "right", "a", "a")
        driver.click((1000, 620))
        assert (driver.app.top.session.history, driver.app.toasts.texts) == (
            [],
            ["Give every maze its stars first."],
        )
    assert stored(home) == [("by-eye", 5), ("by-eye", 2)]
