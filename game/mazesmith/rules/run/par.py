"""A run's medal times, which follow how long the average player takes in the same maze.

The average bot walks the maze up to a hundred times, and each medal is a percentile of its times.
"""

from collections.abc import Iterator
from dataclasses import replace

from mazesmith.level.level import Level
from mazesmith.level.routes import solution
from mazesmith.rules.bots.walks import Walks, walking_ticks
from mazesmith.rules.game import TICKS_PER_SECOND, Setup
from mazesmith.rules.run.game import checkpoint_bonus

WINS_IN_A_HUNDRED = {"easy": (60, 85, 98), "normal": (35, 70, 95), "hard": (15, 50, 85)}
"""How often, at least, the average player wins each medal or better, from gold down."""

_LEEWAY_PER_CENT = 102
"""A walk is timed a little too kindly, which matters where every walk is the same."""
_MOST_WALKS = 100
_FEWEST_WALKS = 5
_MOST_EFFORT = 600_000
# People get more lost than it does, so the lesser medals are also kept well behind the one before.
_LEAST_PER_CENT_OF_THE_LAST = 0, 140, 180


def as_people_play(level: Level, setup: Setup) -> Setup:
    """Return the setup that a person gets: a run has medal times, and a clock that waits for a move."""
    return with_medals(level, replace(setup, clock_waits=level.mode == "run"))


def with_medals(level: Level, setup: Setup) -> Setup:
    """Return the setup with a run's medal times. The work is bounded, whatever the level's size."""
    if level.mode != "run":
        return setup
    shortest = len(solution(level)) - 1
    times = sorted(_clock_times(level, checkpoint_bonus(shortest, len(level.find("C")), setup.difficulty)))
    if len(times) < _FEWEST_WALKS:
        times = _times_by_area(level, shortest)
    limits = [0]
    for wins, gap in zip(WINS_IN_A_HUNDRED[setup.difficulty], _LEAST_PER_CENT_OF_THE_LAST, strict=True):
        ticks = max(times[len(times) * wins // 100] * _LEEWAY_PER_CENT // 100, limits[-1] * gap // 100)
        limits.append((ticks // TICKS_PER_SECOND + 1) * TICKS_PER_SECOND)
    return replace(setup, medals=(limits[1], limits[2], limits[3]))


def _clock_times(level: Level, bonus: int) -> Iterator[int]:
    """Yield the time on the clock at the end of each walk, until the allowed effort is spent."""
    walks = Walks(level)
    [start], exits, checkpoints = ({walks.links.tile(at) for at in level.find(mark)} for mark in "PEC")
    for _ in range(_MOST_WALKS):
        passed = set()
        clock = 0
        for tile, ticks, _ in walks.walk(start, exits):
            if walks.effort > _MOST_EFFORT:
                return
            if tile in checkpoints:
                passed.add(tile)
            clock = max(0, ticks - bonus * len(passed))
        yield clock


def _times_by_area(level: Level, shortest: int) -> list[int]:
    """Estimate the times for a level too large to walk.

    They run evenly from that of the shortest way to that of going to every other tile and back.
    """
    astray = level.width * level.height - sum(row.count("#") for row in level.rows) - shortest
    return [walking_ticks(shortest + 2 * astray * share // 100) for share in range(100)]
