"""Breeding a run to a difficulty, by where it starts and ends.

A search goes the same way wherever the exit is, until the exit is in sight. So a few searches of the whole
maze give the time to find every tile, and an exit can be picked from those.
"""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.judge import Judge
from mazesmith.generator.rng import Rng, below
from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links, spread, unreached
from mazesmith.level.tiles import EXIT, START
from mazesmith.rules.bots.walks import Walks, walking_ticks
from mazesmith.supply.targets.difficulty.scale import Gauge, RunGauge, affordable, run_ticks

NEAR_ENOUGH = 2.0
NEAR_IN_A_HURRY = 5.0
_STARTS = 4
_SEARCHES = 10
_EXITS_TRIED = 3
_ROUNDS = ((math.inf, 20), (7, 50), (3, 110))
"""So many more games are played while a level reads within so many points of the aim."""
_GAMES_FOR_A_FIXED_EXIT = 100
_MOST_EFFORT = 2_000_000
_PATIENCE = 4
"""A search stops at this many times the time wanted."""
_TIMES_ALIKE = 0.05
_MOST_ALIKE = 40
# A level that is mostly over at once, and now and then very long, is not of middling difficulty.
_USUAL_SCATTER = 0.5
_MISS_PER_SCATTER = 0.5
# An exit near the start is hard only by a quirk of the simulated player, which people need not share.
_LEAST_DIRECT, _MISS_PER_SHORTFALL = 0.2, 4.0
"""The share of the time wanted that the shortest way should take."""


def tuned_run(level: Level, judge: Judge, aim: float, rng: Rng, *, hurried: bool) -> Gauge:
    """The nearest to the aim of the levels tried on these walls."""
    walks = Walks(level, below(rng, 2**31))
    tried = []
    near, most_effort = (NEAR_IN_A_HURRY, _MOST_EFFORT // 8) if hurried else (NEAR_ENOUGH, _MOST_EFFORT)
    for candidate in _candidates(level, walks, judge, aim, rng, hurried):
        tried.append(candidate)
        if abs(candidate.reading - aim) <= near or (len(tried) > hurried and walks.effort > most_effort):
            break
    return min(tried, key=lambda each: abs(each.reading - aim))


def gauged(gauge: Gauge, aim: float, hurried: bool) -> Gauge:
    """The nearer that it reads to the aim, the more games are played."""
    for within, games in _ROUNDS[:1] if hurried else _ROUNDS:
        if not gauge.games or abs(gauge.reading - aim) < within:
            gauge.play(games)
    return gauge


def _candidates(
    level: Level, walks: Walks, judge: Judge, aim: float, rng: Rng, hurried: bool
) -> Iterator[Gauge]:
    if EXIT in judge.pins:
        yield RunGauge(level, walks).play(affordable(_GAMES_FOR_A_FIXED_EXIT, level))
        return
    if hurried:
        # Its own ends are the ones that the generator bred it for.
        yield RunGauge(level, walks).play(affordable(_ROUNDS[0][1], level))
    links = walks.links
    wanted = run_ticks(aim)
    start = links.tile(level.find("P")[0])
    nooks = [tile for tile in _nooks(links, start) if judge.may_place(tile)]
    for _ in range(1 if START in judge.pins else _STARTS):
        direct = _direct_times(links, start)
        tried = set[int]()
        times = np.maximum(_times_to_find(walks, start, _PATIENCE * wanted), direct)
        expected = times.mean(axis=0)
        flukes = _MISS_PER_SCATTER * np.maximum(0, times.std(axis=0) / expected - _USUAL_SCATTER)
        flukes += _MISS_PER_SHORTFALL * np.maximum(0, _LEAST_DIRECT - direct / wanted)
        for _ in range(_EXITS_TRIED):
            goal = _best_exit(level, judge, links, start, abs(expected / wanted - 1) + flukes)
            if goal in tried:
                break
            tried.add(goal)
            yield (found := gauged(RunGauge(judge.with_ends(level, start, goal), walks), aim, hurried))
            # Ten searches can be lucky, and among colours an exit is seen long before it is reached.
            expected *= run_ticks(found.reading) / expected[goal]
        start = nooks[below(rng, len(nooks))] if nooks else start


def _direct_times(links: Links, start: int) -> NDArray[np.int64]:
    steps = unreached(links)
    deque(spread(links, [start], steps), maxlen=0)
    return np.asarray(np.maximum(1, steps) * walking_ticks(1))


def _times_to_find(walks: Walks, start: int, most: float) -> NDArray[np.float64]:
    """In ticks, indexed [search, tile]."""
    links = walks.links
    times = np.full((_SEARCHES, links.width * links.height), most)
    for found in times:
        for here, ticks, in_sight in walks.walk(start):
            if ticks > most:
                break
            row, column = links.position(here)
            for tile in in_sight:
                found[tile] = ticks + walking_ticks(
                    abs(tile // links.width - row) + abs(tile % links.width - column)
                )
    return times


def _nooks(links: Links, start: int) -> list[int]:
    """The tiles that have no neighbour farther from the start."""
    steps = unreached(links)
    reached = list(spread(links, [start], steps))
    return [
        tile for tile in reached if all(step == NOWHERE or steps[step] <= steps[tile] for step in links[tile])
    ]


def _best_exit(level: Level, judge: Judge, links: Links, start: int, misses: NDArray[np.float64]) -> int:
    """Of those found in about the right time, the fittest; then one in a nook; then the farthest."""
    places = [tile for tile in spread(links, [start]) if tile != start and judge.may_place(tile)]
    near = max(_TIMES_ALIKE, misses[places].min())
    alike = [tile for tile in places if misses[tile] <= near][::-1]
    nooks = set(_nooks(links, start))
    if not judge.steered:
        alike = [tile for tile in alike if tile in nooks] or alike
    alike = alike[:: -(-len(alike) // _MOST_ALIKE)]
    return max(alike, key=lambda tile: judge.score_level(judge.with_ends(level, start, tile)))
