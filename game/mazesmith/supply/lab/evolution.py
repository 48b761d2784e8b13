"""A search that runs in another process, a little at a time, so that it can be watched and paused.

The search is a Python generator that lives in the other process. Each call runs it for a slice of time and
returns a snapshot. Only one call is ever outstanding, so to pause is simply not to make the next.
"""

import time
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.generator.request import ResolvedRequest
from mazesmith.level.level import Level
from mazesmith.level.measures import measure
from mazesmith.processes.remote import Remote

_MOST_POINTS = 300
# Someone leafing through generators must not wait for those they passed to compile. So a search with another
# generator or mode begins only after the first delay, and replaces a process still busy after the second.
_SETTLING_SECONDS = 0.3
_PATIENCE_SECONDS = 1.5


class CurvePoint(NamedTuple):
    """One generation's best and mean fitness, with the evaluations spent so far."""

    evaluations: int
    best: float
    mean: float


@dataclass(frozen=True)
class Snapshot:
    """The best level after a slice of the search, with a point for each generation in that slice."""

    points: list[CurvePoint]
    level: Level
    measures: dict[str, float]
    feasible: bool
    finished: bool


class Searcher:
    """The search itself, which a `Remote` hosts."""

    def advance(self, request: ResolvedRequest | None, seconds: float) -> Snapshot:
        """Begin on `request` if there is one, and run for a generation or that long, whichever is more."""
        from mazesmith.generator.make import Generation, watch
        from mazesmith.supply.targets.keys import fitted_with_keys

        if request:
            self._request = request
            self._generations: Iterator[Generation] = watch(request)
            self._coming: Generation | None = next(self._generations)
        points = []
        until = time.monotonic() + seconds
        late = False
        while self._coming and not late:
            latest = self._coming
            late = time.monotonic() >= until
            points.append(CurvePoint(latest.evaluations, latest.best, latest.mean))
            # The level is built before going on, which may overwrite its draft.
            level = latest.level if late else None
            self._coming = next(self._generations, None)
        level = level or latest.level
        if self._coming:
            # The request rebuilds only the level that the search ends on.
            level = level.with_origin({"unfinished": level.origin})
        elif self._request.keys:
            level = fitted_with_keys(level, self._request)
        return Snapshot(points, level, measure(level), latest.feasible, self._coming is None)


class Evolution:
    """The window's handle on a search. Nothing here blocks.

    Call `poll` often; it says when there is a new `report`. Clear `running` to pause, and set it to go on.
    """

    def __init__(self) -> None:
        self.report: Snapshot | None = None
        self.points: list[CurvePoint] = []
        """The fitness curve, thinned as it grows."""
        self.generations = 0
        self.running = False
        self._remote = Remote(Searcher)
        self._to_begin: ResolvedRequest | None = None
        self._answer: Future[Snapshot] | None = None
        self._stride = 1
        """The generations from one point of the curve to the next."""
        self._due = 0.0
        self._working_on: tuple[str, str | None] | None = None
        """The generator and mode that the process was last given."""

    @property
    def resumable(self) -> bool:
        """Whether there is a search that has not finished."""
        return bool(self._to_begin or self._answer or (self.report and not self.report.finished))

    def begin(self, request: ResolvedRequest) -> None:
        """Start a new search in place of any other. The next `poll` that is due sends it."""
        switching = self._working_on not in (None, (request.generator, request.mode))
        self._to_begin = request
        self.running = True
        self._due = time.monotonic() + (_SETTLING_SECONDS if switching else 0)
        self.report = None
        self.points = []
        self.generations = 0
        self._stride = 1

    def poll(self, seconds: float) -> bool:
        """Take any snapshot that has come, ask for `seconds` more work, and return whether `report` is new.

        A pause shows nothing new until it ends. Raises MazesmithError if the search failed.
        """
        late = time.monotonic() - self._due
        if not self.running or late < 0:
            return False
        if self._answer and not self._answer.done():
            wanted = self._to_begin and (self._to_begin.generator, self._to_begin.mode)
            if wanted in (None, self._working_on) or late < _PATIENCE_SECONDS:
                return False
            self._remote.close()
            self._remote = Remote(Searcher)
        answer = self._answer
        self._answer = None
        # An answer is out of date if another search has been begun since it was asked for.
        fresh = answer is not None and self._to_begin is None
        if answer and fresh:
            try:
                self._take(answer.result())
            except MazesmithError:
                self.report = None
                self.running = False
                raise
        if self._to_begin:
            self._working_on = (self._to_begin.generator, self._to_begin.mode)
        if self.running:
            self._answer = self._remote.call(Searcher.advance, self._to_begin, seconds)
            self._to_begin = None
        return fresh

    def close(self) -> None:
        self._remote.close()

    def _take(self, report: Snapshot) -> None:
        """Adopt a snapshot and extend the curve, dropping every other point when it grows too long."""
        for point in report.points:
            # The last point is always the newest; it stays only if it fell on the stride.
            if self.points and (self.generations - 1) % self._stride:
                self.points.pop()
            self.points.append(point)
            self.generations += 1
            if len(self.points) > _MOST_POINTS:
                self.points = self.points[::2]
                self._stride *= 2
        self.report = report
        self.running = not report.finished
