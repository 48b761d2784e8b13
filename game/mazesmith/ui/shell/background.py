"""Slow work, such as writing to disk, done in order beside the frames."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from mazesmith.errors import MazesmithError

_Answer = TypeVar("_Answer")


class Background:
    def __init__(self, complain: Callable[[str], None]) -> None:
        self._complain = complain
        self._worker = ThreadPoolExecutor(1, "background")
        self._waiting: deque[tuple[Future[Any], Callable[[Any], object] | None, str]] = deque()
        self._said: set[str] = set()

    @property
    def busy(self) -> bool:
        return bool(self._waiting)

    def do(
        self, work: Callable[[], _Answer], then: Callable[[_Answer], object] | None = None, failing: str = ""
    ) -> None:
        """`then` gets the answer on the main thread. A failure is reported with `failing` before it."""
        self._waiting.append((self._worker.submit(work), then, failing))

    def do_quietly(self, work: Callable[[], object], failing: str) -> None:
        """For work that the player did not ask for: `failing` is reported only the first time."""

        def attempt() -> None:
            try:
                work()
            except MazesmithError:
                if failing not in self._said:
                    self._said.add(failing)
                    raise

        self.do(attempt, failing=failing)

    def collect(self, wait: bool = False) -> None:
        while self._waiting and (wait or self._waiting[0][0].done()):
            future, then, failing = self._waiting.popleft()
            try:
                answer = future.result()
                if then:
                    then(answer)
            except MazesmithError as error:
                self._complain(f"{failing} {error}".strip())

    def close(self) -> None:
        """Nothing that was handed over is dropped."""
        self.collect(wait=True)
        self._worker.shutdown()
