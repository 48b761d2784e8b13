"""Breeding a run with keys: the walls come first, and the keys and doors are fitted to them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.generator.finishing.locks import Chain, chains
from mazesmith.generator.make import make
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.wording import counted

_OTHER_WALLS = 6
_LARGEST_REBRED = 10_000
"""In tiles. A larger level is not bred again just because its keys are poorly placed."""
_GROWTH_FOR_ROOM = 1.1
_ERRAND_PER_STEP = 0.25
"""What each key is taken to add to the direct way, when a `path` is asked for."""


class _Attempt(NamedTuple):
    """The best chain on one set of walls, and the steps by which it misses the `path` asked for."""

    miss: int
    chain: Chain


def keyed(request: ResolvedRequest, breed: Callable[[ResolvedRequest], Level]) -> Level:
    """Breed walls with `breed`, and return them with keys and doors fitted.

    The walls are those of the same request without keys, if they suit. A `path` target counts the errands
    for keys, so the walls are bred for a shorter `direct` way, which is corrected after each miss.
    """
    path = request.targets.get("path")
    large = request.size[0] * request.size[1] > _LARGEST_REBRED
    tried = []
    direct = (path or 0) / (1 + _ERRAND_PER_STEP * request.keys)
    for plain in plain_requests(request):
        if path is not None:
            # Every errand is an even number of steps.
            plain = replace(plain, targets={**plain.targets, "path": path - 2 * round((path - direct) / 2)})
        found = chains(breed(plain), request.keys, stream("keys", plain.seed), path)
        if not found:
            direct *= _GROWTH_FOR_ROOM
            continue
        best = found[0]
        miss = 0 if path is None else path - best.path
        tried.append(_Attempt(round(abs(miss)), best))
        if abs(miss) < 1 and (large or best.fair):
            break
        direct = max(2, direct + miss)
    if not tried:
        raise no_room(request)
    return min(tried, key=lambda attempt: (attempt.miss, attempt.chain.cost)).chain.level()


def fitted_with_keys(level: Level, request: ResolvedRequest) -> Level:
    """Fit keys to the level that a watched search ended on, or to other walls if `keyed` needs them."""
    first = request.with_keys(0)
    return keyed(request, lambda plain: level if plain == first else make(plain)).with_origin(level.origin)


def plain_requests(request: ResolvedRequest) -> Iterator[ResolvedRequest]:
    """Yield the request without its keys, and then the same with other seeds."""
    plain = request.with_keys(0)
    yield plain
    for attempt in range(_OTHER_WALLS):
        yield replace(plain, seed=int(stream("other walls", request.seed, attempt)[0]))


def no_room(request: ResolvedRequest) -> MazesmithError:
    """Return the error for a request whose keys would not fit in any walls that were tried."""
    width, height = request.size
    if "path" in request.targets:
        remedy = "a longer path"
    elif request.mask:
        remedy = "a looser mask"
    else:
        remedy = "a larger size"
    return MazesmithError(
        f"{request.generator} found no room for {counted(request.keys, 'key')} at {width}x{height}: "
        f"each needs a side turning to lie in, and a neck for its door. Ask for fewer keys, or {remedy}."
    )
