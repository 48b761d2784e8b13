"""The evolved thin-wall mazes of Slegers (2021)."""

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
_FEW = 30
_MANY = 1000


@dataclass(frozen=True)
class _Measured:
    """`run.feasible` says whether evolution found a way through, before any repair."""

    run: SearchRun
    cells: float
    last_gain: int


def _evolve(request: ResolvedRequest) -> _Measured:
    job = job_for(request)
    curve: list[tuple[float, float]] = []
    last_gain = 0
    for step in job.generator.evolve(job):
        if not curve or step.best > curve[-1][1]:
            last_gain = step.evaluations // POPULATION
        curve.append((step.evaluations, step.best))
    solved = bool(job.judge.score(step.draft[None])[0] > FEASIBLE)
    level = job.judge.level(step.draft, {})
    return _Measured(SearchRun(step.best, solved, curve, level), measure(level)["path"] / 2, last_gain)


def _walls(trials: Trials) -> Findings:
    lengths = {_FEW: _FEW * POPULATION, _MANY: _MANY * POPULATION}
    if trials.evaluations:
        lengths = {_FEW: min(lengths[_FEW], trials.evaluations), _MANY: trials.evaluations}
    outcomes = replace(trials, evaluations=None).repeat(
        _evolve,
        {
            (scoring, stage): Request(generator="walls", evaluations=budget, settings={"scoring": scoring})
            for scoring in _SCORINGS
            for stage, budget in lengths.items()
        },
    )
    names = {key: f"{key[0]}, {-(-lengths[key[1]] // POPULATION)} generations" for key in outcomes}
    runs = {key: [each.run for each in outcomes[key]] for key in outcomes}
    solved = {key: sum(run.feasible for run in runs[key]) for key in runs}
    paths = {key: mean_of(each.cells for each in outcomes[key]) for key in outcomes}
    early = sum(solved[scoring, _FEW] for scoring in _SCORINGS)
    short, long = (paths[scoring, _MANY].value for scoring in _SCORINGS)
    sooner = paths["long-path", _FEW].value
    last_gain = mean_of(each.last_gain for each in outcomes["long-path", _MANY])
    return Findings(
        tables=[
            Table(
                "Solvable without repair",
                [Row(names[key], share_of(solved[key], trials.runs).scaled(100)) for key in runs],
                unit="%",
                decimals=0,
            ),
            Table("Path, in steps from cell to cell", [Row(names[key], paths[key]) for key in runs]),
            Table("Last generation to improve", [Row("long-path", last_gain, "600, in one run")], decimals=0),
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
        plots=[Plot(scoring, {scoring: mean_curve(runs[scoring, _MANY])}) for scoring in _SCORINGS],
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
