"""Levels made ahead of play in another process, so that the window never waits for numba."""

import threading
import time
from collections.abc import Callable
from typing import Self

from mazesmith.errors import MazesmithError
from mazesmith.processes.child import Child
from mazesmith.supply.orders.order import Delivery, LevelOrder

_ANSWERS_KEPT = 64


def deliver(order: LevelOrder) -> Delivery:
    """In the child, which alone pays for importing the generators and the taste model."""
    from mazesmith.supply.orders.offspring import fill

    return fill(order)


def _answer(worker: Callable[[LevelOrder], Delivery], order: LevelOrder) -> Delivery | str:
    """In the child. Gives the delivery, or an error's text."""
    try:
        return worker(order)
    except MazesmithError as error:
        return str(error)
    except Exception as error:
        return f"The {order.generator} generator failed on seed {order.seed}: {error!r}. Try another seed."


class LevelPrefetcher:
    """No method blocks. The process starts with the first order, and a thread talks to it.

    The process calls `worker` for each order. It is stopped if the level that it is making has not
    been asked for in `patience` seconds and another is waiting.
    """

    def __init__(self, *, worker: Callable[[LevelOrder], Delivery] = deliver, patience: float = 2.0) -> None:
        self._worker = worker
        self._patience = patience
        self._changed = threading.Condition()
        self._wishes: tuple[LevelOrder, ...] = ()
        self._answers: dict[LevelOrder, Delivery | str] = {}
        self._notices: list[str] = []
        self._crashed_on: set[LevelOrder] = set()
        self._making: LevelOrder | None = None
        self._last_wished = 0.0
        self._process: Child | None = None
        self._thread: threading.Thread | None = None
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def want(self, *orders: LevelOrder) -> None:
        """Have these made, in this order, in place of whatever was wanted before."""
        with self._changed:
            now = time.monotonic()
            if self._making in orders or self._making in self._wishes:
                self._last_wished = now
            self._wishes = orders
            if self._closed or self._next_order() is None:
                return
            if self._making and self._process and now - self._last_wished > self._patience:
                self._making = None
                self._process.kill()
            if self._thread is None:
                self._thread = threading.Thread(target=self._manage, name="ahead", daemon=True)
                self._thread.start()
            self._changed.notify()

    def fetch(self, order: LevelOrder, *later: LevelOrder) -> Delivery | None:
        """The level if it is ready, with `later` ones to follow. Raises if it cannot be made."""
        self.want(order, *later)
        with self._changed:
            answer = self._answers.get(order)
        if isinstance(answer, str):
            raise MazesmithError(answer)
        return answer

    def hurry(self, *orders: LevelOrder) -> None:
        """Have these made before whatever else is wanted."""
        self.want(*dict.fromkeys((*orders, *self._wishes)))

    @property
    def warm(self) -> bool:
        """Whether it has made a level yet. If so, the next is likely to come soon."""
        return bool(self._answers)

    def ready(self, order: LevelOrder) -> Delivery | None:
        with self._changed:
            answer = self._answers.get(order)
        return answer if isinstance(answer, Delivery) else None

    def notices(self) -> list[str]:
        """What the player should be told since the last call."""
        with self._changed:
            found = self._notices
            self._notices = []
        return found

    def close(self) -> None:
        with self._changed:
            self._closed = True
            if self._process:
                self._process.kill()
            self._changed.notify()
        if self._thread:
            self._thread.join()

    def _next_order(self) -> LevelOrder | None:
        return next((order for order in self._wishes if order not in self._answers), None)

    def _manage(self) -> None:
        while order := self._take_order():
            try:
                answer = self._ask(order)
            except OSError:
                answer = None
            with self._changed:
                abandoned = self._making is None or self._closed
                self._making = None
                if answer is None and not abandoned:
                    answer = self._after_crash(order)
                    abandoned = True
                if answer is not None:
                    self._keep(order, answer)
            if abandoned:
                self._stop_process()
        self._stop_process()

    def _take_order(self) -> LevelOrder | None:
        with self._changed:
            self._changed.wait_for(lambda: self._closed or self._next_order())
            self._making = None if self._closed else self._next_order()
            self._last_wished = time.monotonic()
            return self._making

    def _ask(self, order: LevelOrder) -> Delivery | str | None:
        process = self._process or Child(niceness=10, quiet=True)
        with self._changed:
            self._process = process
            if self._closed:
                return None
        return process.call(_answer, self._worker, order)

    def _after_crash(self, order: LevelOrder) -> str | None:
        """An order gets one more try."""
        if order in self._crashed_on:
            return (
                f"The level generator stopped twice while making a {order.generator} level. "
                "Try a smaller size or another generator, or play a pack."
            )
        self._crashed_on.add(order)
        self._notices.append("The level generator stopped unexpectedly and was started again.")
        return None

    def _keep(self, order: LevelOrder, answer: Delivery | str) -> None:
        self._answers[order] = answer
        spare = [old for old in self._answers if old not in self._wishes]
        for old in spare[:-_ANSWERS_KEPT]:
            del self._answers[old]

    def _stop_process(self) -> None:
        with self._changed:
            process = self._process
            self._process = None
        if process:
            process.close()
