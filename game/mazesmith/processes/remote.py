"""An object that lives in another process, so that the window never waits for what it does."""

import pickle
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache
from queue import SimpleQueue
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from mazesmith.errors import MazesmithError
from mazesmith.processes.child import Child

_Hosted = TypeVar("_Hosted")
_Answer = TypeVar("_Answer")
_Arguments = ParamSpec("_Arguments")

_STOPPED = "The background process stopped unexpectedly. Try again, perhaps with a smaller size."


class Remote(Generic[_Hosted]):
    """Calls are carried out in order, and none blocks. Every failure is a future's MazesmithError.

    The process starts with the first call. After a crash the next call starts another, with a new object.
    """

    def __init__(self, kind: type[_Hosted]) -> None:
        self._kind = kind
        self._calls: SimpleQueue[tuple[Future[Any], bytes] | None] = SimpleQueue()
        self._process: Child | None = None
        self._closed = False
        self._starting = threading.Lock()
        self._thread = threading.Thread(target=self._relay, name="remote", daemon=True)
        self._thread.start()

    def call(
        self,
        method: Callable[Concatenate[_Hosted, _Arguments], _Answer],
        *arguments: _Arguments.args,
        **keywords: _Arguments.kwargs,
    ) -> Future[_Answer]:
        future: Future[_Answer] = Future()
        # Pickled now, since the caller may change an argument before its turn comes.
        self._calls.put((future, pickle.dumps((self._kind, method, arguments, keywords))))
        return future

    def close(self) -> None:
        """Stop the process, whatever it is doing."""
        with self._starting:
            self._closed = True
            if self._process:
                self._process.kill()
        self._calls.put(None)
        self._thread.join()

    def _relay(self) -> None:
        while call := self._calls.get():
            future, message = call
            if not future.set_running_or_notify_cancel():
                continue
            try:
                failed, answer = self._exchange(message)
            except OSError:
                self._stop()
                failed = True
                answer = _STOPPED
            if failed:
                future.set_exception(MazesmithError(answer))
            else:
                future.set_result(answer)
        self._stop()

    def _exchange(self, message: bytes) -> tuple[bool, Any]:
        with self._starting:
            if self._closed:
                raise ChildProcessError
            process = self._process = self._process or Child(niceness=3, quiet=True)
        return process.call(_answer, message)

    def _stop(self) -> None:
        with self._starting:
            process = self._process
            self._process = None
        if process:
            process.close()


@cache
def _hosted(kind: type) -> object:
    return kind()


def _answer(message: bytes) -> tuple[bool, Any]:
    """In the child. Gives whether the call failed, and its answer or the error's text."""
    kind, method, arguments, keywords = pickle.loads(message)
    try:
        return False, method(_hosted(kind), *arguments, **keywords)
    except MazesmithError as error:
        return True, str(error)
    except Exception as error:
        return True, f"That failed with {error!r}. Try other settings or another seed."
