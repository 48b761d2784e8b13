"""The one way to have another process work while the caller goes on, such as a window that must not wait.

A `Remote` is a proxy for an object in a child process. Each call is queued for a relay thread, which sends
it to the child, waits for the answer and completes the call's future.
"""

import pickle
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache, partial
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.processes.child import Child
from mazesmith.processes.threads import WorkerThread

_Hosted = TypeVar("_Hosted")
_Answer = TypeVar("_Answer")
_Arguments = ParamSpec("_Arguments")

_STOPPED = "The background process stopped unexpectedly. Try again, perhaps with a smaller size."


class ProcessStopped(MazesmithError):
    """The failure of a call whose process crashed, was killed or could not start."""


class Remote(Generic[_Hosted]):
    """An instance of `kind` in another process, whose methods are called in order and without blocking.

    The process starts with the first call, at a priority that is lower by `niceness`. After a crash the
    next call starts another, with a new instance.
    """

    def __init__(self, kind: type[_Hosted], *, niceness: int = 3) -> None:
        self._kind = kind
        self._niceness = niceness
        self._relay = WorkerThread("remote")
        self._process: Child | None = None
        self._closed = False
        self._lock = threading.Lock()

    def call(
        self,
        method: Callable[Concatenate[_Hosted, _Arguments], _Answer],
        *arguments: _Arguments.args,
        **keywords: _Arguments.kwargs,
    ) -> Future[_Answer]:
        """Queue a call of one of the instance's methods. If it fails, its future holds a MazesmithError."""
        # Pickled now, since the caller may change an argument before its turn comes.
        message = pickle.dumps((self._kind, method, arguments, keywords))
        return self._relay.submit(partial(self._exchange, message))

    def interrupt(self) -> None:
        """Kill the process without waiting. The call in progress fails, and the next starts a new process."""
        with self._lock:
            if self._process:
                self._process.kill()
                # The relay thread may still be reading from its pipes.
                self._relay.submit(self._process.close)
                self._process = None

    def close(self) -> None:
        """Stop the process for good, whatever it is doing. Every unanswered call fails."""
        self._closed = True
        self.interrupt()
        self._relay.close()

    def _exchange(self, message: bytes) -> Any:
        try:
            failed, answer = self._running_process().call(_answer, message)
        except OSError:
            self.interrupt()
            raise ProcessStopped(_STOPPED) from None
        if failed:
            raise MazesmithError(answer)
        return answer

    def _running_process(self) -> Child:
        with self._lock:
            if self._closed:
                raise ChildProcessError
            self._process = self._process or Child(niceness=self._niceness, quiet=True)
            return self._process


@cache
def _hosted(kind: type) -> object:
    return kind()


def _answer(message: bytes) -> tuple[bool, Any]:
    """Make a call in the child process. Return whether it failed, and its answer or the error's text."""
    kind, method, arguments, keywords = pickle.loads(message)
    try:
        return False, method(_hosted(kind), *arguments, **keywords)
    except MazesmithError as error:
        return True, str(error)
    except Exception as error:
        return True, f"That failed with {error!r}. Try other settings or another seed."
