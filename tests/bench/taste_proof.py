"""Do ratings make better levels? Simulated raters go round the game's own loop: generate, rate, store, learn.

python -m tests.bench.taste_proof blocks:chase walker:run --picture docs/images/taste-learning.png
"""

import argparse
import tempfile
from dataclasses import replace
from itertools import count, islice
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from mazesmith.ratings.merit.votes import Rating
from mazesmith.ratings.play import Play
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.evidence import gather
from mazesmith.ratings.taste.preferences import fit_sceptically, preferences
from mazesmith.stats import margin_of
from mazesmith.supply.campaigns.lineage import MIDDLE, Lineage
from mazesmith.supply.learning.taste import current_leanings, with_taste
from mazesmith.supply.orders.offspring import fill
from mazesmith.supply.targets.breed import recorded_difficulty
from mazesmith.supply.targets.difficulty.scale import gauge
from tests.bench.targets import require
from tests.bench.taste_raters import TASTES, Rater
from tests.generator.asking import resolved

RATINGS, TARGETS = 30, {10: 0.8, 30: 1.3}
TRIALS = {0: 2, 5: 2, 10: 4, 20: 2, RATINGS: 5}
"""After this many ratings, this many new levels are made as `generate --taste` would, and not rated."""
PLAIN_LEVELS, GAMES_TO_GAUGE = 200, 60
FOLLOWERS, MOST_FALSE_CLAIMS = 1000, 0.01
FOLLOWERS_IN_THE_GAME = 6
PLAYER = "simulated"


def plain_measures(request):
    level = make(request)
    return measure(level) | {
        "size": level.width * level.height,
        "difficulty": recorded_difficulty(gauge(level).play(GAMES_TO_GAUGE)),
    }


def games(rater, request, store, chooses):
    """Each level that the game serves the rater, once it is rated. Runs stay at their first size."""
    lineage = Lineage(request.mode, request.generator, None, PLAYER)
    lineage.seed = int(rater.random.integers(10**6, 10**9))
    maze = fill(lineage.order(1), store)
    for number in count(1):
        measures = maze.measures | {"difficulty": maze.level.origin["difficulty"]}
        stars, outcome = rater.answer(measures)
        # As in the game, a brood is bred before its elder's stars are known.
        orders = [replace(order, size=None) for order in lineage.offer(number, maze.level, stars)]
        offered = [fill(order, store) for order in (orders if chooses else [orders[MIDDLE]])]
        play = Play(level_id=maze.level.id, player=PLAYER, rating=stars, outcome=outcome)
        store.add(maze.level, play, maze.measures)
        maze = offered.pop(rater.pick([each.measures for each in offered]))
        if offered:
            store.add_choice(PLAYER, {each.level: each.measures for each in (maze, *offered)})
        yield measures


def follow(rater, request, chooses):
    """One rater's gains in true score, at each trial and on each level served, and what they are told."""
    usual, trials, served = rater.true_scores(rater.plain).mean(), [], []
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder) / "ratings.sqlite")
        playing = games(rater, request, store, chooses)
        for ratings, levels in TRIALS.items():
            served += islice(playing, ratings - len(served))
            steered = with_taste(request, PLAYER, store=store)
            seeds = rater.random.integers(10**6, 10**9, levels).tolist()
            made = [measure(make(replace(steered, seed=seed))) for seed in seeds]
            trials.append(rater.true_scores(made).mean() - usual)
        return trials, rater.true_scores(served) - usual, current_leanings(request.mode, PLAYER, store)


def false_claims(plain, mode, random):
    """Raters whose stars only follow winning, and who are told of a shape: with outcomes, and without."""
    measures, claims = {str(number): each for number, each in enumerate(plain)}, np.zeros(2, int)
    for _ in range(FOLLOWERS):
        rater = Rater(mode, None, plain, random)
        answers = {key: rater.answer(measures[key]) for key in random.choice(list(measures), RATINGS, False)}
        ratings = [Rating(key, PLAYER, stars, outcome=outcome) for key, (stars, outcome) in answers.items()]
        both = gather(ratings, measures), gather([each._replace(outcome="") for each in ratings], measures)
        claims += [bool(preferences(evidence, fit_sceptically(evidence, mode))) for evidence in both]
    return claims


