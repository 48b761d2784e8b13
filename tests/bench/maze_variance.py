"""How much of the variance in the average player's deaths a maze explains, under the real rules.

python -m tests.bench.maze_variance [FILE...]

Without a file: default `blocks` mazes.
"""

import sys

import numpy as np

import mazesmith
from tests.bench.real_play import trials

MAZES, GAMES = 30, 60


def main(paths):
    levels = [level for path in paths for level in mazesmith.load(path)]
    levels = levels or mazesmith.generate("blocks", count=MAZES)
    deaths = np.array([[trial.deaths for trial in trials(level, GAMES)] for level in levels])
    means, luck = deaths.mean(axis=1), deaths.var(axis=1, ddof=1).mean()
    mazes = means.var(ddof=1) - luck / GAMES
    print(f"{len(levels)} mazes, {GAMES} games each: {means.min():.2f} to {means.max():.2f} deaths a game")
    print(f"the maze explains {mazes / (mazes + luck):.1%} of the variance")


if __name__ == "__main__":
    main(sys.argv[1:])
