"""What a pack of twelve gains over three rounds of `refine`, beside replacing the same levels at random.

    python -m tests.bench.refine_gain [ROOMS]

Each round has a new room of twenty simulated raters from one public, of whom 60% share a hidden taste and
the rest have any. A pack's worth is its true stars with that public, apart from winning. The random pack
is judged by the same rule, and gets new levels of the same generator and difficulty.
"""

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

import mazesmith
from mazesmith.generator.make import request_of
from mazesmith.generator.registry import DEFAULT_GENERATOR
from mazesmith.level.measures import measure
from mazesmith.processes.workers import Workers
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import Store
from mazesmith.stats import mean_of
from mazesmith.supply.packs.filling import ramp_difficulty
from mazesmith.supply.playtests.refining.plan import plan_for
from mazesmith.supply.playtests.refining.replacing import difficulty_of, refined, replacements
from mazesmith.supply.targets.breed import breed
from tests.bench.targets import require
from tests.bench.taste_raters import TASTES, Rater
from tests.ratings.helpers import fill, play_of

LEVELS, RATERS, ROUNDS, SHARED = 12, 20, 3, 0.6


@cache
def figures(level):
    return measure(level) | {"difficulty": ramp_difficulty(level)}


@cache
def plain(mode):
    return [*map(figures, mazesmith.generate(DEFAULT_GENERATOR[mode], count=200, seed=999))]


def bred(plan, seed):
    with Workers(1) as workers:
        return refined(plan, replacements(plan, seed, workers))


def at_random(plan, seed):
    def another(place):
        recipe = request_of(place.level)
        return breed(replace(recipe, seed=seed * 100 + place.number, difficulty=difficulty_of(place.level)))

    return [another(place) if place.goes else place.level for place in plan.places]


def rounds(mode, number, improve):
    """For each round, the stars gained so far, the levels replaced, and the points that difficulty moved."""
    random, tastes = np.random.default_rng([number, mode == "run"]), list(TASTES[mode])
    shares = (1 - SHARED) / len(tastes) + SHARED * (np.arange(len(tastes)) == number % len(tastes))
    public = [Rater(mode, taste, plain(mode), random) for taste in tastes]
    first = pack = mazesmith.generate(DEFAULT_GENERATOR[mode], count=LEVELS, seed=number)

    def worth(levels):
        return shares @ [each.true_scores([*map(figures, levels)]).mean() for each in public]

    with tempfile.TemporaryDirectory() as folder:
        store, found = Store(Path(folder, "ratings.sqlite")), []
        for turn in range(ROUNDS):
            room = [
                Rater(mode, taste, plain(mode), random) for taste in random.choice(tastes, RATERS, p=shares)
            ]
            answers = [
                (level, n, *rater.answer(figures(level))) for n, rater in enumerate(room) for level in pack
            ]
            fill(
                store,
                pack,
                [
                    play_of(level, f"P{n}", stars, outcome=outcome, playtest=str(turn))
                    for level, n, stars, outcome in answers
                ],
            )
            plan = plan_for(pack, store, Scope())
            pack = improve(plan, 1000 + number * ROUNDS + turn)
            moved = [
                abs(figures(a)["difficulty"] - figures(b)["difficulty"])
                for a, b in zip(first, pack, strict=True)
                if a != b
            ]
            found.append(
                (worth(pack) - worth(first), sum(place.goes for place in plan.places), np.mean(moved or [0]))
            )
    return found


def both(task):
    return [rounds(*task, improve) for improve in (bred, at_random)]


def shown(values):
    estimate = mean_of(values)
    return f"{estimate.value:+.2f} ± {estimate.high - estimate.value:.2f}"


def main(rooms=20):
    targets = {}
    with ProcessPoolExecutor() as pool:
        for mode in TASTES:
            results = np.array(list(pool.map(both, [(mode, number) for number in range(rooms)])))
            print(f"{mode:8}{'refine':>14}{'at random':>14}{'difference':>14}  replaced  difficulty moved")
            for turn in range(ROUNDS):
                (ours, replaced, moved), (theirs, _, _) = results[:, :, turn].transpose(1, 2, 0)
                gains = "".join(f"{shown(each):>14}" for each in (ours, theirs, ours - theirs))
                print(f"round {turn + 1} {gains}{replaced.mean():10.1f}{moved.mean():18.1f}")
            print(f"{(ours < 0).sum()} of {rooms} packs ended worse than they began", flush=True)
            targets[f"{mode}: refining beats replacing at random"] = mean_of(ours - theirs).low > 0
    require(targets)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
