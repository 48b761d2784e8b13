"""Tests of `direct`, `chromatic`, `barriers` and `carved`."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mazesmith.generator.engine.fitness import FEASIBLE, UNPLAYABLE
from mazesmith.generator.engine.terrain import ROUTE, new_notes, trace_route, wrong_turnings
from mazesmith.generator.kinds.tile_grid import barriers, carved, chromatic, direct
from mazesmith.generator.kinds.tile_grid.arena import Arena
from mazesmith.generator.kinds.tile_grid.problem import Problem
from mazesmith.generator.kinds.tile_grid.redigging import redig
from mazesmith.generator.kinds.tile_grid.scoring import score_terrain
from mazesmith.generator.kinds.tile_grid.variation import CROSSOVERS, Variation, breed, gap_table
from mazesmith.generator.make import job_for, make, shortfalls, watch
from mazesmith.generator.rng import stream
from mazesmith.level.measures import measure
from mazesmith.level.tiles import FLOOR, WALL, grid_of
from tests.generator.asking import resolved

MODULES = {"direct": direct, "chromatic": chromatic, "barriers": barriers, "carved": carved}


def expressed(module, genes, side=20, limit=400):
    """Return the inside of the terrain that a representation makes of these genes."""
    terrain = np.full((side + 2, side + 2), WALL, np.uint8)
    arena = Arena(side + 2, side + 2, limit, np.zeros(0, np.int32))
    module.express(np.array(genes, np.int32), arena, terrain.ravel())
    return terrain[1:-1, 1:-1]


def places(tiles):
    """Return the (x, y) of each true tile, as the paper's figures count them."""
    return {(int(x), int(y)) for y, x in np.argwhere(tiles)}


def box(x, y, width, height):
    return {(x + across, y + down) for across in range(width) for down in range(height)}


def test_the_papers_three_barriers():
    """In the paper's Figure 4, the third stops at the second, after five of its nine squares."""
    genes = [136, 123, 133, 165, 144, 50]
    first, second, third = box(3, 6, 8, 1), box(5, 1, 1, 8), box(6, 2, 5, 1)
    assert places(expressed(barriers, genes) == WALL) == first | second | third
    assert places(expressed(barriers, genes, limit=10) == WALL) == first | box(5, 7, 1, 2)


def test_a_diagonal_barrier_stops_at_the_edge():
    north_east, length = 3, 9
    assert places(expressed(barriers, [16 * length + 2 * north_east, 42]) == WALL) == {(2, 2), (3, 1), (4, 0)}


def test_the_papers_four_carvings():
    """The paper's Figure 5 has a room, a skip and two corridors, between the two fixed rooms."""
    ends = box(0, 0, 4, 4) | box(16, 16, 4, 4)
    carvings = box(13, 2, 5, 3) | box(3, 3, 11, 1) | box(16, 4, 1, 13)
    assert places(expressed(carved, [31, 53, 0, 777, 46, 63, 53, 96]) == FLOOR) == ends | carvings


@pytest.mark.parametrize("name", MODULES)
@pytest.mark.parametrize("k", [0, 2])
def test_scoring_agrees_with_the_judge(name, k):
    fitness = "path + 3*F2 + 0.5*F3 + 7*F4 - 0.25*F5"
    settings = {"k": k} | ({"fill": 0.25} if name == "direct" else {})
    job = job_for(resolved(generator=name, search="paper", size=(17, 13), fitness=fitness, settings=settings))
    problem, encoding = Problem(job, MODULES[name].ENCODING, 60), MODULES[name].ENCODING
    genomes = encoding.first_population(job, 300)
    if name == "chromatic":
        genomes = np.where(
            np.random.default_rng(0).random(genomes.shape) < 0.4, genomes * 2 - 3 + genomes % 2 * 2, genomes
        )
    scores = problem.score(genomes, problem.objective(job.judge.weights))
    assert scores.tolist() == job.judge.score(problem.drafts(genomes)).tolist()
    assert (scores == UNPLAYABLE).any() and len(set(scores)) > 5


@pytest.mark.parametrize("size", [(5, 5), (17, 13), (32, 9), (33, 9), (8, 66)])
@pytest.mark.parametrize("k", [0, 1, 3])
def test_the_search_by_bit_rows_agrees_with_the_judge(size, k):
    settings = {"k": k, "fill": 0.15}
    job = job_for(resolved(generator="direct", search="paper", size=size, settings=settings))
    problem, genomes = Problem(job, direct.ENCODING, 0), direct.ENCODING.first_population(job, 400)
    scores = problem.score(genomes, problem.objective({"path": 1}))
    assert scores.tolist() == job.judge.score(problem.drafts(genomes)).tolist()
    assert scores.min() == UNPLAYABLE and scores.max() > 0


def test_a_wrong_turning_counts_its_tiles_beyond_the_first_up_to_a_limit():
    rows = ("#########", "#       #", "# ### # #", "# ### # #", "#  ## # #", "#########")
    terrain, notes = grid_of(rows).ravel(), new_notes(54)
    assert wrong_turnings(terrain, 9, 10, 43, notes, 9.0) == 3 + 2
    assert wrong_turnings(terrain, 9, 10, 43, notes, 2.0) == 2 + 2


