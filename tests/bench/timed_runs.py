"""Does every endless run end, and does skill show? python -m tests.bench.timed_runs [GAMES]

The mazes are those that a new player gets by always taking the middle one.
"""

import os
import sys
import tempfile
from functools import cache
from itertools import pairwise
from statistics import median

from mazesmith.rules.bots import steps
from mazesmith.rules.bots.skills import SKILLS
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.rules.kinds import start
from mazesmith.rules.run.par import with_medals
from mazesmith.supply.campaigns.lineage import Lineage
from mazesmith.supply.orders.offspring import fill
from tests.bench.real_play import FIRST_SEED
from tests.bench.targets import require

MOST_MAZES = 25
maze_for = cache(lambda order: fill(order).level)


def whole_game(seed, skill):
    """The maze that it ended in, its score and its minutes."""
    campaign = Lineage("run", None, None, "New player", timed=True)
    campaign.seed, ticks = seed, 0
    setup = campaign.setup()
    while True:
        level = maze_for(campaign.order(setup.number))
        assert level.find("C"), "a maze with no gems"
        game = start(level, with_medals(level, setup))
        for _ in steps(game, setup.seed, skill):
            pass
        ticks += game.play_ticks
        if not game.cleared or setup.number == MOST_MAZES:
            return setup.number, game.score, ticks / TICKS_PER_SECOND / 60
        setup = game.next_setup()


def main(games=8):
    scores, longest = [], 0
    for name, skill in SKILLS.items():
        played = [whole_game(FIRST_SEED + 100 * index, skill) for index in range(games)]
        mazes, points, minutes = (sorted(each) for each in zip(*played, strict=True))
        print(
            f"{name}: out of time in maze {mazes[0]} to {mazes[-1]}, median {median(mazes):g}; "
            f"{points[0]:,} to {points[-1]:,} points, median {median(points):,.0f}; "
            f"{median(minutes):.0f} minutes",
            flush=True,
        )
        scores.append(median(points))
        longest = max(longest, mazes[-1])
    require(
        {
            "every game ends": longest < MOST_MAZES,
            "each bot scores half as much again as the one before": all(
                better >= 1.5 * worse for worse, better in pairwise(scores)
            ),
        }
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["MAZESMITH_HOME"] = home
        main(*map(int, sys.argv[1:]))
