"""Showing progress and remarks on standard error."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

_SECONDS_BETWEEN_LINES = 10
_MOST_REMARKS = 20


class ShowProgress(Protocol):
    """A callback that is told how much of the work is done."""

    def __call__(self, done: int, total: int, stage: str = "") -> None: ...


@contextmanager
def bar(text: str) -> Iterator[ShowProgress]:
    """Show progress as a bar in a terminal, or as a line now and then in a log.

    The block is given a callback. Passing it a new `stage` restarts the bar under that text.
    """
    if not sys.stderr.isatty():
        yield _log_lines(text)
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.SpinnerColumn(),
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TimeRemainingColumn(),
    )
    with progress.Progress(
        *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as display:
        task = display.add_task(text, total=None)

        def show(done: int, total: int, stage: str = "") -> None:
            if stage and stage != display.tasks[0].description:
                display.reset(task, description=stage)
            display.update(task, completed=done, total=total)

        yield show


def remark(remarks: Sequence[str], about: object) -> None:
    """Print remarks about a file, or the first of them if there are many."""
    for each in remarks[:_MOST_REMARKS]:
        print(f"{about}: {each}.", file=sys.stderr)
    if len(remarks) > _MOST_REMARKS:
        print(f"{about}: and {len(remarks) - _MOST_REMARKS} more like these.", file=sys.stderr)


def _log_lines(text: str) -> ShowProgress:
    last = time.monotonic()

    def show(done: int, total: int, stage: str = "") -> None:
        nonlocal last
        if time.monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            print(f"{stage or text}: {done} of {total}", file=sys.stderr)

    return show
