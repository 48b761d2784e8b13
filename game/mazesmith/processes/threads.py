"""The one way to work in another thread.

Every thread is a daemon, so none holds up quitting. `ThreadPoolExecutor` is not used because Python waits
for its threads at exit, however long their work takes.
"""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

_Result = TypeVar("_Result")


class WorkerThread:
    """A daemon thread that runs the calls submitted to it, one at a time and in order."""

    def __init__(self, name: str) -> None:
        self._calls: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._closed = False
        self._lock = threading.Lock()
        self._thread = threading.Thread(target=self._serve, name=name, daemon=True)
        self._thread.start()

    def submit(self, work: Callable[[], _Result]) -> Future[_Result]:
        """Queue a call, and return the future of its result. Cancelling that future skips the call.

        After `close` the call is made at once in the caller's thread, so that none is ever lost.
        """
        future: Future[_Result] = Future()
        with self._lock:
            if not self._closed:
                self._calls.put(partial(_run, work, future))
                return future
        _run(work, future)
        return future

    def close(self, *, wait: bool = True) -> None:
        """Let the thread end once it has made the calls submitted so far, and by default wait for that."""
        with self._lock:
            self._closed = True
            self._calls.put(None)
        if wait:
            self._thread.join()

    def _serve(self) -> None:
        while call := self._calls.get():
            call()
            # An idle thread must not keep the last call's arguments and result alive.
            del call


def in_thread(work: Callable[[], _Result]) -> Future[_Result]:
    """Make one call in a thread of its own, and return the future of its result."""
    thread = WorkerThread("one-off")
    future = thread.submit(work)
    thread.close(wait=False)
    return future


def log_failure(future: Future[Any]) -> None:
    """Log a finished future's error. Add this as a callback to a future whose result nobody reads."""
    if error := future.exception():
        logging.error("Work in the background failed.", exc_info=error)


def _run(work: Callable[[], _Result], future: Future[_Result]) -> None:
    if not future.set_running_or_notify_cancel():
        return
    try:
        result = work()
    except BaseException as error:
        future.set_exception(error)
    else:
        future.set_result(result)
