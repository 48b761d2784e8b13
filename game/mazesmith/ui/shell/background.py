"""Slow work, such as writing to disk, done in order in another thread while frames are drawn."""

import atexit
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.processes.threads import WorkerThread

_Answer = TypeVar("_Answer")


class Background:
    """A queue of work whose answers and failures are handed back on the main thread, by `collect`.

    `complain` shows a failure to the player.
    """

    def __init__(self, complain: Callable[[str], None]) -> None:
        self._complain = complain
        self._thread = WorkerThread("background")
        # The thread is a daemon, and the work must be finished even if an error keeps `close` from running.
        atexit.register(self._thread.close)
        self._uncollected: deque[tuple[Future[Any], Callable[[Any], object] | None, str]] = deque()
        self._reported: set[str] = set()

    @property
    def busy(self) -> bool:
        """Whether any work has yet to be collected."""
        return bool(self._uncollected)

    def do(
        self, work: Callable[[], _Answer], then: Callable[[_Answer], object] | None = None, failing: str = ""
    ) -> None:
        """Queue `work`, and pass its answer to `then`. A failure is reported with `failing` before it."""
        self._uncollected.append((self._thread.submit(work), then, failing))

    def do_quietly(self, work: Callable[[], object], failing: str) -> None:
        """Queue work that the player did not ask for. Each `failing` is reported only the first time."""

        def attempt() -> None:
            try:
                work()
            except MazesmithError:
                if failing not in self._reported:
                    self._reported.add(failing)
                    raise

        self.do(attempt, failing=failing)

    def collect(self, wait: bool = False) -> None:
        """Hand back the answers and failures of the work that has finished, or with `wait` of all of it."""
        while self._uncollected:
            future, then, failing = self._uncollected[0]
            if not (wait or future.done()):
                return
            self._uncollected.popleft()
            try:
                answer = future.result()
                if then:
                    then(answer)
            except MazesmithError as error:
                self._complain(f"{failing} {error}".strip())

    def close(self) -> None:
        """Finish and collect all the work, and end the thread."""
        self.collect(wait=True)
        self._thread.close()
        atexit.unregister(self._thread.close)
