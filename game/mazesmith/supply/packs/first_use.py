"""Sparing a newcomer the wait for numba, by interpreting the kernels for a small first order.

A few plain levels can be made as Python in a fraction of the time that compiling takes, and come out the
same. Once a generator has been compiled, loading it is quicker still. A marker file in its folder of the
kernel cache says not to interpret it again, and lapses with that folder when the source changes.
"""

import math
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from mazesmith import jit
from mazesmith.generator import registry
from mazesmith.generator.make import make
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve
from mazesmith.processes.remote import Remote
from mazesmith.processes.workers import Workers
from mazesmith.supply.packs.order import PackOrder

_MOST_SECONDS = 7.0
"""An order that would take longer to interpret is compiled."""
_SECONDS_TO_LOAD = 1.0
"""About what loading compiled kernels takes. A quicker order gains nothing from having them."""
# A search's budget grows with the level, as well as the cost of each evaluation.
_GROWTH_EXPONENT = 2.5
_orders_interpreted: list[PackOrder] = []


class _Compiler:
    """The object in the other process, which fills the kernel cache by making one level."""

    def prepare(self, request: ResolvedRequest) -> None:
        make(request)
        _stop_interpreting(request)


@contextmanager
def quickest_workers(order: PackOrder, workers: Workers) -> Iterator[Workers]:
    """Yield the workers to fill an order with: those given, or this process alone, interpreting.

    While this process interprets, another compiles for next time. It ends with the order, but what it has
    compiled is kept. Where no other is allowed, the next order compiles.
    """
    request = order.requests[0]
    seconds = _interpreted_seconds(order)
    marker = _marker_of(request)
    # A program that asks a second time will probably go on asking.
    first_order = "numba" not in sys.modules and not _orders_interpreted
    if first_order and seconds <= _MOST_SECONDS and workers.local and not (marker and marker.exists()):
        _orders_interpreted.append(order)
        with closing(Remote(_Compiler)) as compiler, jit.interpreted(), Workers(1) as alone:
            if seconds > _SECONDS_TO_LOAD and workers.width > 1:
                compiler.call(_Compiler.prepare, request)
            elif seconds > _SECONDS_TO_LOAD:
                _stop_interpreting(request)
            yield alone
        return
    yield workers
    if seconds < math.inf and "numba" in sys.modules:
        _stop_interpreting(request)


def _interpreted_seconds(order: PackOrder) -> float:
    """Estimate the time to interpret an order.

    It is infinite unless all but the seed, size and count are left at their defaults.
    """
    request, *others = order.requests
    usual = resolve(Request(generator=request.generator, seed=request.seed))
    extras = others or order.ramp or order.curves or order.diversity or order.cleared
    if extras or replace(request, size=usual.size) != usual:
        return math.inf
    growth = max(1.0, request.size[0] * request.size[1] / (usual.size[0] * usual.size[1]))
    return float(
        order.count * registry.find(request.generator).interpreted_seconds * growth**_GROWTH_EXPONENT
    )


def _marker_of(request: ResolvedRequest) -> Path | None:
    """Return the path of the generator's marker file, or None if there is no cache."""
    folder = jit.kernel_cache_folder(registry.find(request.generator).evolve.__module__)
    return folder and folder / "do-not-interpret"


def _stop_interpreting(request: ResolvedRequest) -> None:
    """Leave the marker that makes later programs compile or load this generator."""
    with suppress(OSError):
        if marker := _marker_of(request):
            marker.touch()
