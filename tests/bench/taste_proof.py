"""Do ratings make better levels? Simulated raters go round the game's own loop: generate, rate, store, learn.

python -m tests.bench.taste_proof blocks:chase walker:run --picture docs/images/taste-learning.png
"""

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from mazesmith.generator.make import make
from mazesmith.level.measures import measure
from mazesmith.level.validate import require_playable
from mazesmith.ratings.play import Play
from mazesmith.ratings.store import Store
from mazesmith.ratings.taste.evidence import Rating, gather
from mazesmith.ratings.taste.preferences import FEWEST_LEVELS, preferences, unprejudiced
from mazesmith.stats import margin_of
from mazesmith.supply.taste import plain_words, with_taste
from tests.bench.targets import require
from tests.bench.taste_raters import TASTES, Rater
from tests.generator.asking import resolved

RATINGS, SERVED_AFTER, TARGET = 30, 5, 0.7
TRIALS = {0: 2, 5: 2, 10: 2, 20: 2, RATINGS: 5}
"""After this many ratings, this many new levels are made as `generate --taste` would, and not rated."""
PLAIN_LEVELS = 200
RANDOM_RATERS = {
    "after 30 ratings": (1000, [RATINGS]),
    "at any time": (100, range(FEWEST_LEVELS, RATINGS + 1)),
}


def made(request):
    level = require_playable(make(request), f"seed {request.seed}")
    return level, measure(level)


def follow(rater, request, store):
    """One rater's gains in true score: at each trial, and for each level that the game serves."""
    usual = rater.true_scores(rater.plain).mean()
    trials, served, words = [], [], []

    def next_level(explore):
        seeded = replace(request, seed=int(rater.random.integers(10**6, 10**9)))
        return made(with_taste(seeded, "simulated", explore=explore, store=store))

    for count in range(RATINGS + SERVED_AFTER):
        if count in TRIALS:
            trials.append(
                rater.true_scores([next_level(False)[1] for _ in range(TRIALS[count])]).mean() - usual
            )
            words = plain_words(request.mode, "simulated", store=store)
        level, measures = next_level(True)
        served.append(rater.true_scores([measures])[0] - usual)
        store.add(level, Play(level_id=level.id, player="simulated", rating=rater.answer(measures)), measures)
    return trials, served, words


def false_claims(plain, mode, area, random, raters, counts):
    """How many raters who answer at random are told of a preference, after any of `counts` ratings."""
    measures = {str(number): {**each, "size": area} for number, each in enumerate(plain)}
    claims = 0
    for _ in range(raters):
        chosen = random.choice(list(measures), RATINGS, replace=False)
        ratings = [Rating(key, "simulated", random.integers(1, 6)) for key in chosen]
        so_far = (gather(ratings[:count], measures) for count in counts)
        claims += any(preferences(evidence, unprejudiced(evidence, mode)) for evidence in so_far)
    return claims


def prove(request, raters, seed):
    print(f"{request.generator}, {request.mode}, evaluations: {request.evaluations or 'default'}", flush=True)
    levels, plain = zip(
        *(made(replace(request, seed=seed * 1000 + n)) for n in range(PLAIN_LEVELS)), strict=True
    )
    tastes, trials, served = list(TASTES[request.mode]), [], []
    for number in range(raters):
        rater = Rater(
            request.mode, tastes[number % len(tastes)], plain, np.random.default_rng([seed, number])
        )
        with tempfile.TemporaryDirectory() as folder:
            own, each_level, words = follow(rater, request, Store(Path(folder) / "ratings.sqlite"))
        trials.append(own)
        served.append(each_level)
        print(f"  {own[-1]:+.2f}  {rater.taste}: {' '.join(words)}", flush=True)
    trials, served = np.array(trials), np.array(served)
    for count, gains in zip(TRIALS, trials.T, strict=True):
        print(f"  after {count} ratings: {gains.mean():+.2f} ± {reach(gains):.2f} stars")
    in_game = served[:, RATINGS:].mean(axis=1)
    print(f"  the game's next {SERVED_AFTER}, some exploring: {in_game.mean():+.2f} ± {reach(in_game):.2f}")
    area, random = levels[0].width * levels[0].height, np.random.default_rng(seed)
    for when, (many, counts) in RANDOM_RATERS.items():
        claims = false_claims(plain, request.mode, area, random, many, counts)
        print(f"  random raters told of a preference {when}: {claims} of {many}", flush=True)
    return trials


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
        plot.axhline(TARGET, color="#d98200", linestyle="--", linewidth=1, label=f"target, {TARGET} stars")
        plot.axhline(0, color="black", linewidth=0.6)
        plot.set(title=name.replace(":", ", "), xlabel="Ratings given")
        plot.spines[["top", "right"]].set_visible(False)
    plots[0].set_ylabel("Stars above levels without taste")
    plots[0].legend(loc="lower right", frameon=False, fontsize=8)
    figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", metavar="GENERATOR:MODE[:EVALUATIONS]")
    parser.add_argument("--raters", type=int, default=20)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--picture", type=Path)
    options = parser.parse_args()
    results = {}
    for case in options.cases:
        generator, mode, *budget = case.split(":")
        request = resolved(generator=generator, mode=mode, evaluations=int(budget[0]) if budget else None)
        results[f"{generator}:{mode}"] = prove(request, options.raters, options.seed)
    if options.picture:
        draw(results, options.picture)
    require(
        {f"+{TARGET} stars for {case}": trials[:, -1].mean() >= TARGET for case, trials in results.items()}
    )


if __name__ == "__main__":
    main()
