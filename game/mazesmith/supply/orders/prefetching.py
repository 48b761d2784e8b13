"""Making levels ahead of play in another process, so that the window never waits for numba.

The prefetcher holds a queue of wanted orders, which callers replace at will, and a cache of answers. Only
one order is with the `Remote` at a time, so the queue can be rearranged until the last moment. The callback
of that order's future caches its answer and sends the next, so the work goes on with nobody polling.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Self

from mazesmith.errors import MazesmithError
from mazesmith.processes.remote import ProcessStopped, Remote
from mazesmith.supply.orders.order import Delivery, LevelOrder

_UNWANTED_ANSWERS_KEPT = 64
_NICENESS = 10


def deliver(order: LevelOrder) -> Delivery:
    """Make the level for an order. Only the process that calls this imports the generators and taste."""
    from mazesmith.supply.orders.offspring import fill

    return fill(order)


class _LevelMaker:
    """The object in the other process."""

    def make(self, worker: Callable[[LevelOrder], Delivery], order: LevelOrder) -> Delivery:
        """Call the worker, and put any unexpected error into words for the player."""
        try:
            return worker(order)
        except MazesmithError:
            raise
        except Exception as error:
            raise MazesmithError(
                f"The {order.generator} generator failed on seed {order.seed}: {error!r}. Try another seed."
            ) from None


@dataclass
class _Attempt:
    """The order that is being made. `last_wanted` is a time of `time.monotonic`."""

    order: LevelOrder
    future: Future[Delivery]
    last_wanted: float
    abandoned: bool = False


class LevelPrefetcher:
    """A supply of levels that are made before they are needed. No method blocks, and any thread may call.

    A low-priority process, which starts with the first order, calls `worker` for each order. It is stopped
    if the level that it is making has not been wanted for `patience` seconds and another is waiting.
    """

    def __init__(self, *, worker: Callable[[LevelOrder], Delivery] = deliver, patience: float = 2.0) -> None:
        self._worker = worker
        self._patience = patience
        self._remote = Remote(_LevelMaker, niceness=_NICENESS)
        # Re-entrant, since a future that is cancelled or already done calls back in the caller's thread.
        self._lock = threading.RLock()
        self._wanted: tuple[LevelOrder, ...] = ()
        self._attempt: _Attempt | None = None
        self._answers: dict[LevelOrder, Delivery | str] = {}
        """Each finished order's delivery or error message, oldest first."""
        self._crashed_on: set[LevelOrder] = set()
        self._notices: list[str] = []
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def want(self, *orders: LevelOrder) -> None:
        """Have these made, in this order, in place of whatever was wanted before."""
        with self._lock:
            now = time.monotonic()
            attempt = self._attempt
            if attempt and attempt.order in (*orders, *self._wanted):
                attempt.last_wanted = now
            self._wanted = orders
            next_order = self._next_order()
            if attempt is None:
                self._start_next()
            elif attempt.order != next_order and attempt.future.cancel():
                # It had not begun, and its callback has now sent the next order in its place.
                return
            elif next_order and now - attempt.last_wanted > self._patience:
                attempt.abandoned = True
                self._remote.interrupt()

    def fetch(self, order: LevelOrder, *later: LevelOrder) -> Delivery | None:
        """Want `order` and then `later`, and return its level if that is ready.

        Raises MazesmithError if the level cannot be made.
        """
        self.want(order, *later)
        answer = self._answers.get(order)
        if isinstance(answer, str):
            raise MazesmithError(answer)
        return answer

    def hurry(self, *orders: LevelOrder) -> None:
        """Have these made before whatever else is wanted."""
        self.want(*dict.fromkeys((*orders, *self._wanted)))

    @property
    def warm(self) -> bool:
        """Whether it has answered an order yet. If so, the next level is likely to come soon."""
        return bool(self._answers)

    def ready(self, order: LevelOrder) -> Delivery | None:
        """Return an order's level if it has been made, without changing what is wanted."""
        answer = self._answers.get(order)
        return answer if isinstance(answer, Delivery) else None

    def notices(self) -> list[str]:
        """Return the messages for the player that have arisen since the last call."""
        with self._lock:
            notices = self._notices
            self._notices = []
        return notices

    def close(self) -> None:
        """Stop the process for good, and wait for it to end."""
        with self._lock:
            self._closed = True
        self._remote.close()

    def _next_order(self) -> LevelOrder | None:
        return next((order for order in self._wanted if order not in self._answers), None)

    def _start_next(self) -> None:
        if not self._closed and (order := self._next_order()):
            future = self._remote.call(_LevelMaker.make, self._worker, order)
            self._attempt = attempt = _Attempt(order, future, time.monotonic())
            future.add_done_callback(lambda _: self._finish(attempt))

    def _finish(self, attempt: _Attempt) -> None:
        """Record how an attempt ended, and start the next. This usually runs in the remote's thread."""
        with self._lock:
            self._attempt = None
            try:
                if not attempt.future.cancelled():
                    self._keep(attempt.order, attempt.future.result())
            except ProcessStopped:
                if not (attempt.abandoned or self._closed):
                    self._note_crash(attempt.order)
            except MazesmithError as error:
                self._keep(attempt.order, str(error))
            self._start_next()

    def _note_crash(self, order: LevelOrder) -> None:
        """Leave an order to be tried again after its first crash, and give it up after its second."""
        if order in self._crashed_on:
            self._keep(
                order,
                f"The level generator stopped twice while making a {order.generator} level. "
                "Try a smaller size or another generator, or play a pack.",
            )
        else:
            self._crashed_on.add(order)
            self._notices.append("The level generator stopped unexpectedly and was started again.")

    def _keep(self, order: LevelOrder, answer: Delivery | str) -> None:
        """Cache an answer, and drop the oldest of those that are no longer wanted."""
        self._answers[order] = answer
        unwanted = [old for old in self._answers if old not in self._wanted]
        for old in unwanted[:-_UNWANTED_ANSWERS_KEPT]:
            del self._answers[old]
