"""Running a backlog on a Dask cluster. Its scheduler hands a dead worker's batches to the others."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from importlib import import_module, metadata
from queue import Empty, SimpleQueue
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.processes.backlog import Backlog, run_batch

CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 120
_DASK_LOG = logging.getLogger("distributed.client")


def _without_traceback(record: logging.LogRecord) -> bool:
    """Filter out Dask's long record of a lost connection, since our own error reports that once."""
    return record.exc_info is None


class Cluster:
    """A connection to the Dask scheduler at `address`, with the same methods as a `Pool`."""

    def __init__(self, address: str) -> None:
        try:
            distributed = import_module("distributed")
        except ImportError:
            raise MazesmithError(
                'A scheduler needs Dask. Install the extra: pip install ".[cluster]" in the checkout.'
            ) from None
        self._address = address
        try:
            self._client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise MazesmithError(
                f"Cannot reach a Dask scheduler at {address}: {error}. "
                "Give the address that `dask scheduler` prints."
            ) from None
        _DASK_LOG.addFilter(_without_traceback)
        try:
            self._require_workers()
        except BaseException:
            self.close()
            raise

    def width(self) -> int:
        """Return how many tasks can run at once."""
        try:
            return max(1, int(sum(self._client.nthreads().values())))
        except Exception as error:
            raise self._failure(error) from None

    def work(self, backlog: Backlog[Any, Any]) -> Iterator[None]:
        """Run all of a backlog's tasks, yielding whenever results may be due."""
        running: dict[Any, range] = {}
        done: SimpleQueue[Any] = SimpleQueue()
        while not backlog.complete:
            # Workers come and go, and each should have its next batch at hand.
            room = 2 * self.width() - len(running)
            try:
                while room > 0 and (batch := backlog.take()):
                    future = self._client.submit(
                        run_batch, backlog.function, backlog.items(batch), pure=False
                    )
                    future.add_done_callback(done.put)
                    running[future] = batch
                    room -= 1
                with suppress(Empty):
                    future = done.get(timeout=1)
                    backlog.finish(running.pop(future), future.result())
            except Exception as error:
                raise self._failure(error) from None
            yield

    def close(self) -> None:
        self._client.close()
        _DASK_LOG.removeFilter(_without_traceback)

    def _require_workers(self) -> None:
        """Wait for a first worker, and check that every worker has this version of Mazesmith."""
        if not self._client.nthreads():
            logging.warning("Waiting for a worker to join the scheduler at %s.", self._address)
        try:
            self._client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise MazesmithError(
                f"The scheduler at {self._address} has no workers. Start some with `dask worker`."
            ) from None
        ours = metadata.version("mazesmith")
        for worker, theirs in self._client.run(metadata.version, "mazesmith", on_error="return").items():
            if theirs != ours:
                has = f"Mazesmith {theirs}" if isinstance(theirs, str) else "no Mazesmith"
                raise MazesmithError(f"The Dask worker at {worker} has {has}. Install version {ours} there.")

    def _failure(self, error: Exception) -> MazesmithError:
        lost = isinstance(error, CancelledError | OSError) or self._client.status != "running"
        cause = "the connection was lost" if lost else repr(error)
        return MazesmithError(
            f"The Dask cluster at {self._address} failed: {cause}. Check it, and run again."
        )