@pytest.mark.parametrize("rate", [0.0, 0.0005, 0.01, 0.3, 1.0])
def test_skipping_ahead_touches_every_locus_at_the_rate_asked(rate):
    rng, never, table = stream(rate), gap_table(0.0), gap_table(rate)
    for variation, start in (
        (Variation(2, 0, never, table), 0),
        (Variation(2, 0, table, never), 1),
    ):
        touched = np.zeros(3000)
        for _ in range(1000):
            children = np.array([[0], [start]], np.int32).repeat(3000, axis=1)
            breed(rng, children, variation)
            touched += children[0]
        for part in (touched, touched[:1000], touched[-1000:], touched[:1], touched[-1:]):
            trials = 1000 * len(part)
            assert abs(part.sum() - rate * trials) <= 4 * (trials * rate * (1 - rate)) ** 0.5


@pytest.mark.parametrize(("crossover", "cuts"), [("one-point", 1), ("two-point", 2)])
def test_point_crossovers_cut_as_often_as_they_say(crossover, cuts):
    never, children = gap_table(0.0), np.array([[0] * 900, [1] * 900], np.int32)
    breed(stream(1), children, Variation(2, CROSSOVERS.index(crossover), never, never))
    assert np.count_nonzero(np.diff(children[0])) == cuts
    assert (children.sum(axis=0) == 1).all()


@pytest.mark.parametrize("crossover", CROSSOVERS)
def test_the_fused_tournament_is_the_shared_one(crossover, monkeypatch):
    """A taste that is indifferent sends the same search through the judge."""
    monkeypatch.setattr("mazesmith.generator.engine.run_envelope.bounds_for", lambda *_: {})
    asked = {"generator": "direct", "search": "paper", "size": (14, 12), "evaluations": 901}
    asked["settings"] = {"crossover": crossover, "population": 20}
    assert make(resolved(**asked)).rows == make(resolved(**asked, taste={"floor": [[0, 0]]})).rows


@given(st.integers(0, 999), st.integers(5, 12), st.integers(5, 12))
def test_redigging_always_leaves_one_clean_path(seed, width, height):
    problem = Problem(job_for(resolved(generator="direct", size=(width, height))), direct.ENCODING, 0)
    objective, rng = problem.objective({"path": 1}), stream(seed)
    genome = np.zeros((width - 2) * (height - 2), np.int32)
    for turn in range(30):
        path = score_terrain(problem.express(genome), objective, problem.notes)
        assert path > FEASIBLE and (turn == 0 or path == (genome == 0).sum() - 1)
        trace_route(problem.terrain, width, problem.goal, problem.notes)
        redig(rng, genome, width - 2, problem.notes[ROUTE])


def test_sparse_starts_are_as_the_paper_describes():
    def first(name, **settings):
        return MODULES[name].ENCODING.first_population(
            job_for(resolved(generator=name, search="paper", settings=settings)), 120
        )

    assert first("direct").mean() == pytest.approx(0.05, abs=0.003)
    assert first("direct", fill=0.2).mean() == pytest.approx(0.2, abs=0.005)
    assert set(first("chromatic").flat) == {2, 3}
    assert set(first("chromatic", sparse=False).flat) == set(range(6))
    assert set((first("barriers")[:, ::2] // 16).flat) == {1, 2, 3}
    assert first("barriers", sparse=False, genes=7).shape == (120, 14)
    assert first("barriers", sparse=False)[:, ::2].max() > 9900


@pytest.mark.parametrize("name", MODULES)
def test_the_paper_search_reports_the_fitness_of_its_level(name):
    steps = list(watch(resolved(generator=name, search="paper", evaluations=6000)))
    measures = measure(steps[-1].level)
    assert steps[-1].evaluations == 6000
    assert steps[-1].best == measures["path"] >= steps[0].best
    assert measures["checkpoints"] >= (1 if name == "chromatic" else 3)


def test_annealing_beats_the_paper_search_and_keeps_to_k():
    asked = {
        "generator": "direct",
        "fitness": "path",
        "size": (32, 32),
        "evaluations": 20_000,
        "settings": {"k": 3},
    }
    best, paper = (measure(make(resolved(**asked, search=search))) for search in ("best", "paper"))
    assert best["path"] > 450 > paper["path"]
    assert best["checkpoints"] >= 3


def test_a_breeding_setting_takes_effect_under_the_best_search_too():
    levels = {
        make(resolved(generator="direct", evaluations=600, settings={"crossover": name}))
        for name in CROSSOVERS
    }
    assert len(levels) == 3


@pytest.mark.parametrize("name", MODULES)
def test_default_levels_wind_and_branch(name):
    level = make(resolved(generator=name, evaluations=30_000))
    terrain = np.where(level.grid() == WALL, np.uint8(WALL), level.colour_grid()).ravel()
    start, goal = level.width + 1, terrain.size - level.width - 2
    assert measure(level)["path"] > 1.2 * (level.width + level.height - 6)
    assert wrong_turnings(terrain, level.width, start, goal, new_notes(terrain.size), 1.0) >= 6


@pytest.mark.parametrize("name", ["direct", "chromatic"])
def test_an_odd_path_is_met_by_moving_an_end(name):
    request = resolved(generator=name, size=(15, 15), targets={"path": 47}, evaluations=8000)
    assert shortfalls(make(request)) == []


def test_the_ends_follow_a_mask():
    mask = ["?" * 15] * 15
    mask[:4] = ["#####" + "?" * 10] * 4
    mask[7] = "???????E???????"
    level = make(resolved(generator="direct", mask=tuple(mask), evaluations=3000))
    assert (level.find("P"), level.find("E")) == ([(4, 1)], [(7, 7)])
