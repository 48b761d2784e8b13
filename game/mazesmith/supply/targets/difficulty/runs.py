"""Breeding a run to a difficulty, by where it starts and ends.

A search goes the same way wherever the exit is, until the exit is in sight. So a few searches of the whole
maze give the time to find every tile, and an exit can be picked from those. Each tile is scored by

    miss = |expected / wanted - 1|
           + 0.5 * max(0, scatter - 0.5)
           + 4 * max(0, 0.2 - direct / wanted)

where `wanted` is the time of the difficulty aimed at, `expected` is the mean time to find the tile, `scatter`
is that time's standard deviation over its mean, and `direct` is the time of the shortest way there. An exit
of low miss is then played properly, and `expected` is rescaled by the result before the next is picked.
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
from mazesmith.supply.targets.difficulty.scale import Gauge, RunGauge, affordable_games, run_ticks

NEAR_ENOUGH = 2.0
NEAR_IN_A_HURRY = 5.0
_STARTS = 4
_SEARCHES = 10
_EXITS_TRIED = 3
_ROUNDS = ((math.inf, 20), (7, 50), (3, 110))
"""Each is (points, games): a level that reads within those points of the aim gets those games more."""
_GAMES_FOR_A_FIXED_EXIT = 100
_MOST_EFFORT = 2_000_000
_MOST_EFFORT_IN_A_HURRY = _MOST_EFFORT // 8
_PATIENCE = 4
"""A search stops at this many times the time wanted."""
_TIMES_ALIKE = 0.05
"""Exits whose miss is no more than this are equally good."""
_MOST_ALIKE = 40
# A level that is mostly over at once, and now and then very long, is not of middling difficulty.
_USUAL_SCATTER = 0.5
_MISS_PER_SCATTER = 0.5
# An exit near the start is hard only by a quirk of the simulated player, which people need not share.
_LEAST_DIRECT = 0.2
"""The share of the time wanted that the shortest way should take."""
_MISS_PER_SHORTFALL = 4.0


def tuned_run(level: Level, judge: Judge, aim: float, rng: Rng, *, hurried: bool) -> Gauge:
    """Try starts and exits on a level's walls, and return the gauge that reads nearest the aim."""
    walks = Walks(level, below(rng, 2**31))
    tried = []
    tolerance = NEAR_IN_A_HURRY if hurried else NEAR_ENOUGH
    most_effort = _MOST_EFFORT_IN_A_HURRY if hurried else _MOST_EFFORT
    # In a hurry the first candidate is the level as it came, so one more is always tried.
    fewest = 2 if hurried else 1
    for candidate in _candidates(level, walks, judge, aim, rng, hurried):
        tried.append(candidate)
        if abs(candidate.reading - aim) <= tolerance or (len(tried) >= fewest and walks.effort > most_effort):
            break
    return min(tried, key=lambda each: abs(each.reading - aim))


def gauged(gauge: Gauge, aim: float, hurried: bool) -> Gauge:
    """Play a gauge in rounds and return it. The nearer that it reads to the aim, the more games it gets."""
    for within, games in _ROUNDS[:1] if hurried else _ROUNDS:
        if not gauge.games or abs(gauge.reading - aim) < within:
            gauge.play(games)
    return gauge


def _candidates(
    level: Level, walks: Walks, judge: Judge, aim: float, rng: Rng, hurried: bool
) -> Iterator[Gauge]:
    """Yield gauges of the level with other ends: a few exits for each of a few starts."""
    if EXIT in judge.pins:
        yield RunGauge(level, walks).play(affordable_games(_GAMES_FOR_A_FIXED_EXIT, level))
        return
    if hurried:
        # Its own ends are the ones that the generator bred it for.
        _, games = _ROUNDS[0]
        yield RunGauge(level, walks).play(affordable_games(games, level))
    links = walks.links
    wanted = run_ticks(aim)
    start = links.tile(level.find("P")[0])
    nooks = [tile for tile in _nooks(links, start) if judge.may_place(tile)]
    for _ in range(1 if START in judge.pins else _STARTS):
        direct = _direct_times(links, start)
        tried = set[int]()
        times = np.maximum(_times_to_find(walks, start, _PATIENCE * wanted), direct)
        expected = times.mean(axis=0)
        scatter = times.std(axis=0) / expected
        penalties = _MISS_PER_SCATTER * np.maximum(0, scatter - _USUAL_SCATTER)
        penalties += _MISS_PER_SHORTFALL * np.maximum(0, _LEAST_DIRECT - direct / wanted)
        for _ in range(_EXITS_TRIED):
            goal = _best_exit(level, judge, links, start, abs(expected / wanted - 1) + penalties)
            if goal in tried:
                break
            tried.add(goal)
            found = gauged(RunGauge(judge.with_ends(level, start, goal), walks), aim, hurried)
            yield found
            # Ten searches can be lucky, and among colours an exit is seen long before it is reached.
            expected *= run_ticks(found.reading) / expected[goal]
        if nooks:
            start = nooks[below(rng, len(nooks))]


def _direct_times(links: Links, start: int) -> NDArray[np.int64]:
    """Return the ticks of the shortest way to each tile."""
    steps = unreached(links)
    deque(spread(links, [start], steps), maxlen=0)
    return np.asarray(np.maximum(1, steps) * walking_ticks(1))


def _times_to_find(walks: Walks, start: int, most: float) -> NDArray[np.float64]:
    """Return the ticks to sight each tile and walk to it, indexed [search, tile]. Searches stop at `most`."""
    links = walks.links
    times = np.full((_SEARCHES, links.width * links.height), most)
    for found in times:
        for here, ticks, in_sight in walks.walk(start):
            if ticks > most:
                break
            row, column = links.position(here)
            for tile in in_sight:
                steps = abs(tile // links.width - row) + abs(tile % links.width - column)
                found[tile] = ticks + walking_ticks(steps)
    return times


def _nooks(links: Links, start: int) -> list[int]:
    """Return the tiles that have no neighbour farther from the start."""
    steps = unreached(links)
    reached = list(spread(links, [start], steps))
    return [
        tile for tile in reached if all(step == NOWHERE or steps[step] <= steps[tile] for step in links[tile])
    ]


def _best_exit(level: Level, judge: Judge, links: Links, start: int, misses: NDArray[np.float64]) -> int:
    """Pick an exit from the tiles of low miss: the fittest, and of those the farthest.

    Unless the request is steered, only nooks are considered if there are any.
    """
    places = [tile for tile in spread(links, [start]) if tile != start and judge.may_place(tile)]
    near = max(_TIMES_ALIKE, misses[places].min())
    alike = [tile for tile in places if misses[tile] <= near][::-1]
    nooks = set(_nooks(links, start))
    if not judge.steered:
        alike = [tile for tile in alike if tile in nooks] or alike
    # Scoring a level is slow, so a long list is thinned evenly.
    alike = alike[:: math.ceil(len(alike) / _MOST_ALIKE)]
    return max(alike, key=lambda tile: judge.score_level(judge.with_ends(level, start, tile)))
