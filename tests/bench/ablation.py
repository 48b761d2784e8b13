"""What roulette selection and crossover each add to the default `blocks` search.

python -m tests.bench.ablation
"""

from contextlib import ExitStack
from unittest.mock import patch

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.kinds.blocks import arcade
from mazesmith.generator.make import job_for
from mazesmith.stats import margin_of
from tests.bench.targets import require
from tests.generator.asking import resolved

SEEDS = 200
copy_parents, cross_pairs = search._copy_parents, arcade.cross_pairs


def equal_shares(rng, population, scores, breeders, count, scaled):
    """The elite still pass on, but the wheel is blind."""
    parents = population[np.random.default_rng(rng).integers(len(population), size=count)]
    copy_parents(rng, population, scores, breeders, count, scaled)
    population[:count] = parents


def unscaled_shares(rng, population, scores, breeders, count, scaled):
    copy_parents(rng, population, scores, breeders, count, False)


def cross_shuffled(rng, genomes, gene_length, into_quarters):
    order = np.random.default_rng(0).permutation(genomes.shape[1])
    shuffled = np.ascontiguousarray(genomes[:, order])
    cross_pairs(rng, shuffled, gene_length, into_quarters)
    genomes[:, order] = shuffled


NO_CROSSOVER = arcade, "cross_pairs", lambda *_: None
NO_ROULETTE = search, "_copy_parents", equal_shares
CASES = {
    "the default": [],
    "no crossover": [NO_CROSSOVER],
    "crossover of genes in no order": [(arcade, "cross_pairs", cross_shuffled)],
    "no roulette: equal shares": [NO_ROULETTE],
    "roulette by unscaled scores": [(search, "_copy_parents", unscaled_shares)],
    "neither": [NO_CROSSOVER, NO_ROULETTE],
}


def fitness(seed):
    """After the search for good looks, which gets the same evaluations in every case."""
    stages = arcade.ArcadeSearch(job_for(resolved(generator="blocks", seed=seed)))
    return list(stages.polish(stages.first_population(), arcade._EVALUATIONS))[-1].best


def main():
    scores, targets = {}, {}
    for name, changes in CASES.items():
        with ExitStack() as stack:
            for change in changes:
                stack.enter_context(patch.object(*change))
            scores[name] = np.array([fitness(seed) for seed in range(SEEDS)])
        loss = scores["the default"] - scores[name]
        margins = [margin_of(each.std(ddof=1), SEEDS) for each in (scores[name], loss)]
        print(
            f"{name:<32}{scores[name].mean():5.1f} ± {margins[0]:.1f}"
            f"   loses {loss.mean():4.1f} ± {margins[1]:.1f}",
            flush=True,
        )
        if changes in ([NO_CROSSOVER], [NO_ROULETTE]):
            targets[f"the default beats {name}"] = loss.mean() > margins[1]
    require(targets)


if __name__ == "__main__":
    main()
