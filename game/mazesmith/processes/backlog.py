"""The state of one parallel `map`: tasks go out in batches, and results come back in order.

A batch is a range of indices into the items. Its size follows the time that the latest tasks took, so that
quick tasks share the cost of a trip to another process. Results wait in a reorder buffer until all those
before them have been delivered.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

Finished: TypeAlias = Callable[[list[tuple[_Item, _Result]]], None]

_BATCH_SECONDS = 0.25
_LARGEST_BATCH = 64
_LONGEST_WAIT_SECONDS = 0.5


class BatchResult(NamedTuple):
    """A batch's results, up to its first error or Ctrl-C."""

    results: list[Any]
    error: BaseException | None
    seconds: float


def run_batch(function: Callable[[Any], Any], items: Sequence[Any]) -> BatchResult:
    """Call `function` on each item, and time the calls. An error is returned, not raised."""
    began = time.monotonic()
    results = []
    try:
        for item in items:
            results.append(function(item))
    except (Exception, KeyboardInterrupt) as error:
        return BatchResult(results, error, 0.0)
    return BatchResult(results, None, time.monotonic() - began)


class Backlog(Generic[_Item, _Result]):
    """A queue of tasks and a buffer of their results, which several threads may use at once."""

    def __init__(
        self,
        function: Callable[[_Item], _Result],
        items: Sequence[_Item],
        finished: Finished[_Item, _Result] | None,
    ) -> None:
        self.function = function
        self.closed = threading.Event()
        self._items = items
        self._finished = finished
        self._waiting = deque([range(len(items))] if items else [])
        self._results: dict[int, _Result] = {}
        self._errors: dict[int, BaseException] = {}
        self._delivered = 0
        self._task_seconds: float | None = None
        self._changed = threading.Condition()

    @property
    def complete(self) -> bool:
        """Whether every result has been delivered."""
        return self._delivered == len(self._items)

    def outlook(self) -> tuple[int, float | None]:
        """Return how many tasks nobody has begun, and the seconds that the latest ones took each."""
        with self._changed:
            return sum(map(len, self._waiting)), self._task_seconds

    def items(self, batch: range) -> Sequence[_Item]:
        return self._items[batch.start : batch.stop]

    def take(self) -> range:
        """Return the next batch, which is many quick tasks or one slow one. It is empty if none waits."""
        with self._changed:
            if not self._waiting:
                return range(0)
            # Until a task has been timed, it is taken to be slow.
            task_seconds = max(self._task_seconds or 1.0, _BATCH_SECONDS / _LARGEST_BATCH)
            size = 1 + int(_BATCH_SECONDS / task_seconds)
            tasks = self._waiting.popleft()
            if tasks[size:]:
                self._waiting.appendleft(tasks[size:])
            return tasks[:size]

    def give_back(self, batch: range) -> None:
        """Put a batch that was not finished back at the front of the queue."""
        with self._changed:
            if not self.closed.is_set():
                self._waiting.appendleft(batch)
                self._changed.notify_all()

    def finish(self, batch: range, outcome: BatchResult) -> None:
        """Record a batch's results and its error, if any, and tell the `finished` callback."""
        with self._changed:
            if self.closed.is_set():
                return
            self._results.update(zip(batch, outcome.results, strict=False))
            if outcome.error is None:
                self._task_seconds = outcome.seconds / len(batch)
            else:
                self._errors[batch[len(outcome.results)]] = outcome.error
            try:
                if self._finished and outcome.results:
                    self._finished(list(zip(self.items(batch), outcome.results, strict=False)))
            except Exception as error:
                self._errors[batch.start] = error
            self._changed.notify_all()

    def wait(self) -> None:
        """Wait until a result is due or a task waits, or for a moment at most."""
        with self._changed:
            if not (self._waiting or self._delivered in self._results or self._delivered in self._errors):
                self._changed.wait(_LONGEST_WAIT_SECONDS)

    def due(self) -> Iterator[_Result]:
        """Yield the results that are next in order, and raise a task's error when its turn comes."""
        while True:
            with self._changed:
                if self._delivered in self._errors:
                    raise self._errors[self._delivered]
                if self._delivered not in self._results:
                    return
                result = self._results.pop(self._delivered)
                self._delivered += 1
            yield result

    def abandon(self) -> None:
        """Drop the tasks that wait, and ignore the results of those that are running."""
        with self._changed:
            self._waiting.clear()
            self.closed.set()
