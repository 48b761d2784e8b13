"""The experiments of Ashlock and Salge (2019).

The paper prints plots and no figures, so only its statements can be compared with ours.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

from mazesmith.generator.experiments.findings import Claim, Findings, Plot, Row, Table
from mazesmith.generator.experiments.trials import (
    Experiment,
    SearchRun,
    Trials,
    best_level,
    gain_of,
    mean_best,
    mean_curve,
)
from mazesmith.generator.kinds.dwp.evolving import PAPER_MATINGS
from mazesmith.generator.request import Request, Value

_SOURCE = "Ashlock and Salge 2019"
_RUNS = 30
_LEAST_GAIN_PERCENT = 40
_POPULATIONS = (10, 32, 100, 320, 1000)
_MUTATIONS = (1, 3, 5)
_STATES = (4, 8, 12, 16, 20)
_FIRST_STUDY_STATES = 12


def _recent_room_rule(trials: Trials) -> Findings:
    runs = trials.evolve(
        {
            "any room": _request(states=_FIRST_STUDY_STATES, recent=False),
            "recent rooms": _request(states=_FIRST_STUDY_STATES),
        }
    )
    gain = gain_of(runs["recent rooms"], runs["any room"])
    return _findings(
        "Building beside",
        runs,
        [
            Claim(
                f"the recent-room rule adds at least {_LEAST_GAIN_PERCENT}%",
                gain.value >= _LEAST_GAIN_PERCENT,
                f"{gain.value:.0f}%",
            )
        ],
        Table("The gain of the recent-room rule", [Row("fitness", gain, "about 50%")], unit="%"),
    )


def _parameters(trials: Trials) -> Findings:
    """Try every pair of population size and mutation count, and rank each factor over the other."""
    runs = trials.evolve(
        {
            (mutations, size): _request(
                states=_FIRST_STUDY_STATES, recent=False, mutations=mutations, population=size
            )
            for mutations, size in product(_MUTATIONS, _POPULATIONS)
        }
    )
    by_size = {size: _pooled(runs[each, size] for each in _MUTATIONS) for size in _POPULATIONS}
    by_mutations = {most: _pooled(runs[most, each] for each in _POPULATIONS) for most in _MUTATIONS}
    sizes = _ranked(by_size)
    rates = _ranked(by_mutations)
    rows = [
        Row(f"mutations {most}, population {size}", mean_best(each)) for (most, size), each in runs.items()
    ]
    return Findings(
        tables=[Table("Best fitness", rows, decimals=0)],
        claims=[
            Claim("populations of 32 and 100 do best", set(sizes[:2]) == {32, 100}, _ranking(by_size)),
            Claim("a population of 10 does worst", sizes[-1] == 10, f"{sizes[-1]} does"),
            Claim("one mutation does best", rates[0] == 1, _ranking(by_mutations)),
        ],
        plots=[
            Plot(
                f"mutations {most}",
                {f"population {size}": mean_curve(runs[most, size]) for size in _POPULATIONS},
            )
            for most in _MUTATIONS
        ],
    )


def _states(trials: Trials) -> Findings:
    runs = trials.evolve({states: _request(states=states) for states in _STATES})
    ranked = _ranked(runs)
    claims = [
        Claim("four states are too few", ranked[-1] == 4, _ranking(runs)),
        Claim("16 states do best", ranked[0] == 16, f"{ranked[0]} do"),
    ]
    return _findings("States", {f"{states} states": each for states, each in runs.items()}, claims)


def _starting_rooms(trials: Trials) -> Findings:
    runs = trials.evolve({start: _request(start=start) for start in ("room", "hall", "cross")})
    return _findings("Starting room", runs, [])


def _large_grid(trials: Trials) -> Findings:
    long = replace(_request(rooms=800, proposals=3125), size=(241, 241), evaluations=32 + 20 * PAPER_MATINGS)
    runs = trials.evolve({"80x80, 256 rooms": _request(), "120x120, 800 rooms": long})
    usual, large = (mean_best(each).value for each in runs.values())
    claim = Claim(
        "the long run's fitness is far higher", large > 2 * usual, f"{large / usual:.1f} times as high"
    )
    return _findings("Grid", runs, [claim])


def _request(**settings: Value) -> Request:
    return Request(generator="dwp", settings=settings)


def _findings(
    title: str, runs: Mapping[str, list[SearchRun]], claims: Sequence[Claim], *more: Table
) -> Findings:
    """Return the usual findings for labelled runs: their best fitness, curves and best levels."""
    rows = [Row(label, mean_best(each)) for label, each in runs.items()]
    return Findings(
        tables=[Table(f"{title}: best fitness", rows, decimals=0), *more],
        claims=claims,
        plots=[Plot(title, {label: mean_curve(each) for label, each in runs.items()})],
        levels={label: best_level(each) for label, each in runs.items()},
        columns=3,
    )


def _pooled(groups: Iterable[list[SearchRun]]) -> list[SearchRun]:
    return [run for group in groups for run in group]


def _ranked(runs: Mapping[int, list[SearchRun]]) -> list[int]:
    """Return the keys by the mean best fitness of their runs, best first."""
    return sorted(runs, key=lambda key: -mean_best(runs[key]).value)


def _ranking(runs: Mapping[int, list[SearchRun]]) -> str:
    return ", ".join(f"{mean_best(runs[key]).value:.0f} with {key}" for key in _ranked(runs))


EXPERIMENTS = tuple(
    Experiment(
        name=f"salge-{name}", summary=summary, source=_SOURCE, runs=_RUNS, seconds=seconds, conduct=conduct
    )
    for name, summary, seconds, conduct in (
        ("recent", "What the recent-room rule adds", 50, _recent_room_rule),
        ("parameters", "Five population sizes by three mutation rates", 370, _parameters),
        ("states", "Automata of 4 to 20 states", 100, _states),
        ("starts", "A square, a hall or a cross as the starting room", 65, _starting_rooms),
        ("large", "800 rooms on 120x120 cells, after 100,000 matings", 450, _large_grid),
    )
)
