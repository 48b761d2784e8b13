"""Breeding a run with keys to a difficulty: an easier run is bred, and its keys make up the rest."""

from collections.abc import Iterator
from itertools import islice
from statistics import fmean

from mazesmith.generator.finishing.locks import chains
from mazesmith.generator.make import job_for, make
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.supply.targets.difficulty.runs import NEAR_ENOUGH, NEAR_IN_A_HURRY, gauged, tuned_run
from mazesmith.supply.targets.difficulty.scale import Gauge, RunGauge
from mazesmith.supply.targets.keys import no_room, plain_requests

_POINTS_FOR_KEYS = (0, 7, 11, 13)
"""About how much difficulty so many keys add."""
_MOST_LEVELS = 40
_MOST_IN_A_HURRY = 12
_CHAINS_ON_THE_SAME_ENDS = 4
_ENDS_ON_THE_SAME_WALLS = 3
_POINTS_FOR_MORE_ROOM = 10
_MISS_FOR_A_POOR_CHAIN = 3
_EASIEST_WALLS = -20


def tuned_keyed_run(request: ResolvedRequest, aim: float, *, hurried: bool) -> Gauge:
    """Breed runs with keys until one is near a difficulty, and return the gauge of the best."""
    tolerance = NEAR_IN_A_HURRY if hurried else NEAR_ENOUGH
    most = _MOST_IN_A_HURRY if hurried else _MOST_LEVELS
    misses: dict[Gauge, float] = {}
    for gauge, fair in islice(_candidates(request, aim, hurried), most):
        misses[gauge] = abs(gauge.reading - aim) + (0 if fair else _MISS_FOR_A_POOR_CHAIN)
        if misses[gauge] <= tolerance:
            break
    if not misses:
        raise no_room(request)
    return min(misses, key=misses.__getitem__)


def _candidates(request: ResolvedRequest, aim: float, hurried: bool) -> Iterator[tuple[Gauge, bool]]:
    """Yield gauges of levels with keys, each with whether its keys are well placed.

    After each pair of ends, the aim for the run without keys is corrected by how far those levels missed.
    """
    rng = stream("keys", "difficulty", request.seed)
    keyless_aim = aim - _POINTS_FOR_KEYS[request.keys]
    for plain in plain_requests(request):
        walls = make(plain)
        judge = job_for(plain).judge
        for _ in range(_ENDS_ON_THE_SAME_WALLS):
            keyless = tuned_run(walls, judge, keyless_aim, rng, hurried=True).level
            found = chains(keyless, request.keys, rng)
            fairness = {chain.level(): chain.fair for chain in found}
            readings = []
            for level, fair in islice(fairness.items(), _CHAINS_ON_THE_SAME_ENDS):
                gauge = gauged(RunGauge(level), aim, hurried)
                readings.append(gauge.reading)
                yield gauge, fair
            keyless_aim += aim - fmean(readings) if readings else _POINTS_FOR_MORE_ROOM
            keyless_aim = min(max(keyless_aim, _EASIEST_WALLS), aim + _POINTS_FOR_MORE_ROOM)
