"""This process and as many others as the work repays. A batch that one drops is done here instead."""

import logging
import threading
import time
from collections import deque
from collections.abc import Iterator
from typing import Any

from mazesmith.processes.backlog import Backlog, run_batch
from mazesmith.processes.child import Child

STARTUP_SECONDS = 2.0
"""About what a new process spends on loading numba and its kernels."""


class Pool:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._began = time.monotonic()
        self._all: list[Child] = []
        self._idle: deque[Child] = deque()
        self._hiring = threading.Lock()
        self._closed = False

    def width(self) -> int:
        return self._jobs

    def work(self, backlog: Backlog[Any, Any]) -> Iterator[None]:
        """Work the backlog off, pausing whenever results may be due."""
        threading.Thread(target=self._hire, args=(backlog,), daemon=True).start()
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
        with self._hiring:
            self._closed = True
            for process in self._all:
                process.close()

    def _hire(self, backlog: Backlog[Any, Any]) -> None:
        began = time.monotonic()
        hired = 0
        while hired < self._jobs - 1 and not backlog.closed.is_set():
            waiting, pace = backlog.outlook()
            # The first task's time says little, as it may be mostly start-up.
            since = max(began, self._began + STARTUP_SECONDS)
            seconds_left = waiting * min(pace or float("inf"), time.monotonic() - since)
            with self._hiring:
                if self._closed:
                    return
                if not self._idle and waiting and seconds_left > STARTUP_SECONDS * (hired + 1):
                    try:
                        self._all.append(Child())
                    except OSError as error:
                        logging.warning("Cannot start another worker: %s", error)
                        return
                    self._idle.append(self._all[-1])
                if self._idle and waiting:
                    threading.Thread(
                        target=self._drive, args=(self._idle.pop(), backlog), daemon=True
                    ).start()
                    hired += 1
                    continue
            backlog.closed.wait(0.05)

    def _drive(self, process: Child, backlog: Backlog[Any, Any]) -> None:
        while batch := backlog.take():
            try:
                outcome = process.call(run_batch, backlog.function, backlog.items(batch))
            except Exception as error:
                if not self._closed:
                    logging.warning("A worker dropped out (%s). The job goes on without it.", error)
                backlog.give_back(batch)
                return
            backlog.finish(batch, outcome)
        self._idle.append(process)
