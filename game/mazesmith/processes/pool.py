"""Running a backlog on this machine: in this process, and in as many others as the work repays.

This process starts on the tasks at once. Meanwhile a thread estimates the time that is left, and starts
a worker process whenever that exceeds the cost of starting one, so a small job starts none. Each worker has
a thread that feeds it batches. A batch that a worker drops goes back to the backlog.
"""

import logging
import math
import threading
import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from typing import Any

from mazesmith.processes.backlog import Backlog, run_batch
from mazesmith.processes.child import Child
from mazesmith.processes.threads import in_thread, log_failure

STARTUP_SECONDS = 2.0
"""About what a new process spends on loading numba and its kernels."""
_POLL_SECONDS = 0.05


class Pool:
    """Up to `jobs` processes, this one included. Workers are kept from one backlog to the next."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._began = time.monotonic()
        self._workers: list[Child] = []
        self._idle: deque[Child] = deque()
        self._lock = threading.Lock()
        self._closed = False

    def width(self) -> int:
        """Return how many tasks can run at once."""
        return self._jobs

    def work(self, backlog: Backlog[Any, Any]) -> Iterator[None]:
        """Run all of a backlog's tasks, yielding whenever results may be due."""
        in_thread(partial(self._add_workers, backlog)).add_done_callback(log_failure)
        while not backlog.complete:
            if batch := backlog.take():
                outcome = run_batch(backlog.function, backlog.items(batch))
                backlog.finish(batch, outcome)
                if isinstance(outcome.error, KeyboardInterrupt):
                    raise outcome.error
            else:
                backlog.wait()
            yield

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._workers:
                worker.close()

    def _add_workers(self, backlog: Backlog[Any, Any]) -> None:
        """Put idle workers on a backlog, and start new ones while enough work is left to repay them."""
        # The first task's time says little, as it may be mostly start-up.
        timed_from = max(time.monotonic(), self._began + STARTUP_SECONDS)
        added = 0
        while added < self._jobs - 1 and not backlog.closed.is_set():
            waiting, task_seconds = backlog.outlook()
            seconds_left = waiting * min(task_seconds or math.inf, time.monotonic() - timed_from)
            with self._lock:
                if self._closed:
                    return
                if not self._idle and waiting and seconds_left > STARTUP_SECONDS * (added + 1):
                    try:
                        worker = Child()
                    except OSError as error:
                        logging.warning("Cannot start another worker: %s", error)
                        return
                    self._workers.append(worker)
                    self._idle.append(worker)
                if self._idle and waiting:
                    in_thread(partial(self._feed, self._idle.pop(), backlog)).add_done_callback(log_failure)
                    added += 1
                    continue
            backlog.closed.wait(_POLL_SECONDS)

    def _feed(self, worker: Child, backlog: Backlog[Any, Any]) -> None:
        """Send a worker batches until none is left. A worker that fails is not used again."""
        while batch := backlog.take():
            try:
                outcome = worker.call(run_batch, backlog.function, backlog.items(batch))
            except Exception as error:
                if not self._closed:
                    logging.warning("A worker dropped out (%s). The job goes on without it.", error)
                backlog.give_back(batch)
                return
            backlog.finish(batch, outcome)
        self._idle.append(worker)