def prove(request, raters, seed, chooses):
    """The gains at each trial, a row for each rater, and whether each target is met."""
    case = f"{request.generator}:{request.mode}"
    print(case, flush=True)
    plain = [plain_measures(replace(request, seed=seed * 1000 + n)) for n in range(PLAIN_LEVELS)]
    tastes, results = list(TASTES[request.mode]), []
    held = [tastes[number % len(tastes)] for number in range(raters)] + [None] * FOLLOWERS_IN_THE_GAME
    for number, taste in enumerate(held):
        results.append(
            follow(Rater(request.mode, taste, plain, np.random.default_rng([seed, number])), request, chooses)
        )
        words = [each.preference.words + "?" * (not each.sure) for each in results[-1][2]]
        print(f"  {results[-1][0][-1]:+.2f}  {taste or 'only winning'}: {'; '.join(words)}", flush=True)
    trials, served = (np.array([each[part] for each in results[:raters]]) for part in (0, 1))
    told = np.array([any(leaning.sure for leaning in each[2]) for each in results])
    for ratings, gains in zip(TRIALS, trials.T, strict=True):
        print(f"  after {ratings} ratings: {gains.mean():+.2f} ± {reach(gains):.2f} stars")
    for first in range(0, RATINGS, 10):
        gains = served[:, first : first + 10].mean(axis=1)
        print(f"  the game's levels {first + 1} to {first + 10}: {gains.mean():+.2f} ± {reach(gains):.2f}")
    by_taste = {
        taste: trials[number :: len(tastes), -1].mean() for number, taste in enumerate(tastes[:raters])
    }
    worst = min(by_taste, key=by_taste.get)
    print(f"  the worst-off taste: {worst}, {by_taste[worst]:+.2f}")
    print(f"  told of a sure preference: {told[:raters].sum()} of {raters} with a taste")
    claims, blind = false_claims(plain, request.mode, np.random.default_rng(seed))
    print(f"  of those who only follow winning: {told[raters:].sum()} of {FOLLOWERS_IN_THE_GAME} in the game")
    print(f"  and {claims} of {FOLLOWERS} on plain levels; {blind} if outcomes are hidden", flush=True)
    gains = dict(zip(TRIALS, trials.mean(axis=0), strict=True))
    return trials, {
        **{
            f"{case}: +{stars} stars after {after}": gains[after] >= stars for after, stars in TARGETS.items()
        },
        f"{case}: no kind of taste worse off": by_taste[worst] >= 0,
        f"{case}: no shape claimed for following winning": not told[raters:].any()
        and claims <= MOST_FALSE_CLAIMS * FOLLOWERS,
    }


def reach(values):
    return margin_of(values.std(axis=0, ddof=1), len(values))


def draw(results, path):
    figure = Figure(figsize=(3.9 * len(results), 3.4), layout="constrained")
    plots = figure.subplots(1, len(results), sharey=True, squeeze=False)[0]
    for plot, (name, trials) in zip(plots, results.items(), strict=True):
        mean = trials.mean(axis=0)
        plot.plot(list(TRIALS), trials.T, color="#8a8fa8", linewidth=0.6, alpha=0.4)
        plot.fill_between(
            list(TRIALS), mean - reach(trials), mean + reach(trials), color="#0d8a8f", alpha=0.2
        )
        plot.plot(list(TRIALS), mean, "o-", color="#0d8a8f", label=f"mean of {len(trials)} simulated raters")
        plot.plot(list(TARGETS), list(TARGETS.values()), "_", color="#d98200", ms=18, mew=2, label="targets")
        plot.axhline(0, color="black", linewidth=0.6)
        plot.set(title=name.replace(":", ", "), xlabel="Ratings given")
        plot.spines[["top", "right"]].set_visible(False)
    plots[0].set_ylabel("Stars above levels without taste")
    plots[0].legend(loc="lower right", frameon=False, fontsize=8)
    figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", metavar="GENERATOR:MODE")
    parser.add_argument("--raters", type=int, default=40)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--choose", action="store_true", help="raters also pick among the three on offer")
    parser.add_argument("--picture", type=Path)
    options = parser.parse_args()
    results, targets = {}, {}
    for case in options.cases:
        generator, mode = case.split(":")
        request = resolved(generator=generator, mode=mode)
        results[case], met = prove(request, options.raters, options.seed, options.choose)
        targets |= met
    if options.picture:
        draw(results, options.picture)
    require(targets)


if __name__ == "__main__":
    main()
