"""Is gold as hard to win in one maze as in another? python -m tests.bench.medals"""

import numpy as np

import mazesmith
from mazesmith.files import shipped
from mazesmith.rules.bots import played
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.game import Setup
from mazesmith.rules.run.par import with_medals
from tests.bench.real_play import FIRST_SEED
from tests.bench.targets import require

GAMES, MOST_SCATTER = 60, 0.15


def main():
    shares = {"by the shortest path": [], "by the average player": []}
    for level in mazesmith.load(shipped("levels") / "run-tour.json"):
        games = [played(level, seed, AVERAGE) for seed in range(FIRST_SEED, FIRST_SEED + GAMES)]
        pars = games[0].par_ticks, with_medals(level, Setup()).medals[0]
        golds = [np.mean([game.time_ticks <= par for game in games]) for par in pars]
        if level.colours:
            # The explorer sees the exit from the start and always goes the same way, so no time can be even.
            print(f"a colour maze, left out below: gold in {golds[1]:.0%} of games")
            continue
        for won, share in zip(shares.values(), golds, strict=True):
            won.append(share)
    for name, won in shares.items():
        print(
            f"par {name}: gold in {min(won):.0%} to {max(won):.0%} of games, "
            f"{np.mean(won):.0%} on average, with a standard deviation of {np.std(won):.0%}"
        )
    scatter = np.std(shares["by the average player"])
    require({f"a standard deviation of {MOST_SCATTER:.0%} at most": scatter <= MOST_SCATTER})


if __name__ == "__main__":
    main()
