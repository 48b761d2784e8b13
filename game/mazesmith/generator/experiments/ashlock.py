"""The experiments of Ashlock, Lee and McGuinness (2011)."""

from collections.abc import Mapping

from mazesmith.generator.experiments.findings import Claim, Findings, Plot, Row, Table
from mazesmith.generator.experiments.trials import (
    Experiment,
    SearchRun,
    Trials,
    best_level,
    mean_best,
    mean_curve,
)
from mazesmith.generator.kinds.tile_grid.encoding import SOURCE
from mazesmith.generator.make import watch
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.stats import Estimate, share_of

_TABLE_ONE = {
    "uniform": Estimate.around(362.5, 4.0),
    "one-point": Estimate.around(365.1, 2.5),
    "two-point": Estimate.around(376.9, 2.6),
}
_FEASIBLE_OF_30 = {0.05: 30, 0.1: 17, 0.2: 0}
_FILLS = (*_FEASIBLE_OF_30, 0.3, 0.35, 0.4)
_REPRESENTATIONS = ("direct", "barriers", "carved")
_FITNESSES = ("F1", "F2", "F3")


def _crossovers(trials: Trials) -> Findings:
    """Compare the longest paths under three crossovers with the paper's Table I."""
    runs = trials.evolve(
        {name: Request(generator="direct", settings={"crossover": name}) for name in _TABLE_ONE}
    )
    ours = {name: mean_best(runs[name]) for name in runs}
    gap = max(abs(ours[name].value / theirs.value - 1) for name, theirs in _TABLE_ONE.items())
    two_point = ours["two-point"]
    rival = max(ours["uniform"], ours["one-point"], key=lambda each: each.value)
    ahead = (two_point.low or two_point.value) > (rival.high or rival.value)
    return Findings(
        tables=[Table("Table I: path", [Row(name, ours[name], _TABLE_ONE[name]) for name in runs])],
        claims=[
            Claim("All three are within 3% of Table I", gap <= 0.03, f"the largest gap is {gap:.1%}"),
            Claim(
                "Two-point crossover is ahead of both others, with no overlap of intervals",
                ahead,
                f"{two_point.value:.1f} against {rival.value:.1f}",
            ),
        ],
        plots=[Plot("Crossovers", {name: mean_curve(runs[name]) for name in runs})],
        levels={name: best_level(runs[name]) for name in runs},
        columns=len(runs),
    )


def _until_feasible(request: ResolvedRequest) -> float | None:
    """Return the evaluations spent when a feasible maze is first reported, or None if none is.

    The search can stop there, because a tournament never loses its best.
    """
    return next((generation.evaluations for generation in watch(request) if generation.feasible), None)


def _fill(trials: Trials) -> Findings:
    """Count the runs that find a feasible maze, for each share of wall in the first population."""
    requests = {fill: Request(generator="direct", settings={"fill": fill}) for fill in _FILLS}
    found = {
        fill: sorted(spent for spent in runs if spent is not None)
        for fill, runs in trials.repeat(_until_feasible, requests).items()
    }
    shares = {fill: share_of(len(found[fill]), trials.runs).scaled(100) for fill in found}
    published = {fill: share_of(count, 30).scaled(100) for fill, count in _FEASIBLE_OF_30.items()}
    rows = [Row(f"fill {fill:g}", shares[fill], published.get(fill)) for fill in found]
    curve = [(fill, shares[fill].value) for fill in found]
    theirs = [(fill, share.value) for fill, share in published.items()]

    def evidence(fill: float) -> str:
        return f"{len(found[fill])} of {trials.runs} runs are feasible at fill {fill:g}"

    return Findings(
        tables=[Table("Runs that find a feasible maze", rows, unit="%", decimals=0)],
        claims=[
            Claim("Every run is feasible at fill 0.05", len(found[0.05]) == trials.runs, evidence(0.05)),
            Claim("No run is feasible at fill 0.2", not found[0.2], evidence(0.2)),
            Claim("A dense start fails", not found[_FILLS[-1]], evidence(_FILLS[-1])),
        ],
        plots=[
            Plot("Fill", {"ours": curve, "published": theirs}, x_label="fill", y_label="feasible runs, %")
        ],
    )


def _gallery(title: str, runs: Mapping[str, list[SearchRun]], plots: list[Plot]) -> Findings:
    """Return the findings for mazes that the paper shows and gives no figures for."""
    grown = [name for name in runs if mean_best(runs[name]).value > mean_curve(runs[name])[0][1]]
    return Findings(
        tables=[Table(title, [Row(name, mean_best(runs[name])) for name in runs])],
        claims=[
            Claim(
                "Fitness rises in every experiment",
                len(grown) == len(runs),
                f"in {len(grown)} of {len(runs)}",
            )
        ],
        plots=plots,
        levels={name: best_level(runs[name]) for name in runs},
        columns=3,
    )


def _grid(trials: Trials) -> Findings:
    """Run each of three representations under each of the fitnesses F1 to F3."""
    runs = trials.evolve(
        {
            f"{name} {fitness}": Request(generator=name, fitness=fitness)
            for fitness in _FITNESSES
            for name in _REPRESENTATIONS
        }
    )
    plots = [
        Plot(fitness, {name: mean_curve(runs[f"{name} {fitness}"]) for name in _REPRESENTATIONS})
        for fitness in _FITNESSES
    ]
    return _gallery("Figure 7: best fitness", runs, plots)


def _variants(trials: Trials) -> Findings:
    """Run the paper's other pictures: a long arena, the dead-end fitnesses, and chromatic mazes."""
    requests = {
        f"{name} F3, 50x20": Request(generator=name, fitness="F3", size=(52, 22)) for name in _REPRESENTATIONS
    }
    for name, fitnesses in (("direct", ("F4", "F5")), ("chromatic", (*_FITNESSES, "F4"))):
        requests |= {f"{name} {fitness}": Request(generator=name, fitness=fitness) for fitness in fitnesses}
    runs = trials.evolve(requests)
    return _gallery(
        "Figures 10 to 12: best fitness", runs, [Plot(name, {name: mean_curve(runs[name])}) for name in runs]
    )


EXPERIMENTS = tuple(
    Experiment(
        name=f"ashlock-{name}", summary=summary, source=SOURCE, runs=runs, seconds=seconds, conduct=conduct
    )
    for name, summary, runs, seconds, conduct in (
        ("crossovers", "Table I: the longest path under three crossovers", 30, 200, _crossovers),
        ("fill", "How sparse the first mazes must be", 30, 60, _fill),
        ("grid", "Three representations under fitnesses F1 to F3", 5, 280, _grid),
        ("variants", "Dead ends, a 50x20 arena and chromatic mazes", 1, 70, _variants),
    )
)
