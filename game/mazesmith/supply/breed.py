"""From a request to a level: what its generator makes, tuned to the difficulty asked for."""

from dataclasses import replace

from mazesmith.generator.make import job_for, make, origin_of
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.supply.difficulty.chases import tuned_chase
from mazesmith.supply.difficulty.runs import tuned_run
from mazesmith.supply.difficulty.scale import Gauge

_TOO_FAR, _OTHER_WALLS, _LARGEST_REBRED = 4, 3, 2000
_LONGER_PATHS = (2, 20)
"""If a run is too easy wherever it ends, it is bred again with this much more weight on its path."""


def breed(request: ResolvedRequest, *, hurried: bool = False) -> Level:
    """`hurried` is for the game: several times as quick, and within about five points."""
    level = make(request)
    if request.difficulty is None:
        return level
    best = (_tuned_chase if request.mode == "chase" else _tuned_run)(
        level, request, request.difficulty, hurried
    )
    return best.level.with_origin(origin_of(request) | {DIFFICULTY: figure(best)})


def figure(gauge: Gauge) -> int:
    """As a level's origin records it."""
    return round(min(max(gauge.reading, 0), 100))


def _tuned_chase(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    tried = [tuned_chase(level, request, aim, hurried=hurried)]
    other_walls = 0 if hurried or level.width * level.height > _LARGEST_REBRED else _OTHER_WALLS
    while len(tried) <= other_walls and abs(tried[-1].reading - aim) > _TOO_FAR:
        other = replace(request, seed=int(stream("other walls", request.seed, len(tried))[0]))
        tried.append(tuned_chase(make(other), other, aim, hurried=False))
    return min(tried, key=lambda each: abs(each.reading - aim))


def _tuned_run(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    judge, rng = job_for(request).judge, stream("ends", "difficulty", request.seed)
    tried = [tuned_run(level, judge, aim, rng, hurried=hurried)]
    for weight in _LONGER_PATHS if isinstance(request.fitness, str) and not request.targets else ():
        if tried[-1].reading < aim - _TOO_FAR * (1 + hurried):
            longer = make(replace(request, fitness=f"{request.fitness} + {weight}*path"))
            tried.append(tuned_run(longer, judge, aim, rng, hurried=hurried))
    return min(tried, key=lambda each: abs(each.reading - aim))
