"""Breeding a run with keys to a difficulty: an easier run is bred, and its keys make up the rest."""

from collections.abc import Callable

from mazesmith.generator.finishing.locks import chains
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.supply.difficulty.runs import gauged
from mazesmith.supply.difficulty.scale import Gauge, RunGauge
from mazesmith.supply.keys import no_room, plain_requests

_POINTS_FOR_KEYS = (0, 7, 11, 13)
"""About what so many keys add."""
_NEAR_ENOUGH, _NEAR_IN_A_HURRY = 2.0, 5.0
_CHAINS, _ROUNDS_ON_THE_SAME_WALLS, _ROUNDS, _ROUNDS_IN_A_HURRY = 5, 3, 9, 3
_POINTS_FOR_MORE_ROOM = 10


def tuned_keyed_run(
    request: ResolvedRequest,
    aim: float,
    hurried: bool,
    tuner: Callable[[ResolvedRequest], Callable[[float], Level]],
) -> Gauge:
    """`tuner` breeds the walls of a request without keys, and gives a way to bring them to a difficulty."""
    near, rounds = (_NEAR_IN_A_HURRY, _ROUNDS_IN_A_HURRY) if hurried else (_NEAR_ENOUGH, _ROUNDS)
    rng, tried = stream("keys", "difficulty", request.seed), list[Gauge]()
    easier = aim - _POINTS_FOR_KEYS[request.keys]
    for plain in plain_requests(request):
        tuned = tuner(plain)
        for _ in range(_ROUNDS_ON_THE_SAME_WALLS):
            found = chains(tuned(easier), request.keys, rng)
            levels = list(dict.fromkeys(chain.level() for chain in found))[:_CHAINS]
            for level in levels:
                tried.append(gauged(RunGauge(level), aim, hurried))
                if abs(tried[-1].reading - aim) <= near:
                    return tried[-1]
            if not levels:
                easier += _POINTS_FOR_MORE_ROOM
                continue
            if not (rounds := rounds - 1):
                return min(tried, key=lambda each: abs(each.reading - aim))
            easier += aim - sum(each.reading for each in tried[-len(levels) :]) / len(levels)
            easier = min(max(easier, -20), aim + 10)
    if not tried:
        raise no_room(request)
    return min(tried, key=lambda each: abs(each.reading - aim))
