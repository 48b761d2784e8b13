"""`mazesmith reproduce`: run published experiments."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from mazesmith.cli.progress import ShowProgress, bar
from mazesmith.cli.shared_options import Jobs, Scheduler
from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder

if TYPE_CHECKING:
    from mazesmith.generator.experiments.findings import Findings
    from mazesmith.generator.experiments.trials import Experiment, Mapper
    from mazesmith.processes.workers import Workers

_MOST_RUNS = 10_000
_LEAST_SECONDS_TO_ANNOUNCE = 20
_HOW_TO_START = """
Run one with `mazesmith reproduce NAME`, all of a paper's by the first word of their names, or `all`.
For a quick look at everything: mazesmith reproduce --runs 2 --evaluations 1000"""


def register(app: typer.Typer) -> None:
    app.command()(reproduce)


def reproduce(
    experiment: Annotated[
        str | None,
        typer.Argument(help="An experiment, a paper's first word, or all. Leave it out for a list."),
    ] = None,
    runs: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=_MOST_RUNS, help="Runs of each setting.", show_default="the paper's"
        ),
    ] = None,
    evaluations: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, help="Each run's budget, for a quick look.", show_default="the paper's"
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The first run's seed.")] = 0,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a list with an object an experiment.")
    ] = False,
    plots: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Where pictures go.", show_default="plots, in the data folder"),
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a published experiment, and print our figures beside theirs."""
    from mazesmith.generator.experiments import ALL, presenting, select
    from mazesmith.generator.experiments.trials import Trials
    from mazesmith.processes.workers import Workers

    chosen = select(ALL if experiment is None else experiment)
    if experiment is None and not runs and not evaluations:
        _print_listing(chosen, as_json)
        return
    seconds = sum(each.seconds * each.runs_for(runs) / each.runs for each in chosen)
    if seconds >= _LEAST_SECONDS_TO_ANNOUNCE and not evaluations:
        estimate = presenting.duration(seconds)
        print(
            f"This takes about {estimate} on one core. --runs and --evaluations shorten it.", file=sys.stderr
        )
    data = []
    picture_error = None
    with Workers(jobs, scheduler) as workers:
        for each in chosen:
            with bar(each.name) as show:
                mapper = _with_progress(workers, show)
                trials = Trials(runs=each.runs_for(runs), evaluations=evaluations, seed=seed, mapper=mapper)
                findings = each.conduct(trials)
            if as_json:
                data.append(presenting.as_data(each, trials, findings))
            else:
                print(presenting.as_text(each, trials, findings), end="\n\n", flush=True)
            picture_error = _draw(each, findings, plots or data_folder() / "plots") or picture_error
    if as_json:
        print(json.dumps(data, indent=1))
    if picture_error:
        raise MazesmithError(f"{picture_error} Name another folder with --plots.")


def _print_listing(experiments: Sequence["Experiment"], as_json: bool) -> None:
    from mazesmith.generator.experiments.presenting import listing

    if as_json:
        keys = ("summary", "source", "runs", "seconds")
        data = [{"experiment": each.name} | {key: getattr(each, key) for key in keys} for each in experiments]
        print(json.dumps(data, indent=1))
    else:
        print(listing(experiments), _HOW_TO_START, sep="\n")


def _with_progress(workers: "Workers", show: ShowProgress) -> "Mapper":
    """Return a `map` that runs on the workers and reports its progress."""

    def mapper(function: Callable[[Any], Any], items: Sequence[Any]) -> Iterator[Any]:
        done = 0

        def finished(pairs: Sequence[object]) -> None:
            nonlocal done
            done += len(pairs)
            show(done, len(items))

        show(0, len(items))
        return workers.map(function, items, finished)

    return mapper


def _draw(experiment: "Experiment", findings: "Findings", folder: Path) -> MazesmithError | None:
    """Write an experiment's pictures, and return the error if that fails.

    A picture that cannot be written must not cost the figures, so the caller raises the error at the end.
    """
    from mazesmith.generator.experiments.plotting import write_pictures

    try:
        for path in write_pictures(experiment.name, findings, folder):
            print(f"Wrote {path}", file=sys.stderr)
    except MazesmithError as error:
        return error
    return None
