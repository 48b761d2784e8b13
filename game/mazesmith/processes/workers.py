"""Spreading independent tasks over this machine's cores, or over a Dask cluster."""

import os
from collections.abc import Callable, Iterator, Sequence
from numbers import Integral
from typing import Self, TypeVar

from mazesmith.errors import UsageError
from mazesmith.processes.backlog import Backlog, Finished
from mazesmith.processes.cluster import Cluster
from mazesmith.processes.pool import Pool

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def cores() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Workers:
    """A parallel map over `jobs` processes, or over the cluster at `scheduler`.

    `jobs` includes this process, and None means one for each core.
    Use it in a `with` block, which leaves no process behind.
    """

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and not (isinstance(jobs, Integral) and jobs >= 1):
            raise UsageError(f"The number of jobs must be 1 or more, not {jobs!r}.")
        self.local = not scheduler
        self._backend = Cluster(scheduler) if scheduler else Pool(jobs or cores())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._backend.close()

    @property
    def width(self) -> int:
        """How many tasks can run at once."""
        return self._backend.width()

    def map(
        self,
        function: Callable[[_Item], _Result],
        items: Sequence[_Item],
        finished: Finished[_Item, _Result] | None = None,
    ) -> Iterator[_Result]:
        """Yield `function(item)` for each item, in order. An error in a task is raised at that task's turn.

        `finished` is called with (item, result) pairs as soon as they exist: in any order and from any
        thread, but one call at a time. A task may be run twice if its worker dies.
        """
        backlog = Backlog(function, items, finished)
        try:
            for _ in self._backend.work(backlog):
                yield from backlog.due()
        finally:
            backlog.abandon()
