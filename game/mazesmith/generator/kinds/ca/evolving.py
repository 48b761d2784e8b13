"""Adams's genetic algorithm, and a hill climb that refines its result.

The genetic algorithm has random mating, half-uniform crossover, bit-flip mutation and truncation selection. A
change to the rule usually changes the whole maze, so the default search spends only part of its budget that
way. It then climbs by mutations that leave most of the maze standing.
"""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import cross_half_uniform, mutate_uniform, randomise
from mazesmith.generator.engine.steering import search_then_retouch
from mazesmith.generator.kinds.ca.cells import CASES
from mazesmith.generator.kinds.ca.growing import FIXED_STARTS, KEY_LIMIT, MazeGrower
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import OWN, Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import WALL, Grid

PAPER_EVALUATIONS = 10_000

_FIGURES = ("path", "dead-ends")
_KEYED_STEPS = 4
_STEPS_FROM_AN_EVOLVED_START = 12
_EVALUATIONS = {"run": 9000, "chase": 4500}
_SHARE_FOR_THE_RULE = 0.4
_TILES_PER_CAVERN_SQUARE = 6
# In the climb, one mutation in this many changes the rule.
_RULE_MUTATION_ODDS = 16


def evolve_rules(job: Job) -> Iterator[Progress]:
    """Evolve a binary rule, for `ca`."""
    return _evolve(job, chances=False)


def evolve_chances(job: Job) -> Iterator[Progress]:
    """Evolve a probabilistic rule, for `ca-prob`."""
    return _evolve(job, chances=True)


def _evolve(job: Job, *, chances: bool) -> Iterator[Progress]:
    """Run the genetic algorithm and then the climb, and retouch single tiles if a target is missed."""
    start = job.choice("start")
    # From a fixed start, a pattern needs time to cross the grid.
    usual_steps = max(job.size) if start in FIXED_STARTS else _STEPS_FROM_AN_EVOLVED_START
    steps = job.integer("steps") or usual_steps
    keyed_steps = 0 if job.paper else _KEYED_STEPS
    grower = MazeGrower(job.size, chances=chances, start=start, steps=steps, keyed_steps=keyed_steps)
    rule_bits = CASES * grower.plan.bits_per_case
    first_key = grower.plan.first_key
    limits = grower.limits

    def mate(genomes: Ints) -> None:
        _mate(job.rng, genomes, limits, first_key, job.number("crossover"), job.number("mutation"))

    def mutate_locally(genomes: Ints) -> None:
        _mutate_locally(job.rng, genomes, rule_bits, first_key)

    def score(genomes: Ints) -> Scores:
        return _scores(job, grower, genomes)

    def searching(budget: int) -> Iterator[Progress]:
        # A genome that is only a binary rule has no small changes to climb by.
        climbs = not job.paper and len(limits) > CASES
        rule_budget = max(1, int(budget * _SHARE_FOR_THE_RULE)) if climbs else budget
        population = np.zeros((min(job.integer("population"), rule_budget), len(limits)), np.int32)
        randomise(job.rng, population, limits)
        mating = search.Representation(job.rng, mate, score, grower.drafts)
        stages = [search.truncation(mating, population, rule_budget)]
        if rule_budget < budget:
            climbing = search.Representation(job.rng, mutate_locally, score, grower.drafts)
            stages.append(search.climb(climbing, population[:1], budget - rule_budget, brood=job.batch(8)))
        return search.in_turn(*stages)

    return search_then_retouch(job, searching, job.budget(_EVALUATIONS[job.mode], paper=PAPER_EVALUATIONS))


def _scores(job: Job, grower: MazeGrower, genomes: Ints) -> Scores:
    """Score genomes by the judge or, when only the path and dead ends count, by a faster count of those."""
    judge = job.judge
    if job.mode == "run" and not (judge.steered or judge.k) and set(judge.weights) <= set(_FIGURES):
        weights = [judge.weights.get(name, 0.0) for name in _FIGURES]
        return np.asarray((grower.figures(genomes) * weights).sum(axis=1))
    scores = np.zeros(len(genomes))
    batch = job.batch(len(genomes))
    for first in range(0, len(genomes), batch):
        drafts = grower.drafts(genomes[first : first + batch])
        own = scores[first : first + batch]
        if OWN in judge.weights:
            score_caverns(drafts, own)
        own[:] = judge.score(drafts, own)
    return scores


@kernel(allocates=False)
def score_caverns(drafts: Grid, scores: Scores) -> None:
    """Fill `scores` with the `own` score of each draft, which rewards caverns up to a point.

        own = min(squares, 3 * wanted - 2 * squares) - pinches

    `squares` counts open 2×2 squares, and the score peaks when there are `wanted` of them. A pinch is a place
    where two walls meet only at a corner.
    """
    count, height, width = drafts.shape
    wanted = (height - 2) * (width - 2) // _TILES_PER_CAVERN_SQUARE
    for index in range(count):
        squares = pinches = 0
        for y in range(height - 1):
            upper = drafts[index, y]
            lower = drafts[index, y + 1]
            for x in range(width - 1):
                # The square's walls: a b above, and c d below.
                a = upper[x] == WALL
                b = upper[x + 1] == WALL
                c = lower[x] == WALL
                d = lower[x + 1] == WALL
                squares += not (a | b | c | d)
                pinches += (a == d) & (b == c) & (a != b)
        scores[index] = min(squares, 3 * wanted - 2 * squares) - pinches


@kernel(allocates=False)
def _mate(rng: Rng, genomes: Ints, limits: Ints, first_key: int, crossover: float, mutation: float) -> None:
    """Apply half-uniform crossover and bit flips, and give each probabilistic child a new random stream."""
    for index in range(len(genomes)):
        genome = genomes[index]
        if index % 2 == 0 and index + 1 < len(genomes) and uniform(rng) < crossover:
            cross_half_uniform(rng, genome[:first_key], genomes[index + 1][:first_key])
        mutate_uniform(rng, genome[:first_key], limits, mutation)
        if first_key < len(genome):
            genome[first_key] = below(rng, KEY_LIMIT)


@kernel(allocates=False)
def _mutate_locally(rng: Rng, genomes: Ints, rule_bits: int, first_key: int) -> None:
    """Make one or two changes to each genome, mostly ones that leave the rest of the maze standing.

    Such a change flips an initial cell, or redraws the random key of one row in one of the last steps.
    """
    row_keys = genomes.shape[1] - first_key - 1
    evolving_cells = first_key - rule_bits
    for genome in genomes:
        for _ in range(1 + below(rng, 2)):
            if below(rng, _RULE_MUTATION_ODDS) == 0:
                genome[below(rng, rule_bits)] ^= 1
            elif row_keys > 0 and (evolving_cells == 0 or below(rng, 4)):
                genome[first_key + 1 + below(rng, row_keys)] = below(rng, KEY_LIMIT)
            else:
                genome[rule_bits + below(rng, evolving_cells)] ^= 1
