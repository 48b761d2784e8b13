"""The experiment of Safak, Bostanci and Soylucicek (2016): the block-gene GA with elimination and without."""

from dataclasses import dataclass

from mazesmith.generator.experiments.findings import Claim, Findings, Plot, Row, Table
from mazesmith.generator.experiments.trials import (
    Experiment,
    SearchRun,
    Trials,
    best_level,
    mean_best,
    mean_curve,
)
from mazesmith.generator.make import watch
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.stats import mean_of, ratio_of, share_of

_WITH = "with elimination"
_WITHOUT = "without elimination"
_PUBLISHED_MEANS = {_WITH: "0.6", _WITHOUT: "0.25 (0.5 at most)"}
_PUBLISHED_FINISHABLE = {_WITH: "yes, in one run", _WITHOUT: "no, in one run"}
_MOST_WITHOUT_FINISHING = 0.6
"""The highest fitness that a maze can have without being finishable."""


@dataclass(frozen=True)
class _History:
    """A run whose curve is the population's mean fitness, which is what the paper plots."""

    run: SearchRun
    first_mean: float
    last_mean: float


def _run_with_history(request: ResolvedRequest) -> _History:
    curve = []
    for generation in watch(request):
        curve.append((generation.evaluations, generation.mean))
    finishable = generation.best > _MOST_WITHOUT_FINISHING
    run = SearchRun(generation.best, finishable, curve, generation.level)
    return _History(run, first_mean=curve[0][1], last_mean=curve[-1][1])


def _elimination(trials: Trials) -> Findings:
    """Compare runs in which the unfit may not breed with runs in which all may."""
    requests = {
        _WITH: Request(generator="blocks-free"),
        _WITHOUT: Request(generator="blocks-free", settings={"elimination": 0}),
    }
    histories = trials.repeat(_run_with_history, requests)
    runs = {name: [history.run for history in group] for name, group in histories.items()}
    means = {name: [history.last_mean for history in group] for name, group in histories.items()}
    finishable = {name: share_of(sum(run.feasible for run in runs[name]), trials.runs) for name in runs}
    gain = ratio_of(means[_WITH], means[_WITHOUT])
    rows = [Row("mean at the start", mean_of(history.first_mean for history in histories[_WITH]), "0.16")]
    rows += [Row(f"mean, {name}", mean_of(means[name]), _PUBLISHED_MEANS[name]) for name in runs]
    rows += [Row(f"best, {name}", mean_best(runs[name])) for name in runs]
    shares = [Row(name, finishable[name].scaled(100), _PUBLISHED_FINISHABLE[name]) for name in runs]
    return Findings(
        tables=[
            Table("Fitness after 2,000 generations", rows, decimals=3),
            Table("Runs whose best maze is finishable", shares, unit="%", decimals=0),
        ],
        claims=[
            Claim(
                "Elimination raises the mean fitness",
                (gain.value if gain.low is None else gain.low) > 1,
                f"it is {gain.value:.2f} times as high",
            ),
            Claim(
                "Without elimination the best maze is not finishable",
                finishable[_WITHOUT].value < 0.5,
                f"{finishable[_WITHOUT].value:.0%} of them are finishable",
            ),
        ],
        plots=[
            Plot("Elimination", {name: mean_curve(runs[name]) for name in runs}, y_label="mean fitness"),
        ],
        levels={name: best_level(runs[name]) for name in runs},
        notes=[
            "The printed fitness is unbounded and ours is bounded, so only the order of figures compares."
        ],
    )


EXPERIMENTS = (
    Experiment(
        name="safak-elimination",
        summary="2,000 generations of block genes, with and without elimination",
        source="Safak, Bostanci and Soylucicek 2016",
        runs=30,
        seconds=45,
        conduct=_elimination,
    ),
)
