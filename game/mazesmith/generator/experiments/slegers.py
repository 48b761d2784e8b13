"""The evolved thin-wall mazes of Slegers (2021)."""

import math
from dataclasses import dataclass, replace

from mazesmith.generator.engine.fitness import FEASIBLE
from mazesmith.generator.experiments.findings import Claim, Findings, Plot, Row, Table
from mazesmith.generator.experiments.trials import Experiment, SearchRun, Trials, best_level, mean_curve
from mazesmith.generator.kinds.thin_walls.cell_maze import SOURCE
from mazesmith.generator.kinds.thin_walls.walls import POPULATION
from mazesmith.generator.make import job_for
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.level.measures import measure
from mazesmith.stats import mean_of, share_of

_SCORINGS = ("reach", "long-path")
_FEW_GENERATIONS = 30
_MANY_GENERATIONS = 1000


@dataclass(frozen=True)
class _Measured:
    """One run with its path, and the last generation in which its best improved.

    `run.feasible` says whether evolution found a way through, before any repair.
    """

    run: SearchRun
    path_in_cells: float
    last_improvement: int


def _evolve(request: ResolvedRequest) -> _Measured:
    """Run one search, and measure its best maze."""
    job = job_for(request)
    curve: list[tuple[float, float]] = []
    last_improvement = 0
    for step in job.generator.evolve(job):
        if not curve or step.best > curve[-1][1]:
            last_improvement = step.evaluations // POPULATION
        curve.append((step.evaluations, step.best))
    solved = bool(job.judge.score(step.draft[None])[0] > FEASIBLE)
    level = job.judge.level(step.draft, {})
    # A step from cell to cell crosses two tiles.
    path_in_cells = measure(level)["path"] / 2
    return _Measured(SearchRun(step.best, solved, curve, level), path_in_cells, last_improvement)


def _walls(trials: Trials) -> Findings:
    """Run both scorings for a few generations and for many, and compare their paths."""
    budgets = {
        _FEW_GENERATIONS: _FEW_GENERATIONS * POPULATION,
        _MANY_GENERATIONS: _MANY_GENERATIONS * POPULATION,
    }
    if trials.evaluations:
        budgets = {
            _FEW_GENERATIONS: min(budgets[_FEW_GENERATIONS], trials.evaluations),
            _MANY_GENERATIONS: trials.evaluations,
        }
    outcomes = replace(trials, evaluations=None).repeat(
        _evolve,
        {
            (scoring, stage): Request(generator="walls", evaluations=budget, settings={"scoring": scoring})
            for scoring in _SCORINGS
            for stage, budget in budgets.items()
        },
    )
    names = {
        (scoring, stage): f"{scoring}, {math.ceil(budgets[stage] / POPULATION)} generations"
        for scoring, stage in outcomes
    }
    runs = {key: [each.run for each in outcomes[key]] for key in outcomes}
    solved = {key: sum(run.feasible for run in runs[key]) for key in runs}
    paths = {key: mean_of(each.path_in_cells for each in outcomes[key]) for key in outcomes}
    early = sum(solved[scoring, _FEW_GENERATIONS] for scoring in _SCORINGS)
    short = paths["reach", _MANY_GENERATIONS].value
    long = paths["long-path", _MANY_GENERATIONS].value
    sooner = paths["long-path", _FEW_GENERATIONS].value
    last_improvement = mean_of(each.last_improvement for each in outcomes["long-path", _MANY_GENERATIONS])
    return Findings(
        tables=[
            Table(
                "Solvable without repair",
                [Row(names[key], share_of(solved[key], trials.runs).scaled(100)) for key in runs],
                unit="%",
                decimals=0,
            ),
            Table("Path, in steps from cell to cell", [Row(names[key], paths[key]) for key in runs]),
            Table(
                "Last generation to improve",
                [Row("long-path", last_improvement, "600, in one run")],
                decimals=0,
            ),
        ],
        claims=[
            Claim(
                "Both scorings give a solvable 12x12 maze within 30 generations of 120",
                early == 2 * trials.runs,
                f"{early} of {2 * trials.runs} runs",
            ),
            Claim("The second scoring gives longer paths", long > short, f"{long:.1f} against {short:.1f}"),
            Claim("More generations give it longer paths", long > sooner, f"{long:.1f} against {sooner:.1f}"),
        ],
        plots=[
            Plot(scoring, {scoring: mean_curve(runs[scoring, _MANY_GENERATIONS])}) for scoring in _SCORINGS
        ],
        levels={names[key]: best_level(runs[key]) for key in runs},
        columns=2,
    )


EXPERIMENTS = (
    Experiment(
        name="slegers-walls",
        summary="12x12 mazes after 30 and 1,000 generations, with both scorings",
        source=SOURCE,
        runs=30,
        seconds=10,
        conduct=_walls,
    ),
)
