"""Fits the average explorer to people's steps in one set of mazes, and tests it on another.

python -m tests.bench.people FIT.json TEST.json

Each file is a list of objects with `rows`, a run level, and `human_steps`.
docs/evidence/bots.md names the studies.
"""

import json
import sys
from itertools import product
from pathlib import Path

import numpy as np

from mazesmith.level.level import Level
from mazesmith.rules import bots
from mazesmith.rules.bots.searcher import Outlook, Searcher
from mazesmith.rules.bots.skills import AVERAGE, SKILLS
from mazesmith.rules.dice import Dice
from tests.bench.real_play import FIRST_SEED, rank_correlation
from tests.bench.targets import require

SIGHTS, WHIMS, STRAYS = (3, 4, 5, 7, 10), (8, 14, 20, 30), (0, 20, 40, 80)
SEARCHES, GAMES, NEAR = 60, 60, 0.1


def study(path):
    entries = json.loads(Path(path).read_text(encoding="utf-8"))
    return [Level(each["rows"]) for each in entries], np.array([each["human_steps"] for each in entries])


def searched_steps(level, skill):
    """Tile by tile, which is quick enough to try every skill."""
    outlook, dice, steps = Outlook(level, skill), Dice(0), 0
    start, goal = (outlook.links.tile(level.find(mark)[0]) for mark in "PE")
    for _ in range(SEARCHES):
        searcher, behind, here = Searcher(outlook, [goal], dice), -1, start
        while here != goal:
            searcher.look_from(here)
            behind, here, steps = here, searcher.step_from(here, behind), steps + 1
    return steps / SEARCHES


def played_steps(level, skill):
    return np.mean([bots.play(level, FIRST_SEED + game, skill).steps for game in range(GAMES)])


def main(fit_path, test_path):
    levels, people = study(fit_path)

    def error(skill):
        """First the steps must be right on average; then the less they scatter about people's, the better."""
        ratios = [searched_steps(level, skill) for level in levels] / people
        return abs(ratios.mean() - 1) > NEAR / 2, np.log(ratios).std()

    tried = (
        AVERAGE._replace(sight=a, frontier_noise=b, wandering_lapses=c)
        for a, b, c in product(SIGHTS, WHIMS, STRAYS)
    )
    fitted = min(tried, key=error)
    print(f"best fit: {fitted}")
    targets = {"the average player is the best fit": fitted == AVERAGE}
    for role, (levels, people) in (("fitted", study(fit_path)), ("held-out", study(test_path))):
        steps = {name: [played_steps(level, skill) for level in levels] for name, skill in SKILLS.items()}
        ratios = {name: np.mean(own / people) for name, own in steps.items()}
        ranking = {name: rank_correlation(own, people) for name, own in steps.items()}
        for name in SKILLS:
            print(
                f"{role}, {name}: {ratios[name]:.2f} of people's steps, rank correlation {ranking[name]:.2f}"
            )
        targets[f"within {NEAR:.0%} on the {role} set"] = abs(ratios["average"] - 1) <= NEAR
        targets[f"ranks the {role} set as well as the expert"] = ranking["average"] >= ranking["expert"]
    require(targets)


if __name__ == "__main__":
    main(*sys.argv[1:])
