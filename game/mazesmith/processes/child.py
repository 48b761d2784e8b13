"""A child process that calls functions for its parent, and never outlives it.

`Remote` and `Workers` are both built on this. Pickled calls go down the child's standard input, and answers
come back up its standard output. The child ends as soon as its input closes.

This is not `multiprocessing`, which runs the user's script again in each child and leaves them after a kill.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, NoReturn, TypeVar, cast

import cloudpickle

AS_CHILD = "--as-child"
"""The argument that makes the download's program call `serve`. The download has no Python to start."""

_STDIN, _STDOUT, _STDERR = range(3)
_WINDOWS_STD_INPUT_HANDLE = -10

_Answer = TypeVar("_Answer")


class Child:
    """The parent's handle on a child process, which starts at once.

    `niceness` lowers its priority. With `quiet`, what it prints is dropped instead of shown as errors.
    """

    def __init__(self, *, niceness: int = 0, quiet: bool = False) -> None:
        flags = 0
        if sys.platform == "win32":
            flags |= subprocess.BELOW_NORMAL_PRIORITY_CLASS if niceness else 0
            flags |= subprocess.CREATE_NO_WINDOW if quiet else 0
        arguments = [AS_CHILD] if getattr(sys, "frozen", False) else ["-P", "-m", __name__]
        path = os.pathsep.join(map(str, sys.path))
        self._process = subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if quiet else None,
            env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
            creationflags=flags,
            # Ctrl-C is for the parent to handle.
            process_group=0,
        )
        self._calls = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, os.nice(0) + niceness)

    def call(self, function: Callable[..., _Answer], *arguments: Any) -> _Answer:
        """Call `function(*arguments)` in the child, and wait for its answer.

        Raises ChildProcessError if the function raises or the child dies.
        """
        message = cloudpickle.dumps((function, arguments))
        try:
            pickle.dump(message, self._calls)
            self._calls.flush()
            answer = pickle.load(self._answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.kill()
            raise ChildProcessError(f"it ended with status {self._process.wait()}") from None
        return cast(_Answer, pickle.loads(answer))

    def kill(self) -> None:
        """End the process at once, from any thread. A call that is under way fails."""
        self._process.kill()

    def close(self) -> None:
        """End the process, and wait until it has gone."""
        # Leaving the block closes the pipes and waits.
        with suppress(OSError), self._process:
            self.kill()


def serve() -> NoReturn:
    """Answer the parent's calls until it goes. This is the child's main function."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever a library prints must not get among the answers.
    answers = os.fdopen(os.dup(_STDOUT), "wb")
    os.dup2(_STDERR, _STDOUT)
    sys.stdout = sys.stderr
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(_take_stdin(), calls), daemon=True).start()
    while True:
        function, arguments = pickle.loads(calls.get())
        answer = cloudpickle.dumps(function(*arguments))
        try:
            pickle.dump(answer, answers)
            answers.flush()
        except OSError:
            os._exit(0)


def _take_stdin() -> IO[bytes]:
    """Return the pipe of standard input, and leave the null device in its place.

    On Windows, a library that looks at a pipe which is being read waits for ever.
    SciPy's does as it loads, and numba loads SciPy: see numpy's issue 24290.
    """
    source = os.fdopen(os.dup(_STDIN), "rb")
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), _STDIN)
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(_STDIN))
        ctypes.windll.kernel32.SetStdHandle(_WINDOWS_STD_INPUT_HANDLE, handle)
    return source


def _listen(source: IO[bytes], calls: SimpleQueue[bytes]) -> None:
    """Queue the parent's calls, and end this process as soon as the pipe closes, even in mid-compile.

    The pipe closes however the parent ends.
    """
    try:
        while True:
            calls.put(pickle.load(source))
    finally:
        os._exit(0)


if __name__ == "__main__":
    serve()
