"""Adams's genetic algorithm, and our own search on the same representation."""

from collections.abc import Iterator

import numpy as np

from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.operators import cross_half_uniform, mutate_uniform, randomise
from mazesmith.generator.engine.steering import then_onto_targets
from mazesmith.generator.kinds.ca.cells import CASES
from mazesmith.generator.kinds.ca.growing import FIXED_STARTS, KEY_LIMIT, Culture
from mazesmith.generator.rng import Rng, below, uniform
from mazesmith.generator.spec import OWN, Progress
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import WALL, Grid

PAPER_EVALUATIONS = 10_000

_FIGURES = ("path", "dead-ends")
_LATE_STEPS = 4
_STEPS_FROM_AN_EVOLVED_START = 12
_EVALUATIONS = {"run": 9000, "chase": 4500}
_SHARE_FOR_THE_RULE = 0.4
_TILES_PER_CAVERN_SQUARE = 6


def evolve_rules(job: Job) -> Iterator[Progress]:
    return _evolve(job, chances=False)


def evolve_chances(job: Job) -> Iterator[Progress]:
    return _evolve(job, chances=True)


def _evolve(job: Job, *, chances: bool) -> Iterator[Progress]:
    start = job.choice("start")
    # From a fixed start, a pattern needs time to cross the grid.
    steps = job.integer("steps") or (max(job.size) if start in FIXED_STARTS else _STEPS_FROM_AN_EVOLVED_START)
    culture = Culture(
        job.size, chances=chances, start=start, steps=steps, late=0 if job.paper else _LATE_STEPS
    )
    rule_bits = CASES * culture.plan.depth
    dice = culture.plan.dice
    limits = culture.limits

    def mate(genomes: Ints) -> None:
        _mate(job.rng, genomes, limits, dice, job.number("crossover"), job.number("mutation"))

    def nudge(genomes: Ints) -> None:
        _nudge(job.rng, genomes, rule_bits, dice)

    def score(genomes: Ints) -> Scores:
        return _scores(job, culture, genomes)

    def searching(budget: int) -> Iterator[Progress]:
        """The GA finds a rule; then a climb tries changes small enough to keep what it has."""
        climbs = not job.paper and len(limits) > CASES
        first = max(1, int(budget * _SHARE_FOR_THE_RULE)) if climbs else budget
        population = np.zeros((min(job.integer("population"), first), len(limits)), np.int32)
        randomise(job.rng, population, limits)
        stages = [
            search.truncation(search.Representation(job.rng, mate, score, culture.drafts), population, first)
        ]
        if first < budget:
            climbing = search.Representation(job.rng, nudge, score, culture.drafts)
            stages.append(search.climb(climbing, population[:1], budget - first, brood=job.batch(8)))
        return search.in_turn(*stages)

    return then_onto_targets(job, searching, job.budget(_EVALUATIONS[job.mode], paper=PAPER_EVALUATIONS))


def _scores(job: Job, culture: Culture, genomes: Ints) -> Scores:
    judge = job.judge
    if job.mode == "run" and not (judge.steered or judge.k) and set(judge.weights) <= set(_FIGURES):
        weights = [judge.weights.get(name, 0.0) for name in _FIGURES]
        return np.asarray((culture.figures(genomes) * weights).sum(axis=1))
    scores = np.zeros(len(genomes))
    batch = job.batch(len(genomes))
    for first in range(0, len(genomes), batch):
        drafts = culture.drafts(genomes[first : first + batch])
        own = scores[first : first + batch]
        if OWN in judge.weights:
            score_caverns(drafts, own)
        own[:] = judge.score(drafts, own)
    return scores


@kernel(allocates=False)
def score_caverns(drafts: Grid, scores: Scores) -> None:
    """Open 2×2 squares, rewarded up to a point, less the places where walls meet at a corner only."""
    count, height, width = drafts.shape
    wanted = (height - 2) * (width - 2) // _TILES_PER_CAVERN_SQUARE
    for index in range(count):
        squares = pinches = 0
        for y in range(height - 1):
            upper = drafts[index, y]
            lower = drafts[index, y + 1]
            for x in range(width - 1):
                a = upper[x] == WALL
                b = upper[x + 1] == WALL
                c = lower[x] == WALL
                d = lower[x + 1] == WALL
                squares += not (a | b | c | d)
                pinches += (a == d) & (b == c) & (a != b)
        scores[index] = min(squares, 3 * wanted - 2 * squares) - pinches


@kernel(allocates=False)
def _mate(rng: Rng, genomes: Ints, limits: Ints, dice: int, crossover: float, mutation: float) -> None:
    """Half-uniform crossover and bit flips. Every child throws dice of its own."""
    for index in range(len(genomes)):
        genome = genomes[index]
        if index % 2 == 0 and index + 1 < len(genomes) and uniform(rng) < crossover:
            cross_half_uniform(rng, genome[:dice], genomes[index + 1][:dice])
        mutate_uniform(rng, genome[:dice], limits, mutation)
        if dice < len(genome):
            genome[dice] = below(rng, KEY_LIMIT)


@kernel(allocates=False)
def _nudge(rng: Rng, genomes: Ints, rule_bits: int, dice: int) -> None:
    """Mostly changes that leave the rest of the maze standing: a cell of the start, or a row of late dice."""
    late = genomes.shape[1] - dice - 1
    for genome in genomes:
        for _ in range(1 + below(rng, 2)):
            if below(rng, 16) == 0:
                genome[below(rng, rule_bits)] ^= 1
            elif late > 0 and (dice == rule_bits or below(rng, 4)):
                genome[dice + 1 + below(rng, late)] = below(rng, KEY_LIMIT)
            else:
                genome[rule_bits + below(rng, dice - rule_bits)] ^= 1
