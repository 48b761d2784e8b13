"""Breeding a level that meets a whole request: its difficulty, ranges, corridor width and keys.

A generator cannot aim at these itself. Each is met by a loop round it, which breeds a level for a simpler
request, measures the miss, corrects the request and keeps the best attempt.
"""

from dataclasses import replace

from mazesmith.generator import registry
from mazesmith.generator.engine.fitness import SHARES
from mazesmith.generator.make import LENGTHS, job_for, make, origin_of
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.resolving import widening_of
from mazesmith.generator.rng import stream, uniform
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.level.measures import measure
from mazesmith.supply.targets.difficulty.chases import tuned_chase
from mazesmith.supply.targets.difficulty.keyed_runs import tuned_keyed_run
from mazesmith.supply.targets.difficulty.runs import tuned_run
from mazesmith.supply.targets.difficulty.scale import Gauge
from mazesmith.supply.targets.keys import keyed

_TOO_FAR = 4
"""A level that misses its difficulty by more points than this is bred again."""
_OTHER_WALLS = 3
_LARGEST_REBRED = 2000
"""In tiles. A larger chase is not given other walls."""
_RANGE_MARGIN = 0.2
_RANGE_MIDDLE = 0.6
"""A range of difficulty is aimed at within this share of it, which leaves the margin at each end."""
_RETRIES = 2
_TRIALS_OF_LENGTH = 8
_LONGER_PATHS = (2, 20)
"""If a run is too easy wherever it ends, it is bred again with this much more weight on its path."""


def breed(request: ResolvedRequest, *, hurried: bool = False) -> Level:
    """Breed the level for a request.

    `hurried` is for the game: it is several times as quick, and within about five points of a difficulty.
    """
    if request.ranges:
        return _within_ranges(request)
    if request.keys and request.difficulty is None:
        return keyed(request, breed).with_origin(origin_of(request))
    if request.corridor > 1:
        return _widened(request)
    if request.difficulty is None:
        return make(request)
    if request.keys:
        best = tuned_keyed_run(request, request.difficulty, hurried=hurried)
    elif request.mode == "chase":
        best = _tuned_chase(make(request), request, request.difficulty, hurried)
    else:
        best = _tuned_run(make(request), request, request.difficulty, hurried)
    return best.level.with_origin(origin_of(request) | {DIFFICULTY: recorded_difficulty(best)})


def recorded_difficulty(gauge: Gauge) -> int:
    """Return a gauge's reading as a level's origin records it: a whole number from 0 to 100."""
    return round(min(max(gauge.reading, 0), 100))


def _within_ranges(request: ResolvedRequest) -> Level:
    """Breed a level whose measures lie in the request's ranges, or come as near as they can.

    A measure that lies in its range is left alone. For one that does not, the level is bred again with a
    target at random in the nearer half of the range.
    """
    rng = stream("ranges", request.seed)
    ranges = dict(request.ranges)
    plain = replace(request, ranges={})
    tried = []
    if DIFFICULTY in ranges:
        low, high = ranges.pop(DIFFICULTY)
        share = _RANGE_MARGIN + _RANGE_MIDDLE * uniform(rng)
        plain = replace(plain, difficulty=round(low + (high - low) * share))
    for _ in range(len(ranges) + _RETRIES):
        level = breed(plain)
        aims = {}
        miss = 0.0
        values = measure(level)
        for name, (low, high) in ranges.items():
            if not low <= values[name] <= high:
                edge, inwards = (low, 1) if values[name] < low else (high, -1)
                inset = inwards * (high - low) * uniform(rng) / 2
                if name in plain.targets:
                    # A value that was aimed at and missed may be out of reach, and the edge is nearest.
                    inset = 0.0
                aims[name] = rounded_target(name, edge + inset)
                miss += abs(values[name] - edge) / high
        tried.append((miss, level))
        nothing_new_to_try = aims.items() <= plain.targets.items()
        if nothing_new_to_try:
            break
        plain = replace(plain, targets={**plain.targets, **aims})
    best = _least_miss(tried)
    reached = {DIFFICULTY: best.origin[DIFFICULTY]} if DIFFICULTY in best.origin else {}
    return best.with_origin(origin_of(request) | reached)


def _least_miss(tried: list[tuple[float, Level]]) -> Level:
    """Return the first best level, from pairs of a miss and a level."""
    _, level = min(tried, key=lambda pair: pair[0])
    return level


def rounded_target(name: str, value: float) -> float:
    """Round a target for a measure: a share to three places, and a count to a whole number."""
    return round(value, 3) if name in SHARES else round(value)


def _widened(request: ResolvedRequest) -> Level:
    """Breed a narrow level and widen its corridors.

    Wide corridors let a walker cut corners, so the narrow level's target for a length is found by trial.
    """
    widening = widening_of(registry.find(request.generator), request.mode, request)
    narrow = replace(request, corridor=1, size=widening.narrow_size(request.size))
    lengths = {name: request.targets[name] for name in LENGTHS if name in request.targets}
    aims = {name: length / widening.growth for name, length in lengths.items()}
    tried = []
    for _ in range(_TRIALS_OF_LENGTH):
        targets = {**request.targets, **{name: round(aim) for name, aim in aims.items()}}
        level = widening.widened(make(replace(narrow, targets=targets)), request.size)
        values = measure(level) if lengths else {}
        miss = sum(abs(values[name] - length) for name, length in lengths.items())
        tried.append((miss, level))
        if not miss:
            break
        aims = {name: aim * lengths[name] / max(1, values[name]) for name, aim in aims.items()}
    return _least_miss(tried).with_origin(origin_of(request))


def _tuned_chase(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    """Tune a chase to a difficulty, and if it stays too far off, try again on other walls."""
    tried = [tuned_chase(level, request, aim, hurried=hurried)]
    other_walls = 0 if hurried or level.width * level.height > _LARGEST_REBRED else _OTHER_WALLS
    while len(tried) <= other_walls and abs(tried[-1].reading - aim) > _TOO_FAR:
        other = replace(request, seed=int(stream("other walls", request.seed, len(tried))[0]))
        tried.append(tuned_chase(make(other), other, aim, hurried=False))
    return min(tried, key=lambda each: abs(each.reading - aim))


def _tuned_run(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    """Tune a run to a difficulty, and if it stays too easy, try again on walls bred for a longer path."""
    judge = job_for(request).judge
    rng = stream("ends", "difficulty", request.seed)
    tried = [tuned_run(level, judge, aim, rng, hurried=hurried)]
    may_reweight = isinstance(request.fitness, str) and not request.targets
    too_far = 2 * _TOO_FAR if hurried else _TOO_FAR
    for weight in _LONGER_PATHS:
        if may_reweight and tried[-1].reading < aim - too_far:
            longer = make(replace(request, fitness=f"{request.fitness} + {weight}*path"))
            tried.append(tuned_run(longer, judge, aim, rng, hurried=hurried))
    return min(tried, key=lambda each: abs(each.reading - aim))
