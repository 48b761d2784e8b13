"""From a request to a level: the generator's, brought to the difficulty, ranges, width and keys asked for."""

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
_OTHER_WALLS = 3
_LARGEST_REBRED = 2000
_RETRIES = 2
_TRIALS_OF_LENGTH = 8
_LONGER_PATHS = (2, 20)
"""If a run is too easy wherever it ends, it is bred again with this much more weight on its path."""


def breed(request: ResolvedRequest, *, hurried: bool = False) -> Level:
    """`hurried` is for the game: several times as quick, and within about five points."""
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
    else:
        tune = _tuned_chase if request.mode == "chase" else _tuned_run
        best = tune(make(request), request, request.difficulty, hurried)
    return best.level.with_origin(origin_of(request) | {DIFFICULTY: figure(best)})


def figure(gauge: Gauge) -> int:
    """As a level's origin records it."""
    return round(min(max(gauge.reading, 0), 100))


def _within_ranges(request: ResolvedRequest) -> Level:
    """A maze that lies in a range is left alone. Another is bred again, for a value in the nearer half."""
    rng = stream("ranges", request.seed)
    ranges = dict(request.ranges)
    plain = replace(request, ranges={})
    tried = []
    if DIFFICULTY in ranges:
        low, high = ranges.pop(DIFFICULTY)
        plain = replace(plain, difficulty=round(low + (high - low) * (0.2 + 0.6 * uniform(rng))))
    for _ in range(len(ranges) + _RETRIES):
        level = breed(plain)
        aims = {}
        miss = 0.0
        values = measure(level)
        for name, (low, high) in ranges.items():
            if not low <= values[name] <= high:
                edge, inwards = (low, 1) if values[name] < low else (high, -1)
                # A value that was aimed at and missed may be out of reach, and the edge is nearest.
                aim = edge + inwards * (high - low) * uniform(rng) / 2 * (name not in plain.targets)
                aims[name] = rounded(name, aim)
                miss = miss + abs(values[name] - edge) / high
        tried.append((miss, level))
        if aims.items() <= plain.targets.items():
            break
        plain = replace(plain, targets={**plain.targets, **aims})
    best = min(tried, key=lambda each: each[0])[1]
    return best.with_origin(
        origin_of(request) | {key: best.origin[key] for key in best.origin.keys() & {DIFFICULTY}}
    )


def rounded(name: str, value: float) -> float:
    return round(value, 3) if name in SHARES else round(value)


def _widened(request: ResolvedRequest) -> Level:
    """Wide corridors let a walker cut corners, so a length is found by trial."""
    widening = widening_of(registry.find(request.generator), request.mode, request)
    narrow = replace(request, corridor=1, size=widening.narrow_size(request.size))
    lengths = {name: request.targets[name] for name in LENGTHS if name in request.targets}
    aims = {name: length / widening.growth for name, length in lengths.items()}
    tried = []
    for _ in range(_TRIALS_OF_LENGTH):
        targets = {**request.targets, **{name: round(aim) for name, aim in aims.items()}}
        level = widening.widened(make(replace(narrow, targets=targets)), request.size)
        values = measure(level) if lengths else {}
        tried.append((sum(abs(values[name] - length) for name, length in lengths.items()), level))
        if not tried[-1][0]:
            break
        aims = {name: aim * lengths[name] / max(1, values[name]) for name, aim in aims.items()}
    return min(tried, key=lambda each: each[0])[1].with_origin(origin_of(request))


def _tuned_chase(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    tried = [tuned_chase(level, request, aim, hurried=hurried)]
    other_walls = 0 if hurried or level.width * level.height > _LARGEST_REBRED else _OTHER_WALLS
    while len(tried) <= other_walls and abs(tried[-1].reading - aim) > _TOO_FAR:
        other = replace(request, seed=int(stream("other walls", request.seed, len(tried))[0]))
        tried.append(tuned_chase(make(other), other, aim, hurried=False))
    return min(tried, key=lambda each: abs(each.reading - aim))


def _tuned_run(level: Level, request: ResolvedRequest, aim: float, hurried: bool) -> Gauge:
    judge = job_for(request).judge
    rng = stream("ends", "difficulty", request.seed)
    tried = [tuned_run(level, judge, aim, rng, hurried=hurried)]
    for weight in _LONGER_PATHS if isinstance(request.fitness, str) and not request.targets else ():
        if tried[-1].reading < aim - _TOO_FAR * (1 + hurried):
            longer = make(replace(request, fitness=f"{request.fitness} + {weight}*path"))
            tried.append(tuned_run(longer, judge, aim, rng, hurried=hurried))
    return min(tried, key=lambda each: abs(each.reading - aim))
