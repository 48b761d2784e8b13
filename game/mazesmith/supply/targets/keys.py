"""Breeding a run with keys: the walls come first, and the keys and doors are fitted to them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from mazesmith.errors import MazesmithError
from mazesmith.generator.finishing.locks import Chain, chains
from mazesmith.generator.make import make
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.wording import counted

_OTHER_WALLS = 6
_LARGEST_REBRED = 10_000
_ERRAND_PER_STEP = 0.25
"""What each key is taken to add to the direct way, when a `path` is asked for."""


def keyed(request: ResolvedRequest, breed: Callable[[ResolvedRequest], Level]) -> Level:
    """`breed` gives the walls. They are those of the same request without keys, if they suit."""
    path = request.targets.get("path")
    tried = list[tuple[float, float, Chain]]()
    direct = (path or 0) / (1 + _ERRAND_PER_STEP * request.keys)
    for plain in plain_requests(request):
        if path is not None:
            # Every errand is an even number of steps.
            plain = replace(plain, targets={**plain.targets, "path": path - 2 * round((path - direct) / 2)})
        found = chains(breed(plain), request.keys, stream("keys", plain.seed), path)
        if not found:
            direct *= 1.1
            continue
        miss = 0 if path is None else path - found[0].path
        tried.append((round(abs(miss)), found[0].cost, found[0]))
        large = request.size[0] * request.size[1] > _LARGEST_REBRED
        if abs(miss) < 1 and (large or found[0].fair):
            break
        direct = max(2, direct + miss)
    if not tried:
        raise no_room(request)
    return min(tried, key=lambda each: each[:2])[2].level()


def fitted_with_keys(level: Level, request: ResolvedRequest) -> Level:
    """For a search that was watched: the walls that it ended on, unless `keyed` needs others."""
    first = request.with_keys(0)
    return keyed(request, lambda plain: level if plain == first else make(plain)).with_origin(level.origin)


def plain_requests(request: ResolvedRequest) -> Iterator[ResolvedRequest]:
    """The request without its keys, and then the same with other seeds."""
    yield (plain := request.with_keys(0))
    for attempt in range(_OTHER_WALLS):
        yield replace(plain, seed=int(stream("other walls", request.seed, attempt)[0]))


def no_room(request: ResolvedRequest) -> MazesmithError:
    (width, height) = request.size
    remedy = "a looser mask" if request.mask else "a larger size"
    remedy = "a longer path" if "path" in request.targets else remedy
    return MazesmithError(
        f"{request.generator} found no room for {counted(request.keys, 'key')} at {width}x{height}: "
        f"each needs a side turning to lie in, and a neck for its door. Ask for fewer keys, or {remedy}."
    )
